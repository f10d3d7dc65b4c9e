//! Preparing a scene: framing, warnings, time, and the cache of files.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use crate::scene::*;

fn prepared(text: &str) -> PreparedScene {
    PreparedScene::new(&Scene::from_toml(text, "").unwrap(), &mut Assets::default()).unwrap()
}

#[test]
fn a_camera_with_no_eye_frames_all_objects_closely() {
    for size in [[400, 300], [100, 900], [900, 100]] {
        let objects = "objects = [{ mesh = 'cube', translate = [50, 2, 0] }, { mesh = 'cube', translate = [56, 0, 3], scale = 2 }]";
        let PreparedScene { view, subject, items, .. } = prepared(&format!("image.size = {size:?}\n{objects}"));
        assert_eq!((subject.min, subject.max), (DVec3::new(49.0, -2.0, -1.0), DVec3::new(58.0, 3.0, 5.0)));
        assert!((view.eye - view.target).normalize().abs_diff_eq(DVec3::new(1.0, 0.8, 2.0).normalize(), 1e-12));
        let clip_from_world = view.volume.clip_from_view() * view.view_from_world;
        let in_clip = subject.corners().map(|corner| clip_from_world.project_point3(corner));
        let reach = in_clip.iter().map(|p| p.truncate().abs().max_element()).fold(0.0, f64::max);
        assert!((0.9..1.0).contains(&reach), "{reach}");
        let mut corners = items.iter().flat_map(|item| item.bounds().corners());
        assert!(corners.all(|corner| (0.0..1.0).contains(&clip_from_world.project_point3(corner).z)));
    }
}

#[test]
fn a_mistake_in_the_geometry_leaves_the_camera_on_its_side() {
    let scene = "camera.seen_from = [-1, 0, 0]\nlighting.mistake = 'rotation-order'\nobjects = [{ mesh = 'cube' }]";
    let view = prepared(scene).view;
    assert!((view.eye - view.target).normalize().abs_diff_eq(DVec3::NEG_X, 1e-12));
}

#[test]
fn a_colour_counted_to_255_is_warned_of() {
    let warnings = prepared("[[planes]]\nmaterial.diffuse = [255, 128, 0]\n[[lights]]").warnings;
    assert!(warnings.len() == 1 && warnings[0].to_string().starts_with("line 2: planes.0.material.diffuse: "));
}

fn warnings(text: &str) -> Vec<String> {
    prepared(text).warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn every_colour_that_is_counted_to_255_is_warned_of() {
    for key in [
        "image.background",
        "lighting.ambient",
        "lights.0.ambient",
        "lights.0.diffuse",
        "lights.0.specular",
        "objects.0.color",
        "objects.0.material.emission",
        "objects.0.back_material.diffuse",
        "planes.0.shadow_color",
    ] {
        let text = "lights = [{}]\nplanes = [{}]\nobjects = [{ mesh = 'cube', color_material = 'diffuse' }]";
        let mut scene = Scene::from_toml(text, "").unwrap();
        scene.set(key, "255, 128, 0").unwrap();
        let warnings = PreparedScene::new(&scene, &mut Assets::default()).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].cause().starts_with(&format!("{key}: colours run")), "{warnings:?}");
    }
}

#[test]
fn a_light_may_be_as_bright_as_its_attenuation_needs() {
    // At a distance of 10, kq = 1 leaves a hundredth of the light. A directional light is not attenuated.
    for (light, is_warned_of) in [
        ("diffuse = 100\nattenuation = [0, 0, 1]", false),
        ("diffuse = 255\nattenuation = [1, 0, 0.01]", true),
        ("diffuse = 100\nattenuation = [0, 0, 1]\ntype = 'directional'", true),
        ("diffuse = 255\nenabled = false", false),
        ("diffuse = 10", false),
    ] {
        let found = warnings(&format!("[[planes]]\n[[lights]]\nposition = [0, 10, 0]\n{light}")).concat();
        assert_eq!(found.starts_with("line 4: lights.0.diffuse: colours run"), is_warned_of, "{light}: {found}");
    }
}

#[test]
fn warnings_of_one_kind_are_counted() {
    let text = format!("[[lights]]\n{}", "[[objects]]\nmesh = 'cube'\ncolor = 1\n".repeat(5));
    assert_eq!(
        warnings(&text),
        ["line 4: objects.0.color: has no effect without `color_material` (and 4 more like it)"]
    );
}

#[test]
fn having_no_light_is_warned_of_unless_it_looks_meant() {
    assert!(warnings("[[planes]]")[0].starts_with("lights: there are none"));
    for meant in [
        "",
        "lights = [{ enabled = false }]\n[[planes]]",
        "lighting.ambient = 1\n[[planes]]",
        "[[planes]]\nmaterial.emission = 1",
    ] {
        assert_eq!(warnings(meant), [""; 0], "{meant}");
    }
}

