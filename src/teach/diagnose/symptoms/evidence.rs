//! Samples of the pixels that are off, with all that the simulation knows about each.

use glam::Vec3;

use crate::teach::diagnose::faults::{Fault, FaultKind};
use crate::teach::diagnose::given::{GivenPicture, largest_difference, to_ycbcr};
use crate::teach::diagnose::search::Trial;
use crate::teach::diagnose::simulation::{
    Fragment, LightBits, Program, SamplePoints, SceneMeshes, ShadowInputs, SimulatedFrame,
};
use crate::teach::diagnose::statistics::{evenly_spaced, share};

/// How many pixels are taken of those that are off, and again of all that are drawn.
const SAMPLE_COUNT: usize = 1200;
/// A sample may be mixed with a neighbour by this fraction of the contrast that the prediction has there.
const EDGE_SHARE: f32 = 0.3;
/// A contrast of more levels than this counts as no more.
const MAX_CONTRAST: f32 = 20.0;
/// A sample is clearly lit if direct light adds more than this many levels.
const LIT_LEVELS: f32 = 12.0;
/// A speckle has right pixels on two opposite sides, at most this many pixels away.
const SPECKLE_RADIUS: isize = 4;

/// With more lights than this, some set of them gives nearly any colour.
pub const MAX_LIGHTS: usize = 4;
/// The number of directions that [`directions`] gives.
const DIRECTIONS: usize = 400;

pub struct Symptom {
    pub fault: Fault,
    /// The fraction of the pixels that are off which it explains.
    pub share: f32,
}

impl Symptom {
    pub fn new(kind: impl Into<FaultKind>, detail: impl Into<String>, share: f32) -> Self {
        Self { fault: Fault::new(kind, detail), share }
    }
}

/// One pixel at which the prediction draws something.
pub struct DrawnSample {
    pub pixel: usize,
    /// The one that should show.
    pub fragment: Fragment,
    pub blocked: LightBits,
    /// The other fragments at this pixel.
    pub hidden: Vec<Fragment>,
    /// In levels, beyond the given picture's own tolerance.
    allowance: f32,
}

impl DrawnSample {
    /// The light's visibility as it should be.
    pub fn sees(&self, light: usize) -> f32 {
        f32::from(self.blocked >> light & 1 == 0)
    }
}

pub struct Evidence<'a> {
    pub trial: &'a Trial,
    pub given: &'a GivenPicture,
    pub meshes: &'a SceneMeshes,
    pub frame: SimulatedFrame<'a>,
    shadows: ShadowInputs,
    /// Samples of the pixels that are off.
    pub off: Vec<DrawnSample>,
    /// Samples of all that is drawn.
    pub all: Vec<DrawnSample>,
}

impl<'a> Evidence<'a> {
    pub fn gather(trial: &'a Trial, given: &'a GivenPicture, meshes: &'a SceneMeshes) -> Self {
        let frame = SimulatedFrame::new(meshes, &trial.program);
        let shadows = frame.shadow_inputs();
        let samples = |is_wanted: &dyn Fn(usize) -> bool| {
            let pixels = (0..trial.predicted.len())
                .filter(|&pixel| trial.predicted[pixel].surface.is_some() && is_wanted(pixel));
            let points = SamplePoints::of(given.size(), evenly_spaced(&pixels.collect::<Vec<_>>(), SAMPLE_COUNT));
            let mut samples = Vec::new();
            let layers = frame.visible_fragments(&points).into_iter().zip(frame.all_fragments(&points));
            for (&pixel, (visible, mut hidden)) in points.pixels.iter().zip(layers) {
                let Some(fragment) = visible else { continue };
                hidden.retain(|other| (other.item, other.triangle) != (fragment.item, fragment.triangle));
                let own = trial.predicted[pixel].color;
                let contrasts =
                    given.around(pixel, 1).map(|other| largest_difference(trial.predicted[other].color, own));
                let allowance = EDGE_SHARE * contrasts.fold(0.0, f32::max).min(MAX_CONTRAST);
                let blocked = frame.blocked_lights(&fragment, &shadows);
                samples.push(DrawnSample { pixel, fragment, blocked, hidden, allowance });
            }
            samples
        };
        let (off, all) = (samples(&|pixel| trial.check.is_off[pixel]), samples(&|_| true));
        Self { trial, given, meshes, frame, shadows, off, all }
    }

