//! Runs the steps of a diagnosis, from the submitted picture to the verdict and its remarks.

use std::collections::HashMap;

use super::conclusion::{Conclusion, conclude};
use super::diagnosis::{Diagnosis, Explanation, Verdict};
use super::difference::{Difference, marked, picture_of};
use super::faults::Stage;
use super::file_faults::{add_unclamped_values, unsearchable_fault};
use super::given::{Located, Reference, Submission, largest_difference, levels_of, locate};
use super::hidden::hidden_mistakes;
use super::remarks::{harmless_remarks, limit_remark, what_is_right};
use super::search::{Hypothesis, HypothesisTester, Trial, WorkBudget, draw_with_renderer, search};
use super::simulation::{Program, SamplePoints, SceneMeshes, SimulatedFrame};
use super::statistics::Tally;
use super::values::values_of;
use crate::error::{Error, Result, Warning};
use crate::figure::{Figure, Renderer};
use crate::format::KeyError;
use crate::picture::Picture;
use crate::scene::{Mistake, PreparedScene, Scene};

/// Pictures are compared at no more than this many pixels.
const MAX_SIMULATED_PIXELS: u32 = 800 * 600;
/// The same for a scene in which the real renderer has to draw every mistake.
const MAX_RENDERED_PIXELS: u32 = 400 * 300;
/// The longer side of the [`Reference`].
const REFERENCE_SIDE: u32 = 160;
/// The simulation must agree with the real renderer on this fraction of what is drawn.
const AGREEMENT_SHARE: f32 = 0.97;
/// The two agree on a pixel if they are within this many levels.
const AGREEMENT_LEVELS: f32 = 3.0;

/// With more triangles than this, the search's budget may end before the likely changes have been tried.
const MANY_TRIANGLES: usize = 5000;

/// Diagnoses pictures of one scene.
pub struct Diagnoser<'a> {
    renderer: &'a mut Renderer,
    scene: Scene,
    meshes: SceneMeshes,
    /// A small copy of the right picture, and whether the simulation draws the same. They are made for the first
    /// picture.
    reference: Option<(Reference, bool)>,
    /// For each size of picture, the mistakes that would not show.
    hidden: HashMap<[u32; 2], Vec<Mistake>>,
    pub warnings: Vec<Warning>,
    /// Receives the fraction of a diagnosis that is done, and returns whether to go on.
    pub progress: Box<dyn Fn(f32) -> bool + 'a>,
}

impl<'a> Diagnoser<'a> {
    /// The correct picture is that of `scene` without its `lighting.mistake` and its overlays.
    pub fn new(renderer: &'a mut Renderer, scene: &Scene) -> Result<Self> {
        renderer.assets.forget_changed();
        let mut correct = scene.clone();
        correct.lighting.mistake = None;
        let figure = Figure::new(&correct, &mut renderer.assets)?;
        let [view] = &figure.views[..] else {
            return Err(scene.locate(KeyError::new(
                "compare",
                "a picture is diagnosed against one view, and this scene has several",
            )));
        };
        Ok(Self {
            renderer,
            scene: view.prepared.scene.clone(),
            meshes: SceneMeshes::new(&view.prepared),
            reference: None,
            hidden: HashMap::new(),
            warnings: figure.warnings(),
            progress: Box::new(|_| true),
        })
    }

    /// The right program for a picture of this size.
    fn right_program(&mut self, size: [u32; 2]) -> Result<Program> {
        let mut scene = self.scene.clone();
        scene.image.size = size;
        Ok(Program::right(&PreparedScene::new(&scene, &mut self.renderer.assets)?))
    }

    async fn draw_reference(&mut self) -> Result<(Reference, bool)> {
        let [width, height] = self.scene.image.size;
        let size =
            [width, height].map(|side| (u64::from(side * REFERENCE_SIDE) / u64::from(width.max(height))).max(1) as u32);
        let program = self.right_program(size)?;
        let picture = draw_with_renderer(self.renderer, &program, Vec::new(), false).await?;
        let picture = picture.ok_or_else(|| Error::input("the scene changed while it was being drawn"))?;

        let simulates_colors = self.meshes.can_be_shaded(&self.scene.lighting)
            && simulation_agrees(&SimulatedFrame::new(&self.meshes, &program), &picture);
        Ok((Reference { picture, background: program.background() }, simulates_colors))
    }

