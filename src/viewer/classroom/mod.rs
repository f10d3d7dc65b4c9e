//! The classroom: lessons, the probe, plots and the other tools for teaching.
//!
//! The app calls these methods in each frame, in the order in which they stand here.

use std::path::Path;

use egui::Ui;

use super::lab::Lab;
use super::viewport::Canvas;
use crate::scene::Scene;

/// Which of the app's own parts are hidden.
#[derive(Clone, Copy, Default)]
pub struct Hidden {
    /// The toolbar and the status line.
    pub bars: bool,
    /// The outline and the inspector.
    pub panels: bool,
    /// Selecting, the handles of lights and objects, and the tools that float over the picture.
    pub handles: bool,
}

#[derive(Default)]
pub struct Classroom {}

impl Classroom {
    /// Rows for the list of keys: the keys, and what they do.
    pub const HELP: &[(&str, &str)] = &[];

    /// Takes keys before the app does. Not called while text is typed, or a dialog is open.
    pub fn keys(&mut self, _ui: &Ui, _lab: &mut Lab) {}

    pub fn hidden(&self, _lab: &Lab) -> Hidden {
        Hidden::default()
    }

    /// Adds menus to the toolbar, after View.
    pub fn menus(&mut self, _ui: &mut Ui, _lab: &mut Lab) {}

    /// Adds panels and windows. The picture gets the room that is left.
    pub fn panels(&mut self, _ui: &mut Ui, _lab: &mut Lab) {}

    /// Changes the copy of the scene that is about to be drawn.
    pub fn dress(&self, _scene: &mut Scene) {}

    /// Called once the picture is painted, and before the camera and the handles see the pointer.
    /// Says whether it has used the pointer, which they then leave alone.
    pub fn viewport(&mut self, _ui: &mut Ui, _canvas: &Canvas, _lab: &mut Lab) -> bool {
        false
    }

    /// A picture file was dropped on the window. Says whether it was taken.
    pub fn dropped_picture(&mut self, _path: &Path, _lab: &mut Lab) -> bool {
        false
    }

    /// Whether the scene's edits are so slight, as a lesson's controls are, that leaving it need not ask.
    pub fn edits_are_disposable(&self, _lab: &Lab) -> bool {
        false
    }
}
