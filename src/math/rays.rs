//! Where a ray meets a triangle.

use glam::Vec3;

/// The t ≥ 0 at which `origin + t · direction` lies in a triangle, and the barycentric coordinates of that point. Both
/// sides of the triangle are hit.
///
/// From Möller and Trumbore, "Fast, Minimum Storage Ray-Triangle Intersection", Journal of Graphics Tools 2(1), 1997.
#[inline]
pub fn intersect_triangle(origin: Vec3, direction: Vec3, [a, b, c]: [Vec3; 3]) -> Option<(f32, [f32; 3])> {
    let (ab, ac, from_a) = (b - a, c - a, origin - a);
    let across = direction.cross(ac);
    // For a ray that is parallel to the triangle this is infinite, and u is then out of range or not a number.
    let inverse_determinant = ab.dot(across).recip();
    let u = from_a.dot(across) * inverse_determinant;
    if !(0.0..=1.0).contains(&u) {
        return None;
    }
    let along = from_a.cross(ab);
    let v = direction.dot(along) * inverse_determinant;
    let t = ac.dot(along) * inverse_determinant;
    (v >= 0.0 && u + v <= 1.0 && t >= 0.0).then_some((t, [1.0 - u - v, u, v]))
}
