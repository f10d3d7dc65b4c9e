//! The whole interface, as one struct with one `ui` method. It does not use the system's window, so tests can drive it
//! as a user would.

use std::path::PathBuf;

use egui::{Context, Id, Theme, Ui, ViewportCommand};

use super::classroom::Classroom;
use super::commands::{Command, FilePurpose, shortcuts};
use super::files::{self, Files};
use super::look::{Palette, banner, icon, theme, touch};
use super::panels::{HelpDialog, SidePanels, status_bar, toolbar};
use super::state::selection::Selection;
use super::state::{ViewerState, adding};
use super::viewport::{self, Viewport};
use crate::platform::user::HAS_DISK;
use crate::render::Gpu;
use crate::scene::Scene;

/// The factor by which one key press brightens the lights.
const BRIGHTNESS_STEP: f64 = 1.15;

pub struct App {
    pub state: ViewerState,
    pub files: Files,
    pub classroom: Classroom,
    viewport: Viewport,
    side_panels: SidePanels,
    help: HelpDialog,
    shows_panels: bool,
    started: bool,
    /// The widget that had the keyboard focus at the end of the last frame, and of the frame before it.
    focus: [Option<Id>; 2],
    title: String,
    edits_to_apply: Option<Scene>,
}

impl App {
    /// Recent files, the theme and unsaved edits are kept in `state_folder`. Call [`Self::open`] next.
    pub fn new(gpu: Gpu, state_folder: Option<PathBuf>) -> Self {
        Self {
            state: ViewerState::new(gpu),
            files: Files::new(state_folder),
            classroom: Classroom::default(),
            viewport: Viewport::default(),
            side_panels: SidePanels::default(),
            help: HelpDialog::default(),
            shows_panels: true,
            started: false,
            focus: [None; 2],
            title: String::new(),
            edits_to_apply: None,
        }
    }

    /// Replaces the scene, without asking about unsaved edits. `edited` is applied to it as one step of undo.
    pub fn open(&mut self, scene: Scene, edited: Option<Scene>) {
        self.files.open_scene(scene, &mut self.state);
        self.edits_to_apply = edited;
    }

    /// Call this after the classroom has recorded the unedited scene, which a lesson's Reset button returns to.
    fn apply_edits(&mut self) {
        let Some(edited) = self.edits_to_apply.take() else { return };
        // The camera and the time do not count as edits, so they stay out of the undo step.
        self.state.document.change_without_undo(|scene| {
            scene.camera = edited.camera.clone();
            scene.animation.time = edited.animation.time;
        });
        self.state.document.scene = edited;
        self.state.document.commit();
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        if !std::mem::replace(&mut self.started, true) {
            theme::install(ui.ctx());
            if let Some(theme) = self.files.settings.theme() {
                ui.set_theme(theme);
            }
            // egui applies new fonts only in the next frame, so nothing is drawn in this one.
            ui.request_repaint();
            if ui.input(|input| input.viewport().close_requested()) {
                self.run(Command::Quit, ui.ctx());
            }
            return;
        }
        touch::begin_frame(ui.ctx());
        self.state.drop_stale_selection();
        self.classroom.begin(ui, &mut self.state);
        self.apply_edits();
        self.take_input(ui);
        let shows_panels = *self.panels_flag();
        let viewport_options = self.classroom.viewport_options();
        if !self.classroom.presenting.is_on() {
            toolbar::ui(ui, &mut self.state, &self.files, shows_panels, &self.viewport, &self.classroom);
            status_bar::ui(ui, &mut self.state, self.viewport.hint(ui));
        }
        if shows_panels {
            self.side_panels.ui(ui, &mut self.state);
        }
        self.classroom.ui(ui, &mut self.state);
        self.state.drop_stale_selection();
        let room = ui.available_rect_before_wrap();
        self.viewport.ui(ui, &mut self.state, viewport_options, |ui, canvas, state| {
            self.classroom.over_picture(ui, canvas, state)
        });
        banner::stack(ui, room, |ui| self.banners(ui));
        self.help.ui(ui);
        self.files.ui(ui, &mut self.state);
        self.finish_frame(ui.ctx());
    }

