// The reflection vector is reversed
//
// Symptom: The highlight is missing, or on the rim.
// Cause: reflect expects the ray that arrives. Given l, which leaves, it returns l − 2(n·l)n, and
//     that points into the surface.
// Cure: Negate l, or write r = 2(n·l)n − l.
// GLSL:
//     vec3 r = reflect(-l, n);
// WGSL:
//     let r = reflect(-l, n);

fn reflection(n: vec3f, l: vec3f) -> vec3f {
    return -standard_reflection(n, l);
}
