//! Uses a diagnosis to say why a screenshot test failed.

use pollster::FutureExt;

use super::diagnoser::Diagnoser;
use super::diagnosis::Verdict;
use super::faults::FaultKind;
use super::given::Submission;
use super::wording::listed;
use crate::error::Result;
use crate::figure::Renderer;
use crate::format::Choice;
use crate::picture::Picture;
use crate::scene::Scene;

/// Explains why a scene's picture differs from its baseline. The baseline is diagnosed as if a student had handed it
/// in.
pub fn explain_baseline(renderer: &mut Renderer, scene: &Scene, baseline: &Picture) -> Result<String> {
    let baseline = Submission::from(baseline.clone());
    let of_baseline = Diagnoser::new(renderer, scene)?.diagnose(&baseline).block_on()?;
    if of_baseline.verdict != Verdict::Correct && scene.lighting.has_user_shader() {
        // The baseline may be correct, and the scene's own shader may have gone wrong.
        let mut standard = scene.clone();
        standard.lighting.shader = None;
        standard.lighting.shader_code = None;
        let new_picture = renderer.render(scene)?.into();
        let mut diagnoser = Diagnoser::new(renderer, &standard)?;
        if diagnoser.diagnose(&baseline).block_on()?.verdict == Verdict::Correct {
            return Ok(format!(
                "the baseline is what the standard shader draws; the new picture is {}",
                diagnoser.diagnose(&new_picture).block_on()?.summary()
            ));
        }
    }
    let kinds = of_baseline.kinds();
    Ok(match (of_baseline.verdict, scene.lighting.mistake) {
        (Verdict::Correct, Some(mistake)) => {
            format!("the baseline is the scene without its mistake, {}", mistake.name())
        }
        (Verdict::Correct, None) => {
            let text = "the lighting is the same; the pictures differ only in edges, size, background or a few levels";
            let mut lines = vec![text.to_owned()];
            lines.extend(of_baseline.remarks);
            lines.join("\n")
        }
        // A different setting is not a mistake here: someone changed the scene, so advice on a cure would mislead.
        _ if !kinds.is_empty()
            && kinds.iter().all(|kind| matches!(kind, FaultKind::Listed(mistake) if mistake.is_setting())) =>
        {
            let names: Vec<_> = kinds.iter().map(|setting| setting.name()).collect();
            format!("a setting has changed: the baseline was drawn with {}", listed(&names))
        }
        _ => format!("measured against the scene as it is now, the baseline is {}", of_baseline.summary()),
    })
}
