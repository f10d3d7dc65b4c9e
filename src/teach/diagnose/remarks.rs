//! The sentences of a diagnosis that name no fault: what is right, what does not matter, and what was not tried.

use glam::{DAffine2, Vec3};

use super::diagnosis::Explanation;
use super::faults::Stage;
use super::given::{Background, GivenPicture, largest_difference};
use super::search::Trial;
use super::simulation::SceneMeshes;
use super::wording::{MAX_LISTED, listed, rgb};
use crate::format::Choice;

/// The stages before a fault are called right only if it explains more than this fraction of the wrong pixels.
const PROVEN_SHARE: f32 = 0.95;
/// An item is called right if less than this fraction of its pixels is off.
const MAX_OFF_SHARE: f32 = 0.003;
/// A background within this many levels of the scene's is not mentioned.
const SAME_BACKGROUND_LEVELS: f32 = 4.0;

/// Why a picture may have a fault that the search did not try.
pub fn limit_remark(simulates_colors: bool) -> &'static str {
    match simulates_colors {
        true => "The search ended early because the scene is large. A simpler scene may show more.",
        false => "This scene's shading cannot be taken apart, so only the listed mistakes and the geometry were tried.",
    }
}

/// The stages before the first fault, and the items that have no wrong pixel.
pub fn what_is_right(right: &Trial, explanations: &[Explanation], meshes: &SceneMeshes) -> Option<String> {
    let proven = explanations.first().filter(|best| best.accounts_for > PROVEN_SHARE);
    let mut parts: Vec<&str> = match proven.and_then(|best| best.faults.iter().map(|fault| fault.stage.order()).min()) {
        Some(first) => Stage::ALL[..first].iter().map(|earlier| earlier.phrase()).collect(),
        _ => Vec::from_iter((!right.check.outline.differs()).then_some("the outlines")),
    };
    let shown = || right.drawn_items(meshes);
    let is_right = |name: &&str| shown().all(|(item, counts)| item.name != *name || counts.off_share() < MAX_OFF_SHARE);
    let mut items: Vec<&str> = shown().map(|(item, _)| &*item.name).filter(is_right).collect();
    items.dedup();
    let items = (1..=MAX_LISTED).contains(&items.len()).then(|| format!("all of {}", listed(&items)));
    parts.extend(items.as_deref());
    (!parts.is_empty()).then(|| format!("What is right: {}.", parts.join("; ")))
}

/// What differs from the scene and does not matter.
pub fn harmless_remarks(
    shown: &Trial,
    given: &GivenPicture,
    size: [u32; 2],
    scene_size: [u32; 2],
    scene_background: Vec3,
) -> Vec<String> {
    let mut remarks = Vec::new();
    let ([width, height], [scene_width, scene_height]) = (size, scene_size);
    if size != scene_size {
        let has_scene_shape =
            (f64::from(width) / f64::from(scene_width) * f64::from(scene_height) - f64::from(height)).abs() <= 1.0;
        let outcome = match (shown.program.geometry.crop != DAffine2::IDENTITY, has_scene_shape) {
            (true, _) => "It is cut a little differently, which does not matter",
            (false, false) => "The scene was drawn in the picture's shape",
            (false, true) if 2 * u64::from(width) < scene_width.into() => "A smaller picture hides more",
            (false, true) => "That does not matter",
        };
        remarks
            .push(format!("The picture is {width}x{height}, and the scene {scene_width}x{scene_height}. {outcome}."));
    }
    if shown.check.fits && shown.check.overlays > 0 {
        remarks.push("Something that looks like text, a pointer or a panel was left out.".to_owned());
    }
    let is_stored_wrongly = shown.hypothesis.faults().iter().any(|fault| fault.stage == Stage::Output);
    match given.background {
        _ if !shown.check.fits || is_stored_wrongly => {}
        Background::Plain(color) if largest_difference(color, scene_background) <= SAME_BACKGROUND_LEVELS => {}
        Background::Plain(color) => {
            remarks.push(format!(
                "The background is {}, and the scene's {}. That does not matter.",
                rgb(color),
                rgb(scene_background)
            ));
        }
        _ => remarks.push("The background is not one colour. That does not matter.".to_owned()),
    }
    remarks
}
