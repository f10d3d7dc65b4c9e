// Deferred shading: Phong shading in two passes. The first stores the nearest surface of each pixel, and
// the second lights it. A rasteriser shades whole blocks of pixels for every triangle that touches them,
// so one pass lights most pixels of a fine mesh many times over. Two passes light each pixel once.

@group(2) @binding(3) var stored_positions: texture_2d<u32>;
@group(2) @binding(4) var stored_normals: texture_2d<u32>;

struct PlainVertex {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
}

// The bits of floats, since not every adapter can draw into a float texture.
struct StoredSurface {
    @location(0) position: vec4u,
    // w is 1 on a front face.
    @location(1) normal: vec4u,
}

@vertex
fn place_plain(instance: Instance, @location(6) in_mesh: vec3f, @location(7) normal: vec3f) -> PlainVertex {
    let position = to_view(instance, in_mesh);
    return PlainVertex(to_clip(position), position, vertex_normal(transforms_of(instance), normal));
}

@fragment
fn store_surface(in: PlainVertex, @builtin(front_facing) front_facing: bool) -> StoredSurface {
    return StoredSurface(vec4u(bitcast<vec3u>(in.position), 0u), vec4u(bitcast<vec3u>(in.normal), u32(front_facing)));
}

// One triangle over the whole picture, on the far plane. The depth test passes it where a surface is nearer.
@vertex
fn cover_far_plane(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(covering_corner(index), 1.0, 1.0);
}

@fragment
fn light_stored(@builtin(position) at: vec4f) -> @location(0) vec4f {
    let pixel = vec2u(at.xy);
    let position = textureLoad(stored_positions, pixel, 0);
    let normal = textureLoad(stored_normals, pixel, 0);
    let surface = surface_at(bitcast<vec3f>(position.xyz), pixel_normal(bitcast<vec3f>(normal.xyz)));
    return pixel_color(shade(surface, is_back(normal.w == 1u), vec3f(1.0), NO_SHADOWS), vec3f(1.0), pixel);
}
