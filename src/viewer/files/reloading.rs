//! Reloads the scene and the files that it uses when other programs change them.

use std::path::Path;

use egui::{Context, Ui};

use crate::error::Error;
use crate::platform::watch::FileWatcher;
use crate::scene::Scene;
use crate::viewer::look::{Palette, banner, icon};
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::freeze_auto_framing;

/// The contents of the scene's file when it last held a valid scene.
struct FileContents {
    text: String,
    scene: Scene,
}

/// Why the scene in the window does not match its file.
enum ReloadProblem {
    InvalidFile(Error),
    /// Reloading would overwrite unsaved edits.
    Conflict,
}

/// What the window knows about the scene's file on disk.
#[derive(Default)]
pub struct SceneFile {
    /// `None` for a scene without a file.
    contents: Option<FileContents>,
    problem: Option<ReloadProblem>,
    watch: FileWatcher,
}

impl SceneFile {
    /// Records what the file holds, just after it was read or written.
    pub fn remember(&mut self, text: Option<String>, scene: &Scene) {
        self.contents = text.map(|text| FileContents { text, scene: scene.clone() });
        self.problem = None;
    }

    /// Records `text` as what the file held before a crash, when the edits that led to `scene` were made.
    pub fn remember_from_before_crash(&mut self, text: &str, scene: &Scene) {
        match &mut self.contents {
            Some(contents) if contents.text == text => {}
            // The file was changed after the crash, so saving must ask before it overwrites the file.
            Some(contents) => {
                contents.text = text.to_owned();
                self.problem = Some(ReloadProblem::Conflict);
            }
            // The file is missing or unreadable now, so saving takes its comments from the old text.
            None => self.contents = Some(FileContents { text: text.to_owned(), scene: scene.clone() }),
        }
    }

    /// The text that the file was last known to hold.
    pub fn text(&self) -> Option<&str> {
        self.contents.as_ref().map(|contents| contents.text.as_str())
    }

    /// Whether `file` exists, and holds something other than [`Self::text`].
    pub fn has_changed(&self, file: &Path) -> bool {
        crate::files::exists(file) && Scene::read_text(file).ok().as_deref() != self.text()
    }

    /// Reloads what has changed on disk, and watches the files that the scene now uses. Call it once per frame.
    pub fn update(&mut self, ctx: &Context, state: &mut ViewerState, has_unsaved_work: bool) {
        if self.watch.changed(ctx) {
            self.handle_change(state, has_unsaved_work);
            // The next frame reads the files again, and so finds out which ones to watch.
            ctx.request_repaint();
            return;
        }
        let mut files = state.preview.files();
        files.extend(state.document.file().map(Path::to_owned));
        self.watch.follow(files, ctx);
    }

    fn handle_change(&mut self, state: &mut ViewerState, has_unsaved_work: bool) {
        if state.preview.has_changed_files() {
            freeze_auto_framing(state);
        }
        state.preview.reload_files();
        let (Some(file), Some(known_text)) = (state.document.file(), self.text()) else { return };
        match Scene::read_text(file) {
            Ok(text) if text == known_text => self.problem = None,
            Ok(_) if has_unsaved_work => self.problem = Some(ReloadProblem::Conflict),
            Ok(_) => self.reload(state),
            Err(error) => self.problem = Some(ReloadProblem::InvalidFile(error)),
        }
    }

    /// Loads the file's scene as an undoable step. The camera and the time are kept, unless they changed in the file.
    fn reload(&mut self, state: &mut ViewerState) {
        let Some(file) = state.document.file().map(Path::to_owned) else { return };
        let (text, mut scene) = match Scene::read_text(&file).and_then(|text| Ok((text, Scene::load(&file)?))) {
            Ok(both) => both,
            Err(error) => {
                self.problem = Some(ReloadProblem::InvalidFile(error));
                return;
            }
        };
        let before = self.contents.replace(FileContents { text, scene: scene.clone() });
        let before = before.map_or_else(|| scene.clone(), |before| before.scene);
        state.fills_window &= before.image.size == scene.image.size;
        if before.animation.time == scene.animation.time {
            scene.animation.time = state.document.scene.animation.time;
        }
        if before.camera == scene.camera {
            freeze_auto_framing(state);
            scene.camera = state.document.scene.camera.clone();
        } else {
            state.initial_camera = scene.camera.clone();
        }
        state.document.commit();
        state.document.scene = scene.clone();
        state.document.mark_saved(scene);
        state.drop_stale_selection();
        self.problem = None;
    }

    /// Shows a banner if the file could not be reloaded.
    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        let palette = Palette::of(ui);
        match &self.problem {
            Some(ReloadProblem::InvalidFile(error)) => {
                banner::show(ui, icon::ERROR, palette.error, &error.to_string(), |_| {})
            }
            Some(ReloadProblem::Conflict) => {
                let text = format!("{} has changed on disk, and you have unsaved edits.", state.document.name());
                match banner::question(ui, icon::WARNING, palette.warning, &text, ["Reload the file", "Keep my edits"])
                {
                    Some(true) => self.reload(state),
                    Some(false) => self.problem = None,
                    None => {}
                }
            }
            None => {}
        }
    }
}
