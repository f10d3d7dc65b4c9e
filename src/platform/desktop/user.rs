//! The user's folders, dialogs and keys.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::replace::replace;
use crate::platform::file_request::{FileRequest, RequestKind};

/// Whether a scene can be saved to a file of the user's choice, and found there again.
pub const HAS_DISK: bool = true;

/// The folder for settings and unsaved edits: `SHADELAB_STATE_DIR`, or else the system's place for such things.
pub fn state_folder() -> Option<PathBuf> {
    let given = std::env::var_os("SHADELAB_STATE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    given.or_else(|| Some(dirs::state_dir().or_else(dirs::data_local_dir)?.join("shadelab")))
}

pub fn home_folder() -> Option<PathBuf> {
    dirs::home_dir()
}

/// Whether the host keeps a key for itself, as a browser keeps Ctrl+T. A desktop window gets every key.
pub fn is_reserved_key(_: egui::Modifiers, _: egui::Key) -> bool {
    false
}

/// Writes a new file, and replaces none. It is called `name(1)` if that is free, or else `name(2)`, and so on.
/// It goes into the first of `folders` that is writable, or else into the user's own folders.
pub fn save_new_file(name: impl Fn(u32) -> String, bytes: &[u8], folders: &[PathBuf]) -> io::Result<PathBuf> {
    let mut failure = None;
    for folder in folders.iter().cloned().chain(dirs::picture_dir()).chain(dirs::home_dir()) {
        match create_with_free_name(&folder, &name) {
            Ok(file) => return replace(&file, bytes).inspect_err(|_| drop(std::fs::remove_file(&file))).map(|()| file),
            Err(error) => failure = Some(io::Error::other(format!("{}: {error}", folder.display()))),
        }
    }
    Err(failure.unwrap_or_else(|| io::Error::other("there is no folder to save it in")))
}

/// Creates an empty file with the first name that is free. Checking first and creating later would be a race.
fn create_with_free_name(folder: &Path, name: impl Fn(u32) -> String) -> io::Result<PathBuf> {
    for file in (1..u32::MAX).map(|number| folder.join(name(number))) {
        match File::create_new(&file) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            made => return made.map(|_| file),
        }
    }
    Err(io::ErrorKind::AlreadyExists.into())
}

pub fn has_file_dialog() -> bool {
    cfg!(any(windows, target_os = "macos")) || std::env::var_os("XDG_CURRENT_DESKTOP").is_some()
}

/// Shows the system's dialog. The list is empty if the user cancels it.
pub fn ask_for_files(request: FileRequest) -> impl AsyncFnOnce() -> io::Result<Vec<PathBuf>> + Send {
    let matches_by_glob = !cfg!(any(windows, target_os = "macos"));
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(request.title)
        .set_directory(request.folder)
        .add_filter(request.extensions.join(", "), &filter(&request.extensions, matches_by_glob));
    async move || {
        let chosen = match request.kind {
            RequestKind::Existing => dialog.pick_file().await,
            RequestKind::Folder => dialog.pick_folder().await,
            RequestKind::New { name } => dialog.set_file_name(name).save_file().await,
        };
        Ok(chosen.iter().map(|file| file.path().to_owned()).collect())
    }
}

/// The extensions for the system's dialog. A glob tells letter cases apart, so `*.obj` would hide `MODEL.OBJ`.
fn filter(extensions: &[&str], matches_by_glob: bool) -> Vec<String> {
    let mut filter = Vec::new();
    for &extension in extensions {
        // The plain one comes first, since a dialog may add the first to a name that is typed.
        filter.push(extension.to_owned());
        if matches_by_glob {
            filter.push(extension.chars().map(|c| format!("[{c}{}]", c.to_ascii_uppercase())).collect());
        }
    }
    filter
}

#[cfg(test)]
mod tests {
    use super::filter;

    #[test]
    fn only_a_dialog_that_matches_by_glob_is_given_both_letter_cases() {
        assert_eq!(filter(&["toml", "obj"], true), ["toml", "[tT][oO][mM][lL]", "obj", "[oO][bB][jJ]"]);
        assert_eq!(filter(&["toml", "obj"], false), ["toml", "obj"]);
    }
}
