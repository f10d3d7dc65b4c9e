//! Tells a pixel that an edge has moved across from a pixel whose shading has changed.
//!
//! Adapters place a triangle's edge a little differently, so a pixel beside it may fall on either side.
//! It then takes about the colour that one of its neighbours had, or a mix of theirs.

use super::{distance, premultiplied};
use crate::picture::Picture;

/// An edge is a jump of at least so many levels. Rounding alone makes jumps of one or two.
const LEAST_JUMP: i32 = 4;

/// The ways to a pixel's eight neighbours.
const WAYS: [[i64; 2]; 8] = [[-1, 0], [1, 0], [0, -1], [0, 1], [-1, -1], [1, -1], [-1, 1], [1, 1]];

/// Whether an edge that moved by up to one pixel explains the difference at `at`, seen from both pictures.
pub fn explain(old: &Picture, new: &Picture, at: [u32; 2], tolerance: u8) -> bool {
    let (old, new) = (Around { picture: old, at }, Around { picture: new, at });
    // An edge changes a thin line of pixels. Shading changes a patch.
    let is_thin = WAYS.into_iter().any(|way| distance(old.pixel(way, 1), new.pixel(way, 1)) <= tolerance);
    is_thin && old.has_jump() && new.has_jump() && old.spans(&new, tolerance) && new.spans(&old, tolerance)
}

struct Around<'a> {
    picture: &'a Picture,
    at: [u32; 2],
}

impl Around<'_> {
    /// The pixel so many steps away. The picture's border repeats.
    fn pixel(&self, [dx, dy]: [i64; 2], steps: i64) -> [u8; 4] {
        let inside = |at: u32, by: i64, size: u32| (i64::from(at) + by * steps).clamp(0, i64::from(size) - 1) as u32;
        self.picture.pixel(inside(self.at[0], dx, self.picture.width), inside(self.at[1], dy, self.picture.height))
    }

    fn middle(&self) -> [i32; 4] {
        premultiplied(self.pixel([0, 0], 0))
    }

    /// Whether the step to some neighbour is well above the step before it or the step after it.
    /// On a highlight's flank the steps are large too, but each is much like the next.
    fn has_jump(&self) -> bool {
        WAYS.into_iter().any(|way| {
            let [a, b, c, d] = [-1, 0, 1, 2].map(|steps| premultiplied(self.pixel(way, steps)));
            (0..4).any(|i| (c[i] - b[i]).abs() - (b[i] - a[i]).abs().min((d[i] - c[i]).abs()) >= LEAST_JUMP)
        })
    }

    /// Whether the other picture's pixel lies near the range of these nine, in each channel.
    fn spans(&self, other: &Self, tolerance: u8) -> bool {
        let (mut least, mut most) = (self.middle(), self.middle());
        for color in WAYS.map(|way| premultiplied(self.pixel(way, 1))) {
            least = std::array::from_fn(|i| least[i].min(color[i]));
            most = std::array::from_fn(|i| most[i].max(color[i]));
        }
        // Shading changes fastest at a silhouette, so a newly covered pixel may well pass all its neighbours.
        let slack = (0..4).map(|i| (most[i] - least[i]) / 2).fold(i32::from(tolerance), i32::max);
        let color = other.middle();
        (0..4).all(|i| (least[i] - slack..=most[i] + slack).contains(&color[i]))
    }
}
