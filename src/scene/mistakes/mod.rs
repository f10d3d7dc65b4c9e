//! The mistakes that a scene can ask for with `lighting.mistake`.
//!
//! Each has one file in `shaders/mistakes/`. Its header explains the mistake, and its functions, if it
//! has any, replace steps of the equation.

mod note;
#[cfg(test)]
mod tests;

pub use note::{Note, wrapped};

use super::format::{Choice, choice};
use super::{Encoding, Scene, Shading, ShadowLook, Space, SpecularModel};

/// Declares [`Mistake`], and embeds the file that has each one's name.
macro_rules! mistakes {
    ($($variant:ident = $name:literal,)*) => {
        choice! {
            /// One known way to get a picture wrong. There are at most 64: each has a bit in the shader.
            pub enum Mistake { $($variant = $name,)* }
        }

        const FILES: &[&str] = &[$(include_str!(concat!("../../../shaders/mistakes/", $name, ".wgsl"))),*];
    };
}

// Where two replace the same step, the later one wins, or builds on the earlier through `standard_…`.
mistakes! {
    NormalNotTransformed = "normal-not-transformed",
    NormalByModelMatrix = "normal-by-model-matrix",
    NormalAsPoint = "normal-as-point",
    NormalInWorldSpace = "normal-in-world-space",
    NormalNotNormalized = "normal-not-normalized",
    NormalFlipped = "normal-flipped",
    NormalNotRenormalized = "normal-not-renormalized",
    NormalsAveraged = "normals-averaged",
    LightNotTransformed = "light-not-transformed",
    LightNotNormalized = "light-not-normalized",
    LightReversed = "light-reversed",
    LightInterpolated = "light-interpolated",
    ViewNotNormalized = "view-not-normalized",
    ViewReversed = "view-reversed",
    HalfNotNormalized = "half-not-normalized",
    ReflectArgumentsSwapped = "reflect-arguments-swapped",
    ReflectionReversed = "reflection-reversed",
    DiffuseNotClamped = "diffuse-not-clamped",
    SpecularOnDarkSide = "specular-on-dark-side",
    SpecularTimesDiffuse = "specular-times-diffuse",
    AmbientPerLight = "ambient-per-light",
    CutoffAsFullAngle = "cutoff-as-full-angle",
    CutoffInDegrees = "cutoff-in-degrees",
    EmissionMissing = "emission-missing",
    AmbientMissing = "ambient-missing",
    DiffuseMissing = "diffuse-missing",
    SpecularMissing = "specular-missing",
    LightMissing = "light-missing",
    AttenuationMissing = "attenuation-missing",
    FlatShading = "flat-shading",
    GouraudShading = "gouraud-shading",
    PhongShading = "phong-shading",
    PhongHighlight = "phong-highlight",
    BlinnHighlight = "blinn-highlight",
    ViewerAtInfinity = "viewer-at-infinity",
    LocalViewer = "local-viewer",
    OneSidedLighting = "one-sided-lighting",
    TwoSidedLighting = "two-sided-lighting",
    ExtraSrgbEncoding = "extra-srgb-encoding",
    SrgbEncodingMissing = "srgb-encoding-missing",
    RedBlueSwapped = "red-blue-swapped",
    UpsideDown = "upside-down",
    ShadowZFighting = "shadow-z-fighting",
    ShadowBlendedTwice = "shadow-blended-twice",
    ShadowPastEdge = "shadow-past-edge",
    ShadowAboveLight = "shadow-above-light",
    ShadowMatrixOrder = "shadow-matrix-order",
    ShadowMissing = "shadow-missing",
}

const _: () = assert!(FILES.len() <= 64);

impl Mistake {
    /// Its title, symptom, cause and cure.
    pub fn note(self) -> Note {
        Note::read(FILES[self as usize])
    }

    /// The WGSL functions that make the mistake. `None` if it lies outside the equation.
    pub fn wrong_steps(self) -> Option<&'static str> {
        let (_, body) = FILES[self as usize].split_at(note::header_length(FILES[self as usize]));
        body.lines().any(|line| line.starts_with("fn ")).then(|| body.trim())
    }

    /// The heading that it is listed under. The mistakes of one heading are neighbours in [`Self::ALL`].
    pub fn topic(self) -> &'static str {
        let firsts = [
            (Self::NormalNotTransformed, "Normals"),
            (Self::LightNotTransformed, "The vectors l, v, h and r"),
            (Self::DiffuseNotClamped, "Terms and lights"),
            (Self::FlatShading, "Another setting"),
            (Self::ExtraSrgbEncoding, "The picture"),
            (Self::ShadowZFighting, "Shadows"),
        ];
        firsts.into_iter().rfind(|&(first, _)| first as u32 <= self as u32).map_or("", |(_, topic)| topic)
    }

    /// The mistake of that name, or a fault that suggests the nearest.
    pub fn named(name: &str) -> Result<Self, super::Fault> {
        let names: Vec<_> = Self::ALL.iter().map(|mistake| mistake.name()).collect();
        let found = Self::ALL.iter().find(|mistake| super::format::same_name(mistake.name(), name));
        found.copied().ok_or_else(|| super::Fault::unknown("mistake", name, &names))
    }

    /// Whether it is only another setting, which is right in a scene that asks for it.
    pub fn is_setting(self) -> bool {
        (Self::FlatShading as u32..Self::ExtraSrgbEncoding as u32).contains(&(self as u32))
            || self == Self::SrgbEncodingMissing
    }

    /// Whether it shows only in the shadows on a plane.
    pub fn is_in_shadows(self) -> bool {
        self as u32 >= Self::ShadowZFighting as u32
    }

    /// Changes the settings that this mistake gets wrong. Most mistakes are in the shader instead.
    pub fn change_settings(self, scene: &mut Scene) {
        let Scene { lighting, image, planes, lights, .. } = scene;
        match self {
            // The wrong step moves the light, but not its shadows: their matrices are made on the CPU.
            Self::LightNotTransformed if !planes.is_empty() => {
                lights.iter_mut().for_each(|light| light.space = Space::Camera)
            }
            Self::FlatShading => lighting.shading = Shading::Flat,
            Self::GouraudShading => lighting.shading = Shading::Gouraud,
            Self::PhongShading => lighting.shading = Shading::Phong,
            Self::PhongHighlight => lighting.specular = SpecularModel::Phong,
            Self::BlinnHighlight => lighting.specular = SpecularModel::Blinn,
            Self::ViewerAtInfinity => lighting.local_viewer = false,
            Self::LocalViewer => lighting.local_viewer = true,
            Self::OneSidedLighting => lighting.two_sided = false,
            Self::TwoSidedLighting => lighting.two_sided = true,
            Self::SrgbEncodingMissing => image.encoding = Encoding::Raw,
            Self::RedBlueSwapped => image.background.0 = glam::Vec3Swizzles::zyx(image.background.0),
            Self::ShadowMissing => planes.iter_mut().for_each(|plane| plane.shadow = ShadowLook::None),
            _ => {}
        }
    }
}
