//! What a frame plans, uploads and compiles.

use pollster::FutureExt;

use crate::picture::Picture;
use crate::render::adapters::Rasterizer;
use crate::render::plan::{Destination, FramePlan, Optimizations, Phase, ShadowSizes, plan_frame};
use crate::render::resources::GpuGeometry;
use crate::render::view_space::ViewSpace;
use crate::render::{Counters, Gpu, SceneRenderer, UnlitLine, UnlitShapes, UnlitTriangle, render_options};
use crate::scene::{Assets, PreparedScene, Scene};

/// Looks at the plan that a software adapter would get. No device is needed for that.
pub fn with_plan<T>(text: &str, look: impl FnOnce(&FramePlan) -> T) -> T {
    let prepared = PreparedScene::new(&Scene::from_toml(text, "").unwrap(), &mut Assets::default()).unwrap();
    let space = ViewSpace::new(&prepared, render_options(&prepared));
    let sizes = ShadowSizes { mask_scale: 1, max_map_resolution: 2048 };
    look(&plan_frame(
        &space,
        &UnlitShapes::default(),
        sizes,
        Optimizations::choose(&space, Rasterizer::Llvmpipe, Destination::Screen),
    ))
}

pub fn draw(scene_renderer: &mut SceneRenderer, assets: &mut Assets, scene: &Scene) -> Picture {
    scene_renderer.picture(&PreparedScene::new(scene, assets).unwrap(), &UnlitShapes::default()).block_on().unwrap()
}

fn scene(more: &str) -> Scene {
    let text = "image.size = [96, 64]
        lights = [{ position = [2, 5, 3] }]
        objects = [{ mesh = 'torus', material = { texture = 'builtin:checker', specular = 1, shininess = 9 } }]
        planes = [{ center = [0, -1, 0] }]\n";
    Scene::from_toml(&format!("{text}{more}"), "").unwrap()
}

#[test]
fn a_mesh_split_over_many_buffers_gives_the_same_picture() {
    let (mut whole, mut split) = (SceneRenderer::new(Gpu::for_tests()), SceneRenderer::new(Gpu::for_tests()));
    split.resources.meshes.max_buffer_bytes = 4096;
    let mut assets = Assets::default();
    for more in ["lighting.shading = 'flat'", "lighting.mistake = 'light-interpolated'", "overlays.wireframe = true"] {
        let scene = scene(more);
        assert!(draw(&mut whole, &mut assets, &scene) == draw(&mut split, &mut assets, &scene), "{more}");
    }
    let prepared = PreparedScene::new(&scene(""), &mut assets).unwrap();
    let space = ViewSpace::new(&prepared, render_options(&prepared));
    let plan = split.plan(&space, &UnlitShapes::default(), Destination::File).unwrap();
    let torus = split.resources.meshes.get(&plan.geometry[0], false);
    assert!(matches!(torus, GpuGeometry::Mesh { chunks, .. } if chunks.len() > 10));
}

#[test]
fn a_texture_too_large_for_the_device_is_scaled_down() {
    let mut scene_renderer = SceneRenderer::new(Gpu::for_tests());
    scene_renderer.resources.textures.max_side = 4;
    let text = "image.size = [32, 32]
        camera = { eye = [0, 5, 0], up = [0, 0, -1], ortho_height = 2 }
        planes = [{ size = 2, material = { texture = 'builtin:checker', emission = 1 } }]";
    let picture = draw(&mut scene_renderer, &mut Assets::default(), &Scene::from_toml(text, "").unwrap());
    // Each texel that is left covers four squares of 245 and 40.
    assert!(picture.rgba.chunks(4).all(|pixel| pixel[0].abs_diff(143) <= 1));
}

#[test]
fn editing_values_uploads_and_builds_nothing() {
    let (mut scene_renderer, mut assets, mut scene) =
        (SceneRenderer::new(Gpu::for_tests()), Assets::default(), scene(""));
    let mut before = draw(&mut scene_renderer, &mut assets, &scene);
    let done = scene_renderer.counters();
    for (key, value) in [
        ("lights.0.position", "-2, 4, 1"),
        ("lights.1.position", "2, 4, 1"),
        ("lights.0.enabled", "false"),
        ("objects.0.material.diffuse", "1, 0, 0"),
        ("objects.0.scale", "-1, 2, 1"),
        ("lighting.terms", "diffuse"),
        ("planes.0.size", "3"),
        ("camera.eye", "1, 3, 4"),
        ("image.size", "64, 64"),
    ] {
        scene.set(key, value).unwrap();
        let after = draw(&mut scene_renderer, &mut assets, &scene);
        assert!(after != before, "{key} changed nothing");
        assert_eq!(Counters { frames: done.frames, ..scene_renderer.counters() }, done, "{key}");
        before = after;
    }
}

