// The light vector is not normalised
//
// Symptom: The lit side is burnt out, with a hard edge to the dark side.
// Cause: l keeps its length, so n·l is multiplied by the distance to the light.
// Cure: Normalise l. Keep its length apart, for the attenuation.
// GLSL:
//     vec3 l = normalize(lightPosition - p);
// WGSL:
//     let l = normalize(light.position - p);

fn light_vector(offset: vec3f) -> vec3f {
    return offset;
}
