//! The toolbar's controls for the lighting model: the shading, the highlight and the terms.

use egui::{Ui, vec2};

use crate::format::Choice;
use crate::scene::{Scene, Shading, Term};
use crate::viewer::command_widgets::command_menu_item;
use crate::viewer::commands::Command;
use crate::viewer::look::{form, menu, title, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

/// The widths that the lighting controls need. Those that do not fit are left out, since the inspector has them too.
const SHADING_WIDTH: f32 = 190.0;
const HIGHLIGHT_WIDTH: f32 = 128.0;
const TERMS_WIDTH: f32 = 286.0;
pub const FULL_WIDTH: f32 = SHADING_WIDTH + HIGHLIGHT_WIDTH + TERMS_WIDTH;

pub const SHADING_TOOLTIP: &str =
    "Where the lighting equation runs: once per polygon, at each vertex, or at each pixel";
pub const HIGHLIGHT_TOOLTIP: &str =
    "The highlight: Phong's (r·v)ⁿ, Blinn's (n·h)ⁿ, Cook and Torrance's microfacets, or glTF's GGX";

pub fn ui(ui: &mut Ui, scene: &mut Scene) {
    let (keys, lighting) = (SceneKeys::of(scene).under("lighting"), &mut scene.lighting);
    let [shading, specular, terms] = ["shading", "specular", "terms"].map(|name| keys.overridden(name));
    if ui.available_width() >= SHADING_WIDTH {
        let modes = [
            (Shading::Flat, "Flat", "Lights each polygon once   F2"),
            (Shading::Gouraud, "Gouraud", "Lights the vertices, and blends their colours   F3"),
            (Shading::Phong, "Phong", "Blends the normals, and lights each pixel   F4"),
        ];
        widgets::disabled_if(ui, shading, |ui| {
            widgets::segmented(ui, "Shading", &mut lighting.shading, &modes, Some(SHADING_WIDTH - 10.0));
        });
        ui.add_space(10.0);
    }
    if ui.available_width() >= HIGHLIGHT_WIDTH {
        let list = ui.allocate_ui(vec2(HIGHLIGHT_WIDTH - 10.0, 26.0), |ui| {
            // The word "highlight" is added where it fits, or "Phong" would be taken for the shading beside it.
            let named =
                |(model, name): (_, String)| (model, if name.len() > 5 { name } else { format!("{name} highlight") });
            let options: Vec<_> = form::options().into_iter().map(named).collect();
            ui.spacing_mut().button_padding.x = 6.0;
            ui.spacing_mut().icon_spacing = 0.0;
            ui.spacing_mut().icon_width = 11.0;
            ui.style_mut().override_font_id = Some(egui::FontId::proportional(12.5));
            if specular.is_some() {
                ui.disable();
            }
            form::drop_down(ui, "Highlight model", &mut lighting.specular, &options);
        });
        ui.interact(list.response.rect, ui.make_persistent_id("tip"), egui::Sense::hover())
            .on_hover_text(specular.unwrap_or(HIGHLIGHT_TOOLTIP));
        ui.add_space(10.0);
    }
    if ui.available_width() >= TERMS_WIDTH - 10.0 {
        widgets::disabled_if(ui, terms, |ui| {
            for &term in Term::ALL {
                term_chip(ui, term, &format!("{} term", title(term.name())), &mut lighting.terms);
                ui.add_space(2.0);
            }
        });
    }
}

/// The same controls as a menu, for a small window.
pub fn menu_entries(ui: &mut Ui, state: &mut ViewerState) {
    for &shading in Shading::ALL {
        let is_chosen = state.document.scene.lighting.shading == shading;
        command_menu_item(ui, state, Command::Shade(shading), Some(is_chosen));
    }
    let keys = SceneKeys::of(&state.document.scene).under("lighting");
    let lighting = &mut state.document.scene.lighting;
    ui.separator();
    widgets::disabled_if(ui, keys.overridden("specular"), |ui| {
        for (model, name) in form::options() {
            if menu::entry(ui, &format!("{name} highlight"), "", Some(lighting.specular == model)).clicked() {
                lighting.specular = model;
            }
        }
    });
    ui.separator();
    widgets::disabled_if(ui, keys.overridden("terms"), |ui| {
        for &term in Term::ALL {
            let terms = &mut lighting.terms;
            let name = format!("{} term", title(term.name()));
            if menu::entry(ui, &name, "", Some(terms.contains(&term))).clicked() {
                *terms = toggled(terms, term);
            }
        }
    });
}

/// Returns `terms` with `term` added or removed, in the order of the lighting equation.
fn toggled(terms: &[Term], term: Term) -> Vec<Term> {
    Term::ALL.iter().copied().filter(|other| terms.contains(other) != (*other == term)).collect()
}

pub fn term_chip(ui: &mut Ui, term: Term, label: &str, terms: &mut Vec<Term>) {
    let on = terms.contains(&term);
    let shortcut = touch::mouse_or_finger(ui, " Shift-click shows it alone, and then all again.", "");
    let tooltip = format!("Adds the {} term to the picture.{shortcut}", term.name());
    if widgets::chip(ui, &title(term.name()), label, on).on_hover_text(tooltip).clicked() {
        *terms = match ui.input(|input| input.modifiers.shift) {
            true if terms[..] == [term] => Term::ALL.to_vec(),
            true => vec![term],
            false => toggled(terms, term),
        };
    }
}