#[test]
fn objects_that_differ_only_in_place_are_one_draw_call() {
    let objects: String = (0..50).map(|x| format!("[[objects]]\nmesh = 'cube'\ntranslate = [{x}, 0, 0]\n")).collect();
    with_plan(&format!("image.size = [64, 64]\n{objects}"), |plan| {
        assert_eq!((plan.draw_calls.len(), plan.instances.len()), (1, 50));
    });
}

#[test]
fn each_plane_has_a_mask_layer_for_every_32_lights() {
    let text = "objects = [{ mesh = 'cube' }]
        lights = [{ type = 'area', position = [0, 9, 0], grid = [11, 3] }]
        planes = [{ center = [0, -2, 0] }, { center = [0, -3, 0] }]";
    with_plan(text, |plan| {
        let calls_in = |layer| plan.draw_calls.iter().filter(|call| call.phase == Phase::ShadowMask { layer }).count();
        assert_eq!((plan.masks.layer_count, [0, 1, 2, 3].map(calls_in)), (4, [32, 1, 32, 1]));
    });
}

#[test]
fn a_line_has_its_width_and_is_hidden_unless_it_is_on_top() {
    let text = "image = { size = [40, 40], background = 0 }\ncamera = { eye = [0, 0, 9], ortho_height = 4 }\nobjects = [{ mesh = 'cube', material = { ambient = 0 } }]";
    let prepared = PreparedScene::new(&Scene::from_toml(text, "").unwrap(), &mut Assets::default()).unwrap();
    let mut scene_renderer = SceneRenderer::new(Gpu::for_tests());
    for on_top in [false, true] {
        let [from, to] = [-2.0, 2.0].map(|x| glam::DVec3::new(x, 0.0, -3.0));
        let lines = vec![UnlitLine { from, to, color: [1.0; 4], width: 4.0, on_top }];
        let picture =
            scene_renderer.picture(&prepared, &UnlitShapes { lines, ..UnlitShapes::default() }).block_on().unwrap();
        let ink = |x| (0..40).map(|y| f32::from(picture.pixel(x, y)[0]) / 255.0).sum::<f32>();
        assert!((ink(3) - 4.0).abs() < 0.05 && (ink(20) - if on_top { 4.0 } else { 0.0 }).abs() < 0.05);
    }
}

#[test]
fn translucent_layers_blend_as_rounded_colours_do() {
    let text = "image = { size = [4, 4], background = 1 }\ncamera = { eye = [0, 0, 9], ortho_height = 1 }";
    let prepared = PreparedScene::new(&Scene::from_toml(text, "").unwrap(), &mut Assets::default()).unwrap();
    // Black with an opacity of 0.6/255, which rounds to 1/255, takes one level from white. Unrounded, it would take
    // 0.6 of a level from 255, but only 0.47 from 200, and so never get past that.
    let corners = [[-9.0, -9.0, 0.0], [9.0, -9.0, 0.0], [0.0, 9.0, 0.0]].map(glam::DVec3::from);
    let triangles = vec![UnlitTriangle { corners, color: [0.0, 0.0, 0.0, 0.6 / 255.0], on_top: true }; 100];
    let shapes = UnlitShapes { triangles, ..UnlitShapes::default() };
    let picture = SceneRenderer::new(Gpu::for_tests()).picture(&prepared, &shapes).block_on().unwrap();
    assert_eq!(picture.pixel(1, 1), [155, 155, 155, 255]);
}

#[test]
fn a_shadow_map_is_drawn_again_only_when_the_light_would_see_something_else() {
    let (mut scene_renderer, mut assets) = (SceneRenderer::new(Gpu::for_tests()), Assets::default());
    let mut scene = scene("lighting.shadows = 'map'");
    draw(&mut scene_renderer, &mut assets, &scene);
    for (key, value, maps_drawn) in [
        ("camera.eye", "1, 3, 4", 0),
        ("lighting.shadow_bias", "2", 0),
        ("objects.0.material.diffuse", "1, 0, 0", 0),
        ("lights.0.position", "-2, 4, 1", 1),
        ("objects.0.rotate", "30, 0, 0", 1),
        ("objects.0.tessellation", "8", 1),
        ("objects.0.material.alpha", "mask", 1),
        ("objects.0.material.opacity", "0.1", 1),
        ("lighting.shadow_resolution", "64", 1),
    ] {
        let before = scene_renderer.counters().shadow_maps;
        scene.set(key, value).unwrap();
        let picture = draw(&mut scene_renderer, &mut assets, &scene);
        assert_eq!(scene_renderer.counters().shadow_maps - before, maps_drawn, "{key}");
        scene_renderer.forget_shadow_maps();
        assert!(picture == draw(&mut scene_renderer, &mut assets, &scene), "{key}");
    }
}
