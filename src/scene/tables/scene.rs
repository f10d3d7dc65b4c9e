//! The scene: one value that holds the whole state.

use std::path::{Path, PathBuf};

use super::camera::Camera;
use super::compare::Compare;
use super::lesson::Lesson;
use super::light::Light;
use super::object::Object;
use super::plane::Plane;
use super::settings::{Animation, Image, Lighting, Overlays, TestSettings};
use super::source::Source;
use super::version::Version;
use crate::error::Error;
use crate::files;
use crate::format::{Detail, KeyError, Node, TomlTable, table};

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
        /// Where the scene came from. This is not a key of the file.
        source as "": Source = Source::default(),
    }
}

impl Scene {
    /// Whether anything in the scene moves with time.
    pub(crate) fn is_animated(&self) -> bool {
        self.animation.turntable != 0.0
            || self.lights.iter().any(|light| light.orbit != 0.0)
            || self.objects.iter().any(|object| object.spin != 0.0)
    }

    /// Whether the scene has a comparison or a lesson, and so is more than one simple picture.
    pub(crate) fn is_figure(&self) -> bool {
        self.compare.is_some() || self.lesson.is_some()
    }

    /// A copy with no comparison and no lesson.
    pub(crate) fn without_figure(&self) -> Self {
        Self { compare: None, lesson: None, ..self.clone() }
    }

    /// The value at a dotted key, with defaults filled in. Returns `None` if the key is unknown, or optional and not
    /// set.
    pub(crate) fn get(&self, key: &str) -> Option<Node> {
        self.to_tree(Detail::Full).get(key).cloned()
    }

    /// The scene as a tree of values.
    pub(crate) fn to_tree(&self, detail: Detail) -> Node {
        let mut entries = self.write_over(&Self::default(), detail);
        if detail == Detail::Brief {
            entries.insert(0, ("version".to_owned(), Node::Number(Version::CURRENT.into())));
        }
        Node::Table(entries)
    }

    /// Adds the scene's file and the key's line to an error.
    pub(crate) fn locate(&self, error: KeyError) -> Error {
        self.source.locate(error)
    }

    /// Finds the file that a path in the scene names. The path may have been typed on another system, with `\` or in
    /// another letter case.
    pub(crate) fn resolve(&self, path: &Path) -> PathBuf {
        let exact = self.source.folder.join(path);
        let loosely = || files::Finder::default().find(&self.source.folder, path.to_str()?);
        if files::exists(&exact) { exact } else { loosely().unwrap_or(exact) }
    }
}
