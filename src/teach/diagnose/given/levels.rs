//! Colours in levels, from 0 to 255, and the differences between them.

use glam::{Vec2, Vec3};

use crate::picture::Picture;

pub fn levels_of([r, g, b, _]: [u8; 4]) -> Vec3 {
    Vec3::new(r.into(), g.into(), b.into())
}

/// The column and the row of the pixel at a point that is from 0 to 1 across and down a picture.
pub fn pixel_at(picture: &Picture, point: Vec2) -> [u32; 2] {
    [(point.x * picture.width as f32) as u32, (point.y * picture.height as f32) as u32]
}

pub fn largest_difference(a: Vec3, b: Vec3) -> f32 {
    (a - b).abs().max_element()
}

/// Y, Cb and Cr (ITU-R BT.601). JPEG separates brightness from colour in this way, and compresses the two differently.
pub fn to_ycbcr(rgb: Vec3) -> Vec3 {
    let brightness = rgb.dot(Vec3::new(0.299, 0.587, 0.114));
    Vec3::new(brightness, 0.564 * (rgb.z - brightness), 0.713 * (rgb.x - brightness))
}
