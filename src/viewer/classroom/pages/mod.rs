//! Pages that cover the window: all lessons, the gallery of mistakes, the quiz, and a diagnosis.

mod diagnosis;
mod gallery;
mod parts;
mod quiz;
mod shelf;

use std::path::Path;

use egui::{Align, Frame, Id, Key, Layout, Modal, Modifiers, RichText, Ui, vec2};

use diagnosis::Examination;
use gallery::Gallery;
use parts::Studio;
use quiz::Quiz;
use shelf::Shelf;

use crate::viewer::commands::Command;
use crate::viewer::lab::Lab;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, icon, widgets};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Page {
    Lessons,
    Gallery,
    Quiz,
    Diagnosis,
}

#[derive(Default)]
pub struct Pages {
    open: Option<Page>,
    shelf: Shelf,
    studio: Studio,
    gallery: Gallery,
    quiz: Quiz,
    examination: Option<Examination>,
}

impl Pages {
    pub fn open(&mut self, page: Page) {
        self.open = Some(page);
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Finds the mistake in a picture of the scene.
    pub fn diagnose(&mut self, picture: &Path, lab: &Lab) {
        (self.open, self.examination) = (Some(Page::Diagnosis), Some(Examination::of(picture, lab)));
    }

    pub fn keys(&mut self, ui: &Ui) {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        match self.open {
            _ if pressed(Key::Escape) => self.open = None,
            Some(Page::Gallery) if pressed(Key::PageDown) => self.gallery.step(1),
            Some(Page::Gallery) if pressed(Key::PageUp) => self.gallery.step(-1),
            Some(Page::Quiz) => self.quiz.keys(pressed),
            _ => {}
        }
    }

    /// The lessons in a row under the picture. Says whether it is to stay.
    pub fn welcome_strip(&mut self, ui: &mut Ui, lab: &mut Lab) -> bool {
        self.shelf.strip(ui, lab)
    }

    pub fn ui(&mut self, ui: &Ui, lab: &mut Lab) {
        let Some(page) = self.open else { return };
        // Keys must not edit the scene that lies under the page.
        use Command::{Diagnose, OpenFile, OpenPage, OpenScene, Present, Quit, ToggleFullScreen, ToggleTheme};
        lab.commands.retain(|command| {
            matches!(command, Quit | ToggleTheme | ToggleFullScreen | Present | OpenPage(_) | OpenFile(_) | Diagnose(_))
        });
        let size = (ui.content_rect().size() - vec2(64.0, 64.0)).clamp(vec2(240.0, 160.0), vec2(1400.0, 860.0));
        let frame = Frame::window(ui.style()).fill(Palette::of(ui).panel);
        let modal = Modal::new(Id::unique("classroom page")).frame(frame).show(ui.ctx(), |ui| {
            ui.set_min_size(size);
            ui.set_max_size(size);
            self.heading(ui, page);
            ui.add_space(4.0);
            match page {
                Page::Lessons => self.shelf.grid(ui, lab),
                Page::Gallery => self.gallery.ui(ui, &mut self.studio, lab),
                Page::Quiz => self.quiz.ui(ui, &mut self.studio, lab),
                Page::Diagnosis => self.examination.iter_mut().for_each(|examination| examination.ui(ui, lab)),
            }
        });
        let leaves = lab.commands.iter().any(|command| matches!(command, OpenScene(_) | OpenFile(_) | Quit));
        if leaves || modal.backdrop_response.clicked() {
            self.open = None;
        }
    }

    fn heading(&mut self, ui: &mut Ui, page: Page) {
        let title = match page {
            Page::Lessons => "Lessons",
            Page::Gallery | Page::Quiz => "Mistakes",
            Page::Diagnosis => "Diagnosis",
        };
        ui.horizontal(|ui| {
            ui.label(RichText::new(title).font(bold(19.0)));
            if matches!(page, Page::Gallery | Page::Quiz) {
                ui.add_space(12.0);
                let tabs = [
                    (Some(Page::Gallery), "Gallery", "Each mistake, and its cure"),
                    (Some(Page::Quiz), "Quiz", "See a picture, and pick the cause"),
                ];
                widgets::segmented(ui, "Page", &mut self.open, &tabs, Some(160.0));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon_button(ui, icon::CLOSE, "Close the page", false).on_hover_text("Close   Esc").clicked()
                {
                    self.open = None;
                }
            });
        });
    }
}
