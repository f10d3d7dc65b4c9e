//! Decides, pixel by pixel, whether a prediction is the given picture.
//!
//! Anti-aliasing, resizing and another rule for sample positions only mix a pixel with its neighbours. So a pixel is
//! *off* if its colour lies outside the range of the predicted colours around it. That finds a crack of one pixel. A
//! second test, of the means of small cells, finds a faint difference that a JPEG's noise would hide.
//!
//! Some pixels have more than one right colour: see [`PredictedPixel::allowed`]. Both tests take the one that is
//! nearest to the given colour.

use glam::Vec3;

use super::bounds::ColorBounds;
use super::outline::Outline;
use super::overlays::find_overlays;
use super::prediction::PredictedPixel;
use crate::teach::diagnose::given::{GivenPicture, to_ycbcr};

/// A prediction fits if no more than this many pixels are off, plus this fraction of those that it draws.
const ALLOWED_PIXELS: f32 = 4.0;
const ALLOWED_PIXEL_SHARE: f32 = 0.0005;
/// The same for cells.
const ALLOWED_CELLS: f32 = 1.0;
const ALLOWED_CELL_SHARE: f32 = 0.004;
const CELL_SIDE: usize = 4;
/// An edge that moves by one pixel changes a cell's mean by a quarter of its contrast. This is a little more.
const EDGE_SHARE_OF_CELL: f32 = 0.3;
/// A JPEG stores colour at half the resolution, so this fraction of an edge bleeds into the cells beside it.
const BLEED_SHARE: f32 = 0.03;
/// A blur gives a pixel at most this much of a colour from two pixels away.
const FAR_SHARE: f32 = 0.4;
/// A filter that sharpens overshoots an edge by at most this fraction.
const FILTER_OVERSHOOT: f32 = 0.12;
/// The same for a picture that shows no sign of a filter.
const MIN_OVERSHOOT: f32 = 0.03;
/// Rounding alone leaves two colours this far apart, so no palette is needed to explain it.
const ROUNDING_DISTANCE: f32 = 2.0;
/// A shadow map moves or softens a shadow's edge by at most this fraction of the picture's height.
const SHADOW_EDGE_WIDTH: f32 = 0.009;
/// This many pixels along a resampled picture's border are not compared.
const BORDER: usize = 2;
/// A picture with fewer pixels than this is all edges, and anything would fit if they were forgiven.
const MIN_PIXELS: usize = 32 * 32;

pub struct Check {
    /// For each pixel, the colour that it may have which is nearest to the given one. Errors are measured from here.
    /// It depends on the given picture, so it is never shown as what was expected.
    pub nearest_allowed: Vec<Vec3>,
    pub is_off: Vec<bool>,
    pub off_count: usize,
    /// How many pixels the prediction draws.
    pub drawn: usize,
    pub fits: bool,
    /// How many patches were left out because they are text, a pointer or a panel.
    pub overlays: usize,
    pub outline: Outline,
}

#[derive(Clone, Copy, PartialEq)]
enum PixelState {
    Close,
    /// It is close only to a colour from farther away than the next pixel, or is not compared.
    Forgiven,
    Off,
}

