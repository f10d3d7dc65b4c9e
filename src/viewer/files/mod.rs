//! The scene and the disk: opening, reloading, saving, and never losing an edit.

mod browser;
mod dialog;
mod purpose;
mod recovery;
mod saving;
mod screenshot;
mod settings;
mod watch;

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use browser::Browser;
use dialog::Dialog;
pub use purpose::Purpose;
use recovery::{Orphan, Recovery};
use settings::Settings;
pub use settings::state_folder;
use watch::Watch;

use super::adding::New;
use super::commands::Command;
use super::document::Document;
use super::lab::Lab;
use super::look::{Palette, icon};
use super::notices::banner;
use super::selection::Selection;
use super::viewport::hold_still;
use crate::error::{Error, Result};
use crate::scene::{Owner, Scene};

/// What File ▸ New scene starts from.
const NEW_SCENE: &str = include_str!("../../../assets/new-scene.toml");

/// A bare model opens with smooth edges, unless it has more bytes than this and there is no GPU.
const HEAVY_MODEL: u64 = 10 << 20;

/// The scene's file as it was last seen.
struct OnDisk {
    text: String,
    /// The last text that was a valid scene, and that scene.
    good_text: String,
    scene: Scene,
}

/// Why the scene is not what its file now holds.
enum Trouble {
    Broken(Error),
    /// Reloading would overwrite unsaved edits.
    Conflict,
}

pub struct Files {
    pub settings: Settings,
    /// Where dialogs start and screenshots go, for a scene with no file.
    pub working_folder: Option<PathBuf>,
    on_disk: Option<OnDisk>,
    trouble: Option<Trouble>,
    watch: Watch,
    dialog: Option<Dialog>,
    system_dialogs: bool,
    /// What to do once the question about unsaved edits is settled.
    leaving: Option<Command>,
    may_close: bool,
    recovery: Recovery,
    orphans: Vec<Orphan>,
    /// Which scene and revision the recovery copy holds.
    kept: Option<(u64, u64)>,
}

impl Files {
    pub fn new(state_folder: Option<PathBuf>) -> Self {
        let recovery = Recovery::new(state_folder.as_ref().map(|folder| folder.join("unsaved")));
        Self {
            settings: Settings::load(state_folder.map(|folder| folder.join("settings.json"))),
            working_folder: std::env::current_dir().ok(),
            on_disk: None,
            trouble: None,
            watch: Watch::default(),
            dialog: None,
            system_dialogs: false,
            leaving: None,
            may_close: false,
            orphans: recovery.orphans(),
            recovery,
            kept: None,
        }
    }

    /// Asks for files in the system's own dialogs, on a system that has a desktop.
    pub fn use_system_dialogs(&mut self) {
        self.system_dialogs =
            cfg!(any(windows, target_os = "macos")) || std::env::var_os("XDG_CURRENT_DESKTOP").is_some();
    }

    pub fn is_asking(&self) -> bool {
        self.dialog.is_some()
    }

    pub fn may_close(&self) -> bool {
        self.may_close
    }

    /// Puts `scene` in the document's place, with no question.
    pub fn open_scene(&mut self, mut scene: Scene, lab: &mut Lab) {
        let text = scene.source.file.as_deref().and_then(|file| Scene::text_of(file).ok());
        self.on_disk = text.map(|text| OnDisk { good_text: text.clone(), text, scene: scene.clone() });
        self.trouble = None;
        let model = scene.objects.first().and_then(|object| Some(scene.resolve(object.file.as_ref()?)));
        if let Some(model) = model.as_ref().filter(|_| scene.source.file.is_none()) {
            let software = lab.preview.gpu.adapter.get_info().device_type == wgpu::DeviceType::Cpu;
            let heavy = software && model.metadata().is_ok_and(|about| about.len() > HEAVY_MODEL);
            scene.image.samples = if heavy { 1 } else { 4 };
        }
        scene.source.file.clone().or(model).inspect(|file| self.settings.note_recent(file));

        // A file has a size, which its tests and renders rely on. A lesson is for the screen.
        lab.fills_window = scene.source.file.is_none() || scene.lesson.is_some();
        // A file opens at the moment at which it was saved.
        lab.playing = scene.source.file.is_none() && scene == Scene::welcome();
        (lab.home, lab.selection, lab.opened) = (scene.camera.clone(), Selection::Scene, lab.opened + 1);
        lab.document = Document::new(scene);
        lab.preview.reload_files();
        lab.notices.clear();
    }

