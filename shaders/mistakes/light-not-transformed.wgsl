// The light skips the view matrix
//
// Symptom: The light follows the camera.
// Cause: The light's world coordinates are used as if they were in view space. In classic OpenGL,
//     glLightfv was called before gluLookAt.
// Cure: Send the light's position and direction through V each time that the camera moves.
// GLSL:
//     vec4 lightInView = view * lightPosition;
//     vec3 spotInView = mat3(view) * spotDirection;
// WGSL:
//     let light_in_view = view * light.position;
//     let spot_in_view = (view * vec4f(light.direction, 0.0)).xyz;

fn place_light(in_view: vec4f, as_given: vec4f) -> vec4f {
    return as_given;
}
