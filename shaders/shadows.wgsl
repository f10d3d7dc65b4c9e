// Planar shadows, in two passes. The first flattens the shadow casters onto a plane with the shadow matrix S, and
// draws them from the camera into a mask that has one bit for each light. The second is the plane's own shader,
// which reads those bits to learn which lights reach each pixel.

// ---- Drawing the mask ----

// One light's shadow on one plane, in view space.
struct ShadowProjection {
    // S = (π·ℓ)I − ℓπᵀ, divided by π·ℓ, for the plane π and the light ℓ.
    shadow_matrix: mat4x4f,
    // π, with its sign chosen so that the light is above it.
    plane: vec4f,
    // What is added to the mask: the light's bit, in one of the four channels.
    mask_bit: vec4f,
    // The rest is for painted_shadows.wgsl alone. S in world space:
    world_shadow_matrix: mat4x4f,
    // Into the space in which the plane's square has the corners (±1, 0, ±1).
    square_from_view: mat4x4f,
    normal: vec3f,
    light_index: u32,
}

@group(1) @binding(1) var<uniform> shadow: ShadowProjection;

struct ShadowMaskVaryings {
    @builtin(position) clip: vec4f,
    // The caster's height above the plane, and the w that S gives it.
    @location(0) height_and_w: vec2f,
    // The fragment shader could read the uniform itself, but a software adapter reads a varying faster.
    @location(1) @interpolate(flat, either) mask_bit: vec4f,
}

@vertex
fn vs_shadow_mask(instance: Instance, @location(6) position: vec3f) -> ShadowMaskVaryings {
    let p = vec4f(to_view(instance, position), 1.0);
    let flattened = shadow.shadow_matrix * p;
    let height_and_w = vec2f(dot(shadow.plane, p), flattened.w);
    return ShadowMaskVaryings(frame.clip_from_view * flattened, height_and_w, shadow.mask_bit);
}

// Blending adds the bit to the mask. The stencil test lets each light add it only once, even where casters overlap.
@fragment
fn fs_shadow_mask(in: ShadowMaskVaryings) -> @location(0) vec4f {
    if !is_between_light_and_plane(in.height_and_w) {
        discard;
    }
    return in.mask_bit;
}

// The same two shaders for a caster that has holes.
struct CutOutMaskVaryings {
    @builtin(position) clip: vec4f,
    @location(0) height_and_w: vec2f,
    @location(1) uv: vec2f,
}

@vertex
fn vs_shadow_mask_cut_out(instance: Instance, @location(6) position: vec3f, @location(8) uv: vec2f) -> CutOutMaskVaryings {
    let p = vec4f(to_view(instance, position), 1.0);
    let flattened = shadow.shadow_matrix * p;
    return CutOutMaskVaryings(frame.clip_from_view * flattened, vec2f(dot(shadow.plane, p), flattened.w), uv);
}

@fragment
fn fs_shadow_mask_cut_out(in: CutOutMaskVaryings) -> @location(0) vec4f {
    if texels_at(in.uv).alpha < draw.alpha_cutoff || !is_between_light_and_plane(in.height_and_w) {
        discard;
    }
    return shadow.mask_bit;
}

// S sends the whole line through the light to one point of the plane, but only a part of that line can block the
// light. Beyond the plane the height is negative, and behind the light w is.
fn is_between_light_and_plane(height_and_w: vec2f) -> bool {
    return all(height_and_w > vec2f(0.0));
}

// ---- Reading the mask ----

@group(3) @binding(0) var shadow_masks: texture_2d_array<f32>;

// 1 if the light reaches the plane at this pixel, 0 if not, and a fraction on the edge in a multisampled picture.
fn mask_visibility(light: u32, shadows: ShadowLookup) -> f32 {
    var mask = shadows.first_mask;
    if SEVERAL_MASK_LAYERS {
        mask = read_mask(shadows.pixel, light / 32u);
    }
    let is_blocked = (mask >> vec4u(light % 32u)) & vec4u(1u);
    return 1.0 - dot(vec4f(is_blocked), vec4f(0.25));
}

// The bits of 32 lights, for each quarter of a pixel.
fn read_mask(pixel: vec2u, layer: u32) -> vec4u {
    if !SUPERSAMPLED_MASKS {
        return vec4u(read_mask_texel(pixel, layer));
    }
    let first = 2u * pixel;
    return vec4u(
        read_mask_texel(first, layer),
        read_mask_texel(first + vec2u(1u, 0u), layer),
        read_mask_texel(first + vec2u(0u, 1u), layer),
        read_mask_texel(first + vec2u(1u, 1u), layer),
    );
}

// One bit for each light: 8 in a channel, and so 32 in an RGBA8 layer.
fn read_mask_texel(texel: vec2u, layer: u32) -> u32 {
    let bytes = vec4u(textureLoad(shadow_masks, texel, draw.first_mask_layer + layer, 0) * 255.0 + 0.5);
    return bytes.r | (bytes.g << 8u) | (bytes.b << 16u) | (bytes.a << 24u);
}
