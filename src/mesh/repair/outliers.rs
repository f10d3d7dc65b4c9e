//! Finds outliers, or stray pieces: a few faces so far from the rest that a camera which framed them too would show the
//! model as a dot.

use std::collections::BTreeMap;
use std::path::Path;

use glam::DVec3;

use crate::math::Bounds;
use crate::mesh::faces::Faces;
use crate::mesh::raw::RawModel;

/// At least this share of a model's faces are inliers.
const MIN_INLIER_SHARE: f64 = 0.7;
/// An outlier is at least this many times as far from the median as any inlier.
const MIN_GAP: f64 = 20.0;
/// The median is estimated from about this many faces.
const SAMPLES: usize = 1000;

/// The cube around all faces that are not outliers. No face crosses its surface.
struct Inliers {
    median: DVec3,
    half_side: f64,
    outlier_count: usize,
}

/// The faces whose distance from the median lies between two powers of two.
#[derive(Clone, Copy)]
struct DistanceBand {
    faces: usize,
    nearest: f64,
    farthest: f64,
}

pub fn has_outliers(faces: &Faces) -> bool {
    find_inliers(faces, |index| faces.positions[index].as_dvec3()).is_some()
}

/// Makes the positions of outliers NaN, so that their faces are not drawn.
pub fn leave_out_outliers(path: &Path, raw: &mut RawModel, positions: &mut [DVec3]) {
    let Some(inliers) = find_inliers(&raw.faces, |index| positions[index]) else { return };
    let mut example = DVec3::ZERO;
    for position in
        positions.iter_mut().filter(|position| (**position - inliers.median).abs().max_element() > inliers.half_side)
    {
        example = std::mem::replace(position, DVec3::NAN);
    }
    let faces = match inliers.outlier_count {
        1 => "a face lies".to_owned(),
        count => format!("{count} faces lie"),
    };
    let [x, y, z] = example.as_vec3().to_array();
    raw.warnings.add_about("outliers", path, || {
        format!("{faces} far from the rest, as at ({x}, {y}, {z}); only the rest is framed and drawn, unless `repair` is false")
    });
}

/// `None` if there is no outlier. A distance here is the largest along any axis (the Chebyshev distance).
fn find_inliers(faces: &Faces, position: impl Fn(usize) -> DVec3) -> Option<Inliers> {
    let bounds = |face: usize| {
        let corners = faces.corner_positions[faces.corners(face)].iter().map(|&index| position(index as usize));
        Bounds::around(corners.clone()).filter(|_| corners.sum::<DVec3>().is_finite())
    };
    // The median is not moved by a few faces, however far away they are.
    let sampled = (0..faces.count()).step_by(faces.count() / SAMPLES + 1);
    let mut centers: Vec<DVec3> = sampled.filter_map(bounds).map(Bounds::center).collect();
    let mut median = DVec3::ZERO;
    for axis in 0..3 {
        centers.sort_unstable_by(|a, b| a[axis].total_cmp(&b[axis]));
        median[axis] = centers.get(centers.len() / 2)?[axis];
    }

    // A large floor has its corners far away, but is itself near. So a face's distance is that of its bounding box.
    let mut bands = BTreeMap::<u64, DistanceBand>::new();
    for Bounds { min, max } in (0..faces.count()).filter_map(bounds) {
        let nearest = (median.clamp(min, max) - median).abs().max_element();
        let farthest = (max - median).max(median - min).max_element();
        let exponent = nearest.to_bits() >> (f64::MANTISSA_DIGITS - 1);
        let band = bands.entry(exponent).or_insert(DistanceBand { faces: 0, nearest, farthest });
        *band = DistanceBand {
            faces: band.faces + 1,
            nearest: band.nearest.min(nearest),
            farthest: band.farthest.max(farthest),
        };
    }

    let total: usize = bands.values().map(|band| band.faces).sum();
    let mut inside = 0;
    let mut half_side = 0.0;
    for band in bands.values() {
        if inside as f64 >= MIN_INLIER_SHARE * total as f64 && half_side > 0.0 && band.nearest > MIN_GAP * half_side {
            return Some(Inliers { median, half_side, outlier_count: total - inside });
        }
        inside += band.faces;
        half_side = band.farthest.max(half_side);
    }
    None
}
