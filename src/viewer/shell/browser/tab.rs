//! All that lives in one tab of the browser: the app, its canvas, and the scene that is being loaded.

use std::path::PathBuf;

use egui::{Color32, Event, Pos2, Rect, Theme, Vec2, ViewportId, ViewportInfo};
use serde::Deserialize;

use super::address::Address;
use super::canvas::{Canvas, CanvasDevice};
use super::history::{History, HistoryEntry};
use super::input::{InputQueue, with_input};
use super::{output, page, worker};
use crate::error::Error;
use crate::platform::{self, Instant};
use crate::scene::Scene;
use crate::viewer::app::App;
use crate::viewer::commands::Command;
use crate::viewer::job::Job;
use crate::viewer::shell::compositor::EguiTextures;
use crate::viewer::state::preview::PICTURE_TEXTURE_ID;

/// The page gives up after so many lost devices within [`LOSS_PERIOD`] seconds, as with a shader that never ends.
const MAX_LOSSES: usize = 4;
const LOSS_PERIOD: u64 = 30;

/// The canvas is shown after so many frames with a picture, even if something still moves.
const MAX_COVERED_FRAMES: u32 = 12;

/// As `drawFrameNow` in `web/site/page.js` describes it.
#[derive(Deserialize)]
pub struct Screen {
    /// In CSS pixels.
    size: [f32; 2],
    /// The screen's own pixels in one CSS pixel.
    pixel_ratio: f32,
    prefers_dark: bool,
    has_focus: bool,
    is_full_screen: bool,
}

enum SceneOrigin {
    /// The page's address names the scene. If it cannot be drawn, the error covers the page.
    Address,
    /// The user has opened or edited the scene in the app, which shows any error itself.
    User,
}

pub struct BrowserTab {
    egui: egui::Context,
    textures: EguiTextures,
    started: Instant,
    address: Address,
    /// `None` until there is a first device.
    app: Option<App>,
    canvas: Option<Canvas>,
    history: Option<History>,
    opening_device: Option<Job<CanvasDevice>>,
    loading: Option<Job<HistoryEntry>>,
    reading_dropped_files: Option<Job<Vec<PathBuf>>>,
    losses: Vec<Instant>,
    /// Where the scene came from, while the page's state is `loading`.
    awaited_scene: Option<SceneOrigin>,
    /// The frames in which the page's progress bar has covered a finished picture. `None` once the canvas shows.
    covered_frames: Option<u32>,
    widgets: Option<String>,
}

impl BrowserTab {
    pub fn new(input: &mut InputQueue) -> Self {
        let egui = egui::Context::default();
        egui.set_os(egui::os::OperatingSystem::from_user_agent(&page::user_agent()));
        egui.set_request_repaint_callback(|request| page::request_frame(request.delay.as_secs_f64() * 1000.0));
        let address = Address::of_page();
        input.is_mac = egui.os().is_mac();
        input.is_passive = address.ui.as_deref() == Some("none");
        if input.is_passive {
            page::show_picture_only();
        }
        page::show_progress("Starting the graphics", 1.0);
        Self {
            loading: Some(Job::on_this_thread(&egui, HistoryEntry::load(address.clone()))),
            opening_device: Some(Job::on_this_thread(&egui, CanvasDevice::open(address.backend.clone()))),
            egui,
            textures: EguiTextures::default(),
            started: Instant::now(),
            address,
            app: None,
            canvas: None,
            history: None,
            reading_dropped_files: None,
            losses: Vec::new(),
            awaited_scene: None,
            covered_frames: Some(0),
            widgets: None,
        }
    }

    fn is_picture_only(&self) -> bool {
        self.address.ui.as_deref() == Some("none")
    }

    pub fn widgets(&mut self) -> String {
        let start_recording = || {
            self.egui.enable_accesskit();
            page::request_frame(0.0);
            "[]".to_owned()
        };
        self.widgets.get_or_insert_with(start_recording).clone()
    }

