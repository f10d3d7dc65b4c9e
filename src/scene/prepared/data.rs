//! What the renderer is given to draw, as plain data.

use std::path::PathBuf;
use std::sync::Arc;

use glam::{DMat3, DMat4};

use super::light_points::LightPoint;
use super::maps::{MaterialMaps, SampledTexture};
use super::user_shader::UserShader;
use super::view::View;
use crate::error::Warning;
use crate::format::Color;
use crate::math::Bounds;
use crate::mesh::{Mesh, Model};
use crate::scene::mistakes::Mistake;
use crate::scene::tables::{AlphaMode, ColorMaterial, Encoding, Material, Plane, Scene};

/// The object or plane that a [`DrawItem`] belongs to, as an index into the scene's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ItemOwner {
    Object(usize),
    Plane(usize),
}

/// The colour that replaces one of the material's colours when `color_material` is set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColorOverride {
    None,
    Color(ColorMaterial, Color),
    VertexColors(ColorMaterial),
}

/// Which sides of a surface are drawn. It is `AsInScene` unless a model's own material or a repair says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sides {
    /// Both, and `lighting.two_sided` says how the back is lit.
    AsInScene,
    /// Back faces are culled.
    FrontOnly,
    /// Both, with two-sided lighting.
    Both,
}

/// One mesh with one material and one model matrix. It is a plane, or one part of an object.
#[derive(Clone, Debug)]
pub struct DrawItem {
    pub owner: ItemOwner,
    pub model: Arc<Model>,
    pub part: usize,
    /// The model matrix M, which applies to the coordinates in the model's file.
    pub world_from_object: DMat4,
    pub front: Material,
    pub back: Material,
    pub color_override: ColorOverride,
    /// The front material's texture. As in OpenGL, both sides show it, and have its alpha and its other maps.
    pub texture: Option<SampledTexture>,
    pub maps: MaterialMaps,
    pub sides: Sides,
    /// Whether the mesh is known to be closed, with its front faces outside. That is never assumed of a file's mesh.
    pub is_solid: bool,
    pub casts_shadow: bool,
    pub receives_shadow: bool,
}

impl DrawItem {
    pub fn mesh(&self) -> &Mesh {
        &self.model.parts[self.part].mesh
    }

    /// The colour's texture, then the normal, metallic-roughness, emission and occlusion maps.
    pub fn all_maps(&self) -> [Option<&SampledTexture>; 5] {
        let MaterialMaps { normal, metallic_roughness, emission, occlusion, .. } = &self.maps;
        [&self.texture, normal, metallic_roughness, emission, occlusion].map(Option::as_ref)
    }

    /// The item with a colour texture that is not decoded.
    pub fn with_raw_texture(&self) -> Self {
        let texture = self.texture.clone().map(|texture| SampledTexture { encoding: Encoding::Raw, ..texture });
        Self { texture, ..self.clone() }
    }

    /// The item without its textures and its vertex colours.
    pub fn with_plain_material(&self) -> Self {
        let mut plain = Self { texture: None, maps: MaterialMaps::default(), ..self.clone() };
        if matches!(self.color_override, ColorOverride::VertexColors(_)) {
            plain.color_override = ColorOverride::None;
        }
        if self.maps.emission.is_some() {
            plain.front.emission = Color::grey(0.0);
        }
        plain
    }

    /// The threshold of the alpha test: where alpha is below it, the item has a hole and casts no shadow. For a blended
    /// item, that is only where alpha would round to 0 in a byte.
    pub fn alpha_cutoff(&self) -> f64 {
        if self.front.alpha == AlphaMode::Blend { 0.5 / 255.0 } else { self.front.alpha_cutoff }
    }

    /// Whether M turns counter-clockwise corners clockwise.
    pub fn is_mirrored(&self) -> bool {
        DMat3::from_mat4(self.world_from_object).determinant() < 0.0
    }

    /// The matrix from the positions stored in [`Self::mesh`] to world space.
    pub fn world_from_mesh(&self) -> DMat4 {
        self.world_from_object * self.model.object_from_stored()
    }

    /// The bounding box, in world space, of the whole model that this item is a part of.
    pub fn bounds(&self) -> Bounds {
        self.model.bounds.transformed(self.world_from_mesh())
    }
}

/// What the renderer draws. Making one is cheap once `Assets` holds the scene's files.
#[derive(Clone, Debug)]
pub struct PreparedScene {
    pub scene: Scene,
    pub view: View,
    pub lights: Vec<LightPoint>,
    /// The visible objects' parts in order, then the planes.
    pub items: Vec<DrawItem>,
    /// The bounding box of all objects, or of all planes if there is no object. A camera with no `eye` frames it.
    pub subject: Bounds,
    pub shader: Option<Arc<UserShader>>,
    /// The mistakes that are made on purpose: the scene's own, and any that a diagnosis tries.
    pub mistakes: Vec<Mistake>,
    /// Whether the shader holds every mistake behind a run-time switch. It then runs slower, but many mistakes can be
    /// tried with one compilation.
    pub switchable_mistakes: bool,
    /// Every file that the scene needs, except the scene file itself.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
}

impl PreparedScene {
    pub fn has_mistake(&self, mistake: Mistake) -> bool {
        self.mistakes.contains(&mistake)
    }

    /// The plane that `item` draws. Returns `None` if it belongs to an object.
    pub fn plane_of(&self, item: &DrawItem) -> Option<&Plane> {
        match item.owner {
            ItemOwner::Plane(index) => self.scene.planes.get(index),
            ItemOwner::Object(_) => None,
        }
    }

    pub fn triangle_count(&self) -> usize {
        self.items.iter().map(|item| item.mesh().triangles.len()).sum()
    }
}
