//! Brings a primitive's vertices into world space in its rest pose: with its morph targets at their default weights,
//! and its joints where their nodes are before any animation.

use glam::{DAffine3, DMat3, DMat4, DVec3, Vec3, Vec4};
use gltf::json::Skin;
use gltf::json::mesh::{Primitive, Semantic};
use gltf::json::validation::Checked::Valid;

use super::accessors::GltfAccessor;
use super::buffers::GltfBuffers;
use super::document::item;
use crate::error::{Error, Result};

/// No more morph targets than this are applied, so that the time stays linear.
const MAX_MORPH_TARGETS: usize = 64;
/// Each set holds four joints for each vertex.
const MAX_JOINT_SETS: u32 = 4;

/// The accessors of one primitive's vertices, which all have at least `count` elements.
pub struct VertexSource<'a> {
    pub buffers: &'a GltfBuffers<'a>,
    pub primitive: &'a Primitive,
    pub count: usize,
}

impl<'a> VertexSource<'a> {
    pub fn attribute(&self, semantic: Semantic, allowed: &[usize]) -> Result<Option<GltfAccessor<'a>>> {
        self.accessor(self.primitive.attributes.get(&Valid(semantic)).map(|index| index.value()), allowed)
    }

    fn accessor(&self, index: Option<usize>, allowed: &[usize]) -> Result<Option<GltfAccessor<'a>>> {
        let Some(index) = index else { return Ok(None) };
        let accessor = GltfAccessor::new(self.buffers, index, allowed)?;
        if accessor.count < self.count {
            return Err(Error::input(format!(
                "accessors[{index}] has {} elements, but there are {} positions",
                accessor.count, self.count
            )));
        }
        Ok(Some(accessor))
    }
}

/// For each joint of a skin, the transform from the mesh into the world.
pub fn joint_transforms(buffers: &GltfBuffers, skin: &Skin, world_from_nodes: &[DAffine3]) -> Result<Vec<DMat4>> {
    let inverse_binds =
        skin.inverse_bind_matrices.map(|index| GltfAccessor::new(buffers, index.value(), &[16])).transpose()?;
    if inverse_binds.as_ref().is_some_and(|matrices| matrices.count < skin.joints.len()) {
        return Err(Error::input("it has fewer inverse bind matrices than joints"));
    }
    let mut transforms = Vec::new();
    for (joint, node) in skin.joints.iter().enumerate() {
        let joint_from_mesh =
            inverse_binds.as_ref().map_or(DMat4::IDENTITY, |all| DMat4::from_cols_array(&all.get(joint)));
        transforms.push(*item(world_from_nodes, "nodes", node.value())? * joint_from_mesh);
    }
    Ok(transforms)
}

/// A vertex in the world. Its normal and its tangent are zero if it has none.
pub struct PosedVertex {
    pub position: DVec3,
    pub normal: Vec3,
    pub tangent: Vec4,
    pub is_mirrored: bool,
}

/// One term of the weighted sum that morphing computes: the primitive itself, or a morph target.
struct BlendShape<'a> {
    weight: f64,
    /// The positions, the normals and the tangents.
    accessors: [Option<GltfAccessor<'a>>; 3],
}

/// A transform into the world, with what it does to normals.
#[derive(Clone, Copy)]
struct VertexTransform {
    world_from_mesh: DAffine3,
    normal_matrix: DMat3,
    /// −1 for a mirror, and else 1.
    sign: f64,
}

impl VertexTransform {
    fn new(world_from_mesh: DAffine3) -> Self {
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = world_from_mesh.matrix3;
        let sign = if world_from_mesh.matrix3.determinant() < 0.0 { -1.0 } else { 1.0 };
        // The cofactor matrix is the inverse transpose times the determinant. Unlike the inverse, it exists even for a
        // mesh that is scaled flat.
        Self { world_from_mesh, normal_matrix: sign * DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y)), sign }
    }
}

