//! Materials, and the classic presets.

use std::path::PathBuf;
use std::sync::LazyLock;

use super::settings::Encoding;
use crate::format::{Color, Detail, Field, KeyError, Node, TomlTable, choice, same_name, table};
use crate::mesh::{FileAlpha, FileMaterial, FileTexture, FileWrap, PictureSource};

choice! {
    /// Whether a texture tints the highlight too.
    pub enum TextureMode {
        SeparateSpecular = "separate_specular",
        Modulate = "modulate",
    }
}

choice! {
    /// What a texture shows at coordinates outside the range from 0 to 1.
    pub enum TextureWrap {
        Repeat = "repeat",
        Clamp = "clamp",
        Mirror = "mirror",
    }
}

choice! {
    /// What a magnified texture shows between the centres of its texels.
    pub enum TextureFilter {
        Linear = "linear",
        /// The nearest texel, as pixel art needs it.
        Nearest = "nearest",
    }
}

choice! {
    /// What a material's alpha does. Alpha is its opacity, times the alpha of its texture.
    pub enum AlphaMode {
        Opaque = "opaque",
        /// Where alpha is below the cutoff, there is no surface and no shadow.
        Mask = "mask",
        /// alpha × colour + (1 − alpha) × what lies behind.
        Blend = "blend",
    }
}

table! {
    @custom
    /// How a surface reflects and emits light. The defaults are OpenGL's.
    pub struct Material {
        /// The preset that supplies the values of the keys that are left out.
        preset: Option<String> = None,
        ambient: Color = Color::grey(0.2),
        diffuse: Color = Color::grey(0.8),
        specular: Color = Color::grey(0.0),
        emission: Color = Color::grey(0.0),
        shininess: f64 = 0.0,
        /// In the Cook–Torrance model this is m, the RMS slope of the facets. In Oren–Nayar it is σ, in radians. In GGX
        /// it is √α.
        roughness: f64 = 0.3,
        /// F₀ in the Cook–Torrance model: the fraction of light that a facet reflects at normal incidence.
        reflectance: f64 = 0.25,
        /// In GGX: 1 for a metal, and 0 for anything else.
        metallic: f64 = 0.0,
        /// An image file, or `builtin:` followed by the name of a pattern.
        texture: Option<PathBuf> = None,
        texture_mode: TextureMode = TextureMode::SeparateSpecular,
        texture_wrap: TextureWrap = TextureWrap::Repeat,
        texture_filter: TextureFilter = TextureFilter::Linear,
        /// Whether the texture's colours are decoded from sRGB before they are filtered.
        texture_encoding: Encoding = Encoding::Raw,
        /// A picture of normals in tangent space. It has the texture's wrap and filter.
        normal_map: Option<PathBuf> = None,
        /// The factor of the normal map's x and y.
        normal_strength: f64 = 1.0,
        alpha: AlphaMode = AlphaMode::Opaque,
        opacity: f64 = 1.0,
        alpha_cutoff: f64 = 0.5,
    }
}

impl Material {
    /// Every preset. Each has its name in `preset`.
    pub fn presets() -> &'static [Self] {
        static PRESETS: LazyLock<Vec<Material>> = LazyLock::new(|| {
            let Ok((Node::Table(entries), _)) = Node::parse(include_str!("../../../assets/materials.toml")) else {
                unreachable!("the presets are embedded, and a test reads them")
            };
            let read = |(name, node)| Material { preset: Some(name), ..Material::default() }.read_over(&node);
            entries
                .into_iter()
                .map(read)
                .collect::<Result<_, _>>()
                .expect("the presets are embedded, and a test reads them")
        });
        &PRESETS
    }

    /// The paths of the texture and of the normal map.
    #[cfg(feature = "viewer")]
    pub(crate) fn pictures_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        self.texture.iter_mut().chain(&mut self.normal_map)
    }

    pub(crate) fn set_alpha(&mut self, alpha: FileAlpha) {
        self.alpha = match alpha {
            FileAlpha::Opaque | FileAlpha::FromTexture => AlphaMode::Opaque,
            FileAlpha::Mask { cutoff } => {
                self.alpha_cutoff = cutoff.clamp(0.0, 1.0);
                AlphaMode::Mask
            }
            FileAlpha::Blend => AlphaMode::Blend,
        };
    }

    /// Finds a preset by its name, in any letter case.
    pub fn preset(name: &str) -> Result<Self, KeyError> {
        let names: Vec<&str> = Self::presets().iter().filter_map(|preset| preset.preset.as_deref()).collect();
        // `rubber` and `plastic` come in several colours, so each alone stands for a default colour.
        let full = [("rubber", "black-rubber"), ("plastic", "white-plastic")]
            .into_iter()
            .find(|(short, _)| same_name(short, name));
        let index = names.iter().position(|known| same_name(known, full.map_or(name, |(_, full)| full)));
        index.map(|index| Self::presets()[index].clone()).ok_or_else(|| KeyError::unknown("preset", name, &names))
    }
}

impl Field for Material {
    fn read(node: &Node) -> Result<Self, KeyError> {
        match (node, node.child("preset")) {
            (Node::Text(name), _) => Self::preset(name),
            (Node::Table(_), Some(Node::Text(name))) => {
                let base = Self::preset(name).map_err(|error| error.under("preset"))?;
                Ok(Self { preset: base.preset.clone(), ..base.read_over(node)? })
            }
            (Node::Table(_), _) => Self::default().read_over(node),
            _ => Err(KeyError::expected("a table or a preset's name", node)),
        }
    }

    fn write(&self, detail: Detail) -> Option<Node> {
        let base = self.preset.as_deref().and_then(|name| Self::preset(name).ok()).unwrap_or_default();
        match &self.preset {
            Some(name) if detail == Detail::Brief && *self == base => name.write(detail),
            _ => Some(Node::Table(self.write_over(&Self { preset: None, ..base }, detail))),
        }
    }
}

impl From<FileWrap> for TextureWrap {
    fn from(wrap: FileWrap) -> Self {
        match wrap {
            FileWrap::Repeat => Self::Repeat,
            FileWrap::Clamp => Self::Clamp,
            FileWrap::Mirror => Self::Mirror,
        }
    }
}

/// As much of a file's material as a scene's keys can say. Pictures inside the model have no path, and are left out.
impl From<&FileMaterial> for Material {
    fn from(file: &FileMaterial) -> Self {
        let path = |texture: &FileTexture| match &texture.source {
            PictureSource::File(path) | PictureSource::Bump(path) => Some(path.clone()),
            PictureSource::WithOpacity { color, .. } => color.clone(),
            _ => None,
        };
        let mut material = Self {
            ambient: Color(file.ambient),
            diffuse: Color(file.diffuse),
            specular: Color(file.specular),
            emission: Color(file.emission),
            shininess: file.shininess,
            metallic: file.metallic,
            normal_map: file.normal_texture.as_ref().and_then(path),
            normal_strength: file.normal_strength,
            ..Self::default()
        };
        material.roughness = file.roughness.unwrap_or(material.roughness);
        material.set_alpha(file.alpha);
        if material.alpha != AlphaMode::Opaque {
            material.opacity = file.opacity;
        }
        if let Some(texture) = &file.texture {
            material.texture = path(texture);
            material.texture_wrap = texture.wrap[0].into();
            material.texture_filter = if texture.nearest { TextureFilter::Nearest } else { TextureFilter::Linear };
            material.texture_encoding = if texture.srgb { Encoding::Srgb } else { Encoding::Raw };
        }
        material
    }
}
