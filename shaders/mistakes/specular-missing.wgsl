// The specular term is missing
//
// Symptom: Everything is matte.
// Cause: The specular term is never added, or a colour in it is 0. In classic OpenGL a material's
//     specular colour starts black, and so does that of every light but the first.
// Cure: Set both specular colours, and add Ls·ks·highlight for each light.
// GLSL:
//     color += attenuation * spot * lightSpecular * ks * highlight;
// WGSL:
//     color += attenuation * spot * light.specular * ks * highlight;

fn specular_color(material: Material) -> vec3f {
    return vec3f(0.0);
}