    pub fn frame(&mut self, screen: &Screen) {
        self.replace_lost_device();
        self.take_new_device();
        if with_input(|input| std::mem::take(&mut input.has_navigated)) {
            page::show_loading();
            self.address = Address::of_page();
            self.history = None;
            self.awaited_scene = None;
            self.loading = Some(Job::on_this_thread(&self.egui, HistoryEntry::load(self.address.clone())));
        }
        if with_input(|input| std::mem::take(&mut input.files_were_dropped)) {
            let read = async { platform::user::take_dropped_files().await.map_err(unreadable_files) };
            self.reading_dropped_files = Some(Job::on_this_thread(&self.egui, read));
        }
        self.take_loaded_scene();
        // Before the first scene there is nothing to show but the page's own progress bar.
        if self.canvas.is_some() && self.app.as_ref().is_some_and(|app| app.state.scene_id > 0) {
            self.take_dropped_files();
            self.draw(screen);
            self.report_state();
        } else {
            // egui passes on a job's request for a frame only once between two of its own passes.
            page::request_frame(10.0);
        }
    }

    /// The scene and its files are not on the device, so nothing is lost with it.
    fn replace_lost_device(&mut self) {
        if self.canvas.take_if(|canvas| canvas.is_lost()).is_none() {
            return;
        }
        if let Some(app) = &mut self.app {
            app.state.preview.release_gpu();
        }
        self.losses.retain(|loss| loss.elapsed().as_secs() < LOSS_PERIOD);
        self.losses.push(Instant::now());
        if self.losses.len() >= MAX_LOSSES {
            let text = "The browser has reset its graphics several times in a row. A shader that never ends can cause \
                        that. Your edits are kept.";
            return page::show_fatal_problem("The graphics keep failing", text);
        }
        self.opening_device = Some(Job::on_this_thread(&self.egui, CanvasDevice::open(self.address.backend.clone())));
    }

    fn take_new_device(&mut self) {
        let canvas = match Job::take_result(&mut self.opening_device) {
            None => return,
            Some(Err(error)) => return page::show_fatal_problem("shadelab cannot draw here", &error.to_string()),
            Some(Ok(device)) => self.canvas.insert(Canvas::new(device, &self.textures)),
        };
        match &mut self.app {
            Some(app) => app.state.preview.use_gpu(canvas.gpu().clone()),
            None => {
                let app = self.app.insert(App::new(canvas.gpu().clone(), platform::user::state_folder()));
                app.files.use_system_dialogs();
                app.state.preview.read_large_models_with(worker::read_in_worker);
                app.state.site = Some(self.address.site());
                if self.address.ui.as_deref() == Some("present") {
                    app.state.queue(Command::Present);
                }
            }
        }
    }

    fn take_loaded_scene(&mut self) {
        let is_picture_only = self.is_picture_only();
        let Some(app) = &mut self.app else { return };
        match Job::take_result(&mut self.loading) {
            None => {}
            Some(Ok(HistoryEntry { saved, edited })) => {
                app.open(saved.clone(), edited);
                if is_picture_only {
                    // The app gives a bare model smooth edges. Alone, its picture is the one that `shadelab render` draws.
                    app.state.document.scene = saved.clone();
                }
                self.history = Some(History::at(&self.address, saved, app));
                self.awaited_scene =
                    Some(if self.address.edits.is_none() { SceneOrigin::Address } else { SceneOrigin::User });
                page::show_progress("Drawing", 1.0);
            }
            Some(Err(error)) => {
                page::show_problem("This link cannot be opened", &error.to_string());
                app.open(Scene::welcome(), None);
                app.state.playing = false;
                self.history = Some(History::at(&self.address, Scene::welcome(), app));
            }
        }
    }

    fn take_dropped_files(&mut self) {
        let Some(app) = &mut self.app else { return };
        match Job::take_result(&mut self.reading_dropped_files) {
            Some(Ok(files)) => crate::viewer::files::use_dropped_files(&files, &mut app.state),
            Some(Err(error)) => app.state.notices.show_error(error),
            None => {}
        }
    }

