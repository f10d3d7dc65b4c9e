//! Sets free which lights a pixel sees.

use super::evidence::{DrawnSample, Evidence, MAX_LIGHTS, Symptom};
use crate::scene::Mistake;
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::simulation::{LightBits, SamplePoints, SimulatedFrame};
use crate::teach::diagnose::statistics::{evenly_spaced, share};
use crate::teach::diagnose::wording::{light_name, listed};

/// Whether each pixel that is off has its colour with other lights blocked.
pub fn wrong_shadows(evidence: &Evidence) -> Option<Symptom> {
    let (frame, count) = (&evidence.frame, evidence.frame.light_count());
    if count > MAX_LIGHTS {
        return None;
    }
    // For each sample that is off, the fewest lights whose visibility must change to give its colour.
    let mut toggles: Vec<LightBits> = (1..1 << count).collect();
    toggles.sort_by_key(|toggle| toggle.count_ones());
    let toggle_of = |sample: &DrawnSample| {
        let with = |toggle: LightBits| frame.color(&sample.fragment, sample.blocked ^ toggle);
        // A pixel on a speckle's or a soft shadow's edge lies between the two colours.
        let is_on_edge = evidence.given.contrasts[sample.pixel] > 8.0;
        toggles.iter().copied().find(|&toggle| {
            evidence.shows(sample, with(toggle))
                || (is_on_edge && evidence.shows_along(sample, [with(0), with(toggle)]))
        })
    };
    let found: Vec<(&DrawnSample, LightBits)> =
        evidence.off.iter().filter_map(|sample| Some((sample, toggle_of(sample)?))).collect();
    let explained = found.len() as f32 / evidence.off.len().max(1) as f32;
    // The fraction of them that have a shadow which should not be there.
    let added = share(&found, |(sample, toggle)| toggle & !sample.blocked != 0);
    let is_speckled =
        share(&found, |(sample, _)| evidence.is_in_speckles(sample.pixel)) > if added > 0.5 { 0.6 } else { 0.3 };
    let on_planes = share(&found, |(sample, _)| sample.fragment.is_plane);
    let on_rims = share(&found, |(sample, _)| {
        let predicted = &evidence.trial.predicted;
        evidence.given.around(sample.pixel, 3).any(|near| predicted[near].item() != predicted[sample.pixel].item())
    });
    if is_speckled && on_rims < 0.5 && !is_along_shadow_edges(evidence) {
        return Some(match added > 0.5 {
            true => Symptom::new(Finding::ShadowSpeckled, "", explained),
            false => Symptom::new(Mistake::ShadowZFighting, "", explained),
        });
    }
    // On objects alone, a patch that a light does not reach is more often a matter of normals.
    if on_planes < 0.2 {
        return None;
    }

    if evidence.all.iter().all(|sample| sample.blocked == 0) {
        return Some(Symptom::new(Finding::ShadowWrong, "the picture has shadows, and the scene has none", explained));
    }
    let scene = &evidence.trial.program.scene;
    let owners = (0..scene.lights.len())
        .flat_map(|light| std::iter::repeat_n(light, scene.lights[light].point_count() as usize));
    let mut clauses = Vec::new();
    for (point, light) in owners.enumerate() {
        let changed = |was_blocked: bool| {
            share(&found, |(sample, toggle)| toggle >> point & 1 == 1 && (sample.sees(point) == 0.0) == was_blocked)
                > 0.05
        };
        let how = match (changed(true), changed(false)) {
            (true, true) => "is in another place",
            (true, false) => "is too small",
            (false, true) => "is too large",
            (false, false) => continue,
        };
        clauses.push(format!("that of {} {how}", light_name(scene, light)));
    }
    clauses.dedup();
    Some(Symptom::new(Finding::ShadowWrong, listed(&clauses), explained))
}

/// Whether what shows beside the planes is where their shadows would fall if they went on.
pub fn past_edge(evidence: &Evidence) -> Option<Symptom> {
    let trial = evidence.trial;
    let endless = evidence.program_with(|program| {
        for plane in &mut program.scene.planes {
            plane.size *= 100.0;
        }
    });
    let frame = SimulatedFrame::new(evidence.meshes, &endless);
    let shadows = frame.shadow_inputs();
    let points = SamplePoints::of(evidence.given.size(), evenly_spaced(&trial.check.off_pixels(), 600));
    let explained = share(points.pixels.iter().zip(frame.visible_fragments(&points)), |(&pixel, fragment)| {
        trial.predicted[pixel].surface.is_none() && fragment.is_some_and(|at| frame.blocked_lights(&at, &shadows) != 0)
    });
    (explained > 0.9).then(|| Symptom::new(Mistake::ShadowPastEdge, "", explained))
}

/// Whether the planes alone are wrong, and only by being darker than in full light, while much of their light is right.
pub fn wrong_darkness(evidence: &Evidence) -> Option<Symptom> {
    let in_the_open = evidence.all.iter().filter(|sample| sample.fragment.is_plane && sample.blocked == 0);
    let right_in_the_open =
        share(in_the_open.filter(|sample| evidence.is_lit(sample)), |sample| !evidence.is_off(sample));
    let given = |sample: &DrawnSample| evidence.given.colors[sample.pixel];
    let is_in_some_shadow = |sample: &DrawnSample| {
        let in_full_light = evidence.frame.color(&sample.fragment, 0);
        sample.fragment.is_plane && evidence.shows(sample, given(sample).min(in_full_light))
    };
    let in_right_shadows = share(&evidence.off, |sample| sample.blocked != 0);
    if in_right_shadows > 0.92 && right_in_the_open > 0.85 && !is_along_shadow_edges(evidence) {
        let is_darker = |sample: &DrawnSample| evidence.error(sample.pixel).element_sum() < 0.0;
        let detail = match share(&evidence.off, is_darker) {
            0.8.. => "they are too dark",
            ..0.2 => "they are too light",
            _ => "",
        };
        return Some(Symptom::new(Finding::ShadowStrength, detail, in_right_shadows));
    }
    let explained = share(&evidence.off, is_in_some_shadow);
    let detail = if is_along_shadow_edges(evidence) { "their edges are blurred or ragged" } else { "" };
    (explained > 0.92 && right_in_the_open > 0.25).then(|| Symptom::new(Finding::ShadowWrong, detail, explained))
}

/// How far from a shadow's edge a pixel still belongs to it: a fiftieth of the picture's height.
pub fn fringe_width(evidence: &Evidence) -> usize {
    evidence.given.size()[1] as usize / 50
}

/// Whether the pixels that are off are a thin fringe of the right shadows.
pub fn is_along_shadow_edges(evidence: &Evidence) -> bool {
    let predicted = &evidence.trial.predicted;
    let radius = fringe_width(evidence);
    let is_near_edge = |sample: &DrawnSample| {
        let own = &predicted[sample.pixel];
        evidence
            .given
            .around(sample.pixel, radius)
            .any(|near| predicted[near].item() == own.item() && predicted[near].blocked != own.blocked)
    };
    share(&evidence.off, is_near_edge) > 0.95
}
