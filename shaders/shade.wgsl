// Lights one point of a surface: chooses the side and its material, runs the equation and clamps the result.
// Flat, Gouraud and Phong shading differ only in the points for which they call `shade`.

// `is_back` says whether the back of the surface is to be lit.
fn shade(surface: Surface, is_back: bool, vertex_color: vec3f, texels: Texels, shadows: ShadowLookup) -> LitColor {
    let side = side_of(surface, is_back);
    if SHOW_NORMALS {
        return normal_as_color(side.normal);
    }
    if SHOW_SHADOW_MAP {
        return map_depth_as_color(shadows);
    }
    let material = with_texels(material_of(is_back, vertex_color), texels);
    return clamp_terms(all_lights_factored(side, material, shadows), material);
}

// The same as `all_lights`, but quicker. ka, kd and ks are common factors of the sum over the lights, so this lights a
// white material and multiplies by them once. GGX uses them in another way, as a replaced step may, and then
// nothing is moved.
fn all_lights_factored(surface: Surface, material: Material, shadows: ShadowLookup) -> Terms {
    let has_common_factors = STANDARD_STEPS && SPECULAR_MODEL != GGX_SPECULAR;
    var in_the_sum = material;
    if has_common_factors {
        in_the_sum.ambient = vec3f(1.0);
        in_the_sum.diffuse = vec3f(1.0);
        in_the_sum.specular = vec3f(1.0);
    }
    var sum = all_lights(surface, in_the_sum, shadows);
    if has_common_factors {
        sum.ambient *= material.ambient;
        sum.diffuse *= material.diffuse;
        sum.specular *= material.specular;
    }
    return sum;
}

// The result of lighting, before any texture is applied.
struct LitColor {
    // What a texture multiplies. It is the whole colour, unless the material keeps its specular term separate.
    base: vec3f,
    // What is added after the texture.
    separate_specular: vec3f,
    // The brightest channel before the clamp. If it is above 1, the clamp changed the colour.
    peak: f32,
}

// A `Surface` from only a position and a normal. The position also serves as all three corners of its triangle.
fn surface_at(position: vec3f, normal: vec3f) -> Surface {
    return Surface(position, normal, mat3x3f(position, position, position), vec3f(1.0, 0.0, 0.0));
}

// The back of a surface is lit with −n.
fn side_of(surface: Surface, is_back: bool) -> Surface {
    var side = surface;
    side.normal = select(surface.normal, -surface.normal, is_back);
    return side;
}

// The material of one side. The vertex colour replaces those of its colours that `color_material` names.
fn material_of(is_back: bool, vertex_color: vec3f) -> Material {
    var material = front_material();
    if TWO_SIDED && is_back {
        material = draw.back;
    }
    if VERTEX_COLORS {
        material.emission = mix(material.emission, vertex_color, draw.color_material.x);
        material.ambient = mix(material.ambient, vertex_color, draw.color_material.y);
        material.diffuse = mix(material.diffuse, vertex_color, draw.color_material.z);
        material.specular = mix(material.specular, vertex_color, draw.color_material.w);
    }
    return material;
}

// Adds the terms and clamps them to 0..1 (`saturate`). As in OpenGL, that happens before the texture is applied.
fn clamp_terms(terms: Terms, material: Material) -> LitColor {
    if SPECULAR_MODEL == GGX_SPECULAR {
        return clamp_ggx_terms(terms, material);
    }
    let without_specular = terms.emission + terms.ambient + terms.diffuse;
    let sum = without_specular + terms.specular;
    let is_separate = TEXTURED & (draw.separate_specular != 0u);
    let base = select(sum, without_specular, is_separate);
    let separate_specular = select(vec3f(0.0), terms.specular, is_separate);
    return LitColor(saturate(base), saturate(separate_specular), max(sum.r, max(sum.g, sum.b)));
}

// For `overlays.normal_colors`: the normal in world space, with −1..1 shown as 0..1.
fn normal_as_color(normal: vec3f) -> LitColor {
    return LitColor((frame.world_from_view * vec4f(normal, 0.0)).xyz * 0.5 + 0.5, vec3f(0.0), 0.0);
}

// sum + weight · color, for interpolating between corners where the rasteriser does not do it.
fn add_weighted(sum: LitColor, weight: f32, color: LitColor) -> LitColor {
    return LitColor(
        sum.base + weight * color.base,
        sum.separate_specular + weight * color.separate_specular,
        sum.peak + weight * color.peak,
    );
}
