//! Chooses the colour space that a picture's numbers are in, and converts them to sRGB.
//!
//! A screenshot holds the display's numbers. Its profile may be embedded or lost. It may also be embedded and wrong,
//! where the system showed the window's numbers unconverted. So each reading is compared with the right picture.

use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use super::levels::{largest_difference, levels_of, pixel_at};
use super::reference::Reference;
use crate::picture::Picture;
use crate::teach::diagnose::statistics::share;

/// A converted colour counts as right within this many levels.
const CLOSE_LEVELS: f32 = 2.0;

/// The picture in sRGB and a remark that says so, or `None` if its numbers are best taken as they are.
pub fn converted(picture: &Picture, profile: Option<&[u8]>, reference: &Reference) -> Option<(Picture, &'static str)> {
    let aspect = picture.width as f32 / picture.height as f32;
    let mut given = Vec::new();
    let mut right = Vec::new();
    for point in Reference::grid() {
        if let Some(color) = reference.at(point, aspect) {
            let [x, y] = pixel_at(picture, point);
            given.extend(picture.pixel(x, y));
            right.push(color.unwrap_or(reference.background));
        }
    }
    let right_share = |rgba: &[u8]| {
        share(rgba.as_chunks().0.iter().zip(&right), |(&pixel, &right)| {
            largest_difference(levels_of(pixel), right) <= CLOSE_LEVELS
        })
    };
    let as_stored = right_share(&given);
    if as_stored > 0.9 {
        return None;
    }

    // An embedded profile is believed unless it makes things worse. Display P3 is assumed only if it clearly helps.
    let embedded = profile.and_then(|bytes| ColorProfile::new_from_slice(bytes).ok());
    let display_p3 = Some(ColorProfile::new_display_p3());
    let readings = [
        (embedded, -0.02, "The file's colour profile was applied."),
        (display_p3, 0.1, "The numbers are Display P3, as in a Mac's screenshot, and were converted to sRGB."),
    ];
    for (profile, needed_gain, remark) in readings {
        let Some(profile) = profile.filter(|profile| profile.color_space == DataColorSpace::Rgb) else { continue };
        let Some(sample) = to_srgb(&profile, &given) else { continue };
        let changes_something = sample.iter().zip(&given).any(|(a, b)| a.abs_diff(*b) > 1);
        if changes_something && right_share(&sample) >= as_stored + needed_gain {
            return Some((Picture::new(picture.width, picture.height, to_srgb(&profile, &picture.rgba)?), remark));
        }
    }
    None
}

fn to_srgb(profile: &ColorProfile, rgba: &[u8]) -> Option<Vec<u8>> {
    let options = TransformOptions { prefer_fixed_point: false, ..TransformOptions::default() };
    let transform =
        profile.create_transform_8bit(Layout::Rgba, &ColorProfile::new_srgb(), Layout::Rgba, options).ok()?;
    let mut converted = vec![0; rgba.len()];
    transform.transform(rgba, &mut converted).ok()?;
    Some(converted)
}
