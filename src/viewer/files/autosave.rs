//! Decides when to write a [`recovery`](super::recovery) copy of unsaved edits, and offers the copies that a crash left.

use std::path::PathBuf;

use egui::Ui;

use super::recovery::{AbandonedCopy, Recovery};
use super::reloading::SceneFile;
use crate::error::Result;
use crate::viewer::look::{Palette, banner, icon};
use crate::viewer::state::ViewerState;

pub struct Autosave {
    recovery: Recovery,
    /// The copies of windows that crashed, oldest first.
    abandoned_copies: Vec<AbandonedCopy>,
    /// The scene id and the revision that this window's copy holds. `None` while there is nothing to lose.
    copied_version: Option<(u64, u64)>,
}

impl Autosave {
    pub fn new(folder: Option<PathBuf>) -> Self {
        let recovery = Recovery::new(folder);
        Self { abandoned_copies: recovery.abandoned_copies(), recovery, copied_version: None }
    }

    /// Writes the copy after each undo step, and removes it when there is no unsaved work.
    pub fn update(&mut self, state: &ViewerState, scene_file: &SceneFile, has_unsaved_work: bool) {
        if !has_unsaved_work {
            self.clear();
        } else if self.copied_version != Some(version(state)) {
            // If the copy cannot be written, editing still works, and closing still asks about unsaved edits.
            let _ = self.write(state, scene_file);
        }
    }

    pub fn has_copy(&self) -> bool {
        self.copied_version.is_some()
    }

    pub fn write(&mut self, state: &ViewerState, scene_file: &SceneFile) -> Result<()> {
        self.copied_version = Some(version(state));
        self.recovery.write(&state.displayed_scene(), state.document.name(), scene_file.text().map(str::to_owned))
    }

    pub fn clear(&mut self) {
        self.copied_version = None;
        self.recovery.clear();
    }

    /// Shows a banner that offers the newest copy from a crash. Returns that copy if the user wants it restored.
    pub fn ui(&mut self, ui: &mut Ui) -> Option<AbandonedCopy> {
        // Restoring would overwrite new edits, so the offer is hidden while there are any.
        if self.has_copy() {
            return None;
        }
        let abandoned = self.abandoned_copies.pop()?;
        let text = if abandoned.has_file() {
            format!("shadelab closed with unsaved edits to {}.", abandoned.name())
        } else {
            format!("shadelab closed with a scene that was never saved ({}).", abandoned.name())
        };
        match banner::question(ui, icon::RESET, Palette::of(ui).accent, &text, ["Restore them", "Discard them"]) {
            Some(true) => return Some(abandoned),
            Some(false) => abandoned.discard(),
            None => self.abandoned_copies.push(abandoned),
        }
        None
    }
}

fn version(state: &ViewerState) -> (u64, u64) {
    (state.scene_id, state.document.revision())
}
