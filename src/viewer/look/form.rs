//! The rows of an inspector. Each has a label at the left, a control at the right, and a tooltip.

use egui::{
    ComboBox, FontId, Popup, PopupCloseBehavior, Response, RichText, Role, Sense, Stroke, Ui, WidgetInfo, vec2,
};
use glam::DVec3;

use super::color::{color32, rounded_color};
use super::number::{FIELD_GAP, NumberField, number_fields};
use super::text::title;
use super::theme::Palette;
use super::touch;
use super::widgets;
use crate::format::{Choice, Color};

/// In points. The longest label, "Receives shadow", just fits.
const LABEL_WIDTH: f32 = 106.0;

/// The tooltip of a row. A plain string converts into one.
pub struct RowTooltip<'a> {
    pub text: &'a str,
    /// The key of its value in a scene file.
    pub key: Option<String>,
    /// If this is set, the row is disabled, and this reason is shown in place of `text`.
    pub disabled_reason: Option<&'a str>,
}

impl<'a> From<&'a str> for RowTooltip<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, key: None, disabled_reason: None }
    }
}

/// A label, and whatever `control` adds. The tooltip shows over both.
pub fn row<'a, R>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    control: impl FnOnce(&mut Ui) -> R,
) -> R {
    let RowTooltip { text, key, disabled_reason } = tooltip.into();
    let row = ui.push_id(label, |ui| {
        if disabled_reason.is_some() {
            ui.disable();
        }
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = FIELD_GAP;
            let (_, rect) = ui.allocate_space(vec2(LABEL_WIDTH, touch::row_height(ui)));
            let galley = widgets::truncated_line(ui, label, FontId::proportional(12.5), LABEL_WIDTH);
            ui.painter().galley(rect.left_center() - vec2(0.0, galley.size().y / 2.0), galley, Palette::of(ui).weak);
            control(ui)
        })
    });
    // This invisible widget covers the row. It shows the tooltip, and lets clicks through.
    ui.interact(row.response.rect, row.response.id.with("tip"), Sense::hover()).on_hover_ui(|ui| {
        ui.set_max_width(ui.spacing().tooltip_width);
        ui.label(disabled_reason.unwrap_or(text));
        if let Some(key) = key {
            ui.label(RichText::new(key).monospace().weak());
        }
    });
    row.inner.inner
}

pub fn number<'a>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, value: &mut f64, kind: NumberField) {
    row(ui, label, tooltip, |ui| kind.show(ui, label, value, ui.available_width()));
}

/// Several numbers in one row. The accessible names are the label and each part's name.
pub fn numbers<'a, const N: usize>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    values: &mut [f64; N],
    parts: [&str; N],
    kind: NumberField,
) {
    row(ui, label, tooltip, |ui| number_fields(ui, label, values, parts, kind));
}

pub fn vector<'a>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, value: &mut DVec3, kind: NumberField) {
    numbers(ui, label, tooltip, value.as_mut(), ["X", "Y", "Z"], kind);
}

/// A whole number that is not negative.
pub fn count<'a>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, value: &mut u32, kind: NumberField) {
    let mut real = f64::from(*value);
    number(ui, label, tooltip, &mut real, kind.whole());
    *value = real as u32;
}

/// A [`count`] that may be unset, like an [`optional`] number.
pub fn optional_count<'a>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    value: &mut Option<u32>,
    start: u32,
    kind: NumberField,
) {
    let mut real = value.map(f64::from);
    optional(ui, label, tooltip, &mut real, start.into(), kind.whole());
    *value = real.map(|real| real as u32);
}

/// Two counts, such as a width and a height.
pub fn counts<'a>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    values: &mut [u32; 2],
    parts: [&str; 2],
    kind: NumberField,
) {
    let mut reals = values.map(f64::from);
    numbers(ui, label, tooltip, &mut reals, parts, kind.whole());
    *values = reals.map(|real| real as u32);
}

pub fn switch<'a>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, on: &mut bool) -> Response {
    row(ui, label, tooltip, |ui| widgets::switch(ui, label, on))
}

