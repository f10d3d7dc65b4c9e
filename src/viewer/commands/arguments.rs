//! The values that commands carry.

use std::path::PathBuf;

use crate::mesh::Shape;
use crate::scene::{LightKind, Overlays};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overlay {
    Wireframe,
    VertexNormals,
    FaceNormals,
    Axes,
    NormalColors,
    Clipped,
}

impl Overlay {
    pub const ALL: [Self; 6] =
        [Self::Wireframe, Self::VertexNormals, Self::FaceNormals, Self::Axes, Self::NormalColors, Self::Clipped];

    pub fn key(self) -> &'static str {
        match self {
            Self::Wireframe => "overlays.wireframe",
            Self::VertexNormals => "overlays.vertex_normals",
            Self::FaceNormals => "overlays.face_normals",
            Self::Axes => "overlays.axes",
            Self::NormalColors => "overlays.normal_colors",
            Self::Clipped => "overlays.clipped",
        }
    }

    pub fn flag(self, overlays: &mut Overlays) -> &mut bool {
        match self {
            Self::Wireframe => &mut overlays.wireframe,
            Self::VertexNormals => &mut overlays.vertex_normals,
            Self::FaceNormals => &mut overlays.face_normals,
            Self::Axes => &mut overlays.axes,
            Self::NormalColors => &mut overlays.normal_colors,
            Self::Clipped => &mut overlays.clipped,
        }
    }
}

/// Something to add to a scene.
#[derive(Clone, Debug, PartialEq)]
pub enum NewItem {
    Light(LightKind),
    Shape(Shape),
    Model(PathBuf),
    Plane,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StandardView {
    Front,
    Back,
    Right,
    Left,
    Top,
    Bottom,
    Corner,
}

impl StandardView {
    pub const ALL: [Self; 7] =
        [Self::Front, Self::Back, Self::Right, Self::Left, Self::Top, Self::Bottom, Self::Corner];
}

/// What dragging the selection's handles does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum PointerTool {
    #[default]
    Move,
    Rotate,
    Scale,
    /// A drag on any surface puts a light's highlight there.
    Highlight,
}

impl PointerTool {
    pub const ALL: [Self; 4] = [Self::Move, Self::Rotate, Self::Scale, Self::Highlight];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Page {
    Lessons,
    Gallery,
    Quiz,
    Exercise,
    Diagnosis,
}

/// What to export. The file gets a name that is not yet taken, so no dialog is needed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    /// The scene's file; or if it needs others, a ZIP archive of them all.
    Scene,
    /// The same, with a baseline.
    Test,
    OpenGl,
    Exercise,
}
