//! Writes the scene to a file, either as the user's document or as a screenshot test with its baseline.

use std::path::PathBuf;

use super::reloading::SceneFile;
use crate::error::Result;
use crate::figure::Renderer;
use crate::scene::{PendingSave, Scene, TextLoss};
use crate::snapshot::save_baseline;
use crate::viewer::look::file_name;
use crate::viewer::state::ViewerState;

/// Where to save the scene.
#[derive(Clone)]
pub struct SaveTarget {
    pub file: PathBuf,
    /// A test gets a baseline picture beside it, and does not become the document's file.
    pub is_test: bool,
}

/// What to do with the old file, if saving cannot keep all of its text.
#[derive(Clone, Copy, PartialEq)]
pub enum OldText {
    BackUp,
    Discard,
}

pub enum SaveOutcome {
    /// The file was written. This holds the message for the user.
    Saved(String),
    /// Nothing was written, because the user must first choose an [`OldText`].
    WouldLoseText(TextLoss),
}

/// Saves the scene. `old_text` is `None` if the user has not yet been asked about losing text.
pub fn save(
    target: &SaveTarget,
    old_text: Option<OldText>,
    scene_file: &mut SceneFile,
    state: &mut ViewerState,
) -> Result<SaveOutcome> {
    let pending = prepare(target, scene_file, state)?;
    if let (Some(loss), None) = (&pending.loss, old_text) {
        return Ok(SaveOutcome::WouldLoseText(loss.clone()));
    }
    let backup = if old_text == Some(OldText::BackUp) { Some(pending.back_up()?) } else { None };
    let (text, scene) = pending.write()?;

    let mut message = format!("Saved {}", target.file.display());
    if target.is_test {
        let baseline = save_baseline(&mut Renderer::on(state.preview.gpu()?.clone()), &target.file)?;
        message += &format!(" and {}", file_name(&baseline));
    } else {
        scene_file.remember(Some(text), &scene);
        state.document.mark_saved(scene);
    }
    if let Some(backup) = backup {
        message += &format!(". The old file is kept as {}", file_name(&backup));
    }
    Ok(SaveOutcome::Saved(message))
}

/// Merges the scene into the text of its file, so that the user's comments and layout are kept.
fn prepare(target: &SaveTarget, scene_file: &SceneFile, state: &ViewerState) -> Result<PendingSave> {
    let mut scene = state.displayed_scene();
    if target.is_test {
        // Adapters differ in their sample positions, so a baseline has one sample per pixel.
        scene.image.samples = 1;
    }
    // The file is read again, to keep comments that were added since it was opened.
    let current_text = state.document.file().and_then(|file| Scene::read_text(file).ok());
    let valid_text = current_text.as_deref().filter(|text| Scene::from_toml(text, "").is_ok());
    scene.prepare_save(&target.file, valid_text.or(scene_file.text()))
}
