// The ambient term is missing
//
// Symptom: The dark side and the shadows are black.
// Cause: The ambient term is never added, or its uniform was never set and is 0.
// Cure: Add the scene's ambient light once, and each light's own with that light.
// GLSL:
//     vec3 color = ke + sceneAmbient * ka;
//     color += attenuation * spot * lightAmbient * ka;  // for each light
// WGSL:
//     var color = ke + scene_ambient * ka;
//     color += attenuation * spot * light.ambient * ka;  // for each light

fn ambient_color(material: Material) -> vec3f {
    return vec3f(0.0);
}
