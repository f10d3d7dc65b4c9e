//! STL, as text and binary.

use glam::{DVec3, Vec3, dvec3};

use super::{assert_file_refused, assert_near, load_files, triangles, warnings};
use crate::mesh::Model;

const CORNERS: [[f32; 3]; 3] = [[0.0; 3], [1.5, 0.0, 0.0], [0.0, 1.0, 0.0]];
const FACET: &str = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 1 0\nendloop\nendfacet\n";

/// Each facet comes with its two spare bytes.
pub fn binary(header: &[u8], count: u32, facets: &[([[f32; 3]; 3], u16)]) -> Vec<u8> {
    let mut bytes = header.to_vec();
    bytes.resize(80, 0);
    bytes.extend(count.to_le_bytes());
    for (corners, spare) in facets {
        bytes.extend([0.0; 3].iter().chain(corners.as_flattened()).flat_map(|value| value.to_le_bytes()));
        bytes.extend(spare.to_le_bytes());
    }
    bytes
}

fn load(bytes: &[u8]) -> Model {
    load_files(&[("part.stl", bytes)]).unwrap()
}

#[test]
fn every_dialect_gives_the_same_triangle() {
    let plain = format!("solid a\n{FACET}endsolid a\n");
    let files = [
        plain.clone().into_bytes(),
        plain.to_uppercase().replace('\n', "\r\n").replace(' ', "\t").into(),
        plain.replace('\n', " ").into(),
        plain.replace("1.5", "1,5E+000").replace("0 0 1", "-1.#IND00 nan").into(),
        plain.replace("endloop", "end loop").replace("endsolid", "end solid").into(),
        format!("\u{FEFF}solid vertex of a facet\nendsolid\n{plain}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        FACET.into(),
        binary(b"", 1, &[(CORNERS, 0)]),
        binary(b"solid facet vertex", 1, &[(CORNERS, 0x2020)]),
        [&binary(b"solid a", 1, &[(CORNERS, 0)])[..], b"\r\n"].concat(),
    ];
    for (index, bytes) in files.iter().enumerate() {
        let model = load(bytes);
        assert_eq!(triangles(&model), [CORNERS.map(|corner| Vec3::from(corner).as_dvec3())], "file {index}");
        assert_eq!((warnings(&model), model.parts[0].mesh.colors.len()), (vec![], 0), "file {index}");
    }
}

#[test]
fn one_line_may_hold_any_number_of_solids() {
    let text = format!("{}{FACET}endsolid vertex", "solid ".repeat(300_000)).replace('\n', " ");
    let model = load(text.as_bytes());
    assert_eq!((model.triangle_count(), warnings(&model)), (1, vec![]));
}

#[test]
fn the_content_tells_the_format() {
    let text = format!("solid\n{FACET}endsolid");
    let ply = "ply\nformat ascii 1.0\nelement vertex 1\nproperty int x\nproperty int y\nproperty int z\n\
        element face 1\nproperty list int int vertex_index\nend_header\n0 0 0\n3 0 0 0";
    for (name, bytes) in [
        ("a.obj", text.as_bytes()),
        ("a.ply", &binary(b"ply\n", 1, &[(CORNERS, 0)])),
        ("a.glb", b"v 0 0 0\nf 1 1 1\n"),
        ("a.stl", ply.as_bytes()),
        ("download", text.as_bytes()),
    ] {
        assert_eq!(load_files(&[(name, bytes)]).unwrap().triangle_count(), 1, "{name}");
    }
    assert_file_refused("a.fbx", b"Kaydara FBX Binary", "export the model as OBJ, glTF");
    assert_file_refused("a.stl", b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull");
}

#[test]
fn facets_are_smooth_below_the_crease_angle() {
    for (degrees, expected_degrees) in [(40.0_f32, 20.0_f32), (50.0, 0.0)] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let flat = [[0.0; 3], [0.0, 1.0, 0.0], [-1.0, 0.0, 0.0]];
        let model = load(&binary(b"", 2, &[(flat, 0), ([[0.0; 3], [cos, 0.0, -sin], [0.0, 1.0, 0.0]], 0)]));
        let (sin, cos) = expected_degrees.to_radians().sin_cos();
        assert_near(model.parts[0].mesh.normals[0], Vec3::new(sin, 0.0, cos));
    }
}

#[test]
fn text_keeps_double_precision() {
    let far = FACET.replace("vertex 0 ", "vertex 7000000.01 ").replace("1.5", "7000000.03");
    let [a, b, _] = triangles(&load(far.as_bytes()))[0];
    assert!((b - a).abs_diff_eq(dvec3(0.02, 0.0, 0.0), 1e-6) && a.abs_diff_eq(DVec3::X * 7000000.01, 1e-6));
}

#[test]
fn both_conventions_for_colours_are_read() {
    let colors = |header: &[u8], spares: [u16; 2]| {
        let mesh = load(&binary(header, 2, &spares.map(|spare| (CORNERS, spare)))).parts.remove(0).mesh;
        [0, 1].map(|facet| mesh.colors[mesh.triangles[facet][0] as usize])
    };
    assert_eq!(colors(b"", [0x8000 | 31, 0x8000 | 31 << 10]), [Vec3::Z, Vec3::X]);
    assert_eq!(colors(b"COLOR=\0\xFF\0\xFF", [31, 0x8000]), [Vec3::X, Vec3::Y]);
    assert_eq!(colors(b"COLOR=\0\xFF\0\xFF", [0, 0]), [Vec3::Y; 2]);
}

#[test]
fn a_wrong_count_is_not_trusted() {
    let model = load(&binary(b"", 0, &[(CORNERS, 0); 2]));
    assert_eq!(warnings(&model), ["0: its header counts 0 facets, and it has room for 2; 2 are read"]);
    let bytes = binary(b"solid", u32::MAX, &[(CORNERS, 0)]);
    assert_file_refused("a.stl", &bytes, "byte 134: the file ends after 1 of the 4294967295 facets");
    assert_file_refused("a.stl", &bytes[..40], "byte 40: the file ends inside the header");
}

#[test]
fn a_fault_in_text_names_its_line() {
    let refused = |text: String, expected| assert_file_refused("a.stl", format!("solid\n{text}").as_bytes(), expected);
    refused(FACET.replace("1.5 0 0", "1.5 0"), ":5: this line is cut off");
    refused(FACET.replace("1.5", "x"), ":5: \"x\" is not a number");
    refused(FACET.replace("endloop", "7"), ":7: expected a word of STL");
    refused(FACET.replace("endloop\nendfacet\n", ""), ":6: the file is cut off");
    refused("endsolid".into(), "there are no facets");
    assert_eq!(
        warnings(&load(format!("solid\n{FACET}").as_bytes())),
        ["8: there is no `endsolid`, so the file may be cut off"]
    );
}
