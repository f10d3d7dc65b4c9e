//! Small widgets. Each takes the keyboard's focus, shows that it has it, and has an accessible name.

use egui::{
    Align2, Button, Color32, FontId, Galley, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, TextWrapMode,
    Ui, Vec2, WidgetInfo, WidgetText, pos2, vec2,
};

use super::theme::{Palette, bold};
use super::{icon, touch};

/// One line of text, which ends in … if it is wider than `width`.
pub fn truncated_line(ui: &Ui, text: &str, font: FontId, width: f32) -> std::sync::Arc<Galley> {
    WidgetText::from(RichText::new(text).font(font).color(Color32::PLACEHOLDER)).into_galley(
        ui,
        Some(TextWrapMode::Truncate),
        width.max(1.0),
        egui::TextStyle::Body,
    )
}

/// Paints the background of a selectable widget, and returns the colour for its text.
pub fn selectable_background(ui: &Ui, response: &Response, selected: bool) -> Color32 {
    let palette = Palette::of(ui);
    let (fill, text) = match (selected, response.hovered()) {
        (true, _) => (palette.tint, palette.accent),
        (false, true) => (palette.hovered, palette.text),
        (false, false) => (Color32::TRANSPARENT, palette.weak),
    };
    ui.painter().rect_filled(response.rect, 6, fill);
    focus_ring(ui, response);
    text
}

/// Outlines the widget if it has the keyboard focus, and scrolls to it when it gains the focus.
pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, 6, Stroke::new(1.5, Palette::of(ui).accent), StrokeKind::Inside);
    }
    scroll_to_focus(response);
}

pub fn scroll_to_focus(response: &Response) {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// A square button that shows only an icon. `label` is its accessible name.
pub fn icon_button(ui: &mut Ui, icon: &str, label: &str, selected: bool) -> Response {
    let side = ui.spacing().interact_size.y;
    let response = ui.allocate_response(Vec2::splat(side), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), selected, label));
    let color = selectable_background(ui, &response, selected);
    ui.painter().text(response.rect.center(), Align2::CENTER_CENTER, icon, FontId::proportional(side * 0.62), color);
    response
}

/// An [`icon_button`] whose label is also its tooltip.
pub fn icon_button_with_tooltip(ui: &mut Ui, icon: &str, label: &str) -> Response {
    icon_button(ui, icon, label, false).on_hover_text(label)
}

/// A toggle button with a word on it. When it is off, the word is struck through, so that colour is not the only cue.
pub fn chip(ui: &mut Ui, text: &str, label: &str, on: bool) -> Response {
    let galley = truncated_line(ui, text, FontId::proportional(12.5), f32::INFINITY);
    let response = ui.allocate_response(vec2(galley.size().x + 16.0, ui.spacing().interact_size.y), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), on, label));
    let color = selectable_background(ui, &response, on);
    let place = Rect::from_center_size(response.rect.center(), galley.size());
    ui.painter().galley(place.min, galley, color);
    if !on {
        ui.painter().hline(place.x_range(), place.center().y + 1.0, Stroke::new(1.0, color));
    }
    response
}

/// Adds `controls`. If there is a `disabled_reason`, they are disabled, and the reason is their tooltip.
pub fn disabled_if(ui: &mut Ui, disabled_reason: Option<&str>, controls: impl FnOnce(&mut Ui)) {
    let group = ui.add_enabled_ui(disabled_reason.is_none(), controls).response;
    if let Some(disabled_reason) = disabled_reason {
        ui.interact(group.rect, group.id.with("why not"), Sense::hover()).on_hover_text(disabled_reason);
    }
}

/// A row of buttons, of which one is selected. Each option is a value, its text and its tooltip. The accessible names
/// are `label: text`. Without a `width`, the row is as wide as its texts need.
pub fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    options: &[(T, &str, &str)],
    width: Option<f32>,
) {
    let galleys: Vec<_> =
        options.iter().map(|(_, text, _)| truncated_line(ui, text, FontId::proportional(12.5), 200.0)).collect();
    let words: f32 = galleys.iter().map(|galley| galley.size().x).sum();
    let width = width.unwrap_or(words + 18.0 * options.len() as f32);
    let (id, rect) = ui.allocate_space(vec2(width, ui.spacing().interact_size.y));
    ui.painter().rect_filled(rect, 6, Palette::of(ui).field);
    let mut left = rect.left();
    for (galley, &(option, text, tooltip)) in galleys.into_iter().zip(options) {
        let right = left + galley.size().x + (width - words) / options.len() as f32;
        let response = ui.interact(Rect::from_x_y_ranges(left..=right, rect.y_range()), id.with(text), Sense::click());
        if response.clicked() {
            *value = option;
        }
        let chosen = *value == option;
        response.widget_info(|| {
            WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), chosen, format!("{label}: {text}"))
        });
        let color = selectable_background(ui, &response, chosen);
        ui.painter().galley(response.rect.center() - galley.size() / 2.0, galley, color);
        response.on_hover_text(tooltip);
        left = right;
    }
}

