//! A copy of unsaved edits, which outlives a crash.
//!
//! Each window holds a lock on a file of its own. The system lets go of it however the process ends, so a copy
//! whose lock is free belongs to a window that is gone.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files;
use crate::scene::Scene;

const LARGEST_COPY: u64 = 64 << 20;

/// The JSON of a copy. Later versions must read it, so a key may be added, but none may change its meaning.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Copy {
    name: String,
    file: Option<PathBuf>,
    folder: PathBuf,
    /// The edited scene, as the text of a scene file.
    scene: String,
    /// What `file` held when the window last read it.
    on_disk: Option<String>,
}

/// A copy's place on disk, and the lock that says it is looked after.
struct Slot {
    path: PathBuf,
    _lock: File,
}

impl Slot {
    fn take(path: PathBuf) -> Option<Self> {
        let lock = File::create(path.with_extension("lock")).ok()?;
        // Where the file system has no locks, an offer too many is better than none.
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

/// The edits of a window that is gone.
pub struct Orphan {
    copy: Copy,
    slot: Slot,
}

impl Orphan {
    pub fn name(&self) -> &str {
        &self.copy.name
    }

    pub fn on_disk(&self) -> Option<&str> {
        self.copy.on_disk.as_deref()
    }

    pub fn scene(&self) -> Result<Scene> {
        let mut scene = Scene::from_toml(&self.copy.scene, &self.copy.folder)?;
        scene.source = Scene::default().source;
        (scene.source.file, scene.source.folder) = (self.copy.file.clone(), self.copy.folder.clone());
        Ok(scene)
    }

    pub fn discard(self) {
        self.slot.remove();
    }
}

pub struct Recovery {
    folder: Option<PathBuf>,
    slot: Option<Slot>,
}

impl Recovery {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, slot: None }
    }

    /// The oldest first. A file that is no copy is left alone.
    pub fn orphans(&self) -> Vec<Orphan> {
        let entries = self.folder.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let mut paths: Vec<_> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|end| end == "json"))
            .collect();
        paths.sort();
        let adopt = |path: PathBuf| {
            let copy = serde_json::from_slice(&files::read(&path, LARGEST_COPY).ok()?).ok();
            let copy = copy.filter(|copy: &Copy| !copy.scene.is_empty())?;
            Some(Orphan { copy, slot: Slot::take(path)? })
        };
        paths.into_iter().filter_map(adopt).collect()
    }

    /// Writes the copy. A scene that is not valid would not read back, so the copy before it stays.
    pub fn keep(&mut self, scene: &Scene, name: String, on_disk: Option<String>) -> Result<()> {
        let Some(folder) = self.folder.as_ref().filter(|_| scene.check().is_ok()) else { return Ok(()) };
        if self.slot.is_none() {
            let _ = std::fs::create_dir_all(folder);
            let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
            self.slot = Slot::take(folder.join(format!("{now}-{}.json", std::process::id())));
        }
        let slot = self.slot.as_ref().ok_or_else(|| Error::input("cannot write in this folder").in_file(folder))?;
        let whole = |path: &Path| std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
        let copy = Copy {
            name,
            // JSON cannot hold a path that is not Unicode. The edits matter more than their place.
            file: scene.source.file.as_deref().map(whole).filter(|file| file.to_str().is_some()),
            folder: whole(&scene.source.folder).to_string_lossy().into_owned().into(),
            scene: scene.to_toml(),
            on_disk,
        };
        files::write_atomically(&slot.path, &serde_json::to_vec(&copy).map_err(Error::input)?)
    }

    pub fn clear(&mut self) {
        self.slot.take().into_iter().for_each(Slot::remove);
    }
}
