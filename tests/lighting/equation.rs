//! Each term and each kind of light, at points where the equation can be worked by hand.

use std::f64::consts::PI;

use super::*;

const KA: DVec3 = DVec3::new(0.5, 0.4, 0.3);
const KD: DVec3 = DVec3::new(0.2, 0.6, 0.4);
const KS: DVec3 = DVec3::new(0.7, 0.3, 0.5);
const KE: DVec3 = DVec3::new(0.02, 0.04, 0.1);
const LIGHT: DVec3 = DVec3::new(1.0, 2.0, -0.5);
const N: DVec3 = DVec3::Y;

/// A floor under one white point light.
fn floor(changes: &[(&str, &str)]) -> Picture {
    let text = format!(
        "{FROM_ABOVE}lights = [{{ position = {LIGHT} }}]
         objects = [{{ mesh = 'plane', scale = 3, material = {{ ambient = {KA}, diffuse = {KD}, specular = {KS}, emission = {KE}, shininess = 8 }} }}]"
    );
    render(&scene(&text, Path::new(""), changes))
}

/// Compares points all over the floor with a function of the point, l and v.
#[track_caller]
fn assert_floor(changes: &[(&str, &str)], expected: impl Fn(DVec3, DVec3, DVec3) -> DVec3) {
    let picture = floor(changes);
    for (x, z) in [(0.0, 0.0), (1.0, -0.5), (-1.7, 1.3), (0.6, 0.4), (1.9, -1.8), (-0.4, -1.1), (1.4, 0.2)] {
        let p = DVec3::new(x, 0.0, z);
        assert_shows(at(&picture, x, z), expected(p, (LIGHT - p).normalize(), (EYE - p).normalize()));
    }
}

fn blinn(l: DVec3, v: DVec3) -> f64 {
    N.dot((l + v).normalize()).powi(8)
}

const DIFFUSE: (&str, &str) = ("lighting.terms", "diffuse");
const SPECULAR: (&str, &str) = ("lighting.terms", "specular");

#[test]
fn each_term_alone_and_their_sum() {
    assert_floor(&[("lighting.terms", "emission")], |_, _, _| KE);
    assert_floor(&[("lighting.terms", "ambient"), ("lights.0.ambient", "0.5")], |_, _, _| KA * (0.2 + 0.5));
    assert_floor(&[DIFFUSE], |_, l, _| KD * N.dot(l));
    assert_floor(&[SPECULAR], |_, l, v| KS * blinn(l, v));
    assert_floor(&[], |_, l, v| KE + KA * 0.2 + KD * N.dot(l) + KS * blinn(l, v));
}

#[test]
fn phongs_highlight_and_the_viewer_at_infinity() {
    let mirrored = |l: DVec3| 2.0 * N.dot(l) * N - l;
    assert_floor(&[SPECULAR, ("lighting.specular", "phong")], |_, l, v| KS * mirrored(l).dot(v).max(0.0).powi(8));
    assert_floor(&[SPECULAR, ("lighting.local_viewer", "false")], |_, l, _| KS * blinn(l, DVec3::Y));
}

#[test]
fn zero_to_the_zero_is_one_but_the_dark_side_has_no_highlight() {
    let dull = [SPECULAR, ("lighting.specular", "phong"), ("objects.0.material.shininess", "0")];
    // From so low, r points away from the eye over half of the floor.
    assert_floor(&[&dull[..], &[("lights.0.position", "0.05, 0.01, 0")]].concat(), |_, _, _| KS);
    assert_floor(&[&dull[..], &[("lights.0.position", "0, -1, 0")]].concat(), |_, _, _| DVec3::ZERO);
}

#[test]
fn attenuation_dims_a_point_light_and_not_a_directional_one() {
    let factors = ("lights.0.attenuation", "0.5, 0.2, 0.1");
    assert_floor(&[DIFFUSE, factors], |p, l, _| {
        KD * N.dot(l) / (0.5 + 0.2 * p.distance(LIGHT) + 0.1 * p.distance_squared(LIGHT))
    });
    assert_floor(&[DIFFUSE, factors, ("lights.0.type", "directional")], |_, _, _| KD * N.dot(LIGHT.normalize()));
}

#[test]
fn a_spot_falls_off_and_adds_nothing_outside_its_cone() {
    let spot = [
        ("lights.0.type", "spot"),
        ("lights.0.direction", "0, -3, 0"),
        ("lights.0.cutoff", "35"),
        ("lights.0.exponent", "4"),
    ];
    let ambient = [("lighting.terms", "ambient"), ("lighting.ambient", "0"), ("lights.0.ambient", "1")];
    assert_floor(&[&spot[..], &ambient].concat(), |_, l, _| {
        KA * l.y.powi(4) * f64::from(l.y >= 35f64.to_radians().cos())
    });
}

