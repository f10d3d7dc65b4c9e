//! All that the user can ask for, with its name and its keys. Menus, keys and the help share this list.

use std::path::PathBuf;

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::files::Purpose;
use super::lab::Lab;
use super::look::widgets;
use super::selection::{New, Selection};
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

/// A command as the user meets it.
pub struct Entry {
    pub command: Command,
    pub name: &'static str,
    pub keys: &'static [(Modifiers, Key)],
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

const fn entry(command: Command, name: &'static str, keys: &'static [(Modifiers, Key)]) -> Entry {
    Entry { command, name, keys }
}

/// The commands under the headings of the help.
pub static GROUPS: [(&str, &[Entry]); 4] = [("Camera", &CAMERA), ("Edit", &EDIT), ("Files", &FILES), ("Show", &SHOW)];

static CAMERA: [Entry; 11] = [
    entry(Command::Frame, "Frame the selection or all", &[(PLAIN, Key::F)]),
    entry(Command::ResetCamera, "Reset the camera", &[(PLAIN, Key::Home), (PLAIN, Key::Num0)]),
    entry(Command::LookFrom(Side::Front), "Front", &[(PLAIN, Key::Num1)]),
    entry(Command::LookFrom(Side::Back), "Back", &[(PLAIN, Key::Num2)]),
    entry(Command::LookFrom(Side::Right), "Right", &[(PLAIN, Key::Num3)]),
    entry(Command::LookFrom(Side::Left), "Left", &[(PLAIN, Key::Num4)]),
    entry(Command::LookFrom(Side::Top), "Top", &[(PLAIN, Key::Num7)]),
    entry(Command::LookFrom(Side::Bottom), "Bottom", &[(PLAIN, Key::Num8)]),
    entry(Command::LookFrom(Side::Corner), "Three-quarter", &[(PLAIN, Key::Num9)]),
    entry(Command::ToggleParallel, "Parallel view", &[(PLAIN, Key::Num5)]),
    entry(Command::ToggleUp, "Z is up", &[(PLAIN, Key::U)]),
];

static EDIT: [Entry; 12] = [
    entry(Command::Undo, "Undo", &[(CTRL, Key::Z)]),
    entry(Command::Redo, "Redo", &[(CTRL_SHIFT, Key::Z), (CTRL, Key::Y)]),
    entry(Command::Duplicate, "Duplicate", &[(CTRL, Key::D)]),
    entry(Command::Delete, "Delete", &[(PLAIN, Key::Delete), (PLAIN, Key::Backspace)]),
    entry(Command::SelectNext, "Select the next", &[(PLAIN, Key::J)]),
    entry(Command::Deselect, "Select nothing", &[(PLAIN, Key::Escape)]),
    entry(Command::Use(Tool::Move), "Move", &[(PLAIN, Key::G)]),
    entry(Command::Use(Tool::Turn), "Turn", &[(PLAIN, Key::R)]),
    entry(Command::Use(Tool::Scale), "Scale", &[(PLAIN, Key::S)]),
    entry(Command::Use(Tool::Highlight), "Place a highlight", &[(PLAIN, Key::I)]),
    entry(Command::Brighter, "Brighter lights", &[(PLAIN, Key::B)]),
    entry(Command::Dimmer, "Dimmer lights", &[(SHIFT, Key::B)]),
];

static SHOW: [Entry; 16] = [
    entry(Command::Shade(Shading::Flat), "Flat shading", &[(PLAIN, Key::F2)]),
    entry(Command::Shade(Shading::Gouraud), "Gouraud shading", &[(PLAIN, Key::F3)]),
    entry(Command::Shade(Shading::Phong), "Phong shading", &[(PLAIN, Key::F4)]),
    entry(Command::Toggle(Overlay::Wireframe), "Wireframe", &[(PLAIN, Key::W)]),
    entry(Command::Toggle(Overlay::VertexNormals), "Vertex normals", &[(PLAIN, Key::N)]),
    entry(Command::Toggle(Overlay::FaceNormals), "Face normals", &[(SHIFT, Key::N)]),
    entry(Command::Toggle(Overlay::Axes), "Axes", &[(PLAIN, Key::X)]),
    entry(Command::Toggle(Overlay::NormalColors), "Normals as colours", &[(PLAIN, Key::C)]),
    entry(Command::Toggle(Overlay::Clipped), "Clipped light", &[(SHIFT, Key::C)]),
    entry(Command::ToggleLights, "Light handles", &[(PLAIN, Key::L)]),
    entry(Command::Play, "Play or pause", &[(PLAIN, Key::Space)]),
    entry(Command::Turntable, "Turntable", &[(PLAIN, Key::T)]),
    entry(Command::ToggleFill, "Picture fills the window", &[]),
    entry(Command::TogglePanels, "Side panels", &[(CTRL, Key::B)]),
    entry(Command::ToggleTheme, "Dark theme", &[(CTRL, Key::T)]),
    entry(Command::ToggleFullScreen, "Full screen", &[(PLAIN, Key::F11)]),
];

static FILES: [Entry; 11] = [
    entry(Command::NewScene, "New scene", &[(CTRL, Key::N)]),
    entry(Command::Welcome, "Welcome scene", &[]),
    entry(Command::Browse(Purpose::Open), "Open…", &[(CTRL, Key::O)]),
    entry(Command::Browse(Purpose::AddModel), "Model from a file…", &[]),
    entry(Command::Save, "Save", &[(CTRL, Key::S)]),
    entry(Command::Browse(Purpose::SaveAs), "Save as…", &[(CTRL_SHIFT, Key::S)]),
    entry(Command::Browse(Purpose::SaveTest), "Save as a test…", &[]),
    entry(Command::Screenshot, "Screenshot", &[(PLAIN, Key::F12)]),
    entry(Command::SizedScreenshot, "Screenshot at any size…", &[(SHIFT, Key::F12)]),
    entry(Command::Help, "Keys and mouse", &[(PLAIN, Key::H), (PLAIN, Key::F1)]),
    entry(Command::Quit, "Quit", &[(CTRL, Key::Q)]),
];

fn entries() -> impl Iterator<Item = &'static Entry> {
    GROUPS.iter().flat_map(|(_, entries)| entries.iter())
}

