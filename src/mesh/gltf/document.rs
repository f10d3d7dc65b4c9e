//! The parts of a glTF file's JSON that a still picture needs. Cameras, lights and animations are not parsed.

use gltf::json;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::container::{GltfContainer, VERSION_1_MESSAGE};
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

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct GltfDocument {
    asset: Value,
    extensions_required: Vec<String>,
    pub accessors: Vec<json::Accessor>,
    pub animations: Vec<IgnoredAny>,
    pub buffers: Vec<json::Buffer>,
    pub buffer_views: Vec<json::buffer::View>,
    pub images: Vec<json::Image>,
    pub materials: Vec<json::Material>,
    pub meshes: Vec<json::Mesh>,
    pub nodes: Vec<GltfNode>,
    pub samplers: Vec<json::texture::Sampler>,
    pub scene: Option<usize>,
    pub scenes: Vec<GltfScene>,
    pub skins: Vec<json::Skin>,
    pub textures: Vec<json::Texture>,
}

/// The crate's node has `f32` transforms, which would shift the pieces of a georeferenced model against each other.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct GltfNode {
    pub children: Vec<usize>,
    pub matrix: Option<[f64; 16]>,
    pub translation: Option<[f64; 3]>,
    pub rotation: Option<[f64; 4]>,
    pub scale: Option<[f64; 3]>,
    pub mesh: Option<usize>,
    pub skin: Option<usize>,
    pub weights: Option<Vec<f32>>,
    pub extensions: Value,
}

/// The crate's scene cannot be empty, as the specification allows.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct GltfScene {
    pub nodes: Vec<usize>,
}

impl GltfDocument {
    pub fn parse(container: &GltfContainer) -> Result<Self> {
        let document = serde_json::from_slice(&container.json).or_else(|_| Self::parse_leniently(container))?;
        match document.asset["version"].as_str() {
            Some(version) if version.starts_with('2') => Ok(document),
            Some(version) if version.starts_with('1') => Err(Error::input(VERSION_1_MESSAGE)),
            Some(version) => {
                Err(Error::input(format!("this is glTF {}, and shadelab reads glTF 2.0", quoted(version))))
            }
            None if document.meshes.is_empty() => {
                Err(Error::input("this JSON file is no glTF model: it has no `asset.version` and no meshes"))
            }
            None => Ok(document),
        }
    }

    /// The slow path takes any encoding, padding with zero bytes, and an integer that is written as `3.0`.
    fn parse_leniently(container: &GltfContainer) -> Result<Self> {
        let invalid = |error: serde_json::Error| {
            let text = error.to_string();
            let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
            let cause = if error.is_eof() { "it is cut off".to_owned() } else { in_plain_words(cause) };
            match container.is_binary {
                true => Error::input(format!(
                    "its JSON is not valid glTF, at line {}, column {}: {cause}",
                    error.line(),
                    error.column()
                )),
                false => {
                    Error::input(format!("not valid glTF, at column {}: {cause}", error.column())).at_line(error.line())
                }
            }
        };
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
    pub fn check_extensions(&self) -> Result<()> {
        let Some(name) = self.extensions_required.iter().find(|name| !KNOWN_EXTENSIONS.contains(&name.as_str())) else {
            return Ok(());
        };
        let cure = match name.as_str() {
            "KHR_draco_mesh_compression" => {
                "export it without Draco compression (in Blender, untick Compression), or run `gltf-transform copy in.glb out.glb`"
            }
            "EXT_meshopt_compression" | "KHR_meshopt_compression" => {
                "export it without meshopt compression (leave out gltfpack's -c), or run `gltf-transform copy in.glb out.glb`"
            }
            "KHR_texture_basisu" | "EXT_texture_avif" | "MSFT_texture_dds" => {
                "export it with PNG, JPEG or WebP textures"
            }
            _ => "export it again with that extension switched off",
        };
        Err(Error::input(format!("it requires the glTF extension {}, which shadelab lacks; {cure}", quoted(name))))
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

fn restore_integers(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(restore_integers),
        Value::Object(entries) => entries.values_mut().for_each(restore_integers),
        _ => {
            if let Some(number) = value.as_f64().filter(|&number| number as u64 as f64 == number) {
                *value = (number as u64).into();
            }
        }
    }
}

/// The item at `index` of the document's list that has this `name`.
pub fn item<'a, T>(list: &'a [T], name: &str, index: usize) -> Result<&'a T> {
    list.get(index).ok_or_else(|| Error::input(format!("{name}[{index}] does not exist: the file has {}", list.len())))
}

/// Puts the place in the JSON before an error's cause.
pub fn within(name: &str, index: usize) -> impl Fn(Error) -> Error {
    move |error| Error::input(format!("{name}[{index}]: {}", error.cause()))
}

/// An extension's array of `N` numbers.
pub fn numbers<const N: usize>(value: &Value) -> Option<[f64; N]> {
    value.as_array()?.iter().map(Value::as_f64).collect::<Option<Vec<_>>>()?.try_into().ok()
}
