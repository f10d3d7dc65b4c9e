// The light vector is normalised at the vertices
//
// Symptom: On a large triangle near a light, the pool of light is misplaced or bent along the
//     triangle's edges.
// Cause: l is normalised at each vertex and then interpolated. A blend of unit vectors does not
//     point at the light, even when it is normalised again.
// Cure: Interpolate the position, and work out l at each pixel.
// GLSL:
//     vec3 l = normalize(lightPosition - vPosition);
// WGSL:
//     let l = normalize(light.position - in.position);

fn toward_light(light: vec4f, surface: Surface) -> vec3f {
    let at_corners = mat3x3f(
        unit(light.xyz - light.w * surface.corners[0]),
        unit(light.xyz - light.w * surface.corners[1]),
        unit(light.xyz - light.w * surface.corners[2]),
    );
    return light_vector(at_corners * surface.weights);
}
