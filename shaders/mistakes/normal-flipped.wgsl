// Normals point inward
//
// Symptom: The side toward the light is dark, and the far side is lit.
// Cause: The normal is −n. Often the two edges of a cross product are in the wrong order, or the
//     faces are wound clockwise.
// Cure: For counter-clockwise corners a, b, c, the outward normal is (b − a) × (c − a).
// GLSL:
//     vec3 n = normalize(cross(b - a, c - a));
// WGSL:
//     let n = normalize(cross(b - a, c - a));

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    return -standard_vertex_normal(transforms, n);
}
