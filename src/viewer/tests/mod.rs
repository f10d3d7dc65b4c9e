//! The app, driven as a user drives it: by labels, keys and the pointer, with the real renderer behind it.

mod camera;
mod closing;
mod device;
mod dragging;
mod every_key;
mod files;
mod overridden;
mod panels;
mod random;
mod sharing;
mod small_windows;
mod stored;
mod touch;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::emath::GuiRounding;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, TouchDeviceId, TouchId, TouchPhase, Vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use glam::DVec3;
use pollster::FutureExt;

use super::app::App;
use super::commands::Command;
use super::state::ViewerState;
use super::viewport::ScreenProjection;
use crate::picture::Picture;
use crate::render::{Gpu, read_picture};
use crate::scene::Scene;

/// A shiny ball on a floor, under a lamp that is in the picture.
pub const BALL: &str = r#"# A ball.

[camera]
eye = [0, 2, 8]

# The lamp.
[[lights]]
name = "Lamp"
position = [-2, 2, 1]

[[objects]]
name = "Ball"
mesh = "sphere"
tessellation = 12
material = { diffuse = [0.8, 0.2, 0.2], specular = 1, shininess = 30 }

[[planes]]
name = "Floor"
center = [0, -1, 0]
size = 5
"#;

/// A window with no screen, and a folder for all that it writes.
pub struct User {
    pub harness: Harness<'static, App>,
    folder: std::rc::Rc<tempfile::TempDir>,
}

impl User {
    pub fn new(text: &str) -> Self {
        Self::with(Scene::from_toml(text, "").unwrap())
    }

    pub fn with(scene: Scene) -> Self {
        Self::start(scene, tempfile::tempdir().unwrap().into())
    }

