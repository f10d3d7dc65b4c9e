// The viewer is at infinity
//
// Symptom: Highlights are shifted, the more the farther they are from the picture's middle.
// Cause: v is (0, 0, 1) everywhere, as it is in classic OpenGL unless told otherwise.
// Cure: Work out v for each point. In classic OpenGL, turn on GL_LIGHT_MODEL_LOCAL_VIEWER.
// GLSL:
//     vec3 v = normalize(-p);
// WGSL:
//     let v = normalize(-p);

// No step is wrong. `Mistake::change_settings` changes `lighting.local_viewer`.
