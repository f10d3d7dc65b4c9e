//! Pages that cover the window: all lessons, the gallery of mistakes, the quiz, the exercise, and a diagnosis.

mod diagnosis;
mod diagnosis_job;
mod exercise;
mod gallery;
mod lesson_cards;
mod mistake_widgets;
mod quiz;

use std::path::Path;

use egui::{Align, Context, Frame, Id, Key, Layout, Modal, Modifiers, RichText, Ui, Vec2, vec2};

use diagnosis::DiagnosisPage;
use gallery::Gallery;
use lesson_cards::LessonCards;
use mistake_widgets::MistakePictures;
use quiz::Quiz;

use crate::viewer::commands::{Command, Page};
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, icon, layout, widgets};
use crate::viewer::state::ViewerState;

#[derive(Default)]
pub struct Pages {
    open: Option<Page>,
    lesson_cards: LessonCards,
    mistake_pictures: MistakePictures,
    gallery: Gallery,
    quiz: Quiz,
    diagnosis: Option<DiagnosisPage>,
}

impl Pages {
    pub fn open(&mut self, page: Page) {
        self.open = Some(page);
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Finds the mistake in a picture of the scene.
    pub fn diagnose(&mut self, picture: &Path, state: &ViewerState, ctx: &Context) {
        self.open = Some(Page::Diagnosis);
        self.diagnosis = Some(DiagnosisPage::start(picture, state, ctx));
    }

    pub fn keys(&mut self, ui: &Ui) {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        match self.open {
            _ if pressed(Key::Escape) => self.open = None,
            Some(Page::Gallery) => self.gallery.step(page_steps(ui)),
            Some(Page::Quiz) => self.quiz.keys(pressed),
            _ => {}
        }
    }

    /// Shows the lessons in a row under the picture. Returns false if the user has closed the row.
    pub fn welcome_strip(&mut self, ui: &mut Ui, state: &mut ViewerState) -> bool {
        self.lesson_cards.strip(ui, state)
    }

    pub fn ui(&mut self, ui: &Ui, state: &mut ViewerState) {
        let Some(page) = self.open else { return };
        // Keys must not edit the scene that lies under the page.
        use Command::{Diagnose, OpenFile, OpenPage, OpenScene, Present, Quit, ToggleFullScreen, ToggleTheme};
        state.commands.retain(|command| {
            matches!(command, Quit | ToggleTheme | ToggleFullScreen | Present | OpenPage(_) | OpenFile(_) | Diagnose(_))
        });
        let (size, frame) = size_and_frame(ui);
        let modal = Modal::new(Id::unique("classroom page")).frame(frame).show(ui.ctx(), |ui| {
            ui.set_min_size(size);
            ui.set_max_size(size);
            self.heading(ui, page);
            ui.add_space(4.0);
            match page {
                Page::Lessons => self.lesson_cards.grid(ui, state),
                Page::Gallery => self.gallery.ui(ui, &mut self.mistake_pictures, state),
                Page::Quiz => self.quiz.ui(ui, &mut self.mistake_pictures, state),
                Page::Exercise => exercise::ui(ui, state),
                Page::Diagnosis => {
                    if let Some(diagnosis) = &mut self.diagnosis {
                        diagnosis.ui(ui);
                    }
                }
            }
        });
        let leaves = state
            .commands
            .iter()
            .any(|command| matches!(command, OpenScene(_) | OpenFile(_) | Command::OpenExercise(_) | Quit));
        if leaves || modal.backdrop_response.clicked() {
            self.open = None;
        }
    }

    fn heading(&mut self, ui: &mut Ui, page: Page) {
        let title = match page {
            Page::Lessons => "Lessons",
            Page::Gallery | Page::Quiz => "Mistakes",
            Page::Exercise => "Find the mistake in your own renderer",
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

/// The size of a page's contents, and the frame around them. A page fills a small window.
fn size_and_frame(ui: &Ui) -> (Vec2, Frame) {
    let (window, fill) = (ui.content_rect().size(), Palette::of(ui).panel);
    let smallest = vec2(240.0, 160.0);
    if layout::is_small(ui) {
        let frame = Frame::new().fill(fill).inner_margin(10);
        ((window - frame.total_margin().sum()).max(smallest), frame)
    } else {
        ((window - vec2(64.0, 64.0)).clamp(smallest, vec2(1400.0, 860.0)), Frame::window(ui.style()).fill(fill))
    }
}

/// The presses of Page Down less those of Page Up. On a slow adapter, several can arrive in one frame.
pub fn page_steps(ui: &Ui) -> isize {
    let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
    presses(Key::PageDown) - presses(Key::PageUp)
}
