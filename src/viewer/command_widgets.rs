//! Menu items and buttons that queue a command when they are clicked.

use egui::Ui;

use super::commands::Command;
use super::commands::shortcuts::{self, CommandInfo};
use super::look::{menu, widgets};
use super::state::ViewerState;

/// Shows `command` in a menu. `checked` is `None` for an item that never has a check mark.
pub fn command_menu_item(ui: &mut Ui, state: &mut ViewerState, command: Command, checked: Option<bool>) {
    let info = info_of(&command);
    let shortcut = info.keys_text(ui.ctx());
    let item = |ui: &mut Ui| menu::entry(ui, info.name, &shortcut, checked);
    let mut response = ui.add_enabled(state.can_run(&command), item);
    if let Some(reason) = state.override_reason(&command) {
        response = response.on_disabled_hover_text(reason);
    }
    if response.clicked() {
        state.queue(command);
        ui.close();
    }
}

/// Shows `command` as a button with an icon. Its name and shortcut are the tooltip.
pub fn command_button(ui: &mut Ui, state: &mut ViewerState, command: Command, icon: &str, selected: bool) {
    let info = info_of(&command);
    let button = |ui: &mut Ui| widgets::icon_button(ui, icon, info.name, selected);
    let response = ui.add_enabled(state.can_run(&command), button);
    if response.on_hover_text(format!("{}   {}", info.name, info.keys_text(ui.ctx()))).clicked() {
        state.queue(command);
    }
}

fn info_of(command: &Command) -> &'static CommandInfo {
    shortcuts::entries().find(|info| info.command == *command).expect("only listed commands have buttons")
}
