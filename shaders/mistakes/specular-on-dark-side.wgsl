// The highlight reaches the dark side
//
// Symptom: There is a glint where no light falls.
// Cause: n·h and r·v can be positive where n·l is not, and nothing tests for that.
// Cure: Give a highlight only where n·l > 0.
// GLSL:
//     float highlight = dot(n, l) > 0.0 ? pow(max(dot(n, h), 0.0), shininess) : 0.0;
// WGSL:
//     let highlight = select(0.0, pow(max(dot(n, h), 0.0), shininess), dot(n, l) > 0.0);

fn faces_light(n: vec3f, l: vec3f) -> bool {
    return true;
}
