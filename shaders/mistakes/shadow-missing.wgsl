// The shadows are missing
//
// Symptom: Objects seem to float, for nothing darkens the floor.
// Cause: The casters are not drawn a second time, or the floor hides them, or the shadow matrix is
//     transposed or has the wrong sign.
// Cure: Draw each caster again through S·M, with S = (π·ℓ)I − ℓπᵀ and π·ℓ > 0, and with a depth
//     bias.
// GLSL:
//     mat4 shadow = dot(plane, light) * mat4(1.0) - outerProduct(light, plane);
// WGSL:
//     let flattened = dot(plane, light) * p - light * dot(plane, p);

// No step is wrong. `Mistake::change_settings` changes `planes.*.shadow`.
