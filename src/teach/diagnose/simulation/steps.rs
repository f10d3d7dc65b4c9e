//! The steps of the simulated pipeline, as functions that a change can replace. Each default is the right one.

use glam::{DAffine2, DMat4, Mat3, Vec3, Vec4};

use super::inputs::{Factors, Fragment, LightInputs, MaterialInputs, NormalMatrices, TermSums};
use super::spaces::Spaces;
use crate::scene::{ItemOwner, Light, Object, View};

#[derive(Clone)]
pub struct GeometrySteps {
    /// What the loader does to each object's mesh.
    pub mesh_matrix: DMat4,
    /// M, for the object with this index.
    pub model_matrix: fn(&[Object], usize) -> DMat4,
    pub view_matrix: fn(&View) -> DMat4,
    /// The product of P, V and M.
    pub clip_matrix: fn(DMat4, DMat4, DMat4) -> DMat4,
    /// Moves the picture in normalised device coordinates.
    pub viewport: DAffine2,
    /// Whether nothing is drawn beyond ±1 before `viewport` moves it.
    pub clips_to_viewport: bool,
    /// How the picture was cropped afterwards, in the same coordinates.
    pub crop: DAffine2,
    /// Something that is not drawn, but still casts its shadow.
    pub left_out: Option<ItemOwner>,
    /// Whether a plane is cut into triangles along its other diagonal.
    pub other_diagonal: bool,
    /// Whether a plane's size is in its model matrix, rather than in its corners.
    pub scales_planes: bool,
}

impl Default for GeometrySteps {
    fn default() -> Self {
        Self {
            mesh_matrix: DMat4::IDENTITY,
            model_matrix: |objects, index| objects[index].placement(),
            view_matrix: |view| view.view_from_world,
            clip_matrix: |p, v, m| p * v * m,
            viewport: DAffine2::IDENTITY,
            clips_to_viewport: false,
            crop: DAffine2::IDENTITY,
            left_out: None,
            other_diagonal: false,
            scales_planes: true,
        }
    }
}

#[derive(Clone)]
pub struct VisibilitySteps {
    pub is_culled: fn(&Fragment) -> bool,
    /// Whether the first fragment replaces the second, which was drawn before it.
    pub passes_depth_test: fn(&Fragment, &Fragment) -> bool,
    pub draws_planes_first: bool,
    pub front_is_clockwise: bool,
    pub position_weights: fn(&Fragment) -> Vec3,
    pub normal_weights: fn(&Fragment) -> Vec3,
}

impl Default for VisibilitySteps {
    fn default() -> Self {
        Self {
            is_culled: |_| false,
            passes_depth_test: |new, old| new.depth < old.depth,
            draws_planes_first: false,
            front_is_clockwise: false,
            position_weights: |fragment| fragment.weights,
            normal_weights: |fragment| fragment.weights,
        }
    }
}

/// Most of these have the names and arguments of the steps in `shaders/steps.wgsl`, but work in world space.
#[derive(Clone)]
pub struct ShadingSteps {
    pub spaces: Spaces,
    /// Whether the lights are sent through each object's model matrix.
    pub lights_follow_objects: bool,
    pub averages_normals: bool,
    pub uses_face_normals: bool,
    /// A vertex's normal in world space, from its normal and its position in object space.
    pub vertex_normal: fn(&NormalMatrices, Vec3, Vec3) -> Vec3,
    /// Whether planes get their right normal in any case, since a program often has code of its own for a floor.
    pub keeps_plane_normals: bool,
    pub pixel_normal: fn(Vec3) -> Vec3,
    /// From a normal map's colour.
    pub tangent_space_normal: fn(Vec3) -> Vec3,
    /// From the matrix whose columns are t, b and n, and the map's vector.
    pub mapped_normal: fn(Mat3, Vec3) -> Vec3,
    pub decodes_textures: bool,
    /// Replaces every normal.
    pub fixed_normal: Option<Vec3>,
    /// Whether two-sided lighting uses −n, from the side that shows and from n·v.
    pub flips_normal: fn(bool, f32) -> bool,
    pub interpolates_light_vector: bool,
    /// From the light's position and the point.
    pub light_offset: fn(Vec3, Vec3) -> Vec3,
    pub light_vector: fn(Vec3) -> Vec3,
    /// Whether a spot's cone is tested with the right l, whatever becomes of the l that lights.
    pub keeps_cone: bool,
    /// Replaces the eye: a point with w = 1, or the direction toward it with w = 0.
    pub viewer: Option<Vec4>,
    /// From the eye and the point.
    pub view_vector: fn(Vec3, Vec3) -> Vec3,
    /// From the light's position, the point and the eye.
    pub light_distance: fn(Vec3, Vec3, Vec3) -> f32,
    pub reflection: fn(Vec3, Vec3) -> Vec3,
    pub half_vector: fn(Vec3, Vec3) -> Vec3,
    /// Replaces the cosine of the scene's highlight. Its arguments are n, l and v.
    pub highlight_cosine: Option<fn(Vec3, Vec3, Vec3) -> f32>,
    /// From n·l.
    pub lambert: fn(f32) -> f32,
    pub faces_light: fn(f32) -> bool,
    /// From the cosine and the shininess.
    pub highlight: fn(f32, f32) -> f32,
    pub ggx_alpha: fn(f32) -> f32,
    pub ggx_diffuse: fn(Vec3) -> Vec3,
    pub attenuation: fn(Vec3, f32) -> f32,
    /// From the cosine of the angle to the spot's axis.
    pub spot: fn(f32, &LightInputs) -> f32,
    /// The scene's ambient term, from its ambient light and the number of lights.
    pub scene_ambient: fn(Vec3, &MaterialInputs, f32) -> Vec3,
    pub ambient_term: fn(&Factors) -> Vec3,
    pub diffuse_term: fn(&Factors) -> Vec3,
    pub specular_term: fn(&Factors) -> Vec3,
    /// Adds one light's term to the sum of the others'.
    pub add_light: fn(Vec3, Vec3) -> Vec3,
    /// Changes the sums before they are added up. It also gets the material and the normal.
    pub finish_terms: fn(TermSums, &MaterialInputs, Vec3) -> TermSums,
    /// Under Gouraud shading, whether colours are clamped before they are interpolated.
    pub clamps_vertices: bool,
    /// Whether planes are lit at each pixel under any shading.
    pub lights_planes_per_pixel: bool,
}

