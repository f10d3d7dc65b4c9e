//! The entries of the File, Edit and View menus.

use std::path::Path;

use egui::{Theme, Ui};

use crate::format::Choice;
use crate::mesh::Shape;
use crate::platform::user::HAS_DISK;
use crate::scene::LightKind;
use crate::viewer::command_widgets::command_menu_item;
use crate::viewer::commands::{Command, Export, FilePurpose, NewItem, PointerTool};
use crate::viewer::files::Files;
use crate::viewer::look::{file_name, icon, menu, title, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::adding::next_plane_name;
use crate::viewer::state::selection::{light_icon, shape_icon};
use crate::viewer::viewport::{self, Viewport};

pub fn file(ui: &mut Ui, state: &mut ViewerState, files: &Files) {
    for command in [Command::NewScene, Command::Welcome, Command::Browse(FilePurpose::Open)] {
        command_menu_item(ui, state, command, None);
    }
    // Without a disk, a file cannot be found again, and saving is always a download.
    let mut saving = vec![Command::Save];
    if HAS_DISK {
        recent_menu(ui, state, files);
        saving.extend([FilePurpose::SaveAs, FilePurpose::SaveTest].map(Command::Browse));
        saving.push(Command::Export(Export::Scene));
    } else {
        command_menu_item(ui, state, Command::Browse(FilePurpose::OpenFolder), None);
        saving.push(Command::Export(Export::Test));
    }
    saving.push(Command::Export(Export::OpenGl));
    saving.extend(state.site.is_some().then_some(Command::CopyLink));
    for group in [&saving[..], &[Command::Screenshot, Command::SizedScreenshot]] {
        ui.separator();
        for command in group {
            command_menu_item(ui, state, command.clone(), None);
        }
    }
    ui.separator();
    if HAS_DISK {
        command_menu_item(ui, state, Command::Quit, None);
    } else {
        ui.add(
            egui::Label::new(egui::RichText::new("Your files stay in this browser. Nothing is uploaded.").weak())
                .wrap(),
        );
    }
}

fn recent_menu(ui: &mut Ui, state: &mut ViewerState, files: &Files) {
    ui.add_enabled_ui(files.settings.recent().next().is_some(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for file in files.settings.recent().map(Path::new) {
                let name = file_name(file);
                let folder = file.parent().map(file_name).unwrap_or_default();
                if menu::entry(ui, &name, &folder, None).on_hover_text(file.display().to_string()).clicked() {
                    state.queue(Command::OpenFile(file.to_owned()));
                    ui.close();
                }
            }
        });
    });
}

pub fn edit(ui: &mut Ui, state: &mut ViewerState, current: PointerTool) {
    command_menu_item(ui, state, Command::Undo, None);
    command_menu_item(ui, state, Command::Redo, None);
    ui.separator();
    menu::submenu(ui, "Add", |ui| add_entries(ui, state));
    for command in [Command::Duplicate, Command::Delete, Command::SelectNext, Command::Deselect] {
        command_menu_item(ui, state, command, None);
    }
    ui.separator();
    command_menu_item(ui, state, Command::Brighter, None);
    command_menu_item(ui, state, Command::Dimmer, None);
    ui.separator();
    for tool in PointerTool::ALL {
        command_menu_item(ui, state, Command::Use(tool), Some(tool == current));
    }
}

pub fn add_entries(ui: &mut Ui, state: &mut ViewerState) {
    let plane = format!("{} (catches shadows)", next_plane_name(&state.document.scene));
    let mut entry = |ui: &mut Ui, icon: &str, name: &str, command| {
        if widgets::list_row(ui, (icon, None), name, false, 196.0).clicked() {
            state.queue(command);
            ui.close();
        }
    };
    for &kind in LightKind::ALL {
        entry(ui, light_icon(kind), &format!("{} light", title(kind.name())), Command::Add(NewItem::Light(kind)));
    }
    ui.separator();
    entry(ui, icon::PLANE, &plane, Command::Add(NewItem::Plane));
    ui.separator();
    for &shape in <Shape as Choice>::ALL {
        entry(ui, shape_icon(shape), &title(shape.name()), Command::Add(NewItem::Shape(shape)));
    }
    entry(ui, icon::FILE, "Model from a file…", Command::Browse(FilePurpose::AddModel));
}

pub fn view(ui: &mut Ui, state: &mut ViewerState, shows_panels: bool, viewport: &Viewport) {
    menu::submenu(ui, "Camera", |ui| viewport::camera_entries(ui, state));
    command_menu_item(ui, state, Command::Play, None);
    ui.separator();
    viewport::overlay_entries(ui, state);
    ui.separator();
    let full = ui.input(|input| input.viewport().fullscreen == Some(true));
    for (command, on) in [
        (Command::ToggleLights, !viewport.hides_lights),
        (Command::ToggleFill, state.fills_window),
        (Command::TogglePanels, shows_panels),
        (Command::ToggleTheme, ui.theme() == Theme::Dark),
        (Command::ToggleFullScreen, full),
    ] {
        command_menu_item(ui, state, command, Some(on));
    }
}
