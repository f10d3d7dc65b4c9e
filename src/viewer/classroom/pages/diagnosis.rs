//! The page that says what is wrong with a picture from the user's own renderer.

use std::path::Path;

use egui::{Context, RichText, ScrollArea, Ui};

use super::diagnosis_job::DiagnosisJob;
use super::mistake_widgets::{self, ThreePictures};
use crate::teach::diagnose::{Diagnosis, Verdict};
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, file_name, icon, widgets};
use crate::viewer::state::ViewerState;

pub struct DiagnosisPage {
    file_name: String,
    job: DiagnosisJob,
}

impl DiagnosisPage {
    /// Starts to compare the picture in `file` with the open scene, in the background.
    pub fn start(file: &Path, state: &ViewerState, ctx: &Context) -> Self {
        Self { file_name: file_name(file), job: DiagnosisJob::start(file, state, ctx) }
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let name = &self.file_name;
        let progress = self.job.progress();
        match self.job.result() {
            None => {
                ui.label(RichText::new(format!("Measuring {name}…")).size(15.0));
                ui.add(
                    egui::ProgressBar::new(progress)
                        .desired_width(320.0)
                        .desired_height(6.0)
                        .fill(Palette::of(ui).accent),
                );
                // On a software adapter, more frames would slow the search down.
                ui.request_repaint_after_secs(0.5);
            }
            Some(Err(error)) => widgets::failure(ui, error),
            Some(Ok((diagnosis, textures))) => {
                let height = ui.available_height();
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| report(ui, name, diagnosis, textures, height));
            }
        }
    }
}

fn report(ui: &mut Ui, name: &str, diagnosis: &Diagnosis, textures: &ThreePictures, height: f32) {
    let palette = Palette::of(ui);
    let titles: Vec<String> = diagnosis.kinds().into_iter().map(|kind| kind.note().title).collect();
    let (sign, color, verdict) = match diagnosis.verdict {
        Verdict::Mistaken => (icon::BUG, palette.warning, titles.join(", and: ")),
        Verdict::Correct => (icon::CHECK, palette.accent, "The picture is correct".to_owned()),
        Verdict::Unknown => (icon::QUESTION, palette.error, "No known mistake explains it".to_owned()),
    };
    ui.horizontal(|ui| {
        if widgets::icon_button_with_tooltip(ui, icon::COPY, "Copy the report").clicked() {
            ui.copy_text(diagnosis.to_string());
        }
        ui.add(egui::Label::new(RichText::new(format!("{sign} {verdict}")).font(bold(17.0)).color(color)).wrap());
    });
    let measure = Some(diagnosis.measure()).filter(|measure| !measure.is_empty());
    ui.weak(measure.map_or(diagnosis.headline(), |measure| format!("{} ({measure})", diagnosis.headline())));
    let size = mistake_widgets::picture_size(ui, 3, textures[0].aspect_ratio(), height * 0.5);
    mistake_widgets::pictures(
        ui,
        &["Expected", &format!("Given: {name}"), &diagnosis.third_label()],
        Some(textures),
        size,
    );
    ui.add_space(4.0);
    for sentence in diagnosis.sentences() {
        ui.label(RichText::new(sentence).size(14.0));
    }
    for (index, kind) in diagnosis.kinds_to_describe().into_iter().enumerate() {
        widgets::section(ui, kind.name(), index < 2, |ui| mistake_widgets::note(ui, kind.note()));
    }
}
