//! Opening, saving and closing scenes. [`Files`] leads the user through the dialogs, and calls on the modules below
//! for the work itself.

mod autosave;
mod choosing;
mod dialog;
mod exporting;
mod file_picker;
pub mod link;
mod pending_exports;
mod prompt;
mod recovery;
mod reloading;
mod saving;
mod settings;
mod sharing;

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use autosave::Autosave;
pub use choosing::use_dropped_files;
use dialog::{Dialog, DialogAction};
use file_picker::FilePicker;
use pending_exports::PendingExports;
use prompt::Answer;
use recovery::AbandonedCopy;
use reloading::SceneFile;
use saving::{OldText, SaveOutcome, SaveTarget};
use settings::Settings;
pub use sharing::{copy_link, open_pasted_link};

use super::commands::{Command, Export, FilePurpose};
use super::state::ViewerState;
use super::state::document::Document;
use super::state::selection::Selection;
use crate::error::{Error, Result};
use crate::files;
use crate::platform::user;
use crate::scene::Scene;
use crate::teach::exercise;

/// The scene that File ▸ New scene opens.
const NEW_SCENE: &str = include_str!("../../../assets/new-scene.toml");

/// A model without a scene file opens with multisampling, unless it is larger than this and the CPU does the drawing.
const LARGE_MODEL_BYTES: u64 = 10 << 20;

pub struct Files {
    pub settings: Settings,
    /// Where dialogs start and screenshots go, for a scene without a file.
    pub working_folder: Option<PathBuf>,
    scene_file: SceneFile,
    /// Where the exercise's scenes are unpacked. It lies among the settings, so the user is never led there.
    exercise_folder: Option<PathBuf>,
    /// What [`Self::default_folder`] was when the exercise was opened.
    folder_before_exercise: Option<PathBuf>,
    autosave: Autosave,
    pending_exports: PendingExports,
    dialog: Option<Dialog>,
    uses_system_dialogs: bool,
    /// A command that closes the scene, and is waiting for the user to save or discard the edits.
    pending_command: Option<Command>,
    may_close: bool,
}

impl Files {
    pub fn new(state_folder: Option<PathBuf>) -> Self {
        Self {
            settings: Settings::load(state_folder.as_ref().map(|folder| folder.join("settings.json"))),
            working_folder: std::env::current_dir().ok(),
            scene_file: SceneFile::default(),
            // A browser keeps unsaved edits with its history instead.
            autosave: Autosave::new(
                state_folder.as_ref().filter(|_| user::HAS_DISK).map(|folder| folder.join("unsaved")),
            ),
            exercise_folder: state_folder.map(|folder| folder.join("exercise")),
            folder_before_exercise: None,
            pending_exports: PendingExports::default(),
            dialog: None,
            uses_system_dialogs: false,
            pending_command: None,
            may_close: false,
        }
    }

    /// From now on, asks for files in the system's own dialogs, if the system has a desktop.
    pub fn use_system_dialogs(&mut self) {
        self.uses_system_dialogs = user::has_file_dialog();
    }

    pub fn has_open_dialog(&self) -> bool {
        self.dialog.is_some()
    }

    /// Whether the user has asked to quit, and any edits are saved or discarded.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page does not close itself"))]
    pub fn may_close(&self) -> bool {
        self.may_close
    }

    /// Replaces the document with `scene`, without asking about unsaved edits.
    pub fn open_scene(&mut self, mut scene: Scene, state: &mut ViewerState) {
        let text = scene.source.file.as_deref().and_then(|file| Scene::read_text(file).ok());
        self.scene_file.remember(text, &scene);
        if let Some(file) = &scene.source.file {
            if !self.is_exercise(&scene) {
                self.settings.add_recent(file);
            }
        } else if let Some(model) = scene.objects.first().and_then(|object| object.file.as_ref()) {
            let model = scene.resolve(model);
            let is_slow = state.preview.gpu().is_ok_and(|gpu| gpu.is_software())
                && files::info(&model).is_ok_and(|info| info.size > LARGE_MODEL_BYTES);
            scene.image.samples = if is_slow { 1 } else { 4 };
            self.settings.add_recent(&model);
        }

        // A scene file keeps its own size, which its tests and renders rely on. A lesson is meant for the screen.
        state.fills_window = scene.source.file.is_none() || scene.lesson.is_some();
        // A scene file opens paused, at the time at which it was saved.
        state.playing = scene.source.file.is_none() && scene == Scene::welcome();
        state.initial_camera = scene.camera.clone();
        state.selection = Selection::Scene;
        state.scene_id += 1;
        state.document = Document::new(scene);
        state.preview.reload_files();
        state.notices.clear();
    }

