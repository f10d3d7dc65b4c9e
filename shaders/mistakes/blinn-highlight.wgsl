// Blinn's highlight, where the scene asks for another
//
// Symptom: Highlights are larger than Phong's, and drawn out at a glancing angle.
// Cause: The highlight is a power of n·h. The angle from n to h is about half that from r to v, so
//     the same shininess gives a wider spot.
// Cure: For Phong's highlight, use r·v.
// GLSL:
//     float highlight = pow(max(dot(reflect(-l, n), v), 0.0), shininess);
// WGSL:
//     let highlight = pow(max(dot(reflect(-l, n), v), 0.0), shininess);

fn highlight(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return power(dot(n, half_vector(l, v)), material.shininess);
}
