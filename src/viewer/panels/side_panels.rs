//! Lays out the outline and the inspector beside the picture, or under it in an upright window.

use egui::{Frame, Margin, Panel, Ui};

use super::inspector::Inspector;
use super::outline;
use crate::viewer::look::{Palette, layout};
use crate::viewer::state::ViewerState;

/// A window at least this wide has the outline at its left. In a narrower one, it shares the inspector's panel.
const MIN_WIDTH_FOR_TWO_PANELS: f32 = 1400.0;

#[derive(Default)]
pub struct SidePanels {
    inspector: Inspector,
}

impl SidePanels {
    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        if !layout::has_room_for_panel(ui) {
            return;
        }
        let plain = Frame::new().fill(Palette::of(ui).panel);
        let is_small = layout::is_small(ui);
        let apart = !is_small && ui.available_width() >= MIN_WIDTH_FOR_TWO_PANELS;
        if apart {
            let panel = Panel::left("Outline").frame(plain).default_size(210.0).size_range(160.0..=340.0);
            panel.show(ui, |ui| outline::ui(ui, state));
        }
        let beside = Panel::right("Inspector").frame(plain).default_size(312.0).size_range(296.0..=440.0);
        layout::only_panel(ui, "Inspector").unwrap_or(beside).show(ui, |ui| {
            if !apart {
                let room = ui.available_height() * if is_small { 0.36 } else { 0.44 };
                let height = outline::height(ui, &state.document.scene, room);
                Panel::top("Outline")
                    .frame(plain)
                    .resizable(false)
                    .exact_size(height)
                    .show(ui, |ui| outline::ui(ui, state));
            }
            state.drop_stale_selection();
            layout::panel_scroll_area(ui).id_salt(state.selection).show(ui, |ui| {
                Frame::new().inner_margin(Margin::symmetric(12, 8)).show(ui, |ui| self.inspector.ui(ui, state));
            });
        });
    }
}
