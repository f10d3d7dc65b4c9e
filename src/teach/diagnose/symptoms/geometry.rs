//! Says what kind of wrong outline a picture has, when no camera and no transform gives it.

use super::evidence::{DrawnSample, Evidence, Symptom};
use crate::teach::diagnose::compare::ItemCounts;
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::given::{GivenPicture, largest_difference};
use crate::teach::diagnose::search::Trial;
use crate::teach::diagnose::statistics::share;
use crate::teach::diagnose::wording::{MAX_LISTED, listed};

/// An item is in its place if this fraction of its pixels is exactly right, which no moved surface gives by chance.
const IN_PLACE_SHARE: f32 = 0.3;
/// A change of this many levels from one pixel to the next is an edge.
const CLEAR_EDGE: f32 = 16.0;

/// Whether the picture shows its background and next to nothing else.
pub fn is_empty(given: &GivenPicture) -> bool {
    let first = given.colors[0];
    let is_plain = |pixel: usize| given.shows_background(pixel) || given.matches(pixel, first, 0.0);
    share(0..given.colors.len(), |pixel| !is_plain(pixel)) < 0.0005
        && (given.contrasts.iter().filter(|&&contrast| contrast > CLEAR_EDGE).count() as f32)
            < 0.001 * given.colors.len() as f32
}

fn has_right_pixels(counts: &ItemCounts) -> bool {
    counts.off_share() < 1.0 - IN_PLACE_SHARE
}

pub fn has_item_in_place(trial: &Trial) -> bool {
    trial.check.outline.items.iter().any(|counts| counts.drawn > 0 && has_right_pixels(counts))
}

/// Tells a wrong mesh, a wrong model matrix and a wrong matrix for the whole scene apart.
pub fn misplacement(evidence: &Evidence) -> Option<Symptom> {
    let (trial, given) = (evidence.trial, evidence.given);
    let outline = &trial.check.outline;
    let items = || trial.drawn_items(evidence.meshes);

    // Triangles that join the wrong vertices fill an object with edges.
    let is_on_object =
        |pixel: &usize| trial.predicted[*pixel].item().is_some_and(|item| !evidence.meshes.items[item].is_plane());
    let on_objects: Vec<usize> = (0..trial.predicted.len()).filter(is_on_object).collect();
    let edge_share = |color: &dyn Fn(usize) -> glam::Vec3| {
        share(&on_objects, |&pixel| {
            given
                .neighbour(pixel, [1, 0])
                .is_some_and(|next| largest_difference(color(pixel), color(next)) > CLEAR_EDGE)
        })
    };
    let given_edges = edge_share(&|pixel| given.colors[pixel]);
    let is_jagged = given_edges > 0.03 && given_edges > 2.5 * edge_share(&|pixel| trial.predicted[pixel].color);

    if items().all(|(_, counts)| has_right_pixels(counts)) && items().any(|(item, _)| !item.is_plane()) {
        return coverage(evidence);
    }
    let is_in_place = |missing: usize, drawn: usize| 30 * missing < drawn;
    let has_plane_in_place = items()
        .any(|(item, counts)| item.is_plane() && is_in_place(counts.missing, counts.drawn) && counts.off_share() < 0.9);
    let mut misplaced: Vec<&str> = items()
        .filter(|(item, counts)| !item.is_plane() && counts.off_share() > 0.1)
        .map(|(item, _)| &*item.name)
        .collect();
    misplaced.dedup();
    let stays_near = 2 * outline.extra < on_objects.len();
    Some(if is_jagged && (stays_near || has_plane_in_place) {
        Symptom::new(Finding::MeshScrambled, "", 1.0)
    } else if (has_plane_in_place || has_item_in_place(trial) && !outline.has_missing()) && !misplaced.is_empty() {
        Symptom::new(Finding::ObjectsMisplaced, listed(&misplaced[..misplaced.len().min(MAX_LISTED)]), 1.0)
    } else {
        Symptom::new(Finding::TransformGarbled, "", 1.0)
    })
}

/// Whether the objects have many edges in the middle of their triangles, while the planes are right. Wrong normals or
/// wrong weights would make edges only between the triangles.
pub fn other_triangles(evidence: &Evidence) -> Option<Symptom> {
    let (predicted, given) = (&evidence.trial.predicted, evidence.given);
    let is_inside_triangle = |pixel: &usize| {
        let own = &predicted[*pixel];
        let is_alike = |near: usize| {
            predicted[near].surface == own.surface && largest_difference(predicted[near].color, own.color) < CLEAR_EDGE
        };
        own.item().is_some_and(|item| !evidence.meshes.items[item].is_plane()) && given.around(*pixel, 2).all(is_alike)
    };
    let on_edges = share((0..predicted.len()).filter(is_inside_triangle), |pixel| {
        given.contrasts[pixel] > CLEAR_EDGE + 4.0 * given.tolerance(pixel).x
    });
    let has_planes = evidence.all.iter().any(|sample| sample.fragment.is_plane);
    let is_wrong_on_plane =
        |sample: &DrawnSample| sample.fragment.is_plane && !evidence.shows_fragment(sample, &sample.fragment);
    (on_edges > 0.07 && has_planes && share(&evidence.off, is_wrong_on_plane) < 0.05)
        .then(|| Symptom::new(Finding::MeshScrambled, "the outlines are right, and the triangles are others", 1.0))
}

/// For a picture in which everything is in its place, but covers too few pixels or too many.
fn coverage(evidence: &Evidence) -> Option<Symptom> {
    let (trial, given) = (evidence.trial, evidence.given);
    let outline = &trial.check.outline;
    if !outline.has_extra() {
        // A fault of the rasteriser would not spare the planes, or would leave thin gaps.
        let is_in_mesh = evidence.share_on_planes() < 0.02
            && share(&evidence.off, |sample| evidence.is_in_speckles(sample.pixel)) < 0.3;
        return outline.has_missing().then(|| match is_in_mesh {
            true => Symptom::new(Finding::MeshScrambled, "in places", 1.0),
            false => Symptom::new(Finding::CoverageWrong, "pixels are left out", 1.0),
        });
    }
    let is_just_outside = |pixel: &usize| {
        let is_within = |radius| given.around(*pixel, radius).any(|near| trial.predicted[near].surface.is_some());
        trial.predicted[*pixel].surface.is_none() && is_within(2) && !is_within(1)
    };
    let overdrawn = share((0..trial.predicted.len()).filter(is_just_outside), |pixel| !given.shows_background(pixel));
    (overdrawn > 0.4 && !outline.has_missing())
        .then(|| Symptom::new(Finding::CoverageWrong, "triangles are drawn too large", 1.0))
}
