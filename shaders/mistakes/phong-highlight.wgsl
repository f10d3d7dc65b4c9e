// Phong's highlight, where the scene asks for another
//
// Symptom: Highlights are smaller than Blinn's, and round at a glancing angle.
// Cause: The highlight is a power of r·v. The angle from r to v is about twice that from n to h, so
//     the same shininess gives a tighter spot.
// Cure: For Blinn's highlight, which classic OpenGL has, use n·h.
// GLSL:
//     float highlight = pow(max(dot(n, normalize(l + v)), 0.0), shininess);
// WGSL:
//     let highlight = pow(max(dot(n, normalize(l + v)), 0.0), shininess);

// No step is wrong. `Mistake::change_settings` changes `lighting.specular`.
