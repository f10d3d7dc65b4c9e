use glam::{DMat3, DMat4, DVec3, DVec4, Vec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn vector(low: f64, high: f64) -> impl Strategy<Value = DVec3> {
    [low..high, low..high, low..high].prop_map(DVec3::from)
}

fn direction() -> impl Strategy<Value = DVec3> {
    vector(-1.0, 1.0).prop_filter("too short", |v| v.length() > 0.1).prop_map(DVec3::normalize)
}

/// Any affine matrix that is well away from singular. Half of them mirror.
fn affine() -> impl Strategy<Value = DMat4> {
    ([vector(-2.0, 2.0), vector(-2.0, 2.0), vector(-2.0, 2.0)], vector(-9.0, 9.0))
        .prop_map(|([x, y, z], t)| DMat4::from_translation(t) * DMat4::from_mat3(DMat3::from_cols(x, y, z)))
        .prop_filter("nearly singular", |m| m.determinant().abs() > 0.1)
}

fn light() -> impl Strategy<Value = DVec4> {
    (vector(-9.0, 9.0), any::<bool>()).prop_map(|(xyz, is_point)| xyz.extend(is_point.into()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn normals_stay_square_to_the_surface_and_on_its_outside(m in affine(), n in direction(), other in direction()) {
        let turned = normal_matrix(m) * n;
        prop_assert!(turned.dot(m.transform_vector3(n.cross(other))).abs() < 1e-9);
        prop_assert!(turned.dot(m.transform_vector3(n)) > 0.0);
    }

    #[test]
    fn the_normal_matrix_of_a_turn_and_a_move_is_the_turn(angles in vector(-180.0, 180.0), t in vector(-9.0, 9.0)) {
        let m = model_matrix(t, angles, DVec3::ONE);
        prop_assert!(normal_matrix(m).abs_diff_eq(DMat3::from_mat4(m), 1e-12));
    }

    #[test]
    fn a_shadow_lies_on_the_plane_and_on_the_ray(n in direction(), at in vector(-3.0, 3.0), l in light(), p in vector(-5.0, 5.0)) {
        let plane = plane_through(at, n);
        let shadow = shadow_matrix(plane, l) * p.extend(1.0);
        prop_assume!(shadow.w.abs() > 0.01);
        let shadow = shadow.truncate() / shadow.w;
        prop_assert!((shadow - at).dot(n).abs() < 1e-7);
        prop_assert!((shadow - p).cross(l.truncate() - p * l.w).length() < 1e-6);
    }

    #[test]
    fn a_shadow_is_its_own_shadow(n in direction(), at in vector(-3.0, 3.0), l in light()) {
        let plane = plane_through(at, n);
        let s = shadow_matrix(plane, l);
        prop_assert!((s * s).abs_diff_eq(s * plane.dot(l), 1e-9));
    }

    #[test]
    fn a_plane_turns_by_the_shortest_arc(n in direction()) {
        let turn = rotation_from_y(n * 3.0);
        prop_assert!((turn * DVec3::Y).abs_diff_eq(n, 1e-12));
        prop_assert!((turn * DVec3::Y.cross(n)).abs_diff_eq(DVec3::Y.cross(n), 1e-12));
    }
}

#[test]
fn the_shadow_matrix_of_the_floor_has_the_textbook_rows() {
    let (lx, ly, lz) = (2.0, 10.0, 3.0);
    let rows = [[ly, -lx, 0.0, 0.0], [0.0; 4], [0.0, -lz, ly, 0.0], [0.0, -1.0, 0.0, ly]];
    assert_eq!(shadow_matrix(DVec4::Y, DVec4::new(lx, ly, lz, 1.0)).transpose().to_cols_array_2d(), rows);
}

#[test]
fn a_model_is_scaled_then_turned_about_x_y_and_z_then_moved() {
    let m = model_matrix(DVec3::X * 10.0, DVec3::splat(90.0), DVec3::new(1.0, 2.0, 1.0));
    // Y doubles, goes to Z about X, to X about Y, and to Y about Z.
    assert!(m.transform_point3(DVec3::Y).abs_diff_eq(DVec3::new(10.0, 2.0, 0.0), 1e-12));
}

#[test]
fn the_view_volume_fills_clip_space() {
    for parallel in [false, true] {
        let volume = ViewVolume { left: -1.0, right: 3.0, bottom: -2.0, top: 0.5, near: 2.0, far: 8.0, parallel };
        let spread = if parallel { 1.0 } else { 4.0 };
        let (nearest, farthest) = (DVec3::new(-1.0, -2.0, -2.0), DVec3::new(3.0 * spread, 0.5 * spread, -8.0));
        assert!(volume.opengl_matrix().project_point3(nearest).abs_diff_eq(DVec3::NEG_ONE, 1e-12));
        assert!(volume.clip_from_view().project_point3(nearest).abs_diff_eq(DVec3::new(-1.0, -1.0, 0.0), 1e-12));
        assert!(volume.clip_from_view().project_point3(farthest).abs_diff_eq(DVec3::ONE, 1e-12));
    }
}

#[test]
fn a_tiny_scale_is_not_singular_but_a_flat_one_is() {
    assert!(!is_singular(DMat4::from_scale(DVec3::new(1e-20, 1.0, 1e20))));
    assert!(is_singular(DMat4::from_scale(DVec3::new(1.0, 0.0, 1.0))));
    assert!(is_singular(DMat4::from_mat3(DMat3::from_cols(DVec3::X, DVec3::Y, DVec3::new(2.0, 3.0, 0.0)))));
}

#[test]
fn a_ray_hits_either_side_of_a_triangle_and_nothing_beside_or_behind_it() {
    let triangle = [Vec3::ZERO, 4.0 * Vec3::X, 2.0 * Vec3::Y];
    let hit = |origin: [f32; 3], direction| intersect_triangle(origin.into(), direction, triangle);
    // (1, 1, 0) is a quarter of (4, 0, 0) plus half of (0, 2, 0).
    assert_eq!(hit([1.0, 1.0, 6.0], -2.0 * Vec3::Z), Some((3.0, [0.25, 0.25, 0.5])));
    assert_eq!(hit([1.0, 1.0, -6.0], Vec3::Z), Some((6.0, [0.25, 0.25, 0.5])));
    assert_eq!(hit([3.0, 1.0, 6.0], Vec3::NEG_Z), None);
    assert_eq!(hit([1.0, 1.0, 6.0], Vec3::Z), None);
    assert_eq!(hit([1.0, 1.0, 6.0], Vec3::X), None);
}
