//! Sets the normal free.

use std::collections::HashMap;

use glam::Vec3;

use super::evidence::{DrawnSample, Evidence, Symptom, directions};
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::simulation::SimulatedFrame;
use crate::teach::diagnose::statistics::{Tally, share};
use crate::teach::diagnose::wording::{MAX_LISTED, listed};

/// A triangle is flipped if this fraction of its samples looks so.
const FLIPPED_TRIANGLE_SHARE: f32 = 0.75;

/// Whether some whole triangles are lit with −n.
pub fn flipped_normals(evidence: &Evidence) -> Option<Symptom> {
    let flipped = evidence.program_with(|program| program.shading.pixel_normal = |n| -n.normalize_or_zero());
    let frame = SimulatedFrame::new(evidence.meshes, &flipped);
    let looks_flipped = |sample: &DrawnSample| evidence.shows(sample, frame.color(&sample.fragment, sample.blocked));
    let triangle_of = |sample: &DrawnSample| (sample.fragment.item, sample.fragment.triangle);
    let mut flipped_by_triangle: HashMap<(usize, usize), Tally> = HashMap::new();
    for sample in &evidence.all {
        flipped_by_triangle.entry(triangle_of(sample)).or_default().add(looks_flipped(sample));
    }
    let is_in_flipped_triangle = |sample: &DrawnSample| {
        flipped_by_triangle.get(&triangle_of(sample)).is_none_or(|flipped| flipped.share() >= FLIPPED_TRIANGLE_SHARE)
    };
    let explained = share(&evidence.off, |sample| looks_flipped(sample) && is_in_flipped_triangle(sample));
    Some(Symptom::new(Finding::NormalsPartlyFlipped, format!("on {}", off_items(evidence)), explained))
}

fn off_items(evidence: &Evidence) -> String {
    let items = evidence.trial.drawn_items(evidence.meshes);
    let mut names: Vec<&str> =
        items.filter(|(_, counts)| counts.off_share() > 0.02).map(|(item, _)| &*item.name).collect();
    names.dedup();
    if names.is_empty() || names.len() > MAX_LISTED { "some faces".to_owned() } else { listed(&names) }
}

/// A plane shows that the lights are right if some one normal gives its colours. If each pixel of the objects is then
/// what some normal gives, the normals are what is wrong.
pub fn wrong_normals(evidence: &Evidence) -> Option<Symptom> {
    let with_normal = |normal: Vec3| evidence.program_with(|program| program.shading.fixed_normal = Some(normal));
    let on_planes: Vec<&DrawnSample> =
        evidence.all.iter().filter(|sample| sample.fragment.is_plane).step_by(3).collect();
    if share(&on_planes, |sample| !evidence.shows(sample, evidence.in_darkness(sample))) < 0.1 {
        return None;
    }
    let plane_cost = |normal: &Vec3| {
        let program = with_normal(*normal);
        let frame = SimulatedFrame::new(evidence.meshes, &program);
        let miss =
            |sample: &&DrawnSample| frame.color(&sample.fragment, sample.blocked) - evidence.given.colors[sample.pixel];
        on_planes.iter().map(|sample| miss(sample).length()).sum::<f32>().to_bits()
    };
    if share(&on_planes, |sample| evidence.is_off(sample)) > 0.04 {
        let mut best = directions().min_by_key(plane_cost)?;
        for step in [0.1, 0.05, 0.025, 0.01].into_iter().flat_map(|step| [step; 4]) {
            let moves = Vec3::AXES.into_iter().flat_map(|axis| [best + step * axis, best - step * axis]);
            best = moves.chain([best]).min_by_key(plane_cost)?;
        }
        let program = with_normal(best);
        let frame = SimulatedFrame::new(evidence.meshes, &program);
        if share(&on_planes, |sample| evidence.shows(sample, frame.color(&sample.fragment, sample.blocked))) < 0.92 {
            return None;
        }
    }

    let on_objects: Vec<&DrawnSample> =
        evidence.off.iter().filter(|sample| !sample.fragment.is_plane).take(400).collect();
    let mut is_explained = vec![false; on_objects.len()];
    for program in directions().map(with_normal) {
        let frame = SimulatedFrame::new(evidence.meshes, &program);
        for (sample, is_explained) in
            on_objects.iter().zip(&mut is_explained).filter(|(_, is_explained)| !**is_explained)
        {
            // The directions are 10° apart, which changes a colour by several levels.
            *is_explained = evidence.given.matches(sample.pixel, frame.color(&sample.fragment, sample.blocked), 4.0);
        }
    }
    let explained = if on_objects.is_empty() { 1.0 } else { share(is_explained, |is_explained| is_explained) };
    (explained > 0.85).then(|| Symptom::new(Finding::NormalsWrong, format!("on {}", off_items(evidence)), explained))
}
