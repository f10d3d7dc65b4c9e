// Normals are not renormalised at each pixel
//
// Symptom: The highlight shows the mesh: it is bright at the vertices and fades between them.
// Cause: A blend of unit vectors is shorter than 1, and the shininess raises that loss to a high
//     power.
// Cure: Normalise the interpolated normal again in the fragment shader.
// GLSL:
//     vec3 n = normalize(vNormal);
// WGSL:
//     let n = normalize(in.normal);

fn pixel_normal(n: vec3f) -> vec3f {
    return n;
}