    /// The flag that says whether the outline and the inspector are shown. While the classroom needs their space, it
    /// has a separate flag.
    fn panels_flag(&mut self) -> &mut bool {
        self.classroom.panels_flag().unwrap_or(&mut self.shows_panels)
    }

    fn take_input(&mut self, ui: &Ui) {
        if ui.input(|input| input.viewport().close_requested()) {
            // Leaving a text field stores what was typed, so that it counts as an unsaved edit.
            ui.memory_mut(egui::Memory::stop_text_input);
            self.state.queue(Command::Quit);
        }
        if self.files.has_open_dialog() || self.help.is_open {
            return;
        }
        let typing = ui.text_edit_focused();
        // If Escape was pressed in a widget, egui has already removed the focus. Looking at the last frame's focus
        // keeps that same press from also running a command.
        let in_widget =
            egui::Popup::is_any_open(ui.ctx()) || self.viewport.is_dragging() || !viewport::has_keyboard(self.focus[0]);
        if !typing {
            self.classroom.keys(ui, &mut self.state, in_widget);
            files::open_pasted_link(&mut self.state, ui.ctx());
        }
        let pressed = shortcuts::pressed(ui.ctx(), typing, in_widget);
        if typing && !pressed.is_empty() {
            // What was typed so far is stored as the field loses the focus, before the command runs.
            ui.memory_mut(egui::Memory::stop_text_input);
        }
        self.state.commands.extend(pressed);
        let dropped: Vec<PathBuf> =
            ui.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        files::use_dropped_files(&dropped, &mut self.state);
    }

    fn banners(&mut self, ui: &mut Ui) {
        let (state, palette) = (&mut self.state, Palette::of(ui));
        if let Some(error) = state.preview.error().map(ToString::to_string) {
            banner::show(ui, icon::ERROR, palette.error, &error, |ui| {
                if state.document.scene.check().is_err()
                    && state.document.can_undo()
                    && ui.button("Undo the last edit").clicked()
                {
                    state.queue(Command::Undo);
                }
            });
        }
        if let Some((file, done)) = state.preview.progress() {
            let name = file.file_name().map_or("the scene".into(), |name| name.to_string_lossy());
            banner::show(ui, icon::CUBE, palette.accent, &format!("Loading {name}"), |ui| {
                let width = ui.available_width().min(240.0);
                ui.add(egui::ProgressBar::new(done).desired_width(width).desired_height(5.0).fill(palette.accent));
            });
        }
        if ui.input(|input| !input.raw.hovered_files.is_empty()) {
            banner::show(ui, icon::FILE, palette.accent, "Drop a scene, a model, a shader or a picture", |_| {});
        }
        self.files.banners(ui, state);
        state.notices.ui(ui);
    }

