//! The panels around the picture.

mod bars;
mod help;
mod inspector;
mod outline;

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

pub use bars::{status_line, toolbar};

use super::lab::Lab;
use super::look::Palette;

/// A window at least this wide has the outline at its left. In a narrower one, it shares the inspector's panel.
const ROOM_FOR_TWO: f32 = 1400.0;

#[derive(Default)]
pub struct Panels {
    pub shows_help: bool,
    inspector: inspector::Inspector,
}

impl Panels {
    pub fn sides(&mut self, ui: &mut Ui, lab: &mut Lab) {
        if ui.available_width() < 480.0 {
            return;
        }
        let plain = Frame::new().fill(Palette::of(ui).panel);
        let apart = ui.available_width() >= ROOM_FOR_TWO;
        if apart {
            let panel = Panel::left("Outline").frame(plain).default_size(210.0).size_range(160.0..=340.0);
            panel.show(ui, |ui| outline::ui(ui, lab));
        }
        Panel::right("Inspector").frame(plain).default_size(300.0).size_range(284.0..=440.0).show(ui, |ui| {
            if !apart {
                let height = outline::height(&lab.document.scene, ui.available_height() * 0.44);
                Panel::top("Outline")
                    .frame(plain)
                    .resizable(false)
                    .exact_size(height)
                    .show(ui, |ui| outline::ui(ui, lab));
            }
            lab.check_selection();
            ScrollArea::vertical().id_salt(lab.selection).auto_shrink(false).show(ui, |ui| {
                Frame::new().inner_margin(Margin::symmetric(12, 8)).show(ui, |ui| self.inspector.ui(ui, lab));
            });
        });
    }

    pub fn help(&mut self, ui: &Ui) {
        self.shows_help = self.shows_help && help::ui(ui);
    }
}
