// What the CPU hands to the shaders. `src/render/uniforms.rs` holds the same structs, and a test
// compares their sizes. Lighting is done in view space: the eye is at the origin, and looks down −Z.

// A pipeline is built with these fixed, so that a scene pays only for what it uses. The shaders branch
// on these and never on a uniform: some versions of lavapipe then compile anew in every frame, and leak.
override SHADING: u32 = PHONG_SHADING;
override SPECULAR_MODEL: u32 = BLINN;
override OREN_NAYAR: bool = false;
override TWO_SIDED: bool = false;
override HAS_SPOTS: bool = true;
// How many light points there are, or 0 in a pipeline that suits any number.
override FIXED_LIGHTS: u32 = 0u;
override TEXTURED: bool = false;
override VERTEX_COLORS: bool = false;
override SHADOWED: bool = false;
// Whether a shadow is `draw.shadow_color`, and not just the loss of a light.
override COLORED_SHADOW: bool = false;
// Whether the shadow masks have 2×2 texels for each pixel, to smooth a multisampled picture's shadows.
override FINE_MASKS: bool = false;
override SRGB: bool = false;
override NORMAL_COLORS: bool = false;
override MARK_CLIPPED: bool = false;

const FLAT_AT_CENTROID = 0u;
const FLAT_AT_VERTEX = 1u;
const GOURAUD_SHADING = 2u;
const PHONG_SHADING = 3u;

const PHONG = 0u;
const BLINN = 1u;
const COOK_TORRANCE = 2u;

struct Light {
    // w is 0 for a directional light, whose xyz then points toward it.
    position: vec4f,
    // Where a spot points, of unit length.
    direction: vec3f,
    exponent: f32,
    // A cell of an area light has its share of the light's three colours.
    ambient: vec3f,
    // Half the cone's angle in degrees, and its cosine. A light that is no spot has a cutoff below 0.
    cutoff: f32,
    diffuse: vec3f,
    cos_cutoff: f32,
    specular: vec3f,
    // kc, kl and kq. A directional light has (1, 0, 0).
    attenuation: vec3f,
    follows_camera: u32,
}

// What is the same for a whole picture.
struct Frame {
    clip_from_view: mat4x4f,
    view_from_world: mat4x4f,
    world_from_view: mat4x4f,
    ambient: vec3f,
    light_count: u32,
    // 1 or 0 for each of emission, ambient, diffuse and specular.
    terms: vec4f,
    // The picture's size in pixels.
    size: vec2f,
    // One bit for each mistake that is switched on.
    mistakes: vec2u,
    local_viewer: u32,
    // Which factor of Cook and Torrance's highlight is shown; 0 for all.
    microfacet: u32,
    // Seconds.
    time: f32,
    lights: array<Light, 128>,
}

struct Material {
    ambient: vec3f,
    shininess: f32,
    diffuse: vec3f,
    roughness: f32,
    specular: vec3f,
    reflectance: f32,
    emission: vec3f,
}

// What is the same for the objects of one draw call.
struct Draw {
    front: Material,
    back: Material,
    // 1 for each of emission, ambient, diffuse and specular that the vertex colour replaces.
    painted: vec4f,
    shadow_color: vec3f,
    // A mirroring matrix turns counter-clockwise corners clockwise.
    mirrored: u32,
    separate_specular: u32,
    // The first layer of `shadow_masks` that belongs to this plane.
    mask_layer: u32,
    // Which of the stage's items this is, for the probe.
    item: u32,
}

// One object of a draw call: the top three rows of V·M, and the columns of its inverse transpose.
struct Instance {
    @location(0) row_x: vec4f,
    @location(1) row_y: vec4f,
    @location(2) row_z: vec4f,
    @location(3) normal_x: vec3f,
    @location(4) normal_y: vec3f,
    @location(5) normal_z: vec3f,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(0) var<uniform> draw: Draw;
@group(2) @binding(0) var surface_texture: texture_2d<f32>;
@group(2) @binding(1) var surface_sampler: sampler;
@group(3) @binding(0) var shadow_masks: texture_2d_array<f32>;
