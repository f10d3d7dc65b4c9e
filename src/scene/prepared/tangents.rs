//! Gives a mesh the tangents that a normal map needs, where its file has none.
//!
//! They are MikkTSpace's (Mikkelsen 2008), which glTF prescribes and the programs that bake normal maps use.

use std::sync::{Arc, Weak};

use bevy_mikktspace::TangentSpace;
use glam::Vec4;

use crate::mesh::{Mesh, Model};

/// Copies of models with tangents added. Each is kept as long as its original.
#[derive(Clone, Default)]
pub struct TangentCache(Vec<ModelWithTangents>);

#[derive(Clone)]
struct ModelWithTangents {
    original: Weak<Model>,
    parts: Vec<usize>,
    copy: Arc<Model>,
}

impl TangentCache {
    /// The model with tangents on these of its parts, which must have texture coordinates.
    pub fn get(&mut self, model: &Arc<Model>, mut parts: Vec<usize>) -> Arc<Model> {
        parts.retain(|&part| model.parts[part].mesh.tangents.is_empty());
        if parts.is_empty() {
            return model.clone();
        }
        let original = Arc::downgrade(model);
        if let Some(known) = self.0.iter().find(|known| known.original.ptr_eq(&original) && known.parts == parts) {
            return known.copy.clone();
        }
        let mut copy = Model::clone(model);
        for &part in &parts {
            add_tangents(&mut copy.parts[part].mesh);
        }
        let copy = Arc::new(copy);
        self.0.push(ModelWithTangents { original, parts, copy: copy.clone() });
        copy
    }

    pub fn evict_unused(&mut self) {
        self.0.retain(|known| known.original.strong_count() > 0);
    }
}

/// A vertex whose triangles need different tangents, as on the seam of a mirrored texture, is copied.
fn add_tangents(mesh: &mut Mesh) {
    let mut corners = CornerTangents { mesh, tangents: vec![[None; 3]; mesh.triangles.len()] };
    bevy_mikktspace::generate_tangents(&mut corners).expect("its error type has no values");
    let corner_tangents = corners.tangents;

    let mut tangents: Vec<Option<Vec4>> = vec![None; mesh.positions.len()];
    let mut copies = foldhash::HashMap::default();
    for (vertex, tangent) in mesh.triangles.as_flattened_mut().iter_mut().zip(corner_tangents.as_flattened()) {
        let original = *vertex as usize;
        let Some(tangent) = *tangent else { continue };
        if *tangents[original].get_or_insert(tangent) == tangent {
            continue;
        }
        *vertex = *copies.entry((original, tangent.to_array().map(f32::to_bits))).or_insert_with(|| {
            mesh.positions.push(mesh.positions[original]);
            mesh.normals.push(mesh.normals[original]);
            mesh.uvs.push(mesh.uvs[original]);
            mesh.colors.extend(mesh.colors.get(original).copied());
            tangents.push(Some(tangent));
            tangents.len() as u32 - 1
        });
    }
    // Where the texture has no area, any direction in the surface will do.
    let or_any = |(tangent, normal): (&Option<Vec4>, &glam::Vec3)| {
        tangent.unwrap_or(normal.any_orthogonal_vector().normalize_or_zero().extend(1.0))
    };
    mesh.tangents = tangents.iter().zip(&mesh.normals).map(or_any).collect();
}

/// What `bevy_mikktspace` reads, and where it writes one tangent for each corner of each triangle.
struct CornerTangents<'a> {
    mesh: &'a Mesh,
    tangents: Vec<[Option<Vec4>; 3]>,
}

impl CornerTangents<'_> {
    fn vertex(&self, triangle: usize, corner: usize) -> usize {
        self.mesh.triangles[triangle][corner] as usize
    }
}

impl bevy_mikktspace::Geometry for CornerTangents<'_> {
    fn num_faces(&self) -> usize {
        self.mesh.triangles.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, triangle: usize, corner: usize) -> [f32; 3] {
        self.mesh.positions[self.vertex(triangle, corner)].into()
    }

    fn normal(&self, triangle: usize, corner: usize) -> [f32; 3] {
        self.mesh.normals[self.vertex(triangle, corner)].into()
    }

    fn tex_coord(&self, triangle: usize, corner: usize) -> [f32; 2] {
        self.mesh.uvs[self.vertex(triangle, corner)].into()
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, triangle: usize, corner: usize) {
        let tangent = space.map(|space| Vec4::from(space.tangent_encoded()));
        self.tangents[triangle][corner] = tangent.filter(|tangent| tangent.is_finite());
    }
}
