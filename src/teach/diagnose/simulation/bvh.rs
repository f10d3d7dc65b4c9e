//! A bounding volume hierarchy over a mesh's triangles, for shadow rays.

use std::ops::Range;

use glam::Vec3;

use crate::math::intersect_triangle;
use crate::mesh::Mesh;

const TRIANGLES_PER_LEAF: usize = 4;

pub struct Bvh {
    /// In depth-first order, so a node's first child follows it.
    nodes: Vec<BvhNode>,
    triangles: Vec<[Vec3; 3]>,
}

struct BvhNode {
    min: Vec3,
    max: Vec3,
    /// Empty unless the node is a leaf.
    triangles: Range<usize>,
    /// The first node that is not inside this one.
    next: usize,
}

impl Bvh {
    pub fn new(mesh: &Mesh) -> Self {
        let triangles = mesh.triangles.iter().map(|corners| corners.map(|i| mesh.positions[i as usize])).collect();
        let mut bvh = Self { nodes: Vec::new(), triangles };
        bvh.add_node(0..mesh.triangles.len());
        bvh
    }

    /// Halves the triangles along the longest side of their box, until few are left.
    fn add_node(&mut self, range: Range<usize>) {
        let triangles = &mut self.triangles[range.clone()];
        let min = triangles.as_flattened().iter().copied().fold(Vec3::INFINITY, Vec3::min);
        let max = triangles.as_flattened().iter().copied().fold(Vec3::NEG_INFINITY, Vec3::max);
        let index = self.nodes.len();
        if range.len() <= TRIANGLES_PER_LEAF {
            self.nodes.push(BvhNode { min, max, triangles: range, next: index + 1 });
            return;
        }
        let axis = (max - min).max_position();
        let along = |[a, b, c]: &[Vec3; 3]| a[axis] + b[axis] + c[axis];
        triangles.select_nth_unstable_by(range.len() / 2, |one, other| along(one).total_cmp(&along(other)));
        self.nodes.push(BvhNode { min, max, triangles: 0..0, next: 0 });
        let middle = range.start + range.len() / 2;
        self.add_node(range.start..middle);
        self.add_node(middle..range.end);
        self.nodes[index].next = self.nodes.len();
    }

    /// Whether a triangle lies at `origin + t · direction` for some t in `span`.
    pub fn is_hit(&self, origin: Vec3, direction: Vec3, span: &Range<f32>) -> bool {
        let is_hit_in_span = |&triangle: &[Vec3; 3]| {
            intersect_triangle(origin, direction, triangle).is_some_and(|(t, _)| span.contains(&t))
        };
        let inverse = direction.recip();
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            // The slab method: the ray is in the box while it is between all three pairs of its sides.
            let (to_min, to_max) = ((node.min - origin) * inverse, (node.max - origin) * inverse);
            let enters = to_min.min(to_max).max_element().max(span.start);
            let leaves = to_min.max(to_max).min_element().min(span.end);
            if enters > leaves {
                index = node.next;
                continue;
            }
            if self.triangles[node.triangles.clone()].iter().any(is_hit_in_span) {
                return true;
            }
            index += 1;
        }
        false
    }
}
