// Only one side is lit
//
// Symptom: The inside of an open surface is dark where light falls on it, and lit where none does.
// Cause: A back face is lit with the normal and the material of the front.
// Cure: Light a back face with −n and the back material. In classic OpenGL, turn on
//     GL_LIGHT_MODEL_TWO_SIDE.
// GLSL:
//     if (!gl_FrontFacing) n = -n;
// WGSL:
//     // With the argument @builtin(front_facing) front_facing: bool
//     n = select(-n, n, front_facing);

// No step is wrong. `Mistake::change_settings` changes `lighting.two_sided`.
