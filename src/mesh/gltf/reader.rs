//! Collects the triangles of a scene's mesh instances in world space, and groups them by material.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use glam::{DAffine3, DMat3, DMat4, DVec3};
use gltf::json::mesh::Primitive;

use super::buffers::GltfBuffers;
use super::document::{item, within};
use super::materials;
use super::nodes::MeshInstance;
use super::pose::{RestPose, joint_transforms};
use super::primitives::{GltfAttributes, GltfTriangles};
use super::textures::{GltfTextures, UvMapping};
use crate::error::Result;
use crate::mesh::material::{FileAlpha, FileMaterial};
use crate::mesh::normals::Smoothing;
use crate::mesh::raw::{FaceGroup, RawModel};
use crate::mesh::storage::is_drawable;

/// Up to this many parts, each blended primitive is a part of its own, so that they can be drawn back to front.
const MAX_SEPARATE_PARTS: usize = 500;

pub struct GltfReader<'a> {
    buffers: &'a GltfBuffers<'a>,
    world_from_nodes: Vec<DAffine3>,
    textures: GltfTextures<'a>,
    /// The materials and the skins that have been used so far, by their indices.
    materials: HashMap<usize, (FileMaterial, UvMapping)>,
    skins: HashMap<usize, Vec<DMat4>>,
    /// The latest group for each material and set of attributes.
    groups: HashMap<(Option<usize>, GltfAttributes), usize>,
    raw: RawModel,
    positions: Vec<DVec3>,
}

impl<'a> GltfReader<'a> {
    pub fn new(buffers: &'a GltfBuffers<'a>, world_from_nodes: Vec<DAffine3>) -> Self {
        Self {
            buffers,
            world_from_nodes,
            textures: GltfTextures::new(buffers),
            materials: HashMap::default(),
            skins: HashMap::default(),
            groups: HashMap::default(),
            raw: RawModel::default(),
            positions: Vec::new(),
        }
    }

    /// `drawn` lists the mesh's primitives that have triangles.
    pub fn add_instance(&mut self, instance: &MeshInstance, drawn: &[usize]) -> Result<()> {
        let GltfBuffers { document, path, .. } = *self.buffers;
        let primitives = &document.meshes[instance.mesh].primitives;
        if drawn.len() < primitives.len() {
            self.raw
                .warnings
                .add_about("lines", path, || format!("meshes[{}]: lines and points are not drawn", instance.mesh));
        }
        match instance.node.and_then(|node| node.skin) {
            Some(index) => {
                if let Entry::Vacant(entry) = self.skins.entry(index) {
                    let skin = item(&document.skins, "skins", index)?;
                    entry.insert(
                        joint_transforms(self.buffers, skin, &self.world_from_nodes).map_err(within("skins", index))?,
                    );
                }
            }
            // A scale of zero is how a file hides a node.
            None if instance.world_from_mesh.matrix3 == DMat3::ZERO => return Ok(()),
            None => {}
        }
        for &index in drawn {
            self.add_primitive(instance, &primitives[index]).map_err(within("primitives", index))?;
        }
        Ok(())
    }

    pub fn finish(self) -> RawModel {
        let Self { buffers, mut raw, positions, skins, .. } = self;
        if !(buffers.document.animations.is_empty() && skins.is_empty()) {
            let cause = || "it is skinned or animated, and is shown in its rest pose".into();
            raw.warnings.add_about("animated", buffers.path, cause);
        }
        RawModel {
            exact_positions: Some(positions),
            // The specification asks for flat shading where there are no normals.
            smoothing_changes: vec![(0, Smoothing::Off)],
            defines_vertex_colors: true,
            libraries: buffers.files(),
            ..raw
        }
    }

    fn add_primitive(&mut self, instance: &MeshInstance, primitive: &Primitive) -> Result<()> {
        let GltfBuffers { document, path, .. } = *self.buffers;
        let RawModel { faces, groups, warnings, .. } = &mut self.raw;
        let material_index = primitive.material.map(|index| index.value());
        let (material, mapping) = match material_index {
            Some(index) => {
                let json = item(&document.materials, "materials", index)?;
                let convert = || materials::convert(path, index, json, &mut self.textures, warnings);
                let (material, mapping) = &*self.materials.entry(index).or_insert_with(convert);
                (Some(material), *mapping)
            }
            None => (None, UvMapping::default()),
        };

        let triangles = GltfTriangles::read(self.buffers, primitive)?;
        let weights = instance
            .node
            .and_then(|node| node.weights.as_deref())
            .or(document.meshes[instance.mesh].weights.as_deref());
        let joints = instance.node.and_then(|node| self.skins.get(&node.skin?)).map_or(&[][..], Vec::as_slice);
        let pose = RestPose::new(&triangles.source, instance.world_from_mesh, weights.unwrap_or_default(), joints)?;
        let (first_face, first_position) = (faces.count(), self.positions.len());
        let base_color = material.map_or(DVec3::ONE, |material| material.diffuse);
        let attributes = triangles.add_to(faces, &mut self.positions, &pose, mapping.set, base_color)?;

        let alpha = material.map_or(FileAlpha::Opaque, |material| material.alpha);
        for (applies, cause) in [
            (
                triangles.has_leftover_corners(),
                "the number of corners is no multiple of three, so the last are skipped",
            ),
            (
                !self.positions[first_position..].iter().copied().all(is_drawable),
                "a vertex is NaN or infinite, so its faces are not drawn",
            ),
            (alpha != FileAlpha::Opaque && triangles.has_vertex_alpha()?, "the alpha of vertex colours is not drawn"),
            (
                !attributes.uvs && material.is_some_and(|material| material.texture.is_some()),
                "its texture is not drawn: it has no texture coordinates",
            ),
        ] {
            if applies {
                warnings.add_about(cause, path, || format!("meshes[{}]: {cause}", instance.mesh));
            }
        }

        let group = self.groups.entry((material_index, attributes)).or_insert(groups.len());
        let is_first_of_its_kind = *group == groups.len();
        if is_first_of_its_kind || (alpha == FileAlpha::Blend && groups.len() < MAX_SEPARATE_PARTS) {
            *group = groups.len();
            groups.push(FaceGroup {
                runs: Vec::new(),
                material: material.cloned(),
                uv_transform: mapping.mesh_from_file(),
            });
        }
        groups[*group].add(first_face..faces.count());
        Ok(())
    }
}
