//! The tables of settings: `[image]`, `[lighting]`, `[overlays]`, `[animation]` and `[test]`.

use std::path::PathBuf;

use glam::{DMat4, DVec3};

use crate::format::{Choice, Color, choice, table};
use crate::scene::mistakes::Mistake;

choice! {
    /// How a colour becomes a byte.
    pub enum Encoding {
        /// round(255·c), as classic OpenGL stores it.
        Raw = "raw",
        Srgb = "srgb",
    }
}

impl Encoding {
    /// Clamps a colour to the range from 0 to 1, and encodes it. This is for the colours that no shader computes, such
    /// as the background. The sRGB curve is that of IEC 61966-2-1.
    pub fn apply(self, color: DVec3) -> DVec3 {
        color.clamp(DVec3::ZERO, DVec3::ONE).map(|c| match self {
            Self::Raw => c,
            Self::Srgb if c <= 0.0031308 => 12.92 * c,
            Self::Srgb => 1.055 * c.powf(1.0 / 2.4) - 0.055,
        })
    }

    /// The inverse of [`Self::apply`].
    pub fn decode(self, stored: DVec3) -> DVec3 {
        stored.map(|c| match self {
            Self::Raw => c,
            Self::Srgb if c <= 0.04045 => c / 12.92,
            Self::Srgb => ((c + 0.055) / 1.055).powf(2.4),
        })
    }
}

table! {
    /// `[image]`
    pub struct Image {
        size: [u32; 2] = [960, 720],
        background: Color = Color::rgb(0.1, 0.11, 0.14),
        /// Samples per pixel, for anti-aliasing: 1 or 4.
        samples: u32 = 1,
        encoding: Encoding = Encoding::Raw,
        /// Leaves the background out, so that the picture can be laid over another.
        transparent: bool = false,
    }
}

choice! {
    /// Where the lighting equation is evaluated: once for each polygon, each vertex or each pixel.
    pub enum Shading {
        Flat = "flat",
        Gouraud = "gouraud",
        Phong = "phong",
    }
}

choice! {
    pub enum SpecularModel {
        Phong = "phong",
        Blinn = "blinn",
        CookTorrance = "cook-torrance",
        /// glTF's metallic-roughness model, which has a diffuse term of its own too.
        Ggx = "ggx",
    }
}

choice! {
    /// How shadows are found.
    pub enum ShadowTechnique {
        /// By flattening the casters onto each plane. Objects receive none.
        Planar = "planar",
        Map = "map",
    }
}

choice! {
    pub enum DiffuseModel {
        Lambert = "lambert",
        OrenNayar = "oren-nayar",
    }
}

choice! {
    /// Which factor of Cook and Torrance's highlight, or of GGX's, is shown.
    pub enum Microfacet {
        All = "all",
        Distribution = "distribution",
        Masking = "masking",
        Fresnel = "fresnel",
    }
}

choice! {
    /// The point at which flat shading lights a polygon.
    pub enum FlatAt {
        Centroid = "centroid",
        Vertex = "vertex",
    }
}

choice! {
    /// One term of the lighting equation.
    pub enum Term {
        Emission = "emission",
        Ambient = "ambient",
        Diffuse = "diffuse",
        Specular = "specular",
    }
}

table! {
    /// `[lighting]`
    pub struct Lighting {
        shading: Shading = Shading::Phong,
        specular: SpecularModel = SpecularModel::Blinn,
        diffuse: DiffuseModel = DiffuseModel::Lambert,
        microfacet: Microfacet = Microfacet::All,
        ambient: Color = Color::grey(0.2),
        local_viewer: bool = true,
        two_sided: bool = false,
        flat_at: FlatAt = FlatAt::Centroid,
        terms: Vec<Term> = Term::ALL.to_vec(),
        shadows: ShadowTechnique = ShadowTechnique::Planar,
        /// The number of texels along the side of a shadow map.
        shadow_resolution: u32 = 1024,
        /// The constant bias, which is subtracted from a point's depth before the comparison, in widths of a texel.
        shadow_bias: f64 = 1.0,
        /// The slope-scaled bias, which is subtracted too, as a multiple of the change in a tilted surface's depth.
        shadow_slope_bias: f64 = 1.5,
        /// The width in texels of the square that percentage-closer filtering averages. At 0, one texel decides.
        shadow_filter: u32 = 1,
        mistake: Option<Mistake> = None,
        /// A WGSL file that replaces steps of the equation.
        shader: Option<PathBuf> = None,
        /// The same as `shader`, but the WGSL itself is in the scene.
        shader_code: Option<String> = None,
    }
}

impl Lighting {
    /// Whether a texture's colour goes into the equation, as GGX's base colour. Otherwise it multiplies the result.
    pub fn has_texel_in_equation(&self) -> bool {
        self.specular == SpecularModel::Ggx && self.shading == Shading::Phong
    }

    /// Whether the user's WGSL replaces steps of the equation, from a file or from the scene itself.
    pub fn has_user_shader(&self) -> bool {
        self.shader.is_some() || self.shader_code.is_some()
    }
}

table! {
    /// `[overlays]`: aids drawn on the objects.
    pub struct Overlays {
        wireframe: bool = false,
        vertex_normals: bool = false,
        face_normals: bool = false,
        axes: bool = false,
        /// Shows each point's world-space normal as the colour (n + 1)/2.
        normal_colors: bool = false,
        /// Shows, as a grey, the depth that the first shadow map holds in each point's direction.
        shadow_map: bool = false,
        /// Draws stripes over the pixels whose colour exceeded 1 and was clamped.
        clipped: bool = false,
    }
}

table! {
    /// `[animation]`: the time at which the scene is drawn, and what rotates with time.
    pub struct Animation {
        /// The time in seconds.
        time: f64 = 0.0,
        /// The length of one loop, in seconds.
        duration: f64 = 12.0,
        /// The speed at which the camera circles its target, in degrees per second.
        turntable: f64 = 0.0,
        /// The direction of the axis of every animated rotation.
        axis: DVec3 = DVec3::Y,
    }
}

impl Animation {
    /// The rotation about `center` that has built up by the current time, at `speed` degrees per second.
    pub fn rotation(&self, speed: f64, center: DVec3) -> DMat4 {
        let degrees = speed * self.time % 360.0;
        if degrees == 0.0 {
            return DMat4::IDENTITY;
        }
        let rotation = DMat4::from_axis_angle(self.axis.normalize(), degrees.to_radians());
        DMat4::from_translation(center) * rotation * DMat4::from_translation(-center)
    }
}

table! {
    /// `[test]`: this scene's own thresholds in a screenshot test.
    pub struct TestSettings {
        tolerance: Option<u32> = None,
        max_pixels: Option<u32> = None,
        forgive_edges: Option<bool> = None,
        any_adapter: Option<bool> = None,
    }
}