impl Entry {
    /// Its first keys, as this system writes them.
    pub fn keys_text(&self, ctx: &Context) -> String {
        self.keys
            .first()
            .map_or(String::new(), |&(modifiers, key)| ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key)))
    }
}

/// Takes the commands whose keys were pressed out of the input. Keys that the focused widget needs are left to it.
pub fn pressed(ctx: &Context, typing: bool, in_widget: bool) -> Vec<Command> {
    let free = |modifiers: Modifiers, key: Key| match key {
        Key::Space | Key::Escape => !in_widget,
        Key::F1 | Key::F11 | Key::F12 => true,
        Key::S | Key::O | Key::Q if modifiers.command => true,
        _ => !typing,
    };
    let mut commands = Vec::new();
    ctx.input_mut(|input| {
        input.events.retain(|event| {
            let &Event::Key { key, physical_key, modifiers, pressed: true, .. } = event else { return true };
            // On some layouts the row of digits gives other signs, so there the key's place counts.
            let key = physical_key.filter(|place| (Key::Num0..=Key::Num9).contains(place)).unwrap_or(key);
            let has_keys = |entry: &&Entry| entry.keys.iter().any(|&(m, k)| k == key && modifiers.matches_exact(m));
            let found = entries().find(has_keys).filter(|_| free(modifiers, key));
            commands.extend(found.map(|entry| entry.command.clone()));
            found.is_none()
        });
    });
    commands
}

impl Command {
    fn entry(&self) -> &'static Entry {
        entries().find(|entry| entry.command == *self).expect("only listed commands have buttons")
    }

    /// Why it would change no picture, if it would not.
    pub fn overruled(&self, lab: &Lab) -> Option<&'static str> {
        match self {
            Self::Shade(_) => lab.document.overruled("lighting.shading"),
            Self::Toggle(overlay) => lab.document.overruled(overlay.key()),
            _ => None,
        }
    }

    fn is_possible(&self, lab: &Lab) -> bool {
        match self {
            Self::Undo => lab.document.can_undo(),
            Self::Redo => lab.document.can_redo(),
            Self::Duplicate | Self::Delete | Self::Deselect => lab.selection != Selection::Scene,
            _ => true,
        }
    }

    /// Shows the command in a menu, with a tick if it is `Some(true)`.
    pub fn in_menu(self, ui: &mut Ui, lab: &mut Lab, ticked: Option<bool>) {
        let entry = self.entry();
        let keys = entry.keys_text(ui.ctx());
        if ui
            .add_enabled(self.is_possible(lab), |ui: &mut Ui| widgets::menu_entry(ui, entry.name, &keys, ticked))
            .clicked()
        {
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

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_commands_share_keys() {
        let keys: Vec<_> = super::entries().flat_map(|entry| entry.keys).collect();
        for (at, key) in keys.iter().enumerate() {
            assert!(!keys[..at].contains(key), "{key:?} is taken twice");
        }
    }
}
