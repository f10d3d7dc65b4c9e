//! A glTF material's textures: their images, their samplers and their coordinates.

use foldhash::HashMap;
use glam::{Affine2, DVec2};
use gltf::json::texture::{MagFilter, WrappingMode};
use gltf::json::validation::Checked::{self, Valid};
use serde_json::{Map, Value};

use super::buffers::GltfBuffers;
use super::document::{item, numbers, within};
use super::uri;
use crate::error::{Error, Result};
use crate::mesh::material::{EmbeddedPicture, FileTexture, FileWrap, PictureSource};

/// Which texture coordinates a texture uses.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct UvMapping {
    /// The n of `TEXCOORD_n`.
    pub set: u32,
    /// From `KHR_texture_transform`, with v = 0 at the top.
    transform: Affine2,
}

impl UvMapping {
    /// From the file's coordinates to a mesh's, where v = 0 is the bottom of a texture.
    pub fn mesh_from_file(&self) -> Affine2 {
        Affine2::from_cols_array(&[1.0, 0.0, 0.0, -1.0, 0.0, 1.0]) * self.transform
    }
}

/// A material's use of a texture.
#[derive(Clone, Copy)]
pub struct TextureUse {
    pub texture: usize,
    pub mapping: UvMapping,
}

impl TextureUse {
    pub fn new(texture: usize, set: u32, extensions: Option<&Map<String, Value>>) -> Self {
        let given = extensions.and_then(|all| all.get("KHR_texture_transform")).unwrap_or(&Value::Null);
        let vector = |name: &str, default| numbers(&given[name]).map_or(default, DVec2::from).as_vec2();
        // The rotation is counter-clockwise as the picture is seen, and v points down.
        let angle = -given["rotation"].as_f64().unwrap_or(0.0) as f32;
        let transform =
            Affine2::from_scale_angle_translation(vector("scale", DVec2::ONE), angle, vector("offset", DVec2::ZERO));
        Self {
            texture,
            mapping: UvMapping { set: given["texCoord"].as_u64().map_or(set, |set| set as u32), transform },
        }
    }

    /// The same from an extension's JSON.
    pub fn from_json(info: &Value) -> Option<Self> {
        let set = info["texCoord"].as_u64().unwrap_or(0) as u32;
        Some(Self::new(info["index"].as_u64()? as usize, set, info["extensions"].as_object()))
    }
}

/// Finds or copies each image once.
pub struct GltfTextures<'a> {
    buffers: &'a GltfBuffers<'a>,
    images: HashMap<usize, Result<PictureSource>>,
}

impl<'a> GltfTextures<'a> {
    pub fn new(buffers: &'a GltfBuffers<'a>) -> Self {
        Self { buffers, images: HashMap::default() }
    }

    pub fn texture(&mut self, index: usize, srgb: bool) -> Result<FileTexture> {
        let buffers = self.buffers;
        let json = item(&buffers.document.textures, "textures", index)?;
        let webp = json.extensions.as_ref().and_then(|all| all.others.get("EXT_texture_webp")?["source"].as_u64());
        // The gltf crate stores a missing `source` as `u32::MAX`.
        let plain = Some(json.source.value()).filter(|&image| image != u32::MAX as usize);
        let Some(image) = plain.or(webp.map(|image| image as usize)) else {
            return Err(Error::input(format!("textures[{index}] has no PNG, JPEG or WebP image")));
        };
        let source = self.images.entry(image).or_insert_with(|| image_source(buffers, image)).clone()?;
        let mut texture = FileTexture { srgb, ..FileTexture::new(source) };
        if let Some(sampler) = json.sampler {
            let sampler = item(&buffers.document.samplers, "samplers", sampler.value())?;
            texture.wrap = [sampler.wrap_s, sampler.wrap_t].map(wrap);
            texture.nearest = sampler.mag_filter == Some(Valid(MagFilter::Nearest));
        }
        Ok(texture)
    }
}

fn image_source(buffers: &GltfBuffers, index: usize) -> Result<PictureSource> {
    let embedded = |bytes: &[u8]| {
        buffers.count_memory(bytes.len() as u64)?;
        Ok(PictureSource::Embedded(EmbeddedPicture::new(buffers.path, format!("images[{index}]"), bytes)))
    };
    let image = item(&buffers.document.images, "images", index)?;
    let source = match (image.buffer_view, &image.uri) {
        (Some(view), _) => buffers.view(view.value()).and_then(|(bytes, _)| embedded(bytes)),
        (None, Some(uri)) if uri::holds_data(uri) => uri::data(uri).and_then(|bytes| embedded(&bytes)),
        (None, Some(uri)) => buffers.find_file(uri).map(PictureSource::File),
        (None, None) => Err(Error::input("it has no `uri` and no `bufferView`")),
    };
    source.map_err(within("images", index))
}

fn wrap(mode: Checked<WrappingMode>) -> FileWrap {
    match mode {
        Valid(WrappingMode::ClampToEdge) => FileWrap::Clamp,
        Valid(WrappingMode::MirroredRepeat) => FileWrap::Mirror,
        _ => FileWrap::Repeat,
    }
}
