//! The given picture as cells, how far each of them can be trusted, and how well a drawing fits them.

use glam::Vec3;

use super::cells::{Cell, Grid};
use crate::picture::Picture;

/// Two right renderers differ by no more than so many levels of brightness, and of colour.
const ROUNDING: [f32; 2] = [2.0, 1.5];
/// An edge that moves by one pixel changes a cell's mean by a quarter of its height.
const EDGE_SHARE: f32 = 0.3;
/// How much of a JPEG's rounding step can be left in a cell's mean.
const JPEG_SHARE: f32 = 0.4;
/// A JPEG keeps colour at half the size, so an edge's colour bleeds into the cells beside it.
const BLEED_SHARE: f32 = 0.03;
/// The share of the drawn cells that may be off in a picture that fits.
const STRAY_SHARE: f32 = 0.004;
/// With fewer cells than this, nearly each has an edge, and any picture would fit if edges were excused.
const FEWEST_CELLS: usize = 64;
/// A jump of so many levels is a clear edge.
pub const CLEAR_EDGE: f32 = 24.0;
/// How high a ripple beside a JPEG's edge can be, in its rounding steps.
const RIPPLE_STEPS: f32 = 3.0;

pub struct Evidence {
    pub grid: Grid,
    /// In levels.
    pub colors: Vec<Vec3>,
    /// See [`Grid::jumps`].
    pub jumps: Vec<f32>,
    /// The error in brightness and in colour at which a cell is off.
    tolerances: Vec<[f32; 2]>,
    /// The highest jump that the file format can have made by itself.
    ripple: f32,
    /// The scene's own, for a drawing that covers all.
    background: Vec3,
}

/// How well one drawing fits.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    /// The sum of all cells' errors, each measured in its tolerance and squared, but growing slowly once it is off.
    pub error: f32,
    /// The same, for only what is over half a tolerance: noise adds almost nothing to it.
    pub clear_error: f32,
    /// How many cells are off, and how many are drawn on or off.
    pub off: usize,
    pub counted: usize,
    /// The picture's colour where the drawing has nothing.
    pub background: Vec3,
}

impl Fit {
    pub fn off_share(&self) -> f32 {
        self.off as f32 / self.counted.max(1) as f32
    }

    /// Whether no more is left than a few stray cells, which are not far off.
    pub fn is_good(&self) -> bool {
        let strays = 1.0 + STRAY_SHARE * self.counted as f32;
        self.off as f32 <= strays && self.clear_error <= 2.0 * strays + self.counted as f32 / 8.0
    }
}

impl Evidence {
    pub fn new(grid: Grid, picture: &Picture, jpeg_steps: Option<[f32; 2]>, background: Vec3) -> Self {
        let colors = grid.means(picture).into_iter().map(|cell| cell.over(Vec3::ZERO)).collect();
        let jumps = grid.jumps(picture);
        // A larger picture has more of JPEG's errors in a cell, and they cancel.
        let jpeg = JPEG_SHARE * (grid.pixels[0] as f32 / picture.width as f32).sqrt();
        let [brightness, color] = jpeg_steps.unwrap_or_default().map(|step| jpeg * step);
        let bleed = if jpeg_steps.is_some() { BLEED_SHARE } else { 0.0 };
        let edge = if grid.len() < FEWEST_CELLS { 0.0 } else { EDGE_SHARE };
        let tolerance = |(jump, nearby): (&f32, f32)| {
            [ROUNDING[0] + brightness + edge * jump, ROUNDING[1] + color + edge * jump + bleed * nearby]
        };
        let tolerances = jumps.iter().zip(grid.spread(&jumps)).map(tolerance).collect();
        let ripple = jpeg_steps.map_or(0.0, |[brightness, color]| RIPPLE_STEPS * brightness.max(color));
        Self { grid, colors, jumps, tolerances, ripple, background }
    }

