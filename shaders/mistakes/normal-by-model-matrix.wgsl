// Normals go through the model matrix
//
// Symptom: A stretched or sheared object is shaded as if it had another shape. Under a uniform
//     scale all looks right.
// Cause: The normal gets V·M, as a position does. A stretch tilts it the wrong way, and it is no
//     longer perpendicular to the surface.
// Cure: Use the inverse transpose of the upper 3×3 of V·M.
// GLSL:
//     mat3 normalMatrix = transpose(inverse(mat3(view * model)));
//     vec3 n = normalize(normalMatrix * normal);
// WGSL:
//     // WGSL has no inverse(): work out the normal matrix on the CPU.
//     let n = normalize(normal_matrix * normal);

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    return unit((transforms.view_from_object * vec4f(n, 0.0)).xyz);
}
