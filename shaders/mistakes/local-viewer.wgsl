// The viewer is local, where the scene puts it at infinity
//
// Symptom: Highlights are shifted toward the picture's middle.
// Cause: v points at the eye from each point, but the scene asks for one v everywhere.
// Cure: Use the view axis. In classic OpenGL, turn off GL_LIGHT_MODEL_LOCAL_VIEWER.
// GLSL:
//     vec3 v = vec3(0.0, 0.0, 1.0);
// WGSL:
//     let v = vec3f(0.0, 0.0, 1.0);

// No step is wrong. `Mistake::change_settings` changes `lighting.local_viewer`.