    /// A copy of the program that was tried, after `edit`.
    pub fn program_with(&self, edit: impl FnOnce(&mut Program)) -> Program {
        let mut program = self.trial.program.clone();
        edit(&mut program);
        program
    }

    pub fn is_off(&self, sample: &DrawnSample) -> bool {
        self.trial.check.is_off[sample.pixel]
    }

    /// By how many levels each channel of a given pixel lies above or below what it may be.
    pub fn error(&self, pixel: usize) -> Vec3 {
        self.trial.check.error(self.given, pixel)
    }

    /// Whether the given picture has this colour at the sample.
    pub fn shows(&self, sample: &DrawnSample, color: Vec3) -> bool {
        self.given.matches(sample.pixel, color, sample.allowance)
    }

    pub fn color_of(&self, fragment: &Fragment) -> Vec3 {
        self.frame.color(fragment, self.frame.blocked_lights(fragment, &self.shadows))
    }

    /// Whether the sample shows this fragment. One of a plane may lie in any shadow.
    pub fn shows_fragment(&self, sample: &DrawnSample, fragment: &Fragment) -> bool {
        let shows_with = |blocked: LightBits| self.shows(sample, self.frame.color(fragment, blocked));
        match fragment.is_plane && self.frame.light_count() <= MAX_LIGHTS {
            true => (0..1 << self.frame.light_count()).any(shows_with),
            false => self.shows(sample, self.color_of(fragment)),
        }
    }

    /// The colour that a sample has when no direct light reaches it.
    pub fn in_darkness(&self, sample: &DrawnSample) -> Vec3 {
        self.frame.levels(self.frame.radiance_under(&sample.fragment, &|_| 0.0))
    }

    /// Whether direct light should clearly reach the sample.
    pub fn is_lit(&self, sample: &DrawnSample) -> bool {
        (self.trial.predicted[sample.pixel].color - self.in_darkness(sample)).max_element() > LIT_LEVELS
    }

    pub fn shows_hidden_surface(&self, sample: &DrawnSample) -> bool {
        sample.hidden.iter().any(|other| self.shows_fragment(sample, other))
    }

    pub fn shows_background(&self, sample: &DrawnSample) -> bool {
        self.given.background_at(sample.pixel).is_some_and(|background| self.shows(sample, background))
    }

    /// The fraction of the pixels that are off which lie on planes.
    pub fn share_on_planes(&self) -> f32 {
        share(&self.off, |sample| sample.fragment.is_plane)
    }

    /// Whether the sample's colour lies on the line through these colours, from one to the next.
    pub fn shows_along(&self, sample: &DrawnSample, colors: impl IntoIterator<Item = Vec3>) -> bool {
        let given = self.given.colors[sample.pixel];
        let mut last = None;
        colors.into_iter().any(|to| {
            let from = last.replace(to).unwrap_or(to);
            let (span, offset) = (to_ycbcr(to - from), to_ycbcr(given - from));
            let fraction = (offset.dot(span) / span.length_squared().max(1e-6)).clamp(0.0, 1.0);
            self.shows(sample, from.lerp(to, fraction))
        })
    }

    /// Whether the pixel lies in a fine pattern of right and wrong pixels, and not inside a patch or at its rim.
    pub fn is_in_speckles(&self, pixel: usize) -> bool {
        let has_right_pixel_toward = |[right, down]: [isize; 2]| {
            let mut nearby =
                (1..=SPECKLE_RADIUS).filter_map(|steps| self.given.neighbour(pixel, [steps * right, steps * down]));
            nearby.any(|near| !self.trial.check.is_off[near])
        };
        [[[-1, 0], [1, 0]], [[0, -1], [0, 1]]]
            .into_iter()
            .any(|opposites| opposites.into_iter().all(has_right_pixel_toward))
    }
}

/// Points that are spread evenly over the unit sphere, on a Fibonacci spiral.
pub fn directions() -> impl Iterator<Item = Vec3> {
    (0..DIRECTIONS).map(|index| {
        let y = 1.0 - (2 * index + 1) as f32 / DIRECTIONS as f32;
        let (sin, cos) = (index as f32 * std::f32::consts::PI * (3.0 - 5f32.sqrt())).sin_cos();
        Vec3::new(cos, 0.0, sin) * (1.0 - y * y).sqrt() + Vec3::Y * y
    })
}
