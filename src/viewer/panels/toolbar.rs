//! The toolbar at the top: the menus, the lighting model and a few buttons.

use egui::{Align, Frame, Layout, Margin, Panel, Ui};

use super::{help, lighting_controls, menus};
use crate::viewer::classroom::Classroom;
use crate::viewer::command_widgets::command_button;
use crate::viewer::commands::Command;
use crate::viewer::files::Files;
use crate::viewer::look::{Palette, icon, layout, menu, touch};
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::Viewport;

const LIGHTING_MENU_WIDTH: f32 = 70.0;

/// The least space before the buttons at the right.
const BUTTONS_GAP: f32 = 12.0;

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
            menu::in_toolbar(ui, "File", |ui| menus::file(ui, state, files));
            menu::in_toolbar(ui, "Edit", |ui| menus::edit(ui, state, viewport.tool));
            menu::in_toolbar(ui, "View", |ui| menus::view(ui, state, shows_panels, viewport));
            classroom.menu(ui, state);
            let button = ui.add(egui::Button::new("Help").frame_when_inactive(false));
            if button.on_hover_text(format!("{}   H", help::title(ui))).clicked() {
                state.queue(Command::Help);
            }
            if layout::is_small(ui) {
                return compact_controls(ui, state, shows_panels);
            }
            let buttons_width = 4.0 * (ui.spacing().interact_size.y + 2.0);
            let spare = ui.available_width() - lighting_controls::FULL_WIDTH;
            let has_buttons = spare > buttons_width + BUTTONS_GAP + 8.0;
            ui.add_space(((spare - if has_buttons { buttons_width + BUTTONS_GAP } else { 0.0 }) / 2.0).max(4.0));
            lighting_controls::ui(ui, &mut state.document.scene);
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
        menu::in_toolbar(ui, "Lighting", |ui| lighting_controls::menu_entries(ui, state));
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
