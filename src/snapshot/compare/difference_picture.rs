//! Draws where two pictures differ.

use super::comparison::Comparison;
use super::edges::is_moved_edge;
use super::pixels::{distance, premultiplied};
use crate::picture::Picture;

// Colour-blind people can tell these apart. The report's legend repeats them.
const BRIGHTER: [u8; 3] = [255, 72, 48];
const DARKER: [u8; 3] = [48, 160, 255];
/// On an edge; or, when comparing for any adapter, all that an adapter explains.
const FORGIVABLE: [u8; 3] = [255, 236, 96];
const IN_ONE_ONLY: [u8; 3] = [200, 64, 220];

/// A difference of this many levels or more gets the full colour.
const FULL_STRENGTH_LEVELS: f32 = 64.0;

impl Comparison {
    /// The old picture in dim grey, with each differing pixel in colour: the stronger, the farther off it is.
    /// Pictures of two sizes are laid top left corner on top left corner.
    pub fn picture(&self, old: &Picture, new: &Picture) -> Picture {
        // A wide picture and a tall one would span far more pixels than both hold. The new one's size is then used.
        let area = |[width, height]: [u32; 2]| u64::from(width) * u64::from(height);
        let both = [old.width.max(new.width), old.height.max(new.height)];
        let [width, height] = if area(both) > 2 * (area(old.size()) + area(new.size())) { new.size() } else { both };
        let mut rgba = Vec::with_capacity(width as usize * height as usize * 4);
        for y in 0..height {
            for x in 0..width {
                let [r, g, b] = self.color(old, new, [x, y]);
                rgba.extend_from_slice(&[r, g, b, u8::MAX]);
            }
        }
        Picture::new(width, height, rgba)
    }

    fn color(&self, old: &Picture, new: &Picture, [x, y]: [u32; 2]) -> [u8; 3] {
        let pixel = |picture: &Picture| (x < picture.width && y < picture.height).then(|| picture.pixel(x, y));
        let (Some(old_pixel), Some(new_pixel)) = (pixel(old), pixel(new)) else { return IN_ONE_ONLY };
        let levels = distance(old_pixel, new_pixel);
        let tolerance = self.thresholds.tolerance;
        if levels <= tolerance {
            return [12 + (brightness(old_pixel) / 4) as u8; 3];
        }
        let is_forgivable = if self.thresholds.any_adapter && self.same_size() {
            self.real_changes[y as usize * old.width as usize + x as usize].is_none()
        } else {
            is_moved_edge(old, new, [x, y], tolerance)
        };
        if is_forgivable {
            return FORGIVABLE;
        }
        // Even the least difference must stand out, so the strength starts at more than half.
        let strength = 0.6 + 0.4 * (f32::from(levels) / FULL_STRENGTH_LEVELS).min(1.0).sqrt();
        let hue = if brightness(new_pixel) >= brightness(old_pixel) { BRIGHTER } else { DARKER };
        hue.map(|channel| (f32::from(channel) * strength) as u8)
    }
}

/// From 0 to 255, over black.
fn brightness(pixel: [u8; 4]) -> i32 {
    let [r, g, b, _] = premultiplied(pixel);
    (2 * r + 5 * g + b) / 8
}
