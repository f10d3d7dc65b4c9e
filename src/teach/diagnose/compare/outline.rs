//! Compares outlines, which no fault of shading changes.
//!
//! Against the background, an outline is where the background ends. In front of another surface it is an edge, however
//! the two are lit.

use glam::Vec3;

use super::prediction::PredictedPixel;
use crate::teach::diagnose::given::{GivenPicture, largest_difference};

/// Outlines agree if no more than this many pixels lie on the wrong side, plus this fraction of those that are drawn.
const ALLOWED_PIXELS: f32 = 6.0;
const ALLOWED_PIXEL_SHARE: f32 = 0.001;
/// Only a predicted edge of this many levels is looked for.
const CLEAR_EDGE: f32 = 12.0;
/// Filters and compression change a pixel by at most this fraction of an edge nearby.
const RINGING_SHARE: f32 = 0.15;
/// An item is displaced if this fraction of its edge in front of others is not in the given picture.
const LOST_SHARE: f32 = 0.4;
/// An edge of fewer pixels than this is too short to judge.
const MIN_EDGE_PIXELS: usize = 20;
/// The given picture has no edge where its contrast is less than this many levels above its tolerance.
const SMOOTH_LEVELS: f32 = 4.0;
/// The steps to the four pixels that share a side with a pixel.
const SIDES: [[isize; 2]; 4] = [[0, -1], [-1, 0], [1, 0], [0, 1]];

#[derive(Clone, Default)]
pub struct Outline {
    /// How many pixels show something where the background should be.
    pub extra: usize,
    /// How many show the background where something should be.
    pub missing: usize,
    /// For each item, as far as the last one that shows.
    pub items: Vec<ItemCounts>,
    allowed: usize,
}

/// Numbers of the pixels at which one item is predicted.
#[derive(Clone, Copy, Default)]
pub struct ItemCounts {
    pub drawn: usize,
    pub off: usize,
    pub missing: usize,
    /// Those that lie on a clear edge to another item.
    edge: usize,
    /// Those of the edge at which the given picture is smooth.
    lost_edge: usize,
}

impl ItemCounts {
    pub fn off_share(&self) -> f32 {
        self.off as f32 / self.drawn.max(1) as f32
    }

    fn is_displaced(&self) -> bool {
        self.edge >= MIN_EDGE_PIXELS && self.lost_edge as f32 > LOST_SHARE * self.edge as f32
    }
}

impl Outline {
    pub fn new(given: &GivenPicture, predicted: &[PredictedPixel], nearest_allowed: &[Vec3], is_off: &[bool]) -> Self {
        let mut outline = Self::default();
        let smooth = SMOOTH_LEVELS + given.noise.tolerance().x;
        let blur = if given.noise.is_lossy() { 2 } else { 1 };
        for (pixel, own) in predicted.iter().enumerate() {
            let is_inside =
                || given.around(pixel, blur).all(|other| predicted[other].surface.is_some() == own.surface.is_some());
            let Some(item) = own.item() else {
                // A brighter surface than the predicted one also rings farther into the background.
                let ringing = if given.is_antialiased { RINGING_SHARE * given.nearby_contrast(pixel) } else { 0.0 };
                let is_ringing =
                    || given.background_at(pixel).is_some_and(|color| given.matches(pixel, color, ringing));
                outline.extra +=
                    usize::from(is_off[pixel] && !given.shows_background(pixel) && is_inside() && !is_ringing());
                continue;
            };
            if outline.items.len() <= item {
                outline.items.resize(item + 1, ItemCounts::default());
            }
            let counts = &mut outline.items[item];
            counts.drawn += 1;
            counts.off += usize::from(is_off[pixel]);
            let is_background = || {
                given.background_at(pixel).is_some_and(|color| {
                    given.matches(pixel, color, -1.0 - given.noise.ringing(given.nearby_contrast(pixel)).x)
                })
            };
            counts.missing += usize::from(is_off[pixel] && is_background() && is_inside());

            let mut neighbours = SIDES.into_iter().filter_map(|side| given.neighbour(pixel, side));
            let is_on_edge = neighbours.any(|other| {
                predicted[other].item().is_some_and(|other| other != item)
                    && largest_difference(nearest_allowed[other], nearest_allowed[pixel]) > CLEAR_EDGE
            });
            if is_on_edge {
                counts.edge += 1;
                counts.lost_edge += usize::from(given.around(pixel, 1).all(|other| given.contrasts[other] < smooth));
            }
        }
        outline.missing = outline.items.iter().map(|counts| counts.missing).sum();
        let drawn: usize = outline.items.iter().map(|counts| counts.drawn).sum();
        outline.allowed = (ALLOWED_PIXELS + ALLOWED_PIXEL_SHARE * drawn as f32) as usize;
        outline
    }

    pub fn has_extra(&self) -> bool {
        self.extra > self.allowed
    }

    pub fn has_missing(&self) -> bool {
        self.missing > self.allowed
    }

    pub fn differs_against_background(&self) -> bool {
        self.extra + self.missing > self.allowed
    }

    pub fn has_displaced_item(&self) -> bool {
        self.items.iter().any(ItemCounts::is_displaced)
    }

    pub fn differs(&self) -> bool {
        self.differs_against_background() || self.has_displaced_item()
    }
}
