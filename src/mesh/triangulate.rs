//! Cuts a polygon with k corners into k − 2 triangles that cover it exactly: by a fan if possible, else by ear
//! clipping.

use earcut::Earcut;
use glam::{DVec2, DVec3};

use super::model::Mesh;

/// Keeps its buffers from one polygon to the next.
#[derive(Default)]
pub struct Triangulator {
    earcut: Earcut<f64>,
    projected: Vec<DVec2>,
    ears: Vec<u32>,
}

impl Triangulator {
    /// Adds the triangles of the polygon with these vertices to `mesh`.
    pub fn add(&mut self, mesh: &mut Mesh, corners: &[u32]) {
        if corners.len() == 3 || can_use_fan(mesh, corners) {
            mesh.add_fan(corners);
            return;
        }
        // Projected along its normal, even a non-planar polygon is flat and counter-clockwise.
        let normal = mesh.face_normal(corners).as_dvec3().normalize_or(DVec3::Z);
        let (right, up) = normal.any_orthonormal_pair();
        let points = corners.iter().map(|&vertex| mesh.positions[vertex as usize].as_dvec3());
        self.projected.clear();
        self.projected.extend(points.map(|point| DVec2::new(point.dot(right), point.dot(up))));
        self.earcut.earcut(self.projected.iter().map(DVec2::to_array), &[], &mut self.ears);

        let end = mesh.triangles.len() + corners.len() - 2;
        for &[a, b, c] in self.ears.as_chunks().0 {
            let [p, q, r] = [a, b, c].map(|i| self.projected[i as usize]);
            let ear = if (q - p).perp_dot(r - p) < 0.0 { [a, c, b] } else { [a, b, c] };
            mesh.triangles.push(ear.map(|i| corners[i as usize]));
        }
        // Ear clipping skips collinear corners. Degenerate triangles fill up the count that `Mesh` promises.
        mesh.triangles.resize(end, [corners[0]; 3]);
    }
}

/// Whether no triangle of the fan from the first corner faces backward, as holds for every convex polygon.
fn can_use_fan(mesh: &Mesh, corners: &[u32]) -> bool {
    let from_first = |vertex: u32| (mesh.positions[vertex as usize] - mesh.positions[corners[0] as usize]).as_dvec3();
    let areas = corners[1..].windows(2).map(|edge| from_first(edge[0]).cross(from_first(edge[1])));
    let total_area: DVec3 = areas.clone().sum();
    // Rounding can move a corner in the middle of an edge slightly to either side, so a tiny backward area is allowed.
    let backward: f64 = areas.map(|area| area.dot(total_area).min(0.0)).sum();
    -backward <= 1e-6 * total_area.length_squared()
}
