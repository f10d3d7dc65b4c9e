//! Pictures are compared by the means of small squares of pixels.
//!
//! JPEG, anti-aliasing and resizing all move light between neighbouring pixels, but hardly change its sum.
//! A mistake in the lighting does.

use glam::Vec3;

use crate::picture::Picture;

/// The side of a cell, in pixels of the pictures that we draw.
pub const SIDE: u32 = 4;

/// How the pictures that we draw are cut into cells. The last row and column take what is left over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    pub pixels: [u32; 2],
}

/// The mean of a cell, in sixteenths of a level: red, green and blue times coverage, then coverage.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cell(pub [u16; 4]);

const FULL: u16 = 255 * 16;

impl Cell {
    pub fn is_empty(self) -> bool {
        self.0[3] == 0
    }

    pub fn is_full(self) -> bool {
        self.0[3] == FULL
    }

    /// Its colour in levels, with `background` where nothing is drawn.
    pub fn over(self, background: Vec3) -> Vec3 {
        let [r, g, b, coverage] = self.0;
        let bare = 1.0 - coverage as f32 / FULL as f32;
        Vec3 {
            x: r as f32 / 16.0 + bare * background.x,
            y: g as f32 / 16.0 + bare * background.y,
            z: b as f32 / 16.0 + bare * background.z,
        }
    }
}

impl Grid {
    /// Columns and rows.
    pub fn size(self) -> [u32; 2] {
        self.pixels.map(|side| (side / SIDE).max(1))
    }

    pub fn len(self) -> usize {
        self.size().iter().product::<u32>() as usize
    }

    /// The middle of a cell, from 0 to 1 across and down.
    pub fn place(self, cell: usize) -> [f32; 2] {
        let [columns, rows] = self.size();
        [((cell as u32 % columns) as f32 + 0.5) / columns as f32, ((cell as u32 / columns) as f32 + 0.5) / rows as f32]
    }

    /// For each of `count` pixels along an axis of some picture, its column or row.
    fn lanes(self, axis: usize, count: u32) -> Vec<usize> {
        let ours = |at: u32| (2 * u64::from(at) + 1) * u64::from(self.pixels[axis]) / (2 * u64::from(count));
        (0..count).map(|at| (ours(at) as u32 / SIDE).min(self.size()[axis] - 1) as usize).collect()
    }

    /// The cells of a picture that is at least as large as ours, or else has one pixel for each cell.
    pub fn means(self, picture: &Picture) -> Vec<Cell> {
        if picture.size() == self.size() {
            let widen = |&[r, g, b, a]: &[u8; 4]| Cell([16 * r as u16, 16 * g as u16, 16 * b as u16, 16 * a as u16]);
            return picture.pixels().iter().map(widen).collect();
        }
        let (columns, width) = (self.lanes(0, picture.width), self.size()[0] as usize);
        let mut sums = vec![[0u64; 5]; self.len()];
        for (pixels, row) in picture.pixels().chunks(columns.len()).zip(self.lanes(1, picture.height)) {
            let sums = &mut sums[row * width..];
            for (&[r, g, b, a], &column) in pixels.iter().zip(&columns) {
                let sum = &mut sums[column];
                *sum = [sum[0] + r as u64, sum[1] + g as u64, sum[2] + b as u64, sum[3] + a as u64, sum[4] + 1];
            }
        }
        let mean = |sum: u64, count: u64| ((16 * sum + count / 2) / count.max(1)) as u16;
        sums.into_iter().map(|[r, g, b, a, n]| Cell([mean(r, n), mean(g, n), mean(b, n), mean(a, n)])).collect()
    }

    /// For each cell, the largest jump in any channel over the width of one of our pixels: how hard an edge it touches.
    pub fn jumps(self, picture: &Picture) -> Vec<f32> {
        let (columns, rows) = (self.lanes(0, picture.width), self.lanes(1, picture.height));
        let (width, pixels) = (self.size()[0] as usize, picture.pixels());
        let stride = picture.width.div_ceil(self.pixels[0]) as usize;
        let mut jumps = vec![0u8; self.len()];
        for y in 0..rows.len() {
            for x in 0..columns.len() {
                let a = pixels[y * columns.len() + x];
                for (far_x, far_y) in [((x + stride).min(columns.len() - 1), y), (x, (y + stride).min(rows.len() - 1))]
                {
                    let b = pixels[far_y * columns.len() + far_x];
                    let jump = a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]));
                    for cell in [rows[y] * width + columns[x], rows[far_y] * width + columns[far_x]] {
                        jumps[cell] = jumps[cell].max(jump);
                    }
                }
            }
        }
        jumps.into_iter().map(f32::from).collect()
    }

    /// For each cell, the largest value among it and its eight neighbours.
    pub fn spread(self, values: &[f32]) -> Vec<f32> {
        let [columns, rows] = self.size().map(|side| side as usize);
        let around = |at: usize, count: usize| at.saturating_sub(1)..(at + 2).min(count);
        let largest = |cell: usize| {
            let lines =
                around(cell / columns, rows).map(|row| &values[row * columns..][around(cell % columns, columns)]);
            lines.flatten().copied().fold(0.0, f32::max)
        };
        (0..values.len()).map(largest).collect()
    }
}
