// Half the standard diffuse light.
fn diffuse_factor(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return 0.5 * standard_diffuse_factor(n, l, v, material);
}
