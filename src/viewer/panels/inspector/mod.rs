//! The inspector, which edits the values of the selected light, object or plane, or else of the scene.

mod camera;
mod fields;
mod ineffective;
mod light;
mod lighting;
mod material;
mod object;
mod plane;
mod scene;
mod spheres;

use egui::{TextEdit, Ui, vec2};

use crate::viewer::commands::Command;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{icon, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::state::selection::Selection;
use crate::viewer::viewport::freeze_auto_framing;

#[derive(Default)]
pub struct Inspector {
    spheres: spheres::PresetSpheres,
}

impl Inspector {
    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        let selection = state.selection;
        let ineffective = ineffective::values(&state.document.scene, selection, ineffective::has_vertex_colors(state));
        let keys = &SceneKeys::of(&state.document.scene).with_ineffective(ineffective).under(&selection.key());
        let was_animated = state.document.scene.is_animated();
        // The id depends only on the kind of selection, so the same sections stay open from one light or object to the
        // next.
        ui.push_id(std::mem::discriminant(&selection), |ui| {
            header(ui, state);
            match selection {
                Selection::Scene => scene::ui(ui, keys, state),
                Selection::Light(index) => light::ui(ui, keys, index, state),
                Selection::Object(index) => {
                    let before = state.document.scene.objects[index].placement();
                    object::ui(ui, keys, index, state, &mut self.spheres);
                    if state.document.scene.objects[index].placement() != before {
                        freeze_auto_framing(state);
                    }
                }
                Selection::Plane(index) => plane::ui(ui, keys, index, state, &mut self.spheres),
            }
        });
        state.playing |= !was_animated && state.document.scene.is_animated();
    }
}

fn header(ui: &mut Ui, state: &mut ViewerState) {
    let (selection, scene) = (state.selection, &mut state.document.scene);
    let shown = selection.name(scene);
    let name = match selection {
        Selection::Scene => return,
        Selection::Light(index) => &mut scene.lights[index].name,
        Selection::Object(index) => &mut scene.objects[index].name,
        Selection::Plane(index) => &mut scene.planes[index].name,
    };
    let mut typed = name.clone();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let hint = egui::RichText::new(shown).font(bold(15.0)).color(ui.visuals().text_color());
        let field = TextEdit::singleline(&mut typed).id_salt(selection).font(bold(15.0)).hint_text(hint);
        let field = field.background_color(egui::Color32::TRANSPARENT).margin(vec2(2.0, 3.0));
        ui.add(field.desired_width(ui.available_width() - 2.0 * touch::row_height(ui) - 4.0))
            .accessible_name("Name")
            .on_hover_text(touch::mouse_or_finger(ui, "Click to rename", "Tap to rename"));
        *name = typed;
        let duplicate = widgets::icon_button_with_tooltip(ui, icon::COPY, "Duplicate").clicked();
        let delete = widgets::icon_button_with_tooltip(ui, icon::DELETE, "Delete").clicked();
        if duplicate {
            state.commands.push(Command::Duplicate);
        }
        if delete {
            state.commands.push(Command::Delete);
        }
    });
}
