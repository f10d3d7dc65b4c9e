//! The state that every part of the window shares.

pub mod adding;
pub mod built_in;
pub mod document;
pub mod fetching;
mod loader;
pub mod notices;
pub mod preview;
pub mod rounding;
pub mod scene_keys;
pub mod selection;
mod shared_renderer;
pub mod site;

use glam::DVec3;

use document::Document;
use notices::Notices;
use preview::Preview;
use rounding::round_to_scale;
use scene_keys::SceneKeys;
use selection::Selection;
use site::Site;

use super::commands::Command;
use super::look::rounded_color;
use crate::render::Gpu;
use crate::scene::{Camera, Lighting, Material, Scene};

/// How far a duplicate is moved, as a fraction of the scene's radius.
const DUPLICATE_OFFSET: f64 = 0.3;

/// The scene with its history, its picture, and what is selected in it.
pub struct ViewerState {
    /// Edit `document.scene` directly: undo and redrawing follow by themselves.
    pub document: Document,
    /// The last good picture, the renderer and the device.
    pub preview: Preview,
    pub selection: Selection,
    /// Whether the animation is playing.
    pub playing: bool,
    /// Whether the picture takes the size of the window. If not, it keeps the shape of `image.size`.
    pub fills_window: bool,
    pub notices: Notices,
    /// The camera that the scene was opened with.
    pub initial_camera: Camera,
    /// Counts the scenes that were opened, so that state which belongs to one can be dropped with it.
    pub scene_id: u64,
    pub commands: Vec<Command>,
    /// Where links lead. Without a site, none can be copied.
    pub site: Option<Site>,
}

impl ViewerState {
    pub fn new(gpu: Gpu) -> Self {
        Self {
            document: Document::new(Scene::default()),
            preview: Preview::new(gpu),
            selection: Selection::Scene,
            playing: false,
            fills_window: true,
            notices: Notices::default(),
            initial_camera: Camera::default(),
            scene_id: 0,
            commands: Vec::new(),
            site: Site::from_environment(),
        }
    }

    /// Asks the app to run `command` at the end of this frame.
    pub fn queue(&mut self, command: Command) {
        self.commands.push(command);
    }

    /// Whether the command's menu item or button is enabled.
    pub fn can_run(&self, command: &Command) -> bool {
        match command {
            Command::Undo => self.document.can_undo(),
            Command::Redo => self.document.can_redo(),
            Command::Duplicate | Command::Delete | Command::Deselect => self.selection != Selection::Scene,
            _ => self.override_reason(command).is_none(),
        }
    }

    /// If a lesson or a comparison overrides the value that `command` sets, returns the explanation for the user.
    pub fn override_reason(&self, command: &Command) -> Option<&'static str> {
        let key = match command {
            Command::Shade(_) => "lighting.shading",
            Command::Toggle(overlay) => overlay.key(),
            _ => return None,
        };
        SceneKeys::of(&self.document.scene).overridden(key)
    }

    /// Whether the scene's lighting model passes `test`, or that of any view of its lesson or comparison.
    pub fn any_lighting(&self, test: impl Fn(&Lighting) -> bool) -> bool {
        let scene = &self.document.scene;
        let drawn = self.preview.drawn().filter(|_| scene.is_figure());
        let mut views = drawn.into_iter().flat_map(|drawn| &drawn.figure.views);
        test(&scene.lighting) || views.any(|view| test(&view.prepared.scene.lighting))
    }

    /// Clears the selection if the selected item no longer exists.
    pub fn drop_stale_selection(&mut self) {
        if !self.selection.exists(&self.document.scene) {
            self.selection = Selection::Scene;
        }
    }

    /// Whether the picture takes the window's size. An explicit frustum has its own aspect ratio, and would look
    /// stretched.
    pub fn takes_window_size(&self, scene: &Scene) -> bool {
        self.fills_window && scene.camera.frustum.is_none()
    }

    /// The size of a screenshot: the window's for a picture that fills it, or else the scene's own.
    pub fn displayed_size(&self) -> [u32; 2] {
        let drawn = self.preview.drawn_scene().filter(|_| self.takes_window_size(&self.document.scene));
        drawn.unwrap_or(&self.document.scene).image.size
    }

    /// The scene with [`Self::displayed_size`] as its size. This is what is saved.
    pub fn displayed_scene(&self) -> Scene {
        let mut scene = self.document.scene.clone();
        scene.image.size = self.displayed_size();
        scene
    }

    /// The material that an object is drawn with, which may come from its model's file.
    pub fn drawn_material(&self, object: usize) -> Option<Material> {
        let item = Selection::Object(object).first_item(self.preview.prepared()?)?;
        Some(self.document.scene.material_of(item))
    }

    /// Selects the next light, object or plane. After the last comes the first.
    pub fn select_next(&mut self) {
        let scene = &self.document.scene;
        let next = Selection::all(scene).skip_while(|&item| item != self.selection).nth(1);
        self.selection = next.or(Selection::all(scene).next()).unwrap_or_default();
    }

    /// Puts a copy of the selected item a little to its right, and selects that.
    pub fn duplicate_selection(&mut self) {
        let right =
            self.preview.prepared().map_or(DVec3::X, |prepared| prepared.view.view_from_world.row(0).truncate());
        let radius = self.scene_radius();
        let offset = round_to_scale(right * radius * DUPLICATE_OFFSET, radius * 10.0);
        self.selection = self.selection.duplicate(&mut self.document.scene, offset);
    }

    /// Multiplies the colours of the selected light by `factor`, or those of all lights if none is selected.
    pub fn brighten(&mut self, factor: f64) {
        for (index, light) in self.document.scene.lights.iter_mut().enumerate() {
            if self.selection == Selection::Light(index) || !matches!(self.selection, Selection::Light(_)) {
                for color in [&mut light.ambient, &mut light.diffuse, &mut light.specular] {
                    *color = rounded_color(color.0 * factor);
                }
            }
        }
    }

    /// The radius of the objects' bounding sphere. Drag speeds and default distances are scaled by it.
    pub fn scene_radius(&self) -> f64 {
        self.preview.prepared().map(|prepared| prepared.subject.radius()).filter(|&radius| radius > 0.0).unwrap_or(1.0)
    }
}
