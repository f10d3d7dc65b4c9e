//! Sets free which surface a pixel shows.

use std::collections::HashMap;

use glam::Vec3;

use super::evidence::{DrawnSample, Evidence, Symptom, directions};
use crate::teach::diagnose::changes::WEIGHT_PERMUTATIONS;
use crate::teach::diagnose::faults::{Finding, Stage};
use crate::teach::diagnose::simulation::SimulatedFrame;
use crate::teach::diagnose::statistics::{Tally, share};
use crate::teach::diagnose::wording::percent;

/// Whether the pixels that are off lie in thin lines along the triangles' edges.
pub fn cracks(evidence: &Evidence) -> Option<Symptom> {
    let predicted = &evidence.trial.predicted;
    let is_on_edge = |sample: &DrawnSample| {
        evidence.given.around(sample.pixel, 1).any(|near| predicted[near].surface != predicted[sample.pixel].surface)
    };
    // Along an object's rim, many faults of shading make thin lines too.
    let is_inside_item = |sample: &DrawnSample| {
        evidence.given.around(sample.pixel, 3).all(|near| predicted[near].item() == predicted[sample.pixel].item())
    };
    let is_crack = |sample: &DrawnSample| is_on_edge(sample) && evidence.is_in_speckles(sample.pixel);
    let is_informative = share(&evidence.all, is_on_edge) < 0.6 && share(&evidence.off, is_inside_item) > 0.5;
    is_informative.then(|| Symptom::new(Finding::Cracks, "", share(&evidence.off, is_crack)))
}

/// Whether all that shows is thin lines or dots within the right outline.
pub fn not_filled(evidence: &Evidence) -> Option<Symptom> {
    let (check, given) = (&evidence.trial.check, evidence.given);
    let is_background = |pixel: usize| given.background_at(pixel).is_some_and(|color| given.matches(pixel, color, 4.0));
    let shown = (0..given.colors.len()).filter(|&pixel| !is_background(pixel));
    let explained = share(shown, |pixel| {
        given.around(pixel, 2).any(is_background)
            && given.around(pixel, 2).any(|near| evidence.trial.predicted[near].surface.is_some())
    });
    (2 * check.outline.missing > check.drawn && explained > 0.9).then(|| Symptom::new(Finding::NotFilled, "", 1.0))
}

/// Whether the objects are lit as if their triangles' corners had changed places. A plane is left out, since every
/// student lists its corners in another order.
pub fn swapped_weights(evidence: &Evidence) -> Option<Symptom> {
    let mut programs = Vec::new();
    for (_, order) in WEIGHT_PERMUTATIONS {
        let of_normals = evidence.program_with(|program| program.visibility.normal_weights = order);
        let mut of_both = of_normals.clone();
        of_both.visibility.position_weights = order;
        programs.extend([of_normals, of_both]);
    }
    let frames: Vec<_> = programs.iter().map(|program| SimulatedFrame::new(evidence.meshes, program)).collect();
    // Where a colour is only a little off, some order would give it by chance.
    let is_informative = |sample: &&DrawnSample| {
        let right = evidence.trial.check.nearest_allowed[sample.pixel];
        !sample.fragment.is_plane && !evidence.given.matches(sample.pixel, right, 8.0)
    };
    let informative: Vec<&DrawnSample> = evidence.off.iter().filter(is_informative).collect();
    let explained = share(&informative, |sample| {
        frames.iter().any(|frame| evidence.shows(sample, frame.color(&sample.fragment, sample.blocked)))
    });
    (informative.len() > 40).then(|| Symptom::new(Finding::WeightsWrong, "", explained))
}

