//! When each optimization is chosen, and that the picture stays the same.

use pollster::FutureExt;
use wgpu::Face;

use super::frames::{draw, with_plan};
use crate::picture::Picture;
use crate::render::adapters::Rasterizer;
use crate::render::pipeline_kinds::PipelineKind;
use crate::render::plan::{Destination, Optimizations, Phase};
use crate::render::view_space::ViewSpace;
use crate::render::{Gpu, SceneRenderer, UnlitShapes, render_options};
use crate::scene::{Assets, PreparedScene, Scene};

#[test]
fn the_depth_prepass_counts_the_light_points_that_shine() {
    let has_prepass = |lights: &str| {
        let text = format!("image.size = [200, 200]\nobjects = [{{ mesh = 'cube' }}]\nlights = [{lights}]");
        with_plan(&text, |plan| plan.has_phase(Phase::DepthPrepass))
    };
    assert!(has_prepass("{ type = 'area', grid = [2, 2] }"));
    assert!(has_prepass("{}, {}, {}, {}"));
    assert!(!has_prepass("{}, {}, {}, { enabled = false }"));
}

#[test]
fn an_ordinary_scene_gets_the_depth_prepass_in_software() {
    let has_prepass = |samples: u32| {
        let objects = "objects = [{ mesh = 'sphere' }, { mesh = 'cube', material.texture = 'builtin:checker' }]";
        let text = format!("image = {{ size = [640, 480], samples = {samples} }}\nlights = [{{}}, {{}}]\n{objects}");
        with_plan(&text, |plan| plan.has_phase(Phase::DepthPrepass))
    };
    assert_eq!([1, 4].map(has_prepass), [true, false]);
}

#[test]
fn no_optimization_changes_a_pixel() {
    let text = "image.size = [160, 120]
        lights = [{ position = [2, 5, 3] }, { type = 'spot', position = [-1, 4, 2], cutoff = 20 }]
        planes = [{ center = [0, -0.1, 0] }]
        [[objects]]
        mesh = 'teapot'
        tessellation = 4
        material = 'jade'
        back_material = 'ruby'\n";
    let (mut scene_renderer, mut assets) = (SceneRenderer::new(Gpu::for_tests()), Assets::default());
    for more in [
        "",
        "scale = [-1, 1, 1]\n[lighting]\ntwo_sided = true",
        "[camera]\neye = [0, 9, 1]\northo_height = 4\n[overlays]\nwireframe = true\nclipped = true",
        "[lighting]\nmistake = 'normal-not-renormalized'",
    ] {
        let prepared =
            PreparedScene::new(&Scene::from_toml(&format!("{text}{more}"), "").unwrap(), &mut assets).unwrap();
        let mut draw_with = |choose| {
            scene_renderer.choose_optimizations = choose;
            let space = ViewSpace::new(&prepared, render_options(&prepared));
            let plan = scene_renderer.plan(&space, &UnlitShapes::default(), Destination::File).unwrap();
            let taken = [Phase::DepthPrepass, Phase::GBuffer].map(|phase| plan.has_phase(phase));
            (taken, scene_renderer.picture(&prepared, &UnlitShapes::default()).block_on().unwrap())
        };
        let (_, plain) = draw_with(|_, _, _| Optimizations::default());
        assert!(
            draw_with(|_, _, _| Optimizations { depth_prepass: true, ..Default::default() })
                == ([true, false], plain.clone())
        );
        assert!(
            draw_with(|_, _, _| Optimizations { depth_prepass: true, deferred: true, ..Default::default() })
                == ([false, true], plain),
            "{more}"
        );
    }
}

#[test]
fn only_a_lone_mesh_of_one_material_is_deferred() {
    for (text, is_deferred) in [
        ("objects = [{ mesh = 'cube' }, { mesh = 'cube', translate = [3, 0, 0] }]", true),
        ("objects = [{ mesh = 'cube' }, { mesh = 'cube', material = 'jade' }]", false),
        ("objects = [{ mesh = 'cube', material.texture = 'builtin:checker' }]", false),
        ("objects = [{ mesh = 'cube' }]\nimage.samples = 4", false),
        ("objects = [{ mesh = 'cube' }]\nimage.size = [99, 99]", false),
    ] {
        assert_eq!(with_plan(text, |plan| plan.has_phase(Phase::GBuffer)), is_deferred, "{text}");
    }
}

#[test]
fn a_fixed_loop_adds_every_light() {
    // Each light gives the face 2 levels, with n·l = 1.
    let text = "image.size = [8, 8]
        camera.eye = [0, 0, 3]
        lighting = { shading = 'gouraud', ambient = 0 }
        objects = [{ mesh = 'cube', material.diffuse = 1 }]\n";
    let light = format!("[[lights]]\ntype = 'directional'\nposition = [0, 0, 1]\ndiffuse = {}\n", 2.0 / 255.0);
    let (mut scene_renderer, mut assets) = (SceneRenderer::new(Gpu::for_tests()), Assets::default());
    for count in [0, 1, 9, 100] {
        let scene = Scene::from_toml(&format!("{text}{}", light.repeat(count)), "").unwrap();
        assert_eq!(usize::from(draw(&mut scene_renderer, &mut assets, &scene).pixel(4, 4)[0]), 2 * count);
    }
}

/// All that a large picture gets on this adapter, but the two that draw the objects twice.
fn for_a_large_picture(_: &ViewSpace, rasterizer: Rasterizer, _: Destination) -> Optimizations {
    let is_llvmpipe = rasterizer == Rasterizer::Llvmpipe;
    Optimizations {
        known_defaults: true,
        forwarding_for_planes: is_llvmpipe,
        forwarding_for_objects: is_llvmpipe,
        back_face_culling: is_llvmpipe,
        ..Optimizations::default()
    }
}

