//! Scenes, lessons, shaders and an archive. Between them they use every key, word and step that a release has had.
//!
//! shadelab drew the baselines, so they guard against change and prove nothing right.

use std::path::Path;

use shadelab::{Renderer, Scene};
use toml_edit::{DocumentMut, Item, Value};

const FILES: &str = "tests/frozen/files";

/// A line of `dotted.key = value` for each number, switch and text under `item`.
fn values(item: &Item, key: &str) -> Vec<String> {
    if let Some(table) = item.as_table_like() {
        return table.iter().flat_map(|(name, item)| values(item, &format!("{key}.{name}"))).collect();
    }
    match item.as_value().filter(|value| !value.is_array()) {
        Some(Value::String(text)) => vec![format!("{key} = {:?}", text.value())],
        Some(value) => vec![format!("{key} = {}", value.clone().decorated("", ""))],
        None => (0..).map_while(|at| Some(values(item.get(at)?, &format!("{key}.{at}")))).flatten().collect(),
    }
}

/// Opens a scene, and lists the values of its file that saving it would lose or change.
fn open(name: &str) -> (Scene, Vec<String>) {
    let file = Path::new(FILES).join(name).with_extension("toml");
    let scene = Scene::load(&file).unwrap();
    assert_eq!(Scene::from_toml(&scene.to_toml(), FILES).unwrap(), scene);
    let [given, kept] = [std::fs::read_to_string(&file).unwrap(), scene.to_toml()]
        .map(|text| values(text.parse::<DocumentMut>().unwrap().as_item(), ""));
    assert!(given.len() > 20);
    (scene, given.into_iter().filter(|value| !kept.contains(value)).collect())
}

#[test]
fn scenes_keep_every_value_and_their_pictures() {
    crate::own_baselines::assert_all_match(["defaults", "things", "overlays"].map(|name| {
        let (scene, lost) = open(name);
        assert_eq!(lost, [""; 0], "{name}");
        (scene, Path::new(FILES).join(name))
    }));
}

#[test]
fn a_scene_keeps_its_models_their_repair_and_its_direction_of_view() {
    let scene = Scene::load(Path::new(FILES).join("models.toml")).unwrap();
    assert_eq!(Scene::from_toml(&scene.to_toml(), FILES).unwrap(), scene);
    let picture = Renderer::new().unwrap().render(&scene).unwrap();
    // With n·l = 1, each shows its diffuse colour: the default 0.8, the vertices' own, and the base colour.
    assert_eq!(
        [10, 30, 50].map(|x| picture.pixel(x, 12)),
        [[204, 204, 204, 255], [0, 200, 100, 255], [255, 0, 255, 255]]
    );
}

/// The library does not show a formula's values, so `src/teach/lessons/tests` checks those of this file.
#[test]
fn a_lesson_with_every_key_opens_whole_and_is_drawn() {
    let (mut scene, lost) = open("every-key");
    // Saving leaves out what is the default.
    let defaults =
        [".lesson.aids.5.symbol = \"dot\"", ".lesson.aids.8.type = \"text\"", ".lesson.aids.9.type = \"text\""];
    assert!(lost.iter().all(|value| defaults.contains(&value.as_str())), "{lost:#?}");

    scene.set("image.size", "[96, 60]").unwrap();
    let mut renderer = Renderer::new().unwrap();
    assert_eq!(renderer.render(&scene).unwrap().size(), [96, 60]);
    assert_eq!(renderer.warnings(), []);
}

#[test]
fn every_word_is_known() {
    let (scene, _) = open("every-key");
    for line in include_str!("files/words.txt").lines() {
        let (key, words) = line.split_once(": ").unwrap();
        for word in words.split(' ') {
            assert_eq!(scene.clone().set(key, word), Ok(()), "{key} = {word}");
        }
    }
}

