//! Two faults of a shadow map that add shadows. Their pattern follows from the program's own map, which is not known,
//! so they are told by where and how they darken the picture.

use super::evidence::{DrawnSample, Evidence, MAX_LIGHTS, Symptom};
use super::shadows::{fringe_width, is_along_shadow_edges};
use crate::scene::{Mistake, ShadowTechnique};
use crate::teach::diagnose::statistics::share;

/// A pixel is part of a fine pattern if its error differs from a neighbour's by this many levels.
const PATTERN_LEVELS: f32 = 5.0;

pub fn added_shadows(evidence: &Evidence) -> Option<Symptom> {
    let (frame, given, predicted) = (&evidence.frame, evidence.given, &evidence.trial.predicted);
    if frame.program.scene.lighting.shadows != ShadowTechnique::Map || is_along_shadow_edges(evidence) {
        return None;
    }
    // A filter, or a pattern that is finer than a pixel, blocks only a part of a light.
    let is_darkened = |sample: &DrawnSample| {
        let right = frame.radiance(&sample.fragment, sample.blocked);
        (1..1 << frame.light_count().min(MAX_LIGHTS)).any(|lights| {
            let dark = frame.radiance(&sample.fragment, sample.blocked | lights);
            evidence.shows_along(sample, [0.0, 0.5, 0.8, 1.0].map(|part| frame.levels(right.lerp(dark, part))))
        })
    };
    let explained = share(&evidence.off, is_darkened);

    let is_in_pattern = |sample: &DrawnSample| {
        let differs =
            |near: &usize| (evidence.error(*near) - evidence.error(sample.pixel)).abs().max_element() > PATTERN_LEVELS;
        let on_item = |near: &usize| predicted[*near].item() == predicted[sample.pixel].item();
        given.around(sample.pixel, 1).filter(on_item).any(|near| differs(&near))
    };
    if share(&evidence.off, is_in_pattern) > 0.6 {
        return Some(Symptom::new(Mistake::ShadowAcne, "", explained));
    }

    // Inside the map all is right: most of the lit floor, and the true shadows.
    let radius = fringe_width(evidence);
    let is_in_the_open = |sample: &DrawnSample| {
        sample.fragment.is_plane && given.around(sample.pixel, radius).all(|near| predicted[near].blocked == 0)
    };
    let is_right = |sample: &DrawnSample| !evidence.is_off(sample);
    let on_objects = evidence.all.iter().filter(|sample| !sample.fragment.is_plane);
    let on_floor = evidence.all.iter().filter(|sample| sample.fragment.is_plane && sample.blocked == 0);
    let is_outside = share(&evidence.off, is_in_the_open) > 0.75
        && share(on_objects, is_right) > 0.97
        && share(on_floor, is_right) > 0.2;
    is_outside.then(|| Symptom::new(Mistake::ShadowOutsideMap, "", explained))
}
