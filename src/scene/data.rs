//! The scene: one value that holds the whole state.

use super::file::{Source, Version};
use super::format::table;
use super::*;

table! {
    /// Everything that decides a picture: a camera, lights, objects and planes.
    ///
    /// Load one with [`Scene::load`], or build one from TOML text with [`Scene::from_toml`], and
    /// change it with [`Scene::set`]. The default scene is empty.
    pub struct Scene {
        version: Version = Version,
        image: Image = Image::default(),
        camera: Camera = Camera::default(),
        lighting: Lighting = Lighting::default(),
        overlays: Overlays = Overlays::default(),
        animation: Animation = Animation::default(),
        test: TestSettings = TestSettings::default(),
        lesson: Option<Lesson> = None,
        compare: Option<Compare> = None,
        lights: Vec<Light> = Vec::new(),
        objects: Vec<Object> = Vec::new(),
        planes: Vec<Plane> = Vec::new(),
        /// Where the scene came from. It is no key of the file.
        source as "": Source = Source::default(),
    }
}

impl Scene {
    /// Whether anything in it moves with time.
    pub(crate) fn is_animated(&self) -> bool {
        self.animation.turntable != 0.0
            || self.lights.iter().any(|light| light.orbit != 0.0)
            || self.objects.iter().any(|object| object.spin != 0.0)
    }
}
