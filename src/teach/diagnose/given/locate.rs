//! From a file to the picture that is diagnosed.

use glam::Vec2;
use image::imageops::{self, FilterType};

use super::background::Background;
use super::color_space::converted;
use super::noise::Noise;
use super::pixels::GivenPicture;
use super::reference::Reference;
use super::submission::Submission;
use super::viewport::{PictureArea, find_viewport};
use crate::picture::Picture;
use crate::teach::pictures::{from_image, to_image};

/// Every adapter can draw a picture whose sides are no longer than this.
const MAX_SIDE: u32 = 2048;
/// A picture that must shrink keeps this fraction of the pixels that are allowed, which averages away some of its
/// noise.
const SHRUNK_SHARE: f64 = 0.6;
/// Converting between colour spaces turns an error of half a level into up to this much more.
const CONVERSION_ERROR: f32 = 1.0;

pub struct Located {
    pub given: GivenPicture,
    /// Where it lies in the file's picture.
    pub viewport: PictureArea,
    /// What was done to it.
    pub remarks: Vec<String>,
}

/// A picture of more than `max_pixels` is made smaller.
pub fn locate(submission: &Submission, reference: &Reference, scene_size: [u32; 2], max_pixels: u32) -> Located {
    let whole = submission.opaque(reference.background.to_array().map(|level| level as u8));
    let mut remarks = Vec::new();
    let viewport = find_viewport(&whole, reference, whole.size() == scene_size);
    let [width, height] = viewport.size();
    if viewport != PictureArea::whole(&whole) {
        let PictureArea { left, top, .. } = viewport;
        remarks
            .push(format!("A frame was taken away: the picture is the {width}x{height} pixels from ({left}, {top})."));
    }
    let is_resampled = viewport != PictureArea::whole(&whole) || viewport.size() != scene_size;

    let area = f64::from(width) * f64::from(height);
    let by_area = if area > f64::from(max_pixels) { (SHRUNK_SHARE * f64::from(max_pixels) / area).sqrt() } else { 1.0 };
    let scale = by_area.min(f64::from(MAX_SIDE) / f64::from(width.max(height)));
    let size = viewport.size().map(|side| ((f64::from(side) * scale).round() as u32).max(1));
    let mut picture = cut_out(whole, viewport, size);

    let mut noise = Noise { jpeg_steps: Vec2::from(submission.jpeg_steps.unwrap_or_default()), grain: 0.0 };
    noise.jpeg_steps *= scale.sqrt() as f32;
    if let Some((in_srgb, remark)) = converted(&picture, submission.color_profile.as_deref(), reference) {
        picture = in_srgb;
        noise.grain += CONVERSION_ERROR;
        remarks.push(remark.to_owned());
    }
    let background = Background::of(&picture, reference);
    let given = GivenPicture::new(picture, background, noise, is_resampled || size != viewport.size());
    Located { given, viewport, remarks }
}

fn cut_out(whole: Picture, viewport: PictureArea, [width, height]: [u32; 2]) -> Picture {
    let image = to_image(whole);
    let mut image =
        imageops::crop_imm(&image, viewport.left, viewport.top, viewport.size()[0], viewport.size()[1]).to_image();
    if viewport.size() != [width, height] {
        image = imageops::resize(&image, width, height, FilterType::Triangle);
    }
    from_image(image)
}
