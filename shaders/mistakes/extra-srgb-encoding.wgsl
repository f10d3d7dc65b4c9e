// The picture is encoded as sRGB once too often
//
// Symptom: The picture is washed out, and the dark side is too bright.
// Cause: The shader applies a gamma curve that the scene does not ask for, or the target has an
//     sRGB format and applies one of its own.
// Cure: Encode as often as the scene says: never for "raw", and once for "srgb".
// GLSL:
//     // With glDisable(GL_FRAMEBUFFER_SRGB), and no pow(color, 1.0 / 2.2):
//     fragColor = vec4(color, 1.0);
// WGSL:
//     // Into Rgba8Unorm, not Rgba8UnormSrgb:
//     return vec4f(color, 1.0);

fn output_color(color: vec3f) -> vec3f {
    return srgb_from_linear(standard_output_color(color));
}
