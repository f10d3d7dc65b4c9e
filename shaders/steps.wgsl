// The steps of the lighting equation, which equation.wgsl puts together. A shader of your own replaces any of them
// by defining a function of the same name, and so do the files in mistakes/.
// Vectors are in view space, and n, l and v have unit length. `unit` and `power` are `normalize` and `pow`, made safe
// for zero in numeric.wgsl.

// The matrices that place one object.
struct Transforms {
    // M
    world_from_object: mat4x4f,
    // V
    view_from_world: mat4x4f,
    // The model-view matrix V·M.
    view_from_object: mat4x4f,
    // The inverse transpose of the upper 3×3 of V·M.
    normal_matrix: mat3x3f,
}

// A point that is being lit.
struct Surface {
    position: vec3f,
    normal: vec3f,
    // The triangle around it, and its barycentric weights. Where the triangle is not known, all
    // three corners are the point itself.
    corners: mat3x3f,
    weights: vec3f,
}

// A normal of the mesh, turned into view space.
fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    return unit(transforms.normal_matrix * n);
}

// n, the interpolated normal at unit length. Interpolating between different normals makes it shorter than 1.
fn pixel_normal(n: vec3f) -> vec3f {
    return unit(n);
}

// A light's position (w = 1) or a direction (w = 0). `as_given` holds the numbers of the scene
// file, and `in_view` the same after the view matrix.
fn place_light(in_view: vec4f, as_given: vec4f) -> vec4f {
    return in_view;
}

// Whether light point number `index` of `count` shines. The CPU has already left out the disabled lights.
fn light_is_on(index: u32, count: u32) -> bool {
    return true;
}

// l, the unit vector toward a light. The light is at a position (w = 1) or in a direction (w = 0).
fn toward_light(light: vec4f, surface: Surface) -> vec3f {
    return light_vector(light.xyz - light.w * surface.position);
}

// l, from the offset between a point and its light.
fn light_vector(offset: vec3f) -> vec3f {
    return unit(offset);
}

// v, the unit vector from a point to the eye, which is at the origin.
fn view_vector(p: vec3f) -> vec3f {
    return unit(-p);
}

// r, the reflection of l about n (Phong 1975).
fn reflection(n: vec3f, l: vec3f) -> vec3f {
    return 2.0 * dot(n, l) * n - l;
}

// h, halfway between l and v (Blinn 1977).
fn half_vector(l: vec3f, v: vec3f) -> vec3f {
    return unit(l + v);
}

// Lambert's cosine law (1760): the more a surface is tilted away from a light, the less of it falls on each part.
fn lambert(n: vec3f, l: vec3f) -> f32 {
    return max(dot(n, l), 0.0);
}

// The number that multiplies Ld·kd.
fn diffuse_factor(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    if OREN_NAYAR {
        return lambert(n, l) * oren_nayar(n, l, v, material.roughness);
    }
    return lambert(n, l);
}

// Whether there can be a highlight at all.
fn faces_light(n: vec3f, l: vec3f) -> bool {
    return dot(n, l) > 0.0;
}

// The number that multiplies Ls·ks, on a surface that faces the light.
fn highlight(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    if SPECULAR_MODEL == COOK_TORRANCE_SPECULAR {
        return cook_torrance(n, l, v, half_vector(l, v), material);
    }
    if SPECULAR_MODEL == PHONG_SPECULAR {
        return power(dot(reflection(n, l), v), material.shininess);
    }
    return power(dot(n, half_vector(l, v)), material.shininess);
}

// The fraction of a light that reaches distance d. `factors` is (kc, kl, kq).
fn attenuation(factors: vec3f, d: f32) -> f32 {
    // With kc = 0, a light that lies on the surface would divide by zero.
    return 1.0 / max(factors.x + (factors.y + factors.z * d) * d, 1e-20);
}

// The cosine at which a spotlight's cone ends. `cosine` is that of `degrees`, worked out once on the CPU.
fn cone_edge(degrees: f32, cosine: f32) -> f32 {
    return cosine;
}

// The fraction of a spotlight's light that leaves it along −l: full on its axis, and 0 outside its cone.
fn spot(l: vec3f, direction: vec3f, edge: f32, exponent: f32) -> f32 {
    let along = dot(-l, direction);
    return select(0.0, power(along, exponent), along >= edge);
}

// The scene's ambient light. It counts once, however many light points there are.
fn scene_ambient(color: vec3f, light_count: u32) -> vec3f {
    return color;
}

// ke, the light that the surface itself gives off.
fn emission_color(material: Material) -> vec3f {
    return material.emission;
}

// ka, the fraction of ambient light that the surface reflects.
fn ambient_color(material: Material) -> vec3f {
    return material.ambient;
}

// kd, the fraction of a light that the surface scatters in all directions.
fn diffuse_color(material: Material) -> vec3f {
    return material.diffuse;
}

// ks, the colour of the highlight.
fn specular_color(material: Material) -> vec3f {
    return material.specular;
}

// A pixel's final colour, after the clamp and the texture, and before any sRGB encoding.
fn output_color(color: vec3f) -> vec3f {
    return color;
}
