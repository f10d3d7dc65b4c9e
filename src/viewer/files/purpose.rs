//! What a file is asked for.

use std::path::Path;

use crate::files::has_extension;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    AddModel,
    /// For the selected object.
    Model,
    /// For the selected object or plane.
    Texture,
    Shader,
    Diagnose,
    SaveAs,
    SaveTest,
}

impl Purpose {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a scene or a model",
            Self::AddModel => "Add a model",
            Self::Model => "Choose a model",
            Self::Texture => "Choose a texture",
            Self::Shader => "Choose a shader",
            Self::Diagnose => "Choose a picture of this scene to diagnose",
            Self::SaveAs => "Save the scene as",
            Self::SaveTest => "Save as a test, with its baseline",
        }
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open => &["toml", "obj"],
            Self::AddModel | Self::Model => &["obj"],
            Self::Texture => &["png", "jpg", "jpeg", "bmp", "tga"],
            Self::Diagnose => &["png", "jpg", "jpeg", "bmp", "tga", "ppm"],
            Self::Shader => &["wgsl"],
            Self::SaveAs | Self::SaveTest => &["toml"],
        }
    }

    pub fn takes(self, file: &Path) -> bool {
        self.extensions().iter().any(|ending| has_extension(file, ending))
    }

    pub fn saves(self) -> bool {
        matches!(self, Self::SaveAs | Self::SaveTest)
    }
}
