// Gouraud shading, where the scene asks for another
//
// Symptom: Highlights are angular or lost between vertices, and a spot's edge is smeared.
// Cause: The equation runs at the vertices, and their colours are interpolated.
// Cure: For Phong shading, pass on the position and the normal, and light each pixel. For flat
//     shading, light each polygon once.
// GLSL:
//     // In the fragment shader:
//     fragColor = vec4(shade(vPosition, normalize(vNormal)), 1.0);
// WGSL:
//     // In the fragment shader:
//     return vec4f(shade(in.position, normalize(in.normal)), 1.0);

// No step is wrong. `Mistake::change_settings` changes `lighting.shading`.