fn largest_difference(a: &Picture, b: &Picture) -> u8 {
    a.rgba.iter().zip(&b.rgba).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

#[test]
fn culling_forwarding_and_known_defaults_keep_the_picture() {
    let text = "image.size = [120, 90]
        camera.eye = [1, 3, 6]
        lights = [{ position = [2, 5, 3], diffuse = 0.5 }]
        planes = [{ center = [0, -0.6, 0], material.texture = 'builtin:checker' }]
        objects = [
            { mesh = 'pawn', tessellation = 12, material = 'jade', back_material = 'ruby' },
            { mesh = 'torus', tessellation = 12, translate = [2, 0.3, 0], scale = [-1, 1, 1], material = 'brass' },
        ]";
    let more_lights = [
        ("lights.1.type", "spot"),
        ("lights.1.position", "-1, 4, 2"),
        ("lights.1.cutoff", "25"),
        ("lights.1.exponent", "9"),
        ("lights.2.type", "directional"),
        ("lights.2.diffuse", "0, 0.3, 0"),
        ("lights.3.position", "3, 1, 1"),
        ("lights.3.attenuation", "1, 0.3, 0.2"),
        ("lights.3.ambient", "0.4, 0, 0"),
    ];
    let cases: [&[(&str, &str)]; 8] = [
        &[],
        &more_lights,
        &[("image.samples", "4"), ("lighting.terms", "diffuse")],
        &[("lighting.specular", "ggx"), ("lighting.shadows", "map")],
        // From under the floor, the flattened faces wind the other way.
        &[("camera.eye", "1, -3, 6"), ("lighting.two_sided", "true"), ("planes.0.shadow", "color")],
        &[("camera.eye", "0, 2, 9"), ("camera.ortho_height", "5")],
        // The near plane cuts the pawn open, and then a light is inside it.
        &[("camera.eye", "0, 0.7, 3"), ("camera.near", "3")],
        &[("lights.0.position", "0, 0.7, 0")],
    ];
    let (mut scene_renderer, mut assets) = (SceneRenderer::new(Gpu::for_tests()), Assets::default());
    for case in cases {
        let mut scene = Scene::from_toml(text, "").unwrap();
        for (key, value) in case {
            scene.set(key, value).unwrap();
        }
        scene_renderer.choose_optimizations = |_, _, _| Optimizations::default();
        let plain = draw(&mut scene_renderer, &mut assets, &scene);
        scene_renderer.choose_optimizations = for_a_large_picture;
        let optimized = draw(&mut scene_renderer, &mut assets, &scene);
        // A driver may order a sum differently once some of its terms are constants.
        assert!(largest_difference(&plain, &optimized) <= 1, "{case:?}");
    }
}

#[test]
fn only_a_solid_that_is_seen_from_outside_is_culled() {
    // The cull modes of the shadow and of the object.
    let (back, front) = (Some(Face::Back), Some(Face::Front));
    for (object, more, expected) in [
        ("mesh = 'sphere'", "", [back, back]),
        ("mesh = 'sphere', scale = [1, -1, 1]", "", [front, front]),
        ("mesh = 'sphere'", "camera.near = 4.5", [back, None]),
        ("mesh = 'sphere', translate = [0, 5, 0]", "", [None, back]),
        ("mesh = 'teapot'", "", [None, None]),
        ("mesh = 'sphere', material.alpha = 'mask'", "", [None, None]),
        ("mesh = 'sphere'", "lighting.mistake = 'depth-test-reversed'", [None, None]),
    ] {
        let text = format!(
            "image.samples = 4
            camera.eye = [0, 0, 5]
            lights = [{{ position = [0, 5, 0] }}]
            planes = [{{ center = [0, -1, 0] }}]
            objects = [{{ {object} }}]
            {more}"
        );
        let cull_modes = with_plan(&text, |plan| [0, 1].map(|call| plan.draw_calls[call].pipeline.cull_mode));
        assert_eq!(cull_modes, expected, "{object} {more}");
    }
}

#[test]
fn a_few_lights_are_forwarded_to_planes_and_to_coarse_meshes() {
    let forwarded = |lights: usize, tessellation: u32| {
        let text = format!(
            "lights = [{}]
            planes = [{{}}]
            objects = [{{ mesh = 'sphere', tessellation = {tessellation}, material.texture = 'builtin:checker' }}]",
            "{}, ".repeat(lights)
        );
        with_plan(&text, |plan| {
            plan.draw_calls.iter().filter(|call| call.pipeline.kind == PipelineKind::Forwarding).count()
        })
    };
    assert_eq!([forwarded(0, 16), forwarded(4, 16), forwarded(4, 400), forwarded(5, 16)], [0, 2, 1, 0]);
}

#[test]
fn a_gpu_gets_the_general_pipelines_and_a_file_gets_every_face() {
    let scene = Scene::from_toml("image.samples = 4\nlights = [{}]\nobjects = [{ mesh = 'sphere' }]", "").unwrap();
    let prepared = PreparedScene::new(&scene, &mut Assets::default()).unwrap();
    let space = ViewSpace::new(&prepared, render_options(&prepared));
    let chosen = |rasterizer, destination| {
        let chosen = Optimizations::choose(&space, rasterizer, destination);
        [chosen.known_defaults, chosen.forwarding_for_planes, chosen.back_face_culling]
    };
    assert_eq!(chosen(Rasterizer::Hardware, Destination::Screen), [false; 3]);
    assert_eq!(chosen(Rasterizer::OtherSoftware, Destination::Screen), [true, false, false]);
    assert_eq!(chosen(Rasterizer::Llvmpipe, Destination::File), [true, true, false]);
}
