//! The list of lessons, with their files embedded in the program.

use crate::error::{Error, Result};
use crate::format::{KeyError, same_name};
#[cfg(feature = "viewer")]
use crate::picture::Picture;
#[cfg(feature = "viewer")]
use crate::platform::fs::{BundledFile, bundled_file};
use crate::scene::{Lesson, Scene};

/// An embedded lesson.
pub struct BuiltIn {
    pub name: &'static str,
    /// The text of its file.
    pub(super) source: &'static str,
    /// Its baseline picture, from which the thumbnail is made.
    #[cfg(feature = "viewer")]
    png: BundledFile,
}

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn {
            name: $name,
            source: include_str!(concat!("../../../assets/lessons/", $name, ".toml")),
            #[cfg(feature = "viewer")]
            png: bundled_file!(concat!("lessons/", $name, ".png")),
        }),*]
    };
}

/// All the lessons, in the order of the course.
pub fn all() -> &'static [BuiltIn] {
    embed![
        "vectors",
        "transforms",
        "camera",
        "normal-matrix",
        "terms",
        "lambert",
        "color",
        "specular",
        "blinn",
        "viewer",
        "surfaces",
        "light-types",
        "attenuation",
        "spot",
        "moving-lights",
        "many-lights",
        "shading",
        "renormalize",
        "two-sided",
        "materials",
        "texture",
        "planar-shadow",
        "shadow-faults",
        "shadow-map",
        "shadow-bias",
        "normal-map",
        "gamma",
        "metallic-roughness"
    ]
}

/// The lesson of that name, in any letter case.
pub fn find(name: &str) -> Result<&'static BuiltIn> {
    all().iter().find(|lesson| same_name(lesson.name, name)).ok_or_else(|| {
        let error = KeyError::unknown("lesson", name, &all().iter().map(|lesson| lesson.name).collect::<Vec<_>>());
        Error::input(error.cause)
    })
}

impl BuiltIn {
    /// The lesson's scene, before any control is changed.
    pub fn scene(&self) -> Scene {
        Scene::from_toml(self.source, "").expect("a test reads each embedded lesson")
    }

    pub(super) fn lesson(&self) -> Lesson {
        self.scene().lesson.expect("a test reads each embedded lesson")
    }

    /// The window needs all the titles for its first frame, so only the one line of the file is read.
    pub fn title(&self) -> String {
        let line = self.source.lines().find(|line| line.starts_with("title = "));
        let document = line.and_then(|line| line.parse::<toml_edit::DocumentMut>().ok());
        document.and_then(|document| document["title"].as_str().map(str::to_owned)).expect("a test reads each title")
    }

    /// The lesson's stored picture, scaled to `width` pixels. Nothing is drawn, so this needs no adapter.
    #[cfg(feature = "viewer")]
    pub async fn thumbnail(&self, width: u32) -> Result<Picture> {
        let full_size = image::load_from_memory(&self.png.read().await.map_err(Error::input)?).map_err(Error::input)?;
        Ok(crate::teach::pictures::from_image(full_size.thumbnail(width.max(1), u32::MAX).into_rgba8()))
    }
}
