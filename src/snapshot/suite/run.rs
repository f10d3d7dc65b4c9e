//! Tests one scene of a suite. Whatever goes wrong stays in that scene's result.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::super::baseline::{Check, Found, Update};
use super::super::compare::Thresholds;
use super::{Case, Selection, Suite};
use crate::error::{Error, Result, Warning};
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::scene::{Node, Scene};

/// Says in words why a picture is not the one that a scene gives.
type Explain = fn(&mut Renderer, &Scene, &Picture) -> Result<String>;

/// What all the scenes of a run share.
pub struct Run<'a> {
    pub renderer: &'a mut Renderer,
    /// For scenes that set none of their own.
    pub thresholds: Thresholds,
    pub update: Update,
    pub explain: Option<Explain>,
}

/// How a scene fared, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Failed,
    Missing,
    /// The scene or its baseline cannot be read, drawn or written.
    Broken,
    Updated,
    Created,
    Passed,
}

/// All that is known of one scene after its test. It holds pictures, so it is reported and then dropped.
pub struct Tested {
    pub case: Case,
    pub check: Result<Check>,
    pub seconds: f64,
    /// What else a reader of the result should know.
    pub notes: Vec<String>,
    /// The moment that was drawn, if the scene is animated.
    pub time: Option<f64>,
    pub explanation: Option<String>,
    pub warnings: Vec<Warning>,
}

impl Run<'_> {
    pub fn test(&mut self, suite: &Suite, case: &Case) -> Tested {
        let started = Instant::now();
        let (mut notes, mut time, mut explanation, mut warnings) = (Vec::new(), None, None, Vec::new());
        let check = suite.textures.baseline_for(&case.file).and_then(|baseline| {
            let scene = Scene::load(&case.file)?;
            time = scene.is_animated().then_some(scene.animation.time);
            let picture = self.renderer.render(&scene)?;
            warnings.extend_from_slice(self.renderer.warnings());
            let thresholds = self.thresholds.overridden_by(&scene.test);
            let mut check = Check::run(&baseline, picture, thresholds, self.update)?;
            warnings.append(&mut check.warnings);
            if let Found::Picture(old, comparison) = &check.found
                && !comparison.passes()
            {
                notes.extend(own_thresholds(&scene).filter(|_| comparison.same_size()));
                if let Some(explain) = self.explain {
                    explanation = explain(self.renderer, &scene, old).map_err(|error| warnings.push(error)).ok();
                }
            }
            Ok(check)
        });
        let check = check.map_err(|error| error.in_file(&case.file));
        Tested {
            case: case.clone(),
            check,
            seconds: started.elapsed().as_secs_f64(),
            notes,
            time,
            explanation,
            warnings,
        }
    }
}

/// Says why a flag had no effect on this scene.
fn own_thresholds(scene: &Scene) -> Option<String> {
    let Some(Node::Table(own)) = scene.get("test") else { return None };
    let own: Vec<String> = own.iter().map(|(key, value)| format!("{key} = {}", value.to_value())).collect();
    (!own.is_empty()).then(|| format!("the scene's [test] table wins over the flags: {}", own.join(", ")))
}

impl Tested {
    pub fn status(&self) -> Status {
        let Ok(check) = &self.check else { return Status::Broken };
        match (&check.found, check.written) {
            (Found::Nothing, true) => Status::Created,
            (_, true) => Status::Updated,
            (Found::Nothing, false) => Status::Missing,
            (Found::Unreadable(_), false) => Status::Broken,
            (Found::Picture(..), false) if check.matched() => Status::Passed,
            (Found::Picture(..), false) => Status::Failed,
        }
    }

    /// What is wrong, if the scene is [`Status::Broken`].
    pub fn error(&self) -> Option<&Error> {
        match &self.check {
            Err(error) | Ok(Check { found: Found::Unreadable(error), written: false, .. }) => Some(error),
            Ok(_) => None,
        }
    }

    /// The result in one line. An error, such as a shader's, may take more.
    pub fn headline(&self) -> String {
        let line = self.check.as_ref().map_or_else(ToString::to_string, Check::headline);
        match self.time {
            Some(time) => format!("{line} (drawn at {time} s)"),
            None => line,
        }
    }

    /// The lines below the headline.
    pub fn details(&self) -> Vec<String> {
        let mut lines = self.check.as_ref().map(Check::details).unwrap_or_default();
        lines.extend_from_slice(&self.notes);
        if let Some(explanation) = &self.explanation {
            lines.push("diagnosis:".into());
            lines.extend(explanation.lines().map(|line| format!("  {line}")));
        }
        lines
    }
}

/// Writes the baseline of a saved scene, as `shadelab test --update` would, and returns its path.
pub fn save_baseline(renderer: &mut Renderer, scene_file: &Path) -> Result<PathBuf> {
    let suite = Suite::find(scene_file, &Selection::default())?;
    let mut run = Run { renderer, thresholds: Thresholds::DEFAULT, update: Update::All, explain: None };
    Ok(run.test(&suite, &suite.cases[0]).check?.baseline)
}