impl Check {
    pub fn new(given: &GivenPicture, predicted: &[PredictedPixel]) -> Self {
        let nearest_allowed: Vec<Vec3> =
            predicted.iter().enumerate().map(|(pixel, own)| nearest_allowed_color(pixel, given, own)).collect();
        let colors: Vec<Vec3> = nearest_allowed.iter().copied().map(to_ycbcr).collect();
        let mut states: Vec<PixelState> = (0..colors.len()).map(|pixel| state_of(pixel, given, &colors)).collect();
        let off_pixels = |states: &[PixelState]| -> Vec<usize> {
            (0..states.len()).filter(|&pixel| states[pixel] == PixelState::Off).collect()
        };
        for pixel in off_pixels(&states) {
            if is_on_mixed_outline(pixel, given, predicted) || is_on_shadow_edge(pixel, given, predicted, &colors) {
                states[pixel] = PixelState::Forgiven;
            }
        }
        let overlays = find_overlays(given, predicted, &off_pixels(&states));
        for overlay in &overlays {
            for pixel in overlay.pixels(given.width()) {
                states[pixel] = PixelState::Forgiven;
            }
        }

        let drawn = predicted.iter().filter(|pixel| pixel.surface.is_some()).count();
        let mut is_off: Vec<bool> = states.iter().map(|&state| state == PixelState::Off).collect();
        let count = |is_off: &[bool]| is_off.iter().filter(|&&is_off| is_off).count();
        let pixels_fit = count(&is_off) as f32 <= ALLOWED_PIXELS + ALLOWED_PIXEL_SHARE * drawn as f32;
        let off_cells = mark_off_cells(given, &nearest_allowed, &states, &mut is_off);
        let cells_fit = off_cells as f32 <= ALLOWED_CELLS + ALLOWED_CELL_SHARE * (drawn / CELL_SIDE.pow(2)) as f32;
        let outline = Outline::new(given, predicted, &nearest_allowed, &is_off);
        Self {
            nearest_allowed,
            off_count: count(&is_off),
            is_off,
            drawn,
            fits: pixels_fit && cells_fit,
            overlays: overlays.len(),
            outline,
        }
    }

    /// By how many levels each channel of a given pixel lies above or below what it may be.
    pub fn error(&self, given: &GivenPicture, pixel: usize) -> Vec3 {
        given.colors[pixel] - self.nearest_allowed[pixel]
    }

    pub fn off_pixels(&self) -> Vec<usize> {
        (0..self.is_off.len()).filter(|&pixel| self.is_off[pixel]).collect()
    }

    /// The fraction of what is drawn, in either picture, that is off.
    pub fn off_share(&self) -> f32 {
        (self.off_count as f32 / (self.drawn + self.outline.extra).max(1) as f32).min(1.0)
    }
}

/// The colour that a pixel may have which is nearest to the given one. A palette adds one to the prediction's range.
fn nearest_allowed_color(pixel: usize, given: &GivenPicture, predicted: &PredictedPixel) -> Vec3 {
    let given_color = given.colors[pixel];
    let color = predicted.allowed.nearest(given_color);
    let Some(palette) = given.palette.as_ref().filter(|_| color.distance(given_color) > ROUNDING_DISTANCE) else {
        return color;
    };
    // Dithering may have chosen another of the palette's colours than the nearest, so that need not be the better one.
    let in_palette = palette.nearest(color);
    if in_palette.distance(given_color) < color.distance(given_color) { in_palette } else { color }
}

fn overshoot(given: &GivenPicture) -> f32 {
    if given.is_antialiased { FILTER_OVERSHOOT } else { MIN_OVERSHOOT }
}

/// Whether a given pixel lies in a range of Y, Cb and Cr, within its tolerance.
fn is_within(bounds: ColorBounds, pixel: usize, given: &GivenPicture) -> bool {
    let color = to_ycbcr(given.colors[pixel]);
    (color - bounds.nearest(color)).abs().cmple(given.tolerance(pixel) + overshoot(given) * bounds.width()).all()
}