#[test]
fn an_area_light_is_the_mean_of_its_cells() {
    let area =
        [DIFFUSE, ("lights.0.type", "area"), ("lights.0.edges", "[[3, 0, 0], [0, 0, 2]]"), ("lights.0.grid", "3, 2")];
    let cells = [-1.0, 0.0, 1.0].map(|x| [-0.5, 0.5].map(|z| LIGHT + DVec3::new(x, 0.0, z))).concat();
    assert_floor(&area, |p, _, _| KD * cells.iter().map(|cell| N.dot((*cell - p).normalize())).sum::<f64>() / 6.0);
}

#[test]
fn the_last_of_128_light_points_shines_under_each_shading() {
    for shading in ["gouraud", "phong"] {
        let many = [
            ("lighting.shading", shading),
            ("lights.0", "{ type = 'area', grid = [127, 1], diffuse = 0 }"),
            ("lights.1", "{ type = 'directional', position = [0, 1, 0] }"),
        ];
        assert_floor(&[&[DIFFUSE], &many[..]].concat(), |_, _, _| KD);
    }
}

#[test]
fn a_light_in_camera_space_stands_at_the_eye() {
    assert_floor(&[DIFFUSE, ("lights.0.space", "camera"), ("lights.0.position", "0, 0, 0")], |_, _, v| KD * N.dot(v));
}

#[test]
fn a_colour_replaces_what_color_material_names() {
    let red = DVec3::new(0.6, 0.0, 0.0);
    for (mode, [ke, ka, kd, ks]) in [
        ("emission", [red, KA, KD, KS]),
        ("ambient", [KE, red, KD, KS]),
        ("diffuse", [KE, KA, red, KS]),
        ("specular", [KE, KA, KD, red]),
        ("ambient_and_diffuse", [KE, red, red, KS]),
    ] {
        let changes = [("objects.0.color", "0.6, 0, 0"), ("objects.0.color_material", mode)];
        assert_floor(&changes, |_, l, v| ke + ka * 0.2 + kd * N.dot(l) + ks * blinn(l, v));
    }
}

#[test]
fn srgb_is_encoded_once_on_surfaces_and_the_background() {
    let encode = |c: DVec3| 1.055 * c.powf(1.0 / 2.4) - 0.055;
    let srgb = ("image.encoding", "srgb");
    assert_floor(&[DIFFUSE, srgb], |_, l, _| encode(KD * N.dot(l)));
    assert_floor(&[srgb, ("objects", "[]"), ("image.background", "0.2")], |_, _, _| encode(DVec3::splat(0.2)));
}

/// In the angles of the paper, where the shader uses dot products.
#[test]
fn oren_nayar_is_as_published() {
    assert_floor(&[DIFFUSE, ("lighting.diffuse", "oren-nayar"), ("objects.0.material.roughness", "0.6")], |_, l, v| {
        let (a, b) = (1.0 - 0.5 * 0.36 / (0.36 + 0.33), 0.45 * 0.36 / (0.36 + 0.09));
        let (theta_i, theta_r) = (l.y.acos(), v.y.acos());
        let turn = l.z.atan2(l.x) - v.z.atan2(v.x);
        KD * theta_i.cos() * (a + b * turn.cos().max(0.0) * theta_i.max(theta_r).sin() * theta_i.min(theta_r).tan())
    });
}

/// With Fresnel's equations in their sines and tangents, where the shader uses the paper's g and c.
#[test]
fn cook_torrance_and_its_factors_are_as_published() {
    let (m, index) = (0.4f64, 3.0);
    let factors = |l: DVec3, v: DVec3| {
        let h = (l + v).normalize();
        let (alpha, theta) = (h.y.acos(), v.dot(h).acos());
        let bent = (theta.sin() / index).asin();
        let f = (((theta - bent).sin() / (theta + bent).sin()).powi(2)
            + ((theta - bent).tan() / (theta + bent).tan()).powi(2))
            / 2.0;
        let d = (-(alpha.tan() / m).powi(2)).exp() / (m * m * alpha.cos().powi(4));
        let g = (2.0 * h.y * v.y / v.dot(h)).min(2.0 * h.y * l.y / v.dot(h)).min(1.0);
        [f * d * g / (PI * l.y * v.y) * l.y, d * m * m, g, f]
    };
    for (which, name) in ["all", "distribution", "masking", "fresnel"].into_iter().enumerate() {
        // An index of 3 mirrors ((3 − 1)/(3 + 1))² = 0.25 head-on.
        let material = [("objects.0.material.roughness", "0.4"), ("objects.0.material.reflectance", "0.25")];
        let model = [SPECULAR, ("lighting.specular", "cook-torrance"), ("lighting.microfacet", name)];
        assert_floor(&[&model[..], &material].concat(), |_, l, v| KS * factors(l, v)[which]);
    }
}
