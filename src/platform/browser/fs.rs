//! A file system in memory, so that the same readers work as on a disk.
//!
//! A file gets into it when it is [fetched](fetch) from the site, under the path that it has there, or when the user
//! drops or chooses it. A folder exists if a file lies under it.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use wasm_bindgen::{JsCast, JsValue};
use web_time::SystemTime;

use super::host;
use crate::platform::file_info::{FileInfo, FileKind};

/// Where `web/site/files.js` puts the user's own files.
pub(super) const LOCAL_FOLDER: &str = "/your-files";

/// What is written here is kept in the browser's storage.
pub(super) const STATE_FOLDER: &str = "/your-settings";

pub type File = io::Cursor<Arc<[u8]>>;

struct MemoryFile {
    bytes: Arc<[u8]>,
    modified: SystemTime,
}

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, MemoryFile>> = RefCell::default();
}

pub fn all_files() -> Vec<(PathBuf, Arc<[u8]>)> {
    FILES.with_borrow(|files| files.iter().map(|(path, file)| (path.clone(), file.bytes.clone())).collect())
}

pub fn add(path: &Path, bytes: Arc<[u8]>) {
    FILES.with_borrow_mut(|files| {
        let path = normalized(path);
        // A browser's clock is coarse, so the time is only made to differ from the old file's.
        let modified = files.get(&path).map_or(SystemTime::UNIX_EPOCH, |old| old.modified + Duration::from_secs(1));
        files.insert(path, MemoryFile { bytes, modified });
    });
}

/// The path from the root, with no `.` or `..` in it.
fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::from("/");
    for component in path.components() {
        match component {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => drop(normal.pop()),
            _ => {}
        }
    }
    normal
}

pub fn info(path: &Path) -> io::Result<FileInfo> {
    let path = normalized(path);
    FILES.with_borrow(|files| match files.range(path.clone()..).next() {
        Some((found, file)) if *found == path => {
            Ok(FileInfo { kind: FileKind::Ordinary, size: file.bytes.len() as u64, modified: Some(file.modified) })
        }
        Some((found, _)) if found.starts_with(&path) => {
            Ok(FileInfo { kind: FileKind::Folder, size: 0, modified: None })
        }
        _ => Err(io::ErrorKind::NotFound.into()),
    })
}

pub fn open(path: &Path) -> io::Result<File> {
    let bytes = FILES.with_borrow(|files| files.get(&normalized(path)).map(|file| file.bytes.clone()));
    bytes.map(File::new).ok_or(io::ErrorKind::NotFound.into())
}

/// The names in a folder. A server is not asked for them, so of the site's files only those that were fetched count.
pub fn list(folder: &Path) -> io::Result<Vec<OsString>> {
    let folder = normalized(folder);
    let names: BTreeSet<OsString> = FILES.with_borrow(|files| {
        let inside = files.keys().filter_map(|path| path.strip_prefix(&folder).ok()?.iter().next());
        inside.map(OsString::from).collect()
    });
    Ok(names.into_iter().collect())
}

pub fn canonicalize(path: &Path) -> io::Result<PathBuf> {
    info(path).map(|_| normalized(path))
}

pub fn absolute(path: &Path) -> io::Result<PathBuf> {
    Ok(normalized(path))
}

/// Only small files in [`STATE_FOLDER`] are written.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_stored(&normalized(path), bytes);
    add(path, bytes.into());
    Ok(())
}

/// The browser's storage holds only text. So any other file is kept in Base64, under this key.
fn base64_key(path: &Path) -> String {
    format!("{}:base64", path.display())
}

fn write_stored(path: &Path, bytes: &[u8]) {
    match std::str::from_utf8(bytes) {
        Ok(text) => host::write_setting(&path.to_string_lossy(), text),
        Err(_) => host::write_setting(&base64_key(path), &BASE64_STANDARD.encode(bytes)),
    }
}

/// Reads what [`write_stored`] has written.
pub(super) fn read_stored(path: &Path) -> Option<Vec<u8>> {
    match host::read_setting(&base64_key(path)) {
        Some(encoded) => BASE64_STANDARD.decode(encoded).ok(),
        None => host::read_setting(&path.to_string_lossy()).map(String::into_bytes),
    }
}

/// Makes a file ready to be read, and says whether it exists.
pub async fn fetch(path: &Path) -> io::Result<bool> {
    if info(path).is_ok() {
        return Ok(true);
    }
    let bytes = match normalized(path) {
        path if path.starts_with(STATE_FOLDER) => read_stored(&path),
        path => download_bytes(&path).await?,
    };
    Ok(bytes.map(|bytes| add(path, bytes.into())).is_some())
}

/// Whether others can get the file from the site.
pub fn is_on_server(path: &Path) -> bool {
    let path = normalized(path);
    !path.starts_with(LOCAL_FOLDER) && !path.starts_with(STATE_FOLDER)
}

async fn download_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let fetched: JsValue = host::fetch_file(&normalized(path).to_string_lossy()).await.map_err(host::error_from_js)?;
    Ok(fetched.dyn_ref::<js_sys::Uint8Array>().map(js_sys::Uint8Array::to_vec))
}

/// A file of `assets` that is needed only now and then. `scripts/web` puts it beside the program.
pub struct BundledFile(pub &'static str);

impl BundledFile {
    pub async fn read(&self) -> io::Result<Vec<u8>> {
        let path = Path::new(&host::site_folder()).join("assets").join(self.0);
        download_bytes(&path).await?.ok_or(io::ErrorKind::NotFound.into())
    }
}

/// The [`BundledFile`] at a path under `assets`.
macro_rules! bundled_file {
    ($path:expr) => {
        $crate::platform::fs::BundledFile($path)
    };
}
pub(crate) use bundled_file;
