//! The list of all that is in the scene.

use egui::{Color32, Frame, Margin, ScrollArea, Ui, vec2};

use super::bars::add_entries;
use crate::scene::Scene;
use crate::viewer::commands::Command;
use crate::viewer::lab::Lab;
use crate::viewer::look::theme::ROW;
use crate::viewer::look::{icon, widgets};
use crate::viewer::overruled::Keys;
use crate::viewer::selection::Selection;
use crate::viewer::viewport::tint;

const MARGIN: i8 = 6;

/// The height that shows as many whole rows as there are, and as `room` holds.
pub fn height(scene: &Scene, room: f32) -> f32 {
    let margins = 2.0 * f32::from(MARGIN) + 2.0;
    ((1 + Selection::all(scene).count()) as f32).min(((room - margins) / ROW).floor().max(2.0)) * ROW + margins
}

pub fn ui(ui: &mut Ui, lab: &mut Lab) {
    Frame::new().inner_margin(Margin::same(MARGIN)).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
        ui.horizontal(|ui| {
            let whole = widgets::list_row(
                ui,
                (icon::SCENE, None),
                "Scene",
                lab.selection == Selection::Scene,
                ui.available_width() - 66.0,
            );
            if whole.on_hover_text("The lighting model, the camera, the picture and time").clicked() {
                lab.selection = Selection::Scene;
            }
            let add =
                ui.add_sized([64.0, ROW], egui::Button::new(format!("{} Add", icon::ADD)).frame_when_inactive(false));
            let add = add.accessible_name("Add to the scene").on_hover_text("Add a light, an object or a plane");
            widgets::menu_under(&add, false, |ui| add_entries(ui, lab));
        });

        let things: Vec<Selection> = Selection::all(&lab.document.scene).collect();
        // What was selected in the picture is brought into sight.
        let memory = ui.make_persistent_id("shown");
        let before =
            ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Selection>(memory), lab.selection));
        let wanted = things.iter().position(|&thing| thing == lab.selection && thing != before);
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(ROW).show_rows(
            ui,
            ROW,
            things.len(),
            |ui, rows| {
                if let Some(index) = wanted {
                    let top = ui.cursor().min + vec2(0.0, (index as f32 - rows.start as f32) * ROW);
                    ui.scroll_to_rect(egui::Rect::from_min_size(top, vec2(1.0, ROW)), None);
                }
                for &thing in &things[rows] {
                    ui.scope_builder(egui::UiBuilder::new().scope_id(egui::Id::unique(("outline", thing))), |ui| {
                        ui.horizontal(|ui| row(ui, thing, lab))
                    });
                }
            },
        );
    });
}

fn row(ui: &mut Ui, thing: Selection, lab: &mut Lab) {
    let scene = &mut lab.document.scene;
    let (name, icon, on) = (thing.name(scene), thing.icon(scene), thing.switch(scene).is_none_or(|on| *on));
    let color = match thing {
        Selection::Light(index) if ui.visuals().dark_mode => Some(tint(&scene.lights[index])),
        Selection::Light(index) => Some(tint(&scene.lights[index]).lerp_to_gamma(Color32::BLACK, 0.42)),
        _ => None,
    };
    ui.set_opacity(if on { 1.0 } else { 0.55 });
    let response =
        widgets::list_row(ui, (icon, color), &name, lab.selection == thing, ui.available_width() - ROW - 6.0);
    let flag = if matches!(thing, Selection::Light(_)) { "enabled" } else { "visible" };
    let why_not = Keys::of(scene).under(&thing.key()).overruled(flag);
    if let Some(switch) = thing.switch(scene) {
        let (icon, label) =
            if on { (icon::VISIBLE, format!("Hide {name}")) } else { (icon::HIDDEN, format!("Show {name}")) };
        widgets::unless(ui, why_not, |ui| {
            *switch ^= widgets::icon_button(ui, icon, &label, false).on_hover_text(&label).clicked();
        });
    }
    if response.clicked() || response.secondary_clicked() {
        lab.selection = thing;
    }
    if response.double_clicked() {
        lab.run(Command::Frame);
    }
    response.context_menu(|ui| {
        for command in [Command::Frame, Command::Duplicate, Command::Delete] {
            command.in_menu(ui, lab, None);
        }
    });
}
