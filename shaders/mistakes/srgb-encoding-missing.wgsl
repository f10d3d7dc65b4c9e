// The picture is not encoded as sRGB
//
// Symptom: The picture is too dark, and its colours too strong.
// Cause: The scene asks for sRGB, but the linear values are stored as they are.
// Cure: Encode once, as the last step, or draw into an sRGB target.
// GLSL:
//     // With glEnable(GL_FRAMEBUFFER_SRGB):
//     fragColor = vec4(color, 1.0);
// WGSL:
//     // Into Rgba8UnormSrgb, not Rgba8Unorm:
//     return vec4f(color, 1.0);

// No step is wrong. `Mistake::change_settings` changes `image.encoding`.
