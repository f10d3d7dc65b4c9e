//! Keeps a copy of unsaved edits on disk, so that they survive a crash.
//!
//! Each window locks a file of its own. The system releases the lock however the process ends, so an unlocked copy
//! belongs to a window that is no longer running.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files;
use crate::scene::Scene;

const MAX_COPY_BYTES: u64 = 64 << 20;

/// The JSON of a copy. Later versions must read it, so a key may be added, but none may change its meaning.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct RecoveryCopy {
    name: String,
    file: Option<PathBuf>,
    folder: PathBuf,
    /// The edited scene, as the text of a scene file.
    scene: String,
    /// What `file` held when the window last read it.
    on_disk: Option<String>,
}

/// A copy's path, and the lock that shows other windows that the copy is in use.
struct LockedFile {
    path: PathBuf,
    _lock: File,
}

impl LockedFile {
    fn take(path: PathBuf) -> Option<Self> {
        let lock = File::create(path.with_extension("lock")).ok()?;
        // On a file system without locks the copy counts as abandoned. Offering it needlessly is better than losing it.
        let held = matches!(lock.try_lock(), Err(std::fs::TryLockError::WouldBlock));
        (!held).then_some(Self { path, _lock: lock })
    }

    fn remove(self) {
        let path = self.path.clone();
        let _ = std::fs::remove_file(&path);
        drop(self);
        let _ = std::fs::remove_file(path.with_extension("lock"));
    }
}

/// The unsaved edits of a window that is no longer running.
pub struct AbandonedCopy {
    copy: RecoveryCopy,
    locked_file: LockedFile,
}

impl AbandonedCopy {
    pub fn name(&self) -> &str {
        &self.copy.name
    }

    /// Whether the scene had a file of its own.
    pub fn has_file(&self) -> bool {
        self.copy.file.is_some()
    }

    pub fn on_disk(&self) -> Option<&str> {
        self.copy.on_disk.as_deref()
    }

    pub fn scene(&self) -> Result<Scene> {
        let mut scene = Scene::from_toml(&self.copy.scene, &self.copy.folder)?;
        scene.source = Scene::default().source;
        scene.source.file = self.copy.file.clone();
        scene.source.folder = self.copy.folder.clone();
        Ok(scene)
    }

    pub fn discard(self) {
        self.locked_file.remove();
    }
}

pub struct Recovery {
    folder: Option<PathBuf>,
    locked_file: Option<LockedFile>,
}

impl Recovery {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, locked_file: None }
    }

    /// Returns the abandoned copies, oldest first. Files that are not recovery copies are ignored.
    pub fn abandoned_copies(&self) -> Vec<AbandonedCopy> {
        let entries = self.folder.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let mut paths: Vec<_> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|end| end == "json"))
            .collect();
        paths.sort();
        let read_if_unlocked = |path: PathBuf| {
            let copy = serde_json::from_slice(&files::read(&path, MAX_COPY_BYTES).ok()?).ok();
            let copy = copy.filter(|copy: &RecoveryCopy| !copy.scene.is_empty())?;
            Some(AbandonedCopy { copy, locked_file: LockedFile::take(path)? })
        };
        paths.into_iter().filter_map(read_if_unlocked).collect()
    }

    /// Writes the copy. An invalid scene could not be read back, so for one the previous copy is kept.
    pub fn write(&mut self, scene: &Scene, name: String, on_disk: Option<String>) -> Result<()> {
        let Some(folder) = self.folder.as_ref().filter(|_| scene.check().is_ok()) else { return Ok(()) };
        if self.locked_file.is_none() {
            let _ = std::fs::create_dir_all(folder);
            let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
            self.locked_file = LockedFile::take(folder.join(format!("{now}-{}.json", std::process::id())));
        }
        let locked_file =
            self.locked_file.as_ref().ok_or_else(|| Error::input("cannot write in this folder").in_file(folder))?;
        let absolute = |path: &Path| std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
        let copy = RecoveryCopy {
            name,
            // JSON cannot hold a path that is not Unicode. Such a path is left out, so that the edits are still saved.
            file: scene.source.file.as_deref().map(absolute).filter(|file| file.to_str().is_some()),
            folder: absolute(&scene.source.folder).to_string_lossy().into_owned().into(),
            scene: scene.to_toml(),
            on_disk,
        };
        files::write_atomically(&locked_file.path, &serde_json::to_vec(&copy).map_err(Error::input)?)
    }

    pub fn clear(&mut self) {
        if let Some(locked_file) = self.locked_file.take() {
            locked_file.remove();
        }
    }
}
