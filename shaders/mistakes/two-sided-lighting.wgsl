// Both sides are lit, where the scene asks for one
//
// Symptom: The inside of an open surface is lit where it should look just like the outside behind
//     it.
// Cause: The normal of a back face is turned around, but the scene asks for one-sided lighting.
// Cure: Use the normal as it is. In classic OpenGL, turn off GL_LIGHT_MODEL_TWO_SIDE.
// GLSL:
//     vec3 n = normalize(vNormal);  // whatever gl_FrontFacing says
// WGSL:
//     let n = normalize(in.normal);  // whatever front_facing says

// No step is wrong. `Mistake::change_settings` changes `lighting.two_sided`.
