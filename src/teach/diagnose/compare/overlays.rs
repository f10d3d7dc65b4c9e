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

    fn is_overlay(&self, given: &GivenPicture, predicted: &[PredictedPixel]) -> bool {
        let share = |predicate: &dyn Fn(usize) -> bool| share(self.members.iter().copied(), predicate);
        let size = UVec2::from(given.size()).as_vec2();
        let area = (self.high - self.low + 1).as_vec2().element_product();
        let share_of_picture = area / size.element_product();
        let is_at_border = (self.low.as_vec2().min(size - self.high.as_vec2()) / size).min_element() < MARGIN;
        let on_edges = share(&|pixel| given.contrasts[pixel] > TEXT_CONTRAST);
        let is_apart = share(&|pixel| given.around(pixel, 2).any(|near| predicted[near].surface.is_some())) == 0.0;
        let white = share(&|pixel| given.colors[pixel].min_element() > 225.0);
        let black = share(&|pixel| given.colors[pixel].max_element() < 30.0);
        let is_pure =
            |color: Vec3| color.max_element() > 235.0 && color.to_array().iter().all(|c| !(40.0..215.0).contains(c));

        let is_speck = is_apart && share_of_picture < 0.002;
        let is_text = on_edges > 0.5
            && share_of_picture < 0.08
            && (is_apart || (is_at_border && share(&|pixel| is_pure(given.colors[pixel])) > 0.15));
        let is_pointer = share_of_picture < 0.006 && white > 0.06 && black > 0.06;
        let is_panel = is_at_border
            && (0.002..0.2).contains(&share_of_picture)
            && self.members.len() as f32 > 0.85 * area
            && share(&|pixel| given.contrasts[pixel] > 2.0 * TEXT_CONTRAST) > 0.02
            && share(&|pixel| given.contrasts[pixel] < 2.0 + given.noise.jpeg_steps.x) > 0.3
            && share(&|pixel| predicted[pixel].surface.is_none()) > 0.3;
        is_speck || is_text || is_pointer || is_panel
    }
}

/// The patches of `off_pixels` that are overlays.
pub fn find_overlays(given: &GivenPicture, predicted: &[PredictedPixel], off_pixels: &[usize]) -> Vec<Patch> {
    let mut overlays = patches(given, off_pixels);
    // A few stray pixels are no overlay, and are left to the check's own allowance.
    overlays.retain(|patch| patch.members.len() > 8 && patch.is_overlay(given, predicted));
    if overlays.len() > MAX_PATCHES { Vec::new() } else { overlays }
}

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
