//! What can be said of a picture that no change of the program gives.
//!
//! Each test sets one quantity *free*: it treats it as an unknown that may have another value at every pixel. That may
//! be which surface shows, which lights are blocked or how strong the highlight is. If some values explain nearly all
//! pixels that are off, the fault lies in that quantity, whatever its cause. No test knows any particular bug.

mod evidence;
mod geometry;
mod normals;
mod output;
mod shading;
mod shadow_maps;
mod shadows;
mod visibility;

use evidence::Evidence;
pub use evidence::Symptom;
pub use geometry::is_empty;

use super::faults::Stage;
use super::given::GivenPicture;
use super::search::Trial;
use super::simulation::SceneMeshes;
use super::wording::percent;

/// A test must explain this fraction of the pixels that are off.
const MIN_SHARE: f32 = 0.9;
/// Tests that come within this much of the best one are tied, and the one with the fewest unknowns wins.
const TIE: f32 = 0.02;

/// A test that explains this fraction is not named, but forbids a vaguer name in another stage.
const RIVAL_SHARE: f32 = 0.7;
/// One that explains this fraction gives the stage.
const STAGE_SHARE: f32 = 0.85;

pub enum Symptoms {
    Named(Symptom),
    /// What is known, as a sentence, and the stage that it points to.
    Unnamed {
        remark: Option<String>,
        stage: Option<Stage>,
    },
}

impl Symptoms {
    const NONE: Self = Self::Unnamed { remark: None, stage: None };
}

/// `simulates_colors` is false for a scene whose shading the simulation lacks. Only outlines are then judged.
pub fn examine(trial: &Trial, given: &GivenPicture, meshes: &SceneMeshes, simulates_colors: bool) -> Symptoms {
    let evidence = Evidence::gather(trial, given, meshes);
    let outline = &trial.check.outline;
    // Where the background is black or white, a surface can vanish in it by its colour alone.
    let outline_differs = outline.has_extra() || (outline.has_missing() && !given.background.is_black_or_white());

    let has_colors = simulates_colors && trial.hypothesis.can_be_simulated() && !outline.has_extra();

    if let Some(symptom) = visibility::not_filled(&evidence) {
        return Symptoms::Named(symptom);
    }
    let mut found = if has_colors { narrow_tests(&evidence, outline_differs) } else { Vec::new() };
    let best = found.iter().map(|symptom| symptom.share).fold(MIN_SHARE, f32::max);
    if let Some(index) = found.iter().position(|symptom| symptom.share >= (best - TIE).max(MIN_SHARE)) {
        return Symptoms::Named(found.swap_remove(index));
    }
    if has_colors && visibility::is_see_through(&evidence) {
        let sentence =
            "What lies behind the objects shows through them. Check the alpha that you write, and switch blending off.";
        return Symptoms::Unnamed { remark: Some(sentence.to_owned()), stage: None };
    }
    if outline_differs || (outline.has_displaced_item() && geometry::has_item_in_place(trial)) {
        return shadows::past_edge(&evidence)
            .or_else(|| geometry::misplacement(&evidence))
            .map_or(Symptoms::NONE, Symptoms::Named);
    }
    if !has_colors {
        return Symptoms::NONE;
    }
    let rival =
        found.into_iter().filter(|symptom| symptom.share >= RIVAL_SHARE).max_by(|a, b| a.share.total_cmp(&b.share));
    let is_unrivalled = |symptom: &Symptom| rival.as_ref().is_none_or(|rival| rival.fault.stage == symptom.fault.stage);
    match WIDE_TESTS.iter().find_map(|test| test(&evidence).filter(is_unrivalled)) {
        Some(symptom) => Symptoms::Named(symptom),
        None => {
            let sentence =
                |rival: Symptom| format!("Of the wrong pixels, {} look like {}.", percent(rival.share), rival.fault);
            let stage = rival.as_ref().filter(|rival| rival.share >= STAGE_SHARE).map(|rival| rival.fault.stage);
            Symptoms::Unnamed { remark: rival.map(sentence), stage }
        }
    }
}

/// The tests with few unknowns, the fewest first. They compete by the share that each explains.
fn narrow_tests(evidence: &Evidence, outline_differs: bool) -> Vec<Symptom> {
    let mut found = Vec::from_iter(visibility::cracks(evidence));
    if !outline_differs {
        found.extend(output::tone_curve(evidence));
        found.extend(normals::flipped_normals(evidence));
        found.extend(shadow_maps::added_shadows(evidence));
        found.extend(shadows::wrong_shadows(evidence));
    }
    found.extend(visibility::other_surfaces(evidence));
    if !outline_differs {
        found.extend(visibility::swapped_weights(evidence));
        found.extend(shading::one_quantity(evidence));
    }
    found
}

/// The tests with many unknowns, for a picture with the right outline. The first that holds is taken.
const WIDE_TESTS: [fn(&Evidence) -> Option<Symptom>; 6] = [
    shading::unlit,
    shading::wrong_cone_edge,
    shadows::wrong_darkness,
    |evidence| geometry::other_triangles(evidence).filter(|_| shading::wrong_direct_light(evidence).is_some()),
    normals::wrong_normals,
    shading::wrong_direct_light,
];
