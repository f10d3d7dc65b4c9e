//! Measures on a few samples how far the picture of a changed program is off.

use glam::Vec4;

use super::budget::WorkBudget;
use crate::teach::diagnose::compare::{Metric, Samples};
use crate::teach::diagnose::simulation::{Fragment, LightBits, Program, SceneMeshes, ShadowInputs, SimulatedFrame};

/// Changes are ranked by [`cost`] at this scale.
const RANKING_SCALE: f32 = 1.5;

/// The Cauchy loss. It grows as the square of a small residual but only as the logarithm of a large one, so a change
/// that makes many pixels exactly right beats one that makes all of them a little better.
pub fn cost(residuals: &[Vec4], scale: f32) -> f32 {
    residuals.iter().map(|residual| (1.0 + residual.length_squared() / (scale * scale)).ln()).sum()
}

pub fn ranking_cost(residuals: &[Vec4]) -> f32 {
    cost(residuals, RANKING_SCALE)
}

/// Draws variants of one base program at the samples.
///
/// It keeps the base program's fragments and shadows, which most changes leave as they are.
pub struct Estimator<'a> {
    pub base: Program,
    pub samples: &'a Samples,
    pub metric: Metric,
    pub budget: &'a WorkBudget<'a>,
    meshes: &'a SceneMeshes,
    fragments: Vec<Option<Fragment>>,
    shadow_inputs: ShadowInputs,
    blocked: Vec<LightBits>,
}

impl<'a> Estimator<'a> {
    pub fn new(
        meshes: &'a SceneMeshes,
        base: Program,
        samples: &'a Samples,
        metric: Metric,
        budget: &'a WorkBudget<'a>,
    ) -> Self {
        let frame = SimulatedFrame::new(meshes, &base);
        let (fragments, shadow_inputs) = (frame.visible_fragments(&samples.points), frame.shadow_inputs());
        let blocked_at =
            |fragment: &Option<Fragment>| fragment.map_or(0, |at| frame.blocked_lights(&at, &shadow_inputs));
        let blocked = fragments.iter().map(blocked_at).collect();
        Self { base, samples, metric, budget, meshes, fragments, shadow_inputs, blocked }
    }

    /// The residuals of the base program after `edit`.
    pub fn residuals(&self, needs_rasterizing: bool, edit: impl FnOnce(&mut Program)) -> Vec<Vec4> {
        let mut program = self.base.clone();
        edit(&mut program);
        let frame = SimulatedFrame::new(self.meshes, &program);
        let new_fragments = needs_rasterizing.then(|| frame.visible_fragments(&self.samples.points));
        let fragments = new_fragments.as_ref().unwrap_or(&self.fragments);
        let triangles = if needs_rasterizing { self.meshes.triangle_count() } else { self.meshes.items.len() };
        self.budget.spend(triangles, fragments.len(), frame.light_count());

        let inputs = frame.shadow_inputs();
        let keeps_shadows = !needs_rasterizing && inputs == self.shadow_inputs;
        let color = |(fragment, &blocked): (&Option<Fragment>, &LightBits)| {
            let fragment = fragment.as_ref()?;
            let blocked = match self.metric {
                Metric::Outline => 0,
                Metric::Color if keeps_shadows => blocked,
                Metric::Color => frame.blocked_lights(fragment, &inputs),
            };
            Some(frame.color(fragment, blocked))
        };
        self.samples.residuals(fragments.iter().zip(&self.blocked).map(color), self.metric)
    }
}
