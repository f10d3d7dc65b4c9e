// What the CPU hands to the shaders. src/render/uniforms.rs has the same structs, and a test compares their offsets.
// Positions and directions are in view space: the eye is at the origin, and looks down −Z.

// ---- Override constants ----
// The CPU sets these when it compiles a pipeline, much like a `#define`, so the compiler removes unused features.
// The shaders branch on them with `if`. For a uniform they use `select(if_false, if_true, condition)`, because
// lavapipe 22, Mesa's software driver, recompiles a shader that branches on a uniform in every frame, and leaks memory.

override SHADING: u32 = PHONG_SHADING;
override SPECULAR_MODEL: u32 = BLINN_SPECULAR;
override OREN_NAYAR: bool = false;
override TWO_SIDED: bool = false;
override HAS_LIGHTS: bool = true;
override HAS_SPOTLIGHTS: bool = true;
// Whether no step of the equation is replaced, by a mistake or by a user's shader.
override STANDARD_STEPS: bool = false;
override TEXTURED: bool = false;
// Which further textures the material has. See texels.wgsl.
override HAS_NORMAL_MAP: bool = false;
override HAS_METALLIC_ROUGHNESS_MAP: bool = false;
override HAS_EMISSION_MAP: bool = false;
override HAS_OCCLUSION_MAP: bool = false;
override ALPHA_MODE: u32 = ALPHA_OPAQUE;
override VERTEX_COLORS: bool = false;
// Whether the surface reads the shadow masks: textures that record which lights are blocked at each pixel.
override READS_SHADOW_MASKS: bool = false;
// Whether it reads the shadow maps instead, and the width of their filter in texels. See shadow_maps.wgsl.
override READS_SHADOW_MAPS: bool = false;
override SHADOW_FILTER: u32 = 0u;
// Whether a shadow has the colour `draw.shadow_color`, instead of only lacking the blocked light.
override COLORED_SHADOW: bool = false;
// Whether the shadow masks have 2×2 texels for each pixel, which smooths the shadows of a multisampled picture.
override SUPERSAMPLED_MASKS: bool = false;
// Whether there are more than 32 light points, which one layer of a mask has bits for.
override SEVERAL_MASK_LAYERS: bool = false;
// Whether the pipeline is one of painted_shadows.wgsl.
override PAINTED_SHADOW: bool = false;
override ENCODE_SRGB: bool = false;
// The overlays `normal_colors`, `shadow_map` and `clipped`.
override SHOW_NORMALS: bool = false;
override SHOW_SHADOW_MAP: bool = false;
override MARK_CLIPPED: bool = false;

// These change no picture. They only let the shader read fewer uniforms: see quick_reads.wgsl.
// The number of light points (see `Light`), or 0 in a pipeline that works for any number.
override FIXED_LIGHT_COUNT: u32 = 0u;
override ALL_TERMS_ON: bool = false;
override NO_LIGHT_AMBIENT: bool = false;
override NO_ATTENUATION: bool = false;
override NO_SPECULAR_COLOR: bool = false;
// In the pipeline of forwarding.wgsl: the number of light points, and one bit for each that is a spotlight.
override FORWARDED_LIGHT_COUNT: u32 = 0u;
override SPOTLIGHT_BITS: u32 = 0u;

// The values of SHADING.
const FLAT_AT_CENTROID = 0u;
const FLAT_AT_VERTEX = 1u;
const GOURAUD_SHADING = 2u;
const PHONG_SHADING = 3u;

// The values of SPECULAR_MODEL.
const PHONG_SPECULAR = 0u;
const BLINN_SPECULAR = 1u;
const COOK_TORRANCE_SPECULAR = 2u;
const GGX_SPECULAR = 3u;

// The values of ALPHA_MODE.
const ALPHA_OPAQUE = 0u;
const ALPHA_MASK = 1u;
const ALPHA_BLEND = 2u;

// ---- Uniforms ----

const MAX_LIGHTS = 128u;

// One light point. A point light, a spotlight or a directional light is one light point. An area light is a grid of
// them, and each has its share of the light's three colours.
struct Light {
    // w is 1 for a light at a position. It is 0 for a directional light, whose xyz then points toward it.
    position: vec4f,
    // Where a spotlight points, at unit length.
    direction: vec3f,
    // How fast a spotlight dims away from its axis, as GL_SPOT_EXPONENT.
    exponent: f32,
    // La, the ambient colour.
    ambient: vec3f,
    // Half the cone's angle, in degrees. It is negative for a light that is not a spotlight.
    cutoff: f32,
    // Ld, the diffuse colour.
    diffuse: vec3f,
    cos_cutoff: f32,
    // Ls, the specular colour.
    specular: vec3f,
    // The constant, linear and quadratic factors kc, kl and kq. A directional light has (1, 0, 0).
    attenuation: vec3f,
    // Whether the scene gives the light in view space, so that it moves with the camera.
    // A uniform cannot hold a `bool`, so here and below 1 stands for true.
    follows_camera: u32,
}

// What is the same for a whole picture.
struct Frame {
    // The projection matrix.
    clip_from_view: mat4x4f,
    // The view matrix V, and its inverse.
    view_from_world: mat4x4f,
    world_from_view: mat4x4f,
    // The scene's ambient light.
    ambient: vec3f,
    light_count: u32,
    // 1 or 0 for each of emission, ambient, diffuse and specular.
    term_switches: vec4f,
    // The picture's size in pixels.
    size: vec2f,
    // 64 bits, each of which turns on a replacement of some steps. The standard shader has none.
    step_switches: vec2u,
    // Whether v points to the eye. Otherwise v is (0, 0, 1) everywhere, as for a viewer at infinity.
    local_viewer: u32,
    // Which factor of a microfacet highlight is shown: 0 for the product, then D, G (for GGX, V) or F.
    microfacet: u32,
    // In seconds.
    time: f32,
    lights: array<Light, MAX_LIGHTS>,
}

struct Material {
    // ka
    ambient: vec3f,
    shininess: f32,
    // kd
    diffuse: vec3f,
    roughness: f32,
    // ks
    specular: vec3f,
    reflectance: f32,
    // ke
    emission: vec3f,
    metallic: f32,
}

// What is the same for all objects of one draw call.
struct Draw {
    front: Material,
    back: Material,
    // 1 for each of emission, ambient, diffuse and specular that the vertex colour replaces.
    color_material: vec4f,
    shadow_color: vec3f,
    // Whether front faces appear clockwise, as they do under a mirroring matrix.
    winding_reversed: u32,
    // Whether the specular term is added after the texture.
    separate_specular: u32,
    // The first layer of `shadow_masks` that belongs to this plane.
    first_mask_layer: u32,
    // The index of the draw item, for the probe.
    item_index: u32,
    opacity: f32,
    // Under ALPHA_MASK, there is no surface where alpha is below this.
    alpha_cutoff: f32,
    normal_strength: f32,
    occlusion_strength: f32,
}

// `@group` and `@binding` number the slots that the CPU fills. A bind group is set as a whole, so values that change
// together share one: group 0 is the same for a whole frame, and group 1 changes with each draw call.
// Group 2 has the material's textures (texels.wgsl), and group 3 the shadows (shadows.wgsl, shadow_maps.wgsl).
@group(0) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(0) var<uniform> draw: Draw;
