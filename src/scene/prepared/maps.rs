//! A material's textures once they are loaded, each with its encoding and its sampler's settings.

use std::sync::Arc;

use crate::mesh::{FileTexture, Texture};
use crate::scene::tables::{Encoding, Material, TextureFilter, TextureWrap};

/// A sampler's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sampling {
    /// Along u, and along v.
    pub wrap: [TextureWrap; 2],
    pub filter: TextureFilter,
}

#[derive(Clone, Debug)]
pub struct SampledTexture {
    pub picture: Arc<Texture>,
    pub encoding: Encoding,
    pub sampling: Sampling,
}

/// A cheap key for a sampled texture, in which the picture's address in memory stands for its texels.
pub type MapIdentity = (usize, Encoding, Sampling);

impl SampledTexture {
    /// A picture that a scene's material names.
    pub fn of_scene(picture: Arc<Texture>, encoding: Encoding, material: &Material) -> Self {
        Self {
            picture,
            encoding,
            sampling: Sampling { wrap: [material.texture_wrap; 2], filter: material.texture_filter },
        }
    }

    /// A picture of a model's own material.
    pub fn of_file(picture: Arc<Texture>, file: &FileTexture) -> Self {
        Self {
            picture,
            encoding: if file.srgb { Encoding::Srgb } else { Encoding::Raw },
            sampling: Sampling {
                wrap: file.wrap.map(TextureWrap::from),
                filter: if file.nearest { TextureFilter::Nearest } else { TextureFilter::Linear },
            },
        }
    }

    pub fn identity(&self) -> MapIdentity {
        (Arc::as_ptr(&self.picture).addr(), self.encoding, self.sampling)
    }
}

/// A material's textures besides that of its colour. A scene can name a normal map, and a model's file any of them.
#[derive(Clone, Debug, Default)]
pub struct MaterialMaps {
    pub normal: Option<SampledTexture>,
    /// Green multiplies the roughness, and blue the metalness.
    pub metallic_roughness: Option<SampledTexture>,
    /// It multiplies the material's emission.
    pub emission: Option<SampledTexture>,
    /// Red multiplies the ambient light, wholly at a strength of 1.
    pub occlusion: Option<SampledTexture>,
    pub occlusion_strength: f64,
}

impl MaterialMaps {
    /// Whether there is one of the maps that only a model's file can name.
    pub fn has_map_of_model(&self) -> bool {
        self.metallic_roughness.is_some() || self.emission.is_some() || self.occlusion.is_some()
    }
}
