// The panels and the picture in the window, on a software adapter. See src/viewer/shell/plain_renderer.rs.

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var image_sampler: sampler;

struct InterfaceVaryings {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
    // With premultiplied alpha.
    @location(1) color: vec4f,
}

// The CPU has already put the position into normalised device coordinates.
@vertex
fn vs_interface(@location(0) position: vec2f, @location(1) uv: vec2f, @location(2) color: vec4f) -> InterfaceVaryings {
    return InterfaceVaryings(vec4f(position, 0.0, 1.0), uv, color);
}

// A plain shape reads a white texel of the font's texture.
@fragment
fn fs_interface(in: InterfaceVaryings) -> @location(0) vec4f {
    return in.color * textureSample(image, image_sampler, in.uv);
}
