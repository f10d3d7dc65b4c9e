//! The open window: it runs the app for each frame, shows the result, and replaces a device that fails.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{ViewportEvent, ViewportId, ViewportInfo};
use egui_winit::accesskit_winit;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy, OwnedDisplayHandle};
use winit::window::{UserAttentionType, Window};

use super::display::{Display, FrameOutcome};
use super::fallback::{self, Fallback};
use crate::error::{Error, Result};
use crate::scene::Scene;
use crate::viewer::app::App;
use crate::viewer::shell::compositor::EguiTextures;

/// How long to wait before a surface or a device that failed is tried again.
const RETRY_DELAY: Duration = Duration::from_millis(100);

pub enum UserEvent {
    /// egui wants a frame at this time. The number is that of the egui pass that asked; the request is dropped if later
    /// passes have already run.
    Repaint(Instant, u64),
    Accessibility(accesskit_winit::Event),
}

impl From<accesskit_winit::Event> for UserEvent {
    fn from(event: accesskit_winit::Event) -> Self {
        Self::Accessibility(event)
    }
}

/// Everything that exists only while the window is open.
pub struct OpenWindow {
    pub app: App,
    egui: egui::Context,
    input: egui_winit::State,
    info: ViewportInfo,
    textures: EguiTextures,
    display: Option<Display>,
    fallback: Fallback,
    next_frame: Option<Instant>,
    /// When to try again after a frame that failed.
    next_retry: Option<Instant>,
    occluded: bool,
    display_handle: OwnedDisplayHandle,
    window: Arc<Window>,
}

impl OpenWindow {
    pub fn new(events: &ActiveEventLoop, scene: Scene, proxy: EventLoopProxy<UserEvent>) -> Result<Self> {
        // A screen reader must be connected before the window first shows.
        let attributes = Window::default_attributes().with_title("shadelab").with_visible(false);
        // The name by which a desktop groups windows. It serves as Wayland's application id and as X11's class.
        #[cfg(target_os = "linux")]
        let attributes =
            winit::platform::wayland::WindowAttributesExtWayland::with_name(attributes, "shadelab", "shadelab");
        let window = events.create_window(attributes.with_inner_size(initial_size(events)));
        let window = Arc::new(window.map_err(|error| Error::adapter(format!("cannot open a window: {error}")))?);

        let display_handle = events.owned_display_handle();
        let textures = EguiTextures::default();
        let mut failures = Vec::new();
        let display = Display::open(&display_handle, &window, &textures, &mut failures)?;

        let egui = egui::Context::default();
        let largest = display.gpu.longest_side() as usize;
        let density = window.scale_factor() as f32;
        let mut input = egui_winit::State::new(
            egui.clone(),
            ViewportId::ROOT,
            &window,
            Some(density),
            window.theme(),
            Some(largest),
        );
        input.init_accesskit(events, &window, proxy.clone());
        egui.set_request_repaint_callback(move |request| {
            if let Some(when) = Instant::now().checked_add(request.delay) {
                // This fails only once the window has closed.
                let _ = proxy.send_event(UserEvent::Repaint(when, request.current_cumulative_pass_nr));
            }
        });
        let mut info = ViewportInfo::default();
        egui_winit::update_viewport_info(&mut info, &egui, &window, true);
        let mut app = App::new(display.gpu.clone(), crate::platform::user::state_folder());
        app.open(scene, None);
        app.files.use_system_dialogs();
        window.set_visible(true);
        let (display, next_frame) = (Some(display), Some(Instant::now()));
        Ok(Self {
            app,
            egui,
            input,
            info,
            textures,
            display,
            fallback: Fallback::after(failures),
            next_frame,
            next_retry: None,
            occluded: false,
            display_handle,
            window,
        })
    }

    fn wake_at(&mut self, when: Instant) {
        self.next_frame = Some(self.next_frame.map_or(when, |planned| planned.min(when)));
    }

    /// Replaces a device that has failed. The scene and its files are in main memory, so they are not lost.
    fn recover(&mut self) -> Result<()> {
        if let Some(display) = &self.display {
            let Some(failure) = display.failure() else { return Ok(()) };
            self.fallback.device_failed(failure, Instant::now());
            // The old device is dropped first. A window can have only one surface, and Direct3D returns the lost device
            // again for as long as anything still holds it.
            self.app.state.preview.release_gpu();
            self.display = None;
        }
        let open = |failures: &mut _| Display::open(&self.display_handle, &self.window, &self.textures, failures);
        self.display = self.fallback.open(Instant::now(), open)?;
        match &self.display {
            Some(display) => {
                self.input.set_max_texture_side(display.gpu.longest_side() as usize);
                self.app.state.preview.use_gpu(display.gpu.clone());
            }
            None => self.next_retry = Some(Instant::now() + 5 * RETRY_DELAY),
        }
        Ok(())
    }

