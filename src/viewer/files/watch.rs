//! Notices when files change on disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

/// An editor saves in several steps, and an exporter in thousands. They count as done after this much quiet.
const QUIET: Duration = Duration::from_millis(150);

#[derive(Default)]
struct Shared {
    /// The files, and the folders on the way to them that do not exist yet.
    paths: BTreeSet<PathBuf>,
    last_change: Option<Instant>,
}

#[derive(Default)]
pub struct Watch {
    files: Vec<PathBuf>,
    shared: Arc<Mutex<Shared>>,
    watcher: Option<RecommendedWatcher>,
    folders: BTreeSet<PathBuf>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watch {
    /// From now on, a change to one of `files` wakes `ctx`.
    pub fn follow(&mut self, files: Vec<PathBuf>, ctx: &egui::Context) {
        if files == self.files {
            return;
        }
        // Folders are watched, because many programs save by putting a new file in the old one's place.
        let links_and_targets = files.iter().flat_map(|file| [nearest_entry(file), file.canonicalize().ok()]);
        let paths: BTreeSet<PathBuf> = links_and_targets.flatten().collect();
        let folders: BTreeSet<PathBuf> = paths.iter().filter_map(|path| Some(path.parent()?.to_owned())).collect();
        (lock(&self.shared).paths, self.files) = (paths, files);

        if self.watcher.is_none() {
            let (shared, ctx) = (self.shared.clone(), ctx.clone());
            let handler = move |event: notify::Result<notify::Event>| {
                let (Ok(event), mut shared) = (event, lock(&shared)) else { return };
                let ours = |path: &PathBuf| shared.paths.iter().any(|known| known.starts_with(path));
                if !matches!(event.kind, EventKind::Access(_)) && (event.need_rescan() || event.paths.iter().any(ours))
                {
                    shared.last_change = Some(Instant::now());
                    drop(shared);
                    ctx.request_repaint_after(QUIET);
                }
            };
            self.watcher = notify::recommended_watcher(handler).ok();
        }
        // Where watching fails, all works but reloading.
        let Some(watcher) = &mut self.watcher else { return };
        self.folders.difference(&folders).for_each(|folder| drop(watcher.unwatch(folder)));
        folders.iter().for_each(|folder| drop(watcher.watch(folder, RecursiveMode::NonRecursive)));
        self.folders = folders;
    }

    /// True once after each change, when the files have come to rest.
    pub fn changed(&mut self, ctx: &egui::Context) -> bool {
        let Some(since) = lock(&self.shared).last_change.map(|change| change.elapsed()) else { return false };
        if since < QUIET {
            ctx.request_repaint_after(QUIET - since);
            return false;
        }
        lock(&self.shared).last_change = None;
        // A folder may have come or gone, so all is watched afresh.
        self.files.clear();
        true
    }
}

/// The file in its real folder; or if that folder is missing, the first missing step on the way to it.
fn nearest_entry(file: &Path) -> Option<PathBuf> {
    let file = std::path::absolute(file).ok()?;
    file.ancestors().find_map(|path| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)))
}
