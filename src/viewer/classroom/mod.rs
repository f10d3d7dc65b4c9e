//! The classroom: a [`lesson`]'s panel at the left, [`tools`] at the right, and [`pages`] over all.
//!
//! The app calls the methods of [`Classroom`] in each frame, in the order in which they stand here.

mod grip;
mod lesson;
mod pages;
mod phrase;
mod presenting;
#[cfg(test)]
mod tests;
mod tools;

use egui::{Context, Key, Modifiers, Ui};

use lesson::OpenLesson;
pub use pages::Page;
use pages::Pages;
use presenting::Presenting;
pub use tools::Pane;
use tools::Tools;

use super::commands::Command;
use super::files::Purpose;
use super::lab::Lab;
use super::look::widgets;
use super::viewport::Canvas;
use crate::scene::Scene;
use crate::teach::lessons;

/// A window at least this wide has room for the tools beside the inspector.
const ROOM_FOR_BOTH: f32 = 1240.0;

/// One this wide has room for a lesson's panel, its tools and a picture that still makes its point.
const ROOM_FOR_THREE: f32 = 1700.0;

/// Which of the app's own parts are hidden.
#[derive(Clone, Copy)]
pub struct Hidden {
    /// The toolbar and the status line.
    pub bars: bool,
    /// Selecting, the handles of lights and objects, and the tools that float over the picture.
    pub handles: bool,
    /// The picture, by a page that lies over it.
    pub picture: bool,
}

#[derive(Default)]
pub struct Classroom {
    lesson: Option<OpenLesson>,
    pub tools: Tools,
    pub pages: Pages,
    pub presenting: Presenting,
    /// Which of the opened scenes all this belongs to.
    opened: u64,
    /// Whether the lessons are on offer under the picture.
    welcomes: bool,
    /// Whether the inspector would have to give way, and whether the user has asked for it all the same.
    crowded: bool,
    keeps_inspector: bool,
}

impl Classroom {
    /// Catches up with the scene, and with the window's size.
    pub fn begin(&mut self, ui: &Ui, lab: &mut Lab) {
        self.follow_scene(ui.ctx(), lab);
        self.presenting.follow_window(ui.ctx());
        let narrow = ui.content_rect().width() < ROOM_FOR_BOTH;
        self.crowded = self.lesson.is_some() || self.presenting.is_on() || (narrow && self.tools.any_open());
    }

    /// Starts afresh for a scene that was opened, or that has gained or lost its lesson.
    pub fn follow_scene(&mut self, ctx: &Context, lab: &mut Lab) {
        let scene = &lab.document.scene;
        let is_new = std::mem::replace(&mut self.opened, lab.opened) != lab.opened;
        if is_new || scene.lesson.is_some() != self.lesson.is_some() {
            self.welcomes = scene.source.file.is_none() && scene.lights == Scene::welcome().lights;
            self.keeps_inspector = false;
            self.tools.start(
                scene.lesson.as_ref(),
                self.lesson.is_some(),
                ctx.content_rect().width() >= ROOM_FOR_THREE,
            );
            self.lesson = OpenLesson::start(lab);
        }
        self.lesson.iter_mut().for_each(|lesson| lesson.follow_file(&lab.document));
    }

    /// Takes the keys whose meaning depends on what is open. Not called while text is typed, or a dialog is open.
    /// Arrows and Escape are left alone while the keyboard is `in_widget`.
    pub fn keys(&mut self, ui: &Ui, lab: &mut Lab, in_widget: bool) {
        let plain = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if self.pages.is_open() {
            return self.pages.keys(ui);
        }
        if !in_widget {
            self.tools.keys(ui, lab);
        }
        if self.presenting.is_on() && !in_widget && plain(Key::Escape) {
            self.presenting.toggle(ui.ctx());
        }
        let out_of_sight = self.lesson_gives_way(ui);
        match &mut self.lesson {
            Some(lesson) => {
                // Presses pile up while a slow adapter draws.
                let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
                lesson.step(presses(Key::PageDown) - presses(Key::PageUp), lab);
                if plain(Key::A) {
                    lesson.revealed = out_of_sight || !lesson.revealed;
                    if out_of_sight {
                        self.tools.close_all();
                    }
                }
            }
            None if (self.welcomes || self.presenting.is_on()) && plain(Key::PageDown) => {
                lab.run(Command::OpenScene(lessons::all()[0].scene().into()));
            }
            None => {}
        }
    }