pub struct RestPose<'a> {
    /// The primitive's own shape comes first.
    shapes: Vec<BlendShape<'a>>,
    /// For vertices that no joint moves.
    node_transform: VertexTransform,
    joints: &'a [DMat4],
    /// Each set's joint numbers and their weights.
    influences: Vec<[GltfAccessor<'a>; 2]>,
}

impl<'a> RestPose<'a> {
    /// `joints` is empty for a mesh without a skin.
    pub fn new(
        source: &VertexSource<'a>,
        world_from_mesh: DAffine3,
        weights: &[f32],
        joints: &'a [DMat4],
    ) -> Result<Self> {
        let accessors = [
            source.attribute(Semantic::Positions, &[3])?,
            source.attribute(Semantic::Normals, &[3])?,
            source.attribute(Semantic::Tangents, &[4, 3])?,
        ];
        let mut shapes = vec![BlendShape { weight: 1.0, accessors }];
        let targets = source.primitive.targets.iter().flatten().zip(weights);
        for (target, &weight) in targets.filter(|(_, weight)| **weight != 0.0).take(MAX_MORPH_TARGETS) {
            let [positions, normals, tangents] = [target.positions, target.normals, target.tangents]
                .map(|index| source.accessor(index.map(|index| index.value()), &[3, 4]));
            shapes.push(BlendShape { weight: weight.into(), accessors: [positions?, normals?, tangents?] });
        }
        let mut influences = Vec::new();
        for set in (0..MAX_JOINT_SETS).filter(|_| !joints.is_empty()) {
            let both =
                source.attribute(Semantic::Joints(set), &[4])?.zip(source.attribute(Semantic::Weights(set), &[4])?);
            influences.extend(both.map(|(numbers, weights)| [numbers, weights.normalized()]));
        }
        Ok(Self { shapes, node_transform: VertexTransform::new(world_from_mesh), joints, influences })
    }

    pub fn vertex(&self, index: usize) -> Result<PosedVertex> {
        let mut sums = [DVec3::ZERO; 3];
        for BlendShape { weight, accessors } in &self.shapes {
            for (sum, accessor) in sums.iter_mut().zip(accessors) {
                *sum += accessor.as_ref().map_or(DVec3::ZERO, |accessor| weight * DVec3::from(accessor.get(index)));
            }
        }
        let [position, normal, tangent] = sums;
        let VertexTransform { world_from_mesh, normal_matrix, sign } =
            self.skinning(index)?.map_or(self.node_transform, VertexTransform::new);
        let tangent = self.shapes[0].accessors[2].as_ref().and_then(|own| {
            let direction = world_from_mesh.transform_vector3(tangent).try_normalize()?;
            Some(direction.extend(if own.get::<4>(index)[3] < 0.0 { -sign } else { sign }).as_vec4())
        });
        Ok(PosedVertex {
            position: world_from_mesh.transform_point3(position),
            normal: (normal_matrix * normal).normalize_or_zero().as_vec3().normalize_or_zero(),
            tangent: tangent.unwrap_or_default(),
            is_mirrored: sign < 0.0,
        })
    }

    /// Linear blend skinning: the weighted mean of the matrices of a vertex's joints. It takes the place of the node's
    /// own transform.
    fn skinning(&self, index: usize) -> Result<Option<DAffine3>> {
        if self.influences.is_empty() {
            return Ok(None);
        }
        let mut sum = DMat4::ZERO;
        let mut total = 0.0;
        for [numbers, weights] in &self.influences {
            for (joint, weight) in
                numbers.get::<4>(index).into_iter().zip(weights.get::<4>(index)).filter(|&(_, weight)| weight > 0.0)
            {
                sum += *item(self.joints, "its skin's joints", joint as usize)? * weight;
                total += weight;
            }
        }
        Ok((total > 0.0).then(|| DAffine3::from_mat4(sum / total)))
    }
}
