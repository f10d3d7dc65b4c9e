// The lighting equation. Everything is in view space, where the eye is at the origin.
//
//     colour = ke + ambient_scene·ka
//            + Σ attenuation · spot · ( La·ka + visibility · ( Ld·kd·max(n·l, 0) + Ls·ks·highlight ) )
//
// La, Ld and Ls are a light's colours, and ke, ka, kd and ks the material's. n is the normal, l points to the light
// and v to the eye. Most functions that this file calls but does not define are in steps.wgsl. They are called steps,
// and a user's shader can replace each of them. `light_point(index)` is `frame.lights[index]`: see quick_reads.wgsl.

// What one light adds to a point: one term of the sum Σ. `visibility` is 0 in the light's shadow, and 1 outside it.
// With the default settings, `diffuse_factor` is max(n·l, 0), and `specular_factor` is the equation's `highlight`.
fn one_light(index: u32, surface: Surface, v: vec3f, material: Material, visibility: f32) -> LightContribution {
    let light = light_point(index);
    let position = light_position(index);
    let n = surface.normal;
    let l = toward_light(position, surface);

    let falloff = attenuation(light.attenuation, light_distance(position, surface)) * spot_factor(index, l);
    let direct = falloff * visibility;

    let ambient = falloff * light.ambient * ambient_color(material);
    let diffuse = direct * diffuse_factor(n, l, v, material) * light.diffuse * diffuse_color(material);
    let specular = direct * specular_factor(n, l, v, material) * light.specular * specular_color(material);
    return LightContribution(ambient, diffuse, specular);
}

// The whole equation. Its four terms are kept apart, because a texture may treat the specular one differently.
fn all_lights(surface: Surface, material: Material, shadows: ShadowLookup) -> Terms {
    let v = toward_eye(surface.position);

    var sum: Terms;
    sum.emission = emission_color(material);
    sum.ambient = scene_ambient(frame.ambient, frame.light_count) * ambient_color(material);
    let count = number_of_lights();
    for (var index = 0u; HAS_LIGHTS; index = next_light(index)) {
        let light = light_contribution(index, surface, v, material, light_visibility(index, shadows));
        sum = add_light(sum, index, light);
        // The test is at the end because Mesa's software drivers would run the body once more after it fails.
        if next_light(index) >= count {
            break;
        }
    }
    return enabled_terms(sum);
}

struct LightContribution {
    ambient: vec3f,
    diffuse: vec3f,
    specular: vec3f,
}

// A point's colour is the sum of these.
struct Terms {
    emission: vec3f,
    ambient: vec3f,
    diffuse: vec3f,
    specular: vec3f,
}

// ---- The factors that have special cases. `select(a, b, condition)` is b if the condition holds, and else a. ----

// `one_light`, unless the scene asks for GGX, which has an equation of its own in ggx.wgsl.
fn light_contribution(index: u32, surface: Surface, v: vec3f, material: Material, visibility: f32) -> LightContribution {
    if SPECULAR_MODEL == GGX_SPECULAR {
        return one_ggx_light(index, surface, v, material, visibility);
    }
    return one_light(index, surface, v, material, visibility);
}

// v, the unit vector toward the eye. For a viewer at infinity, it is (0, 0, 1) at every point.
fn toward_eye(position: vec3f) -> vec3f {
    return select(vec3f(0.0, 0.0, 1.0), view_vector(position), frame.local_viewer != 0u);
}

// d, the distance to the light. It has no meaning for a directional light (w = 0), whose attenuation ignores it.
fn light_distance(light: vec4f, surface: Surface) -> f32 {
    return length_of(light.xyz - light.w * surface.position);
}

// The step `spot` for a spotlight, and 1 for any other light.
fn spot_factor(index: u32, l: vec3f) -> f32 {
    if !HAS_SPOTLIGHTS {
        return 1.0;
    }
    let light = light_point(index);
    let is_spotlight = light.cutoff >= 0.0;
    let edge = cone_edge(light.cutoff, light.cos_cutoff);
    return select(1.0, spot(l, spot_direction(index), edge, light.exponent), is_spotlight);
}

// The step `highlight`, but 0 on a surface that faces away from the light.
fn specular_factor(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return select(0.0, highlight(n, l, v, material), faces_light(n, l));
}

// ---- What a scene or a replaced step can change. With the standard steps and all terms on, these change nothing. ----

fn light_position(index: u32) -> vec4f {
    return placed_by_step(light_point(index).position, index);
}

fn spot_direction(index: u32) -> vec3f {
    return placed_by_step(vec4f(light_point(index).direction, 0.0), index).xyz;
}

// The CPU has already put the light into view space. The standard step `place_light` returns that unchanged.
// It is also given the scene file's numbers, for a replacement to use.
fn placed_by_step(in_view: vec4f, index: u32) -> vec4f {
    let follows_camera = frame.lights[index].follows_camera != 0u;
    let as_given = select(frame.world_from_view * in_view, in_view, follows_camera);
    return place_light(in_view, as_given);
}

// Adds a light to the sum, unless the step `light_is_on` leaves it out.
fn add_light(sum: Terms, index: u32, light: LightContribution) -> Terms {
    let is_on = light_is_on(index, frame.light_count);
    return Terms(
        sum.emission,
        sum.ambient + select(vec3f(0.0), light.ambient, is_on),
        sum.diffuse + select(vec3f(0.0), light.diffuse, is_on),
        sum.specular + select(vec3f(0.0), light.specular, is_on),
    );
}

// Zeroes the terms that the scene's `lighting.terms` leaves out.
fn enabled_terms(terms: Terms) -> Terms {
    if ALL_TERMS_ON {
        return terms;
    }
    let on = frame.term_switches;
    return Terms(on.x * terms.emission, on.y * terms.ambient, on.z * terms.diffuse, on.w * terms.specular);
}
