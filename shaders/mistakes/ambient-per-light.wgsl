// The ambient light is added for each light
//
// Symptom: The picture washes out as lights are added.
// Cause: The scene's ambient term is inside the loop over the lights.
// Cure: Add it once, before the loop.
// GLSL:
//     vec3 color = ke + sceneAmbient * ka;
//     for (int i = 0; i < lightCount; i++) color += shine(lights[i]);
// WGSL:
//     var color = ke + scene_ambient * ka;
//     for (var i = 0u; i < light_count; i++) { color += shine(lights[i]); }

fn scene_ambient(color: vec3f, light_count: u32) -> vec3f {
    return color * f32(light_count);
}
