//! Where a picture differs from the right one, and by how much.

use glam::{Vec2, Vec3};

use super::given::{GivenPicture, PictureArea};
use super::search::Trial;
use super::wording::{percent, rgb};
use crate::picture::Picture;

/// The colour that marks the pixels that are off.
const MARK: Vec3 = Vec3::new(255.0, 40.0, 200.0);

#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// The fraction of what is drawn that is off, from 0 to 1.
    pub share: f32,
    /// Left, top, right and bottom of a box around it, in pixels of the file.
    pub bounds: [u32; 4],
    /// The pixel at which the difference is largest.
    pub worst: [u32; 2],
    /// The colour that this pixel should have, and the one that it has.
    pub expected: [u8; 3],
    pub given: [u8; 3],
    /// The mean of given minus expected over all the pixels that are off, in levels.
    pub levels: [f32; 3],
}

impl Difference {
    /// `None` if no pixel is off. `viewport` is where the given picture lies in its file.
    pub fn of(trial: &Trial, given: &GivenPicture, viewport: PictureArea) -> Option<Self> {
        let off = trial.check.off_pixels();
        let error = |pixel: usize| trial.check.error(given, pixel).abs().max_element();
        // A pixel whose neighbours are off too is easier to find again than one on an edge.
        let prominence = |&pixel: &usize| {
            let least_nearby = given.around(pixel, 1).map(error).fold(f32::INFINITY, f32::min);
            (least_nearby + error(pixel) / 4.0).to_bits()
        };
        let worst = off.iter().copied().max_by_key(prominence)?;
        let points = || off.iter().map(|&pixel| given.point(pixel));
        let [left, top] = viewport.pixel_at(points().fold(Vec2::ONE, Vec2::min));
        let [right, bottom] = viewport.pixel_at(points().fold(Vec2::ZERO, Vec2::max));
        let sum: Vec3 = off.iter().map(|&pixel| trial.check.error(given, pixel)).sum();
        Some(Self {
            share: trial.check.off_share(),
            bounds: [left, top, right + 1, bottom + 1],
            worst: viewport.pixel_at(given.point(worst)),
            expected: bytes(trial.predicted[worst].color),
            given: bytes(given.colors[worst]),
            levels: (sum / off.len() as f32).to_array(),
        })
    }

    pub fn sentence(&self) -> String {
        let [given, expected] = [self.given, self.expected].map(|bytes| rgb(bytes.map(f32::from).into()));
        let [x, y] = self.worst;
        format!(
            "{} of what is drawn differs. The pixel ({x}, {y}) is {given}, and should be {expected}.",
            percent(self.share)
        )
    }
}

fn bytes(levels: Vec3) -> [u8; 3] {
    levels.to_array().map(|level| level.round() as u8)
}

pub fn picture_of([width, height]: [u32; 2], colors: impl Iterator<Item = Vec3>) -> Picture {
    Picture::new(width, height, colors.map(bytes).flat_map(|[r, g, b]| [r, g, b, u8::MAX]).collect())
}

/// The given picture in dim greys, with the pixels that are off in colour. Each is made larger, so that one alone
/// shows.
pub fn marked(trial: &Trial, given: &GivenPicture) -> Picture {
    let color = |pixel: usize| {
        let grey = Vec3::splat(30.0 + given.colors[pixel].element_sum() / 6.0);
        let is_marked = given.around(pixel, 1).any(|near| trial.check.is_off[near]);
        let error = trial.check.error(given, pixel).abs().max_element();
        if is_marked { grey.lerp(MARK, (0.45 + error / 80.0).min(1.0)) } else { grey }
    };
    picture_of(given.size(), (0..given.colors.len()).map(color))
}
