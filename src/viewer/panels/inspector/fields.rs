//! Fields and rows that several inspectors share.

use std::path::PathBuf;

use egui::{Button, Ui};

use crate::viewer::commands::{Command, FilePurpose};
use crate::viewer::look::form::RowTooltip;
use crate::viewer::look::{NumberField, file_name, form, icon, touch, widgets};

/// A field for a length, whose drag speed suits a scene of the size `scene_radius`.
pub fn length(scene_radius: f64) -> NumberField {
    NumberField::free(scene_radius / 150.0)
}

pub const ROTATION_SPEED_TOOLTIP: &str = "Degrees a second, about the axis in the scene's Motion settings";

pub fn rotation_speed_field() -> NumberField {
    NumberField::within(-180.0..=180.0).whole().unit("°/s")
}

/// A row with a button that shows the file's name and opens a dialog for `purpose`, and a button that unsets the file.
pub fn file_row(
    ui: &mut Ui,
    label: &str,
    tooltip: RowTooltip,
    file: &mut Option<PathBuf>,
    purpose: FilePurpose,
    commands: &mut Vec<Command>,
) {
    let text = file.as_deref().map_or("Choose…".to_owned(), file_name);
    if form::row(ui, label, tooltip, |ui| removable_button(ui, "Choose", label, &text, file)) {
        commands.push(Command::Browse(purpose));
    }
}

/// A wide button that shows `text` and, if `value` is set, a small one that unsets it. Returns true if the wide one
/// was clicked. Its accessible name is `verb` and `label`.
pub fn removable_button<T>(ui: &mut Ui, verb: &str, label: &str, text: &str, value: &mut Option<T>) -> bool {
    let height = touch::row_height(ui);
    let width = ui.available_width() - if value.is_some() { height + ui.spacing().item_spacing.x } else { 0.0 };
    let button = ui.add_sized([width, height], Button::new(text).truncate()).accessible_name(format!("{verb} {label}"));
    widgets::scroll_to_focus(&button);
    if value.is_some() && widgets::icon_button(ui, icon::CLOSE, &format!("Remove {label}"), false).clicked() {
        *value = None;
    }
    button.clicked()
}
