// The view vector is not normalised
//
// Symptom: Blinn's highlight drifts toward the viewer. Phong's swells and burns out.
// Cause: v is −p, as long as the distance to the eye, so it outweighs l in l + v and takes r·v past
//     1.
// Cure: Normalise v before it is used.
// GLSL:
//     vec3 v = normalize(-p);
// WGSL:
//     let v = normalize(-p);

fn view_vector(p: vec3f) -> vec3f {
    return -p;
}
