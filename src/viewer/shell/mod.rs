//! Gives the app a window. It sleeps until an event comes or the app asks for a frame.

mod compositor;
mod display;

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{ViewportEvent, ViewportId, ViewportInfo};
use egui_winit::accesskit_winit;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::{Window, WindowId};

use compositor::Textures;
use display::{Display, Shown};

use super::app::App;
use crate::error::{Error, Result};
use crate::scene::{Assets, Scene, Stage};

/// How long to wait before a surface or a device that failed is tried again.
const RETRY: Duration = Duration::from_millis(100);

/// A driver that is being reset is back within this time.
const LONGEST_OUTAGE: Duration = Duration::from_secs(20);

/// Opens the window on `scene`, and returns when it is closed.
pub fn run(scene: Scene) -> Result<()> {
    if scene.named_files().iter().any(|file| !file.exists()) {
        Stage::new(&scene, &mut Assets::default())?;
    }
    let mut builder = EventLoop::with_user_event();
    // That menu's Quit would take ⌘Q, and end the process with no question about unsaved edits.
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
    let events = builder.build().map_err(|_| no_display())?;
    let mut shell = Shell { scene: Some(scene), proxy: events.create_proxy(), open: None, outcome: Ok(()) };
    let ended = events.run_app(&mut shell);
    shell.shut_down();
    shell.outcome.and(ended.map_err(|error| Error::adapter(format!("the display went away: {error}"))))
}

fn no_display() -> Error {
    Error::input("there is no display to open a window on; to draw without one, run `shadelab render FILE -o OUT.png`")
}

enum Wake {
    /// egui wants a frame at this time, unless it has had more than this many passes by then.
    Repaint(Instant, u64),
    Accessibility(accesskit_winit::Event),
}

impl From<accesskit_winit::Event> for Wake {
    fn from(event: accesskit_winit::Event) -> Self {
        Self::Accessibility(event)
    }
}

struct Shell {
    scene: Option<Scene>,
    proxy: EventLoopProxy<Wake>,
    open: Option<Open>,
    outcome: Result<()>,
}

/// All that exists once there is a window.
struct Open {
    app: App,
    egui: egui::Context,
    input: egui_winit::State,
    info: ViewportInfo,
    textures: Textures,
    display: Option<Display>,
    lost_at: Option<Instant>,
    next_frame: Option<Instant>,
    occluded: bool,
    instance: wgpu::Instance,
    window: Arc<Window>,
}

impl Open {
    fn new(events: &ActiveEventLoop, scene: Scene, proxy: EventLoopProxy<Wake>) -> Result<Self> {
        let screen = events.primary_monitor().or(events.available_monitors().next());
        let screen = screen
            .map(|screen| screen.size().to_logical::<f64>(screen.scale_factor()))
            .filter(|size| size.height > 0.0);
        // A small screen is filled, and a large one is left a border.
        let side = |screen: f64, least: f64, most: f64| (screen * 0.86).clamp(least.min(screen), most).round();
        let size = screen
            .map_or([1280.0, 800.0], |screen| [side(screen.width, 1280.0, 1600.0), side(screen.height, 720.0, 960.0)]);
        // A screen reader must be connected before the window first shows.
        let attributes = Window::default_attributes().with_title("shadelab").with_visible(false);
        let window = events.create_window(attributes.with_inner_size(LogicalSize::<f64>::from(size)));
        let window = Arc::new(window.map_err(|error| Error::adapter(format!("cannot open a window: {error}")))?);

        let handle = Box::new(events.owned_display_handle());
        let usual = wgpu::InstanceDescriptor::new_with_display_handle_from_env(handle);
        // A debug build would otherwise load the driver's validation layers, which write to the terminal.
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor { flags: wgpu::InstanceFlags::empty().with_env(), ..usual });
        let textures = Textures::default();
        let display = Display::new(&instance, window.clone(), &textures)?;

