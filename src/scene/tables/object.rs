//! `[[objects]]`: a mesh, its model matrix and its materials.

use std::path::PathBuf;

use glam::{DMat4, DVec3};

use super::material::Material;
use super::settings::Animation;
use crate::format::{Choice, Color, Detail, Field, KeyError, Node, Scale, TomlTable, choice, table};
use crate::math::model_matrix;
use crate::mesh::Shape;

impl Choice for Shape {
    const ALL: &'static [Self] =
        &[Self::Sphere, Self::Cube, Self::Torus, Self::Cylinder, Self::Cone, Self::Plane, Self::Teapot, Self::Pawn];

    fn name(self) -> &'static str {
        match self {
            Self::Sphere => "sphere",
            Self::Cube => "cube",
            Self::Torus => "torus",
            Self::Cylinder => "cylinder",
            Self::Cone => "cone",
            Self::Plane => "plane",
            Self::Teapot => "teapot",
            Self::Pawn => "pawn",
        }
    }
}

choice! {
    /// Which of a material's colours the object's own colour replaces, as in `glColorMaterial`.
    pub enum ColorMaterial {
        Ambient = "ambient",
        Diffuse = "diffuse",
        Specular = "specular",
        Emission = "emission",
        AmbientAndDiffuse = "ambient_and_diffuse",
    }
}

table! {
    @custom
    /// One of `[[objects]]`. It has either `file` or `mesh`.
    pub struct Object {
        name: String = String::new(),
        file: Option<PathBuf> = None,
        mesh: Option<Shape> = None,
        /// Whether the usual faults of downloaded models are mended in `file`.
        repair: bool = false,
        /// How finely a built-in mesh is divided.
        tessellation: Option<u32> = None,
        translate: DVec3 = DVec3::ZERO,
        rotate: DVec3 = DVec3::ZERO,
        scale: Scale = Scale(DVec3::ONE),
        /// A model matrix, as an alternative to `translate`, `rotate` and `scale`.
        matrix: Option<DMat4> = None,
        material: Option<Material> = None,
        back_material: Option<Material> = None,
        color: Option<Color> = None,
        color_material: Option<ColorMaterial> = None,
        casts_shadow: bool = true,
        /// It matters only with shadow maps.
        receives_shadow: bool = true,
        visible: bool = true,
        /// The speed at which the object rotates about the centre of its bounding box, in degrees per second.
        spin: f64 = 0.0,
    }
}

const PLACEMENT_KEYS: [&str; 3] = ["translate", "rotate", "scale"];

impl Field for Object {
    fn read(node: &Node) -> Result<Self, KeyError> {
        if matches!(node.child("mesh"), Some(Node::Text(name)) if name.contains('.')) {
            return Err(KeyError::new("mesh", "names a built-in shape; give a model as `file`"));
        }
        let object = Self::default().read_over(node)?;
        match PLACEMENT_KEYS.into_iter().find(|key| node.child(key).is_some()) {
            Some(key) if object.matrix.is_some() => {
                Err(KeyError::new(key, format!("give either `matrix` or `{key}`, not both")))
            }
            _ => Ok(object),
        }
    }

    fn write(&self, detail: Detail) -> Option<Node> {
        let mut entries = self.write_over(&Self::default(), detail);
        entries.retain(|(key, _)| self.matrix.is_none() || !PLACEMENT_KEYS.contains(&key.as_str()));
        Some(Node::Table(entries))
    }
}

impl Object {
    /// The model matrix M, before any spin.
    pub fn placement(&self) -> DMat4 {
        self.matrix.unwrap_or_else(|| model_matrix(self.translate, self.rotate, self.scale.0))
    }

    /// The model matrix M at the scene's time. `center` is the centre of the mesh's bounding box, in object space.
    pub fn world_from_object(&self, animation: &Animation, center: DVec3) -> DMat4 {
        let placement = self.placement();
        animation.rotation(self.spin, placement.transform_point3(center)) * placement
    }
}