    pub fn hidden(&self) -> Hidden {
        let handles = self.lesson.is_some() && !self.keeps_inspector;
        Hidden { bars: self.presenting.is_on(), handles, picture: self.pages.is_open() }
    }

    /// Whether the side panels show, while the classroom wants their room. `None` when it does not.
    pub fn inspector_switch(&mut self) -> Option<&mut bool> {
        self.crowded.then_some(&mut self.keeps_inspector)
    }

    /// Adds the Learn menu to the toolbar.
    pub fn menu(&self, ui: &mut Ui, lab: &mut Lab) {
        widgets::menu(ui, "Learn", |ui| {
            Command::OpenPage(Page::Lessons).in_menu(ui, lab, Some(false));
            Command::Present.in_menu(ui, lab, Some(self.presenting.is_on()));
            ui.separator();
            for pane in Pane::ALL {
                Command::TogglePane(pane).in_menu(ui, lab, Some(self.tools.is_open(pane)));
            }
            ui.separator();
            Command::OpenPage(Page::Gallery).in_menu(ui, lab, Some(false));
            Command::OpenPage(Page::Quiz).in_menu(ui, lab, Some(false));
            Command::Browse(Purpose::Diagnose).in_menu(ui, lab, Some(false));
            if self.crowded {
                ui.separator();
                Command::TogglePanels.in_menu(ui, lab, Some(self.keeps_inspector));
            }
        });
    }

    /// Adds panels and windows. The picture gets the room that is left.
    pub fn panels(&mut self, ui: &mut Ui, lab: &mut Lab) {
        if self.presenting.is_on() {
            presenting::corner_bar(ui, lab, |ui, lab| self.menu(ui, lab));
            self.tools.close_unasked();
        }
        lab.preview.never_drafts = self.tools.is_open(Pane::Probe);
        let gives_way = self.lesson_gives_way(ui);
        if let Some(lesson) = self.lesson.as_mut().filter(|_| !gives_way) {
            lesson.ui(ui, lab, &mut self.tools, self.presenting.is_on());
        }
        self.tools.ui(ui, lab);
        if self.welcomes && !self.tools.any_open() && !self.presenting.is_on() {
            self.welcomes = self.pages.welcome_strip(ui, lab);
        }
        self.pages.ui(ui, lab);
    }

    /// In a talk the picture must stay large, so a tool takes the place of the lesson's panel.
    fn lesson_gives_way(&self, ui: &Ui) -> bool {
        self.presenting.is_on() && self.tools.any_open() && ui.content_rect().width() < ROOM_FOR_THREE
    }

    /// Changes the copy of the scene that is about to be drawn.
    pub fn dress(&self, scene: &mut Scene) {
        self.presenting.dress(scene);
    }

    /// Called once the picture is painted, and before the camera and the handles see the pointer.
    /// Says whether it has used the pointer, which they then leave alone.
    pub fn viewport(&mut self, ui: &mut Ui, canvas: &Canvas, lab: &mut Lab) -> bool {
        let taken = self.tools.over_picture(ui, canvas, lab);
        self.lesson.iter_mut().for_each(|lesson| lesson.handles(ui, canvas, lab));
        taken
    }

    /// Whether the user has edits that they would miss. Playing with a lesson's controls makes none.
    pub fn has_work(&self, lab: &Lab) -> bool {
        let played = |lesson: &OpenLesson| lesson.was_only_played_with(&lab.document.scene);
        lab.document.has_unsaved_edits() && !self.lesson.as_ref().is_some_and(played)
    }
}
