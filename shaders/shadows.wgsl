// Planar shadows. The casters are flattened onto a plane by the shadow matrix S and drawn, from the
// camera, into a mask that has one bit for each light. The plane's own shader then reads the bits.

// One light's shadow on one plane, in view space.
struct Projection {
    // S = (π·ℓ)I − ℓπᵀ, divided by π·ℓ.
    shadow_matrix: mat4x4f,
    // The same in world space. Only a mistake uses it.
    world_shadow_matrix: mat4x4f,
    // To where the plane's square has the corners (±1, 0, ±1). Only the mistakes need it.
    square_from_view: mat4x4f,
    // π, with its sign chosen so that the light is above it.
    plane: vec4f,
    // What is added to the mask: the light's bit, in one of the four channels.
    bit: vec4f,
    normal: vec3f,
    light: u32,
}

@group(1) @binding(1) var<uniform> projection: Projection;

struct FlatVertex {
    @builtin(position) clip: vec4f,
    // The caster's height above the plane, and the w that S gives it.
    @location(0) height_and_w: vec2f,
}

@vertex
fn flatten(instance: Instance, @location(6) position: vec3f) -> FlatVertex {
    let p = vec4f(to_view(instance, position), 1.0);
    let flattened = projection.shadow_matrix * p;
    return FlatVertex(frame.clip_from_view * flattened, vec2f(dot(projection.plane, p), flattened.w));
}

// S sends the whole line through the light to one point, but only the part between the light and the
// plane is in the way. Beyond the plane the height is negative, and behind the light w is.
fn is_in_the_way(height_and_w: vec2f) -> bool {
    return all(height_and_w > vec2f(0.0));
}

// Blending adds the bit, and the stencil test lets each light add its own only once.
@fragment
fn mark_shadow(in: FlatVertex) -> @location(0) vec4f {
    if !is_in_the_way(in.height_and_w) {
        discard;
    }
    return projection.bit;
}

fn mask_bit(light: u32, texel: vec2u) -> f32 {
    let channels = textureLoad(shadow_masks, texel, draw.mask_layer + light / 32u, 0);
    let byte = u32(channels[light / 8u % 4u] * 255.0 + 0.5);
    return f32((byte >> (light % 8u)) & 1u);
}

// 1 if the plane sees the light at this pixel, 0 if not, and a fraction on a multisampled edge.
fn sees_light(light: u32, pixel: vec2u) -> f32 {
    if FINE_MASKS {
        let first = 2u * pixel;
        let top = mask_bit(light, first) + mask_bit(light, first + vec2u(1u, 0u));
        let bottom = mask_bit(light, first + vec2u(0u, 1u)) + mask_bit(light, first + vec2u(1u, 1u));
        return 1.0 - (top + bottom) / 4.0;
    }
    return 1.0 - mask_bit(light, pixel);
}

fn sees_all_lights(pixel: vec2u) -> f32 {
    var least = 1.0;
    for (var light = 0u; light < frame.light_count; light = next_light(light)) {
        least = min(least, sees_light(light, pixel));
    }
    return least;
}
