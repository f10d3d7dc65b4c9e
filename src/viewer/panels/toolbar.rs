//! The toolbar at the top: the menus, the lighting model and a few buttons.

use std::path::Path;

use egui::{Align, Frame, Layout, Margin, Panel, Theme, Ui, vec2};

use super::help;
use crate::format::Choice;
use crate::mesh::Shape;
use crate::platform::user::HAS_DISK;
use crate::scene::{LightKind, Scene, Shading, Term};
use crate::viewer::classroom::Classroom;
use crate::viewer::command_widgets::{command_button, command_menu_item};
use crate::viewer::commands::{Command, Export, FilePurpose, NewItem, PointerTool};
use crate::viewer::files::Files;
use crate::viewer::look::widgets::{self, title};
use crate::viewer::look::{Palette, form, icon, layout, touch};
use crate::viewer::state::ViewerState;
use crate::viewer::state::adding::next_plane_name;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::state::selection::light_icon;
use crate::viewer::viewport::{self, Viewport};

/// The widths that the lighting controls need. Those that do not fit are left out, since the inspector has them too.
const SHADING_WIDTH: f32 = 190.0;
const HIGHLIGHT_WIDTH: f32 = 128.0;
const TERMS_WIDTH: f32 = 286.0;
const LIGHTING_MENU_WIDTH: f32 = 70.0;

/// The least space before the buttons at the right.
const BUTTONS_GAP: f32 = 12.0;

pub const SHADING_TOOLTIP: &str =
    "Where the lighting equation runs: once per polygon, at each vertex, or at each pixel";
pub const HIGHLIGHT_TOOLTIP: &str =
    "The highlight: Phong's (r·v)ⁿ, Blinn's (n·h)ⁿ, Cook and Torrance's microfacets, or glTF's GGX";

pub fn ui(
    ui: &mut Ui,
    state: &mut ViewerState,
    files: &Files,
    shows_panels: bool,
    viewport: &Viewport,
    classroom: &Classroom,
) {
    let frame = Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(8, 0));
    Panel::top("Toolbar").frame(frame).exact_size(42.0).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = touch::target_size(ui, 26.0);
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.horizontal_centered(|ui| {
            widgets::menu(ui, "File", |ui| file_menu(ui, state, files));
            widgets::menu(ui, "Edit", |ui| edit_menu(ui, state, viewport.tool));
            widgets::menu(ui, "View", |ui| view_menu(ui, state, shows_panels, viewport));
            classroom.menu(ui, state);
            let button = ui.add(egui::Button::new("Help").frame_when_inactive(false));
            if button.on_hover_text(format!("{}   H", help::title(ui))).clicked() {
                state.queue(Command::Help);
            }
            if layout::is_small(ui) {
                return compact_controls(ui, state, shows_panels);
            }
            let buttons_width = 4.0 * (ui.spacing().interact_size.y + 2.0);
            let spare = ui.available_width() - SHADING_WIDTH - HIGHLIGHT_WIDTH - TERMS_WIDTH;
            let has_buttons = spare > buttons_width + BUTTONS_GAP + 8.0;
            ui.add_space(((spare - if has_buttons { buttons_width + BUTTONS_GAP } else { 0.0 }) / 2.0).max(4.0));
            lighting_controls(ui, &mut state.document.scene);
            if has_buttons {
                ui.add_space((ui.available_width() - buttons_width).max(0.0));
                ui.spacing_mut().item_spacing.x = 2.0;
                command_button(ui, state, Command::Undo, icon::UNDO, false);
                command_button(ui, state, Command::Redo, icon::REDO, false);
                command_button(ui, state, Command::Screenshot, icon::CAMERA, false);
                command_button(
                    ui,
                    state,
                    Command::ToggleTheme,
                    if ui.visuals().dark_mode { icon::MOON } else { icon::SUN },
                    false,
                );
            }
        });
    });
}

/// The rest of a small window's toolbar: the lighting controls as a menu, and as many buttons as fit.
fn compact_controls(ui: &mut Ui, state: &mut ViewerState, shows_panels: bool) {
    let button_width = ui.spacing().interact_size.y;
    if ui.available_width() >= LIGHTING_MENU_WIDTH + button_width {
        widgets::menu(ui, "Lighting", |ui| lighting_menu(ui, state));
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        command_button(ui, state, Command::TogglePanels, icon::SCENE, shows_panels);
        if ui.available_width() >= 3.0 * button_width {
            command_button(ui, state, Command::Screenshot, icon::CAMERA, false);
            command_button(ui, state, Command::Redo, icon::REDO, false);
            command_button(ui, state, Command::Undo, icon::UNDO, false);
        }
    });
}

fn lighting_menu(ui: &mut Ui, state: &mut ViewerState) {
    for &shading in Shading::ALL {
        let is_chosen = state.document.scene.lighting.shading == shading;
        command_menu_item(ui, state, Command::Shade(shading), Some(is_chosen));
    }
    let keys = SceneKeys::of(&state.document.scene).under("lighting");
    let lighting = &mut state.document.scene.lighting;
    ui.separator();
    widgets::disabled_if(ui, keys.overridden("specular"), |ui| {
        for (model, name) in form::options() {
            if widgets::menu_entry(ui, &format!("{name} highlight"), "", Some(lighting.specular == model)).clicked() {
                lighting.specular = model;
            }
        }
    });
    ui.separator();
    widgets::disabled_if(ui, keys.overridden("terms"), |ui| {
        for &term in Term::ALL {
            let terms = &mut lighting.terms;
            let name = format!("{} term", title(term.name()));
            if widgets::menu_entry(ui, &name, "", Some(terms.contains(&term))).clicked() {
                *terms = toggled(terms, term);
            }
        }
    });
}

