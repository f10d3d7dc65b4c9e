//! Menus, which scroll if the window is too low for them, and their entries.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{
    Button, Color32, Popup, PopupCloseBehavior, Response, RichText, Role, Style, TextWrapMode, Ui, WidgetInfo, vec2,
};

use super::theme::{Palette, ROW_HEIGHT};
use super::widgets::scroll_to_focus;
use super::{icon, layout, touch};

fn menu_style(style: &mut Style) {
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = vec2(9.0, 3.0);
    style.spacing.item_spacing.y = 1.0;
    style.wrap_mode = Some(TextWrapMode::Extend);
}

/// A menu of the toolbar.
pub fn in_toolbar(ui: &mut Ui, name: &str, entries: impl FnOnce(&mut Ui)) {
    let button = MenuButton::from_button(Button::new(name).frame_when_inactive(false));
    button.config(MenuConfig::new().style(menu_style)).ui(ui, |ui| scrolling(ui, entries));
}

/// A menu that opens from `button`. If `stays_open` is true, a click inside does not close it.
pub fn popup(button: &Response, stays_open: bool, entries: impl FnOnce(&mut Ui)) {
    let closes = if stays_open { PopupCloseBehavior::CloseOnClickOutside } else { PopupCloseBehavior::CloseOnClick };
    Popup::menu(button).style(menu_style).close_behavior(closes).gap(6.0).show(|ui| scrolling(ui, entries));
}

/// A menu that opens from an entry of another menu.
pub fn submenu(ui: &mut Ui, name: &str, entries: impl FnOnce(&mut Ui)) {
    ui.menu_button(name, |ui| scrolling(ui, entries));
}

fn scrolling(ui: &mut Ui, entries: impl FnOnce(&mut Ui)) {
    let height = (ui.content_rect().height() - 64.0).max(ROW_HEIGHT);
    egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, entries);
}

/// An entry of a menu, with its keys at the right, and a tick if it is `Some(true)`.
pub fn entry(ui: &mut Ui, text: &str, keys: &str, ticked: Option<bool>) -> Response {
    let mut button = Button::new(text);
    if let Some(ticked) = ticked {
        let color = if ticked { Palette::of(ui).accent } else { Color32::TRANSPARENT };
        button = Button::new((RichText::new(icon::CHECK).color(color), text));
    }
    // A phone has no keyboard, and its menus need the room.
    let keys = if touch::is_used(ui) && layout::is_small(ui) { "" } else { keys };
    let response = ui.add(button.shortcut_text(format!("      {keys}")));
    response
        .widget_info(|| WidgetInfo { selected: ticked, ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), text) });
    scroll_to_focus(&response);
    response
}