/// max(base, 0) to a power, with 0⁰ = 1.
pub fn safe_power(base: f32, exponent: f32) -> f32 {
    match (base > 0.0, exponent == 0.0) {
        (_, true) => 1.0,
        (true, false) => base.powf(exponent),
        (false, false) => 0.0,
    }
}

/// A spot's factor. `along` is the cosine of the angle to its axis.
pub fn spot_factor(along: f32, cos_cutoff: f32, exponent: f32) -> f32 {
    if along >= cos_cutoff { safe_power(along, exponent) } else { 0.0 }
}

impl Default for ShadingSteps {
    fn default() -> Self {
        Self {
            spaces: Spaces::default(),
            lights_follow_objects: false,
            averages_normals: false,
            uses_face_normals: false,
            vertex_normal: |matrices, n, _| (matrices.inverse_transpose * n).normalize_or_zero(),
            keeps_plane_normals: false,
            pixel_normal: Vec3::normalize_or_zero,
            tangent_space_normal: |texel| 2.0 * texel - 1.0,
            mapped_normal: |axes, m| (axes * m).normalize_or_zero(),
            decodes_textures: true,
            fixed_normal: None,
            flips_normal: |is_back, _| is_back,
            interpolates_light_vector: false,
            light_offset: |light, p| light - p,
            light_vector: Vec3::normalize_or_zero,
            keeps_cone: false,
            viewer: None,
            view_vector: |eye, p| (eye - p).normalize_or_zero(),
            light_distance: |light, p, _| light.distance(p),
            reflection: |n, l| 2.0 * n.dot(l) * n - l,
            half_vector: |l, v| (l + v).normalize_or_zero(),
            highlight_cosine: None,
            lambert: |n_dot_l| n_dot_l.max(0.0),
            faces_light: |n_dot_l| n_dot_l > 0.0,
            highlight: safe_power,
            ggx_alpha: |roughness| roughness * roughness,
            ggx_diffuse: |base_color| base_color / std::f32::consts::PI,
            attenuation: |k, d| 1.0 / (k.x + k.y * d + k.z * d * d).max(1e-20),
            spot: |along, light| spot_factor(along, light.cos_cutoff, light.exponent),
            scene_ambient: |light, material, _| light * material.ambient,
            ambient_term: |f| f.attenuation * f.spot * f.light.ambient * f.material.ambient,
            diffuse_term: |f| f.direct() * f.lambert * f.diffuse_color(),
            specular_term: |f| f.direct() * f.highlight * f.specular_color(),
            add_light: |sum, term| sum + term,
            finish_terms: |terms, _, _| terms,
            clamps_vertices: true,
            lights_planes_per_pixel: false,
        }
    }
}

/// One bit for each light point, set where it is blocked.
pub type LightBits = u128;

/// Which rays are cast toward the lights.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct ShadowRays {
    pub from_objects: bool,
    /// The distance from the surface within which a caster is ignored.
    pub bias: f32,
    /// The distance beyond which a caster is ignored, in place of the distance to the light.
    pub reach: Option<f32>,
    /// Whether a light's position is taken for the direction toward it.
    pub are_parallel: bool,
    /// How far the shadows are moved.
    pub shift: Vec3,
}

/// A shadow that is painted over the lit colour: colour · factor + added.
#[derive(Clone, Copy)]
pub struct ShadowPaint {
    pub factor: f32,
    pub added: Vec3,
    /// Whether it is painted again for each further light that is blocked.
    pub for_each_light: bool,
}

#[derive(Clone)]
pub struct ShadowSteps {
    pub rays: ShadowRays,
    /// The lights that cast the shadows, if they are not those that light the scene. No fault of shading or
    /// interpolation then moves a shadow.
    pub own_lights: Option<Vec<Light>>,
    /// Whether the light point with this index counts as blocked, on a plane.
    pub is_blocked: fn(LightBits, usize) -> bool,
    /// The fraction of a blocked light that still arrives.
    pub leak: f32,
    pub paint: Option<ShadowPaint>,
}

impl Default for ShadowSteps {
    fn default() -> Self {
        Self {
            rays: ShadowRays::default(),
            own_lights: None,
            is_blocked: |blocked, light| blocked >> light & 1 == 1,
            leak: 0.0,
            paint: None,
        }
    }
}

/// From the equation's sum to the stored colour, in this order.
#[derive(Clone)]
pub struct OutputSteps {
    /// A factor for each channel.
    pub exposure: Vec3,
    pub clamp: fn(Vec3) -> Vec3,
    /// The colour is raised to the power 1/gamma.
    pub gamma: f32,
    pub store: fn(Vec3) -> Vec3,
    /// The level that 1 becomes.
    pub white: f32,
    /// The channels that the file's red, green and blue come from.
    pub channels: [usize; 3],
}

impl Default for OutputSteps {
    fn default() -> Self {
        Self {
            exposure: Vec3::ONE,
            clamp: Vec3::saturate,
            gamma: 1.0,
            store: |color| color,
            white: 255.0,
            channels: [0, 1, 2],
        }
    }
}
