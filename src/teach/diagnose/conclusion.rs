//! Decides what to name. A wrong name costs a student more than none, so a fault is named only on one of these proofs:
//!
//! - with it, and perhaps with others, the program draws the given picture;
//! - with it, the program draws the given outline, which it did not before;
//! - it makes nearly all of the wrong pixels right, or all of those on the objects;
//! - it is a symptom, which claims no more than was measured.

use std::rc::Rc;

use super::diagnosis::Explanation;
use super::faults::{Fault, FaultKind, Stage};
use super::search::{HypothesisTester, SearchOutcome, Trial};
use super::symptoms::{Symptom, Symptoms, examine};
use super::wording::{listed, percent};

/// A change that leaves some pixels wrong is named only if it makes this fraction of the wrong pixels right.
const MIN_SHARE: f32 = 0.88;
/// The same for a change of shading, which has many look-alikes.
const MIN_SHADING_SHARE: f32 = 0.98;
/// It must also leave less than this fraction of what it draws wrong.
const MAX_SHARE_LEFT: f32 = 0.3;
/// A change that is not named is still mentioned if it makes this fraction right.
const MIN_SHARE_TO_MENTION: f32 = 0.7;
/// A change makes the objects right if it takes the wrong fraction of their pixels from above the first of these to
/// below the second.
const WRONG_OBJECTS_SHARE: f32 = 0.15;
const RIGHT_OBJECTS_SHARE: f32 = 0.005;
/// Beside a named fault, a symptom counts only if it covers more than this fraction of what is drawn.
const MIN_SEPARATE_SHARE: f32 = 0.02;

pub struct Conclusion {
    pub explanations: Vec<Explanation>,
    /// The trials behind the explanations, or else the one that is certain. There is at least one.
    pub trials: Vec<Rc<Trial>>,
    /// The stage of a fault that has no name.
    pub stage: Option<Stage>,
    pub remarks: Vec<String>,
}

pub fn conclude(outcome: &SearchOutcome, tester: &HypothesisTester) -> Conclusion {
    let explain = |trial: &Trial, symptom: Option<Symptom>| explanation(trial, symptom, &outcome.right);
    if !outcome.fits.is_empty() {
        let explanations = outcome.fits.iter().filter_map(|fit| explain(fit, None)).collect();
        return Conclusion { explanations, trials: outcome.fits.clone(), stage: None, remarks: Vec::new() };
    }
    let symptoms_of = |trial: &Trial| examine(trial, tester.given, tester.meshes, tester.simulates_colors);
    let made_right =
        |nearest: &Trial| 1.0 - nearest.check.off_count as f32 / outcome.certain.check.off_count.max(1) as f32;
    let last_stage = |trial: &Trial| trial.hypothesis.changes().last().and_then(|change| change.stage());

    let is_proven = |nearest: &&Rc<Trial>| {
        let needed = if last_stage(nearest) == Some(Stage::Shading) { MIN_SHADING_SHARE } else { MIN_SHARE };
        // Drawing nothing makes most of a sparse picture right, and explains none of it.
        (made_right(nearest) >= needed && nearest.check.off_share() < MAX_SHARE_LEFT)
            || makes_objects_right(nearest, &outcome.certain, tester)
    };
    let mut trial = outcome.nearest.as_ref().filter(is_proven).unwrap_or(&outcome.certain);
    let mut symptoms = symptoms_of(trial);
    // One fault may hide the symptom of another in a different stage.
    if let (Symptoms::Unnamed { .. }, Some(nearest)) = (&symptoms, &outcome.nearest)
        && !Rc::ptr_eq(trial, nearest)
        && let Symptoms::Named(symptom) = symptoms_of(nearest)
        && symptom.fault.stage != Stage::Geometry
        && Some(symptom.fault.stage) != last_stage(nearest)
    {
        trial = nearest;
        symptoms = Symptoms::Named(symptom);
    }

    let faults = trial.hypothesis.faults();
    let (mut symptom, mut stage, mut remarks) = (None, None, Vec::new());
    match symptoms {
        Symptoms::Named(found) if is_separate(&found, &faults, trial, &outcome.right) => {
            let name = found.fault.kind.name();
            let is_finding = matches!(found.fault.kind, FaultKind::Measured(_));
            remarks.extend(
                is_finding.then(|| format!("The picture shows {name}, but not which of its usual causes is yours.")),
            );
            symptom = Some(found);
        }
        Symptoms::Unnamed { remark, stage: found } if faults.is_empty() => {
            stage = found;
            remarks.extend(remark);
        }
        _ => remarks.push(format!(
            "With that, {} of what is drawn still differs. Mend it, and diagnose the new picture.",
            percent(trial.check.off_share())
        )),
    }
    let explanations = Vec::from_iter(explain(trial, symptom));
    if let Some(nearest) = outcome.nearest.as_ref().filter(|_| explanations.is_empty())
        && made_right(nearest) >= MIN_SHARE_TO_MENTION
    {
        let names: Vec<String> = nearest.hypothesis.faults().iter().map(Fault::to_string).collect();
        let share = percent(made_right(nearest));
        remarks
            .push(format!("The nearest is {}. It explains {share}, which is too little to blame it.", listed(&names)));
    }
    Conclusion { explanations, trials: vec![trial.clone()], stage, remarks }
}