/// Whether the pixels that are off show a surface that should be hidden, or the background.
pub fn other_surfaces(evidence: &Evidence) -> Option<Symptom> {
    // A colour that is not a number is black too, and one that is too bright is white.
    let shows_hidden = |sample: &DrawnSample| evidence.shows_hidden_surface(sample);
    if evidence.given.background.is_black_or_white() && share(&evidence.off, shows_hidden) < 0.05 {
        return None;
    }
    let explained = share(&evidence.off, |sample| shows_hidden(sample) || evidence.shows_background(sample));
    let holes = share(&evidence.off, |sample| evidence.shows_background(sample) && !shows_hidden(sample));
    let is_in_other_shadow =
        |sample: &DrawnSample| sample.fragment.is_plane && evidence.shows_fragment(sample, &sample.fragment);
    let in_other_shadows = share(&evidence.off, |sample| is_in_other_shadow(sample) && !shows_hidden(sample));

    let where_it_shows = format!("in {} of what is drawn", percent(evidence.trial.check.off_share()));
    if (holes > 0.01 || in_other_shadows > 0.05) && explained > 0.2 && whole_triangle_share(evidence) > 0.85 {
        let on_planes = share(&evidence.off, |sample| sample.fragment.is_plane && !is_in_other_shadow(sample));
        let mut symptom = Symptom::new(Finding::TrianglesMissing, where_it_shows, explained + in_other_shadows);
        // Triangles that cast no shadow either, or that have nothing in common, never left the mesh's buffers.
        if in_other_shadows > 0.05 || (on_planes < 0.05 && !depends_on_facing(evidence)) {
            symptom.fault.stage = Stage::Geometry;
        }
        return Some(symptom);
    }
    let finding = if holes > 0.03 {
        Finding::CoverageWrong
    } else if share(&evidence.off, |sample| evidence.is_in_speckles(sample.pixel)) > 0.6 {
        Finding::DepthFighting
    } else {
        Finding::HiddenSurfacesShow
    };
    Some(Symptom::new(finding, where_it_shows, explained))
}

/// Whether the objects' triangles that are off are those that face away from some direction, as culling would have it.
fn depends_on_facing(evidence: &Evidence) -> bool {
    let normals = |samples: &[DrawnSample], is_off: bool| -> Vec<Vec3> {
        let chosen = samples.iter().filter(|sample| !sample.fragment.is_plane && evidence.is_off(sample) == is_off);
        chosen.map(|sample| evidence.frame.face_normal(&sample.fragment)).collect()
    };
    let (off, right) = (normals(&evidence.off, true), normals(&evidence.all, false));
    directions()
        .any(|toward| share(&off, |n| n.dot(toward) < 0.1) > 0.9 && share(&right, |n| n.dot(toward) < -0.1) < 0.05)
}

/// Whether objects are mixed with what lies behind them, as blending mixes them.
pub fn is_see_through(evidence: &Evidence) -> bool {
    let is_mixed = |sample: &DrawnSample| {
        let on_plane = sample.hidden.iter().find(|other| other.is_plane).map(|plane| evidence.color_of(plane));
        let Some(behind) = on_plane.or(evidence.given.background_at(sample.pixel)) else { return false };
        let own = evidence.trial.predicted[sample.pixel].color;
        let others = sample.hidden.iter().filter(|other| !other.is_plane).map(|other| evidence.color_of(other));
        let mixtures = others.flat_map(|other| [0.25, 0.5, 0.75, 1.0].map(|weight| own.lerp(other, weight)));
        mixtures.chain([own]).any(|front| evidence.shows_along(sample, [front.lerp(behind, 0.1), behind]))
    };
    let on_objects = || evidence.off.iter().filter(|sample| !sample.fragment.is_plane);
    let is_wholly_behind =
        |sample: &DrawnSample| evidence.shows_background(sample) || evidence.shows_hidden_surface(sample);
    !evidence.given.background.is_black_or_white()
        && share(on_objects(), is_mixed) > 0.75
        && share(on_objects(), is_wholly_behind) < 0.6
}

/// The fraction of the pixels that are off which lie in triangles that are off nearly everywhere.
fn whole_triangle_share(evidence: &Evidence) -> f32 {
    let trial = evidence.trial;
    // For each triangle, how many of the pixels inside its edges are off.
    let mut counts: HashMap<(u32, u32), Tally> = HashMap::new();
    for (pixel, predicted) in trial.predicted.iter().enumerate() {
        let is_inside =
            || evidence.given.around(pixel, 1).all(|near| trial.predicted[near].surface == predicted.surface);
        if let Some(surface) = predicted.surface.filter(|_| is_inside()) {
            counts.entry((surface.item, surface.triangle)).or_default().add(trial.check.is_off[pixel]);
        }
    }
    // A plane's triangles are large, and a shadow that has changed lies within them.
    let is_on_object = |item: u32| !evidence.meshes.items[item as usize].is_plane();
    if counts.iter().any(|(&(item, _), off)| is_on_object(item) && off.hits > 0) {
        counts.retain(|&(item, _), _| is_on_object(item));
    }
    let in_whole: u32 = counts.values().filter(|off| off.share() > 0.7).map(|off| off.hits).sum();
    in_whole as f32 / counts.values().map(|off| off.hits).sum::<u32>().max(1) as f32
}
