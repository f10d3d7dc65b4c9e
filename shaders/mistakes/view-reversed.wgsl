// The view vector is reversed
//
// Symptom: There is no highlight, or one on the rim.
// Cause: v points from the eye to the surface.
// Cure: v points toward the eye, which in view space is the origin.
// GLSL:
//     vec3 v = normalize(-p);
// WGSL:
//     let v = normalize(-p);

fn view_vector(p: vec3f) -> vec3f {
    return -standard_view_vector(p);
}
