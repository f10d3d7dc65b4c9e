//! The list of the scene's lights, objects and planes.

use egui::{Color32, Frame, Margin, ScrollArea, Ui, vec2};

use super::menus::add_entries;
use crate::scene::Scene;
use crate::viewer::command_widgets::command_menu_item;
use crate::viewer::commands::Command;
use crate::viewer::look::{icon, layout, menu, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::state::selection::Selection;
use crate::viewer::viewport::badge_color;

const MARGIN: i8 = 6;

/// The height that shows all rows, or as many whole rows as fit in `room`.
pub fn height(ui: &Ui, scene: &Scene, room: f32) -> f32 {
    let row_height = touch::row_height(ui);
    let margins = 2.0 * f32::from(MARGIN) + 2.0;
    ((1 + Selection::all(scene).count()) as f32).min(((room - margins) / row_height).floor().max(2.0)) * row_height
        + margins
}

pub fn ui(ui: &mut Ui, state: &mut ViewerState) {
    let (row_height, has_close_button) = (touch::row_height(ui), layout::has_one_panel(ui));
    Frame::new().inner_margin(Margin::same(MARGIN)).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
        ui.horizontal(|ui| {
            let whole = widgets::list_row(
                ui,
                (icon::SCENE, None),
                "Scene",
                state.selection == Selection::Scene,
                ui.available_width() - 66.0 - if has_close_button { row_height + 2.0 } else { 0.0 },
            );
            if whole.on_hover_text("The lighting model, the camera, the picture and time").clicked() {
                state.selection = Selection::Scene;
            }
            let add = ui.add_sized(
                [64.0, row_height],
                egui::Button::new(format!("{} Add", icon::ADD)).frame_when_inactive(false),
            );
            let add = add.accessible_name("Add to the scene").on_hover_text("Add a light, an object or a plane");
            menu::popup(&add, false, |ui| add_entries(ui, state));
            if has_close_button && widgets::icon_button(ui, icon::CLOSE, "Close the inspector", false).clicked() {
                state.queue(Command::TogglePanels);
            }
        });

        let items: Vec<Selection> = Selection::all(&state.document.scene).collect();
        // When the selection changes, for example by a click in the picture, the list scrolls to it.
        let memory = ui.make_persistent_id("shown");
        let before =
            ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Selection>(memory), state.selection));
        let wanted = items.iter().position(|&item| item == state.selection && item != before);
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(row_height).show_rows(
            ui,
            row_height,
            items.len(),
            |ui, rows| {
                if let Some(index) = wanted {
                    let top = ui.cursor().min + vec2(0.0, (index as f32 - rows.start as f32) * row_height);
                    ui.scroll_to_rect(egui::Rect::from_min_size(top, vec2(1.0, row_height)), None);
                }
                for &item in &items[rows] {
                    ui.scope_builder(egui::UiBuilder::new().scope_id(egui::Id::unique(("outline", item))), |ui| {
                        ui.horizontal(|ui| row(ui, item, state))
                    });
                }
            },
        );
    });
}

fn row(ui: &mut Ui, item: Selection, state: &mut ViewerState) {
    let scene = &mut state.document.scene;
    let (name, icon, on) = (item.name(scene), item.icon(scene), item.enabled_flag(scene).is_none_or(|on| *on));
    let color = match item {
        Selection::Light(index) if ui.visuals().dark_mode => Some(badge_color(&scene.lights[index])),
        Selection::Light(index) => Some(badge_color(&scene.lights[index]).lerp_to_gamma(Color32::BLACK, 0.42)),
        _ => None,
    };
    ui.set_opacity(if on { 1.0 } else { 0.55 });
    let response = widgets::list_row(
        ui,
        (icon, color),
        &name,
        state.selection == item,
        ui.available_width() - touch::row_height(ui) - 6.0,
    );
    let flag = if matches!(item, Selection::Light(_)) { "enabled" } else { "visible" };
    let disabled_reason = SceneKeys::of(scene).under(&item.key()).overridden(flag);
    if let Some(switch) = item.enabled_flag(scene) {
        let (icon, label) =
            if on { (icon::VISIBLE, format!("Hide {name}")) } else { (icon::HIDDEN, format!("Show {name}")) };
        widgets::disabled_if(ui, disabled_reason, |ui| {
            *switch ^= widgets::icon_button_with_tooltip(ui, icon, &label).clicked();
        });
    }
    if response.clicked() || response.secondary_clicked() {
        state.selection = item;
    }
    if response.double_clicked() {
        state.queue(Command::Frame);
    }
    response.context_menu(|ui| {
        for command in [Command::Frame, Command::Duplicate, Command::Delete] {
            command_menu_item(ui, state, command, None);
        }
    });
}
