//! Edits the steps of the equation. The code is kept in the scene, as `lighting.shader_code`.

use std::path::PathBuf;
use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Align, Align2, Button, ComboBox, FontId, Frame, Id, Label, Layout, RichText, TextEdit, TextFormat, Ui};

use super::code_field::CodeField;
use super::draft::Draft;
use super::syntax::FONT;
use crate::error::{Error, Result};
use crate::format::Choice;
use crate::render::shader_editing::{EquationStep, STEPS, first_error, replaced_steps};
use crate::scene::{DiffuseModel, SpecularModel, UserShader};
use crate::viewer::cache::Cached;
use crate::viewer::classroom::tools::subject::ToolContext;
use crate::viewer::look::{Palette, file_name, icon, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

/// The seconds without typing after which the picture follows. Compiling for each key would slow the typing down.
const TYPING_PAUSE: f64 = 0.5;

/// The step that is shown first, if none is replaced.
const FIRST_STEP: &str = "lambert";

/// The values that change when a scene's shader does. A new text in its file shows as a new shader in the picture, or
/// as a new error.
type ShaderVersion = (Option<PathBuf>, Option<String>, Option<Arc<UserShader>>, Option<Error>);

#[derive(Default)]
pub struct StepEditor {
    /// `None` until the editor is first shown.
    step: Option<&'static EquationStep>,
    draft: Draft,
    /// The scene's code and models when the draft last agreed with it. The code is empty if the scene has none.
    applied_code: String,
    models: Option<(DiffuseModel, SpecularModel)>,
    /// The time of the last key, on egui's clock, while the scene lacks what was typed.
    typed_at: Option<f64>,
    scroll_to_line: Option<usize>,
    scene_code: Cached<ShaderVersion, Result<String>>,
    error: Cached<String, Option<Error>>,
}

fn field_id() -> Id {
    Id::unique("shader editor")
}

impl StepEditor {
    pub fn ui(&mut self, ui: &mut Ui, context: Option<&ToolContext>, state: &mut ViewerState) {
        let keys = SceneKeys::of(&state.document.scene);
        if keys.varies("lighting.shader") || keys.varies("lighting.shader_code") {
            return note(ui, "The comparison or the lesson sets the shader itself, so it cannot be edited here.");
        }
        let step = match self.follow_scene(ui, state) {
            Ok(step) => step,
            Err(error) => return widgets::failure(ui, &error),
        };
        ui.add_space(2.0);
        let chosen = step_list(ui, step, &replaced_steps(&self.applied_code));
        if chosen.name != step.name {
            self.apply_typing(state);
            self.show_step(chosen, ui, state);
        }
        ui.label(RichText::new(chosen.comment()).size(12.5));
        ui.add_space(2.0);

        let error = self.error.get(self.applied_code.clone(), || match self.applied_code.as_str() {
            "" => None,
            code => first_error(code),
        });
        let error = error.clone();
        let field = CodeField {
            id: field_id(),
            text: &mut self.draft.text,
            // Typing may have moved the lines since the code was checked.
            error_line: error.as_ref().and_then(Error::line).filter(|_| self.typed_at.is_none()),
            scroll_to_line: self.scroll_to_line.take(),
            max_height: (ui.content_rect().height() - 340.0).max(140.0),
        };
        let response = field.show(ui);
        let now = ui.input(|input| input.time);
        if response.changed() {
            self.typed_at = Some(now);
        }
        if let Some(typed_at) = self.typed_at {
            // A click or a shortcut may save or close the scene, which must by then have all that was typed.
            let is_leaving = !ui.memory(|memory| memory.has_focus(field_id())) || ui.input(|i| i.pointer.any_click());
            let wait = if is_leaving { 0.0 } else { (typed_at + TYPING_PAUSE - now).max(0.0) };
            if wait == 0.0 {
                self.apply_typing(state);
            }
            ui.ctx().request_repaint_after_secs(wait as f32);
        }

        self.status_row(ui, chosen, error.is_some(), state);
        if let Some(error) = &error {
            self.error_box(ui, error);
        }
        notes(ui, chosen, context, state);
    }

    /// Starts the draft again if something else has changed the scene's code, as undo does. Returns the chosen step.
    fn follow_scene(&mut self, ui: &Ui, state: &ViewerState) -> Result<&'static EquationStep> {
        let scene = &state.document.scene;
        let lighting = &scene.lighting;
        let drawn = state.preview.prepared().and_then(|prepared| prepared.shader.clone());
        let version = (lighting.shader.clone(), lighting.shader_code.clone(), drawn, state.preview.error().cloned());
        let read = || Ok(scene.with_inline_shader()?.lighting.shader_code.unwrap_or_default());
        let code = self.scene_code.get(version, read).clone()?;
        let models = Some((lighting.diffuse, lighting.specular));
        let step = self.step.unwrap_or_else(|| {
            EquationStep::named(replaced_steps(&code).first().unwrap_or(&FIRST_STEP)).unwrap_or(&STEPS[0])
        });
        if code != self.applied_code || (models != self.models && self.typed_at.is_none()) {
            self.applied_code = code;
            self.models = models;
            self.show_step(step, ui, state);
        }
        Ok(step)
    }

    /// Starts a new draft from the scene's code, at `step`.
    fn show_step(&mut self, step: &'static EquationStep, ui: &Ui, state: &ViewerState) {
        self.step = Some(step);
        self.draft = Draft::new(&self.applied_code, step, &state.document.scene.lighting);
        self.typed_at = None;
        self.scroll_to_line = self.draft.line_of(step);
        // The field has an undo history of its own, which must not bring back an earlier draft.
        TextEdit::store_state(ui.ctx(), field_id(), Default::default());
    }

    /// Puts what was typed into the scene.
    pub fn apply_typing(&mut self, state: &mut ViewerState) {
        if self.typed_at.take().is_some() && self.draft.code() != self.applied_code {
            self.apply(self.draft.code().to_owned(), state);
        }
    }

    fn apply(&mut self, code: String, state: &mut ViewerState) {
        let scene = &mut state.document.scene;
        if let Some(file) = scene.lighting.shader.take() {
            let name = file_name(&file);
            state.notices.show_info(format!("The scene no longer uses {name}. The file itself is not changed."));
        }
        scene.lighting.shader_code = Some(code.clone()).filter(|code| !code.is_empty());
        scene.source.forget_line_of("lighting.shader_code");
        self.applied_code = code;
    }

    /// Says whether the code is in use, and offers to reset it.
    fn status_row(&mut self, ui: &mut Ui, step: &'static EquationStep, has_error: bool, state: &mut ViewerState) {
        let palette = Palette::of(ui);
        let replaced = replaced_steps(self.draft.code());
        let (status, color) = match replaced.len() {
            _ if self.typed_at.is_some() => ("Typing…".to_owned(), palette.weak),
            _ if has_error => ("Not applied".to_owned(), palette.error),
            0 => ("Standard steps".to_owned(), palette.weak),
            1 => (format!("{} 1 step replaced", icon::CHECK), palette.accent),
            count => (format!("{} {count} steps replaced", icon::CHECK), palette.accent),
        };
        let mut remaining = None;
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let all = ui.add_enabled(!self.draft.code().is_empty(), Button::new("Reset all"));
                if all.on_hover_text("Go back to the standard shader").clicked() {
                    remaining = Some(String::new());
                }
                let can_reset = replaced.contains(&step.name) || self.draft.line_of(step).is_none();
                let one = ui.add_enabled(can_reset, Button::new("Reset step"));
                if one.on_hover_text(format!("Go back to the standard {}", step.name)).clicked() {
                    // Helper functions without any step would be an error, so they go with the last step.
                    let has_others = replaced.iter().any(|&name| name != step.name);
                    remaining = Some(if has_others { step.removed_from(self.draft.code()) } else { String::new() });
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(RichText::new(status).size(12.0).color(color)).truncate());
                });
            });
        });
        if let Some(code) = remaining {
            // What was typed before becomes an undo step of its own, so that undoing the reset brings it back.
            state.document.commit();
            self.apply(code, state);
            self.show_step(step, ui, state);
            ui.request_repaint();
        }
    }

    fn error_box(&mut self, ui: &mut Ui, error: &Error) {
        let palette = Palette::of(ui);
        Frame::new().fill(palette.error.gamma_multiply(0.12)).corner_radius(6).inner_margin(8).show(ui, |ui| {
            ui.set_width(ui.available_width());
            let text = format!("{} Line {}: {}", icon::ERROR, error.line().unwrap_or(1), error.cause());
            let label = Label::new(RichText::new(text).size(12.5).color(palette.error)).sense(egui::Sense::click());
            if ui.add(label).on_hover_text("Show the line").clicked() {
                self.scroll_to_line = error.line();
                ui.request_repaint();
            }
        });
    }
}

