//! Gives the app a window. It sleeps until an event comes or the app asks for a frame.

mod display;
mod event_loop;
mod fallback;
mod window;

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::window::WindowId;

use window::{OpenWindow, UserEvent};

use crate::error::{Error, Result};
use crate::scene::{Assets, PreparedScene, Scene};

/// Opens the window on `scene`, and returns when it is closed.
pub fn run(scene: Scene) -> Result<()> {
    // A missing file is reported on the command line. Preparing the scene produces the error that explains it.
    if scene.named_files().iter().any(|file| !crate::files::exists(file)) {
        PreparedScene::new(&scene, &mut Assets::default())?;
    }
    let events = event_loop::connect()?;
    let mut shell = Shell { scene: Some(scene), proxy: events.create_proxy(), open: None, outcome: Ok(()) };
    let ended = events.run_app(&mut shell);
    shell.shut_down();
    shell.outcome.and(ended.map_err(|error| Error::adapter(format!("the display went away: {error}"))))
}

struct Shell {
    scene: Option<Scene>,
    proxy: EventLoopProxy<UserEvent>,
    open: Option<OpenWindow>,
    outcome: Result<()>,
}

impl Shell {
    /// Closes the window. Unless the user chose to close it, unsaved edits are offered at the next start.
    fn shut_down(&mut self) {
        if let Some(mut open) = self.open.take() {
            open.app.files.shut_down(&open.app.state);
        }
    }

    /// Ends the loop on an error, or once the app is ready to close.
    fn stop_on(&mut self, outcome: Result<()>, events: &ActiveEventLoop) {
        if outcome.is_err() || self.open.as_ref().is_some_and(|open| open.app.files.may_close()) {
            self.outcome = outcome;
            events.exit();
        }
    }
}

impl ApplicationHandler<UserEvent> for Shell {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Some(scene) = self.scene.take() {
            let opened = OpenWindow::new(events, scene, self.proxy.clone()).map(|open| self.open = Some(open));
            self.stop_on(opened, events);
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = self.open.as_mut().filter(|_| !events.exiting()) else { return };
        match event {
            WindowEvent::RedrawRequested => {
                let outcome = open.frame();
                self.stop_on(outcome, events);
            }
            WindowEvent::CloseRequested => {
                open.request_close();
                self.stop_on(Ok(()), events);
            }
            WindowEvent::Destroyed => events.exit(),
            event => open.on_window_event(&event),
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: UserEvent) {
        if let Some(open) = &mut self.open {
            open.on_user_event(event);
        }
    }

    /// When macOS ends the process, as it does at logging out, the loop never returns.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.shut_down();
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let Some(open) = self.open.as_mut().filter(|_| !events.exiting()) else { return };
        let outcome = open.run_due_frame();
        events.set_control_flow(open.next_wake().map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        self.stop_on(outcome, events);
    }
}
