// The diffuse term is missing
//
// Symptom: Objects are dark and flat, but for their highlights.
// Cause: The diffuse term is never added, or its uniform was never set and is 0.
// Cure: Add Ld·kd·max(n·l, 0) for each light.
// GLSL:
//     color += attenuation * spot * lightDiffuse * kd * max(dot(n, l), 0.0);
// WGSL:
//     color += attenuation * spot * light.diffuse * kd * max(dot(n, l), 0.0);

fn diffuse_color(material: Material) -> vec3f {
    return vec3f(0.0);
}
