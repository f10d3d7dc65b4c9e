//! Tells a pixel that an edge has moved across from a pixel whose shading has changed.
//!
//! Adapters place a triangle's edge a little differently, so a pixel beside it may fall on either side.
//! It then takes a colour that one of its neighbours had, or a mix of theirs.

use super::premultiplied;
use crate::picture::Picture;

/// An edge is a jump of at least so many levels.
const LEAST_JUMP: i32 = 8;

/// To a pixel's eight neighbours.
const AROUND: [[i64; 2]; 8] = [[-1, 0], [1, 0], [0, -1], [0, 1], [-1, -1], [1, -1], [-1, 1], [1, 1]];

/// Whether an edge that moved by up to one pixel explains the difference at `at`, seen from both pictures.
pub fn explain(old: &Picture, new: &Picture, at: [u32; 2], tolerance: u8) -> bool {
    let (old, new) = (Around { picture: old, at }, Around { picture: new, at });
    let (was, is) = (old.color([0, 0], 0), new.color([0, 0], 0));
    let change = (0..4).map(|channel| (was[channel] - is[channel]).abs()).max().unwrap_or(0);
    // A newly covered pixel carries its surface's gradient one pixel on, and so may pass all its neighbours.
    let slack = i32::from(tolerance).max(change / 4);
    old.spans(is, slack) && new.spans(was, slack) && old.has_jump() && new.has_jump()
}

struct Around<'a> {
    picture: &'a Picture,
    at: [u32; 2],
}

impl Around<'_> {
    /// The pixel so many steps away. The picture's border repeats.
    fn color(&self, [dx, dy]: [i64; 2], steps: i64) -> [i32; 4] {
        let inside = |at: u32, by: i64, size: u32| (i64::from(at) + by * steps).clamp(0, i64::from(size) - 1) as u32;
        let (x, y) = (inside(self.at[0], dx, self.picture.width), inside(self.at[1], dy, self.picture.height));
        premultiplied(self.picture.pixel(x, y))
    }

    /// Whether each channel of `color` lies between the least and the most in these nine pixels.
    fn spans(&self, color: [i32; 4], slack: i32) -> bool {
        let (own, others) = (self.color([0, 0], 0), AROUND.map(|way| self.color(way, 1)));
        (0..4).all(|channel| {
            let levels = || others.iter().chain([&own]).map(|pixel| pixel[channel]);
            levels().any(|level| level - slack <= color[channel])
                && levels().any(|level| level + slack >= color[channel])
        })
    }

    /// Whether the step to some neighbour is well above the step before it or the step after it.
    /// On a highlight's flank the steps are large too, but each is much like the next.
    fn has_jump(&self) -> bool {
        AROUND.into_iter().any(|way| {
            let [a, b, c, d] = [-1, 0, 1, 2].map(|steps| self.color(way, steps));
            (0..4).any(|i| (c[i] - b[i]).abs() - (b[i] - a[i]).abs().min((d[i] - c[i]).abs()) >= LEAST_JUMP)
        })
    }
}
