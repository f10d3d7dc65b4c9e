// Other ways to draw planar shadows. A correct frame uses none of them: they exist to show what goes wrong.
//
// Shadows are often first taught by flattening the casters and painting them straight into the picture. That can be
// made right for one light, with a depth bias, a stencil test and a cut at the plane's edge. Each of these
// constants can take one of those cures away.

// Whether the shadow fights with the plane for depth, as it does with no bias. See `depth_rounding_error`.
override Z_FIGHTING: bool = false;
// Whether the shadow is half-transparent black. There is no stencil test, so each layer of a caster darkens it again.
override TRANSLUCENT_SHADOW: bool = false;
// Whether the shadow ends at the edge of the plane's square.
override CUT_TO_SQUARE: bool = true;
// Whether the matrices are multiplied as M·S in place of S·M.
override FLATTEN_IN_OBJECT_SPACE: bool = false;

struct PaintedShadowVaryings {
    @builtin(position) clip: vec4f,
    @location(0) height_and_w: vec2f,
    @location(1) flattened: vec4f,
    @location(2) depth_error: f32,
}

@vertex
fn vs_painted_shadow(instance: Instance, @location(6) position: vec3f) -> PaintedShadowVaryings {
    let p = vec4f(to_view(instance, position), 1.0);
    var flattened = shadow.shadow_matrix * p;
    var height = dot(shadow.plane, p);
    if FLATTEN_IN_OBJECT_SPACE {
        flattened = transforms_of(instance).view_from_object * shadow.world_shadow_matrix * vec4f(position, 1.0);
        height = 1.0;
    }
    let error = depth_rounding_error(instance, position);
    return PaintedShadowVaryings(frame.clip_from_view * flattened, vec2f(height, flattened.w), flattened, error);
}

// Without a bias, rounding leaves each corner of the shadow a little in front of the plane or a little behind it
// (above 0), and the depth test hides what is behind. Real rounding errors differ from adapter to adapter, and on
// some the fight would not show at all. So the pipeline keeps its bias, and the errors come from a hash of the vertex
// and its matrix, which is the same everywhere and changes when the camera moves.
fn depth_rounding_error(instance: Instance, position: vec3f) -> f32 {
    // The numbers are cut to multiples of 1/1024, because their last bits can differ between operating systems.
    let vertex = bitcast<vec3u>(vec3i(1024.0 * position));
    let matrix = bitcast<vec4u>(vec4i(1024.0 * instance.row_z));
    var hash = 0u;
    var words = array(vertex.x, vertex.y, vertex.z, matrix.x, matrix.y, matrix.z, matrix.w);
    for (var index = 0; index < 7; index++) {
        hash = (hash ^ words[index]) * 2654435761u;
        hash ^= hash >> 15u;
    }
    // A closed caster covers each point twice, so more than half of each layer is hidden.
    return f32(hash >> 8u) / 16777216.0 - 0.4;
}

// The shadow's colour is the plane's, lit without the one light.
@fragment
fn fs_painted_shadow(in: PaintedShadowVaryings) -> @location(0) vec4f {
    let position = in.flattened.xyz / in.flattened.w;
    let on_square = (shadow.square_from_view * vec4f(position, 1.0)).xz;
    let texels = texels_at(vec2f(1.0 + on_square.x, 1.0 - on_square.y) / 2.0);
    if !is_between_light_and_plane(in.height_and_w) || (CUT_TO_SQUARE && any(abs(on_square) > vec2f(1.0))) {
        discard;
    }
    if Z_FIGHTING && in.depth_error > 0.0 {
        discard;
    }
    if TRANSLUCENT_SHADOW {
        return rounded_for_blending(vec4f(0.0, 0.0, 0.0, 0.5));
    }
    if COLORED_SHADOW {
        return encode_output(draw.shadow_color);
    }
    var shadows = no_shadows_at(in.clip);
    shadows.blocked_light = shadow.light_index;
    return pixel_color(shade(surface_at(position, shadow.normal), false, vec3f(1.0), texels, shadows), texels, shadows);
}

// Replaces `vs_shadow_mask`. It divides by w itself, which loses the sign that tells on which side of the light a
// vertex is. What is above the light then throws a shadow too, on the far side.
@vertex
fn vs_shadow_mask_divided_by_w(instance: Instance, @location(6) position: vec3f) -> ShadowMaskVaryings {
    let p = vec4f(to_view(instance, position), 1.0);
    let flattened = shadow.shadow_matrix * p;
    let w = select(flattened.w, 1e-6, abs(flattened.w) < 1e-6);
    return ShadowMaskVaryings(to_clip(flattened.xyz / w), vec2f(dot(shadow.plane, p), 1.0), shadow.mask_bit);
}