pub fn switch(ui: &mut Ui, label: &str, on: &mut bool) -> Response {
    let mut response = ui.allocate_response(vec2(36.0, touch::row_height(ui)), Sense::click());
    if response.clicked() {
        *on = !*on;
        response.mark_changed();
    }
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), *on, label));
    let palette = Palette::of(ui);
    let track = Rect::from_center_size(response.rect.center(), vec2(30.0, 17.0));
    let (track_color, knob) = if *on { (palette.accent, palette.on_accent) } else { (palette.hovered, palette.weak) };
    let x = egui::lerp(track.left() + 8.5..=track.right() - 8.5, ui.animate_bool(response.id, *on));
    ui.painter().rect_filled(track, 9, track_color);
    ui.painter().circle_filled(pos2(x, track.center().y), 5.5, knob);
    focus_ring(ui, &response);
    response
}

/// A row of a list, as wide as `width`: an icon and a line of text.
pub fn list_row(ui: &mut Ui, icon: (&str, Option<Color32>), text: &str, selected: bool, width: f32) -> Response {
    let response = ui.allocate_response(vec2(width, touch::row_height(ui)), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), selected, text));
    let color = selectable_background(ui, &response, selected);
    let start = response.rect.left_center();
    ui.painter().text(
        start + vec2(14.0, 0.0),
        Align2::CENTER_CENTER,
        icon.0,
        FontId::proportional(15.0),
        icon.1.unwrap_or(color),
    );
    let galley = truncated_line(ui, text, FontId::proportional(13.0), width - 34.0);
    ui.painter().galley(start + vec2(29.0, -galley.size().y / 2.0), galley, Palette::of(ui).text);
    response
}

/// A part of a panel that can be collapsed by clicking its heading.
pub fn section(ui: &mut Ui, heading: &str, open_at_first: bool, body: impl FnOnce(&mut Ui)) {
    let id = ui.make_persistent_id(heading);
    let mut state = egui::collapsing_header::CollapsingState::load_with_default_open(ui.ctx(), id, open_at_first);
    let palette = Palette::of(ui);
    ui.add_space(3.0);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), touch::target_size(ui, 28.0)));
    let response = ui.interact(rect, id, Sense::click());
    if response.clicked() {
        state.toggle(ui);
    }
    response.widget_info(|| WidgetInfo::selected(Role::DisclosureTriangle, true, state.is_open(), heading));
    let painter = ui.painter();
    painter.hline(rect.x_range(), rect.top() - 2.0, Stroke::new(1.0, palette.line));
    painter.text(rect.left_center(), Align2::LEFT_CENTER, heading, bold(13.0), palette.text);
    let caret = if state.is_open() { icon::CARET_DOWN } else { icon::CARET_RIGHT };
    let color = if response.hovered() { palette.text } else { palette.weak };
    painter.text(rect.right_center() - vec2(4.0, 0.0), Align2::RIGHT_CENTER, caret, FontId::proportional(13.0), color);
    focus_ring(ui, &response.with_new_rect(rect.expand2(vec2(4.0, 0.0))));
    state.show_body_unindented(ui, |ui| {
        body(ui);
        ui.add_space(4.0);
    });
}

/// The default button of a dialog, in the accent colour.
pub fn primary_button(ui: &mut Ui, text: &str) -> Response {
    let palette = Palette::of(ui);
    let response =
        ui.add(Button::new(RichText::new(text).font(bold(13.0)).color(palette.on_accent)).fill(palette.accent));
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect.expand(2.0), 8, Stroke::new(1.5, palette.accent), StrokeKind::Outside);
    }
    response
}

/// A small, dim heading over a list.
pub fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(RichText::new(text).font(bold(11.0)).color(Palette::of(ui).weak))
}

/// Makes the sliders in `ui` slim, `width` long, and filled with the accent.
pub fn style_sliders(ui: &mut Ui, width: f32) {
    let palette = Palette::of(ui);
    ui.spacing_mut().slider_width = width;
    ui.spacing_mut().interact_size.y = touch::mouse_or_finger(ui, 15.0, 26.0);
    ui.visuals_mut().selection.bg_fill = palette.accent;
    ui.visuals_mut().widgets.inactive.bg_fill = palette.hovered;
}

/// Shows an error in place of the content that could not be produced.
pub fn failure(ui: &mut Ui, error: &crate::error::Error) {
    ui.colored_label(Palette::of(ui).error, format!("{} {error}", icon::ERROR));
}
