// The cutoff is taken for the whole cone
//
// Symptom: The spot's cone is half as wide as it should be.
// Cause: The cutoff is halved, though it is already the angle from the cone's axis to its edge.
// Cure: Compare with the cosine of the cutoff itself.
// GLSL:
//     bool inside = dot(-l, spotDirection) >= cos(radians(cutoff));
// WGSL:
//     let inside = dot(-l, light.direction) >= cos(radians(light.cutoff));

fn cone_edge(degrees: f32, cosine: f32) -> f32 {
    return cos(radians(degrees / 2.0));
}