#[test]
fn a_spot_is_warned_of_only_if_its_cone_holds_nothing() {
    // From 5 above the middle of a floor of side 10, the edge is 45° below the level, and a corner 35.3°.
    let floor = "camera.eye = [3, 4, 9]\n[[planes]]\n[[lights]]\ntype = 'spot'\nposition = [0, 5, 0]\n";
    for (aim, misses) in [
        ("direction = [0, -1, 0]\ncutoff = 0", false),
        ("direction = [0, 1, 0]\ncutoff = 90", true),
        ("direction = [1, 0, 0]\ncutoff = 44", true),
        ("direction = [1, 0, 0]\ncutoff = 46", false),
        ("direction = [1, 0, 1]\ncutoff = 34", true),
        ("direction = [1, 0, 1]\ncutoff = 36", false),
        ("direction = [0, 1, 0]\norbit = 10", false),
    ] {
        let found = warnings(&format!("{floor}{aim}")).concat();
        assert_eq!(found.starts_with("line 6: lights.0.direction: this spot points away"), misses, "{aim}: {found}");
    }
}

#[test]
fn no_view_of_a_shipped_scene_or_lesson_has_a_warning() {
    let mut assets = Assets::default();
    for folder in ["assets/scenes", "assets/lessons", "assets/exercise"] {
        let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        for file in files.filter(|file| crate::files::has_extension(file, "toml")) {
            for view in Scene::load(&file).unwrap().variants().unwrap() {
                assert_eq!(PreparedScene::new(&view.scene, &mut assets).unwrap().warnings, []);
            }
        }
    }
}

#[test]
fn a_pixels_ray_leads_back_to_the_pixel() {
    for projection in ["fov = 50", "ortho_height = 3", "frustum = [-0.1, 0.5, -0.3, 0.2]"] {
        let view = prepared(&format!("[camera]\neye = [1, 2, 5]\n{projection}")).view;
        let (start, direction) = view.ray(DVec2::new(17.5, 203.0), [320, 240]);
        assert!(view.project(start + 3.0 * direction, [320, 240]).unwrap().abs_diff_eq(DVec2::new(17.5, 203.0), 1e-9));
    }
}

#[test]
fn time_turns_lights_objects_and_the_camera_counter_clockwise() {
    let prepared = prepared(
        "animation = { time = 3, turntable = 30 }
         camera.eye = [0, 1, 5]
         lights = [{ position = [3, 4, 0], orbit = 30, orbit_center = [1, 0, 0] }]
         objects = [{ mesh = 'cube', translate = [0, 0, 7], spin = 30 }]",
    );
    assert!(prepared.view.eye.abs_diff_eq(DVec3::new(5.0, 1.0, 0.0), 1e-12));
    let light = prepared.view.view_from_world.inverse() * prepared.lights[0].position;
    assert!(light.truncate().abs_diff_eq(DVec3::new(1.0, 4.0, -2.0), 1e-12));
    assert!(
        prepared.items[0].world_from_object.transform_point3(DVec3::X).abs_diff_eq(DVec3::new(0.0, 0.0, 6.0), 1e-12)
    );
}

#[test]
fn a_file_is_read_once_by_whatever_path_until_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("inner")).unwrap();
    let file = folder.path().join("a.obj");
    std::fs::write(&file, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    let scene =
        Scene::from_toml(r"objects = [{ file = 'a.obj' }, { file = 'inner\..\a.obj' }]", folder.path()).unwrap();
    let mut assets = Assets::default();
    let first = PreparedScene::new(&scene, &mut assets).unwrap();
    assert!(Arc::ptr_eq(&first.items[0].model, &first.items[1].model));
    assert!(!assets.forget_changed());
    std::fs::write(&file, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n").unwrap();
    assert!(assets.forget_changed());
    assert_eq!(PreparedScene::new(&scene, &mut assets).unwrap().triangle_count(), 4);
}

#[cfg(unix)]
#[test]
fn each_link_to_a_model_has_the_materials_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("m.obj"), "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n").unwrap();
    for n in [1, 2] {
        crate::files::write_atomically(&path(&format!("{n}/m.mtl")), format!("newmtl m\nNs {n}").as_bytes()).unwrap();
        std::os::unix::fs::symlink("../m.obj", path(&format!("{n}/m.obj"))).unwrap();
    }
    let scene = Scene::from_toml("objects = [{ file = '1/m.obj' }, { file = '2/m.obj' }]", folder.path()).unwrap();
    let items = PreparedScene::new(&scene, &mut Assets::default()).unwrap().items;
    assert_eq!([items[0].front.shininess, items[1].front.shininess], [1.0, 2.0]);
}

#[test]
fn meshes_that_no_recent_scene_used_are_let_go() {
    let mut assets = Assets::default();
    let mut model = |steps: u32| {
        let scene = Scene::from_toml(&format!("objects = [{{ mesh = 'cone', tessellation = {steps} }}]"), "").unwrap();
        Arc::downgrade(&PreparedScene::new(&scene, &mut assets).unwrap().items[0].model)
    };
    let models: Vec<_> = (3..100).map(&mut model).collect();
    assert_eq!((models[0].strong_count(), models[90].strong_count()), (0, 1));
}
