//! Translates every kind of pipeline for Direct3D, Metal and OpenGL ES 3.00 (which is WebGL 2), as wgpu does.
//!
//! That shows that naga can express the shaders there. It does not run those platforms' own compilers.

use std::collections::BTreeSet;

use naga::back::{PipelineConstants, glsl, hlsl, msl, pipeline_constants};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use naga::{Module, ShaderStage};

use crate::render::pipeline_kinds::PipelineKind;
use crate::render::shader_constants::ShaderConstants;
use crate::render::{FIGURE_SHADER, ShaderVariant, render_options};
use crate::scene::{Assets, PreparedScene, Scene};

const KINDS: [PipelineKind; 23] = {
    use PipelineKind::*;
    [
        Phong,
        Forwarding,
        NormalMapped,
        ShadowMaskCutOut,
        ShadowMap,
        ShadowMapCutOut,
        Encode,
        PickMaps,
        Gouraud,
        VertexLit,
        Triangle,
        DepthPrepass,
        GBuffer,
        DeferredLighting,
        ShadowMask,
        ShadowMaskDividedByW,
        PaintedShadow,
        Edges,
        Normals,
        UnlitLines,
        UnlitTriangles,
        Pick,
        Evaluate,
    ]
};

/// Parses and validates a source, allowing no optional capability.
fn compile(source: &str) -> (Module, ModuleInfo) {
    let module =
        naga::front::wgsl::parse_str(source).unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    (module, info)
}

fn translate(
    (module, info): &(Module, ModuleInfo),
    shader_stage: ShaderStage,
    name: &str,
    constants: &PipelineConstants,
) {
    let (module, info) =
        pipeline_constants::process_overrides(module, info, Some((shader_stage, name)), constants).expect(name);
    let entry_point = Some((shader_stage, name.to_owned()));

    let mut for_direct3d = String::new();
    let pipeline = hlsl::PipelineOptions { entry_point: entry_point.clone() };
    let options = hlsl::Options::default();
    let written = hlsl::Writer::new(&mut for_direct3d, &options, &pipeline).write(&module, &info, None).expect(name);
    assert!(matches!(&written.entry_point_names[..], [Ok(written)] if for_direct3d.contains(written)), "HLSL: {name}");

    let pipeline = msl::PipelineOptions { entry_point, ..Default::default() };
    let options = msl::Options { lang_version: (2, 0), ..Default::default() };
    let (for_metal, written) = msl::write_string(&module, &info, &options, &pipeline).expect(name);
    assert!(matches!(&written.entry_point_names[..], [Ok(written)] if for_metal.contains(written)), "MSL: {name}");

    let mut for_opengl = String::new();
    let pipeline = glsl::PipelineOptions { shader_stage, entry_point: name.to_owned(), multiview: None };
    let options =
        glsl::Options { version: glsl::Version::Embedded { version: 300, is_webgl: true }, ..Default::default() };
    let writer = glsl::Writer::new(&mut for_opengl, &module, &info, &options, &pipeline, Default::default());
    writer.expect(name).write().expect(name);
    assert!(for_opengl.starts_with("#version 300 es") && for_opengl.contains("void main()"), "GLSL: {name}");
}

fn translate_every_kind(shader: &ShaderVariant, constant_value: f64) {
    let compiled = compile(&shader.source().unwrap());
    let names = ShaderConstants::default().by_name().map(|(name, _)| name);
    let constants = names.into_iter().map(|name| (name.to_owned(), constant_value)).collect();
    let mut translated = BTreeSet::new();
    for description in KINDS.map(PipelineKind::describe) {
        for (shader_stage, name) in
            [(ShaderStage::Vertex, description.vertex_shader), (ShaderStage::Fragment, description.fragment_shader)]
        {
            if translated.insert(name) {
                translate(&compiled, shader_stage, name, &constants);
            }
        }
    }
    let declared: BTreeSet<_> = compiled.0.entry_points.iter().map(|entry_point| entry_point.name.as_str()).collect();
    assert_eq!(translated, declared, "each entry point belongs to a kind of pipeline that is listed here");
}

#[test]
fn every_pipeline_translates_with_every_feature_off_and_on() {
    translate_every_kind(&ShaderVariant::default(), 0.0);
    translate_every_kind(&ShaderVariant::default(), 1.0);
}

#[test]
fn every_pipeline_translates_with_all_mistakes_behind_switches() {
    let prepared = PreparedScene {
        switchable_mistakes: true,
        ..PreparedScene::new(&Scene::default(), &mut Assets::default()).unwrap()
    };
    translate_every_kind(&render_options(&prepared).shader, 1.0);
}

#[test]
fn the_figures_pipelines_translate() {
    let compiled = compile(FIGURE_SHADER);
    assert_eq!(compiled.0.entry_points.len(), 3);
    for entry_point in &compiled.0.entry_points {
        translate(&compiled, entry_point.stage, &entry_point.name, &PipelineConstants::default());
    }
}

/// naga writes such a `select` as `mix`, which GLSL ES 3.00 has for floats alone. It does not report that.
#[test]
fn no_select_with_a_vector_condition_chooses_between_integers() {
    let (module, info) = compile(&ShaderVariant::default().source().unwrap());
    let functions = module.functions.iter().map(|(handle, function)| (function, &info[handle]));
    let entry_points = module.entry_points.iter().enumerate();
    for (function, info) in functions.chain(entry_points.map(|(at, entry)| (&entry.function, info.get_entry_point(at))))
    {
        let type_of = |expression: naga::Handle<naga::Expression>| info[expression].ty.inner_with(&module.types);
        for (_, expression) in function.expressions.iter() {
            if let naga::Expression::Select { condition, accept, .. } = *expression
                && matches!(type_of(condition), naga::TypeInner::Vector { .. })
            {
                assert_eq!(type_of(accept).scalar_kind(), Some(naga::ScalarKind::Float), "{:?}", function.name);
            }
        }
    }
}

#[test]
fn every_override_constant_is_given_a_value() {
    let (module, _) = compile(&ShaderVariant::default().source().unwrap());
    let declared: BTreeSet<_> =
        module.overrides.iter().map(|(_, constant)| constant.name.as_deref().unwrap()).collect();
    assert_eq!(declared, ShaderConstants::default().by_name().map(|(name, _)| name).into());
}
