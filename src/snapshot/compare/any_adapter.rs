//! Tells a real change from the differences that two correct rasterisers may have.
//!
//! Rasterisers differ in how they round a vertex, where their samples lie and how they filter a texture. All of that
//! moves detail by a fraction of a pixel, in no particular direction. So it shows only where the picture has
//! contrast, and it brightens about as many pixels as it darkens. A real change breaks one of three rules:
//!
//! 1. No new detail: each picture's colours are also found close by in the other.
//! 2. No shift in shading: no patch is mostly brighter, or mostly darker.
//! 3. No shift in place: on average, the edges have stayed where they were.
//!
//! Each limit below has a margin over what Mesa's drivers and SwiftShader differ by. `docs/testing.md` has the figures.

use super::pixels::{Neighborhood, distance};
use crate::picture::Picture;

/// Rule 1 is broken where this many pixels of a 15×15 window have new colours, as along a thin line…
const NEW_COLORS_IN_LINE: Density = Density { radius: 7, count: 13 };
/// …or this many of a 3×3 window, as in a dot. Fewer are specks, where a triangle thinner than a pixel was hit or
/// missed.
const NEW_COLORS_IN_DOT: Density = Density { radius: 1, count: 7 };

/// Rule 2 looks at windows of 11×11 pixels.
const PATCH_RADIUS: u32 = 5;
/// It is broken where the brighter pixels outnumber the darker ones, or the reverse, by this share of the window.
const SHIFTED_SHARE: f64 = 0.375;
/// A pixel counts as brighter or darker once it is off by the tolerance plus this share of its 3×3 pixels' range.
/// That is what a slope changes by over an eighth of a pixel.
const SLOPE_SHARE: f64 = 1.0 / 16.0;
/// It is also broken at this share with no allowance for slopes, since no slope is steep all across a window.
const SLIGHTLY_SHIFTED_SHARE: f64 = 0.75;

/// Rule 3 looks at pixels whose 3×3 pixels have at least this contrast.
const EDGE_CONTRAST: i32 = 32;
/// It is broken if their differences add up to this share of their contrasts. That is a move of about a fifth of a
/// pixel.
const MOVED_SHARE: f64 = 0.075;
/// Fewer differing pixels than this are too few to take an average of.
const MIN_MOVED_PIXELS: usize = 32;

/// The rule that a difference breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RealChange {
    Detail,
    Shading,
    Position,
}

/// For each pixel, row after row, the first rule that it breaks. The pictures must have the same size.
/// Only a pixel that is off by more than `tolerance` levels can break one.
pub fn real_changes(old: &Picture, new: &Picture, tolerance: u8) -> Vec<Option<RealChange>> {
    let differences = Differences::new(old, new, tolerance);
    let edges_moved = differences.edges_moved();
    let mut changes = vec![None; differences.pixels.len()];
    for (index, pixel) in differences.pixels.iter().enumerate().filter(|(_, pixel)| pixel.differs) {
        let center = differences.position(index);
        changes[index] = if pixel.has_new_color && differences.is_in_new_detail(center) {
            Some(RealChange::Detail)
        } else if differences.is_in_shifted_patch(center) {
            Some(RealChange::Shading)
        } else if edges_moved && pixel.is_on_edge {
            Some(RealChange::Position)
        } else {
            None
        };
    }
    changes
}

/// A number of pixels within a square window that reaches `radius` pixels to each side.
struct Density {
    radius: u32,
    count: usize,
}

/// What the rules need to know of one pixel. All is zero for a pixel that is within the tolerance.
#[derive(Clone, Copy, Default)]
struct PixelDifference {
    differs: bool,
    has_new_color: bool,
    is_on_edge: bool,
    /// For each channel: 1 if it is clearly brighter in the new picture, −1 if it is clearly darker, and else 0.
    signs: [i8; 4],
    /// The same for any change beyond the tolerance.
    slight_signs: [i8; 4],
}

impl PixelDifference {
    fn new(old: Neighborhood, new: Neighborhood, tolerance: i32) -> Self {
        let [old_color, new_color] = [old.color(), new.color()];
        let [old_range, new_range] = [old.range(), new.range()];
        // Along an edge that both pictures have, a face seen edge-on may show in only one, with a colour of its own.
        let margin = tolerance + old_range.contrast().min(new_range.contrast());
        let sign = |channel: usize| {
            let change = new_color[channel] - old_color[channel];
            let slope = old_range.width(channel).max(new_range.width(channel));
            let is_clear = f64::from(change.abs() - tolerance) > SLOPE_SHARE * f64::from(slope);
            if is_clear { change.signum() as i8 } else { 0 }
        };
        let slight_sign = |channel: usize| {
            let change = new_color[channel] - old_color[channel];
            if change.abs() > tolerance { change.signum() as i8 } else { 0 }
        };
        Self {
            differs: true,
            has_new_color: !old_range.contains(new_color, margin) || !new_range.contains(old_color, margin),
            is_on_edge: old_range.contrast().max(new_range.contrast()) >= EDGE_CONTRAST,
            signs: [0, 1, 2, 3].map(sign),
            slight_signs: [0, 1, 2, 3].map(slight_sign),
        }
    }
}

