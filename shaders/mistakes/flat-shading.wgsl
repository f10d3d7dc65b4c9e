// Flat shading, where the scene asks for another
//
// Symptom: Each polygon has one colour.
// Cause: The equation runs once for each polygon, or what it gives is not interpolated.
// Cure: Use the vertices' normals, and let them be interpolated. In classic OpenGL, call
//     glShadeModel(GL_SMOOTH).
// GLSL:
//     out vec3 vNormal;  // not `flat out`
// WGSL:
//     @location(1) normal: vec3f,  // no @interpolate(flat)

// No step is wrong. `Mistake::change_settings` changes `lighting.shading`.
