// The lighting equation, put together from the steps:
//
//     colour = emission + ambient_scene·ka
//            + Σ attenuation · spot · ( La·ka + seen · ( Ld·kd·diffuse + Ls·ks·highlight ) )
//
// Flat, Gouraud and Phong shading differ only in where they call `light_surface`.

// The four summands, or the light that each of the material's colours is still to multiply.
struct Terms {
    emission: vec3f,
    ambient: vec3f,
    diffuse: vec3f,
    specular: vec3f,
}

// What one light does at one point.
struct Beam {
    l: vec3f,
    attenuation: f32,
    spot: f32,
    seen: f32,
    diffuse_factor: f32,
    highlight: f32,
    // The products of those with the light's colours.
    arriving: Terms,
}

// Where to look up whether a point sees a light. Only planes have shadows.
struct Shadows {
    pixel: vec2u,
    // A light that is taken for unseen whatever the masks say, or −1.
    hidden: i32,
}

const NO_SHADOWS = Shadows(vec2u(0u), -1);

// A clamped colour, in the part that a texture multiplies and the part that is added after.
struct Shade {
    base: vec3f,
    specular: vec3f,
    // How far the brightest channel went before the clamp.
    peak: f32,
}

fn surface_at(position: vec3f, normal: vec3f) -> Surface {
    return Surface(position, normal, mat3x3f(position, position, position), vec3f(1.0, 0.0, 0.0));
}

fn toward_eye(position: vec3f) -> vec3f {
    return select(vec3f(0.0, 0.0, 1.0), view_vector(position), frame.local_viewer != 0u);
}

fn placed(in_view: vec4f, follows_camera: u32) -> vec4f {
    return place_light(in_view, select(frame.world_from_view * in_view, in_view, follows_camera != 0u));
}

fn beam_of(index: u32, surface: Surface, v: vec3f, material: Material, shadows: Shadows) -> Beam {
    // A pointer, so that each field is read where it is needed. A copy would hold them all in registers.
    let light = &frame.lights[index];
    let position = placed(light.position, light.follows_camera);
    let n = surface.normal;

    var beam: Beam;
    beam.l = toward_light(position, surface);
    beam.attenuation = attenuation(light.attenuation, length_of(position.xyz - position.w * surface.position));
    beam.spot = 1.0;
    if HAS_SPOTS {
        let direction = placed(vec4f(light.direction, 0.0), light.follows_camera).xyz;
        let inside = spot(beam.l, direction, cone_edge(light.cutoff, light.cos_cutoff), light.exponent);
        beam.spot = select(inside, 1.0, light.cutoff < 0.0);
    }
    beam.seen = select(1.0, 0.0, shadows.hidden == i32(index));
    if SHADOWED {
        // A coloured shadow is painted over the finished pixel instead.
        beam.seen = select(sees_light(index, shadows.pixel), 1.0, COLORED_SHADOW);
    }
    beam.diffuse_factor = diffuse_factor(n, beam.l, v, material);
    beam.highlight = select(0.0, highlight(n, beam.l, v, material), faces_light(n, beam.l));

    let strength = select(0.0, beam.attenuation * beam.spot, light_is_on(index, frame.light_count));
    beam.arriving.ambient = strength * light.ambient;
    beam.arriving.diffuse = strength * beam.seen * beam.diffuse_factor * light.diffuse;
    beam.arriving.specular = strength * beam.seen * beam.highlight * light.specular;
    return beam;
}

fn add_terms(a: Terms, b: Terms) -> Terms {
    return Terms(a.emission + b.emission, a.ambient + b.ambient, a.diffuse + b.diffuse, a.specular + b.specular);
}

// What a material sends back of the light that arrives, for the terms that are switched on.
fn reflected(arriving: Terms, material: Material) -> Terms {
    return Terms(
        frame.terms.x * arriving.emission * emission_color(material),
        frame.terms.y * arriving.ambient * ambient_color(material),
        frame.terms.z * arriving.diffuse * diffuse_color(material),
        frame.terms.w * arriving.specular * specular_color(material),
    );
}

// Not a plain `++`: some versions of lavapipe take a count up to a uniform as a reason to compile the
// shader anew in every frame, and never free the old one.
fn next_light(index: u32) -> u32 {
    return min(index + 1u, 128u);
}

fn light_surface(surface: Surface, material: Material, shadows: Shadows) -> Terms {
    let v = toward_eye(surface.position);
    var sum = Terms(vec3f(1.0), scene_ambient(frame.ambient, frame.light_count), vec3f(0.0), vec3f(0.0));
    // A driver can write out a loop of a fixed length, and a software adapter then reads the lights much faster.
    if FIXED_LIGHTS > 0u {
        for (var index = 0u; index < FIXED_LIGHTS; index++) {
            sum = add_terms(sum, beam_of(index, surface, v, material, shadows).arriving);
        }
    } else {
        for (var index = 0u; index < frame.light_count; index = next_light(index)) {
            sum = add_terms(sum, beam_of(index, surface, v, material, shadows).arriving);
        }
    }
    return reflected(sum, material);
}

// The clamp comes where the equation runs, and before the texture.
fn clamped(terms: Terms) -> Shade {
    let base = terms.emission + terms.ambient + terms.diffuse;
    let sum = base + terms.specular;
    let peak = max(sum.r, max(sum.g, sum.b));
    let apart = TEXTURED & (draw.separate_specular != 0u);
    return Shade(saturate(select(sum, base, apart)), saturate(select(vec3f(0.0), terms.specular, apart)), peak);
}

// The material of one side, with the vertex colour in place of what `color_material` names.
fn material_of(back: bool, color: vec3f) -> Material {
    var material = draw.front;
    if TWO_SIDED && back {
        material = draw.back;
    }
    if VERTEX_COLORS {
        material.emission = mix(material.emission, color, draw.painted.x);
        material.ambient = mix(material.ambient, color, draw.painted.y);
        material.diffuse = mix(material.diffuse, color, draw.painted.z);
        material.specular = mix(material.specular, color, draw.painted.w);
    }
    return material;
}

// The back of a surface is lit with −n.
fn side_of(surface: Surface, back: bool) -> Surface {
    return Surface(surface.position, select(surface.normal, -surface.normal, back), surface.corners, surface.weights);
}

// The whole equation at one point of one side.
fn shade(surface: Surface, back: bool, color: vec3f, shadows: Shadows) -> Shade {
    let side = side_of(surface, back);
    if NORMAL_COLORS {
        return Shade((frame.world_from_view * vec4f(side.normal, 0.0)).xyz * 0.5 + 0.5, vec3f(0.0), 0.0);
    }
    return clamped(light_surface(side, material_of(back, color), shadows));
}

fn add_shade(sum: Shade, weight: f32, part: Shade) -> Shade {
    return Shade(sum.base + weight * part.base, sum.specular + weight * part.specular, sum.peak + weight * part.peak);
}
