//! Recognises a picture that was reduced to a palette, as a GIF is.

use std::collections::{BTreeSet, HashMap};

use glam::Vec3;

use super::levels::{largest_difference, levels_of};
use crate::picture::Picture;

/// A picture with fewer colours than these may simply be shaded flatly.
const COLOR_COUNTS: std::ops::RangeInclusive<usize> = 160..=256;
/// A smaller picture may have so few colours by chance.
const MIN_PIXELS: usize = 50_000;
/// No colour is taken to be farther from the one that was drawn, in levels.
const MAX_ERROR: f32 = 30.0;

pub struct ColorTable {
    colors: Vec<Vec3>,
    /// For each pixel, how far its colour is from the table's next few, any of which might have been chosen.
    pub steps: Vec<f32>,
}

impl ColorTable {
    /// `None` if the picture has no palette.
    pub fn of(picture: &Picture) -> Option<Self> {
        let mut distinct = BTreeSet::new();
        let has_few =
            picture.pixels().iter().all(|&pixel| !distinct.insert(pixel) || distinct.len() <= *COLOR_COUNTS.end());
        if !has_few || picture.pixels().len() < MIN_PIXELS || !COLOR_COUNTS.contains(&distinct.len()) {
            return None;
        }
        let colors: Vec<Vec3> = distinct.iter().copied().map(levels_of).collect();
        let step = |color: Vec3| {
            let mut distances: Vec<f32> = colors.iter().map(|&other| largest_difference(color, other)).collect();
            distances.select_nth_unstable_by(3, f32::total_cmp).1.min(MAX_ERROR / 2.0)
        };
        let steps: HashMap<[u8; 4], f32> = distinct.into_iter().map(|color| (color, step(levels_of(color)))).collect();
        Some(Self { steps: picture.pixels().iter().map(|pixel| steps[pixel]).collect(), colors })
    }

    /// What the palette makes of a colour. One that is far from all of its own was never in the picture, and stays.
    pub fn nearest(&self, color: Vec3) -> Vec3 {
        let nearest = self.colors.iter().copied().min_by_key(|other| other.distance_squared(color).to_bits());
        nearest.filter(|&nearest| largest_difference(nearest, color) <= MAX_ERROR).unwrap_or(color)
    }
}
