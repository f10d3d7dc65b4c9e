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

use std::path::Path;

use egui::{Key, KeyboardShortcut, Modifiers, Ui};

use lesson::OpenLesson;
use pages::{Page, Pages};
use presenting::Presenting;
use tools::{Pane, Tools};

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
#[derive(Clone, Copy, Default)]
pub struct Hidden {
    /// The toolbar and the status line.
    pub bars: bool,
    /// The outline and the inspector.
    pub panels: bool,
    /// Selecting, the handles of lights and objects, and the tools that float over the picture.
    pub handles: bool,
}

#[derive(Default)]
pub struct Classroom {
    lesson: Option<OpenLesson>,
    tools: Tools,
    pages: Pages,
    presenting: Presenting,
    /// Which of the opened scenes all this belongs to.
    opened: u64,
    /// Whether the lessons are on offer under the picture.
    welcomes: bool,
    /// Whether the inspector would have to give way, and whether the user has asked for it all the same.
    crowded: bool,
    keeps_inspector: bool,
}

impl Classroom {
    /// Rows for the list of keys: the keys, and what they do.
    pub const HELP: &[(&str, &str)] = &[
        ("Ctrl+L", "All lessons"),
        ("Page Down, Up", "Next and previous lesson"),
        ("A", "Reveal the answer"),
        ("F5", "Present"),
        ("P", "Probe"),
        ("Arrows", "Nudge the probe"),
        ("Ctrl+M", "Gallery of mistakes"),
    ];

    /// Catches up with a scene that was opened, and with the window's size.
    pub fn begin(&mut self, ui: &Ui, lab: &mut Lab) {
        let scene = &lab.document.scene;
        let is_new = std::mem::replace(&mut self.opened, lab.opened) != lab.opened;
        if is_new || scene.lesson.is_some() != self.lesson.is_some() {
            self.welcomes = scene.source.file.is_none() && scene.lights == Scene::welcome().lights;
            self.keeps_inspector = false;
            self.tools.start(scene.lesson.as_ref(), self.lesson.is_some(), ui.content_rect().width() >= ROOM_FOR_THREE);
            self.lesson = OpenLesson::start(lab);
        }
        self.presenting.follow_window(ui.ctx());
        let narrow = ui.content_rect().width() < ROOM_FOR_BOTH;
        self.crowded = self.lesson.is_some() || self.presenting.is_on() || (narrow && self.tools.any_open());
    }

    /// Takes keys before the app does. Not called while text is typed, or a dialog is open.
    /// Arrows and Escape are left alone while the keyboard is `in_widget`.
    pub fn keys(&mut self, ui: &Ui, lab: &mut Lab, in_widget: bool) {
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let plain = |key| pressed(Modifiers::NONE, key);
        for (key, page) in [(Key::L, Page::Lessons), (Key::M, Page::Gallery)] {
            if pressed(Modifiers::COMMAND, key) {
                self.pages.open(page);
            }
        }
        if plain(Key::F5) {
            self.presenting.toggle(ui.ctx());
        }
        if self.pages.is_open() {
            return self.pages.keys(ui);
        }
        if plain(Key::P) {
            self.tools.toggle(Pane::Probe, lab);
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
        let panels = self.crowded && !self.keeps_inspector;
        Hidden { bars: self.presenting.is_on(), panels, handles: panels && self.lesson.is_some() }
    }

    /// Adds menus to the toolbar, after View.
    pub fn menus(&mut self, ui: &mut Ui, lab: &mut Lab) {
        widgets::menu(ui, "Learn", |ui| self.entries(ui, lab));
    }

    fn entries(&mut self, ui: &mut Ui, lab: &mut Lab) {
        let entry = |ui: &mut Ui, text, keys: &str, ticked| {
            let clicked = widgets::menu_entry(ui, text, keys, Some(ticked)).clicked();
            clicked.then(|| ui.close()).is_some()
        };
        let [lessons, gallery, inspector] =
            [Key::L, Key::M, Key::B].map(|key| ui.format_shortcut(&KeyboardShortcut::new(Modifiers::COMMAND, key)));
        if entry(ui, "Lessons…", &lessons, false) {
            self.pages.open(Page::Lessons);
        }
        if entry(ui, "Present", "F5", self.presenting.is_on()) {
            self.presenting.toggle(ui.ctx());
        }
        ui.separator();
        for pane in Pane::ALL {
            if entry(ui, pane.name(), if pane == Pane::Probe { "P" } else { "" }, self.tools.is_open(pane)) {
                self.tools.toggle(pane, lab);
            }
        }
        ui.separator();
        for (text, keys, page) in [("Gallery of mistakes…", &gallery[..], Page::Gallery), ("Quiz…", "", Page::Quiz)]
        {
            if entry(ui, text, keys, false) {
                self.pages.open(page);
            }
        }
        if entry(ui, "Diagnose a picture…", "", false) {
            lab.run(Command::Browse(Purpose::Diagnose));
        }
        if self.crowded {
            ui.separator();
            self.keeps_inspector ^= entry(ui, "Inspector too", &inspector, self.keeps_inspector);
        }
    }

    /// Adds panels and windows. The picture gets the room that is left.
    pub fn panels(&mut self, ui: &mut Ui, lab: &mut Lab) {
        // While it is the classroom that hides the side panels, their command brings them back.
        if self.crowded && lab.commands.extract_if(.., |command| *command == Command::TogglePanels).count() > 0 {
            self.keeps_inspector ^= true;
            ui.request_repaint();
        }
        if self.presenting.is_on() {
            self.presenting_bar(ui, lab);
            self.tools.close_unasked();
        }
        lab.preview.never_drafts = self.tools.is_open(Pane::Probe);
        let gives_way = self.lesson_gives_way(ui);
        if let Some(lesson) = self.lesson.as_mut().filter(|_| !gives_way) {
            match lesson.ui(ui, lab, &mut self.tools, self.presenting.is_on()) {
                Some(lesson::Wish::AllLessons) => self.pages.open(Page::Lessons),
                Some(lesson::Wish::Present) => self.presenting.toggle(ui.ctx()),
                None => {}
            }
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

    /// With the toolbar gone, this keeps the menu and the way out in reach. It shows while the pointer is near.
    fn presenting_bar(&mut self, ui: &Ui, lab: &mut Lab) {
        let ends = presenting::corner_bar(ui, |ui| self.menus(ui, lab));
        if ends {
            self.presenting.toggle(ui.ctx());
        }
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

    /// Finds the mistake in a picture of the scene.
    pub fn diagnose(&mut self, picture: &Path, lab: &Lab) {
        self.pages.diagnose(picture, lab);
    }

    /// Whether the scene's edits are so slight, as a lesson's controls are, that leaving it need not ask.
    pub fn edits_are_disposable(&self, lab: &Lab) -> bool {
        self.lesson.as_ref().is_some_and(|lesson| lesson.was_only_played_with(&lab.document.scene))
    }
}
