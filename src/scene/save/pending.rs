//! Prepares a save without writing it, so that the user can first be told what it would lose.

use std::path::{Path, PathBuf};

use super::comments::lost_comments;
use super::merge::edited_text;
use super::paths::{climbing_path, resolved_path};
use crate::error::{Error, Result};
use crate::files;
use crate::scene::file::MAX_SCENE_BYTES;
use crate::scene::tables::Scene;

/// What a save would lose of the file that it replaces.
#[derive(Clone, Debug, PartialEq)]
pub enum TextLoss {
    /// These comments would be lost. There is at least one, and usually they belong to values that were removed.
    Comments(Vec<String>),
    /// The order and the formatting of the values would be lost, because the file could not be edited in place.
    Layout,
}

/// A save that has been prepared, but not yet written.
#[derive(Debug)]
pub struct PendingSave {
    file: PathBuf,
    text: String,
    bytes: Vec<u8>,
    /// The scene that reading `text` gives.
    scene: Scene,
    /// The current contents of the file that the scene came from.
    old_bytes: Vec<u8>,
    /// If anything would be lost, the user must agree before the file is written.
    pub loss: Option<TextLoss>,
}

impl PendingSave {
    /// Copies the old text to a new file beside the scene file, and returns its path.
    pub fn back_up(&self) -> Result<PathBuf> {
        files::write_backup(&self.file, &self.old_bytes)
    }

    /// Writes the file. Returns its text, and the scene that reading it gives.
    pub fn write(self) -> Result<(String, Scene)> {
        files::write_atomically(&self.file, &self.bytes)?;
        Ok((self.text, self.scene))
    }
}

impl Scene {
    /// Reads the text of a scene file, to pass to [`Self::prepare_save`] later.
    pub(crate) fn read_text(file: &Path) -> Result<String> {
        files::read_text(file, MAX_SCENE_BYTES)
    }

    /// The text of the scene as `file` in its own folder would hold it, with no absolute path, so that the scene and
    /// its files can move together.
    pub(crate) fn portable_text(&self, file: &Path, old_text: Option<&str>) -> Result<String> {
        let mut scene = self.clone();
        for path in scene.paths_mut().filter(|path| path.has_root()) {
            *path = climbing_path(&self.source.folder, path);
        }
        scene.source.file = Some(file.to_owned());
        Ok(scene.prepare_save(file, old_text)?.text)
    }

    /// Prepares to write the scene to `file`. `old_text` is the text that the scene came from, and as little of it as
    /// possible is changed. Fails if the result could not be read again.
    pub(crate) fn prepare_save(&self, file: &Path, old_text: Option<&str>) -> Result<PendingSave> {
        self.check().map_err(|error| self.locate(error))?;
        let folder = files::folder_of(file);
        let mut scene = self.moved_to(folder);
        if let Some(path) = scene.paths_mut().find(|path| path.to_str().is_none()) {
            return Err(
                Error::input("a scene cannot name this file, since its path is not Unicode; rename it").in_file(path)
            );
        }
        let reads_back = |text: &String| Self::from_toml(text, folder).is_ok_and(|read| read == scene);
        let edited = old_text.and_then(|old| edited_text(old, &scene)).filter(reads_back);
        let is_rewritten = old_text.is_some() && edited.is_none();
        let text = edited.unwrap_or_else(|| scene.to_toml());
        let mut saved = Self::from_toml(&text, folder)?;
        saved.source.file = Some(file.to_owned());

        let source = self.source.file.as_deref();
        let on_disk = source.and_then(|source| files::read(source, MAX_SCENE_BYTES).ok());
        let old_bytes = on_disk.unwrap_or_else(|| old_text.unwrap_or_default().into());
        let bytes = files::encode_like(&text, &old_bytes);
        // Saving under another name leaves the original file untouched, so nothing is lost.
        let mut loss = None;
        if source.is_some_and(|source| resolved_path(source) == resolved_path(file)) {
            let lost = lost_comments(&old_bytes, &bytes);
            loss =
                if lost.is_empty() { is_rewritten.then_some(TextLoss::Layout) } else { Some(TextLoss::Comments(lost)) };
        }
        Ok(PendingSave { file: file.to_owned(), text, bytes, scene: saved, old_bytes, loss })
    }
}
