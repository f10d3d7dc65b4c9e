//! All that the user can ask for. Menus, buttons and [`keys`] make these, and the app runs them when the frame ends.

pub mod keys;

use std::path::PathBuf;

use egui::Ui;

use keys::Entry;

use super::adding::New;
use super::classroom::{Page, Pane};
use super::files::Purpose;
use super::lab::Lab;
use super::look::widgets;
use super::overruled::Keys;
use super::selection::Selection;
use super::viewport::{Side, Tool};
use crate::scene::{Overlays, Scene, Shading};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    NewScene,
    Welcome,
    /// Asks for a file.
    Browse(Purpose),
    /// These two ask first, if there are unsaved edits.
    OpenFile(PathBuf),
    OpenScene(Box<Scene>),
    /// Finds the mistake in a picture of the scene.
    Diagnose(PathBuf),
    Save,
    Screenshot,
    SizedScreenshot,
    Quit,
    Undo,
    Redo,
    Add(New),
    Duplicate,
    Delete,
    SelectNext,
    Deselect,
    Brighter,
    Dimmer,
    Use(Tool),
    Frame,
    ResetCamera,
    LookFrom(Side),
    ToggleParallel,
    ToggleUp,
    ToggleFill,
    Shade(Shading),
    Toggle(Overlay),
    ToggleLights,
    TogglePanels,
    ToggleTheme,
    ToggleFullScreen,
    Play,
    Turntable,
    Help,
    OpenPage(Page),
    TogglePane(Pane),
    Present,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overlay {
    Wireframe,
    VertexNormals,
    FaceNormals,
    Axes,
    NormalColors,
    Clipped,
}

impl Overlay {
    pub const ALL: [Self; 6] =
        [Self::Wireframe, Self::VertexNormals, Self::FaceNormals, Self::Axes, Self::NormalColors, Self::Clipped];

    fn key(self) -> &'static str {
        match self {
            Self::Wireframe => "overlays.wireframe",
            Self::VertexNormals => "overlays.vertex_normals",
            Self::FaceNormals => "overlays.face_normals",
            Self::Axes => "overlays.axes",
            Self::NormalColors => "overlays.normal_colors",
            Self::Clipped => "overlays.clipped",
        }
    }

    pub fn flag(self, overlays: &mut Overlays) -> &mut bool {
        match self {
            Self::Wireframe => &mut overlays.wireframe,
            Self::VertexNormals => &mut overlays.vertex_normals,
            Self::FaceNormals => &mut overlays.face_normals,
            Self::Axes => &mut overlays.axes,
            Self::NormalColors => &mut overlays.normal_colors,
            Self::Clipped => &mut overlays.clipped,
        }
    }
}

impl Command {
    fn entry(&self) -> &'static Entry {
        keys::entries().find(|entry| entry.command == *self).expect("only listed commands have buttons")
    }

    /// Why it would change no picture, if it would not.
    pub fn overruled(&self, lab: &Lab) -> Option<&'static str> {
        let key = match self {
            Self::Shade(_) => "lighting.shading",
            Self::Toggle(overlay) => overlay.key(),
            _ => return None,
        };
        Keys::of(&lab.document.scene).overruled(key)
    }

    fn is_possible(&self, lab: &Lab) -> bool {
        match self {
            Self::Undo => lab.document.can_undo(),
            Self::Redo => lab.document.can_redo(),
            Self::Duplicate | Self::Delete | Self::Deselect => lab.selection != Selection::Scene,
            _ => self.overruled(lab).is_none(),
        }
    }

    /// Shows the command in a menu, with a tick if it is `Some(true)`.
    pub fn in_menu(self, ui: &mut Ui, lab: &mut Lab, ticked: Option<bool>) {
        let entry = self.entry();
        let keys = entry.keys_text(ui.ctx());
        let button = |ui: &mut Ui| widgets::menu_entry(ui, entry.name, &keys, ticked);
        let button = ui.add_enabled(self.is_possible(lab), button);
        if self.overruled(lab).into_iter().fold(button, |button, why| button.on_disabled_hover_text(why)).clicked() {
            lab.run(self);
            ui.close();
        }
    }

    /// Shows the command as a button with an icon.
    pub fn in_button(self, ui: &mut Ui, lab: &mut Lab, icon: &str, selected: bool) {
        let entry = self.entry();
        let button =
            ui.add_enabled(self.is_possible(lab), |ui: &mut Ui| widgets::icon_button(ui, icon, entry.name, selected));
        if button.on_hover_text(format!("{}   {}", entry.name, entry.keys_text(ui.ctx()))).clicked() {
            lab.run(self);
        }
    }
}
