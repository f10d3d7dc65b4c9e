//! A material as a model's file gives it, in the same form for all formats.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::DVec3;
use serde::{Deserialize, Serialize};

/// OpenGL's default diffuse colour.
pub const DEFAULT_DIFFUSE: DVec3 = DVec3::splat(0.8);

/// A material from an MTL or glTF file, with what the file leaves out already filled in.
///
/// It serves both the classic equation and GGX. All its textures use the mesh's one set of `uvs`, to which the file's
/// texture transform has been applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileMaterial {
    pub name: String,
    pub ambient: DVec3,
    /// It is also the base colour under GGX.
    pub diffuse: DVec3,
    pub specular: DVec3,
    /// What the whole surface emits. It is black if there is an `emission_texture`.
    pub emission: DVec3,
    pub shininess: f64,
    /// Whether the colours are amounts of light, as in glTF. Those of MTL are meant to be shown as they are.
    pub has_linear_colors: bool,
    pub metallic: f64,
    /// `None` if the file does not say.
    pub roughness: Option<f64>,
    /// Alpha is this, times the alpha of `texture`.
    pub opacity: f64,
    pub alpha: FileAlpha,
    /// False if back faces are culled.
    pub double_sided: bool,
    /// The diffuse or base colour, and alpha.
    pub texture: Option<FileTexture>,
    /// Green multiplies `roughness`, and blue multiplies `metallic`.
    pub metallic_roughness_texture: Option<FileTexture>,
    /// The surface emits the texel times `emission_texture_factor`.
    pub emission_texture: Option<FileTexture>,
    pub emission_texture_factor: DVec3,
    /// Ambient light is multiplied by 1 + `occlusion_strength` · (red − 1).
    pub occlusion_texture: Option<FileTexture>,
    pub occlusion_strength: f64,
    /// Normals in tangent space, with green toward the picture's top. `normal_strength` multiplies their x and y.
    pub normal_texture: Option<FileTexture>,
    pub normal_strength: f64,
}

impl FileMaterial {
    #[cfg(any(test, target_family = "wasm"))]
    pub fn textures_mut(&mut self) -> impl Iterator<Item = &mut FileTexture> {
        let Self { texture, metallic_roughness_texture, emission_texture, occlusion_texture, normal_texture, .. } =
            self;
        [texture, metallic_roughness_texture, emission_texture, occlusion_texture, normal_texture].into_iter().flatten()
    }
}

/// OpenGL's default material.
impl Default for FileMaterial {
    fn default() -> Self {
        Self {
            name: String::new(),
            ambient: DVec3::splat(0.2),
            diffuse: DEFAULT_DIFFUSE,
            specular: DVec3::ZERO,
            emission: DVec3::ZERO,
            shininess: 0.0,
            has_linear_colors: false,
            metallic: 0.0,
            roughness: None,
            opacity: 1.0,
            alpha: FileAlpha::Opaque,
            double_sided: true,
            texture: None,
            metallic_roughness_texture: None,
            emission_texture: None,
            emission_texture_factor: DVec3::ONE,
            occlusion_texture: None,
            occlusion_strength: 1.0,
            normal_texture: None,
            normal_strength: 1.0,
        }
    }
}

/// What a material's alpha does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FileAlpha {
    Opaque,
    /// Where alpha is below the cutoff, there is no surface.
    Mask {
        cutoff: f64,
    },
    Blend,
    /// MTL has no alpha mode. Once the texture is loaded, its `alpha` gives one of the other three.
    FromTexture,
}

/// A picture, and how it is sampled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileTexture {
    pub source: PictureSource,
    /// Along u, and along v.
    pub wrap: [FileWrap; 2],
    /// Whether the nearest texel is taken, in place of the bilinear mean of four.
    pub nearest: bool,
    /// Whether the texels' colours must be decoded from sRGB.
    pub srgb: bool,
}

impl FileTexture {
    /// A texture that repeats, is bilinear, and is not decoded.
    pub fn new(source: PictureSource) -> Self {
        Self { source, wrap: [FileWrap::Repeat; 2], nearest: false, srgb: false }
    }
}

/// What a texture shows at coordinates outside the range from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FileWrap {
    Repeat,
    Clamp,
    Mirror,
}

/// Where a texture's texels come from. A model only names its pictures, and they are decoded when a scene draws them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PictureSource {
    File(PathBuf),
    Embedded(EmbeddedPicture),
    /// MTL's `bump`, which holds either normals or heights. Only its texels tell which, and heights are not drawn.
    Bump(PathBuf),
    /// MTL's `map_Kd`, or else white, with `map_d` as its alpha.
    WithOpacity {
        color: Option<PathBuf>,
        opacity: PathBuf,
    },
    /// MTL's `map_Pr` as green and `map_Pm` as blue. One that is missing counts as 1.
    MetallicRoughness {
        roughness: Option<PathBuf>,
        metallic: Option<PathBuf>,
    },
}

impl PictureSource {
    /// The picture files that are read.
    pub fn files(&self) -> Vec<&Path> {
        match self {
            Self::File(path) | Self::Bump(path) => vec![path],
            Self::Embedded(_) => Vec::new(),
            Self::WithOpacity { color, opacity } => color.iter().chain([opacity]).map(AsRef::as_ref).collect(),
            Self::MetallicRoughness { roughness, metallic } => {
                roughness.iter().chain(metallic).map(AsRef::as_ref).collect()
            }
        }
    }
}

/// The bytes of a picture file that a model holds within itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EmbeddedPicture {
    /// The model's file, and the picture's place in it, for messages.
    pub model: PathBuf,
    pub label: String,
    /// A hash of `bytes`, by which a cache knows the picture.
    pub hash: u64,
    #[serde(skip)]
    pub bytes: Arc<[u8]>,
}

impl EmbeddedPicture {
    pub fn new(model: &Path, label: String, bytes: &[u8]) -> Self {
        let hash = foldhash::quality::FixedState::default().hash_one(bytes);
        Self { model: model.to_owned(), label, hash, bytes: bytes.into() }
    }
}
