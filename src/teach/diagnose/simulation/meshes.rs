//! The parts of a scene that no simulated fault changes: its meshes and textures, and what is derived from them.

use std::cell::OnceCell;

use glam::{DMat4, Vec3};

use super::bvh::Bvh;
use crate::math::Bounds;
use crate::render::with_averaged_normals;
use crate::scene::{AlphaMode, DiffuseModel, DrawItem, ItemOwner, Lighting, PreparedScene, SpecularModel};
use crate::teach::diagnose::wording::item_name;

pub struct SceneMeshes {
    /// The objects' parts in order, then the planes.
    pub items: Vec<MeshItem>,
    /// The bounding box of the objects.
    pub subject: Bounds,
}

pub struct MeshItem {
    pub draw: DrawItem,
    /// What a report calls it.
    pub name: String,
    /// How far the animation has turned the object, after its model matrix.
    pub spin: DMat4,
    bvh: OnceCell<Bvh>,
    averaged_normals: OnceCell<Vec<Vec3>>,
    flat_points: OnceCell<Vec<FlatPoints>>,
}

/// The points at which flat shading can light a triangle's polygon.
#[derive(Clone, Copy)]
pub struct FlatPoints {
    pub centroid: Vec3,
    pub face_normal: Vec3,
    pub last_corner: u32,
}

impl SceneMeshes {
    pub fn new(prepared: &PreparedScene) -> Self {
        let scene = &prepared.scene;
        let item = |draw: &DrawItem| {
            let spin = match draw.owner {
                ItemOwner::Object(index) => draw.world_from_object * scene.objects[index].placement().inverse(),
                ItemOwner::Plane(_) => DMat4::IDENTITY,
            };
            MeshItem {
                draw: draw.clone(),
                name: item_name(scene, draw.owner),
                spin,
                bvh: OnceCell::new(),
                averaged_normals: OnceCell::new(),
                flat_points: OnceCell::new(),
            }
        };
        Self { items: prepared.items.iter().map(item).collect(), subject: prepared.subject }
    }

    /// Whether the simulation has all that shades these meshes. It has the classic equation and GGX, a colour texture
    /// and a normal map.
    pub fn can_be_shaded(&self, lighting: &Lighting) -> bool {
        let is_known = |draw: &DrawItem| draw.front.alpha == AlphaMode::Opaque && !draw.maps.has_map_of_model();
        matches!(lighting.specular, SpecularModel::Blinn | SpecularModel::Phong | SpecularModel::Ggx)
            && lighting.diffuse == DiffuseModel::Lambert
            && !lighting.has_user_shader()
            && self.items.iter().all(|item| is_known(&item.draw))
    }

    pub fn triangle_count(&self) -> usize {
        self.items.iter().map(|item| item.draw.mesh().triangles.len()).sum()
    }

    /// The length of the diagonal of the objects' bounding box.
    pub fn extent(&self) -> f64 {
        self.subject.min.distance(self.subject.max).max(1e-12)
    }
}

impl MeshItem {
    pub fn is_plane(&self) -> bool {
        matches!(self.draw.owner, ItemOwner::Plane(_))
    }

    pub fn bvh(&self) -> &Bvh {
        self.bvh.get_or_init(|| Bvh::new(self.draw.mesh()))
    }

    pub fn averaged_normals(&self) -> &[Vec3] {
        self.averaged_normals.get_or_init(|| with_averaged_normals(self.draw.mesh()).normals)
    }

    pub fn flat_points(&self, triangle: usize) -> FlatPoints {
        let mesh = self.draw.mesh();
        let for_each_triangle = self.flat_points.get_or_init(|| {
            let mut points = Vec::new();
            for polygon in mesh.polygons() {
                let of_polygon = FlatPoints {
                    centroid: mesh.centroid(polygon.corners),
                    face_normal: mesh.face_normal(polygon.corners),
                    last_corner: polygon.corners[polygon.corners.len() - 1],
                };
                points.resize(polygon.triangles.end, of_polygon);
            }
            points
        });
        for_each_triangle[triangle]
    }
}
