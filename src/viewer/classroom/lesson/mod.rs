//! The open lesson: its panel, its handles in the picture, and the buttons that go to other lessons.

mod controls;
mod course;

use egui::{Align, Frame, Layout, Margin, Panel, RichText, Ui};

use course::Course;

use super::drag_point::{self, drag_point_with_radius};
use super::math_text;
use super::tools::Tools;
use crate::error::Result;
use crate::scene::{Lesson, Scene};
use crate::viewer::command_widgets::command_button;
use crate::viewer::commands::{Command, Page, Pane};
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, icon, layout, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::document::Document;
use crate::viewer::viewport::ViewportCanvas;

const MARGIN: Margin = Margin::symmetric(16, 12);

pub struct OpenLesson {
    pub revealed: bool,
    course: Course,
    /// The scene as it was opened.
    initial_scene: Scene,
    /// The scene as the lesson's own controls last left it.
    controlled_scene: Scene,
    /// Whether it was opened with edits that are in no file, as happens when they are restored after a crash.
    opened_with_edits: bool,
}

/// Whether two scenes are equal, apart from their cameras and their animation settings.
fn same_except_camera_and_time(a: &Scene, b: &Scene) -> bool {
    *a == Scene { camera: a.camera.clone(), animation: a.animation.clone(), ..b.clone() }
}

fn font_size(ui: &Ui, presenting: bool) -> f32 {
    if presenting || ui.content_rect().height() > 880.0 {
        15.0
    } else if layout::is_stacked(ui) {
        14.0
    } else {
        13.0
    }
}

impl OpenLesson {
    /// Returns `None` if the scene is not a lesson.
    pub fn start(state: &mut ViewerState) -> Option<Self> {
        let scene = &state.document.scene;
        state.playing = scene.lesson.as_ref()?.play;
        state.fills_window = true;
        Some(Self {
            revealed: false,
            course: Course::around(scene),
            initial_scene: scene.clone(),
            controlled_scene: scene.clone(),
            opened_with_edits: state.document.has_unsaved_edits(),
        })
    }

    /// After the lesson's file is saved or reloaded, the scene in that file becomes the initial scene.
    pub fn sync_with_file(&mut self, document: &Document) {
        if !document.has_unsaved_edits() {
            self.opened_with_edits = false;
            if !same_except_camera_and_time(&document.scene, &self.initial_scene) {
                self.initial_scene = document.scene.clone();
                self.controlled_scene = document.scene.clone();
            }
        }
    }

    pub fn step(&self, by: isize, state: &mut ViewerState) {
        if let Some(entry) = self.course.neighbour(by) {
            state.queue(entry.open());
        }
    }

    /// Whether the scene has no changes worth saving. A built-in lesson is meant for experiments, so there only a
    /// change in the number of lights, objects or planes is worth saving.
    pub fn has_only_control_changes(&self, scene: &Scene) -> bool {
        let counts = |scene: &Scene| [scene.lights.len(), scene.objects.len(), scene.planes.len()];
        let is_built_in = scene.source.file.is_none() && self.course.index_and_count().is_some();
        let has_same_items = is_built_in && counts(scene) == counts(&self.initial_scene);
        let has_same_code = scene.lighting.shader_code == self.initial_scene.lighting.shader_code;
        !self.opened_with_edits
            && (has_same_items && has_same_code
                || same_except_camera_and_time(scene, &self.controlled_scene)
                || same_except_camera_and_time(scene, &self.initial_scene))
    }

    /// Stores the scene that a control or a handle has produced, or shows its error.
    fn apply_control_change(&mut self, changed: Result<Scene>, state: &mut ViewerState) {
        match changed {
            Ok(scene) => {
                if self.has_only_control_changes(&state.document.scene) {
                    self.controlled_scene = scene.clone();
                }
                state.document.scene = scene;
                state.notices.clear();
            }
            Err(error) => state.notices.show_error(error),
        }
    }

