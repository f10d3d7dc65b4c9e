// Phong shading: the rasteriser interpolates positions and normals, and the equation runs at every pixel.
// All shader files are joined into one text, so this one calls functions of vertex.wgsl, shade.wgsl, pixel.wgsl and
// steps.wgsl without importing them. `vec3f` is GLSL's `vec3`.

// The vertex shader's outputs, which GLSL calls varyings. The fragment shader gets each one interpolated across the
// triangle. `@location` numbers them, and `@builtin` marks one that the GPU itself uses.
struct PhongVaryings {
    // The vertex shader writes a position in clip space here. The fragment shader reads the pixel's coordinates.
    // These are `gl_Position` and `gl_FragCoord` in GLSL.
    @builtin(position) clip: vec4f,
    // In view space.
    @location(0) position: vec3f,
    // `centroid` matters only with multisample antialiasing. A pixel's centre may then lie outside a thin triangle,
    // where an extrapolated value could make the pixel too bright, so the value is taken from a point inside.
    @location(1) @interpolate(perspective, centroid) normal: vec3f,
    // The texture coordinates.
    @location(2) uv: vec2f,
    @location(3) color: vec3f,
}

@vertex
fn vs_phong(instance: Instance, vertex: Vertex) -> PhongVaryings {
    let position = to_view(instance, vertex.position);
    let normal = normal_to_view(instance, vertex.normal);
    return PhongVaryings(to_clip(position), position, normal, vertex.uv, vertex.color);
}

@fragment
fn fs_phong(in: PhongVaryings, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
    return phong_pixel(in, front_facing);
}

// Returns the pixel's colour. `texels` holds the texture's colour here. An object with no texture, no shadow map and
// no transparency needs only the two lines with `surface` and `lit`.
fn phong_pixel(in: PhongVaryings, front_facing: bool) -> vec4f {
    let texels = texels_at(in.uv);
    let shadows = shadows_at_pixel(in.clip, in.position);
    let surface = surface_at(in.position, pixel_normal(in.normal));
    let lit = shade(surface, shows_back(front_facing), in.color, texels, shadows);
    return with_alpha(pixel_color(lit, texels, shadows), texels.alpha);
}