    pub fn frame(&mut self) -> Result<()> {
        self.next_retry = None;
        self.recover()?;
        if self.display.is_none() {
            return Ok(());
        }
        let output = self.run_app();
        let Some(display) = &mut self.display else { return Ok(()) };
        let primitives = self.egui.tessellate(output.shapes, output.pixels_per_point);
        match display.show(&primitives, output.pixels_per_point, &mut self.textures, self.app.state.preview.drawn()) {
            FrameOutcome::Presented => {
                let failures = self.fallback.frame_shown();
                if !failures.is_empty() {
                    let message = fallback::report(&display.gpu.describe(), &failures);
                    // A failure to write to a closed terminal must not stop the window.
                    let _ = writeln!(std::io::stderr(), "warning: {message}");
                    self.app.state.notices.show_error(message);
                    self.window.request_redraw();
                }
            }
            FrameOutcome::Busy => self.wake_at(Instant::now() + RETRY_DELAY),
            FrameOutcome::Failed => self.next_retry = Some(Instant::now() + RETRY_DELAY),
            FrameOutcome::Hidden => {}
        }
        Ok(())
    }

    /// Runs the app at once to answer a request to close, because a minimised or covered window may get no frames.
    pub fn request_close(&mut self) {
        self.info.events.push(ViewportEvent::Close);
        self.run_app().drop_without_applying_deltas();
        if !self.app.files.may_close() {
            // The user must see the question about unsaved edits. On Wayland, only the request for attention has an
            // effect.
            self.window.set_minimized(false);
            self.window.focus_window();
            self.window.request_user_attention(Some(UserAttentionType::Informational));
            self.window.request_redraw();
        }
    }

    /// Runs one frame of the app, and carries out its requests to the window. Returns the output that remains to be
    /// painted.
    fn run_app(&mut self) -> egui::FullOutput {
        egui_winit::update_viewport_info(&mut self.info, &self.egui, &self.window, false);
        let is_hidden = self.occluded || self.info.minimized == Some(true) || self.window.inner_size().width == 0;
        let mut input = self.input.take_egui_input(&self.window);
        let info = ViewportInfo {
            minimized: Some(is_hidden),
            events: std::mem::take(&mut self.info.events),
            ..self.info.clone()
        };
        input.viewports.insert(ViewportId::ROOT, info);

        let mut output = self.egui.run_ui(input, |ui| self.app.ui(ui));
        self.input.handle_platform_output(&self.window, std::mem::take(&mut output.platform_output));
        let commands =
            output.viewport_output.remove(&ViewportId::ROOT).map(|viewport| viewport.commands).unwrap_or_default();
        egui_winit::process_viewport_commands(&self.egui, &mut self.info, commands, &self.window, &mut Vec::new());
        self.textures.pending.append(std::mem::take(&mut output.textures_delta));
        output
    }

    /// Handles any event of the window except a request to draw or to close it.
    pub fn on_window_event(&mut self, event: &WindowEvent) {
        let mut repaint = self.input.on_window_event(&self.window, event).repaint;
        if let &WindowEvent::Occluded(occluded) = event {
            self.occluded = occluded;
            repaint = true;
        }
        if repaint {
            self.window.request_redraw();
        }
    }

    pub fn on_user_event(&mut self, event: UserEvent) {
        match event {
            UserEvent::Repaint(when, pass) if self.egui.cumulative_pass_nr() <= pass + 1 => self.wake_at(when),
            UserEvent::Repaint(..) => {}
            UserEvent::Accessibility(event) => {
                match event.window_event {
                    accesskit_winit::WindowEvent::InitialTreeRequested => self.egui.enable_accesskit(),
                    accesskit_winit::WindowEvent::ActionRequested(request) => {
                        self.input.on_accesskit_action_request(request)
                    }
                    accesskit_winit::WindowEvent::AccessibilityDeactivated => self.egui.disable_accesskit(),
                }
                self.window.request_redraw();
            }
        }
    }

    /// Starts the frame or the retry whose time has come, if there is one.
    pub fn run_due_frame(&mut self) -> Result<()> {
        let is_due = |when: &mut Instant| *when <= Instant::now();
        if self.next_frame.take_if(is_due).is_some() {
            self.window.request_redraw();
        }
        // A retry draws directly. Wayland grants a redraw only after it has shown the previous frame, and it never
        // shows a frame that failed.
        if self.next_retry.take_if(is_due).is_some() { self.frame() } else { Ok(()) }
    }

    /// When the next frame or retry is due. `None` if only an event can cause one.
    pub fn next_wake(&self) -> Option<Instant> {
        self.next_frame.into_iter().chain(self.next_retry).min()
    }
}

/// The window fills a small screen, and leaves a border on a large one.
fn initial_size(events: &ActiveEventLoop) -> LogicalSize<f64> {
    const SHARE_OF_SCREEN: f64 = 0.86;
    let monitor = events.primary_monitor().or(events.available_monitors().next());
    let screen = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
    let side = |screen: f64, least: f64, most: f64| (screen * SHARE_OF_SCREEN).clamp(least.min(screen), most).round();
    match screen.filter(|screen| screen.height > 0.0) {
        Some(screen) => LogicalSize::new(side(screen.width, 1280.0, 1600.0), side(screen.height, 720.0, 960.0)),
        None => LogicalSize::new(1280.0, 800.0),
    }
}
