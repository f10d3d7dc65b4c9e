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

fn highlight(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return power(dot(reflection(n, l), v), material.shininess);
}
