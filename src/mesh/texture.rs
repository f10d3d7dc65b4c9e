//! The pictures that materials use.

use std::ops::Range;
use std::path::{Path, PathBuf};

use glam::Vec3;

use super::material::{FileAlpha, PictureSource};
use crate::error::{Error, Result, Warning};
use crate::files;
use crate::picture::{self, Picture, StoredPicture};

pub const MAX_TEXTURE_SIDE: u32 = 32_768;
pub const MAX_TEXTURE_PIXELS: u64 = picture::MAX_PIXELS;

/// A decoded picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Texture {
    pub width: u32,
    pub height: u32,
    /// Four bytes a pixel, the top row first.
    pub rgba: Vec<u8>,
    /// The alpha mode that suits the texels, for a material that names none.
    pub alpha: FileAlpha,
    /// Whether each texel seems meant to show as a square.
    pub is_pixel_art: bool,
    /// Why the texture may not look as its author expects.
    pub warning: Option<Warning>,
}

impl Texture {
    pub fn new(width: u32, height: u32, rgba: Vec<u8>) -> Self {
        let texels = rgba.as_chunks().0;
        let is_pixel_art = is_pixel_art(width.max(height), texels);
        Self { width, height, alpha: alpha_mode(texels), is_pixel_art, rgba, warning: None }
    }

    pub fn load(source: &PictureSource) -> Result<Self> {
        let optional = |path: &Option<PathBuf>| path.as_deref().map(Self::from_file).transpose();
        match source {
            PictureSource::File(path) | PictureSource::Bump(path) => Self::from_file(path),
            PictureSource::Embedded(picture) => Self::decode(&picture.bytes, |error| {
                Error::input(format!("{}: {}", picture.label, error.cause())).in_file(&picture.model)
            }),
            PictureSource::WithOpacity { color, opacity } => {
                let map = Self::from_file(opacity)?;
                // An opacity map holds its values as greys, unless it has an alpha of its own. Many files name the
                // diffuse map here too, and mean its alpha, not its colours.
                let uses_alpha = map.alpha != FileAlpha::Opaque || color.as_ref() == Some(opacity);
                let texel = |[r, g, b, _]: [u8; 4], [_, grey, _, alpha]: [u8; 4]| {
                    [r, g, b, if uses_alpha { alpha } else { grey }]
                };
                Ok(Self::combine([optional(color)?, Some(map)], texel))
            }
            PictureSource::MetallicRoughness { roughness, metallic } => {
                let maps = [optional(roughness)?, optional(metallic)?];
                Ok(Self::combine(maps, |roughness, metallic| [u8::MAX, roughness[1], metallic[2], u8::MAX]))
            }
        }
    }

    fn from_file(path: &Path) -> Result<Self> {
        Self::decode(&files::read(path, picture::MAX_FILE_BYTES)?, |error| error.in_file(path))
    }

    /// Ignores the picture's EXIF orientation. The usual loaders for OpenGL do the same, and a model's texture
    /// coordinates were made for them. `locate` adds to a message where the picture is.
    fn decode(bytes: &[u8], locate: impl Fn(Error) -> Error) -> Result<Self> {
        const ORIENTATION_IGNORED: &str = "its EXIF orientation is not applied to a texture, so it shows turned or mirrored; \
                          if it should look as in a picture viewer, export it again from an image editor";
        let stored = StoredPicture::decode(bytes).map_err(&locate)?;
        let orientation_warning = (!stored.is_upright()).then(|| Warning::input(ORIENTATION_IGNORED));
        let warning = stored.defect.or(orientation_warning).map(&locate);
        let Picture { width, height, rgba, .. } = stored.picture;
        if width.max(height) > MAX_TEXTURE_SIDE {
            let cause = format!("{width}x{height} is over the limit for a texture: {MAX_TEXTURE_SIDE} pixels a side");
            return Err(locate(Error::input(cause)));
        }
        Ok(Self { warning, ..Self::new(width, height, rgba) })
    }

