// Normals keep the object's scale
//
// Symptom: An enlarged object is too dark, and a shrunken one burns out.
// Cause: The normal matrix of a scale by s divides each normal by s, and nothing brings it back to
//     unit length.
// Cure: Normalise after the normal matrix. In classic OpenGL, call glEnable(GL_NORMALIZE).
// GLSL:
//     vec3 n = normalize(normalMatrix * normal);
// WGSL:
//     let n = normalize(normal_matrix * normal);

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    return transforms.normal_matrix * n;
}

// Normalising at each pixel would hide the mistake.
fn pixel_normal(n: vec3f) -> vec3f {
    return n;
}
