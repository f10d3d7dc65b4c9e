//! PLY's dialects and faults.

use glam::{DVec3, Vec2, Vec3};

use super::{assert_file_refused, load_files, triangles, warnings};
use crate::mesh::{Mesh, Model};

const XYZ: &str = "element vertex 3\nproperty float x\nproperty float y\nproperty float z\n";
const FACE: &str = "element face 1\nproperty list uchar int vertex_indices\n";
const ROWS: &str = "0 0 0\n1 0 0\n0 1 0\n";

fn text(header: &str, rows: &str) -> String {
    format!("ply\nformat ascii 1.0\n{header}end_header\n{rows}")
}

fn load(bytes: impl AsRef<[u8]>) -> Model {
    load_files(&[("scan.ply", bytes.as_ref()), ("skin 1.png", b"")]).unwrap()
}

/// A triangle whose vertices have further properties, all with the same values.
fn with_properties(value_type: &str, names: &str, values: &str) -> Mesh {
    let properties: String = names.split(' ').map(|name| format!("property {value_type} {name}\n")).collect();
    let rows = ROWS.replace('\n', &format!(" {values}\n"));
    load(text(&format!("{XYZ}{properties}{FACE}"), &format!("{rows}3 0 1 2"))).parts.remove(0).mesh
}

#[test]
fn every_dialect_gives_the_same_triangle() {
    let plain = text(&format!("{XYZ}{FACE}"), &format!("{ROWS}3 0 1 2\n"));
    let other = "element camera 1\nproperty list int float view\nelement empty 99999999999999\n";
    for file in [
        plain.replace('\n', " \r\n"),
        plain.replace('\n', "\r").replace("float", "FLOAT64").replace("indices", "index"),
        format!("\u{FEFF}{}", plain.replace("1.0\n", "1.0\nMade by hand\nobj_info 3\n")),
        text(&format!("{FACE}{other}{XYZ}element edge 5\nproperty int a\n"), &format!("3 0 1 2\n2 7 7\n\n{ROWS}")),
        text(&format!("{XYZ}{FACE}"), "0\n0 0\n1,0 0 0 # x\n0 1e0 0\n3\n0 1 2.0"),
    ] {
        let model = load(&file);
        assert_eq!((triangles(&model), warnings(&model)), (vec![[DVec3::ZERO, DVec3::X, DVec3::Y]], vec![]), "{file}");
    }
}

#[test]
fn binary_data_may_start_with_a_line_feed() {
    for line_end in ["\n", "\r\n", "\r"] {
        let header = text(&format!("{XYZ}{FACE}"), "").replace("ascii", "binary_big_endian").replace("float", "char");
        let rows = b"\n\0\0\xFF\0\0\0\x01\0\x03\0\0\0\0\0\0\0\x01\0\0\0\x02";
        let model = load([header.replace('\n', line_end).as_bytes(), rows].concat());
        assert_eq!(triangles(&model), [[10.0 * DVec3::X, DVec3::NEG_X, DVec3::Y]]);
    }
}

#[test]
fn properties_are_known_by_any_of_their_names() {
    let orange = Vec3::new(1.0, 0.2, 0.0);
    assert_eq!(with_properties("uchar", "alpha blue green red", "0 0 51 255").colors[0], orange);
    assert_eq!(with_properties("float", "r g b", "1 0.2 0").colors[0], orange);
    assert_eq!(with_properties("float", "diffuse_red diffuse_green diffuse_blue", "255 51 0").colors[0], orange);
    assert_eq!(with_properties("ushort", "red green blue", "65535 13107 0").colors[0], orange);
    assert_eq!(with_properties("uchar", "red green blue", "1 1 1").colors[0], Vec3::splat(1.0 / 255.0));
    assert_eq!(with_properties("float", "nx ny nz", "0 2 0").normals[0], Vec3::Y);
    assert_eq!(with_properties("float", "nx ny nz", "0 0 0").normals[0], Vec3::Z);
    assert_eq!(with_properties("float", "texture_u texture_v", "0.5 0.25").uvs[0], Vec2::new(0.5, 0.25));
}

#[test]
fn a_face_may_have_its_own_colour_and_texture() {
    let header = format!("comment TextureFile gone.png\ncomment TextureFile skin 1.png\n{XYZ}{FACE}");
    let more = "property list uchar float texcoord\nproperty int texnumber\nproperty uchar r\nproperty uchar g\nproperty uchar b\n";
    let model = load(text(&(header + more), &format!("{ROWS}3 2 0 1 6 0 1 0 0 1 0 1 0 255 0")));
    let (mesh, material) = (&model.parts[0].mesh, model.parts[0].material.as_ref().unwrap());
    assert_eq!((&mesh.uvs[..], mesh.colors[0]), (&[Vec2::Y, Vec2::ZERO, Vec2::X][..], Vec3::Y));
    assert!(material.texture.as_ref().unwrap().source.files()[0].ends_with("skin 1.png"));
}

