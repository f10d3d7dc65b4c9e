//! The student's picture, with all that comparing it needs.

use glam::{Vec2, Vec3};

use super::background::Background;
use super::levels::{largest_difference, levels_of, to_ycbcr};
use super::noise::Noise;
use super::palette::ColorTable;
use crate::picture::Picture;
use crate::teach::diagnose::statistics::median;

/// The side of a JPEG's blocks. An edge disturbs its own block, and through their colour those beside it.
const BLOCK: usize = 8;
/// Speckles that are stronger than this many levels are a fault, and not grain.
const MAX_GRAIN: f32 = 4.0;
/// In a picture with fewer samples than this, fine detail would pass for grain.
const MIN_GRAIN_SAMPLES: usize = 5000;
/// A change of this many levels is a clear edge.
const CLEAR_EDGE: f32 = 24.0;

pub struct GivenPicture {
    pub picture: Picture,
    /// In levels, row after row.
    pub colors: Vec<Vec3>,
    /// For each pixel, its largest difference from one of its four neighbours.
    pub contrasts: Vec<f32>,
    /// For each block, the largest contrast in it and in its eight neighbours.
    nearby_contrasts: Vec<f32>,
    pub palette: Option<ColorTable>,
    pub background: Background,
    pub noise: Noise,
    /// Whether it was cut out or resized. Its outermost pixels may then hold some of a frame, and edges may overshoot.
    pub is_resampled: bool,
    /// Whether pixels on edges mix both sides.
    pub is_antialiased: bool,
}

impl GivenPicture {
    /// `noise` is what is known from the file's header. What can be measured in the pixels is added.
    pub fn new(picture: Picture, background: Background, noise: Noise, is_resampled: bool) -> Self {
        let colors: Vec<Vec3> = picture.pixels().iter().copied().map(levels_of).collect();
        let width = picture.width as usize;
        let mut contrasts = vec![0.0f32; colors.len()];
        for pixel in 0..colors.len() {
            let right = if (pixel + 1) % width == 0 { pixel } else { pixel + 1 };
            for neighbour in [right, pixel + width].into_iter().filter(|&neighbour| neighbour < colors.len()) {
                let difference = largest_difference(colors[pixel], colors[neighbour]);
                contrasts[pixel] = contrasts[pixel].max(difference);
                contrasts[neighbour] = contrasts[neighbour].max(difference);
            }
        }
        let nearby_contrasts = nearby_maxima(&contrasts, width);
        let is_antialiased = is_resampled || noise.is_lossy() || has_mixed_edges(&colors);
        let palette = ColorTable::of(&picture);
        let mut given = Self {
            palette,
            is_antialiased,
            picture,
            colors,
            contrasts,
            nearby_contrasts,
            background,
            noise,
            is_resampled,
        };
        given.noise.grain += given.grain();
        given.noise.jpeg_steps = given.noise.jpeg_steps.max(given.steps_from_ringing());
        given
    }

    pub fn size(&self) -> [u32; 2] {
        self.picture.size()
    }

    pub fn width(&self) -> usize {
        self.picture.width as usize
    }

    /// A pixel's centre, from 0 to 1 across and down.
    pub fn point(&self, pixel: usize) -> Vec2 {
        let position = Vec2::new((pixel % self.width()) as f32, (pixel / self.width()) as f32);
        (position + 0.5) / Vec2::from(self.size().map(|side| side as f32))
    }

    /// The pixels that are at most `radius` from `pixel` across and down, itself included.
    pub fn around(&self, pixel: usize, radius: usize) -> impl Iterator<Item = usize> + use<> {
        let (width, height) = (self.width(), self.picture.height as usize);
        let (x, y) = (pixel % width, pixel / width);
        let (left, right) = (x.saturating_sub(radius), (x + radius + 1).min(width));
        (y.saturating_sub(radius)..(y + radius + 1).min(height))
            .flat_map(move |row| row * width + left..row * width + right)
    }

    /// The pixel that is so many columns to the right and rows down. `None` beyond the picture's border.
    pub fn neighbour(&self, pixel: usize, [right, down]: [isize; 2]) -> Option<usize> {
        let width = self.width();
        let x = (pixel % width).checked_add_signed(right).filter(|&x| x < width)?;
        let y = (pixel / width).checked_add_signed(down).filter(|&y| y < self.picture.height as usize)?;
        Some(y * width + x)
    }

    pub fn background_at(&self, pixel: usize) -> Option<Vec3> {
        match self.background {
            Background::Plain(color) => Some(color),
            _ => self.background.at(self.point(pixel)),
        }
    }

    pub fn nearby_contrast(&self, pixel: usize) -> f32 {
        let width = self.width();
        self.nearby_contrasts[pixel / width / BLOCK * width.div_ceil(BLOCK) + pixel % width / BLOCK]
    }

