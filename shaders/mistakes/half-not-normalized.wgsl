// The half vector is not normalised
//
// Symptom: The highlight is dim, and dimmer the farther the light is from the eye.
// Cause: h is (l + v)/2, which is shorter than 1 unless l and v are the same.
// Cure: Normalise the sum.
// GLSL:
//     vec3 h = normalize(l + v);
// WGSL:
//     let h = normalize(l + v);

fn half_vector(l: vec3f, v: vec3f) -> vec3f {
    return (l + v) / 2.0;
}
