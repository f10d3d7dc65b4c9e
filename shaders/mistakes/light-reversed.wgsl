// The light vector is reversed
//
// Symptom: The far side is lit, and a spot gives no light at all.
// Cause: l points from the light to the surface.
// Cure: l points toward the light: subtract the point from the light, and negate the direction in
//     which a sun shines.
// GLSL:
//     vec3 l = normalize(lightPosition - p);
// WGSL:
//     let l = normalize(light.position - p);

fn light_vector(offset: vec3f) -> vec3f {
    return -standard_light_vector(offset);
}
