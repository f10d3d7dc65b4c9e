// The arguments of reflect are swapped
//
// Symptom: The highlight is misplaced.
// Cause: reflect(n, l) mirrors the normal about the light vector: r = n − 2(n·l)l.
// Cure: The ray comes first, and the normal second.
// GLSL:
//     vec3 r = reflect(-l, n);
// WGSL:
//     let r = reflect(-l, n);

fn reflection(n: vec3f, l: vec3f) -> vec3f {
    return reflect(n, l);
}
