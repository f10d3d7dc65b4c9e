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
    // This point's part in the pixel's colour.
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
    return Question(surface, color.rgb, color.w != 0.0, Shadows(place.xy, -1), texel.rgb, texel.w);
}

const POINT_COLUMNS = 10u;
const LIGHT_COLUMNS = 6u;

fn answer(row: u32, column: u32) -> vec4f {
    // The finished colour blends the rows that the question names. Any other column takes its own row
    // alone. One loop serves both, since each further copy of the equation is slow to compile.
    let is_color = column == POINT_COLUMNS - 1u;
    let rows = select(vec2u(row, 1u), vec2u(cell(15u, row).zw), is_color);
    var asked: Question;
    var surface: Surface;
    var material: Material;
    var terms: Terms;
    var lit: Shade;
    for (var part = rows.x; part < rows.x + rows.y; part++) {
        asked = question_in(part);
        surface = side_of(asked.surface, asked.back);
        material = material_of(asked.back, asked.color);
        terms = light_surface(surface, material, asked.shadows);
        var own = clamped(terms);
        if NORMAL_COLORS && is_color {
            own = shade(asked.surface, asked.back, asked.color, asked.shadows);
        }
        lit = add_shade(lit, select(1.0, asked.weight, is_color), own);
    }
    if is_color {
        return pixel_color(lit, asked.texel, asked.shadows.pixel);
    }
    let n = surface.normal;
    let v = toward_eye(surface.position);
    if column < POINT_COLUMNS {
        var values = array(surface.position, n, v, terms.emission, terms.ambient, terms.diffuse, terms.specular, lit.base, lit.specular);
        return vec4f(values[column], 0.0);
    }
    let light = (column - POINT_COLUMNS) / LIGHT_COLUMNS;
    let beam = beam_of(light, surface, v, material, asked.shadows);
    terms = reflected(beam.arriving, material);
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
    return vec4f(covering_corner(index), 0.0, 1.0);
}

@fragment
fn evaluate(@builtin(position) at: vec4f) -> @location(0) vec4u {
    return bitcast<vec4u>(answer(u32(at.y), u32(at.x)));
}