    pub fn palette_step(&self, pixel: usize) -> f32 {
        self.palette.as_ref().map_or(0.0, |palette| palette.steps[pixel])
    }

    /// How far this pixel's Y, Cb and Cr can be from those that the student's program drew.
    pub fn tolerance(&self, pixel: usize) -> Vec3 {
        let mut tolerance = self.noise.tolerance() + self.palette_step(pixel);
        if self.noise.is_lossy() {
            tolerance += self.noise.ringing(self.nearby_contrast(pixel));
        }
        Vec3::new(tolerance.x, tolerance.y, tolerance.y)
    }

    /// Whether `color` is this pixel's, within its tolerance and a further `allowance` in levels.
    pub fn matches(&self, pixel: usize, color: Vec3, allowance: f32) -> bool {
        to_ycbcr(color - self.colors[pixel]).abs().cmple(self.tolerance(pixel) + allowance).all()
    }

    /// Whether the pixel shows the background. On an anti-aliased edge, it does if it is more than half background.
    pub fn shows_background(&self, pixel: usize) -> bool {
        self.background_at(pixel).is_some_and(|background| {
            largest_difference(self.colors[pixel], background) <= 0.5 * self.contrasts[pixel]
                || self.matches(pixel, background, 1.0)
        })
    }

    /// The strength of dithering, from how far pixels typically lie from the mean of their two neighbours.
    fn grain(&self) -> f32 {
        let bumps: Vec<f32> = (self.colors.windows(3).enumerate().step_by(7))
            .filter(|&(pixel, _)| !self.shows_background(pixel))
            .map(|(_, row)| largest_difference(row[1], (row[0] + row[2]) / 2.0))
            .collect();
        if self.noise.is_lossy() || bumps.len() <= MIN_GRAIN_SAMPLES {
            return 0.0;
        }
        // Rounding alone gives a smooth gradient bumps of half a level.
        (2.0 * (median(bumps).unwrap_or(0.0) - 0.5)).clamp(0.0, MAX_GRAIN)
    }

    /// A JPEG that was saved again as a PNG has lost its tables. Its background still rings beside the outline.
    fn steps_from_ringing(&self) -> Vec2 {
        let Background::Plain(background) = self.background else { return Vec2::ZERO };
        let (mut deviations, mut count) = (Vec::new(), 0);
        for pixel in (0..self.colors.len()).step_by(3).filter(|&pixel| self.nearby_contrast(pixel) > CLEAR_EDGE) {
            let deviation = |pixel: usize| largest_difference(self.colors[pixel], background);
            let is_beside_outline = self.around(pixel, 2).all(|near| deviation(near) < CLEAR_EDGE)
                && self.around(pixel, 2).any(|near| deviation(near) <= 1.0)
                && self.around(pixel, 4).any(|near| deviation(near) > 2.0 * CLEAR_EDGE);
            if is_beside_outline {
                count += 1;
                deviations.extend(Some(deviation(pixel)).filter(|&deviation| deviation >= 2.0));
            }
        }
        if count < 50 || 3 * deviations.len() < count {
            return Vec2::ZERO;
        }
        deviations.iter().sum::<f32>() / count as f32 * Vec2::new(1.5, 3.0)
    }
}

/// Whether many of the steps from one plain colour to another pass through a pixel that lies between the two.
fn has_mixed_edges(colors: &[Vec3]) -> bool {
    let (mut steps, mut mixed) = (0, 0);
    for &[before, left, middle, right, after] in colors.array_windows() {
        let step = largest_difference(left, right);
        let is_plain = |a: Vec3, b: Vec3| largest_difference(a, b) < 0.25 * step;
        if step > CLEAR_EDGE && is_plain(before, left) && is_plain(right, after) {
            steps += 1;
            mixed += usize::from(largest_difference(middle, left).min(largest_difference(middle, right)) > 0.2 * step);
        }
    }
    10 * mixed > steps
}

/// For each block of a picture, the largest value in it and in its eight neighbours.
fn nearby_maxima(values: &[f32], width: usize) -> Vec<f32> {
    let (columns, rows) = (width.div_ceil(BLOCK), (values.len() / width).div_ceil(BLOCK));
    let mut own = vec![0.0f32; columns * rows];
    for (pixel, &value) in values.iter().enumerate() {
        let block = &mut own[pixel / width / BLOCK * columns + pixel % width / BLOCK];
        *block = block.max(value);
    }
    let near = |index: usize, count: usize| index.saturating_sub(1)..(index + 2).min(count);
    let largest = |block: usize| {
        let lines = near(block / columns, rows).map(|row| &own[row * columns..][near(block % columns, columns)]);
        lines.flatten().copied().fold(0.0, f32::max)
    };
    (0..own.len()).map(largest).collect()
}
