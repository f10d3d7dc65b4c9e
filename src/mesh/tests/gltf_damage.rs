//! glTF files that must be refused, with the place and the cause.

use serde_json::{Value, json};

use super::assert_file_refused;
use super::gltf_file::{CORNERS, GltfFile};

/// A triangle with indices, in which the value at `pointer` is replaced.
#[track_caller]
fn assert_refused_with(pointer: &str, value: Value, expected: &str) {
    let mut file = GltfFile::new(&CORNERS);
    file.set_indices(&[0_u16, 1, 2]);
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    file.json.pointer_mut(parent).unwrap()[key] = value;
    assert_file_refused("a.glb", &file.glb(), expected);
}

#[test]
fn no_index_offset_or_count_is_trusted() {
    for (pointer, value, expected) in [
        ("/accessors/0/count", json!(2), "meshes[0]: primitives[0]: vertex index 2 in accessors[1] is out of range"),
        ("/accessors/0/count", json!(u64::MAX), "accessors[0]: its 18446744073709551615 elements end at byte"),
        ("/accessors/0/byteOffset", json!(4), "end at byte 40, but bufferViews[0] has only 36 bytes"),
        ("/accessors/0/type", json!("VEC2"), "its elements have 2 components, where 3 are needed"),
        ("/accessors/0/bufferView", json!(7), "bufferViews[7] does not exist: the file has 2"),
        ("/accessors/1/count", json!(60_000_003), "over the limit of 20 million triangles"),
        ("/bufferViews/0/byteOffset", json!(u64::MAX), "but buffers[0] has only 44 bytes"),
        ("/bufferViews/0/byteStride", json!(4), "has a stride of 4"),
        ("/meshes/0/primitives/0/material", json!(0), "materials[0] does not exist"),
        ("/meshes/0/primitives/0/mode", json!(0), "only lines or points"),
        ("/nodes/0/mesh", json!(1), "nodes[0]: meshes[1] does not exist"),
        ("/nodes/0/children", json!([0]), "its nodes form a cycle"),
        ("/nodes/0/scale", json!([0, 0, 0]), "each mesh of triangles has a scale of zero"),
        ("/scenes/0/nodes", json!([]), "its scene shows no mesh"),
        ("/buffers/0/uri", json!("gone.bin"), "buffers[0]: the file \"gone.bin\" is not found"),
        ("/buffers/0/uri", json!("http://example.invalid/a.bin"), "is on a network"),
        ("/buffers/0/uri", json!("data:;base64,!"), "its data URI is damaged"),
        ("/asset/version", json!("1.0"), "this is glTF 1.0"),
        (
            "/extensionsRequired",
            json!(["KHR_draco_mesh_compression"]),
            "\"KHR_draco_mesh_compression\", which shadelab lacks; export it without",
        ),
    ] {
        assert_refused_with(pointer, value, expected);
    }
}

#[test]
fn an_accessor_of_zeros_cannot_claim_memory() {
    let mut file = GltfFile::new(&CORNERS);
    file.json["accessors"][0] = json!({ "componentType": 5126, "type": "VEC3", "count": 30_000_000 });
    assert_file_refused("a.glb", &file.glb(), "counts 30000000 elements, but the file stores only 0");
}

#[test]
fn instances_count_toward_the_limits() {
    let mut file = GltfFile::new(&CORNERS.repeat(1000));
    // Each node has the next one twice, so the last stands in 2⁶⁰ places.
    let mut nodes: Vec<_> = (1..=60).map(|next| json!({ "children": [next, next] })).collect();
    nodes.push(json!({ "mesh": 0 }));
    file.json["nodes"] = nodes.into();
    assert_file_refused("a.glb", &file.glb(), "over the limit of 20 million triangles");
    file.json["nodes"][60] = json!({});
    assert_file_refused("a.glb", &file.glb(), "over the limit of 1 million nodes and instances");
}

#[test]
fn a_damaged_file_names_its_line_or_its_byte() {
    let glb = GltfFile::new(&CORNERS).glb();
    for length in [4, 12, 30, glb.len() - 1] {
        assert_file_refused("a.glb", &glb[..length], &format!("byte {length}: the file is cut off"));
    }
    assert_file_refused(
        "a.gltf",
        b"{\n\"nodes\": [\n{\"mesh\": \"one\"}]}",
        ":3: not valid glTF, at column 14: invalid type: string \"one\", expected a whole number",
    );
    assert_file_refused("a.gltf", b"{\"scene\": NaN}", "JSON has no comments, NaN or Infinity");
    assert_file_refused("a.glb", b"", "the file is empty");
    assert_file_refused("a.gltf", b"{\n\"nodes\": [", ":2: not valid glTF, at column 10: it is cut off");
    assert_file_refused("a.gltf", b"{\"name\": 1}", "this JSON file is no glTF model");
}
