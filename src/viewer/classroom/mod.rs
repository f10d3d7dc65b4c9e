//! The classroom: a [`lesson`]'s panel at the left, [`tools`] at the right, and [`pages`] that cover the window. A
//! window that has room for only one panel shows the inspector, or else the tools, or else the lesson.
//!
//! In each frame the app calls the methods of [`Classroom`], roughly in the order in which they are declared.

mod drag_point;
mod lesson;
mod math_text;
mod pages;
mod presenting;
#[cfg(test)]
mod tests;
mod tools;

use egui::{Context, Key, Modifiers, Ui};

use lesson::OpenLesson;
use pages::Pages;
use presenting::PresentationMode;
use tools::Tools;

use super::command_widgets::command_menu_item;
use super::commands::{Command, FilePurpose, Page, Pane};
use super::look::{layout, menu};
use super::state::ViewerState;
use super::viewport::{ViewportCanvas, ViewportOptions};
use crate::scene::Scene;
use crate::teach::lessons;

/// A window at least this wide has room for the tools beside the inspector.
const MIN_WIDTH_FOR_TOOLS_AND_INSPECTOR: f32 = 1240.0;

/// A window at least this wide has room for a lesson's panel, its tools and a picture of a useful size.
const MIN_WIDTH_FOR_LESSON_AND_TOOLS: f32 = 1700.0;

#[derive(Default)]
pub struct Classroom {
    lesson: Option<OpenLesson>,
    tools: Tools,
    pub pages: Pages,
    pub presenting: PresentationMode,
    /// The [`ViewerState::scene_id`] of the scene that the lesson and the tools belong to.
    scene_id: u64,
    /// Whether a row of lesson thumbnails is shown under the picture.
    shows_welcome_strip: bool,
    /// Whether the classroom needs the side panels' space. They are then hidden, unless the user has asked for them,
    /// which sets `keeps_inspector`.
    needs_panel_space: bool,
    keeps_inspector: bool,
}

impl Classroom {
    /// Updates the classroom for the current scene and window size. Call it at the start of a frame.
    pub fn begin(&mut self, ui: &Ui, state: &mut ViewerState) {
        self.sync_with_scene(ui.ctx(), state);
        self.presenting.fit_zoom_to_window(ui.ctx());
        let narrow = ui.content_rect().width() < MIN_WIDTH_FOR_TOOLS_AND_INSPECTOR;
        self.needs_panel_space = self.lesson.is_some()
            || self.presenting.is_on()
            || (narrow && self.tools.any_open())
            || (layout::is_small(ui) && (self.shows_welcome_strip || self.tools.any_open()));
    }

    /// Resets the lesson and the tools if another scene was opened, or if the scene has gained or lost its lesson.
    pub fn sync_with_scene(&mut self, ctx: &Context, state: &mut ViewerState) {
        let scene = &state.document.scene;
        let is_new = std::mem::replace(&mut self.scene_id, state.scene_id) != state.scene_id;
        if is_new || scene.lesson.is_some() != self.lesson.is_some() {
            self.shows_welcome_strip = scene.source.file.is_none() && scene.lights == Scene::welcome().lights;
            self.keeps_inspector = false;
            self.tools.start(
                scene.lesson.as_ref(),
                self.lesson.is_some(),
                ctx.content_rect().width() >= MIN_WIDTH_FOR_LESSON_AND_TOOLS && !layout::is_small(ctx),
            );
            self.lesson = OpenLesson::start(state);
        }
        if let Some(lesson) = &mut self.lesson {
            lesson.sync_with_file(&state.document);
        }
    }

    /// Handles the keys whose meaning depends on what is open. It is not called while text is typed or a dialog is
    /// open. If a widget has the keyboard (`in_widget`), the arrow keys and Escape are left to that widget.
    pub fn keys(&mut self, ui: &Ui, state: &mut ViewerState, in_widget: bool) {
        let plain = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if self.pages.is_open() {
            return self.pages.keys(ui);
        }
        if !in_widget {
            self.tools.keys(ui, state);
        }
        if self.presenting.is_on() && !in_widget && plain(Key::Escape) {
            self.presenting.toggle(ui.ctx());
        }
        let is_inspector_in_front = self.is_inspector_in_front(ui);
        let is_lesson_hidden = self.tools_hide_lesson(ui) || is_inspector_in_front;
        match &mut self.lesson {
            Some(lesson) => {
                lesson.step(pages::page_steps(ui), state);
                if plain(Key::A) {
                    lesson.revealed = is_lesson_hidden || !lesson.revealed;
                    if is_lesson_hidden {
                        self.tools.close_all();
                        self.keeps_inspector &= !is_inspector_in_front;
                    }
                }
            }
            None if (self.shows_welcome_strip || self.presenting.is_on()) && plain(Key::PageDown) => {
                state.queue(Command::OpenScene(lessons::all()[0].scene().into()));
            }
            None => {}
        }
    }

