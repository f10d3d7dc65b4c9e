//! The scene that is being edited, and its history.

use std::path::Path;

use super::built_in;
use crate::format::{Detail, Field};
use crate::scene::{Camera, Scene};
use crate::teach::lessons;

/// The number of steps that can be undone.
const MAX_UNDO_STEPS: usize = 500;

/// The scene that undoing or redoing one step restores.
struct UndoStep {
    scene: Scene,
    revision: u64,
    /// Whether the step itself edited the camera or the time. Moving the camera and playing are not steps, so otherwise
    /// undo leaves both as they are.
    sets_camera: bool,
    sets_time: bool,
}

/// A scene with its undo history. Edit [`Self::scene`] directly: [`Self::commit`] turns all changes since its last call
/// into one undo step.
pub struct Document {
    pub scene: Scene,
    /// The scene after the last step.
    committed: Scene,
    undo: Vec<UndoStep>,
    redo: Vec<UndoStep>,
    revision: u64,
    newest_revision: u64,
    saved_revision: u64,
}

impl Document {
    pub fn new(scene: Scene) -> Self {
        let committed = scene.clone();
        Self {
            scene,
            committed,
            undo: Vec::new(),
            redo: Vec::new(),
            revision: 0,
            newest_revision: 0,
            saved_revision: 0,
        }
    }

    /// A document that counts as unsaved, even when every step is undone.
    pub fn unsaved(scene: Scene) -> Self {
        Self { saved_revision: u64::MAX, ..Self::new(scene) }
    }

    pub fn file(&self) -> Option<&Path> {
        self.scene.source.file.as_deref()
    }

    /// The model that the scene shows, if the scene has no file of its own.
    pub fn bare_model(&self) -> Option<&Path> {
        self.scene.objects.first()?.file.as_deref().filter(|_| self.file().is_none())
    }

    /// The name of the scene's file; or else of the built-in lesson that it is, or of the model that it shows.
    pub fn name(&self) -> String {
        let lesson = || built_in::lesson_index(&self.scene).map(|index| Path::new(lessons::all()[index].name));
        let name = self.file().or_else(lesson).or(self.bare_model()).and_then(Path::file_name);
        name.map_or("Untitled".into(), |name| name.to_string_lossy().into_owned())
    }

    /// The name without its extension. Screenshots and new files are named after it.
    pub fn stem(&self) -> String {
        Path::new(&self.name()).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The name that is shown to the user. For a lesson without a file, it is the lesson's title.
    pub fn title(&self) -> String {
        let lesson = self.scene.lesson.as_ref().filter(|_| self.file().is_none());
        lesson.map_or_else(|| self.name(), |lesson| lesson.title.clone())
    }

    /// A number that differs for each step's scene.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Makes a change that does not count as an edit, such as moving the camera. It is saved with the scene, but it
    /// cannot be undone, and closing does not ask about it.
    pub fn change_without_undo(&mut self, change: impl Fn(&mut Scene)) {
        for scene in [&mut self.scene, &mut self.committed] {
            let camera = scene.camera.clone();
            change(scene);
            if scene.camera.write(Detail::Brief).is_some_and(|node| Camera::read(&node).is_err()) {
                scene.camera = camera;
            }
        }
    }

    /// Turns all changes since the last commit into one undo step.
    pub fn commit(&mut self) {
        if self.scene == self.committed {
            return;
        }
        // An invalid value is kept, and the window explains it. But a number that a file cannot hold, such as NaN,
        // would make every save fail, so that change is cancelled.
        if <Scene as Field>::read(&self.scene.to_tree(Detail::Brief)).is_err() {
            return self.cancel();
        }
        let scene = std::mem::replace(&mut self.committed, self.scene.clone());
        let (sets_camera, sets_time) =
            (scene.camera != self.scene.camera, scene.animation.time != self.scene.animation.time);
        self.undo.push(UndoStep { scene, revision: self.revision, sets_camera, sets_time });
        self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
        self.redo.clear();
        self.newest_revision += 1;
        self.revision = self.newest_revision;
    }

    /// Discards all changes since the last commit.
    pub fn cancel(&mut self) {
        self.scene = self.committed.clone();
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty() || self.scene != self.committed
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        let back = self.undo.pop().map(|step| self.swap_with(step));
        self.redo.extend(back);
    }

    pub fn redo(&mut self) {
        self.commit();
        let back = self.redo.pop().map(|step| self.swap_with(step));
        self.undo.extend(back);
    }

    /// Restores the scene of `step`, and returns the step that reverses this.
    fn swap_with(&mut self, mut step: UndoStep) -> UndoStep {
        std::mem::swap(&mut self.scene, &mut step.scene);
        std::mem::swap(&mut self.revision, &mut step.revision);
        if !step.sets_camera {
            self.scene.camera = step.scene.camera.clone();
        }
        if !step.sets_time {
            self.scene.animation.time = step.scene.animation.time;
        }
        self.scene.source = step.scene.source.clone();
        self.committed = self.scene.clone();
        step
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.revision != self.saved_revision || self.scene != self.committed
    }

    /// Records that the scene was saved. `saved` is the scene as it reads back from the file. If the folder has
    /// changed, the relative paths in the undo history are rewritten for the new folder.
    pub fn mark_saved(&mut self, saved: Scene) {
        self.commit();
        if saved.source.folder != self.scene.source.folder {
            for step in self.undo.iter_mut().chain(&mut self.redo) {
                step.scene = step.scene.moved_to(&saved.source.folder);
            }
        }
        self.committed = saved.clone();
        self.scene = saved;
        self.saved_revision = self.revision;
    }
}
