// The stages that draw a triangle whose pixels know its three corners.
//
// Planes are drawn this way. A shadow's edge is decided per pixel under every shading mode, so under
// Gouraud shading each pixel lights the three corners itself, with the lights that it can see.

struct Corners {
    @location(10) a: vec3f,
    @location(11) b: vec3f,
    @location(12) c: vec3f,
}

struct CornerVertex {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) color: vec3f,
    @location(4) weights: vec3f,
    // All three vertices agree on these, so it does not matter which one a back end takes them from.
    @location(5) @interpolate(flat, either) a: vec3f,
    @location(6) @interpolate(flat, either) b: vec3f,
    @location(7) @interpolate(flat, either) c: vec3f,
    @location(8) @interpolate(flat, either) triangle: u32,
}

@vertex
fn place_corner(instance: Instance, vertex: Vertex, corners: Corners, @builtin(vertex_index) index: u32) -> CornerVertex {
    let position = to_view(instance, vertex.position);
    return CornerVertex(
        to_clip(position),
        position,
        vertex_normal(transforms_of(instance), vertex.normal),
        vertex.uv,
        vertex.color,
        vec3f(vec3u(index % 3u) == vec3u(0u, 1u, 2u)),
        to_view(instance, corners.a),
        to_view(instance, corners.b),
        to_view(instance, corners.c),
        index / 3u,
    );
}

// Only Phong shading suits any mesh here. The others take the pixel's normal for the corners' own.
@fragment
fn light_triangle(in: CornerVertex, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
    let texel = texel_at(in.uv);
    let back = is_back(front_facing);
    let shadows = Shadows(vec2u(in.clip.xy), -1);
    var lit: Shade;
    if SHADING == PHONG_SHADING {
        let surface = Surface(in.position, pixel_normal(in.normal), mat3x3f(in.a, in.b, in.c), in.weights);
        lit = shade(surface, back, in.color, shadows);
    } else if SHADING == GOURAUD_SHADING {
        lit = add_shade(lit, in.weights.x, shade(surface_at(in.a, in.normal), back, in.color, shadows));
        lit = add_shade(lit, in.weights.y, shade(surface_at(in.b, in.normal), back, in.color, shadows));
        lit = add_shade(lit, in.weights.z, shade(surface_at(in.c, in.normal), back, in.color, shadows));
    } else {
        let anchor = select(in.c, (in.a + in.b + in.c) / 3.0, SHADING == FLAT_AT_CENTROID);
        lit = shade(surface_at(anchor, in.normal), back, in.color, shadows);
    }
    return pixel_color(lit, texel, shadows.pixel);
}
