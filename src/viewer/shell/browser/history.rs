//! Keeps the browser's history in step with the app. Each scene that is opened gets an entry, so Back and Forward
//! step through them. The entry also holds the scene's edits, which so outlive a reload.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::page;
use crate::error::{Error, Result};
use crate::scene::{Scene, Source};
use crate::viewer::app::App;
use crate::viewer::files::link;
use crate::viewer::state::fetching::fetch_file;

/// Browsers limit how often the history may change, so a moving camera is kept no more often than this, in seconds.
const MIN_UPDATE_INTERVAL: f64 = 0.4;

/// The JSON in an entry. Later versions must read it, so a key may be added, but none may change its meaning.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct KeptEdits {
    /// The scene as it was opened or last saved, and as it is now. Both are the text of a scene file.
    saved: String,
    edited: String,
    file: Option<PathBuf>,
    folder: PathBuf,
    /// All the files that it needs.
    needed: Vec<PathBuf>,
}

/// The scene of one entry: as it was opened or last saved, and with its edits.
pub struct HistoryEntry {
    pub saved: Scene,
    pub edited: Option<Scene>,
}

impl HistoryEntry {
    pub async fn load(address: Address) -> Result<Self> {
        let Some(json) = &address.edits else {
            return Ok(Self { saved: address.load_scene().await?, edited: None });
        };
        let kept: KeptEdits = serde_json::from_str(json).map_err(Error::input)?;
        for file in kept.needed.iter().chain(&kept.file) {
            // The edits open even so, and the app then says which file is missing.
            let _ = fetch_file(file).await;
        }
        let mut source = Source::default();
        source.file.clone_from(&kept.file);
        source.folder.clone_from(&kept.folder);
        let read = |text| Scene::from_toml(text, Path::new("")).map(|scene| Scene { source: source.clone(), ..scene });
        Ok(Self { saved: read(&kept.saved)?, edited: Some(read(&kept.edited)?) })
    }
}

pub struct History {
    /// The part of the query that stays from scene to scene, such as `&backend=webgl`.
    options: String,
    scene_id: u64,
    saved: Scene,
    /// What the entry stands for: the scene, its revision and its files. `None` if the entry is yet to be filled.
    kept: Option<(Scene, u64, Vec<PathBuf>)>,
    kept_at: f64,
}

impl History {
    /// Starts with the entry for `address`, whose scene the app has just opened as `saved`.
    pub fn at(address: &Address, saved: Scene, app: &App) -> Self {
        let document = &app.state.document;
        Self {
            options: address.backend.iter().map(|backend| format!("&backend={backend}")).collect(),
            scene_id: app.state.scene_id,
            saved,
            kept: Some((document.scene.clone(), document.revision(), Vec::new())),
            kept_at: 0.0,
        }
    }

    /// Call it after each frame. Returns whether the app has opened another scene.
    pub fn follow(&mut self, app: &App, ctx: &egui::Context) -> bool {
        let state = &app.state;
        let scene = &state.document.scene;
        let is_new = std::mem::replace(&mut self.scene_id, state.scene_id) != state.scene_id;
        if is_new {
            let query = state.site.as_ref().and_then(|site| link::query_for(scene, site));
            let whole = format!("{}{}", query.as_deref().unwrap_or_default(), self.options);
            page::push_address(&if whole.is_empty() { whole } else { format!("?{}", whole.trim_start_matches('&')) });
            self.saved = scene.clone();
            self.kept = query.map(|_| (scene.clone(), state.document.revision(), Vec::new()));
        }
        if !state.document.has_unsaved_edits() && state.document.revision() != 0 {
            self.saved = scene.clone();
        }

        let files = state.preview.files();
        let (now, is_dragging) = ctx.input(|input| (input.time, input.pointer.any_down()));
        let is_due = match &self.kept {
            None => true,
            Some((_, revision, _)) if *revision != state.document.revision() => true,
            // A model's materials and textures are known only once it has been read.
            Some((_, _, kept_files)) if !kept_files.is_empty() && *kept_files != files => true,
            Some((kept, ..)) if kept == scene || is_dragging || state.playing => false,
            Some(_) if now < self.kept_at + MIN_UPDATE_INTERVAL => {
                ctx.request_repaint_after_secs(MIN_UPDATE_INTERVAL as f32);
                false
            }
            Some(_) => true,
        };
        // A scene that is not valid would not read back, so the one before it stays.
        if is_due && scene.check().is_ok() {
            let needed: Vec<_> = scene.named_files().into_iter().chain(files.clone()).collect();
            let edits = KeptEdits {
                saved: self.saved.to_toml(),
                edited: scene.to_toml(),
                file: scene.source.file.clone(),
                folder: scene.source.folder.clone(),
                needed: needed.clone(),
            };
            page::keep_edits(&serde_json::to_string(&edits).unwrap_or_default());
            self.kept = Some((scene.clone(), state.document.revision(), if files.is_empty() { needed } else { files }));
            self.kept_at = now;
        }
        is_new
    }
}
