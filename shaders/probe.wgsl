// Reads the equation's own values back, for the probe and the plots.
//
// Old adapters have no compute shaders and cannot draw floats, so these are fragment shaders that
// draw the bits of floats into an integer texture.

// Step one: what is at a pixel? The triangles near it are drawn again, and the depth test picks one.

struct Picked {
    // The item (counted from 1), twice the triangle plus 1 for its back, and two of the three weights.
    @location(0) place: vec4u,
    @location(1) texel: vec4u,
}

@fragment
fn pick(in: CornerVertex, @builtin(front_facing) front_facing: bool) -> Picked {
    let place = vec4u(draw.item + 1u, 2u * in.triangle + u32(is_back(front_facing)), bitcast<vec2u>(in.weights.yz));
    return Picked(place, bitcast<vec4u>(vec4f(texel_at(in.uv), 1.0)));
}

// Step two: each row of `questions` describes a point, and the same row of the target gets its values.
// `src/render/evaluate.rs` writes the one and reads the other.

@group(2) @binding(2) var questions: texture_2d<f32>;

struct Question {
    surface: Surface,
    color: vec3f,
    back: bool,
    shadows: Shadows,
    texel: vec3f,
    // A pixel's colour is a blend of this many points, from this row on. This point has this weight.
    first_row: u32,
    rows: u32,
    weight: f32,
}

// How a question's normal is meant.
const ALREADY_IN_VIEW = 0.0;
const BETWEEN_VERTICES = 2.0;

fn cell(column: u32, row: u32) -> vec4f {
    return textureLoad(questions, vec2u(column, row), 0);
}

fn question_in(row: u32) -> Question {
    let instance = Instance(cell(0u, row), cell(1u, row), cell(2u, row), cell(3u, row).xyz, cell(4u, row).xyz, cell(5u, row).xyz);
    let corners = mat3x3f(to_view(instance, cell(6u, row).xyz), to_view(instance, cell(7u, row).xyz), to_view(instance, cell(8u, row).xyz));
    let transforms = transforms_of(instance);
    let normals = mat3x3f(
        vertex_normal(transforms, cell(9u, row).xyz),
        vertex_normal(transforms, cell(10u, row).xyz),
        vertex_normal(transforms, cell(11u, row).xyz),
    );
    let weights = cell(12u, row).xyz;
    let kind = cell(12u, row).w;
    var normal = select(normals[0], cell(9u, row).xyz, kind == ALREADY_IN_VIEW);
    if kind == BETWEEN_VERTICES {
        normal = pixel_normal(normals * weights);
    }
    let color = cell(13u, row);
    let texel = cell(14u, row);
    let place = vec4u(cell(15u, row));
    let surface = Surface(corners * weights, normal, corners, weights);
    return Question(surface, color.rgb, color.w != 0.0, Shadows(place.xy, -1), texel.rgb, place.z, place.w, texel.w);
}

const POINT_COLUMNS = 10u;
const LIGHT_COLUMNS = 6u;

fn final_color(asked: Question) -> vec4f {
    var lit: Shade;
    for (var row = asked.first_row; row < asked.first_row + asked.rows; row++) {
        let part = question_in(row);
        lit = add_shade(lit, part.weight, shade(part.surface, part.back, part.color, part.shadows));
    }
    return pixel_color(lit, asked.texel, asked.shadows.pixel);
}

fn answer(asked: Question, column: u32) -> vec4f {
    if column == POINT_COLUMNS - 1u {
        return final_color(asked);
    }
    let surface = side_of(asked.surface, asked.back);
    let material = material_of(asked.back, asked.color);
    let n = surface.normal;
    let v = toward_eye(surface.position);
    if column < POINT_COLUMNS {
        let terms = light_surface(surface, material, asked.shadows);
        let lit = clamped(terms);
        var values = array(surface.position, n, v, terms.emission, terms.ambient, terms.diffuse, terms.specular, lit.base, lit.specular);
        return vec4f(values[column], 0.0);
    }
    let light = (column - POINT_COLUMNS) / LIGHT_COLUMNS;
    let beam = beam_of(light, surface, v, material, asked.shadows);
    let terms = reflected(beam.arriving, material);
    var seen = beam.seen;
    if SHADOWED {
        seen = sees_light(light, asked.shadows.pixel);
    }
    var values = array(
        vec4f(beam.l, dot(n, beam.l)),
        vec4f(reflection(n, beam.l), beam.highlight),
        vec4f(half_vector(beam.l, v), beam.attenuation),
        vec4f(terms.ambient, beam.spot),
        vec4f(terms.diffuse, beam.diffuse_factor),
        vec4f(terms.specular, seen),
    );
    return values[(column - POINT_COLUMNS) % LIGHT_COLUMNS];
}

// One triangle that covers the whole target.
@vertex
fn cover_target(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index / 2u) * 4.0 - 1.0, f32(index % 2u) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn evaluate(@builtin(position) at: vec4f) -> @location(0) vec4u {
    return bitcast<vec4u>(answer(question_in(u32(at.y)), u32(at.x)));
}
