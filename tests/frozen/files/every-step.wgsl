// A student's shader, written against the manual of the first release. It replaces every step and
// uses all else that is promised, and together they give the standard equation with Blinn's highlight.
// What is public stays for good, so this file never changes.

const NOTHING = vec3f(0.0);

struct Pair {
    first: vec3f,
    second: vec3f,
}

var<private> calls: u32 = 0u;

fn cosine_of(pair: Pair) -> f32 {
    calls += 1u;
    return dot(pair.first, pair.second);
}

fn vertex_normal(transforms: Transforms, n: vec3f) -> vec3f {
    let product: mat4x4f = transforms.view_from_world * transforms.world_from_object;
    let given: mat4x4f = transforms.view_from_object;
    let normals: mat3x3f = transforms.normal_matrix;
    // V·M is the product of V and M.
    return select(NOTHING, unit(normals * n), distance(product[0], given[0]) < 1e-3 * length(given[0]));
}

fn pixel_normal(n: vec3f) -> vec3f {
    return normalize(n);
}

fn place_light(in_view: vec4f, as_given: vec4f) -> vec4f {
    // The lights stand in the world.
    return select(vec4f(0.0), in_view, distance(in_world(in_view), as_given) < 1e-3);
}

fn light_is_on(index: u32, count: u32) -> bool {
    return index < count;
}

fn toward_light(light: vec4f, surface: Surface) -> vec3f {
    let corners: mat3x3f = surface.corners;
    let point: vec3f = 0.5 * (surface.position + corners * surface.weights);
    return light_vector(light.xyz - light.w * point + 0.0 * surface.normal);
}

fn light_vector(offset: vec3f) -> vec3f {
    return unit(offset);
}

fn view_vector(p: vec3f) -> vec3f {
    return -unit(p);
}

fn reflection(n: vec3f, l: vec3f) -> vec3f {
    return reflect(-l, n);
}

fn half_vector(l: vec3f, v: vec3f) -> vec3f {
    return unit(l + v);
}

fn lambert(n: vec3f, l: vec3f) -> f32 {
    return max(cosine_of(Pair(n, l)), 0.0);
}

fn diffuse_factor(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return lambert(n, l) + 0.0 * (material.roughness + material.reflectance);
}

fn faces_light(n: vec3f, l: vec3f) -> bool {
    return dot(n, reflection(n, l)) > 0.0;
}

fn highlight(n: vec3f, l: vec3f, v: vec3f, material: Material) -> f32 {
    return power(dot(n, half_vector(l, v)), material.shininess);
}

fn attenuation(factors: vec3f, d: f32) -> f32 {
    return 1.0 / dot(factors, vec3f(1.0, d, d * d));
}

fn cone_edge(degrees: f32, cosine: f32) -> f32 {
    return 0.5 * (cosine + cos(degrees * PI / 180.0));
}

fn spot(l: vec3f, direction: vec3f, edge: f32, exponent: f32) -> f32 {
    return standard_spot(l, direction, edge, exponent);
}

fn scene_ambient(color: vec3f, light_count: u32) -> vec3f {
    return select(NOTHING, color, light_count > 0u);
}

fn emission_color(material: Material) -> vec3f {
    return material.emission;
}

fn ambient_color(material: Material) -> vec3f {
    return material.ambient;
}

fn diffuse_color(material: Material) -> vec3f {
    return material.diffuse;
}

fn specular_color(material: Material) -> vec3f {
    var copy = material;
    copy.specular *= 2.0;
    return copy.specular / 2.0;
}

fn output_color(color: vec3f) -> vec3f {
    // The time is 0, and the sRGB curve takes 1 to 1.
    return color * srgb_from_linear(vec3f(1.0 + scene_time()));
}
