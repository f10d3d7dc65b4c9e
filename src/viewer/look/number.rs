//! A number that is dragged or typed.

use std::ops::RangeInclusive;

use egui::{Color32, DragValue, Layout, Rect, Response, Stroke, Ui, UiBuilder, vec2};

use super::theme::{AXIS_COLORS, Palette};
use super::touch;

/// The space between neighbouring fields, in points.
pub const FIELD_GAP: f32 = 3.0;

/// The largest number that a scene file may hold.
const MAX_MAGNITUDE: f64 = 1e30;

/// How a number is edited. A range limits only dragging: any value can be typed, and the scene's own check explains one
/// that is wrong.
#[derive(Clone, Copy)]
pub struct NumberField {
    range: Option<(f64, f64)>,
    step: f64,
    quadratic: bool,
    whole: bool,
    unit: &'static str,
}

impl NumberField {
    /// A number without limits. It changes by `step` for each point that the pointer is dragged.
    pub fn free(step: f64) -> Self {
        Self { range: None, step, quadratic: false, whole: false, unit: "" }
    }

    /// A number in `range`, drawn as a bar that fills as the number rises.
    pub fn within(range: RangeInclusive<f64>) -> Self {
        Self { range: Some((*range.start(), *range.end())), ..Self::free(0.0) }
    }

    /// Makes the value grow with the square of the bar's length, so that small values are easier to set.
    pub fn quadratic(self) -> Self {
        Self { quadratic: true, ..self }
    }

    pub fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    pub fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Shows the field, `width` wide. `label` is its accessible name.
    pub fn show(self, ui: &mut Ui, label: &str, value: &mut f64, width: f32) -> Response {
        let (_, rect) = ui.allocate_space(vec2(width, touch::row_height(ui)));
        let palette = Palette::of(ui);
        ui.painter().rect_filled(rect, 6, palette.field);
        let mut step = self.step;
        if let Some((low, high)) = self.range {
            let part = ((*value - low) / (high - low)).clamp(0.0, 1.0);
            let filled = if self.quadratic { part.sqrt() } else { part };
            // With this step, the end of the bar moves as fast as the pointer.
            step =
                (high - low) / f64::from(width.max(60.0)) * if self.quadratic { 2.0 * filled.max(0.05) } else { 1.0 };
            let [zero, end] = [(-low / (high - low)).max(0.0), filled].map(|part| rect.left() + width * part as f32);
            let bar = Rect::from_x_y_ranges(zero.min(end)..=zero.max(end), rect.y_range());
            ui.painter().with_clip_rect(bar).rect_filled(rect, 6, palette.tint);
        }

        let layout = Layout::centered_and_justified(egui::Direction::LeftToRight);
        let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(layout).id_salt(label));
        let style = ui.style_mut();
        style.spacing.button_padding.x = 1.0;
        style.drag_value_text_style = if width < 50.0 { egui::TextStyle::Small } else { egui::TextStyle::Button };
        style.visuals.widgets.inactive.weak_bg_fill = Color32::TRANSPARENT;
        style.visuals.widgets.hovered.weak_bg_fill = palette.text.gamma_multiply(0.06);
        style.visuals.widgets.active.weak_bg_fill = palette.text.gamma_multiply(0.06);

        let (mut edited, shown) = (*value, format_short(*value));
        let field = DragValue::new(&mut edited)
            .speed(if self.whole { step.max(0.1) } else { step })
            .suffix(self.unit)
            .min_size(rect.size())
            .clip_text(true)
            .update_while_editing(false)
            .custom_formatter(|value, _| format_short(value))
            .custom_parser(|text| parse_typed(text, &shown));
        let response = ui.add(if self.whole { field.max_decimals(0) } else { field }).accessible_name(label);
        super::widgets::scroll_to_focus(&response);
        if edited != *value && edited.abs() <= MAX_MAGNITUDE {
            if let Some((low, high)) = self.range.filter(|_| response.dragged()) {
                edited = edited.clamp(low.min(*value), high.max(*value));
            }
            // A whole number changes by at least 1, or an arrow key's small step would be rounded away.
            let whole =
                if edited > *value { edited.round().max(*value + 1.0) } else { edited.round().min(*value - 1.0) };
            *value = if self.whole { whole } else { edited };
        }
        response
    }
}

/// Formats a number with about four significant digits, and no trailing zeros.
fn format_short(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-3..1e6).contains(&size) {
        return format!("{value:.1e}").replace(".0e", "e");
    }
    let decimals = (3.0 - size.max(1e-3).log10().floor()).clamp(0.0, if size < 0.1 { 4.0 } else { 3.0 }) as usize;
    let text = format!("{:.decimals$}", value + 0.0);
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

/// Parses a typed number, which may have a decimal comma or a Unicode minus sign. Returns `None` if the text is still
/// `shown`: that text is rounded, so tabbing through the field would otherwise change the value.
pub fn parse_typed(text: &str, shown: &str) -> Option<f64> {
    text.trim().trim_end_matches('°').replace(',', ".").replace('−', "-").parse().ok().filter(|_| text != shown)
}

/// Shows several numbers side by side, in the available width.
pub fn number_fields<const N: usize>(
    ui: &mut Ui,
    label: &str,
    values: &mut [f64; N],
    parts: [&str; N],
    kind: NumberField,
) {
    let width = ((ui.available_width() + FIELD_GAP) / N as f32 - FIELD_GAP).max(8.0);
    for (value, part) in values.iter_mut().zip(parts) {
        let rect = kind.show(ui, &format!("{label} {part}"), value, width).rect;
        if let Some(axis) = ["X", "Y", "Z"].iter().position(|&axis| axis == part) {
            let stroke = Stroke::new(2.0, AXIS_COLORS[axis].gamma_multiply(0.8));
            ui.painter().vline(rect.left() + 1.0, rect.y_range().shrink(7.0), stroke);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_short_and_never_rounded_to_zero() {
        let shown = [0.0, -0.0, 100.0, 0.25, 12.3456, -1234.56, 0.0075, 2e-7, 3.5e9].map(super::format_short);
        assert_eq!(shown, ["0", "0", "100", "0.25", "12.35", "-1235", "0.0075", "2e-7", "3.5e9"]);
    }
}