    fn reset(&mut self, state: &mut ViewerState) {
        state.document.scene = Scene {
            camera: state.initial_camera.clone(),
            source: state.document.scene.source.clone(),
            ..self.initial_scene.clone()
        };
        self.revealed = false;
        state.playing = self.initial_scene.lesson.as_ref().is_some_and(|lesson| lesson.play);
    }

    /// Shows the lesson's panel. In a presentation the teacher explains, so the text is collapsed and the rest is
    /// larger.
    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState, tools: &mut Tools, presenting: bool) {
        let Some(lesson) = state.document.scene.lesson.clone() else { return };
        let frame = Frame::new().fill(Palette::of(ui).panel);
        let width = if presenting { 340.0 } else { (ui.content_rect().width() * 0.3).clamp(330.0, 460.0) };
        let panel =
            Panel::left("Lesson").frame(frame).resizable(false).exact_size(width.min(ui.available_width() / 2.0));
        layout::only_panel(ui, "Lesson").unwrap_or(panel).show(ui, |ui| {
            let footer =
                Panel::bottom("Lesson's buttons").frame(frame.inner_margin(Margin::symmetric(10, 6))).resizable(false);
            footer.show(ui, |ui| self.footer(ui, state, presenting));
            // The title is outside the scroll area, so it stays visible when the panel scrolls to an answer. A
            // small window has no room for that.
            let title = RichText::new(&lesson.title).font(bold(font_size(ui, presenting) + 6.0));
            let show_title = |ui: &mut Ui| {
                let title = title.clone().color(Palette::of(ui).text);
                Frame::new().inner_margin(Margin { bottom: 0, ..MARGIN }).show(ui, |ui| ui.label(title));
            };
            let title_scrolls = layout::is_small(ui);
            if !title_scrolls {
                show_title(ui);
            }
            layout::panel_scroll_area(ui).id_salt(state.scene_id).show(ui, |ui| {
                if title_scrolls {
                    show_title(ui);
                }
                Frame::new()
                    .inner_margin(Margin { top: 0, ..MARGIN })
                    .show(ui, |ui| self.body(ui, &lesson, state, tools, presenting));
            });
        });
    }

    fn body(&mut self, ui: &mut Ui, lesson: &Lesson, state: &mut ViewerState, tools: &mut Tools, presenting: bool) {
        let (palette, size) = (Palette::of(ui), font_size(ui, presenting));
        if !presenting {
            math_text::paragraphs(ui, &lesson.text, size, palette.text);
        }
        let formula = state.preview.drawn().map_or(&[][..], |drawn| &drawn.live_values.formula);
        if !formula.is_empty() {
            ui.add_space(2.0);
            Frame::new().fill(palette.field).corner_radius(8).inner_margin(Margin::symmetric(10, 8)).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                for line in formula {
                    math_text::line(ui, line, size + 2.0, palette.text);
                }
            });
        }
        ui.add_space(4.0);
        for (index, control) in lesson.controls.iter().enumerate() {
            if let Some(value) = ui.push_id(index, |ui| controls::ui(ui, control, &state.document.scene)).inner {
                self.apply_control_change(control.set(&state.document.scene, value), state);
            }
        }
        if !lesson.open.is_empty() {
            ui.horizontal_wrapped(|ui| {
                for pane in Pane::of_tools(&lesson.open) {
                    let text = format!("{}: {}", if tools.is_open(pane) { "Hide" } else { "Show" }, pane.name());
                    if ui.button(text).clicked() {
                        tools.toggle(pane, state);
                    }
                }
            });
        }
        if !lesson.question.is_empty() {
            ui.add_space(4.0);
            self.question(ui, lesson, size);
        }
        if presenting && !lesson.text.is_empty() {
            ui.add_space(4.0);
            widgets::section(ui, "Notes", false, |ui| math_text::paragraphs(ui, &lesson.text, size, palette.text));
        }
    }

    fn question(&mut self, ui: &mut Ui, lesson: &Lesson, size: f32) {
        let (palette, id) = (Palette::of(ui), ui.make_persistent_id("was revealed"));
        let card = Frame::new()
            .fill(palette.tint.gamma_multiply(0.55))
            .corner_radius(8)
            .inner_margin(Margin::symmetric(10, 8));
        let card = card.show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.label(RichText::new("Predict, then try it").font(bold(size - 1.0)).color(palette.accent));
                let text = if self.revealed { "Hide the answer" } else { "Reveal the answer" };
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if !lesson.answer.is_empty() {
                        let button = ui.add(egui::Button::new(text).fill(palette.card)).on_hover_text("A");
                        widgets::scroll_to_focus(&button);
                        self.revealed ^= button.clicked();
                    }
                });
            });
            math_text::paragraphs(ui, &lesson.question, size, palette.text);
            if self.revealed {
                ui.separator();
                math_text::paragraphs(ui, &lesson.answer, size, palette.text);
            }
        });
        let was_revealed = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), self.revealed));
        if self.revealed && !was_revealed {
            ui.scroll_to_rect(card.response.rect.expand(8.0), None);
        }
    }

    fn footer(&mut self, ui: &mut Ui, state: &mut ViewerState, presenting: bool) {
        ui.spacing_mut().interact_size.y = touch::target_size(ui, 28.0);
        ui.spacing_mut().item_spacing.x = 3.0;
        let button = |ui: &mut Ui, icon, label, keys| {
            widgets::icon_button(ui, icon, label, false).on_hover_text(format!("{label}   {keys}")).clicked()
        };
        ui.horizontal(|ui| {
            if let Some((index, count)) = self.course.index_and_count() {
                if ui.add_enabled_ui(index > 0, |ui| button(ui, icon::CARET_LEFT, "Previous lesson", "Page Up")).inner {
                    self.step(-1, state);
                }
                ui.weak(format!("{} of {count}", index + 1));
                if ui
                    .add_enabled_ui(index + 1 < count, |ui| button(ui, icon::CARET_RIGHT, "Next lesson", "Page Down"))
                    .inner
                {
                    self.step(1, state);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                command_button(ui, state, Command::Present, icon::PRESENT, presenting);
                command_button(ui, state, Command::OpenPage(Page::Lessons), icon::LESSONS, false);
                let reset = ui.button(format!("{}  Reset", icon::RESET)).accessible_name("Reset");
                if reset.on_hover_text("Puts the controls and the camera back").clicked() {
                    self.reset(state);
                }
            });
        });
    }

    /// Shows the lesson's handles. Each moves in the plane that passes through it and faces the camera.
    pub fn handles(&mut self, ui: &Ui, canvas: &ViewportCanvas, state: &mut ViewerState) {
        let Some(drawn) = state.preview.drawn() else { return };
        // In a small picture, a ring of the usual size would cover the label beside it.
        let radius = if layout::is_small(ui) { 5.0 } else { drag_point::RADIUS };
        let mut changed = None;
        for (index, handle) in drawn.live_values.handles.iter().enumerate() {
            let view = &drawn.figure.views[handle.view];
            let projection = canvas.projection(view);
            let Some(at) = projection.project(handle.position).filter(|_| view.visible.width > 0) else { continue };
            // A handle snaps to tenths of a unit, so an arrow key must move it by more than a tenth.
            let step = (0.12 / projection.world_units_per_point(handle.position)) as f32;
            let to =
                drag_point_with_radius(ui, &format!("Handle {}", index + 1), projection.rect.clamp(at), step, radius);
            let to = to.and_then(|to| {
                projection.intersect_plane(projection.rect.clamp(to), handle.position, projection.axes()[2])
            });
            changed = changed.or(to.map(|to| handle.moved_to(&state.document.scene, to)));
        }
        if let Some(changed) = changed {
            self.apply_control_change(changed, state);
        }
    }
}
