//! Draws a whole picture of a hypothesis, and checks it against the given one.

use std::rc::Rc;

use glam::Vec3;

use super::budget::WorkBudget;
use super::hypothesis::Hypothesis;
use super::real_renderer::{BackgroundBlender, draw_with_renderer};
use crate::error::Result;
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::teach::diagnose::compare::{Check, ColorBounds, ItemCounts, PredictedPixel, SurfaceId};
use crate::teach::diagnose::given::GivenPicture;
use crate::teach::diagnose::simulation::{
    Fragment, LightBits, MeshItem, Program, SamplePoints, SceneMeshes, ShadowInputs, SimulatedFrame,
};

/// A hypothesis that has been drawn and checked.
pub struct Trial {
    pub hypothesis: Hypothesis,
    pub program: Program,
    pub predicted: Vec<PredictedPixel>,
    pub check: Check,
}

impl Trial {
    /// Each item that the prediction shows, with the numbers of its pixels.
    pub fn drawn_items<'a>(&'a self, meshes: &'a SceneMeshes) -> impl Iterator<Item = (&'a MeshItem, &'a ItemCounts)> {
        meshes.items.iter().zip(&self.check.outline.items).filter(|(_, counts)| counts.drawn > 0)
    }
}

pub struct HypothesisTester<'a> {
    pub renderer: &'a mut Renderer,
    pub meshes: &'a SceneMeshes,
    pub right: &'a Program,
    pub given: &'a GivenPicture,
    /// Whether the simulation's colours can be trusted for this scene. Its outlines always can.
    pub simulates_colors: bool,
    pub budget: &'a WorkBudget<'a>,
}

impl HypothesisTester<'_> {
    /// Whether the simulation is what draws this hypothesis.
    pub fn is_simulated(&self, hypothesis: &Hypothesis) -> bool {
        self.simulates_colors && hypothesis.can_be_simulated()
    }

    pub async fn test(&mut self, hypothesis: Hypothesis) -> Result<Rc<Trial>> {
        self.budget.report_progress().await?;
        let program = hypothesis.program(self.right);
        let rendered = if self.is_simulated(&hypothesis) { None } else { self.render(&hypothesis).await? };
        let predicted = self.predict(&program, rendered.as_ref());
        let check = Check::new(self.given, &predicted);
        Ok(Rc::new(Trial { hypothesis, program, predicted, check }))
    }

    /// Each pixel's colour as the real renderer draws it, or `None` where it draws nothing. The whole is `None` if it
    /// cannot draw this hypothesis.
    pub async fn rendered_colors(&mut self, hypothesis: &Hypothesis) -> Result<Option<Vec<Option<Vec3>>>> {
        let Some(picture) = self.render(hypothesis).await? else { return Ok(None) };
        let blender = BackgroundBlender::new(self.given, self.right);
        let color = |(pixel, &rgba): (usize, &[u8; 4])| (rgba[3] > 0).then(|| blender.blend(pixel, rgba).0);
        Ok(Some(picture.pixels().iter().enumerate().map(color).collect()))
    }

    async fn render(&mut self, hypothesis: &Hypothesis) -> Result<Option<Picture>> {
        let Some(mistakes) = hypothesis.renderer_mistakes() else { return Ok(None) };
        let program = hypothesis.program(self.right);
        // Where the renderer has to try every mistake, one shader with switches is quicker than a shader for each.
        draw_with_renderer(self.renderer, &program, mistakes, !self.simulates_colors).await
    }

    /// The simulation finds each pixel's surface and shadows. It lights the pixel only if no picture was `rendered`.
    fn predict(&self, program: &Program, rendered: Option<&Picture>) -> Vec<PredictedPixel> {
        let frame = SimulatedFrame::new(self.meshes, program);
        let shadows = frame.shadow_inputs();
        let fragments = frame.visible_fragments(&SamplePoints::all(self.given.size()));
        // About half of a picture is background.
        self.budget.spend(self.meshes.triangle_count(), fragments.len() / 2, frame.light_count());
        let blender = BackgroundBlender::new(self.given, self.right);
        let mut predicted = Vec::with_capacity(fragments.len());
        for (pixel, fragment) in fragments.into_iter().enumerate() {
            let blocked = fragment.map_or(0, |at| frame.blocked_lights(&at, &shadows));
            let rgba = rendered.map(|picture| picture.pixels()[pixel]);
            let fragment = fragment.filter(|_| rgba.is_none_or(|[.., alpha]| alpha > 0));
            let (color, allowed) = match (rgba, &fragment) {
                (None, Some(fragment)) => simulated_color(&frame, fragment, blocked, &shadows),
                _ => blender.blend(pixel, rgba.unwrap_or_default()),
            };
            let surface = fragment.map(|at| SurfaceId { item: at.item as u32, triangle: at.triangle as u32 });
            predicted.push(PredictedPixel { color, allowed, surface, blocked: blocked as u32 });
        }
        predicted
    }
}

/// A fragment's colour, and the range from that with all of its grazing lights to that with none of them.
fn simulated_color(
    frame: &SimulatedFrame,
    fragment: &Fragment,
    blocked: LightBits,
    shadows: &ShadowInputs,
) -> (Vec3, ColorBounds) {
    let color = frame.color(fragment, blocked);
    let grazing = frame.grazing_lights(fragment, shadows);
    let mut allowed = ColorBounds::of(color);
    for other in [blocked & !grazing, blocked | grazing] {
        if other != blocked {
            allowed = allowed.including(frame.color(fragment, other));
        }
    }
    (color, allowed)
}
