//! Compares two pictures pixel by pixel.
//!
//! Nothing is averaged or weighted by how it looks: a shading bug is often a few levels over a wide area,
//! or many levels in a few pixels, and a perceptual score hides both.

mod describe;
mod edges;
mod paint;
#[cfg(test)]
mod tests;

pub use describe::counted;

use crate::picture::Picture;
use crate::scene::TestSettings;

/// How unlike two pictures may be and still pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    /// A pixel differs when one of its channels is off by more than so many levels of 255.
    pub tolerance: u8,
    /// So many pixels may differ.
    pub max_pixels: u64,
    /// Differing pixels that lie on an edge do not count.
    pub forgive_edges: bool,
}

impl Thresholds {
    /// Two levels is what rounding alone can make of the same shader on another adapter.
    pub const DEFAULT: Self = Self { tolerance: 2, max_pixels: 0, forgive_edges: false };

    /// These thresholds, but for each one that a scene's `[test]` table sets.
    pub fn overridden_by(self, own: &TestSettings) -> Self {
        Self {
            tolerance: own.tolerance.map_or(self.tolerance, |levels| levels.try_into().unwrap_or(u8::MAX)),
            max_pixels: own.max_pixels.map_or(self.max_pixels, u64::from),
            forgive_edges: own.forgive_edges.unwrap_or(self.forgive_edges),
        }
    }
}

/// The pixel that is farthest off. Of several, it is the first in reading order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Largest {
    pub levels: u8,
    pub at: [u32; 2],
    pub old: [u8; 4],
    pub new: [u8; 4],
}

/// What was found between an old picture and a new one.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub thresholds: Thresholds,
    /// The old picture's and the new one's. If they are not the same, no pixel is compared.
    pub sizes: [[u32; 2]; 2],
    adapters: [Option<String>; 2],
    /// How many pixels are off by each number of levels. Those that are off by 0 are not counted.
    histogram: Box<[u64; 256]>,
    /// How many of the differing pixels lie on an edge.
    pub on_edges: u64,
    pub largest: Option<Largest>,
    /// The top left and bottom right corners of the box around the differing pixels.
    region: Option<[[u32; 2]; 2]>,
}

impl Comparison {
    pub fn new(old: &Picture, new: &Picture, thresholds: Thresholds) -> Self {
        let mut found = Self {
            thresholds,
            sizes: [old.size(), new.size()],
            adapters: [old.adapter.clone(), new.adapter.clone()],
            histogram: Box::new([0; 256]),
            on_edges: 0,
            largest: None,
            region: None,
        };
        if !found.same_size() || old.rgba == new.rgba {
            return found;
        }
        for (index, (&was, &is)) in old.pixels().iter().zip(new.pixels()).enumerate() {
            let levels = distance(was, is);
            if levels == 0 {
                continue;
            }
            let [x, y] = [index % old.width as usize, index / old.width as usize].map(|i| i as u32);
            found.histogram[usize::from(levels)] += 1;
            if found.largest.is_none_or(|largest| levels > largest.levels) {
                found.largest = Some(Largest { levels, at: [x, y], old: was, new: is });
            }
            if levels > thresholds.tolerance {
                found.on_edges += u64::from(edges::explain(old, new, [x, y], thresholds.tolerance));
                let [[left, top], [right, _]] = found.region.unwrap_or([[x, y]; 2]);
                found.region = Some([[left.min(x), top], [right.max(x), y]]);
            }
        }
        found
    }

    pub fn same_size(&self) -> bool {
        self.sizes[0] == self.sizes[1]
    }

    /// How many pixels are off by more than `tolerance` levels.
    pub fn over(&self, tolerance: u8) -> u64 {
        self.histogram[usize::from(tolerance) + 1..].iter().sum()
    }

    /// How many pixels count against `max_pixels`.
    pub fn counted(&self) -> u64 {
        self.over(self.thresholds.tolerance) - if self.thresholds.forgive_edges { self.on_edges } else { 0 }
    }

    pub fn passes(&self) -> bool {
        self.same_size() && self.counted() <= self.thresholds.max_pixels
    }

    /// The lowest tolerance at which no more than `max_pixels` differ, on edges or not.
    pub fn tolerance_needed(&self) -> u8 {
        (0..u8::MAX).find(|&levels| self.over(levels) <= self.thresholds.max_pixels).unwrap_or(u8::MAX)
    }
}

/// The most that one channel differs. A fully transparent pixel has no colour, whatever its bytes hold.
fn distance(a: [u8; 4], b: [u8; 4]) -> u8 {
    let alpha = a[3].abs_diff(b[3]);
    if a[3] == 0 || b[3] == 0 {
        return alpha;
    }
    alpha.max(a[0].abs_diff(b[0])).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// Each colour times its alpha: how much it adds to what is seen.
fn premultiplied([r, g, b, alpha]: [u8; 4]) -> [i32; 4] {
    let alpha = i32::from(alpha);
    let weigh = |channel: u8| (i32::from(channel) * alpha + 127) / 255;
    [weigh(r), weigh(g), weigh(b), alpha]
}
