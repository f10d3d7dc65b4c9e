// Red and blue are swapped
//
// Symptom: Orange things are blue, and blue things orange. Greys and greens are right.
// Cause: The pixels are stored as BGR and read as RGB, or the other way round. Window surfaces, BMP
//     files and OpenCV use BGR.
// Cure: Read the pixels back in the order that the file needs, as with glReadPixels(…, GL_RGB, …),
//     or swap them once.
// GLSL:
//     fragColor = vec4(color.rgb, 1.0);  // and read back as GL_RGB
// WGSL:
//     return vec4f(color.rgb, 1.0);  // into Rgba8Unorm, not Bgra8Unorm

fn output_color(color: vec3f) -> vec3f {
    return standard_output_color(color).bgr;
}