    /// Makes each texel from those of two pictures, at the size of the larger one. A missing picture is white.
    fn combine(pictures: [Option<Self>; 2], texel: impl Fn([u8; 4], [u8; 4]) -> [u8; 4]) -> Self {
        let [first, second] = pictures.map(|picture| picture.unwrap_or_else(|| Self::new(1, 1, vec![u8::MAX; 4])));
        let Self { width, height, .. } = *if first.rgba.len() >= second.rgba.len() { &first } else { &second };
        let mut rgba = Vec::with_capacity(4 * width as usize * height as usize);
        for y in 0..height {
            for x in 0..width {
                let nearest = |picture: &Self| {
                    let (column, row) = (x * picture.width / width, y * picture.height / height);
                    picture.texels()[(row * picture.width + column) as usize]
                };
                rgba.extend(texel(nearest(&first), nearest(&second)));
            }
        }
        Self { warning: first.warning.or(second.warning), ..Self::new(width, height, rgba) }
    }

    fn texels(&self) -> &[[u8; 4]] {
        self.rgba.as_chunks().0
    }

    /// Whether this is a normal map in tangent space, and not a map of heights: over three quarters of its texels,
    /// apart from a black background, are unit vectors that point out of the surface, and are not grey.
    pub fn holds_normals(&self) -> bool {
        const SAMPLES: usize = 1000;
        /// In a grey texel, the channels differ by less than this.
        const GREY_TOLERANCE: u8 = 8;
        /// Resizing and compression leave a normal map's vectors only roughly of unit length.
        const UNIT_LENGTHS: Range<f32> = 0.7..1.3;
        let texels = self.texels();
        let mut sampled = 0;
        let mut normals = 0;
        // An odd step does not stay in a few columns of a picture whose width is a power of two.
        for &[r, g, b, _] in texels.iter().step_by((texels.len() / SAMPLES) | 1).filter(|texel| texel[..3] != [0; 3]) {
            let vector = Vec3::new(r.into(), g.into(), b.into()) / 127.5 - 1.0;
            let is_grey = r.abs_diff(b) < GREY_TOLERANCE && g.abs_diff(b) < GREY_TOLERANCE;
            sampled += 1;
            normals += usize::from(!is_grey && vector.z > 0.0 && UNIT_LENGTHS.contains(&vector.length()));
        }
        4 * normals > 3 * sampled
    }
}

/// Pixel art is tiny, or else small with few colours. A photograph of that size has many, even in grey.
fn is_pixel_art(longer_side: u32, texels: &[[u8; 4]]) -> bool {
    const MAX_TINY_SIDE: u32 = 32;
    const MAX_SMALL_SIDE: u32 = 128;
    const MAX_COLORS: usize = 64;
    let color_count = || texels.iter().collect::<foldhash::HashSet<_>>().len();
    longer_side <= MAX_TINY_SIDE || (longer_side <= MAX_SMALL_SIDE && color_count() <= MAX_COLORS)
}

/// A cut-out has partial alpha only along its edges. Glass or smoke has it over much of what is visible.
fn alpha_mode(texels: &[[u8; 4]]) -> FileAlpha {
    let mut counts = [0_usize; 256];
    if texels.iter().any(|texel| texel[3] < u8::MAX) {
        for texel in texels {
            counts[usize::from(texel[3])] += 1;
        }
    }
    let [clear, partial, solid] = [0..16, 16..240, 240..256].map(|levels| counts[levels].iter().sum::<usize>());
    // Some programs leave an unused alpha channel at 0 throughout.
    if clear + partial == 0 || counts[0] == texels.len() {
        FileAlpha::Opaque
    } else if partial > solid || partial > clear {
        FileAlpha::Blend
    } else {
        FileAlpha::Mask { cutoff: 0.5 }
    }
}
