// Toon shading: a few flat tones, a highlight with a hard edge, and a dark rim.
// Change a number and save: the window follows. `docs/shaders.md` lists every step.

const TONES = 3.0;
const RIM = 0.28;

// Rounds the standard factor up to one of a few tones.
fn diffuse_factor(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    let tone = ceil(standard_diffuse_factor(n, l, v, material) * TONES) / TONES;
    return select(tone, 0.0, is_rim(n, v));
}

// All or nothing.
fn highlight(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return select(step(0.5, standard_highlight(n, l, v, material)), 0.0, is_rim(n, v));
}

// Near an outline, the surface is seen edge-on.
fn is_rim(n: vec3f, v: vec3f) -> bool {
    return dot(n, v) < RIM;
}