    /// Writes `files` into the folder, and opens the first.
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Self::start(Scene::load(folder.path().join(files[0].0)).unwrap(), folder.into())
    }

    fn start(scene: Scene, folder: std::rc::Rc<tempfile::TempDir>) -> Self {
        let mut app = App::new(Gpu::for_tests(), Some(folder.path().join("state")));
        app.open(scene, None);
        app.files.working_folder = Some(folder.path().to_owned());
        // At a quarter of a pixel a point, the layout is a real window's, and the picture is quick to draw.
        let builder = Harness::builder().with_size([1200.0, 1000.0]).with_pixels_per_point(0.25).with_step_dt(0.1);
        let mut user = Self { harness: builder.build_ui_state(|ui, app: &mut App| app.ui(ui), app), folder };
        user.settle();
        user.wait_until("the scene is loaded", |user| user.state().preview.progress().is_none());
        user
    }

    /// Gives the window another size, in points.
    pub fn resized(mut self, size: [f32; 2]) -> Self {
        self.harness.set_size(size.into());
        self.settle();
        self
    }

    /// Another window, which shares this one's settings.
    pub fn another(&self) -> Self {
        Self::start(Scene::from_toml(BALL, "").unwrap(), self.folder.clone())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn state(&self) -> &ViewerState {
        &self.harness.state().state
    }

    pub fn state_mut(&mut self) -> &mut ViewerState {
        &mut self.harness.state_mut().state
    }

    pub fn scene(&self) -> &Scene {
        &self.state().document.scene
    }

    /// The pixels that are in the window now.
    pub fn picture(&self) -> Picture {
        read_picture(self.state().preview.gpu().unwrap(), self.state().preview.drawn().unwrap().target.texture())
            .block_on()
            .unwrap()
    }

    /// Runs enough frames for sections to open and for a camera transition to end.
    pub fn settle(&mut self) {
        self.harness.run_steps(5);
    }

    pub fn wait_until(&mut self, what: &str, done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !done(self) {
            assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting until {what}");
            std::thread::sleep(Duration::from_millis(20));
            self.harness.step();
        }
        self.settle();
    }

    /// The control with this label. Of several, the last: that in a menu or a dialog.
    pub fn control<'a>(&'a self, label: &'a str) -> Node<'a> {
        self.harness.get_all_by_label(label).last().unwrap()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    pub fn is_greyed(&self, label: &str) -> bool {
        self.control(label).accesskit_node().is_disabled()
    }

    pub fn open_sections(&mut self) {
        let sections = self.harness.query_all_by_role(egui::Role::DisclosureTriangle);
        for section in sections.filter(|section| section.accesskit_node().toggled() != Some(true.into())) {
            section.click_accesskit();
        }
        self.settle();
    }

    pub fn run(&mut self, command: Command) {
        self.state_mut().queue(command);
        self.settle();
    }

    /// Chooses an entry of the Learn menu.
    pub fn learn(&mut self, entry: &str) {
        self.click("Learn");
        self.click(entry);
    }

    pub fn click(&mut self, label: &str) {
        self.control(label).click();
        self.settle();
    }

    /// Types over what a field holds, and presses Enter.
    pub fn enter(&mut self, label: &str, text: &str) {
        self.control(label).focus();
        self.harness.run_steps(2);
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.press(Key::Enter);
    }

    pub fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    pub fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.harness.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.harness.hover_at(at);
        self.button(at, PointerButton::Primary, true);
        self.button(at, PointerButton::Primary, false);
        self.settle();
    }

    pub fn drag(&mut self, from: Pos2, by: Vec2) {
        self.drag_with(PointerButton::Primary, from, by);
    }

    pub fn drag_with(&mut self, button: PointerButton, from: Pos2, by: Vec2) {
        self.harness.hover_at(from);
        self.button(from, button, true);
        for step in 1..=3 {
            self.harness.hover_at(from + by * step as f32 / 3.0);
        }
        self.button(from + by, button, false);
        self.settle();
    }

    /// Runs a frame in which each of `fingers` lands, moves or lifts. As in a real window, finger 0 is also the pointer.
    pub fn touch(&mut self, phase: TouchPhase, fingers: &[(u64, Pos2)]) {
        let events = &mut self.harness.input_mut().events;
        for &(id, pos) in fingers {
            events.push(Event::Touch { device_id: TouchDeviceId(0), id: TouchId(id), phase, pos, force: None });
            let button = |pressed| Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            };
            match phase {
                _ if id != 0 => {}
                TouchPhase::Start => events.extend([Event::PointerMoved(pos), button(true)]),
                TouchPhase::Move => events.push(Event::PointerMoved(pos)),
                TouchPhase::End | TouchPhase::Cancel => events.extend([button(false), Event::PointerGone]),
            }
        }
        self.harness.step();
    }

    pub fn tap_at(&mut self, at: Pos2) {
        self.touch(TouchPhase::Start, &[(0, at)]);
        self.touch(TouchPhase::End, &[(0, at)]);
        self.settle();
    }

    pub fn tap(&mut self, label: &str) {
        self.tap_at(self.control(label).rect().center());
    }

    pub fn swipe(&mut self, from: Pos2, by: Vec2) {
        self.touch(TouchPhase::Start, &[(0, from)]);
        for step in 1..=3 {
            self.touch(TouchPhase::Move, &[(0, from + by * step as f32 / 3.0)]);
        }
        self.touch(TouchPhase::End, &[(0, from + by)]);
        self.settle();
    }

    pub fn drop_file(&mut self, file: &Path) {
        #[derive(Debug)]
        struct Dropped(PathBuf);
        impl egui::DroppedFile for Dropped {
            fn path(&self) -> &Path {
                &self.0
            }

            fn bytes(&self) -> Result<Vec<u8>, String> {
                std::fs::read(&self.0).map_err(|error| error.to_string())
            }
        }
        self.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(file.to_owned())));
        self.settle();
    }

    pub fn projection(&self) -> ScreenProjection {
        let prepared = self.state().preview.prepared().unwrap();
        let size = Vec2::from(prepared.scene.image.size.map(|side| side as f32)) / self.harness.ctx.pixels_per_point();
        let on_pixels = |rect: Rect| rect.round_to_pixels(self.harness.ctx.pixels_per_point());
        let corner = on_pixels(Rect::from_center_size(on_pixels(self.room()).center(), size)).min;
        ScreenProjection { view: prepared.view, rect: Rect::from_min_size(corner, size) }
    }

    pub fn eye(&self) -> DVec3 {
        self.projection().view.eye
    }

    /// The part of the window that the panels leave to the picture.
    pub fn room(&self) -> Rect {
        self.harness.ctx.read_response(egui::Id::unique("picture")).unwrap().rect
    }

    /// Where a point of the world is in the window.
    pub fn at(&self, point: impl Into<DVec3>) -> Pos2 {
        self.projection().project(point.into()).unwrap()
    }
}