#[test]
fn a_shader_that_replaces_every_step_still_gives_the_equation() {
    let mut renderer = Renderer::new().unwrap();
    for shading in ["flat", "gouraud", "phong"] {
        let mut scene = Scene::load("assets/exercise/blinn.toml").unwrap();
        scene.set("image.size", "[96, 72]").unwrap();
        scene.set("lighting.shading", shading).unwrap();
        let standard = renderer.render(&scene).unwrap();
        scene
            .set("lighting.shader", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen/files/every-step.wgsl"))
            .unwrap();
        let students = renderer.render(&scene).unwrap();
        assert!(standard.rgba().iter().zip(students.rgba()).all(|(a, b)| a.abs_diff(*b) <= 1), "{shading}");
    }
}

#[test]
fn shader_code_in_a_scene_is_kept_and_replaces_its_step() {
    let scene = Scene::load(Path::new(FILES).join("shader-code.toml")).unwrap();
    assert_eq!(Scene::from_toml(&scene.to_toml(), FILES).unwrap(), scene);
    // 255 · 9/16 · (0.8, 0.4, 0)
    assert_eq!(Renderer::new().unwrap().render(&scene).unwrap().rgba()[..4], [115, 57, 0, 255]);
}

#[test]
fn a_scene_with_maps_ggx_and_alpha_keeps_its_values_its_picture_and_its_steps() {
    let (mut scene, lost) = open("maps");
    assert_eq!(lost, [""; 0]);
    crate::own_baselines::assert_all_match([(scene.clone(), Path::new(FILES).join("maps"))]);

    let mut renderer = Renderer::new().unwrap();
    let standard = renderer.render(&scene).unwrap();
    scene.set("lighting.shader", "further-steps.wgsl").unwrap();
    assert!(standard.rgba().iter().zip(renderer.render(&scene).unwrap().rgba()).all(|(a, b)| a.abs_diff(*b) <= 1));
    assert_eq!(scene.set("overlays.shadow_map", "true"), Ok(()));
}

#[test]
fn a_key_that_is_left_out_keeps_its_default() {
    let scene = Scene::from_toml("objects = [{ mesh = 'cube', material = { diffuse = 0.5 } }]", FILES).unwrap();
    for line in include_str!("files/defaults.txt").lines() {
        let (key, default) = line.split_once(": ").unwrap();
        let mut spelled_out = scene.clone();
        spelled_out.set(key, default).unwrap();
        assert_eq!(spelled_out, scene, "{key}");
    }
}

#[test]
fn every_built_in_texture_keeps_its_name() {
    let mut renderer = Renderer::new().unwrap();
    let mut scene = Scene::load(Path::new(FILES).join("shader-code.toml")).unwrap();
    let mut pictures = vec![renderer.render(&scene).unwrap()];
    for name in ["checker", "bricks", "tiles", "brick-normals", "stud-normals"] {
        scene.set("objects.0.material.texture", &format!("builtin:{name}")).unwrap();
        let picture = renderer.render(&scene).unwrap();
        assert!(renderer.warnings().is_empty() && !pictures.contains(&picture), "{name}");
        pictures.push(picture);
    }
}

/// The lesson shows a card only if a reading is off by more than its `tolerance`.
#[test]
fn a_lesson_keeps_its_readings_of_shadow_maps_and_ggx() {
    let mut renderer = Renderer::new().unwrap();
    let scene = Scene::load(Path::new(FILES).join("readings.toml")).unwrap();
    let [as_stored, never_wrong, always_wrong] = ["0.01", "1e20", "-1"].map(|tolerance| {
        let mut scene = scene.clone();
        scene.set("lesson.variables.tolerance", tolerance).unwrap();
        renderer.render(&scene).unwrap()
    });
    assert!(as_stored == never_wrong && as_stored != always_wrong);
}

/// The archive holds `models.toml` with its files, and `tile.gltf` again as a GLB file.
#[test]
fn an_archive_opens_its_scene_or_the_file_that_the_path_goes_on_to() {
    let mut renderer = Renderer::new().unwrap();
    for (packed, loose) in [("packed.zip", "models.toml"), ("packed.zip/more/tile.glb", "tile.gltf")] {
        let [from_archive, from_folder] = [packed, loose].map(|path| {
            let mut scene = Scene::load(Path::new(FILES).join(path)).unwrap();
            scene.set("image.size", "[60, 20]").unwrap();
            renderer.render(&scene).unwrap()
        });
        assert!(from_archive == from_folder, "{packed}");
    }
}