/// A drop-down list of the steps, each with its comment. Returns the one that is chosen.
fn step_list(ui: &mut Ui, current: &'static EquationStep, replaced: &[&str]) -> &'static EquationStep {
    let palette = Palette::of(ui);
    let small = |color| TextFormat::simple(FontId::proportional(11.5), color);
    let title = |step: &EquationStep| {
        let mut job = LayoutJob::single_section(step.name.to_owned(), TextFormat::simple(FONT, palette.text));
        if replaced.contains(&step.name) {
            job.append(" ● replaced", 4.0, small(palette.accent));
        }
        job
    };
    let width = ui.available_width();
    let height = (ui.content_rect().height() - 220.0).max(120.0);
    let list = ComboBox::from_id_salt("Step").selected_text(title(current)).width(width).height(height).truncate();
    let list = list.icon(|ui, rect, _, _| {
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, icon::CARET_DOWN, FONT, Palette::of(ui).weak);
    });
    let mut chosen = current;
    let shown = list.show_ui(ui, |ui| {
        ui.set_max_width(width - 14.0);
        ui.spacing_mut().button_padding = egui::vec2(8.0, 4.0);
        ui.spacing_mut().item_spacing.y = 1.0;
        for step in STEPS.iter() {
            let mut text = title(step);
            text.append(&format!("\n{}", step.comment()), 0.0, small(palette.weak));
            let mark = if replaced.contains(&step.name) { " (replaced)" } else { "" };
            let entry = ui.add(Button::selectable(step.name == current.name, text).wrap());
            let entry = entry.accessible_name(format!("{}{mark}", step.name));
            widgets::scroll_to_focus(&entry);
            if entry.clicked() {
                chosen = step;
                ui.close();
            }
        }
    });
    widgets::scroll_to_focus(&shown.response.accessible_name("Step"));
    chosen
}

/// Says where the code is kept, and which mistakes may hide an edit of `step`.
fn notes(ui: &mut Ui, step: &EquationStep, context: Option<&ToolContext>, state: &ViewerState) {
    for mistake in context.iter().flat_map(|context| &context.prepared().mistakes) {
        if !mistake.is_setting() && mistake.wrong_steps().is_some_and(|code| step.range_in(code).is_some()) {
            let text = format!("{} The mistake {} is made on top of this step.", icon::WARNING, mistake.name());
            ui.label(RichText::new(text).size(12.0).color(Palette::of(ui).warning));
        }
    }
    match state.document.scene.lighting.shader.as_ref().and_then(|file| file.file_name()) {
        Some(name) => note(
            ui,
            &format!("Your first edit copies {} into the scene. The file itself is not changed.", name.display()),
        ),
        None => note(ui, "The picture follows as you type. Your code is saved with the scene."),
    }
}

/// Shows small, dim text. An underscore in it is part of a name, and starts no subscript.
fn note(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).size(12.0).color(Palette::of(ui).weak));
}
