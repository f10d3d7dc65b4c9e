//! Sets free one quantity of the lighting equation: a highlight, a light's strength or the diffuse factor.

use std::collections::HashMap;

use glam::Vec3;

use super::evidence::{DrawnSample, Evidence, MAX_LIGHTS, Symptom};
use crate::scene::{LightKind, Scene, Term};
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::given::largest_difference;
use crate::teach::diagnose::simulation::{Program, SimulatedFrame};
use crate::teach::diagnose::statistics::{Tally, median_color, share};
use crate::teach::diagnose::wording::light_name;

/// The factors that a freed quantity is tried at. Colours between them count too.
const FACTORS: [f32; 10] = [0.0, 0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.5, 5.0, 40.0];
/// A spot's factor is at most 1, so it is tried only as far as this.
const INDEX_OF_ONE: usize = 5;

/// The fraction of the pixels that are off which show the colour of `rest` plus some multiple of that of `part`.
fn explained_by(evidence: &Evidence, rest: &Program, part: &Program, factors: &[f32]) -> f32 {
    let (rest, part) = (SimulatedFrame::new(evidence.meshes, rest), SimulatedFrame::new(evidence.meshes, part));
    share(&evidence.off, |sample| {
        let [fixed, free] = [&rest, &part].map(|frame| frame.radiance(&sample.fragment, sample.blocked));
        evidence.shows_along(sample, factors.iter().map(|&factor| rest.levels(fixed + factor * free)))
    })
}

/// Switches off the terms of the lights for which `is_dark` holds. The lights stay, so that each keeps its index.
fn darken(scene: &mut Scene, terms: &[Term], is_dark: impl Fn(usize) -> bool) {
    for (_, light) in scene.lights.iter_mut().enumerate().filter(|(index, _)| is_dark(*index)) {
        light.diffuse.0 *= f64::from(!terms.contains(&Term::Diffuse));
        light.specular.0 *= f64::from(!terms.contains(&Term::Specular));
    }
}

/// Splits the program in two: one that draws all but these terms of one light, or of all lights, and one that draws
/// only those. `free` edits the second, to replace the unknown factor by 1.
fn split(
    evidence: &Evidence,
    terms: &[Term],
    light: Option<usize>,
    free: impl FnOnce(&mut Program),
) -> (Program, Program) {
    let is_chosen = |index: usize| light.is_none_or(|light| light == index);
    let rest = evidence.program_with(|program| darken(&mut program.scene, terms, is_chosen));
    let part = evidence.program_with(|program| {
        darken(&mut program.scene, &[Term::Diffuse, Term::Specular], |index| !is_chosen(index));
        program.scene.lighting.terms.retain(|term| terms.contains(term));
        free(program);
    });
    (rest, part)
}

fn lights(evidence: &Evidence) -> Vec<usize> {
    let lights = &evidence.trial.program.scene.lights;
    (0..lights.len()).filter(|&index| lights[index].enabled).take(MAX_LIGHTS).collect()
}

/// Each light alone if there are several, and then `None` for all of them together.
fn each_then_all(lights: &[usize]) -> impl Iterator<Item = Option<usize>> {
    lights.iter().copied().map(Some).filter(|_| lights.len() > 1).chain([None])
}

/// The detail of a fault that concerns one light. Empty if it concerns all.
fn whose(scene: &Scene, light: Option<usize>) -> String {
    light.map_or(String::new(), |light| format!("only that of {}", light_name(scene, light)))
}

/// The tests of one term or one light, those with the fewest unknowns first.
pub fn one_quantity(evidence: &Evidence) -> Vec<Symptom> {
    let scene = &evidence.trial.program.scene;
    let lights = lights(evidence);
    let mut symptoms = Vec::new();

    for light in each_then_all(&lights) {
        let (rest, part) = split(evidence, &[Term::Specular], light, |program| {
            program.shading.highlight = |_, _| 1.0;
            program.shading.faces_light = |_| true;
        });
        symptoms.push(Symptom::new(
            Finding::HighlightWrong,
            whose(scene, light),
            explained_by(evidence, &rest, &part, &FACTORS),
        ));
    }
    // The other tests tell little on a plane alone, which has one normal and often no highlight.
    if share(&evidence.off, |sample| !sample.fragment.is_plane) < 0.05 {
        return symptoms;
    }
    let both = [Term::Diffuse, Term::Specular];
    for &light in lights.iter().filter(|&&light| scene.lights[light].kind == LightKind::Spot) {
        let (rest, part) = split(evidence, &both, Some(light), |program| program.shading.spot = |_, _| 1.0);
        let detail = format!("the light of {} is spread differently", light_name(scene, light));
        symptoms.push(Symptom::new(
            Finding::SpotWrong,
            detail,
            explained_by(evidence, &rest, &part, &FACTORS[..=INDEX_OF_ONE]),
        ));
    }
    for light in each_then_all(&lights) {
        let (rest, part) = split(evidence, &both, light, |_| {});
        symptoms.push(Symptom::new(
            Finding::AttenuationWrong,
            whose(scene, light),
            explained_by(evidence, &rest, &part, &FACTORS[1..]),
        ));
    }
    for light in each_then_all(&lights) {
        let (rest, part) = split(evidence, &[Term::Diffuse], light, |program| program.shading.lambert = |_| 1.0);
        symptoms.push(Symptom::new(
            Finding::DiffuseWrong,
            whose(scene, light),
            explained_by(evidence, &rest, &part, &FACTORS),
        ));
    }
    symptoms
}

