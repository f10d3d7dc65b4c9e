// Normals skip the model matrix
//
// Symptom: The shading turns with the object, as if it were painted on.
// Cause: The normal gets the view matrix V but not the model matrix M, so it still points as it did
//     before the object was turned.
// Cure: Send normals through the normal matrix, the inverse transpose of the upper 3×3 of V·M.
// GLSL:
//     mat3 normalMatrix = transpose(inverse(mat3(view * model)));
//     vec3 n = normalize(normalMatrix * normal);
// WGSL:
//     // WGSL has no inverse(): work out the normal matrix on the CPU.
//     let n = normalize(normal_matrix * normal);

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    return (transforms.view_from_world * vec4f(n, 0.0)).xyz;
}