    fn draw(&mut self, screen: &Screen) {
        let is_picture_only = self.is_picture_only();
        let (Some(app), Some(canvas)) = (&mut self.app, &mut self.canvas) else { return };
        let longest_side = canvas.gpu().longest_side();
        let (css_size, pixel_ratio) = match is_picture_only {
            true => (Vec2::from(app.state.document.scene.image.size.map(|side| side as f32)), 1.0),
            false => (Vec2::from(screen.size), screen.pixel_ratio),
        };
        let pixel_ratio = pixel_ratio.min(longest_side as f32 / css_size.max_elem());
        let size = (css_size * pixel_ratio).floor();
        // An iframe that is hidden has no size.
        if size.min_elem() < 1.0 {
            return;
        }
        // The canvas covers a whole number of the screen's pixels, so the browser does not resample it.
        let css_size = size / pixel_ratio;
        page::set_canvas_size(css_size.x, css_size.y);

        let zoom = self.egui.zoom_factor();
        let viewport = ViewportInfo {
            native_pixels_per_point: Some(pixel_ratio),
            fullscreen: Some(screen.is_full_screen),
            ..Default::default()
        };
        let raw_input = with_input(|input| egui::RawInput {
            viewports: [(ViewportId::ROOT, viewport)].into_iter().collect(),
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, css_size / zoom)),
            max_texture_side: Some(longest_side as usize),
            time: Some(self.started.elapsed().as_secs_f64()),
            events: input.take_for_frame(zoom),
            hovered_files: input.files_hover.then(Default::default).into_iter().collect(),
            focused: screen.has_focus,
            system_theme: Some(Theme::from_dark_mode(screen.prefers_dark)),
            ..Default::default()
        });
        // egui times a click by its frames, so one slow frame would make it a long press.
        let has_release =
            raw_input.events.iter().any(|event| matches!(event, Event::PointerButton { pressed: false, .. }));
        let usual_click = egui::InputOptions::default().max_click_duration;
        self.egui.options_mut(|options| {
            options.input_options.max_click_duration = if has_release { f64::INFINITY } else { usual_click }
        });
        let mut output =
            self.egui.run_ui(raw_input, |ui| if is_picture_only { picture_ui(ui, app) } else { app.ui(ui) });

        let zoom = self.egui.zoom_factor();
        output::apply(&output, zoom);
        if let Some(tree) = &output.platform_output.accesskit_update {
            self.widgets = Some(output::widgets_json(tree, zoom));
        }
        self.textures.pending.append(std::mem::take(&mut output.textures_delta));
        let size = [size.x as u32, size.y as u32];
        // The page's progress bar covers the canvas until the first picture is there and the panels have come to rest.
        let preview = &app.state.preview;
        let is_at_rest = app.state.playing || !(preview.is_busy() || self.egui.has_requested_repaint());
        self.covered_frames = match self.covered_frames {
            Some(count) if !preview.has_result() => Some(count),
            Some(count) if !is_at_rest && count < MAX_COVERED_FRAMES => Some(count + 1),
            _ => None,
        };
        if self.covered_frames.is_some() {
            if let Some((file, done)) = preview.progress() {
                page::show_progress(&format!("Loading {}", file.file_name().unwrap_or_default().display()), done);
            }
        } else if !canvas.show(&self.egui, output.shapes, size, &mut self.textures, preview.drawn()) {
            page::request_frame(100.0);
        }
        with_input(|input| {
            input.is_typing = output.platform_output.ime.is_some();
            if input.needs_frame() {
                page::request_frame(0.0);
            }
        });
    }

    /// Tells the page whether the picture is finished, and the browser what there is to keep.
    fn report_state(&mut self) {
        let is_picture_only = self.is_picture_only();
        let Some(app) = &self.app else { return };
        if !is_picture_only && self.history.as_mut().is_some_and(|history| history.follow(app, &self.egui)) {
            page::show_loading();
            self.awaited_scene = Some(SceneOrigin::User);
        }
        page::ask_before_leaving(!is_picture_only && app.classroom.has_unsaved_work(&app.state));

        let preview = &app.state.preview;
        page::set_busy(preview.is_busy() || self.loading.is_some() || self.reading_dropped_files.is_some());
        let is_finished =
            self.covered_frames.is_none() && preview.has_result() && (!preview.is_busy() || app.state.playing);
        match (self.awaited_scene.take_if(|_| is_finished), preview.error()) {
            (Some(SceneOrigin::Address), Some(error)) => {
                page::show_problem("This scene cannot be drawn", &error.to_string())
            }
            (Some(_), _) => page::show_ready(),
            (None, _) => {}
        }
    }
}

/// The interface for `ui=none`: the picture, and nothing else.
fn picture_ui(ui: &mut egui::Ui, app: &mut App) {
    app.state.playing = false;
    app.state.preview.show(app.state.document.scene.clone(), false, ui.ctx());
    if app.state.preview.drawn().is_some() {
        let whole = Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0));
        ui.painter().image(PICTURE_TEXTURE_ID, ui.content_rect(), whole, Color32::WHITE);
    }
}

fn unreadable_files(error: std::io::Error) -> Error {
    Error::input(format!("The files cannot be read: {error}"))
}
