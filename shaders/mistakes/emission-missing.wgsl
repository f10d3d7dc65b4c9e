// The emission is missing
//
// Symptom: What should glow is as dark as everything else.
// Cause: The material's emission is never added.
// Cure: Start the sum with it. No light multiplies it.
// GLSL:
//     vec3 color = ke + sceneAmbient * ka;
// WGSL:
//     var color = ke + scene_ambient * ka;

fn emission_color(material: Material) -> vec3f {
    return vec3f(0.0);
}
