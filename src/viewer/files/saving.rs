//! Save, Save As, and saving as a test.

use std::path::{Path, PathBuf};

use egui::Context;

use super::dialog::Dialog;
use super::{Files, OnDisk, Purpose};
use crate::error::Result;
use crate::figure::Renderer;
use crate::scene::Scene;
use crate::snapshot::save_baseline;
use crate::viewer::lab::Lab;

impl Files {
    pub fn save(&mut self, lab: &mut Lab, ctx: &Context) {
        let Some(file) = lab.document.file().map(Path::to_owned) else { return self.browse(Purpose::SaveAs, lab, ctx) };
        if self.has_changed(&file) {
            self.dialog = Some(Dialog::Replace(Purpose::SaveAs, file.clone(), file));
        } else {
            self.write(Purpose::SaveAs, &file, lab);
        }
    }

    /// Writes to a file that the user has named, or asks first if that would replace another.
    pub(super) fn write_carefully(&mut self, purpose: Purpose, chosen: PathBuf, asked: bool, lab: &mut Lab) {
        let file = if purpose.takes(&chosen) { chosen.clone() } else { chosen.with_added_extension("toml") };
        let scene = Some(file.clone()).filter(|file| !asked || *file != chosen);
        let baseline = (purpose == Purpose::SaveTest).then(|| file.with_extension("png"));
        match scene.into_iter().chain(baseline).find(|file| file.exists()) {
            Some(in_the_way) => self.dialog = Some(Dialog::Replace(purpose, file, in_the_way)),
            None => self.write(purpose, &file, lab),
        }
    }

    pub(super) fn write(&mut self, purpose: Purpose, file: &Path, lab: &mut Lab) {
        let written =
            if purpose == Purpose::SaveTest { self.write_test(file, lab) } else { self.write_scene(file, lab) };
        match written {
            Ok(news) => {
                lab.notices.tell(news);
                self.go_on(lab);
            }
            Err(error) => {
                lab.notices.fail(format!("Not saved. {error}"));
                self.leaving = None;
            }
        }
    }

    fn write_scene(&mut self, file: &Path, lab: &mut Lab) -> Result<String> {
        // Comments that were added to the file meanwhile are kept too.
        let fresh = lab
            .document
            .file()
            .and_then(|own| Scene::text_of(own).ok())
            .filter(|text| Scene::from_toml(text, "").is_ok());
        let (text, scene) = lab.seen_scene().save(file, fresh.as_deref().or(self.good_text()))?;
        self.on_disk = Some(OnDisk::new(text, &scene));
        lab.document.mark_saved(scene);
        self.trouble = None;
        self.settings.note_recent(file);
        Ok(format!("Saved {}", file.display()))
    }

    fn write_test(&mut self, file: &Path, lab: &mut Lab) -> Result<String> {
        let mut scene = lab.seen_scene();
        // Adapters place their samples differently, so a baseline has one a pixel.
        scene.image.samples = 1;
        scene.save(file, self.good_text())?;
        let baseline = save_baseline(&mut Renderer::on(lab.preview.gpu.clone()), file)?;
        Ok(format!("Saved {} and {}", file.display(), baseline.file_name().unwrap_or_default().to_string_lossy()))
    }

    /// The text whose comments and order a save keeps.
    fn good_text(&self) -> Option<&str> {
        self.on_disk.as_ref().map(|on_disk| on_disk.good_text.as_str())
    }
}