/// Whether each object has one colour, although it should be shaded.
pub fn unlit(evidence: &Evidence) -> Option<Symptom> {
    let on_objects = || evidence.all.iter().filter(|sample| !sample.fragment.is_plane);
    let plain_share = |color: &dyn Fn(&DrawnSample) -> Vec3| {
        let mut by_item: HashMap<usize, Vec<Vec3>> = HashMap::new();
        for sample in on_objects() {
            by_item.entry(sample.fragment.item).or_default().push(color(sample));
        }
        let medians: HashMap<usize, Vec3> =
            by_item.into_iter().filter_map(|(item, colors)| Some((item, median_color(colors)?))).collect();
        share(on_objects(), |sample| largest_difference(color(sample), medians[&sample.fragment.item]) < 4.0)
    };
    let is_plain = plain_share(&|sample| evidence.given.colors[sample.pixel]) > 0.93;
    let should_be_plain = plain_share(&|sample| evidence.trial.predicted[sample.pixel].color) > 0.6;
    (is_plain && !should_be_plain).then(|| Symptom::new(Finding::NotLit, "each object has one colour", 1.0))
}

/// Whether a plane is wrong at just some angles from a spot's axis, and all the way round there.
pub fn wrong_cone_edge(evidence: &Evidence) -> Option<Symptom> {
    let explained = |light: usize| {
        // A ring holds the samples at one whole number of degrees from the axis, and counts those that are off.
        let mut rings = [Tally::default(); 181];
        for sample in evidence.all.iter().filter(|sample| sample.fragment.is_plane && sample.sees(light) > 0.0) {
            let degrees = evidence.frame.angle_in_cone(&sample.fragment, light)?;
            rings[(degrees as usize).min(180)].add(evidence.is_off(sample));
        }
        let off: u32 = rings.iter().map(|ring| ring.hits).sum();
        let all: u32 = rings.iter().map(|ring| ring.total).sum();
        let off_in_wrong_rings: u32 = rings.iter().filter(|ring| ring.share() > 0.7).map(|ring| ring.hits).sum();
        let in_right_rings: u32 = rings.iter().filter(|ring| ring.share() < 0.1).map(|ring| ring.total).sum();
        (in_right_rings as f32 > 0.15 * all as f32).then(|| off_in_wrong_rings as f32 / off.max(1) as f32)
    };
    let lights = 0..evidence.frame.light_count().min(MAX_LIGHTS);
    let best = lights.filter_map(explained).fold(0.0, f32::max);
    (best > 0.85 && evidence.share_on_planes() > 0.5)
        .then(|| Symptom::new(Finding::SpotWrong, "its light falls off differently from its axis", best))
}

/// Whether each pixel is its ambient term and emission, plus some amount of each light's diffuse and specular colour.
pub fn wrong_direct_light(evidence: &Evidence) -> Option<Symptom> {
    let lights = lights(evidence);
    let in_full = |term: Term, light: usize| {
        let free = |program: &mut Program| {
            program.shading.lambert = |_| 1.0;
            program.shading.highlight = |_, _| 1.0;
            program.shading.faces_light = |_| true;
            program.shading.spot = |_, _| 1.0;
        };
        split(evidence, &[term], Some(light), free).1
    };
    let explained = |only: Option<usize>| {
        let (rest, _) = split(evidence, &[Term::Diffuse, Term::Specular], only, |_| {});
        let chosen = lights.iter().filter(|&&light| only.is_none_or(|only| only == light));
        let parts: Vec<_> =
            chosen.flat_map(|&light| [Term::Diffuse, Term::Specular].map(|term| in_full(term, light))).collect();
        let parts: Vec<_> = parts.iter().map(|program| SimulatedFrame::new(evidence.meshes, program)).collect();
        let rest = SimulatedFrame::new(evidence.meshes, &rest);
        share(&evidence.off, |sample| {
            let colors: Vec<Vec3> = parts.iter().map(|frame| frame.radiance(&sample.fragment, 0)).collect();
            let given = evidence.given.colors[sample.pixel].as_dvec3() / 255.0;
            let wanted = evidence.trial.program.scene.image.encoding.decode(given).as_vec3();
            evidence.shows(
                sample,
                rest.levels(nearest_sum(wanted, rest.radiance(&sample.fragment, sample.blocked), &colors)),
            )
        })
    };

    let (light, share) =
        each_then_all(&lights).map(|light| (light, explained(light))).find(|&(_, share)| share > 0.95)?;

    Some(Symptom::new(Finding::DirectLightWrong, whose(&evidence.trial.program.scene, light), share))
}

/// `fixed` plus the amounts of `parts` that come nearest to `wanted`: non-negative least squares, by coordinate
/// descent.
fn nearest_sum(wanted: Vec3, fixed: Vec3, parts: &[Vec3]) -> Vec3 {
    const SWEEPS: usize = 60;
    let (mut sum, mut amounts) = (fixed, vec![0.0f32; parts.len()]);
    for _ in 0..SWEEPS {
        for (part, amount) in parts.iter().zip(&mut amounts) {
            let step = ((wanted - sum.min(Vec3::ONE)).dot(*part) / part.length_squared().max(1e-9)).max(-*amount);
            *amount += step;
            sum += step * part;
        }
    }
    sum
}
