// Normals are moved like points
//
// Symptom: Moving the object changes its shading. Far from the origin it is almost one colour.
// Cause: The normal gets M with w = 1, so the translation is added to it.
// Cure: A direction has w = 0. Use the 3×3 normal matrix, which has no translation.
// GLSL:
//     mat3 normalMatrix = transpose(inverse(mat3(view * model)));
//     vec3 n = normalize(normalMatrix * normal);
// WGSL:
//     // WGSL has no inverse(): work out the normal matrix on the CPU.
//     let n = normalize(normal_matrix * normal);

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    let moved = transforms.world_from_object * vec4f(n, 1.0);
    return (transforms.view_from_world * vec4f(unit(moved.xyz), 0.0)).xyz;
}