/// Whether a change makes the objects right, whatever becomes of the planes. Every student builds the floor in another
/// way, so a mistake may show there in a form that the simulation lacks.
fn makes_objects_right(after: &Trial, before: &Trial, tester: &HypothesisTester) -> bool {
    let off_share_on_objects = |trial: &Trial| {
        let on_objects = || trial.drawn_items(tester.meshes).filter(|(item, _)| !item.is_plane());
        on_objects().map(|(_, counts)| counts.off).sum::<usize>() as f32
            / on_objects().map(|(_, counts)| counts.drawn).sum::<usize>().max(1) as f32
    };
    let is_discrete = after.hypothesis.parts.last().is_some_and(|part| part.fitted.is_none());
    is_discrete
        && !after.check.outline.differs()
        && off_share_on_objects(before) > WRONG_OBJECTS_SHARE
        && off_share_on_objects(after) < RIGHT_OBJECTS_SHARE
}

/// Whether a symptom is a fault of its own. One that is small, or in the same stage as a named fault, is more likely
/// another form of that fault. A wrong matrix also spoils the shading and the shadows that are worked out from it.
fn is_separate(symptom: &Symptom, faults: &[Fault], trial: &Trial, right: &Trial) -> bool {
    let stage = symptom.fault.stage;
    let may_follow_from = |fault: &Fault| {
        fault.stage == stage || (fault.stage.order() <= Stage::Visibility.order() && stage == Stage::Shading)
    };
    let is_large = trial.check.off_count as f32 > MIN_SEPARATE_SHARE * right.check.drawn as f32;
    faults.is_empty() || (!faults.iter().any(may_follow_from) && is_large)
}

/// `None` if there is no fault.
fn explanation(trial: &Trial, symptom: Option<Symptom>, right: &Trial) -> Option<Explanation> {
    let unexplained = 1.0 - symptom.as_ref().map_or(0.0, |symptom| symptom.share);
    let mut faults = trial.hypothesis.faults();
    faults.sort_by_key(|fault| fault.stage.order());
    faults.extend(symptom.map(|symptom| symptom.fault));
    faults.dedup();
    let left = if trial.check.fits { 0.0 } else { unexplained * trial.check.off_count as f32 };
    (!faults.is_empty()).then(|| Explanation {
        faults,
        accounts_for: (1.0 - left / right.check.off_count.max(1) as f32).max(0.0),
        matching: 1.0 - unexplained * trial.check.off_share(),
        is_reproduced: trial.check.fits,
    })
}
