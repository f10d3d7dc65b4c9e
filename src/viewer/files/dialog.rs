//! The modal dialogs about files. A dialog only asks; it returns what the user chose as a [`DialogAction`].

use std::path::{Path, PathBuf};

use egui::{Frame, Id, Label, Modal, RichText, Ui};

use super::file_picker::FilePicker;
use super::prompt::{Answer, buttons};
use super::reloading::SceneFile;
use super::saving::{OldText, SaveTarget};
use crate::scene::{MAX_PICTURE_SIDE, TextLoss};
use crate::viewer::commands::FilePurpose;
use crate::viewer::look::{NumberField, file_name, form, layout, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::document::Document;

pub enum Dialog {
    Browse(Box<FilePicker>),
    /// The scene is about to be closed, and has unsaved edits.
    Unsaved,
    /// Saving would replace `existing`, which is another file, or the scene's own after another program changed it.
    Replace {
        target: SaveTarget,
        existing: PathBuf,
    },
    /// Saving would lose some of the text that the user wrote in the file.
    LosesText(SaveTarget, TextLoss),
    ScreenshotSize([u32; 2]),
}

/// What the user has chosen in a dialog.
pub enum DialogAction {
    /// `replace_confirmed` is true if the system's dialog has already asked whether to replace the file.
    UseFile {
        purpose: FilePurpose,
        file: PathBuf,
        replace_confirmed: bool,
    },
    SaveEdits,
    DiscardEdits,
    Write(SaveTarget, Option<OldText>),
    Screenshot([u32; 2]),
}

fn question(ui: &mut Ui, heading: &str, text: &str, answers: &[&str]) -> Option<usize> {
    ui.add(Label::new(RichText::new(heading).heading()).wrap());
    ui.add(Label::new(RichText::new(text).weak()).wrap());
    buttons(ui, answers, true)
}

impl Dialog {
    pub fn ui(&mut self, ui: &Ui, state: &ViewerState, scene_file: &SceneFile) -> Answer<DialogAction> {
        let id = Id::unique(("dialog", std::mem::discriminant(self)));
        let preferred_width: f32 = if matches!(self, Self::Browse(_) | Self::LosesText(..)) { 540.0 } else { 380.0 };
        let width = preferred_width.min(ui.content_rect().width() - 48.0).max(120.0);
        let modal = Modal::new(id).frame(Frame::window(ui.style())).show(ui.ctx(), |ui| {
            ui.set_width(width);
            if !layout::is_small(ui) {
                return self.contents(ui, state, scene_file);
            }
            let height = (ui.content_rect().height() - 48.0).max(48.0);
            let area = egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height);
            area.show(ui, |ui| self.contents(ui, state, scene_file)).inner
        });
        match modal.inner {
            Answer::Pending if modal.should_close() => Answer::Cancelled,
            answer => answer,
        }
    }

    fn contents(&mut self, ui: &mut Ui, state: &ViewerState, scene_file: &SceneFile) -> Answer<DialogAction> {
        match self {
            Self::Browse(picker) => match picker.ui(ui) {
                Answer::Given(file) => {
                    let FilePicker { purpose, replace_confirmed, .. } = **picker;
                    Answer::Given(DialogAction::UseFile { purpose, file, replace_confirmed })
                }
                Answer::Cancelled => Answer::Cancelled,
                Answer::Pending => Answer::Pending,
            },
            Self::Unsaved => {
                let (heading, text) = unsaved_edits_question(&state.document);
                match question(ui, &heading, &text, &["Save", "Cancel", "Don't save"]) {
                    Some(0) => Answer::Given(DialogAction::SaveEdits),
                    Some(1) => Answer::Cancelled,
                    Some(_) => Answer::Given(DialogAction::DiscardEdits),
                    None => Answer::Pending,
                }
            }
            Self::Replace { target, existing } => {
                let heading = format!("Replace {}?", file_name(existing));
                let text = if state.document.file() == Some(existing) && scene_file.has_changed(existing) {
                    "It has changed on disk since it was opened."
                } else {
                    "A file of this name is there already."
                };
                match question(ui, &heading, text, &["Cancel", "Replace"]) {
                    Some(0) => Answer::Cancelled,
                    Some(_) => Answer::Given(DialogAction::Write(target.clone(), None)),
                    None => Answer::Pending,
                }
            }
            Self::LosesText(target, loss) => {
                describe_loss(ui, &target.file, loss);
                match buttons(ui, &["Save and keep a copy", "Cancel", "Save without a copy"], true) {
                    Some(0) => Answer::Given(DialogAction::Write(target.clone(), Some(OldText::BackUp))),
                    Some(1) => Answer::Cancelled,
                    Some(_) => Answer::Given(DialogAction::Write(target.clone(), Some(OldText::Discard))),
                    None => Answer::Pending,
                }
            }
            Self::ScreenshotSize(size) => {
                screenshot_size(ui, size, state.displayed_size());
                match buttons(ui, &["Save the screenshot", "Cancel"], true) {
                    Some(0) => Answer::Given(DialogAction::Screenshot(*size)),
                    Some(_) => Answer::Cancelled,
                    None => Answer::Pending,
                }
            }
        }
    }
}

/// The heading and the text of the question. It names only a file that saving would write.
fn unsaved_edits_question(document: &Document) -> (String, String) {
    let heading = match document.file() {
        Some(_) => format!("Save the edits to {}?", document.name()),
        None => "Save the edits as a scene file?".to_owned(),
    };
    let mut text = "They are lost if you do not.".to_owned();
    if document.bare_model().is_some() {
        text += &format!(" {} itself is never changed.", document.name());
    }
    (heading, text)
}

fn describe_loss(ui: &mut Ui, file: &Path, loss: &TextLoss) {
    const MAX_SHOWN: usize = 5;
    let name = file_name(file);
    let (heading, comments) = match loss {
        TextLoss::Comments(comments) => (format!("Saving removes comments from {name}"), &comments[..]),
        TextLoss::Layout => (format!("Saving changes the order and layout of {name}"), &[][..]),
    };
    ui.add(Label::new(RichText::new(heading).heading()).wrap());
    ui.add_space(6.0);
    for comment in comments.iter().take(MAX_SHOWN) {
        ui.add(Label::new(RichText::new(comment).monospace()).truncate());
    }
    if comments.len() > MAX_SHOWN {
        ui.label(format!("and {} more", comments.len() - MAX_SHOWN));
    }
    ui.add_space(6.0);
    ui.add(Label::new(RichText::new("A copy of the old file can stay beside it, with the ending .bak.").weak()).wrap());
}

fn screenshot_size(ui: &mut Ui, size: &mut [u32; 2], displayed_size: [u32; 2]) {
    ui.heading("Screenshot at any size");
    ui.add_space(6.0);
    let times = |factor: u32| displayed_size.map(|side| side.saturating_mul(factor));
    let sizes = [(times(1), "1×"), (times(2), "2×"), (times(4), "4×"), ([1920, 1080], "1080p"), ([3840, 2160], "4K")];
    let sizes: Vec<_> = sizes
        .into_iter()
        .filter(|(size, _)| size[0].max(size[1]) <= MAX_PICTURE_SIDE)
        .map(|(size, name)| (size, name, name))
        .collect();
    form::row(ui, "Preset", "Times the picture's own size, or a screen's", |ui| {
        widgets::segmented(ui, "Preset", size, &sizes, Some(ui.available_width()));
    });
    form::counts(ui, "Pixels", "The width and the height", size, ["across", "down"], NumberField::free(4.0));
}