    /// Does a command that leaves the scene, but first asks about unsaved edits that are not `disposable`.
    pub fn leave(&mut self, command: Command, disposable: bool, lab: &mut Lab) {
        // A file that cannot be opened is no reason to ask.
        self.leaving = match command {
            Command::OpenFile(file) => match load(&file) {
                Ok(_) => Some(Command::OpenFile(file)),
                Err(error) => return lab.notices.fail(error),
            },
            other => Some(other),
        };
        if lab.document.has_unsaved_edits() && !disposable {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.go_on(lab);
        }
    }

    fn go_on(&mut self, lab: &mut Lab) {
        let scene = match self.leaving.take() {
            Some(Command::OpenFile(file)) => load(&file),
            Some(Command::OpenScene(scene)) => Ok(*scene),
            Some(Command::NewScene) => Scene::from_toml(NEW_SCENE, ""),
            Some(Command::Welcome) => Ok(Scene::welcome()),
            Some(Command::Quit) => return self.may_close = true,
            _ => return,
        };
        match scene {
            Ok(scene) => self.open_scene(scene, lab),
            Err(error) => lab.notices.fail(error),
        }
    }

    pub fn browse(&mut self, purpose: Purpose, lab: &Lab, ctx: &Context) {
        let own = Some(&lab.document.scene.source.folder).filter(|folder| !folder.as_os_str().is_empty());
        let folder = own.or(self.working_folder.as_ref()).cloned().unwrap_or_default();
        let stem = Path::new(&lab.document.name()).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let name = match purpose {
            Purpose::SaveAs => format!("{stem}.toml"),
            Purpose::SaveTest => format!("{stem}-test.toml"),
            _ => String::new(),
        };
        let mut browser = Browser::new(purpose, &folder, name);
        if self.system_dialogs {
            browser.ask_system(ctx);
        }
        ctx.memory_mut(egui::Memory::stop_text_input);
        self.dialog = Some(Dialog::Browse(Box::new(browser)));
    }

    fn use_file(&mut self, purpose: Purpose, file: PathBuf, asked: bool, lab: &mut Lab) {
        let scene = &mut lab.document.scene;
        let path = scene.path_to(&file);
        match (purpose, lab.selection) {
            (Purpose::SaveAs | Purpose::SaveTest, _) => self.write_carefully(purpose, file, asked, lab),
            (Purpose::Open, _) => lab.run(Command::OpenFile(file)),
            (Purpose::Diagnose, _) => lab.run(Command::Diagnose(file)),
            (Purpose::AddModel, _) => lab.run(Command::Add(New::Model(path))),
            (Purpose::Shader, _) => scene.lighting.shader = Some(path),
            (Purpose::Model, Selection::Object(index)) => {
                let object = &mut scene.objects[index];
                (object.file, object.mesh, object.tessellation) = (Some(path), None, None);
            }
            (Purpose::Texture, Selection::Object(index)) => {
                let mut items = lab.preview.stage().into_iter().flat_map(|stage| &stage.items);
                let own = items.find(|item| item.owner == Owner::Object(index)).map(|item| item.front.clone());
                scene.objects[index].material.get_or_insert(own.unwrap_or_default()).texture = Some(path);
            }
            (Purpose::Texture, Selection::Plane(index)) => scene.planes[index].material.texture = Some(path),
            (Purpose::Model | Purpose::Texture, _) => {
                lab.notices.tell("Select an object first, and the picture becomes its texture.")
            }
        }
    }

    /// A scene or a model is opened, a shader is used, and a picture becomes the texture of what is selected.
    /// With nothing selected, a picture is diagnosed.
    pub fn dropped(&mut self, files: &[PathBuf], lab: &mut Lab) {
        let Some(file) = files.iter().find(|file| Purpose::Open.takes(file)).or(files.first()) else { return };
        let has_surface = matches!(lab.selection, Selection::Object(_) | Selection::Plane(_));
        let picture = if has_surface { Purpose::Texture } else { Purpose::Diagnose };
        let purpose = [Purpose::Shader, picture].into_iter().find(|purpose| purpose.takes(file));
        self.use_file(purpose.unwrap_or(Purpose::Open), file.clone(), false, lab);
    }

    /// At the end of each frame: follows changes on disk, and keeps the recovery copy fresh.
    pub fn keep_up(&mut self, ctx: &Context, lab: &mut Lab, disposable: bool) {
        if self.watch.changed(ctx) {
            self.look_at_disk(lab);
            ctx.request_repaint();
        }
        let mut files = lab.preview.files();
        files.extend(lab.document.file().map(Path::to_owned));
        self.watch.follow(files, ctx);

        let unsaved = (lab.document.has_unsaved_edits() && !disposable).then(|| (lab.opened, lab.document.revision()));
        if std::mem::replace(&mut self.kept, unsaved) != unsaved {
            match unsaved {
                // With nowhere to keep a copy, editing still works, and closing still asks.
                Some(_) => drop(self.recovery.keep(&lab.seen_scene(), lab.document.name())),
                None => self.recovery.clear(),
            }
        }
    }

