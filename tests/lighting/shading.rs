//! Where the equation runs, which side it lights, and how normals and pixels get there.

use super::*;

const LIGHT: DVec3 = DVec3::new(1.5, 3.0, 1.0);

/// One quad of side 4, with normals that lean outward, in a white diffuse light.
fn quad(changes: &[(&str, &str)]) -> Picture {
    let folder = tempfile::tempdir().unwrap();
    let obj =
        "v -2 0 2\nv 2 0 2\nv 2 0 -2\nv -2 0 -2\nvn -1 2 1\nvn 1 2 1\nvn 1 2 -1\nvn -1 2 -1\nf 1//1 2//2 3//3 4//4\n";
    std::fs::write(folder.path().join("quad.obj"), obj).unwrap();
    let text = format!(
        "{FROM_ABOVE}lighting.terms = ['diffuse']
         lights = [{{ position = {LIGHT} }}]
         objects = [{{ file = 'quad.obj', material.diffuse = 1, back_material.diffuse = [1, 0, 0] }}]"
    );
    render(&scene(&text, folder.path(), changes))
}

/// The quad's own brightness at a point.
fn lit(x: f64, z: f64) -> DVec3 {
    let n = DVec3::new(x / 2.0, 2.0, z / 2.0).normalize();
    DVec3::splat(n.dot((LIGHT - DVec3::new(x, 0.0, z)).normalize()).max(0.0))
}

#[test]
fn phong_shading_lights_each_pixel_with_a_unit_normal() {
    let picture = quad(&[]);
    for (x, z) in [(0.0, 0.0), (1.0, 1.5), (-1.2, -0.3)] {
        assert_shows(at(&picture, x, z), lit(x, z));
    }
}

#[test]
fn gouraud_shading_clamps_the_corners_of_a_fan_and_then_blends_them() {
    let picture = quad(&[("lighting.shading", "gouraud"), ("lights.0.diffuse", "4")]);
    let corner = |x, z| (lit(x, z) * 4.0).min(DVec3::ONE);
    assert!(lit(2.0, 2.0).x * 4.0 > 1.5);
    assert_shows(at(&picture, 1.0, 1.0), corner(-2.0, 2.0) * 0.25 + corner(2.0, 2.0) * 0.5 + corner(2.0, -2.0) * 0.25);
}

#[test]
fn flat_shading_gives_a_quad_one_colour() {
    let at_centroid = quad(&[("lighting.shading", "flat")]);
    let at_vertex =
        quad(&[("lighting.shading", "flat"), ("lighting.flat_at", "vertex"), ("lights.0.position", "-2, 3, -2")]);
    for (x, z) in [(1.5, 1.5), (-1.5, -1.5)] {
        assert_shows(at(&at_centroid, x, z), DVec3::splat(LIGHT.normalize().y));
        assert_shows(at(&at_vertex, x, z), DVec3::splat(2.0 / 6f64.sqrt()));
    }
}

#[test]
fn a_back_is_lit_only_when_two_sided_and_a_mirror_keeps_the_front() {
    for shading in ["flat", "gouraud", "phong"] {
        let overhead = [("lighting.shading", shading), ("lights.0", "{ type = 'directional', position = [0, 1, 0] }")];
        let middle = |more: &[(&str, &str)]| at(&quad(&[&overhead[..], more].concat()), 0.0, 0.0);
        let level = if shading == "gouraud" { 2.0 / 6f64.sqrt() } else { 1.0 };
        let (turned, two_sided) = (("objects.0.rotate", "180, 0, 0"), ("lighting.two_sided", "true"));
        assert_shows(middle(&[turned]), DVec3::ZERO);
        assert_shows(middle(&[turned, two_sided]), DVec3::X * level);
        assert_shows(middle(&[("objects.0.scale", "-1, 1, 1"), two_sided]), DVec3::splat(level));
    }
}

#[test]
fn normals_follow_the_inverse_transpose() {
    // The shear y += x/2 tilts the floor. M itself would leave its normal pointing straight up.
    let sheared = ("objects.0.matrix", "[[1, 0, 0, 0], [0.5, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]");
    let flat = ("objects.0.mesh", "plane");
    let normal = DVec3::new(-0.5, 1.0, 0.0).normalize();
    assert_shows(at(&quad(&[flat, sheared]), 0.0, 0.0), DVec3::splat(normal.dot(LIGHT.normalize())));
    assert_shows(at(&quad(&[flat, sheared, ("overlays.normal_colors", "true")]), 0.0, 0.0), (normal + 1.0) / 2.0);
}

#[test]
fn four_samples_half_cover_a_pixel_that_an_edge_halves() {
    let smooth = [("image.samples", "4"), ("lighting.terms", "emission"), ("objects.0.material.emission", "1")];
    let picture = quad(&smooth);
    assert_shows(at(&picture, 2.0, 0.0), DVec3::splat(0.5));
    assert_shows(at(&picture, 1.9, 0.0), DVec3::ONE);
    let [r, _, _, alpha] = at(&quad(&[&smooth[..], &[("image.transparent", "true")]].concat()), 2.0, 0.0);
    assert!(r == 255 && alpha.abs_diff(128) <= 1);
}

#[test]
fn the_wireframe_draws_a_polygons_sides_and_not_its_diagonal() {
    let white = [
        ("lighting.terms", "emission"),
        ("objects.0.material.emission", "1"),
        ("objects.0.scale", "0.5"),
        ("image.background", "1"),
    ];
    let picture = quad(&[&white[..], &[("overlays.wireframe", "true")]].concat());
    assert!(at(&picture, 1.0, 0.0)[0] < 128 && at(&picture, 0.3, -1.0)[0] < 128);
    assert_shows(at(&picture, 0.0, 0.0), DVec3::ONE);
}
