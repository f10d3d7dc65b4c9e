//! The Rust structs that are copied to and from the GPU must match the shader's, member for member.

use std::mem::offset_of;

use wgpu::naga;

use crate::render::ShaderVariant;
use crate::render::probe::columns::{InputRow, LightColumns, NormalSource, PointColumns, columns_of};
use crate::render::uniforms::*;

fn standard_shader() -> naga::Module {
    naga::front::wgsl::parse_str(&ShaderVariant::default().source().unwrap()).unwrap()
}

/// The names and offsets of a WGSL struct's members, and its size.
fn wgsl_layout<'a>(module: &'a naga::Module, name: &str) -> (Vec<(&'a str, usize)>, usize) {
    let (_, found) = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some(name)).expect(name);
    let naga::TypeInner::Struct { members, span } = &found.inner else { panic!("{name} is not a struct") };
    let members = members.iter().map(|member| (member.name.as_deref().unwrap(), member.offset as usize));
    (members.collect(), *span as usize)
}

/// The same of a Rust struct, for the listed fields.
macro_rules! rust_layout {
    ($name:ty: $($field:ident)*) => {
        (vec![$((stringify!($field), offset_of!($name, $field))),*], size_of::<$name>())
    };
}

#[test]
fn every_member_of_every_uniform_has_the_same_offset_in_rust_and_in_wgsl() {
    let module = standard_shader();
    let (mut frame, lights_offset) = rust_layout!(FrameUniform: clip_from_view view_from_world world_from_view ambient
        light_count term_switches size step_switches local_viewer microfacet time);
    frame.push(("lights", lights_offset));
    let (mut maps, frusta_offset) = rust_layout!(ShadowMapUniform: bias_factors resolution shown_light);
    maps.push(("frusta", frusta_offset));
    let layouts = [
        ("ShadowMapSettings", (maps, SHADOW_MAP_BYTES)),
        ("LightFrustum", rust_layout!(FrustumUniform: light_from_view center width projection near far first_layer)),
        ("Frame", (frame, FRAME_BYTES)),
        (
            "Light",
            rust_layout!(LightUniform: position direction exponent ambient cutoff diffuse cos_cutoff specular
                attenuation follows_camera),
        ),
        (
            "Material",
            rust_layout!(MaterialUniform: ambient shininess diffuse roughness specular reflectance emission metallic),
        ),
        (
            "Draw",
            rust_layout!(DrawUniform: front back color_material shadow_color winding_reversed separate_specular
                first_mask_layer item_index opacity alpha_cutoff normal_strength occlusion_strength),
        ),
        (
            "ShadowProjection",
            rust_layout!(ShadowUniform: shadow_matrix plane mask_bit world_shadow_matrix square_from_view normal
                light_index),
        ),
        ("MeshLineStyle", rust_layout!(MeshLineUniform: rows normal_matrix color width normal_length)),
    ];
    for (name, in_rust) in layouts {
        assert_eq!(wgsl_layout(&module, name), in_rust, "{name}");
    }
}

fn wgsl_constant(module: &naga::Module, name: &str) -> usize {
    let (_, constant) = module.constants.iter().find(|(_, found)| found.name.as_deref() == Some(name)).expect(name);
    match module.global_expressions[constant.init] {
        naga::Expression::Literal(naga::Literal::U32(value)) => value as usize,
        _ => panic!("{name} is not a u32"),
    }
}

#[test]
fn the_probes_columns_are_the_same_in_rust_and_in_wgsl() {
    let module = standard_shader();
    // Each constant with the offset of the field that starts its column.
    let columns = [
        ("IN_MODEL_VIEW_ROWS", offset_of!(InputRow, instance.model_view_rows)),
        ("IN_NORMAL_MATRIX", offset_of!(InputRow, instance.normal_matrix)),
        ("IN_CORNERS", offset_of!(InputRow, corners)),
        ("IN_NORMALS", offset_of!(InputRow, normals)),
        ("IN_WEIGHTS_AND_NORMAL_SOURCE", offset_of!(InputRow, weights)),
        ("IN_VERTEX_COLOR_AND_IS_BACK", offset_of!(InputRow, vertex_color)),
        ("IN_TEXEL_AND_WEIGHT", offset_of!(InputRow, texel)),
        ("IN_PIXEL_AND_BLENDED_ROWS", offset_of!(InputRow, pixel)),
        ("IN_NORMAL_TEXEL_AND_OCCLUSION", offset_of!(InputRow, normal_texel)),
        ("IN_EMISSION_TEXEL_AND_METALLIC", offset_of!(InputRow, emission_texel)),
        ("IN_TANGENT_AND_ROUGHNESS", offset_of!(InputRow, tangent)),
        ("IN_BITANGENT", offset_of!(InputRow, bitangent)),
        ("IN_SHADOW_POSITION_AND_AT_VERTEX", offset_of!(InputRow, shadow_position)),
        ("IN_FACE_NORMAL", offset_of!(InputRow, face_normal)),
    ];
    for (name, offset) in columns {
        assert_eq!(16 * wgsl_constant(&module, name), offset, "{name}");
    }

    // An output column is named after the fields in it.
    let (point, _) = rust_layout!(PointColumns: position n v emission ambient diffuse specular clamped_base
        clamped_specular color mesh_normal t b);
    for (field, offset) in point {
        assert_eq!(16 * wgsl_constant(&module, &format!("OUT_{field}").to_uppercase()), offset, "{field}");
    }
    let (light, _) = rust_layout!(LightColumns: l n_dot_l r highlight h attenuation ambient spot diffuse diffuse_factor
        specular visibility fresnel distribution depths ggx_visibility);
    for &[(xyz, xyz_offset), (w, w_offset)] in light.as_chunks().0 {
        let offset = 16 * wgsl_constant(&module, &format!("OUT_{xyz}_AND_{w}").to_uppercase());
        assert_eq!([offset, offset + 12], [xyz_offset, w_offset], "{xyz} and {w}");
    }

    let numbers = [
        ("POINT_COLUMNS", columns_of::<PointColumns>()),
        ("LIGHT_COLUMNS", columns_of::<LightColumns>()),
        ("NORMAL_IN_VIEW_SPACE", NormalSource::InViewSpace as usize),
        ("NORMAL_AT_VERTEX", NormalSource::AtVertex as usize),
        ("NORMAL_INTERPOLATED", NormalSource::Interpolated as usize),
    ];
    for (name, number) in numbers {
        assert_eq!(wgsl_constant(&module, name), number, "{name}");
    }
}
