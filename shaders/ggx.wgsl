// The metallic-roughness model of glTF 2.0 (its Appendix B), which is known by the name of its distribution, GGX.
//
//     colour = ke + ambient_scene·ka
//            + Σ attenuation · spot · ( La·ka + visibility · π · max(n·l, 0) · ( Ld·fd + Ls·fs ) )
//
//     fd = (1 − metallic) · (1 − F(0.04)) · c/π        fs = D · V · F
//
// c is the base colour. The π makes a light of 1 as bright on a matte surface as it is in the classic equation.
// D, V and F are steps, in further_steps.wgsl.

// The fraction of light that a non-metal mirrors head-on. It follows from an index of refraction of 1.5.
const DIELECTRIC_REFLECTANCE = vec3f(0.04);

// What one light adds to a point, as `one_light` for the classic equation.
fn one_ggx_light(index: u32, surface: Surface, v: vec3f, material: Material, visibility: f32) -> LightContribution {
    let light = light_point(index);
    let position = light_position(index);
    let n = surface.normal;
    let l = toward_light(position, surface);

    let falloff = attenuation(light.attenuation, light_distance(position, surface)) * spot_factor(index, l);
    let direct = falloff * visibility;
    let factors = ggx_factors(n, l, v, material);

    let ambient = falloff * light.ambient * ambient_color(material);
    let diffuse = direct * PI * lambert(n, l) * light.diffuse * factors.scattered * ggx_diffuse(diffuse_color(material));
    let specular = direct * light.specular * ggx_highlight(n, l, factors);
    return LightContribution(ambient, diffuse, specular);
}

struct GgxFactors {
    alpha: f32,
    // D, V and F.
    distribution: f32,
    visibility: f32,
    fresnel: vec3f,
    // The fraction of the light that enters the surface and is scattered. A metal absorbs all that it does not mirror.
    scattered: vec3f,
}

fn ggx_factors(n: vec3f, l: vec3f, v: vec3f, material: Material) -> GgxFactors {
    let h = half_vector(l, v);
    // A perfect mirror's highlight would have no width and an infinite peak.
    let alpha = ggx_alpha(clamp(material.roughness, 0.02, 1.0));
    let of_dielectric = ggx_fresnel(v, h, DIELECTRIC_REFLECTANCE);
    let of_metal = ggx_fresnel(v, h, diffuse_color(material));
    return GgxFactors(
        alpha,
        ggx_distribution(n, h, alpha),
        ggx_visibility(n, l, v, alpha),
        mix(of_dielectric, of_metal, material.metallic),
        (1.0 - material.metallic) * (1.0 - of_dielectric),
    );
}

// π · max(n·l, 0) · D·V·F, the factor of Ls. `lighting.microfacet` can show D, V or F in its place. D is then scaled to
// be 1 where h = n.
fn ggx_highlight(n: vec3f, l: vec3f, factors: GgxFactors) -> vec3f {
    let product = PI * lambert(n, l) * factors.distribution * factors.visibility;
    let scaled_distribution = PI * factors.alpha * factors.alpha * factors.distribution;
    let is_chosen = vec4f(vec4u(frame.microfacet) == vec4u(0u, 1u, 2u, 3u));
    let grey = is_chosen.y * scaled_distribution + is_chosen.z * factors.visibility;
    return f32(faces_light(n, l)) * (grey + (is_chosen.x * product + is_chosen.w) * factors.fresnel);
}

// `clamp_terms` for GGX. Flat and Gouraud shading apply the texture after the equation, to the parts that the base
// colour tints: the ambient and diffuse terms, and a metal's highlight.
fn clamp_ggx_terms(terms: Terms, material: Material) -> LitColor {
    let sum = terms.emission + terms.ambient + terms.diffuse + terms.specular;
    var untinted = vec3f(0.0);
    if TEXTURED && !is_texel_in_equation() {
        untinted = terms.emission + (1.0 - material.metallic) * terms.specular;
    }
    return LitColor(saturate(sum - untinted), saturate(untinted), max(sum.r, max(sum.g, sum.b)));
}