    pub async fn diagnose(&mut self, submission: &Submission) -> Result<Diagnosis> {
        let (reference, simulates_colors) = match self.reference.take() {
            Some(known) => known,
            None => self.draw_reference().await?,
        };
        let diagnosis = self.diagnose_with(submission, &reference, simulates_colors).await;
        self.reference = Some((reference, simulates_colors));
        diagnosis
    }

    async fn diagnose_with(
        &mut self,
        submission: &Submission,
        reference: &Reference,
        simulates_colors: bool,
    ) -> Result<Diagnosis> {
        let scene_size = self.scene.image.size;
        let max_pixels = if simulates_colors { MAX_SIMULATED_PIXELS } else { MAX_RENDERED_PIXELS };
        let Located { given, viewport, remarks: found_remarks } = locate(submission, reference, scene_size, max_pixels);
        let right_program = self.right_program(given.size())?;
        let budget = WorkBudget::new(&self.progress);
        let tester = &mut HypothesisTester {
            renderer: self.renderer,
            meshes: &self.meshes,
            right: &right_program,
            given: &given,
            simulates_colors,
            budget: &budget,
        };

        let (right, mut conclusion) = match unsearchable_fault(submission, &given, reference) {
            Some(fault) => {
                let right = tester.test(Hypothesis::default()).await?;
                let explanations = Vec::from_iter((!right.check.fits).then(|| Explanation::certain(fault)));
                (right.clone(), Conclusion { explanations, trials: vec![right], stage: None, remarks: Vec::new() })
            }
            None => {
                let outcome = search(tester, viewport.size(), scene_size).await?;
                (outcome.right.clone(), conclude(&outcome, tester))
            }
        };
        let shown = conclusion.trials[0].clone();
        add_unclamped_values(&mut conclusion, submission.unclamped_values);
        let Conclusion { explanations, trials, stage, mut remarks } = conclusion;
        let verdict = match (explanations.is_empty(), shown.check.fits) {
            (false, _) => Verdict::Mistaken,
            (true, true) => Verdict::Correct,
            (true, false) => Verdict::Unknown,
        };
        let stage = explanations.first().map(|best| best.faults[0].stage).or(stage);
        let values = if verdict == Verdict::Mistaken { values_of(&trials, &right_program.scene) } else { Vec::new() };
        if verdict == Verdict::Correct && !self.hidden.contains_key(&given.size()) {
            self.hidden.insert(given.size(), hidden_mistakes(tester).await?);
        }

        let difference = Difference::of(&right, &given, viewport).filter(|_| verdict != Verdict::Correct);
        if !shown.check.fits && shown.hypothesis.faults().is_empty() {
            remarks.extend(difference.as_ref().map(Difference::sentence));
        }
        if !shown.check.fits
            && (!simulates_colors || (budget.is_spent() && self.meshes.triangle_count() > MANY_TRIANGLES))
        {
            remarks.push(limit_remark(simulates_colors).to_owned());
        }
        remarks.extend(found_remarks);
        remarks.extend(harmless_remarks(&shown, &given, viewport.size(), scene_size, reference.background));
        let colors = |trial: &Trial| picture_of(given.size(), trial.predicted.iter().map(|pixel| pixel.color));
        Ok(Diagnosis {
            verdict,
            stage,
            right: what_is_right(&right, &explanations, &self.meshes).filter(|_| verdict != Verdict::Correct),
            explanations,
            values,
            hidden: self.hidden.get(&given.size()).filter(|_| verdict == Verdict::Correct).cloned().unwrap_or_default(),
            outline_differs: verdict != Verdict::Correct
                && right.check.outline.differs()
                && stage != Some(Stage::Shading),
            difference,
            remarks,
            expected: colors(&right),
            explained: if shown.check.fits { colors(&shown) } else { marked(&shown, &given) },
            is_marked: !shown.check.fits,
            given: given.picture.clone(),
        })
    }
}

/// Whether the simulation draws what the real renderer has drawn.
fn simulation_agrees(frame: &SimulatedFrame, rendered: &Picture) -> bool {
    let mut agreeing = Tally::default();
    for (simulated, &rgba) in frame.colors(&SamplePoints::all(rendered.size())).into_iter().zip(rendered.pixels()) {
        if simulated.is_some() || rgba[3] > 0 {
            agreeing.add(simulated.is_some_and(|color| largest_difference(color, levels_of(rgba)) <= AGREEMENT_LEVELS));
        }
    }
    agreeing.total == 0 || agreeing.share() >= AGREEMENT_SHARE
}