/// A number that may be unset, with a switch. When it is switched on, its value is `start`.
pub fn optional<'a>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    value: &mut Option<f64>,
    start: f64,
    kind: NumberField,
) {
    row(ui, label, tooltip, |ui| {
        let mut given = value.is_some();
        if widgets::switch(ui, &format!("Set {label}"), &mut given).changed() {
            *value = given.then_some(start);
        }
        match value {
            Some(value) => kind.show(ui, label, value, ui.available_width()),
            None => ui.weak("Not set (auto)"),
        }
    });
}

/// A drop-down list of values and their names, which fills the available width.
pub fn drop_down<T: Clone + PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: &[(T, String)]) {
    let current = options.iter().find(|(option, _)| option == value).map_or("", |(_, name)| name);
    let list = ComboBox::from_id_salt(label).selected_text(current).width(ui.available_width()).truncate();
    let list = list.icon(|ui, rect, _, _| {
        let (font, color) = (FontId::proportional(12.0), Palette::of(ui).weak);
        ui.painter().text(rect.center(), egui::Align2::CENTER_CENTER, super::icon::CARET_DOWN, font, color);
    });
    let shown = list.show_ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.y = 1.0;
        for (option, name) in options {
            let entry = ui.selectable_value(value, option.clone(), name);
            widgets::scroll_to_focus(&entry);
            if entry.clicked() {
                ui.close();
            }
        }
    });
    widgets::scroll_to_focus(&shown.response.accessible_name(label));
}

/// Every value of a choice, with its name.
pub fn options<T: Choice>() -> Vec<(T, String)> {
    T::ALL.iter().map(|&option| (option, title(option.name()))).collect()
}

pub fn choice<'a, T: Choice>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, value: &mut T) {
    row(ui, label, tooltip, |ui| drop_down(ui, label, value, &options()));
}

/// A choice that may be unset. `none` is the name of that option.
pub fn optional_choice<'a, T: Choice>(
    ui: &mut Ui,
    label: &str,
    tooltip: impl Into<RowTooltip<'a>>,
    value: &mut Option<T>,
    none: &str,
) {
    let some = options().into_iter().map(|(option, name)| (Some(option), name));
    let all: Vec<_> = [(None, none.to_owned())].into_iter().chain(some).collect();
    row(ui, label, tooltip, |ui| drop_down(ui, label, value, &all));
}

/// A swatch that opens a picker, and a bar for the colour's brightness, from 0 to `most`.
pub fn color<'a>(ui: &mut Ui, label: &str, tooltip: impl Into<RowTooltip<'a>>, color: &mut Color, most: f64) {
    row(ui, label, tooltip, |ui| color_fields(ui, label, color, most));
}

/// The controls of [`color`] without a label, in the available width.
pub fn color_fields(ui: &mut Ui, label: &str, color: &mut Color, most: f64) {
    let swatch = ui.allocate_response(vec2(44.0, touch::row_height(ui)), Sense::click());
    swatch.widget_info(|| WidgetInfo::labeled(Role::ColorWell, ui.is_enabled(), format!("{label} colour")));
    ui.painter().rect(
        swatch.rect,
        6,
        color32(*color),
        Stroke::new(1.0, Palette::of(ui).hovered),
        egui::StrokeKind::Inside,
    );
    widgets::focus_ring(ui, &swatch.clone().with_new_rect(swatch.rect.expand(2.0)));
    let popup = Popup::from_toggle_button_response(&swatch).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.gap(4.0).show(|ui| super::color_picker::ui(ui, label, color));

    // The hue is remembered while the bar is dragged. Otherwise it would be lost when the brightness reaches 0.
    let (before, memory) = (color.0.max_element(), swatch.id.with("hue"));
    let mut level = before;
    let bar = NumberField::within(0.0..=most).show(ui, label, &mut level, ui.available_width());
    let own = if before > 0.0 { color.0 / before } else { DVec3::ONE };
    let hue = ui.data_mut(|data| {
        let hue = data.get_temp(memory).filter(|_| bar.dragged()).unwrap_or(own);
        data.insert_temp(memory, hue);
        hue
    });
    if level != before {
        *color = rounded_color(hue * level);
    }
}