        let egui = egui::Context::default();
        let largest = display.gpu.device.limits().max_texture_dimension_2d as usize;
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
                let _ = proxy.send_event(Wake::Repaint(when, request.current_cumulative_pass_nr));
            }
        });
        let mut info = ViewportInfo::default();
        egui_winit::update_viewport_info(&mut info, &egui, &window, true);
        let mut app = App::new(display.gpu.clone(), scene, super::files::state_folder());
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
            lost_at: None,
            next_frame,
            occluded: false,
            instance,
            window,
        })
    }

    fn wake_at(&mut self, when: Instant) {
        self.next_frame = Some(self.next_frame.map_or(when, |planned| planned.min(when)));
    }

    /// Replaces a device that was lost. The scene and its files are not on the device, so nothing goes with it.
    fn recover(&mut self) -> Result<()> {
        if self.display.as_ref().is_some_and(|display| !display.is_lost()) {
            return Ok(());
        }
        // A window has one surface at a time.
        self.display = None;
        let lost_at = *self.lost_at.get_or_insert_with(Instant::now);
        match Display::new(&self.instance, self.window.clone(), &self.textures) {
            Ok(display) => {
                self.app.lab.preview.replace_gpu(display.gpu.clone());
                (self.display, self.lost_at) = (Some(display), None);
            }
            Err(error) if lost_at.elapsed() > LONGEST_OUTAGE => return Err(error),
            Err(_) => self.wake_at(Instant::now() + 5 * RETRY),
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<()> {
        self.recover()?;
        let Some(display) = &mut self.display else { return Ok(()) };
        egui_winit::update_viewport_info(&mut self.info, &self.egui, &self.window, false);
        let unseen = self.occluded || self.info.minimized == Some(true) || self.window.inner_size().width == 0;
        let mut input = self.input.take_egui_input(&self.window);
        let info = ViewportInfo {
            minimized: Some(unseen),
            events: std::mem::take(&mut self.info.events),
            ..self.info.clone()
        };
        input.viewports.insert(ViewportId::ROOT, info);

        let mut output = self.egui.run_ui(input, |ui| self.app.ui(ui));
        self.input.handle_platform_output(&self.window, std::mem::take(&mut output.platform_output));
        let commands =
            output.viewport_output.remove(&ViewportId::ROOT).map(|viewport| viewport.commands).unwrap_or_default();
        egui_winit::process_viewport_commands(&self.egui, &mut self.info, commands, &self.window, &mut Vec::new());

        if display.show(&self.egui, output, &mut self.textures, self.app.lab.preview.drawn()) == Shown::NotYet {
            self.wake_at(Instant::now() + RETRY);
        }
        Ok(())
    }
}

impl Shell {
    /// Unless the user chose to close, what is unsaved is offered at the next start.
    fn shut_down(&mut self) {
        if let Some(mut open) = self.open.take() {
            open.app.files.shut_down(&open.app.lab);
        }
    }

    fn stop_on(&mut self, outcome: Result<()>, events: &ActiveEventLoop) {
        if outcome.is_err() {
            self.outcome = outcome;
            events.exit();
        }
    }
}

impl ApplicationHandler<Wake> for Shell {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Some(scene) = self.scene.take() {
            let opened = Open::new(events, scene, self.proxy.clone()).map(|open| self.open = Some(open));
            self.stop_on(opened, events);
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        let mut repaint = open.input.on_window_event(&open.window, &event).repaint;
        match event {
            WindowEvent::RedrawRequested => {
                let outcome = open.frame();
                if open.app.files.may_close() {
                    events.exit();
                }
                return self.stop_on(outcome, events);
            }
            WindowEvent::CloseRequested => {
                open.info.events.push(ViewportEvent::Close);
                // A minimised window may get no frames, and the question about unsaved edits must be seen.
                open.window.set_minimized(false);
                repaint = true;
            }
            WindowEvent::Destroyed => events.exit(),
            WindowEvent::Occluded(occluded) => (open.occluded, repaint) = (occluded, true),
            _ => {}
        }
        if repaint {
            open.window.request_redraw();
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, wake: Wake) {
        let Some(open) = &mut self.open else { return };
        match wake {
            Wake::Repaint(when, pass) if open.egui.cumulative_pass_nr() <= pass + 1 => open.wake_at(when),
            Wake::Repaint(..) => {}
            Wake::Accessibility(event) => {
                match event.window_event {
                    accesskit_winit::WindowEvent::InitialTreeRequested => open.egui.enable_accesskit(),
                    accesskit_winit::WindowEvent::ActionRequested(request) => {
                        open.input.on_accesskit_action_request(request)
                    }
                    accesskit_winit::WindowEvent::AccessibilityDeactivated => open.egui.disable_accesskit(),
                }
                open.window.request_redraw();
            }
        }
    }

    /// When macOS ends the process, as it does at logging out, the loop never returns.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.shut_down();
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        if open.next_frame.take_if(|when| *when <= Instant::now()).is_some() {
            open.window.request_redraw();
        }
        events.set_control_flow(open.next_frame.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }
}
