//! The parts of a glTF file's JSON that a still picture needs. Cameras, lights and animations are not parsed.

use gltf::json;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::error::{Error, Result};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct GltfDocument {
    pub asset: Value,
    pub extensions_required: Vec<String>,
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

/// Declared here, because the gltf crate's node has `f32` transforms, which would shift the pieces of a
/// georeferenced model against each other.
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

/// Declared here, because the gltf crate refuses a scene without nodes, which the specification allows.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct GltfScene {
    pub nodes: Vec<usize>,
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
