//! A student's shader and a teacher's lesson. They stand for all that were written against the first release.

use shadelab::{Renderer, Scene};
use toml_edit::{DocumentMut, Item};

#[test]
fn a_shader_that_replaces_every_step_still_gives_the_equation() {
    let mut renderer = Renderer::new().unwrap();
    for shading in ["flat", "gouraud", "phong"] {
        let mut scene = Scene::load("assets/exercise/blinn.toml").unwrap();
        scene.set("image.size", "[96, 72]").unwrap();
        scene.set("lighting.shading", shading).unwrap();
        let standard = renderer.render(&scene).unwrap();
        scene.set("lighting.shader", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen/every-step.wgsl")).unwrap();
        let students = renderer.render(&scene).unwrap();
        assert!(standard.rgba().iter().zip(students.rgba()).all(|(a, b)| a.abs_diff(*b) <= 1), "{shading}");
    }
}

/// The dotted key of each number, switch and text under `item`.
fn keys(item: &Item, key: &str) -> Vec<String> {
    if let Some(table) = item.as_table_like() {
        return table.iter().flat_map(|(name, item)| keys(item, &format!("{key}.{name}"))).collect();
    }
    if item.is_array() || item.is_array_of_tables() {
        return (0..).map_while(|at| Some(keys(item.get(at)?, &format!("{key}.{at}")))).flatten().collect();
    }
    vec![key.to_owned()]
}

/// The library does not show a formula's values, so `src/teach/lessons/tests` checks those of this file.
#[test]
fn a_lesson_with_every_key_opens_whole_and_is_drawn() {
    let text = include_str!("every-key.toml");
    let mut scene = Scene::from_toml(text, "").unwrap();
    let saved = scene.to_toml();
    let [given, kept] = [text, &saved].map(|text| keys(&text.parse::<DocumentMut>().unwrap()["lesson"], "lesson"));
    // These hold the defaults `dot` and `text`, which saving may leave out.
    let defaults = ["lesson.aids.5.symbol", "lesson.aids.8.type", "lesson.aids.9.type"];
    let lost: Vec<_> = given.iter().filter(|key| !kept.contains(key) && !defaults.contains(&key.as_str())).collect();
    assert!(given.len() > 150 && lost.is_empty(), "of {}: {lost:?}", given.len());
    assert_eq!(Scene::from_toml(&saved, "").unwrap(), scene);

    scene.set("image.size", "[96, 60]").unwrap();
    let mut renderer = Renderer::new().unwrap();
    assert_eq!(renderer.render(&scene).unwrap().size(), [96, 60]);
    assert_eq!(renderer.warnings(), []);
}
