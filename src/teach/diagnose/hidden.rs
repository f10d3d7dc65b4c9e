//! Finds the listed mistakes that would not show in a scene, so that a right picture does not rule them out.

use glam::Vec3;

use super::changes::listed_mistakes;
use super::faults::FaultKind;
use super::given::largest_difference;
use super::search::{Examiner, Hypothesis};
use super::simulation::{SamplePoints, SimulatedFrame};
use super::statistics::spread;
use crate::error::Result;
use crate::scene::Mistake;

/// A mistake shows if it changes more than this fraction of the drawn pixels by more than this many levels.
const SHOWS: (f32, f32) = (0.002, 3.0);
/// Most mistakes show on the first, small number of pixels. Only the others are tried on more.
const PIXEL_COUNTS: [usize; 2] = [600, 12_000];

pub async fn hidden_mistakes(examiner: &mut Examiner<'_>) -> Result<Vec<Mistake>> {
    let size = examiner.given.size();
    let all: Vec<usize> = (0..examiner.given.colors.len()).collect();
    let points = PIXEL_COUNTS.map(|count| SamplePoints::of(size, spread(&all, count)));
    let (meshes, right) = (examiner.meshes, examiner.right);
    let simulate = |hypothesis: &Hypothesis, points: &SamplePoints| {
        SimulatedFrame::new(meshes, &hypothesis.program(right)).colors(points)
    };
    let no_mistake = Hypothesis::default();
    let simulated = points.each_ref().map(|points| simulate(&no_mistake, points));
    let rendered = examiner.rendered_colors(&no_mistake).await?.unwrap_or_default();

    let mut hidden = Vec::new();
    for change in listed_mistakes(&right.scene) {
        let Some(FaultKind::Listed(mistake)) = change.fault.as_ref().map(|fault| fault.kind) else { continue };
        examiner.pace.pause().await?;
        let hypothesis = no_mistake.with(&[change.into()]);
        let shows = if examiner.is_simulated(&hypothesis) {
            let shows_at = |(index, limit): (usize, f32)| {
                changed_share(&simulated[index], &simulate(&hypothesis, &points[index])) > limit
            };
            [(0, 10.0 * SHOWS.0), (1, SHOWS.0)].into_iter().any(shows_at)
        } else {
            examiner
                .rendered_colors(&hypothesis)
                .await?
                .is_none_or(|colors| changed_share(&rendered, &colors) > SHOWS.0)
        };
        if !shows {
            hidden.push(mistake);
        }
    }
    Ok(hidden)
}

fn changed_share(right: &[Option<Vec3>], other: &[Option<Vec3>]) -> f32 {
    let differs = |(a, b): &(&Option<Vec3>, &Option<Vec3>)| match a.zip(**b) {
        Some((a, b)) => largest_difference(a, b) > SHOWS.1,
        None => a.is_some() != b.is_some(),
    };
    right.iter().zip(other).filter(differs).count() as f32 / right.iter().flatten().count().max(1) as f32
}
