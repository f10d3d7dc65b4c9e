//! Recognises a picture whose bytes were cut into pixels or rows at the wrong places.

use glam::{Vec2, Vec3};

use super::levels::{largest_difference, levels_of, pixel_at};
use super::reference::Reference;
use crate::picture::Picture;

/// Rows are tried with up to this many bytes too many or too few.
const MAX_SURPLUS: i64 = 48;
/// A picture whose outline has a higher score than this, as it is, has no such fault.
const READABLE_SCORE: f32 = 0.85;
/// Another way to read its bytes is believed if the outline then has a higher score than this.
const RIGHT_SCORE: f32 = 0.95;

pub enum RowFault {
    /// Each row of the student's buffer has this many bytes more than a row of the file.
    Skewed(i64),
    /// The buffer holds the picture column after column.
    ByColumns,
    /// The colours repeat after this many pixels.
    Striped(u32),
}

pub fn row_fault(picture: &Picture, reference: &Reference) -> Option<RowFault> {
    let aspect = picture.width as f32 / picture.height as f32;
    let score = |surplus: i64, from_bottom: bool| {
        reference.outline_score(aspect, &|point| unskewed(picture, point, surplus, from_bottom))
    };
    if score(0, false) > READABLE_SCORE {
        return None;
    }
    if [false, true]
        .into_iter()
        .any(|up| reference.outline_score(aspect, &|point| by_columns(picture, point, up)) > RIGHT_SCORE)
    {
        return Some(RowFault::ByColumns);
    }
    // Rows may also be padded to 256 bytes, or be as long as a column.
    let (width, height) = (i64::from(picture.width), i64::from(picture.height));
    let larger =
        [(-3 * width).rem_euclid(256), 3 * (-width).rem_euclid(64), 3 * (height - width), 3 * (width - height)];
    let readings = (-MAX_SURPLUS..=MAX_SURPLUS)
        .chain(larger)
        .flat_map(|surplus| [false, true].map(|up| (surplus, score(surplus, up))));
    match readings.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((surplus, score)) if score > RIGHT_SCORE => Some(RowFault::Skewed(surplus)),
        _ => stripe_period(picture).map(RowFault::Striped),
    }
}

/// The colour at a point, if the picture's bytes are read as rows that are `surplus` bytes longer.
fn unskewed(picture: &Picture, point: Vec2, surplus: i64, from_bottom: bool) -> Vec3 {
    let (width, height) = (i64::from(picture.width), i64::from(picture.height));
    let stored_row = |row: i64| if from_bottom { height - 1 - row } else { row };
    let (x, y) = ((point.x * width as f32) as i64, stored_row((point.y * height as f32) as i64));
    let byte = |channel: i64| {
        let index = (y * (3 * width + surplus) + 3 * x + channel).rem_euclid(3 * width * height);
        f32::from(picture.pixel((index / 3 % width) as u32, stored_row(index / 3 / width) as u32)[index as usize % 3])
    };
    Vec3::new(byte(0), byte(1), byte(2))
}

/// The colour at a point, if the picture's pixels are read as columns.
fn by_columns(picture: &Picture, point: Vec2, from_bottom: bool) -> Vec3 {
    let [x, y] = pixel_at(picture, point).map(|index| index as usize);
    let height = picture.height as usize;
    levels_of(picture.pixels()[x * height + if from_bottom { height - 1 - y } else { y }])
}

/// Three bytes for a pixel that are read as four, or four as three, turn one colour into fine stripes.
fn stripe_period(picture: &Picture) -> Option<u32> {
    let mean_change = |distance: u32| {
        let changes = Reference::grid().filter_map(|point| {
            let [x, y] = pixel_at(picture, point);
            (x + distance < picture.width)
                .then(|| largest_difference(levels_of(picture.pixel(x, y)), levels_of(picture.pixel(x + distance, y))))
        });
        changes.sum::<f32>() / Reference::grid().count() as f32
    };
    let to_next = mean_change(1);
    [3, 4].into_iter().find(|&period| picture.width > 64 && to_next > 12.0 && mean_change(period) < 0.3 * to_next)
}