    /// Runs a command that closes the scene. If there is unsaved work, it asks the user first.
    pub fn close_scene(&mut self, command: Command, has_unsaved_work: bool, state: &mut ViewerState) {
        // If the new file cannot be opened, the scene stays, and there is nothing to ask.
        if let Command::OpenFile(file) = &command
            && let Err(error) = load(file)
        {
            state.notices.show_error(error);
            return;
        }
        self.pending_command = Some(command);
        if has_unsaved_work {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.run_pending_command(state);
        }
    }

    fn run_pending_command(&mut self, state: &mut ViewerState) {
        let is_exercise = matches!(self.pending_command, Some(Command::OpenExercise(_)));
        let scene = match self.pending_command.take() {
            Some(Command::OpenFile(file)) => load(&file),
            Some(Command::OpenScene(scene)) => Ok(*scene),
            Some(Command::OpenExercise(name)) => self.exercise_scene(name, state),
            Some(Command::NewScene) => Scene::from_toml(NEW_SCENE, ""),
            Some(Command::Welcome) => Ok(Scene::welcome()),
            Some(Command::Quit) => {
                self.may_close = true;
                return;
            }
            _ => return,
        };
        match scene {
            Ok(scene) => {
                self.open_scene(scene, state);
                if is_exercise {
                    state
                        .notices
                        .show_info("Now drop your picture of this scene here, or choose Learn > Diagnose a picture.");
                }
            }
            Err(error) => state.notices.show_error(error),
        }
    }

    /// A scene needs its model as a file, so the exercise is first written among the settings.
    fn exercise_scene(&mut self, name: &str, state: &ViewerState) -> Result<Scene> {
        self.folder_before_exercise = self.default_folder(state);
        let folder =
            self.exercise_folder.as_ref().ok_or_else(|| Error::input("there is no folder for the exercise"))?;
        exercise::scene_in(folder, name)
    }

    fn is_exercise(&self, scene: &Scene) -> bool {
        self.exercise_folder.as_ref() == Some(&scene.source.folder)
    }

    /// Opens the dialog that asks for a file.
    pub fn browse(&mut self, purpose: FilePurpose, state: &ViewerState, ctx: &Context) {
        let stem = state.document.stem();
        let suggested_name = match purpose {
            FilePurpose::SaveAs => format!("{stem}.toml"),
            FilePurpose::SaveTest => format!("{stem}-test.toml"),
            _ => String::new(),
        };
        let mut picker = FilePicker::new(purpose, &self.default_folder(state).unwrap_or_default(), suggested_name);
        if self.uses_system_dialogs {
            picker.open_system_dialog(ctx);
        }
        ctx.memory_mut(egui::Memory::stop_text_input);
        self.dialog = Some(Dialog::Browse(Box::new(picker)));
    }

    /// Saves the scene to its own file, or asks for a file if it has none.
    pub fn save(&mut self, state: &mut ViewerState, ctx: &Context) {
        if !user::HAS_DISK {
            return self.save_by_download(state, ctx);
        }
        // An archive cannot be written to, and the exercise's files are overwritten whenever it is opened.
        let is_exercise = self.is_exercise(&state.document.scene);
        let Some(file) = state.document.file().filter(|file| !is_exercise && files::archive_around(file).is_none())
        else {
            return self.browse(FilePurpose::SaveAs, state, ctx);
        };
        let target = SaveTarget { file: file.to_owned(), is_test: false };
        if self.scene_file.has_changed(file) {
            self.dialog = Some(Dialog::Replace { target, existing: file.to_owned() });
        } else {
            self.write(target, None, state);
        }
    }

    fn save_by_download(&mut self, state: &mut ViewerState, ctx: &Context) {
        let file = exporting::export(Export::Scene, self.scene_file.text(), state);
        if file.is_ok() {
            state.document.mark_saved(state.document.scene.clone());
            self.run_pending_command(state);
        }
        self.pending_command = None;
        self.pending_exports.start(file, Vec::new(), ctx);
    }

    /// Saves to a file that the user has named. If that would replace a file, it asks first.
    fn save_as(&mut self, purpose: FilePurpose, chosen: PathBuf, replace_confirmed: bool, state: &mut ViewerState) {
        let file = if purpose.takes(&chosen) { chosen.clone() } else { chosen.with_added_extension("toml") };
        let baseline = file.with_extension("png");
        // The system's dialog has only asked about the exact name that was chosen in it.
        let may_replace_file = replace_confirmed && file == chosen;
        let target = SaveTarget { file: file.clone(), is_test: purpose == FilePurpose::SaveTest };
        if file.exists() && !may_replace_file {
            self.dialog = Some(Dialog::Replace { target, existing: file });
        } else if target.is_test && baseline.exists() {
            self.dialog = Some(Dialog::Replace { target, existing: baseline });
        } else {
            self.write(target, None, state);
        }
    }

