//! The status bar at the bottom: a hint, the scene's warnings, its size, the frame time and the adapter.

use egui::{Align, Frame, Label, Layout, Margin, Panel, RichText, Ui};

use crate::render::adapters;
use crate::viewer::look::{Palette, icon, layout, menu};
use crate::viewer::state::ViewerState;

/// A small window has the bar only while there are warnings, and shows nothing else in it.
pub fn ui(ui: &mut Ui, state: &mut ViewerState, hint: &str) {
    let is_small = layout::is_small(ui);
    if is_small && state.preview.drawn().is_none_or(|drawn| drawn.figure.warnings().is_empty()) {
        return;
    }
    let palette = Palette::of(ui);
    let frame = Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(12, 0));
    Panel::bottom("Status").frame(frame).exact_size(26.0).show(ui, |ui| {
        let small = |text: &str| RichText::new(text).small().color(palette.weak);
        ui.spacing_mut().item_spacing.x = 16.0;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if is_small {
                return warnings(ui, state);
            }
            if let Ok(gpu) = state.preview.gpu() {
                let mut info = gpu.adapter.get_info();
                info.name = info.name.split(" (").next().unwrap_or_default().chars().take(32).collect();
                ui.label(small(&adapters::describe(&info))).on_hover_text(gpu.describe());
            }
            if let Some(drawn) = state.preview.drawn() {
                let time = small(&format!("{:.1} ms", drawn.time.as_secs_f64() * 1e3));
                ui.add_sized([52.0, 20.0], Label::new(time)).on_hover_text("How long the last picture took to draw");
                ui.label(small(&format!("{} triangles", with_thousands_separators(drawn.figure.triangle_count()))));
            }
            warnings(ui, state);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(small(hint)).truncate()));
        });
    });
}

fn warnings(ui: &mut Ui, state: &ViewerState) {
    let warnings = state.preview.drawn().map(|drawn| drawn.figure.warnings()).unwrap_or_default();
    if warnings.is_empty() {
        return;
    }
    let count = format!("{} warning{}", warnings.len(), if warnings.len() == 1 { "" } else { "s" });
    let text = RichText::new(format!("{} {count}", icon::WARNING)).small().color(Palette::of(ui).warning);
    let button = ui.add(egui::Button::new(text).small().frame_when_inactive(false)).accessible_name(count);
    menu::popup(&button, true, |ui| {
        ui.set_width((ui.content_rect().width() - 32.0).clamp(100.0, 440.0));
        ui.spacing_mut().item_spacing.y = 8.0;
        for warning in &warnings {
            ui.add(Label::new(warning.to_string()).wrap().selectable(true));
        }
    });
}

/// Formats 69666 as `69,666`.
fn with_thousands_separators(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", with_thousands_separators(count / 1000), count % 1000)
    }
}
