//! What the window remembers from one run to the next.

use std::path::{Path, PathBuf};

use egui::Theme;
use serde::{Deserialize, Serialize};

use crate::files;

const MOST_RECENT: usize = 10;

/// The folder for settings and unsaved edits: `SHADELAB_STATE_DIR`, or else the system's place for such things.
pub fn state_folder() -> Option<PathBuf> {
    let given = std::env::var_os("SHADELAB_STATE_DIR").map(PathBuf::from);
    given.or_else(|| Some(dirs::state_dir().or_else(dirs::data_local_dir)?.join("shadelab")))
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// The newest first.
    pub recent: Vec<PathBuf>,
    /// Left open, the theme follows the system's.
    dark: Option<bool>,
    #[serde(skip)]
    file: Option<PathBuf>,
}

impl Settings {
    /// Settings that are missing or damaged are simply the defaults.
    pub fn load(file: Option<PathBuf>) -> Self {
        let read = file.as_ref().and_then(|file| serde_json::from_slice(&files::read(file, 1 << 20).ok()?).ok());
        Self { file, ..read.unwrap_or_default() }
    }

    pub fn theme(&self) -> Option<Theme> {
        self.dark.map(Theme::from_dark_mode)
    }

    pub fn set_theme(&mut self, theme: Theme) {
        self.change(|settings| settings.dark = Some(theme == Theme::Dark));
    }

    pub fn note_recent(&mut self, file: &Path) {
        // JSON cannot hold a name that is not Unicode.
        let Some(file) = std::path::absolute(file).ok().filter(|file| file.to_str().is_some()) else { return };
        self.change(|settings| {
            settings.recent.retain(|known| *known != file);
            settings.recent.insert(0, file);
            settings.recent.truncate(MOST_RECENT);
        });
    }

    fn change(&mut self, change: impl FnOnce(&mut Self)) {
        // Another window may have changed them.
        if self.file.as_ref().is_some_and(|file| file.exists()) {
            *self = Self::load(self.file.take());
        }
        change(self);
        if let (Some(file), Ok(text)) = (&self.file, serde_json::to_vec_pretty(self)) {
            // With a home that cannot be written, the window works and forgets.
            let _ = files::write_atomically(file, &text);
        }
    }
}
