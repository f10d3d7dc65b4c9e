//! Samples, shares and medians.

use glam::Vec3;

/// The fractional part of the golden ratio.
const GOLDEN_FRACTION: f64 = 0.618_033_988_75;

/// At most `count` of the pixels, evenly spread over the list. Steps of the golden ratio keep them from lining up with
/// the picture's columns.
pub fn evenly_spaced(pixels: &[usize], count: usize) -> Vec<usize> {
    if pixels.len() <= count {
        return pixels.to_vec();
    }
    let pick = |index: usize| {
        let position = index as f64 + (index as f64 * GOLDEN_FRACTION).fract();
        pixels[(position * pixels.len() as f64 / count as f64) as usize]
    };
    (0..count).map(pick).collect()
}

/// The fraction of the samples for which `predicate` holds, or 0 if there are none.
pub fn share<T>(samples: impl IntoIterator<Item = T>, predicate: impl Fn(T) -> bool) -> f32 {
    let mut tally = Tally::default();
    for sample in samples {
        tally.add(predicate(sample));
    }
    tally.share()
}

/// The middle value, or the larger of the middle two. `None` if there are none.
pub fn median(mut values: Vec<f32>) -> Option<f32> {
    values.sort_by(f32::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The colour whose sum of channels is the median.
pub fn median_color(mut colors: Vec<Vec3>) -> Option<Vec3> {
    colors.sort_by(|a, b| a.element_sum().total_cmp(&b.element_sum()));
    colors.get(colors.len() / 2).copied()
}

/// Counts cases, and those of them in which something holds.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub hits: u32,
    pub total: u32,
}

impl Tally {
    pub fn add(&mut self, is_hit: bool) {
        self.hits += u32::from(is_hit);
        self.total += 1;
    }

    /// From 0 to 1, and 0 if nothing was counted.
    pub fn share(self) -> f32 {
        self.hits as f32 / self.total.max(1) as f32
    }
}