struct Differences<'a> {
    old: &'a Picture,
    new: &'a Picture,
    pixels: Vec<PixelDifference>,
}

impl<'a> Differences<'a> {
    fn new(old: &'a Picture, new: &'a Picture, tolerance: u8) -> Self {
        let mut differences = Self { old, new, pixels: vec![PixelDifference::default(); old.pixels().len()] };
        for (index, (&old_pixel, &new_pixel)) in old.pixels().iter().zip(new.pixels()).enumerate() {
            if distance(old_pixel, new_pixel) > tolerance {
                let [old, new] = differences.neighborhoods(index);
                differences.pixels[index] = PixelDifference::new(old, new, tolerance.into());
            }
        }
        differences
    }

    /// Rule 1.
    fn is_in_new_detail(&self, center: [u32; 2]) -> bool {
        [NEW_COLORS_IN_DOT, NEW_COLORS_IN_LINE].iter().any(|&Density { radius, count }| {
            self.window(center, radius).flatten().filter(|pixel| pixel.has_new_color).take(count).count() == count
        })
    }

    /// Rule 2.
    fn is_in_shifted_patch(&self, center: [u32; 2]) -> bool {
        self.is_unbalanced(center, |pixel| pixel.signs, SHIFTED_SHARE)
            || self.is_unbalanced(center, |pixel| pixel.slight_signs, SLIGHTLY_SHIFTED_SHARE)
    }

    /// Whether, in some channel, the window's pixels of one sign outnumber the others by this share of the window.
    fn is_unbalanced(&self, center: [u32; 2], signs: fn(&PixelDifference) -> [i8; 4], share: f64) -> bool {
        let mut balance = [0i32; 4];
        for pixel in self.window(center, PATCH_RADIUS).flatten().filter(|pixel| pixel.differs) {
            for (sum, sign) in balance.iter_mut().zip(signs(pixel)) {
                *sum += i32::from(sign);
            }
        }
        // A window that is cut off by the border needs as many pixels as a whole one, unless the picture is smaller.
        let [width, height] = self.old.size().map(|side| side.min(2 * PATCH_RADIUS + 1));
        balance.iter().any(|sum| f64::from(sum.abs()) >= share * f64::from(width * height))
    }

    /// Rule 3.
    fn edges_moved(&self) -> bool {
        let mut moved_pixels = 0;
        let mut sum_of_differences = 0.0;
        for (index, pixel) in self.pixels.iter().enumerate() {
            if pixel.is_on_edge && !self.is_in_straight_run(self.position(index)) {
                moved_pixels += 1;
                sum_of_differences += f64::from(distance(self.old.pixels()[index], self.new.pixels()[index]));
            }
        }
        if moved_pixels < MIN_MOVED_PIXELS {
            return false;
        }
        let mut sum_of_contrasts = 0.0;
        for index in 0..self.pixels.len() {
            let [old, new] = self.neighborhoods(index);
            let contrast = old.range().contrast().max(new.range().contrast());
            if contrast >= EDGE_CONTRAST {
                sum_of_contrasts += f64::from(contrast);
                if MOVED_SHARE * sum_of_contrasts > sum_of_differences {
                    return false;
                }
            }
        }
        true
    }

    /// Whether the pixel is one of seven differing pixels in a row, a column or a diagonal, with none beside them.
    /// An edge that runs exactly through sample points is a tie, and the rasteriser may give the whole run to either
    /// side.
    fn is_in_straight_run(&self, [x, y]: [u32; 2]) -> bool {
        let differs = |dx: i32, dy: i32| {
            let position = x.checked_add_signed(dx).zip(y.checked_add_signed(dy));
            let inside = position.filter(|&(x, y)| x < self.old.width && y < self.old.height);
            inside.is_some_and(|(x, y)| self.pixels[self.index([x, y])].differs)
        };
        let directions = [([1, 0], [0, 1]), ([0, 1], [1, 0]), ([1, 1], [1, 0]), ([1, -1], [1, 0])];
        directions.into_iter().any(|([along_x, along_y], [across_x, across_y])| {
            (-3..=3).all(|step| differs(step * along_x, step * along_y))
                && !differs(across_x, across_y)
                && !differs(-across_x, -across_y)
        })
    }

    /// The rows of the square around a pixel, as far as they are in the picture.
    fn window(&self, [x, y]: [u32; 2], radius: u32) -> impl Iterator<Item = &[PixelDifference]> {
        let [left, top] = [x, y].map(|coordinate| coordinate.saturating_sub(radius));
        let right = (x + radius).min(self.old.width - 1);
        let bottom = (y + radius).min(self.old.height - 1);
        (top..=bottom).map(move |row| &self.pixels[self.index([left, row])..=self.index([right, row])])
    }

    fn neighborhoods(&self, index: usize) -> [Neighborhood<'a>; 2] {
        [self.old, self.new].map(|picture| Neighborhood { picture, center: self.position(index) })
    }

    fn index(&self, [x, y]: [u32; 2]) -> usize {
        y as usize * self.old.width as usize + x as usize
    }

    fn position(&self, index: usize) -> [u32; 2] {
        let width = self.old.width as usize;
        [(index % width) as u32, (index / width) as u32]
    }
}
