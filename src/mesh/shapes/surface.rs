//! Cuts a surface that is given by a formula into quads.

use std::ops::{Add, Mul, Sub};

use glam::{DVec2, DVec3};

use crate::mesh::Mesh;

/// One point of a surface. The normal may have any length.
pub struct SurfaceSample {
    pub position: DVec3,
    pub normal: DVec3,
    pub uv: DVec2,
}

/// Adds `surface(u, v)` for u and v from 0 to 1. Seen from outside, u runs to the right and v up.
/// Where a whole row is one point, as at a sphere's pole, the cells beside it are triangles.
pub fn add_grid(mesh: &mut Mesh, columns: u32, rows: u32, surface: impl Fn(f64, f64) -> SurfaceSample) {
    // The first vertex of the previous row, and whether that row is a pole.
    let mut below: Option<(u32, bool)> = None;
    for row in 0..=rows {
        let v = f64::from(row) / f64::from(rows);
        let is_pole = surface(0.0, v).position.distance(surface(0.5, v).position) < 1e-9;
        let start = mesh.positions.len() as u32;
        // A pole has a vertex for the middle of each cell, since its uv (and on a cone its normal) differs.
        let (count, shift) = if is_pole { (columns, 0.5) } else { (columns + 1, 0.0) };
        for column in 0..count {
            let sample = surface((f64::from(column) + shift) / f64::from(columns), v);
            mesh.positions.push(snap_to_zero(sample.position).as_vec3());
            mesh.normals.push(snap_to_zero(sample.normal.normalize()).as_vec3());
            mesh.uvs.push(sample.uv.as_vec2());
        }
        if let Some((start_below, pole_below)) = below {
            for (low, high) in (start_below..).zip(start..start + columns) {
                match (pole_below, is_pole) {
                    (true, _) => add_polygon(mesh, &[low, high + 1, high]),
                    (_, true) => add_polygon(mesh, &[low, low + 1, high]),
                    _ => add_polygon(mesh, &[low, low + 1, high + 1, high]),
                }
            }
        }
        below = Some((start, is_pole));
    }
}

/// Rounds tiny components to 0. In floating point, sin(π) is not exactly 0, and the two sides of a seam must meet
/// exactly.
fn snap_to_zero(vector: DVec3) -> DVec3 {
    vector.map(|x| if x.abs() < 1e-12 { 0.0 } else { x })
}

fn add_polygon(mesh: &mut Mesh, corners: &[u32]) {
    mesh.add_fan(corners);
    mesh.polygon_corners.extend(corners);
    mesh.polygon_sizes.push(corners.len() as u32);
}

/// The point of a cubic Bézier curve at `t`, and its derivative, by de Casteljau's construction.
pub fn bezier<P>([a, b, c, d]: [P; 4], t: f64) -> (P, P)
where
    P: Copy + Add<Output = P> + Sub<Output = P> + Mul<f64, Output = P>,
{
    let mix = |from: P, to: P| from * (1.0 - t) + to * t;
    let (left, right) = (mix(mix(a, b), mix(b, c)), mix(mix(b, c), mix(c, d)));
    (mix(left, right), (right - left) * 3.0)
}