#[test]
fn a_negative_texture_number_means_no_texture() {
    let more = "property list uchar float texcoord\nproperty int texnumber\n";
    let header = format!("comment TextureFile skin 1.png\n{XYZ}{FACE}{more}");
    let is_textured =
        |number: i32| load(text(&header, &format!("{ROWS}3 0 1 2 6 0 0 1 0 0 1 {number}"))).parts[0].material.is_some();
    assert_eq!([0, -1].map(is_textured), [true, false]);
}

#[test]
fn all_triangles_of_a_strip_face_one_way() {
    let header = XYZ.replace('3', "4") + "element tristrips 1\nproperty list int int vertex_indices\n";
    let mesh = load(text(&header, &format!("{ROWS}1 1 0\n8 0 1 2 3 -1 0 1 2"))).parts.remove(0).mesh;
    assert_eq!(mesh.triangles.iter().map(|corners| mesh.face_normal(corners)).collect::<Vec<_>>(), [Vec3::Z; 3]);
}

#[test]
fn rows_that_the_header_does_not_count_are_a_warning() {
    const CAUSE: &str = "the file goes on after the rows that its header counts; the rest is skipped";
    let header = format!("{XYZ}{FACE}");
    let rows = format!("{ROWS}3 0 1 2\n\n3 2 1 0\n");
    assert_eq!(warnings(&load(text(&header, &rows))), [format!("15: {CAUSE}")]);
    let with_edges = format!("{header}element edge 1\nproperty list uchar int vertex_indices\n");
    assert_eq!(warnings(&load(text(&with_edges, &rows))), [""; 0]);

    let header =
        text(&header, "").replace("ascii", "binary_big_endian").replace("float", "char").replace("int", "char");
    let file = [header.as_bytes(), &[0, 0, 0, 1, 0, 0, 0, 1, 0, 3, 0, 1, 2]].concat();
    assert_eq!(warnings(&load([&file[..], b"\r\n"].concat())), [""; 0]);
    assert_eq!(warnings(&load([&file[..], &[3, 2, 1, 0]].concat())), [format!("0: byte {}: {CAUSE}", file.len())]);
}

#[test]
fn a_fault_names_its_line_or_its_byte() {
    let header = format!("{XYZ}{FACE}");
    let refused =
        |header: &str, rows: &str, expected| assert_file_refused("a.ply", text(header, rows).as_bytes(), expected);
    refused(&header, &format!("{ROWS}3 0 1 3"), ":13: vertex index 3 is out of range: the file has 3 vertices");
    refused(&header, &format!("{ROWS}3 0 1 -1"), ":13: vertex index -1 is out of range");
    refused(&header, &format!("{ROWS}-3 0 1 2"), ":13: a list cannot have -3 values");
    refused(&header, "0 0 0\n1 0\n0 1 0\n3 0 1 2", ":11: this row of \"vertex\" has fewer values");
    refused(&header, "0 0 0\n1 x 0\n", ":11: \"x\" is not a number");
    refused(&header, ROWS, ":12: the file is cut off: it has 0 of the 1 rows of \"face\"");
    refused(&header.replace("float y", "real y"), "", ":5: \"real\" is not a type");
    refused(&header.replace(" z", " w"), "", ":3: this element has no properties x, y and z");
    refused(&header.replace("face 1", "face 20000001"), "", ":7: it is over the limit of 20 million triangles");
    refused(&header.replace('3', "99999999999999999999"), "", ":3: it is over the limit of 100 million vertices");
    refused(XYZ, ROWS, "only a cloud of 3 points");
    assert_file_refused("a.ply", b"ply\nformat ascii 1.0\n", "no `end_header`");

    let binary = text(&header.replace('3', "99999999"), "twelve bytes").replace("ascii", "binary_little_endian");
    let expected = format!("byte {}: the file is cut off: the 99999999 rows of \"vertex\"", binary.len());
    assert_file_refused("a.ply", binary.as_bytes(), &expected);

    let header = text(&header.replace("uchar", "uint"), "").replace("ascii", "binary_big_endian");
    let with_corners = |count: u32| [header.as_bytes(), &[0; 36], &count.to_be_bytes()].concat();
    let face = header.len() + 36;
    assert_file_refused("a.ply", &with_corners(3), &format!("byte {face}: the file is cut off: it has 0 of the 1"));
    assert_file_refused("a.ply", &with_corners(u32::MAX), &format!("byte {face}: this face is over the limit"));
}