    fn finish_frame(&mut self, ctx: &Context) {
        for command in std::mem::take(&mut self.state.commands) {
            // A drag or a camera transition that continued would overwrite the command's change. A screenshot changes
            // nothing, so it lets them continue.
            if command != Command::Screenshot {
                self.viewport.finish_gestures(&mut self.state);
                self.state.document.commit();
                self.state.drop_stale_selection();
            }
            self.run(command, ctx);
            self.state.drop_stale_selection();
            ctx.request_repaint();
        }
        // A whole drag is one undo step, and so is everything typed into one field. A field may store its text one
        // frame after it loses the focus.
        let focus = ctx.memory(|memory| memory.focused());
        let typing = ctx.text_edit_focused() && self.focus == [focus; 2];
        self.focus = [focus, self.focus[0]];
        if !typing && !ctx.input(|input| input.pointer.any_down()) {
            self.state.document.commit();
        }
        // A command may just have opened another scene. The classroom must know that before it is asked about unsaved
        // work.
        self.classroom.sync_with_scene(ctx, &mut self.state);
        let has_unsaved_work = self.classroom.has_unsaved_work(&self.state);
        self.files.end_frame(ctx, &mut self.state, has_unsaved_work);

        let edited = if has_unsaved_work { "• " } else { "" };
        let title = format!("{edited}{} – shadelab", self.state.document.title());
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn run(&mut self, command: Command, ctx: &Context) {
        let state = &mut self.state;
        if let Some(why) = state.override_reason(&command) {
            return state.notices.show_info(why);
        }
        let scene = &mut state.document.scene;
        match command {
            Command::NewScene
            | Command::Welcome
            | Command::OpenFile(_)
            | Command::OpenScene(_)
            | Command::OpenExercise(_)
            | Command::Quit => self.files.close_scene(command, self.classroom.has_unsaved_work(state), state),
            Command::Browse(FilePurpose::SaveAs) if !HAS_DISK => self.files.save(state, ctx),
            Command::Browse(purpose) => self.files.browse(purpose, state, ctx),
            Command::Diagnose(picture) => self.classroom.pages.diagnose(&picture, state, ctx),
            Command::Save => self.files.save(state, ctx),
            Command::Screenshot => self.files.screenshot(None, state, ctx),
            Command::Export(kind) => self.files.export(kind, state, ctx),
            Command::CopyLink => files::copy_link(state, ctx),
            Command::SizedScreenshot => self.files.ask_screenshot_size(state),
            Command::Undo => state.document.undo(),
            Command::Redo => state.document.redo(),
            Command::Add(item) => {
                if let Some(prepared) = state.preview.prepared() {
                    state.selection = adding::add(item, scene, prepared);
                }
            }
            Command::ToggleFloor => {
                if let Some(prepared) = state.preview.prepared() {
                    adding::toggle_floor(scene, prepared);
                    state.selection = Selection::default();
                }
            }
            Command::Duplicate => state.duplicate_selection(),
            Command::Delete => std::mem::take(&mut state.selection).remove(scene),
            Command::SelectNext => state.select_next(),
            Command::Deselect => state.selection = Selection::Scene,
            Command::Brighter => state.brighten(BRIGHTNESS_STEP),
            Command::Dimmer => state.brighten(BRIGHTNESS_STEP.recip()),
            Command::Use(tool) => self.viewport.tool = tool,
            Command::Frame => self.viewport.camera.frame(state, None),
            Command::LookFrom(side) => self.viewport.camera.frame(state, Some(side)),
            Command::ResetCamera => self.viewport.camera.reset(state),
            Command::ToggleParallel => viewport::toggle_parallel(state),
            Command::ToggleUp => viewport::toggle_up(state),
            Command::ToggleFill => state.fills_window ^= true,
            Command::Shade(shading) => scene.lighting.shading = shading,
            Command::Toggle(overlay) => *overlay.flag(&mut scene.overlays) ^= true,
            Command::ToggleLights => self.viewport.hides_lights ^= true,
            Command::TogglePanels => *self.panels_flag() ^= true,
            Command::ToggleTheme => {
                let theme = if ctx.theme() == Theme::Dark { Theme::Light } else { Theme::Dark };
                ctx.set_theme(theme);
                self.files.settings.set_theme(theme);
            }
            Command::ToggleFullScreen => {
                let full = ctx.input(|input| input.viewport().fullscreen.unwrap_or(false));
                ctx.send_viewport_cmd(ViewportCommand::Fullscreen(!full));
            }
            Command::Play if scene.is_animated() => state.playing ^= true,
            Command::Play => {
                state.notices.show_info("Nothing moves yet. Give a light an orbit, or press T for a turntable.")
            }
            Command::Turntable => viewport::toggle_turntable(state),
            Command::Help => self.help.is_open = true,
            Command::OpenPage(page) => self.classroom.pages.open(page),
            Command::TogglePane(pane) => self.classroom.toggle_pane(pane, ctx, state),
            Command::Present => self.classroom.presenting.toggle(ctx),
        }
    }
}
