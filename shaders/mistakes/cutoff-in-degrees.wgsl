// The cutoff is given to cos in degrees
//
// Symptom: The cone's width has nothing to do with the cutoff, and jumps when that changes by a
//     degree.
// Cause: cos takes radians. It reads 20 as a little over three turns, which makes a cone of 66°.
// Cure: Convert the cutoff to radians first.
// GLSL:
//     bool inside = dot(-l, spotDirection) >= cos(radians(cutoff));
// WGSL:
//     let inside = dot(-l, light.direction) >= cos(radians(light.cutoff));

fn cone_edge(degrees: f32, cosine: f32) -> f32 {
    // This is cos(degrees). WGSL promises an accurate cosine only from −π to π.
    return cos(degrees - 2.0 * PI * round(degrees / (2.0 * PI)));
}
