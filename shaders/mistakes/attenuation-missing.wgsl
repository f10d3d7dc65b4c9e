// Light does not fade with distance
//
// Symptom: What is far from a light is as bright as what is near it.
// Cause: The attenuation is left out, or the distance is taken from l after it was normalised.
// Cure: Measure the distance first, and divide all of a light's terms by kc + kl·d + kq·d².
// GLSL:
//     float d = distance(lightPosition, p);
//     float attenuation = 1.0 / (kc + kl * d + kq * d * d);
// WGSL:
//     let d = distance(light.position, p);
//     let attenuation = 1.0 / (kc + kl * d + kq * d * d);

fn attenuation(factors: vec3f, d: f32) -> f32 {
    return 1.0;
}