/// Returns `terms` with `term` added or removed, in the order of the lighting equation.
fn toggled(terms: &[Term], term: Term) -> Vec<Term> {
    Term::ALL.iter().copied().filter(|other| terms.contains(other) != (*other == term)).collect()
}

fn lighting_controls(ui: &mut Ui, scene: &mut Scene) {
    let (keys, lighting) = (SceneKeys::of(scene).under("lighting"), &mut scene.lighting);
    let [shading, specular, terms] = ["shading", "specular", "terms"].map(|name| keys.overridden(name));
    if ui.available_width() >= SHADING_WIDTH {
        let modes = [
            (Shading::Flat, "Flat", "Lights each polygon once   F2"),
            (Shading::Gouraud, "Gouraud", "Lights the vertices, and blends their colours   F3"),
            (Shading::Phong, "Phong", "Blends the normals, and lights each pixel   F4"),
        ];
        widgets::disabled_if(ui, shading, |ui| {
            widgets::segmented(ui, "Shading", &mut lighting.shading, &modes, Some(SHADING_WIDTH - 10.0));
        });
        ui.add_space(10.0);
    }
    if ui.available_width() >= HIGHLIGHT_WIDTH {
        let list = ui.allocate_ui(vec2(HIGHLIGHT_WIDTH - 10.0, 26.0), |ui| {
            let named =
                |(model, name): (_, String)| (model, if name.len() > 5 { name } else { format!("{name} highlight") });
            let options: Vec<_> = form::options().into_iter().map(named).collect();
            ui.spacing_mut().button_padding.x = 6.0;
            ui.spacing_mut().icon_spacing = 0.0;
            ui.spacing_mut().icon_width = 11.0;
            ui.style_mut().override_font_id = Some(egui::FontId::proportional(12.5));
            if specular.is_some() {
                ui.disable();
            }
            form::drop_down(ui, "Highlight model", &mut lighting.specular, &options);
        });
        ui.interact(list.response.rect, ui.make_persistent_id("tip"), egui::Sense::hover())
            .on_hover_text(specular.unwrap_or(HIGHLIGHT_TOOLTIP));
        ui.add_space(10.0);
    }
    if ui.available_width() >= TERMS_WIDTH - 10.0 {
        widgets::disabled_if(ui, terms, |ui| {
            for &term in Term::ALL {
                term_chip(ui, term, &format!("{} term", title(term.name())), &mut lighting.terms);
                ui.add_space(2.0);
            }
        });
    }
}

pub fn term_chip(ui: &mut Ui, term: Term, label: &str, terms: &mut Vec<Term>) {
    let on = terms.contains(&term);
    let shortcut = touch::mouse_or_finger(ui, " Shift-click shows it alone, and then all again.", "");
    let tooltip = format!("Adds the {} term to the picture.{shortcut}", term.name());
    if widgets::chip(ui, &title(term.name()), label, on).on_hover_text(tooltip).clicked() {
        *terms = match ui.input(|input| input.modifiers.shift) {
            true if terms[..] == [term] => Term::ALL.to_vec(),
            true => vec![term],
            false => toggled(terms, term),
        };
    }
}

fn file_menu(ui: &mut Ui, state: &mut ViewerState, files: &Files) {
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
                let name = file.file_name().unwrap_or_default().to_string_lossy();
                let folder = file.parent().and_then(|folder| folder.file_name()).unwrap_or_default().to_string_lossy();
                if widgets::menu_entry(ui, &name, &folder, None).on_hover_text(file.display().to_string()).clicked() {
                    state.queue(Command::OpenFile(file.to_owned()));
                    ui.close();
                }
            }
        });
    });
}

fn edit_menu(ui: &mut Ui, state: &mut ViewerState, current: PointerTool) {
    command_menu_item(ui, state, Command::Undo, None);
    command_menu_item(ui, state, Command::Redo, None);
    ui.separator();
    widgets::submenu(ui, "Add", |ui| add_entries(ui, state));
    for command in [Command::Duplicate, Command::Delete, Command::SelectNext, Command::Deselect] {
        command_menu_item(ui, state, command, None);
    }
    ui.separator();
    command_menu_item(ui, state, Command::Brighter, None);
    command_menu_item(ui, state, Command::Dimmer, None);
    ui.separator();
    for tool in [PointerTool::Move, PointerTool::Rotate, PointerTool::Scale, PointerTool::Highlight] {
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
        entry(
            ui,
            if shape == Shape::Sphere { icon::SPHERE } else { icon::CUBE },
            &title(shape.name()),
            Command::Add(NewItem::Shape(shape)),
        );
    }
    entry(ui, icon::FILE, "Model from a file…", Command::Browse(FilePurpose::AddModel));
}

fn view_menu(ui: &mut Ui, state: &mut ViewerState, shows_panels: bool, viewport: &Viewport) {
    widgets::submenu(ui, "Camera", |ui| viewport::camera_entries(ui, state));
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
