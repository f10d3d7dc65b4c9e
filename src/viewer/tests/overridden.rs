//! Controls that would change no picture are greyed, and say why.

use egui::{Key, Modifiers, vec2};
use pollster::FutureExt;

use super::{BALL, User};
use crate::scene::Scene;
use crate::viewer::state::selection::Selection;

/// In this, each row that is tried below has its effect.
const LIVE: &str = "
image.size = [40, 30]
camera.eye = [0, 2, 8]
lighting.two_sided = true
lights = [{ position = [-2, 3, 3], orbit = 30 }]
planes = [{ center = [0, -1, 0] }]

[[objects]]
mesh = 'sphere'
tessellation = 12
material = { specular = 0.5, shininess = 4 }
color = [0.1, 0.3, 0.1]
color_material = 'emission'

[[objects]]
mesh = 'plane'
translate = [2, 0, 0]
rotate = [-90, 0, 0]
back_material = 'jade'
";

#[test]
fn a_row_is_greyed_just_when_its_value_changes_no_pixel() {
    use Selection::{Light, Object};
    let mut user = User::new(LIVE);
    user.harness.set_size([600.0, 2400.0].into());
    user.state_mut().fills_window = false;
    let with = |scene: &Scene, setting: &str| {
        let (key, value) = setting.split_once('=').unwrap();
        let mut scene = scene.clone();
        scene.set(key, value).unwrap();
        scene
    };
    let live = Scene::from_toml(LIVE, "").unwrap();
    for (selection, row, edit, cause) in [
        (Selection::Scene, "Background", "image.background=1", "image.transparent=true"),
        (Selection::Scene, "Ambient light", "lighting.ambient=1", "lighting.terms=['diffuse']"),
        (Selection::Scene, "Time", "animation.time=2", "lights.0.orbit=0"),
        (Light(0), "Casts shadow", "lights.0.casts_shadow=false", "planes=[]"),
        (Light(0), "Specular", "lights.0.specular=0", "lighting.terms=['diffuse']"),
        (Object(0), "Shininess", "objects.0.material.shininess=90", "lighting.specular=cook-torrance"),
        (Object(0), "Shininess", "objects.0.material.shininess=90", "lighting.terms=['diffuse']"),
        (Object(0), "Diffuse", "objects.0.material.diffuse=0", "objects.0.color_material=ambient_and_diffuse"),
        (Object(0), "Diffuse", "objects.0.material.diffuse=0", "overlays.normal_colors=true"),
        (Object(0), "Colour", "objects.0.color=1", "objects.0.color_material="),
        (Object(1), "Back diffuse", "objects.1.back_material.diffuse=0", "lighting.two_sided=false"),
    ] {
        for (scene, is_ineffective) in [(live.clone(), false), (with(&live, cause), true)] {
            let state = user.state_mut();
            let [before, after] =
                [&scene, &with(&scene, edit)].map(|scene| state.preview.render(scene).block_on().unwrap().rgba);
            state.document.scene = scene;
            state.selection = selection;
            user.harness.step();
            user.open_sections();
            assert_eq!((user.is_greyed(row), before == after), (is_ineffective, is_ineffective), "{row} with {cause}");
        }
    }
}

#[test]
fn a_setting_that_one_view_changes_greys_nothing() {
    let views = "lighting.specular = 'cook-torrance'\ncompare.views = [{}, { set.lighting.specular = 'phong' }]";
    let mut user = User::new(&format!("{views}\n{BALL}"));
    user.click("Ball");
    assert!(!user.is_greyed("Shininess"));
}

#[test]
fn a_value_that_only_one_view_uses_has_its_row() {
    let views = "compare.views = [{}, { set.lighting.specular = 'ggx' }]";
    for (scene, has_row) in [(BALL.to_owned(), false), (format!("{views}\n{BALL}"), true)] {
        let mut user = User::new(&scene);
        user.click("Ball");
        assert_eq!(
            [user.sees("Metallic"), user.sees("Roughness"), user.sees("Reflectance")],
            [has_row, has_row, false]
        );
    }
}

#[test]
fn a_light_that_the_lesson_places_says_so_and_is_not_dragged() {
    let mut user = User::new(&format!("{BALL}[lesson]\ntitle = 'Bound'\nbind.lights.0.position = '[-1, 1.5, 1]'"));
    user.press_with(Modifiers::COMMAND, Key::B);
    user.drag(user.at([-1.0, 1.5, 1.0]), vec2(50.0, 0.0));
    assert!(user.state().selection == Selection::Light(0) && !user.state().document.can_undo());
    assert!(user.is_greyed("Position X") && !user.is_greyed("Brightness"));
    user.harness.hover_at(user.control("Position X").rect().center());
    user.harness.run_steps(10);
    assert!(user.sees("The lesson sets this itself") && user.sees("lights.0.position"));
}
