//! Parses a glTF file's JSON, and refuses a version or an extension that is not read here.

use serde_json::Value;

use super::container::{GltfContainer, VERSION_1_MESSAGE};
use super::document::GltfDocument;
use crate::error::{Error, Result};
use crate::files;
use crate::mesh::quote::quoted;

/// The extensions that a file may require. A file's lights are not used in any case.
const KNOWN_EXTENSIONS: [&str; 8] = [
    "EXT_mesh_gpu_instancing",
    "EXT_texture_webp",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
];

pub fn parse(container: &GltfContainer) -> Result<GltfDocument> {
    let document: GltfDocument = serde_json::from_slice(&container.json).or_else(|_| parse_leniently(container))?;
    match document.asset["version"].as_str() {
        Some(version) if version.starts_with('2') => Ok(document),
        Some(version) if version.starts_with('1') => Err(Error::input(VERSION_1_MESSAGE)),
        Some(version) => Err(Error::input(format!("this is glTF {}, and shadelab reads glTF 2.0", quoted(version)))),
        None if document.meshes.is_empty() => {
            Err(Error::input("this JSON file is no glTF model: it has no `asset.version` and no meshes"))
        }
        None => Ok(document),
    }
}

/// The slow path takes any encoding, padding with zero bytes, and an integer that is written as `3.0`.
fn parse_leniently(container: &GltfContainer) -> Result<GltfDocument> {
    let invalid = |error| json_error(&error, container.is_binary);
    let text = files::decode_text(&container.json);
    let text = text.trim_end_matches(['\0', '\x1A', '\n', ' ']).as_bytes();
    if text.is_empty() && !container.is_binary {
        return Err(Error::input("the file is empty"));
    }
    let mut tree: Value = serde_json::from_slice(text).map_err(invalid)?;
    // Version 1 has objects where version 2 has arrays.
    if tree["meshes"].is_object() && tree["accessors"].is_object() {
        return Err(Error::input(VERSION_1_MESSAGE));
    }
    restore_integers(&mut tree);
    // Only the text as it was written can give an error its line.
    serde_json::from_slice(tree.to_string().as_bytes()).or_else(|_| serde_json::from_slice(text)).map_err(invalid)
}

/// Fails if the file cannot be drawn without an extension that is not read here.
pub fn check_extensions(document: &GltfDocument) -> Result<()> {
    let Some(name) = document.extensions_required.iter().find(|name| !KNOWN_EXTENSIONS.contains(&name.as_str())) else {
        return Ok(());
    };
    let cure = match name.as_str() {
        "KHR_draco_mesh_compression" => {
            "export it without Draco compression (in Blender, untick Compression), or run `gltf-transform copy in.glb out.glb`"
        }
        "EXT_meshopt_compression" | "KHR_meshopt_compression" => {
            "export it without meshopt compression (leave out gltfpack's -c), or run `gltf-transform copy in.glb out.glb`"
        }
        "KHR_texture_basisu" | "EXT_texture_avif" | "MSFT_texture_dds" => "export it with PNG, JPEG or WebP textures",
        _ => "export it again with that extension switched off",
    };
    Err(Error::input(format!("it requires the glTF extension {}, which shadelab lacks; {cure}", quoted(name))))
}

/// The JSON inside a binary file has lines of its own, which are not lines of the file.
fn json_error(error: &serde_json::Error, is_in_binary_file: bool) -> Error {
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
    let cause = if error.is_eof() { "it is cut off".to_owned() } else { in_plain_words(cause) };
    let line = error.line();
    let column = error.column();
    if is_in_binary_file {
        Error::input(format!("its JSON is not valid glTF, at line {line}, column {column}: {cause}"))
    } else {
        Error::input(format!("not valid glTF, at column {column}: {cause}")).at_line(line)
    }
}

/// serde names what it expected by its type in Rust.
fn in_plain_words(cause: &str) -> String {
    let Some((found, expected)) = cause.rsplit_once("expected ") else { return cause.to_owned() };
    let expected = match expected {
        "usize" | "u32" | "u64" | "index into child of root" => "a whole number, 0 or more",
        "f32" | "f64" => "a number",
        "value" => "a JSON value; JSON has no comments, NaN or Infinity",
        "a sequence" => "an array",
        _ if expected.starts_with("struct ") => "an object",
        _ => expected,
    };
    format!("{found}expected {expected}")
}

/// Turns each whole number such as `3.0` into `3`, since serde accepts only the latter as an index or a count.
fn restore_integers(value: &mut Value) {
    match value {
        Value::Array(items) => {
            for item in items {
                restore_integers(item);
            }
        }
        Value::Object(entries) => {
            for entry in entries.values_mut() {
                restore_integers(entry);
            }
        }
        _ => {
            if let Some(number) = value.as_f64().filter(|&number| number as u64 as f64 == number) {
                *value = (number as u64).into();
            }
        }
    }
}