    /// The window is closing. Unless the user chose that, unsaved edits stay for the next start.
    pub fn shut_down(&mut self, lab: &Lab) {
        if self.may_close {
            self.recovery.clear();
        } else if self.kept.is_some() {
            let _ = self.recovery.keep(&lab.seen_scene(), lab.document.name());
        }
    }

    fn look_at_disk(&mut self, lab: &mut Lab) {
        if lab.preview.has_changed_files() {
            hold_still(lab);
        }
        lab.preview.reload_files();
        let (Some(file), Some(on_disk)) = (lab.document.file(), &self.on_disk) else { return };
        match Scene::text_of(file) {
            Ok(text) if text == on_disk.text => self.trouble = None,
            Ok(_) if lab.document.has_unsaved_edits() => self.trouble = Some(Trouble::Conflict),
            Ok(_) => self.reload(lab),
            Err(error) => self.trouble = Some(Trouble::Broken(error)),
        }
    }

    /// Takes the file's scene, as a step that can be undone. The camera stays, unless the file has a new one.
    fn reload(&mut self, lab: &mut Lab) {
        let Some(file) = lab.document.file().map(Path::to_owned) else { return };
        let (text, mut scene) = match Scene::text_of(&file).and_then(|text| Ok((text, Scene::load(&file)?))) {
            Ok(both) => both,
            Err(error) => return self.trouble = Some(Trouble::Broken(error)),
        };
        let before = self.on_disk.replace(OnDisk { good_text: text.clone(), text, scene: scene.clone() });
        let before = before.map_or_else(|| scene.clone(), |before| before.scene);
        lab.fills_window &= before.image.size == scene.image.size;
        if before.animation.time == scene.animation.time {
            scene.animation.time = lab.document.scene.animation.time;
        }
        if before.camera == scene.camera {
            hold_still(lab);
            scene.camera = lab.document.scene.camera.clone();
        } else {
            lab.home = scene.camera.clone();
        }
        lab.document.commit();
        lab.document.scene = scene.clone();
        lab.document.mark_saved(scene);
        lab.check_selection();
        self.trouble = None;
    }

    pub fn banners(&mut self, ui: &mut Ui, lab: &mut Lab) {
        let palette = Palette::of(ui);
        let choose =
            |ui: &mut Ui, names: [&str; 2]| ui.horizontal(|ui| names.map(|name| ui.button(name).clicked())).inner;
        let mut chosen = [false; 2];
        match &self.trouble {
            Some(Trouble::Broken(error)) => banner(ui, icon::ERROR, palette.error, &error.to_string(), |_| {}),
            Some(Trouble::Conflict) => {
                let text = format!("{} has changed on disk, and you have unsaved edits.", lab.document.name());
                banner(ui, icon::WARNING, palette.warning, &text, |ui| {
                    chosen = choose(ui, ["Reload the file", "Keep my edits"])
                });
            }
            None => {}
        }
        match std::mem::take(&mut chosen) {
            [true, _] => self.reload(lab),
            [_, true] => self.trouble = None,
            _ => {}
        }
        // The offer waits while there are new edits, which taking it would overwrite.
        let Some(orphan) = self.orphans.last().filter(|_| self.kept.is_none()) else { return };
        let text = format!("shadelab closed with unsaved edits to {}.", orphan.name());
        banner(ui, icon::RESET, palette.accent, &text, |ui| chosen = choose(ui, ["Restore them", "Discard them"]));
        if let Some(orphan) = self.orphans.pop_if(|_| chosen.contains(&true)) {
            match if chosen[0] { self.restore(&orphan, lab) } else { Ok(()) } {
                Ok(()) => orphan.discard(),
                Err(error) => lab.notices.fail(error),
            }
        }
    }

    fn restore(&mut self, orphan: &Orphan, lab: &mut Lab) -> Result<()> {
        let scene = orphan.scene()?;
        self.open_scene(scene.clone(), lab);
        lab.document = Document::unsaved(scene);
        self.kept = Some((lab.opened, lab.document.revision()));
        self.recovery.keep(&lab.document.scene, lab.document.name())
    }
}

/// The scene of a file. A model that is not there is an error now, though it is read later.
fn load(file: &Path) -> Result<Scene> {
    if !file.is_file() {
        Scene::text_of(file)?;
    }
    Scene::load(file)
}