/// `colors` are the nearest allowed ones, as Y, Cb and Cr.
fn state_of(pixel: usize, given: &GivenPicture, colors: &[Vec3]) -> PixelState {
    let own = ColorBounds::of(colors[pixel]);
    if is_within(own, pixel, given) {
        return PixelState::Close;
    }
    if colors.len() < MIN_PIXELS {
        return PixelState::Off;
    }
    let near = given.around(pixel, 1).fold(own, |range, other| range.including(colors[other]));
    if is_within(near, pixel, given) {
        return PixelState::Close;
    }
    let far_share = if given.noise.is_lossy() { Vec3::new(FAR_SHARE, 1.0, 1.0) } else { Vec3::splat(FAR_SHARE) };
    let mixed = |other: usize| colors[pixel] + far_share * (colors[other] - colors[pixel]);
    let overshot = |other: usize| colors[pixel].lerp(colors[other], -overshoot(given));
    let far =
        given.around(pixel, 2).fold(near, |range, other| range.including(mixed(other)).including(overshot(other)));
    let is_on_border = given.is_resampled && given.around(pixel, BORDER).count() < (2 * BORDER + 1).pow(2);
    if is_on_border || is_within(far, pixel, given) { PixelState::Forgiven } else { PixelState::Off }
}

/// At an outline, triangles are seen edge on. Anti-aliasing mixes in slivers of them that no pixel's centre meets.
fn is_on_mixed_outline(pixel: usize, given: &GivenPicture, predicted: &[PredictedPixel]) -> bool {
    given.is_antialiased
        && predicted.len() >= MIN_PIXELS
        && given.around(pixel, 1).any(|other| predicted[other].item() != predicted[pixel].item())
}

fn is_on_shadow_edge(pixel: usize, given: &GivenPicture, predicted: &[PredictedPixel], colors: &[Vec3]) -> bool {
    let own = &predicted[pixel];
    let radius = (SHADOW_EDGE_WIDTH * given.size()[1] as f32) as usize;
    let is_across_edge =
        |other: &usize| predicted[*other].blocked != own.blocked && predicted[*other].item() == own.item();
    // Few pixels are near a shadow's edge, and the border of the square is enough to tell.
    let may_be_near =
        own.surface.is_some() && given.around(pixel, radius).step_by(radius.max(1)).any(|at| is_across_edge(&at));
    may_be_near && {
        let on_item = given.around(pixel, radius).filter(|&other| predicted[other].item() == own.item());
        let bounds = on_item.fold(ColorBounds::of(colors[pixel]), |range, other| range.including(colors[other]));
        is_within(bounds, pixel, given)
    }
}

/// Marks the pixels of each cell whose mean is off, and counts those cells.
fn mark_off_cells(given: &GivenPicture, nearest_allowed: &[Vec3], states: &[PixelState], is_off: &mut [bool]) -> usize {
    let width = given.width();
    let mut count = 0;
    for top in (0..states.len() / width / CELL_SIDE).map(|row| row * CELL_SIDE) {
        for left in (0..width / CELL_SIDE).map(|column| column * CELL_SIDE) {
            let pixels: [usize; CELL_SIDE * CELL_SIDE] =
                std::array::from_fn(|index| (top + index / CELL_SIDE) * width + left + index % CELL_SIDE);
            if pixels.iter().any(|&pixel| states[pixel] != PixelState::Close) {
                continue;
            }
            let difference: Vec3 = pixels.iter().map(|&pixel| given.colors[pixel] - nearest_allowed[pixel]).sum();
            let contrast = pixels.iter().map(|&pixel| given.contrasts[pixel]).fold(0.0, f32::max);
            let own_colors = pixels.iter().map(|&pixel| nearest_allowed[pixel]);
            let range = own_colors.fold(ColorBounds::of(nearest_allowed[pixels[0]]), ColorBounds::including);
            let tolerance = given.noise.tolerance()
                + given.palette_step(pixels[0])
                + EDGE_SHARE_OF_CELL * contrast.max(range.width());
            let bleed = if given.noise.is_lossy() { BLEED_SHARE * given.nearby_contrast(pixels[0]) } else { 0.0 };
            let mean = to_ycbcr(difference / pixels.len() as f32).abs();
            if mean.x > tolerance.x || mean.y.max(mean.z) > tolerance.y + bleed {
                count += 1;
                for pixel in pixels {
                    is_off[pixel] = true;
                }
            }
        }
    }
    count
}
