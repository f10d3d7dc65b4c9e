//! Recognises what was drawn over a picture afterwards: a frame counter, a mouse pointer or a panel.

use glam::{UVec2, Vec3};

use super::prediction::PredictedPixel;
use crate::teach::diagnose::given::GivenPicture;
use crate::teach::diagnose::statistics::share;

/// Off pixels belong to one patch if they lie in the same or in neighbouring tiles of this side.
const TILE: usize = 8;
/// A picture with more patches than this has a fault, and no overlays.
const MAX_PATCHES: usize = 6;
/// Text and panels come this close to the picture's border, as a fraction of its size.
const MARGIN: f32 = 0.08;
/// The letters of a text differ from what is behind them by this many levels.
const TEXT_CONTRAST: f32 = 30.0;
/// The largest box of each kind of overlay, as a fraction of the picture.
const MAX_SPECK_AREA: f32 = 0.002;
const MAX_POINTER_AREA: f32 = 0.006;
const MAX_TEXT_AREA: f32 = 0.08;
const MAX_PANEL_AREA: f32 = 0.2;
/// So few pixels are no overlay, and are left to the check's own allowance.
const MAX_STRAY_PIXELS: usize = 8;

/// A box around some off pixels.
pub struct Patch {
    low: UVec2,
    high: UVec2,
    members: Vec<usize>,
}

impl Patch {
    /// Every pixel of the box.
    pub fn pixels(&self, width: usize) -> impl Iterator<Item = usize> {
        let (left, right) = (self.low.x as usize, self.high.x as usize);
        (self.low.y as usize..=self.high.y as usize).flat_map(move |y| y * width + left..=y * width + right)
    }

    /// The fraction of its off pixels for which `predicate` holds.
    fn share(&self, predicate: impl Fn(usize) -> bool) -> f32 {
        share(self.members.iter().copied(), predicate)
    }

    fn is_overlay(&self, given: &GivenPicture, predicted: &[PredictedPixel]) -> bool {
        let size = UVec2::from(given.size()).as_vec2();
        let area = (self.high - self.low + 1).as_vec2().element_product();
        let share_of_picture = area / size.element_product();
        let is_at_border = (self.low.as_vec2().min(size - self.high.as_vec2()) / size).min_element() < MARGIN;
        let is_on_background =
            self.share(|pixel| given.around(pixel, 2).any(|near| predicted[near].surface.is_some())) == 0.0;

        let is_speck = is_on_background && share_of_picture < MAX_SPECK_AREA;
        // Letters are thin, so they are mostly edges. Over the scene, they must also have a colour that text often has.
        let is_text = share_of_picture < MAX_TEXT_AREA
            && self.share(|pixel| given.contrasts[pixel] > TEXT_CONTRAST) > 0.5
            && (is_on_background || (is_at_border && self.share(|pixel| is_pure(given.colors[pixel])) > 0.15));
        // A pointer is white with a black rim, or black with a white one.
        let is_pointer = share_of_picture < MAX_POINTER_AREA
            && self.share(|pixel| given.colors[pixel].min_element() > 225.0) > 0.06
            && self.share(|pixel| given.colors[pixel].max_element() < 30.0) > 0.06;
        // A panel fills its box, has some text and much plain ground, and reaches over the background.
        let is_panel = is_at_border
            && (MAX_SPECK_AREA..MAX_PANEL_AREA).contains(&share_of_picture)
            && self.members.len() as f32 > 0.85 * area
            && self.share(|pixel| given.contrasts[pixel] > 2.0 * TEXT_CONTRAST) > 0.02
            && self.share(|pixel| given.contrasts[pixel] < 2.0 + given.noise.jpeg_steps.x) > 0.3
            && self.share(|pixel| predicted[pixel].surface.is_none()) > 0.3;
        is_speck || is_text || is_pointer || is_panel
    }
}

/// Whether a colour is white, or a primary or secondary colour: each channel is nearly off or nearly full.
fn is_pure(color: Vec3) -> bool {
    color.max_element() > 235.0 && color.to_array().iter().all(|level| !(40.0..215.0).contains(level))
}

/// The patches of `off_pixels` that are overlays.
pub fn find_overlays(given: &GivenPicture, predicted: &[PredictedPixel], off_pixels: &[usize]) -> Vec<Patch> {
    let mut overlays = patches(given, off_pixels);
    overlays.retain(|patch| patch.members.len() > MAX_STRAY_PIXELS && patch.is_overlay(given, predicted));
    if overlays.len() > MAX_PATCHES { Vec::new() } else { overlays }
}

/// The connected components of the tiles that hold off pixels, found by flood fill.
fn patches(given: &GivenPicture, off_pixels: &[usize]) -> Vec<Patch> {
    let width = given.width();
    let [columns, rows] = given.size().map(|side| (side as usize).div_ceil(TILE));
    let mut tiles = vec![Vec::new(); columns * rows];
    for &pixel in off_pixels {
        tiles[pixel / width / TILE * columns + pixel % width / TILE].push(pixel);
    }
    let mut patches = Vec::new();
    for first in 0..tiles.len() {
        let mut members = Vec::new();
        let mut waiting = vec![first];
        while let Some(tile) = waiting.pop() {
            if !tiles[tile].is_empty() {
                members.append(&mut tiles[tile]);
                let near = |index: usize, count: usize| index.saturating_sub(1)..(index + 2).min(count);
                for row in near(tile / columns, rows) {
                    waiting.extend(near(tile % columns, columns).map(|column| row * columns + column));
                }
            }
        }
        let positions = || members.iter().map(|pixel| UVec2::new((pixel % width) as u32, (pixel / width) as u32));
        if let Some((low, high)) = positions().reduce(UVec2::min).zip(positions().reduce(UVec2::max)) {
            patches.push(Patch { low, high, members });
        }
    }
    patches
}
