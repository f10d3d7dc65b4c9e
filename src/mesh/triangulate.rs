//! Cuts a polygon of k corners into k − 2 triangles that cover it and nothing else.

use earcut::Earcut;
use glam::DVec2;

use super::Mesh;

/// Keeps its buffers from one polygon to the next.
#[derive(Default)]
pub struct Triangulator {
    earcut: Earcut<f64>,
    outline: Vec<DVec2>,
    ears: Vec<u32>,
}

impl Triangulator {
    /// Adds the triangles of the polygon with these vertices to `mesh`.
    pub fn add(&mut self, mesh: &mut Mesh, corners: &[u32]) {
        if corners.len() == 3 || fan_fits(mesh, corners) {
            mesh.triangles.extend(corners[1..].windows(2).map(|edge| [corners[0], edge[0], edge[1]]));
            return;
        }
        // Seen along its normal, even a warped polygon is flat and counter-clockwise.
        let normal = mesh.face_normal(corners).as_dvec3().normalize_or(glam::DVec3::Z);
        let (right, up) = normal.any_orthonormal_pair();
        let points = corners.iter().map(|&vertex| mesh.positions[vertex as usize].as_dvec3());
        self.outline.clear();
        self.outline.extend(points.map(|point| DVec2::new(point.dot(right), point.dot(up))));
        self.earcut.earcut(self.outline.iter().map(DVec2::to_array), &[], &mut self.ears);

        let end = mesh.triangles.len() + corners.len() - 2;
        for &[a, b, c] in self.ears.as_chunks().0 {
            let [p, q, r] = [a, b, c].map(|i| self.outline[i as usize]);
            let ear = if (q - p).perp_dot(r - p) < 0.0 { [a, c, b] } else { [a, b, c] };
            mesh.triangles.push(ear.map(|i| corners[i as usize]));
        }
        // Ear clipping skips corners that lie on a line. Empty triangles keep the count that `Mesh` promises.
        mesh.triangles.resize(end, [corners[0]; 3]);
    }
}

/// Whether no triangle of the fan from the first corner faces backward, as holds for every convex polygon.
fn fan_fits(mesh: &Mesh, corners: &[u32]) -> bool {
    let spoke = |vertex: u32| (mesh.positions[vertex as usize] - mesh.positions[corners[0] as usize]).as_dvec3();
    let areas = corners[1..].windows(2).map(|edge| spoke(edge[0]).cross(spoke(edge[1])));
    let whole: glam::DVec3 = areas.clone().sum();
    // Rounding leaves a corner in the middle of an edge a hair to either side.
    let backward: f64 = areas.map(|area| area.dot(whole).min(0.0)).sum();
    -backward <= 1e-6 * whole.length_squared()
}
