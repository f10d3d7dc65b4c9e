// A light is missing
//
// Symptom: One light's shading and its highlight are absent.
// Cause: The loop stops one light short, or assigns where it should add. In classic OpenGL each
//     light needs its own glEnable.
// Cure: Loop over all the lights, and add up what they give.
// GLSL:
//     for (int i = 0; i < lightCount; i++) color += shine(lights[i]);
// WGSL:
//     for (var i = 0u; i < light_count; i++) { color += shine(lights[i]); }

fn light_is_on(index: u32, count: u32) -> bool {
    return index + 1u < count;
}
