//! The user's files, dialogs and keys.

use std::io;
use std::path::{Path, PathBuf};

use egui::{Key, Modifiers};
use wasm_bindgen::{JsCast, JsValue};

use super::{fs, host};
use crate::platform::file_request::{FileRequest, RequestKind};

/// Whether a scene can be saved to a file of the user's choice, and found there again.
pub const HAS_DISK: bool = false;

/// The folder for settings. The call reads them from the browser's storage.
pub fn state_folder() -> Option<PathBuf> {
    let settings = Path::new(fs::STATE_FOLDER).join("settings.json");
    if let Some(bytes) = fs::read_stored(&settings) {
        fs::add(&settings, bytes.into());
    }
    Some(fs::STATE_FOLDER.into())
}

pub fn home_folder() -> Option<PathBuf> {
    None
}

/// Whether a key is left to the browser. Of those with Ctrl, we take only the ones that editors in a page usually do.
pub fn is_reserved_key(modifiers: Modifiers, key: Key) -> bool {
    use Key::*;
    let edits_text =
        matches!(key, A | Z | Y | ArrowLeft | ArrowRight | ArrowUp | ArrowDown | Home | End | Backspace | Delete);
    let is_function_key = (F1..=F35).contains(&key) && !matches!(key, F2 | F3 | F4);
    modifiers.alt || is_function_key || ((modifiers.ctrl || modifiers.command) && !edits_text && !matches!(key, S | O))
}

/// Downloads a file called `name(1)`. The browser chooses the folder, and numbers the name if it is taken.
pub fn save_new_file(name: impl Fn(u32) -> String, bytes: &[u8], _folders: &[PathBuf]) -> io::Result<PathBuf> {
    let name = name(1);
    host::download(&name, bytes);
    Ok(name.into())
}

pub fn has_file_dialog() -> bool {
    true
}

/// Shows the browser's dialog, and reads the files that are chosen in it. The list is empty if the user cancels it.
pub fn ask_for_files(request: FileRequest) -> impl AsyncFnOnce() -> io::Result<Vec<PathBuf>> + Send {
    // A model is chosen along with its materials and textures, so no file is hidden then.
    let FileRequest { kind, extensions, .. } = request;
    let endings = extensions.iter().filter(|_| !extensions.contains(&"obj")).map(|extension| format!(".{extension}"));
    let accept = endings.collect::<Vec<_>>().join(",");
    async move || match kind {
        RequestKind::New { name } => Ok(vec![Path::new(fs::LOCAL_FOLDER).join(name)]),
        kind => add_local_files(host::choose_files(&accept, matches!(kind, RequestKind::Folder)).await),
    }
}

/// Reads the files that were last dropped on the page, or pasted into it.
pub async fn take_dropped_files() -> io::Result<Vec<PathBuf>> {
    add_local_files(host::take_dropped_files().await)
}

fn add_local_files(list: Result<JsValue, JsValue>) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for file in js_sys::Array::from(&list.map_err(host::error_from_js)?) {
        let file: host::LocalFile = file.unchecked_into();
        let path = PathBuf::from(file.path());
        fs::add(&path, file.bytes().into());
        paths.push(path);
    }
    Ok(paths)
}
