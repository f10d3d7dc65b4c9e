// Normals stay in world space
//
// Symptom: The diffuse shading changes when only the camera moves.
// Cause: The normal gets the inverse transpose of M but not V, while the lights and the positions
//     are in view space.
// Cure: Keep every vector in one space: build the normal matrix from V·M.
// GLSL:
//     mat3 normalMatrix = transpose(inverse(mat3(view * model)));
//     vec3 n = normalize(normalMatrix * normal);
// WGSL:
//     // WGSL has no inverse(): work out the normal matrix on the CPU.
//     let n = normalize(normal_matrix * normal);

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    // V only turns a direction, so its transpose undoes it.
    return (vec4f(standard_vertex_normal(transforms, n), 0.0) * transforms.view_from_world).xyz;
}
