//! The scene graph: a tree of nodes, each with a transform and perhaps a mesh.

use glam::{DAffine3, DMat4, DQuat, DVec3, DVec4};

use super::accessors::GltfAccessor;
use super::buffers::GltfBuffers;
use super::document::{GltfDocument, GltfNode, item, within};
use crate::error::{Error, Result};
use crate::mesh::limits::{check_count, check_triangles};

/// The limit on the nodes that a scene shows, where each instance counts.
const MAX_INSTANCES: usize = 1_000_000;

/// One use of a mesh in the scene.
pub struct MeshInstance<'a> {
    pub mesh: usize,
    /// `None` in a file that has meshes and no nodes.
    pub node: Option<&'a GltfNode>,
    pub world_from_mesh: DAffine3,
}

/// Each node's transform into world space. It fails if a node is its own descendant.
///
/// The nodes are visited in topological order (Kahn's algorithm), so a deep tree needs no recursion.
pub fn world_transforms(nodes: &[GltfNode]) -> Result<Vec<DAffine3>> {
    let mut parents_left = parent_counts(nodes)?;
    let mut ready = roots(&parents_left);
    let mut transforms: Vec<_> = nodes.iter().map(local_transform).collect();
    while let Some(parent) = ready.pop() {
        for &child in &nodes[parent].children {
            parents_left[child] -= 1;
            if parents_left[child] == 0 {
                transforms[child] = transforms[parent] * transforms[child];
                ready.push(child);
            }
        }
    }
    match parents_left.iter().position(|&count| count > 0) {
        Some(node) => {
            Err(Error::input(format!("its nodes form a cycle: the parents of nodes[{node}] never lead to a root")))
        }
        None => Ok(transforms),
    }
}

fn parent_counts(nodes: &[GltfNode]) -> Result<Vec<usize>> {
    let mut counts = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        for &child in &node.children {
            item(nodes, "nodes", child).map_err(within("nodes", index))?;
            counts[child] += 1;
        }
    }
    Ok(counts)
}

fn roots(parent_counts: &[usize]) -> Vec<usize> {
    (0..parent_counts.len()).filter(|&node| parent_counts[node] == 0).collect()
}

fn local_transform(node: &GltfNode) -> DAffine3 {
    match node.matrix {
        Some(columns) => DAffine3::from_mat4(DMat4::from_cols_array(&columns)),
        None => trs_matrix(node.translation, node.rotation, node.scale),
    }
}

/// Translation · rotation · scale. The rotation is a quaternion.
fn trs_matrix(translation: Option<[f64; 3]>, rotation: Option<[f64; 4]>, scale: Option<[f64; 3]>) -> DAffine3 {
    let rotation =
        rotation.and_then(|xyzw| DVec4::from(xyzw).try_normalize()).map_or(DQuat::IDENTITY, DQuat::from_vec4);
    DAffine3::from_scale_rotation_translation(
        scale.map_or(DVec3::ONE, DVec3::from),
        rotation,
        translation.unwrap_or_default().into(),
    )
}

/// The meshes of the default scene, or else of the first. `triangle_counts` has an entry for each mesh, so that the
/// limits are checked before any vertex is read.
pub fn mesh_instances<'a>(buffers: &GltfBuffers<'a>, triangle_counts: &[usize]) -> Result<Vec<MeshInstance<'a>>> {
    let document = buffers.document;
    if document.nodes.is_empty() && document.scenes.is_empty() {
        check_triangles(triangle_counts.iter().copied().fold(0, usize::saturating_add))?;
        let in_place = |mesh| MeshInstance { mesh, node: None, world_from_mesh: DAffine3::IDENTITY };
        return Ok((0..document.meshes.len()).map(in_place).collect());
    }
    let mut instances = Vec::new();
    let mut triangles = 0_usize;
    let mut stack: Vec<_> = scene_roots(document)?.into_iter().rev().map(|root| (root, DAffine3::IDENTITY)).collect();
    let mut instance_count = stack.len();
    while let Some((index, world_from_parent)) = stack.pop() {
        let node = item(&document.nodes, "nodes", index)?;
        let world_from_node = world_from_parent * local_transform(node);
        let copies = GpuInstances::of(buffers, node).map_err(within("nodes", index))?;
        instance_count =
            instance_count.saturating_add(node.children.len()).saturating_add(copies.count.saturating_sub(1));
        check_count(instance_count, MAX_INSTANCES, "nodes and instances")?;
        stack.extend(node.children.iter().rev().map(|&child| (child, world_from_node)));

        let Some(mesh) = node.mesh else { continue };
        let in_mesh = *item(triangle_counts, "meshes", mesh).map_err(within("nodes", index))?;
        triangles = triangles.saturating_add(in_mesh.saturating_mul(copies.count));
        check_triangles(triangles)?;
        for copy in 0..copies.count {
            instances.push(MeshInstance {
                mesh,
                node: Some(node),
                world_from_mesh: world_from_node * copies.transform(copy),
            });
        }
    }
    Ok(instances)
}

fn scene_roots(document: &GltfDocument) -> Result<Vec<usize>> {
    if document.scenes.is_empty() {
        return Ok(roots(&parent_counts(&document.nodes)?));
    }
    Ok(item(&document.scenes, "scenes", document.scene.unwrap_or(0))?.nodes.clone())
}

/// The copies of a node's mesh under `EXT_mesh_gpu_instancing`. A node without it has one.
struct GpuInstances<'a> {
    count: usize,
    /// The translations, the rotations and the scales.
    accessors: [Option<GltfAccessor<'a>>; 3],
}

impl<'a> GpuInstances<'a> {
    fn of(buffers: &'a GltfBuffers, node: &GltfNode) -> Result<Self> {
        let accessor = |name: &str, components| {
            let index = node.extensions["EXT_mesh_gpu_instancing"]["attributes"][name].as_u64();
            index.map(|index| GltfAccessor::new(buffers, index as usize, &[components])).transpose()
        };
        let accessors = [accessor("TRANSLATION", 3)?, accessor("ROTATION", 4)?, accessor("SCALE", 3)?];
        Ok(Self { count: accessors.iter().flatten().map(|accessor| accessor.count).min().unwrap_or(1), accessors })
    }

    fn transform(&self, copy: usize) -> DAffine3 {
        let [translation, rotation, scale] = self.accessors.each_ref().map(Option::as_ref);
        trs_matrix(
            translation.map(|all| all.get(copy)),
            rotation.map(|all| all.get(copy)),
            scale.map(|all| all.get(copy)),
        )
    }
}
