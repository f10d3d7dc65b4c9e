// The highlight is multiplied by the diffuse colour
//
// Symptom: The highlight has the object's colour, so plastic looks like dull metal.
// Cause: The sum of all terms is multiplied by the object's colour, and the highlight gets ks·kd.
// Cure: Give each term its own colour, and add them last.
// GLSL:
//     color += lightDiffuse * kd * diffuse + lightSpecular * ks * highlight;
// WGSL:
//     color += light.diffuse * kd * diffuse + light.specular * ks * highlight;

fn specular_color(material: Material) -> vec3f {
    return standard_specular_color(material) * material.diffuse;
}
