//! Text and numbers.

use glam::{DVec3, Vec2, Vec3, vec3};

use super::{TRIANGLE, assert_near, load, mesh, warnings};
use crate::mesh::numbers::{number, plain_numbers};

#[test]
fn layout_makes_no_difference() {
    let clean = mesh("v 0 0 0\nv 1.5 0 0\nv 0 1 0\nf 1 2 3\n");
    for text in [
        "  v\t0 0\t0\n\nV 1.5 0 0   \nv 0 1 0\nF 1\t2  3",
        "v 0 0 0 # 1 2 3\nv 1.5 0 0#x\nv 0 1 0\nf 1 2 3 # 4\n",
        "v 0 \\\n0 0\nv\\\n 1.5 0 \\ # more\n 0\nv 0 1 0\nf 1 \\\n2\\\n3\n",
        "# C:\\models\\\nv 0 0 0\ng parts\\\nv 1.5 0 0\nv 0 1 0 # D:\\\nf 1 2 3\n",
        "v 0\u{A0}0 0\nv\u{A0}1.5 −0 0\nv 0 1 0\nf 1 2\u{A0}3\n",
        "v 0,0 0,0 0,0\nv 1,5 0 0\nv 0 1,0E+000 0\nf 1 2 3\n",
        "v 0, 0, 0\nv 1.5,0.0,0.0\nv 0,1,0\nf 1, 2, 3\n",
        "v 0 0 0 1\nv +15e-1 .0 0. 0.5\nv 0 1.0D+00 0.0f 1 1\nf 1.0 +2 3.000e+00\n",
        "v 0 0\nv 1.5 0\nv 0 1\nf 1/ 2// 3/0/0\n",
    ] {
        let model = load(text).unwrap();
        assert_eq!((&model.parts[0].mesh, warnings(&model)), (&clean, vec![]), "{text}");
    }
}

#[test]
fn numbers_are_read_in_every_spelling() {
    for (word, value) in [("1,234.5", 1234.5), ("-1.234,5", -1234.5), ("1,5e2", 150.0), ("2.5d-1", 0.25), ("3,", 3.0)] {
        assert_eq!(number(word), Some(value), "{word}");
    }
    for word in ["", "-", ".", ".e1", "1e", "1.2.3", "1,2.5", "x", "0x10"] {
        assert_eq!((number(word), plain_numbers(word, 1)), (None, None), "{word}");
    }
}

#[test]
fn a_normal_that_is_not_finite_is_computed() {
    let spellings =
        "nan -nan NaN nan(ind) -nan(0x400000) NaNQ 1.#QNAN0 -1.#IND00 1.#INF 1,#INF -1.#J inf -Infinity ∞ 0";
    for word in spellings.split(' ') {
        let model = load(&format!("{TRIANGLE}vn {word} {word} {word}\nvt {word} 0\nf 1/1/1 2/1/1 3/1/1\n")).unwrap();
        assert_eq!((&model.parts[0].mesh.normals, warnings(&model)), (&vec![Vec3::Z; 3], vec![]), "{word}");
        assert!(model.parts[0].mesh.uvs.iter().all(|uv| uv.is_finite()));
    }
}

#[test]
fn faces_with_a_vertex_that_is_not_finite_are_left_out() {
    let model = load(&format!("{TRIANGLE}v -1.#IND 0 0\nv nan nan nan\nf 1 2 4\nf 1 2 3\n")).unwrap();
    assert_eq!(model.parts[0].mesh, mesh(&format!("{TRIANGLE}f 1 2 3")));
    assert_eq!(warnings(&model), ["4: this vertex is NaN or infinite, so its faces are not drawn"]);
}

#[test]
fn texture_coordinates_have_one_to_three_numbers() {
    let mesh = mesh(&format!("{TRIANGLE}vt 0.5\nvt 0.25 1 7\nvt 1 0.75\nf 1/1 2/2 3/3"));
    assert_eq!(mesh.uvs, [Vec2::new(0.5, 0.0), Vec2::new(0.25, 1.0), Vec2::new(1.0, 0.75)]);
}

#[test]
fn vertex_colours_are_distinguished_from_other_extra_numbers() {
    let colors = |[a, b, c]: [&str; 3]| mesh(&format!("v 0 0 0 {a}\nv 1 0 0 {b}\nv 0 1 0 {c}\nf 1 2 3")).colors;
    let expected = [vec3(1.0, 0.0, 0.2), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 0.4)];
    assert_eq!(colors(["1 0 0.2", "0 1 0", "0 0 0.4"]), expected);
    assert_eq!(colors(["255 0 51", "0 255 0", "0 0 102"]), expected);
    assert_eq!(colors(["255 0 51 255", "0 255 0 255", "0 0 102 255"]), expected);
    assert_eq!(colors(["1 1 0 0.2", "1 0 1 0", "1 0 0 0.4"]), expected);
    assert_eq!(colors(["", "0 1 0", ""]), [Vec3::splat(0.8), Vec3::Y, Vec3::splat(0.8)]);
    assert_eq!(colors(["0 0 -1", "0 0 -1", "0 0 -1"]), []);
}

#[test]
fn far_tiny_and_huge_models_keep_their_shape() {
    let corners = [DVec3::ZERO, DVec3::new(1.1, 0.0, 0.3), DVec3::new(0.0, 0.7, 0.0)];
    for (origin, unit) in [(6e6, 1.0), (1.0, 1e-7), (0.0, 1e-60), (0.0, 1e60), (-3e12, 100.0)] {
        let exact = corners.map(|corner| origin + unit * corner);
        let lines = exact.map(|p| format!("v {:e} {:e} {:e}\n", p.x, p.y, p.z)).concat();
        // The first vertex is not used, and must not count.
        let model = load(&format!("v 0 0 0\n{lines}f 2 3 4")).unwrap();
        let mesh = &model.parts[0].mesh;
        for (stored, exact) in mesh.positions.iter().zip(exact) {
            let found = model.object_from_stored().transform_point3(stored.as_dvec3());
            assert!(found.distance(exact) < 1e-6 * unit, "{found} is not {exact}");
        }
        assert_near(mesh.normals[0], corners[1].cross(corners[2]).normalize().as_vec3());
    }
    let ordinary = load(&format!("{TRIANGLE}f 1 2 3")).unwrap();
    assert_eq!((ordinary.origin, ordinary.unit), (DVec3::ZERO, 1.0));
}
