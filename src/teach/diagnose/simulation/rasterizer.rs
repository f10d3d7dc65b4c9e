//! Finds the fragments at the sample points.
//!
//! Triangles are tested in homogeneous coordinates, so one that reaches behind the eye needs no clipping. See Olano and
//! Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates", Graphics Hardware 1997.

use glam::{DMat3, DVec2, DVec3, Vec4Swizzles};

use super::frame::SimulatedFrame;
use super::inputs::Fragment;
use super::sample_points::SamplePoints;
use crate::scene::Sides;

/// A point this little outside an edge is still inside, so that rounding leaves no crack between two triangles.
const EDGE_TOLERANCE: f64 = 1e-9;

impl SimulatedFrame<'_> {
    /// The fragment that each point shows after culling and the depth test.
    pub fn visible_fragments(&self, points: &SamplePoints) -> Vec<Option<Fragment>> {
        let steps = &self.program.visibility;
        let mut visible: Vec<Option<Fragment>> = vec![None; points.pixels.len()];
        self.rasterize(points, &mut |point, fragment| {
            let passes = visible[point].as_ref().is_none_or(|old| (steps.passes_depth_test)(&fragment, old));
            let is_unseen_side = fragment.is_back && self.items[fragment.item].item.draw.sides == Sides::FrontOnly;
            if passes && !is_unseen_side && !(steps.is_culled)(&fragment) {
                visible[point] = Some(fragment);
            }
        });
        visible
    }

    /// All the fragments at each point, the nearest first.
    pub fn all_fragments(&self, points: &SamplePoints) -> Vec<Vec<Fragment>> {
        let mut layers = vec![Vec::new(); points.pixels.len()];
        self.rasterize(points, &mut |point, fragment| layers[point].push(fragment));
        for fragments in &mut layers {
            fragments.sort_by(|a: &Fragment, b| a.depth.total_cmp(&b.depth));
        }
        layers
    }

    /// Calls `visit` with each fragment and the index of its point, in the order in which they are drawn.
    fn rasterize(&self, points: &SamplePoints, visit: &mut dyn FnMut(usize, Fragment)) {
        let to_pixels = self.pixels_from_device(points.size);
        let to_device = to_pixels.inverse();
        let clips_to_viewport = self.program.geometry.clips_to_viewport;
        let mut order: Vec<usize> = (0..self.items.len()).filter(|&index| self.items[index].is_drawn).collect();
        if self.program.visibility.draws_planes_first {
            order.sort_by_key(|&index| !self.items[index].item.is_plane());
        }
        for item in order {
            let placed = &self.items[item];
            let is_plane = placed.item.is_plane();
            let back_sign_is_positive = (to_pixels.matrix2.determinant() < 0.0)
                ^ placed.is_mirrored
                ^ self.program.visibility.front_is_clockwise;
            // Each vertex as (x·w, y·w, w) in pixels, and its z in clip space.
            let project = |position: &glam::Vec3| {
                let clip = placed.clip_from_mesh * position.as_dvec3().extend(1.0);
                (DMat3::from(to_pixels) * clip.xyw(), clip.z)
            };
            let vertices: Vec<(DVec3, f64)> = placed.item.draw.mesh().positions.iter().map(project).collect();

            for (triangle, &[a, b, c]) in placed.triangles.iter().enumerate() {
                let ((a, za), (b, zb), (c, zc)) = (vertices[a as usize], vertices[b as usize], vertices[c as usize]);
                let Some((low, high)) = bounding_box(a, b, c) else { continue };
                let mut runs = points.runs_in(low, high).filter(|run| !run.is_empty()).peekable();
                if runs.peek().is_none() {
                    continue;
                }
                let corners = DMat3::from_cols(a, b, c);
                let (edges, determinant) = (corners.inverse(), corners.determinant());
                let is_back = (determinant > 0.0) == back_sign_is_positive;
                for point in runs.flatten() {
                    // The barycentric weights, each divided by the fragment's w.
                    let over_w = edges * points.centers[point].extend(1.0);
                    let one_over_w = over_w.element_sum();
                    let is_inside = one_over_w > 0.0 && over_w.min_element() >= -EDGE_TOLERANCE * one_over_w;
                    if !is_inside {
                        continue;
                    }
                    let depth = over_w.dot(DVec3::new(za, zb, zc));
                    let is_clipped = depth.abs() > 1.0
                        || (clips_to_viewport
                            && to_device.transform_point2(points.centers[point]).abs().max_element() > 1.0);
                    if !is_clipped {
                        let weights = (over_w / one_over_w).as_vec3();
                        let screen_weights = (over_w * DVec3::new(a.z, b.z, c.z)).as_vec3();
                        visit(point, Fragment { item, triangle, is_plane, is_back, depth, weights, screen_weights });
                    }
                }
            }
        }
    }
}

/// `None` if the whole triangle is behind the eye. If only a part is, it can cover any pixel.
fn bounding_box(a: DVec3, b: DVec3, c: DVec3) -> Option<(DVec2, DVec2)> {
    if a.z > 0.0 && b.z > 0.0 && c.z > 0.0 {
        let (a, b, c) = (a.truncate() / a.z, b.truncate() / b.z, c.truncate() / c.z);
        return Some((a.min(b).min(c), a.max(b).max(c)));
    }
    (a.z > 0.0 || b.z > 0.0 || c.z > 0.0).then_some((DVec2::NEG_INFINITY, DVec2::INFINITY))
}