    /// A lesson hides the editing handles, unless the user has asked for the inspector.
    pub fn viewport_options(&self) -> ViewportOptions {
        ViewportOptions {
            is_editable: self.lesson.is_none() || self.keeps_inspector,
            is_covered: self.pages.is_open(),
            background: self.presenting.background(),
        }
    }

    /// The flag that shows the side panels while the classroom needs their space. `None` when it does not need it.
    pub fn panels_flag(&mut self) -> Option<&mut bool> {
        self.needs_panel_space.then_some(&mut self.keeps_inspector)
    }

    /// Opens or closes a tool. If the inspector has taken the tools' place, it gives way.
    pub fn toggle_pane(&mut self, pane: Pane, ctx: &Context, state: &ViewerState) {
        let was_hidden = self.is_inspector_in_front(ctx);
        self.keeps_inspector &= !self.has_one_panel(ctx);
        if !(was_hidden && self.tools.is_open(pane)) {
            self.tools.toggle(pane, state);
        }
    }

    /// Adds the Learn menu to the toolbar.
    pub fn menu(&self, ui: &mut Ui, state: &mut ViewerState) {
        menu::in_toolbar(ui, "Learn", |ui| {
            command_menu_item(ui, state, Command::OpenPage(Page::Lessons), Some(false));
            command_menu_item(ui, state, Command::Present, Some(self.presenting.is_on()));
            ui.separator();
            for pane in Pane::ALL {
                command_menu_item(ui, state, Command::TogglePane(pane), Some(self.tools.is_open(pane)));
            }
            ui.separator();
            command_menu_item(ui, state, Command::OpenPage(Page::Gallery), Some(false));
            command_menu_item(ui, state, Command::OpenPage(Page::Quiz), Some(false));
            command_menu_item(ui, state, Command::OpenPage(Page::Exercise), Some(false));
            command_menu_item(ui, state, Command::Browse(FilePurpose::Diagnose), Some(false));
            if self.needs_panel_space {
                ui.separator();
                command_menu_item(ui, state, Command::TogglePanels, Some(self.keeps_inspector));
            }
        });
    }

    /// Adds panels and windows. The picture gets the room that is left.
    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        if self.presenting.is_on() {
            presenting::corner_bar(ui, state, |ui, state| self.menu(ui, state));
            self.tools.close_those_opened_by_lesson();
        }
        state.preview.needs_full_resolution = self.tools.is_open(Pane::Probe);
        if layout::has_room_for_panel(ui) && !self.is_inspector_in_front(ui) {
            self.panels(ui, state);
        }
        self.pages.ui(ui, state);
    }

    fn panels(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        // Both are decided before any panel is shown. Otherwise a click that opens or closes a tool would put two
        // panels into one frame.
        let (is_lesson_hidden, any_tool_open) = (self.tools_hide_lesson(ui), self.tools.any_open());
        if let Some(lesson) = self.lesson.as_mut().filter(|_| !is_lesson_hidden) {
            lesson.ui(ui, state, &mut self.tools, self.presenting.is_on());
        }
        if any_tool_open {
            self.tools.ui(ui, state);
        }
        if self.shows_welcome_strip && !any_tool_open && !self.presenting.is_on() {
            self.shows_welcome_strip = self.pages.welcome_strip(ui, state);
        }
    }

    /// Whether the lesson, the tools and the inspector take turns. A presentation zooms the interface, so that a large
    /// screen has few points too. It keeps its own arrangement.
    fn has_one_panel(&self, ctx: &Context) -> bool {
        if self.presenting.is_on() { layout::is_small(ctx) } else { layout::has_one_panel(ctx) }
    }

    /// Whether the inspector has taken the place of the classroom's panels.
    fn is_inspector_in_front(&self, ctx: &Context) -> bool {
        self.needs_panel_space && self.keeps_inspector && self.has_one_panel(ctx)
    }

    /// Whether an open tool takes the place of the lesson's panel. During a presentation it does so in wider windows
    /// too, because the picture must stay large.
    fn tools_hide_lesson(&self, ui: &Ui) -> bool {
        let lacks_room = self.presenting.is_on() && ui.content_rect().width() < MIN_WIDTH_FOR_LESSON_AND_TOOLS;
        self.tools.any_open() && (lacks_room || self.has_one_panel(ui))
    }

    /// Draws the classroom's overlays, after the picture is painted and before the camera and the handles see the
    /// pointer. Returns true if it has used the pointer, which they then ignore.
    pub fn over_picture(&mut self, ui: &mut Ui, canvas: &ViewportCanvas, state: &mut ViewerState) -> bool {
        let taken = self.tools.over_picture(ui, canvas, state);
        if let Some(lesson) = &mut self.lesson {
            lesson.handles(ui, canvas, state);
        }
        taken
    }

    /// Whether the user has edits that are worth saving. Changes made with a lesson's controls do not count.
    pub fn has_unsaved_work(&self, state: &ViewerState) -> bool {
        let is_only_controls = |lesson: &OpenLesson| lesson.has_only_control_changes(&state.document.scene);
        state.document.has_unsaved_edits() && !self.lesson.as_ref().is_some_and(is_only_controls)
    }
}