    /// How many tolerances `color` is from the picture's, in one cell. Over 1 is off.
    pub fn distance(&self, cell: usize, color: Vec3) -> f32 {
        // JPEG's own split into brightness and colour (ITU-R BT.601), because it treats the two differently.
        let (given, [for_brightness, for_color]) = (self.colors[cell], self.tolerances[cell]);
        let (r, g, b) = (color.x - given.x, color.y - given.y, color.z - given.z);
        let brightness = 0.299 * r + 0.587 * g + 0.114 * b;
        let color = (0.564 * (b - brightness)).abs().max((0.713 * (r - brightness)).abs());
        (brightness.abs() / for_brightness).max(color / for_color)
    }

    /// The median colour of the cells that a drawing leaves empty.
    fn background_of(&self, drawing: &[Cell]) -> Vec3 {
        let sample = (0..drawing.len()).step_by(1 + drawing.len() / 500).filter(|&cell| drawing[cell].is_empty());
        let mut colors: Vec<Vec3> = sample.map(|cell| self.colors[cell]).collect();
        if colors.is_empty() {
            return self.background;
        }
        let middle = colors.len() / 2;
        *colors.select_nth_unstable_by_key(middle, |color| (color.x + 3.0 * color.y + 9.0 * color.z) as u32).1
    }

    pub fn fit(&self, drawing: &[Cell]) -> Fit {
        let background = self.background_of(drawing);
        let mut fit = Fit { error: 0.0, clear_error: 0.0, off: 0, counted: 0, background };
        let cost = |distance: f32| if distance < 2.0 { distance * distance } else { 4.0 + 8.0 * (distance / 2.0).ln() };
        for (index, cell) in drawing.iter().enumerate() {
            let distance = self.distance(index, cell.over(background));
            fit.error += cost(distance);
            if distance > 0.5 {
                fit.clear_error += cost(distance - 0.5);
            }
            fit.off += (distance > 1.0) as usize;
            fit.counted += (distance > 1.0 || !cell.is_empty()) as usize;
        }
        fit
    }

    /// How many cells have a clear edge where `drawing` is smooth all around.
    ///
    /// An edge widens its cell's tolerance, so a picture that is full of speckles or cracks would fit too easily.
    pub fn speckled_cells(&self, drawing: &Picture) -> usize {
        let drawn = self.grid.spread(&self.grid.jumps(drawing));
        self.jumps.iter().zip(drawn).filter(|&(&given, drawn)| given > CLEAR_EDGE + self.ripple + 2.0 * drawn).count()
    }

    /// The drawing whose shadows are torn as the picture's are. `None` if they are not torn.
    ///
    /// No two adapters round depth alike, so z-fighting cannot be drawn to match. But each of its pixels is
    /// either in shadow or lit, and a cell with some of each has a hard edge.
    pub fn torn_shadows(&self, shadowed: &[Cell], lit: &[Cell]) -> Option<Vec<Cell>> {
        let (mut drawing, mut torn) = (shadowed.to_vec(), 0);
        for (index, cell) in
            drawing.iter_mut().enumerate().filter(|(index, cell)| cell.is_full() && **cell != lit[*index])
        {
            let (dark, bright) = (cell.over(Vec3::ZERO), lit[index].over(Vec3::ZERO));
            let share =
                ((self.colors[index] - dark).dot(bright - dark) / (bright - dark).length_squared()).clamp(0.0, 1.0);
            let has_edge = self.jumps[index] > 0.3 * share * (bright - dark).abs().max_element();
            let color = dark.lerp(bright, if has_edge { share } else { share.round() });
            let is_neither = self.distance(index, dark).min(self.distance(index, bright)) > 1.0;
            torn += usize::from(is_neither && self.distance(index, color) < 1.0);
            cell.0[..3].copy_from_slice(&color.to_array().map(|level| (16.0 * level).round() as u16));
        }
        let shadow = shadowed.iter().zip(lit).filter(|(shadowed, lit)| shadowed != lit).count();
        (torn >= 3 + shadow / 50).then_some(drawing)
    }
}