    fn write(&mut self, target: SaveTarget, old_text: Option<OldText>, state: &mut ViewerState) {
        match saving::save(&target, old_text, &mut self.scene_file, state) {
            Ok(SaveOutcome::WouldLoseText(loss)) => self.dialog = Some(Dialog::LosesText(target, loss)),
            Ok(SaveOutcome::Saved(message)) => {
                if !target.is_test {
                    self.settings.add_recent(&target.file);
                }
                state.notices.show_info(message);
                self.run_pending_command(state);
            }
            Err(error) => {
                state.notices.show_error(format!("Not saved. {error}"));
                self.pending_command = None;
            }
        }
    }

    pub fn ask_screenshot_size(&mut self, state: &ViewerState) {
        self.dialog = Some(Dialog::ScreenshotSize(state.displayed_size()));
    }

    pub fn screenshot(&mut self, size: Option<[u32; 2]>, state: &ViewerState, ctx: &Context) {
        self.pending_exports.start(exporting::screenshot(size, state), self.output_folders(state), ctx);
    }

    pub fn export(&mut self, kind: Export, state: &ViewerState, ctx: &Context) {
        self.pending_exports.start(
            exporting::export(kind, self.scene_file.text(), state),
            self.output_folders(state),
            ctx,
        );
    }

    /// Where screenshots and exports go: the first of these that is writable.
    fn output_folders(&self, state: &ViewerState) -> Vec<PathBuf> {
        self.default_folder(state).into_iter().chain(self.working_folder.clone()).collect()
    }

    /// Shows the open dialog, if there is one, and acts on the user's answer.
    pub fn ui(&mut self, ui: &Ui, state: &mut ViewerState) {
        let Some(dialog) = &mut self.dialog else { return };
        let action = match dialog.ui(ui, state, &self.scene_file) {
            Answer::Pending => return,
            Answer::Cancelled => None,
            Answer::Given(action) => Some(action),
        };
        self.dialog = None;
        match action {
            None => self.pending_command = None,
            Some(DialogAction::UseFile { purpose, file, replace_confirmed }) if purpose.saves() => {
                self.save_as(purpose, file, replace_confirmed, state)
            }
            Some(DialogAction::UseFile { purpose, file, .. }) => choosing::use_file(purpose, file, state),
            Some(DialogAction::SaveEdits) => self.save(state, ui.ctx()),
            Some(DialogAction::DiscardEdits) => self.run_pending_command(state),
            Some(DialogAction::Write(target, old_text)) => self.write(target, old_text, state),
            Some(DialogAction::Screenshot(size)) => self.screenshot(Some(size), state, ui.ctx()),
        }
        ui.memory_mut(egui::Memory::stop_text_input);
        ui.request_repaint();
    }

    /// Shows the banners about a file that could not be reloaded, and about edits that a crash left.
    pub fn banners(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        self.scene_file.ui(ui, state);
        if let Some(abandoned) = self.autosave.ui(ui) {
            match self.restore(&abandoned, state) {
                Ok(()) => abandoned.discard(),
                Err(error) => state.notices.show_error(error),
            }
        }
    }

    /// Opens the edits that a crash left. If this succeeds, they are also safe in this window's own recovery copy.
    fn restore(&mut self, abandoned: &AbandonedCopy, state: &mut ViewerState) -> Result<()> {
        let scene = abandoned.scene()?;
        self.open_scene(scene.clone(), state);
        if let Some(text) = abandoned.on_disk() {
            self.scene_file.remember_from_before_crash(text, &scene);
        }
        state.document = Document::unsaved(scene);
        self.autosave.write(state, &self.scene_file)
    }

    /// Updates the recovery copy, and reloads files that have changed on disk.
    pub fn end_frame(&mut self, ctx: &Context, state: &mut ViewerState, has_unsaved_work: bool) {
        self.pending_exports.report(&mut state.notices);
        self.autosave.update(state, &self.scene_file, has_unsaved_work);
        self.scene_file.update(ctx, state, has_unsaved_work);
    }

    /// Call this when the window closes. Unless the user chose to close it, unsaved edits are kept for the next start.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page does not close itself"))]
    pub fn shut_down(&mut self, state: &ViewerState) {
        if self.may_close {
            self.autosave.clear();
        } else if self.autosave.has_copy() {
            let _ = self.autosave.write(state, &self.scene_file);
        }
    }

    /// Where dialogs start and screenshots go: the folder of the scene's file or model, or else the working folder.
    fn default_folder(&self, state: &ViewerState) -> Option<PathBuf> {
        let folder = &state.document.scene.source.folder;
        if self.is_exercise(&state.document.scene) {
            self.folder_before_exercise.clone().or_else(|| self.working_folder.clone())
        } else if folder.as_os_str().is_empty() {
            self.working_folder.clone()
        } else {
            Some(files::archive_around(&folder.join("scene")).and_then(Path::parent).unwrap_or(folder).to_owned())
        }
    }
}

/// Loads a scene or a model. A model's contents are read later, but a missing model is reported now.
fn load(file: &Path) -> Result<Scene> {
    if !files::is_file(file) {
        // Trying to read it produces the error that explains what is wrong.
        Scene::read_text(file)?;
    }
    Scene::load(file)
}
