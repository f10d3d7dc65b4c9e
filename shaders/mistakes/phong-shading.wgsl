// Phong shading, where the scene asks for another
//
// Symptom: Highlights are round and smooth, where the mesh should show in them.
// Cause: The equation runs at each pixel.
// Cure: For Gouraud shading, light each vertex, clamp, and interpolate the colour. For flat
//     shading, light each polygon once.
// GLSL:
//     // In the vertex shader:
//     vColor = clamp(shade(p, n), 0.0, 1.0);
// WGSL:
//     // In the vertex shader:
//     out.color = saturate(shade(p, n));

// No step is wrong. `Mistake::change_settings` changes `lighting.shading`.
