// The diffuse term is not clamped
//
// Symptom: The dark side is darker than the ambient light, and one light eats another.
// Cause: Where the surface faces away, n·l is negative and takes light away.
// Cure: Clamp n·l at 0, for each light.
// GLSL:
//     float diffuse = max(dot(n, l), 0.0);
// WGSL:
//     let diffuse = max(dot(n, l), 0.0);

fn lambert(n: vec3f, l: vec3f) -> f32 {
    return dot(n, l);
}
