//! The shader editor, driven by labels and keys.

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::NodeT;

use crate::format::Choice;
use crate::scene::{Mistake, Scene};
use crate::viewer::tests::User;

/// A wall that fills the picture, lit from 60° off its normal: n·l is ½, so its red is 255 · 0.8 · ½ = 102.
const WALL: &str = "
camera = { eye = [0, 0, 4], ortho_height = 2 }
lighting.ambient = 0
lights = [{ type = 'directional', position = [1.7320508, 0, 1] }]
objects = [{ mesh = 'cube', scale = [9, 9, 1], material.diffuse = [0.8, 0.4, 0] }]
";

fn lambert(result: &str) -> String {
    format!("fn lambert(n: vec3f, l: vec3f) -> f32 {{\n    return {result};\n}}\n")
}

fn in_editor(mut user: User) -> User {
    user.learn("Shader editor");
    user
}

fn text(user: &User) -> String {
    user.control("WGSL code").accesskit_node().value().unwrap()
}

fn code(user: &User) -> Option<&str> {
    user.scene().lighting.shader_code.as_deref()
}

fn red(user: &User) -> u8 {
    user.picture().pixel(5, 5)[0]
}

/// Types over the whole text, without a pause afterwards.
fn type_over(user: &mut User, text: &str) {
    user.control("WGSL code").focus();
    user.harness.run_steps(3);
    user.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
    user.harness.event(Event::Paste(text.to_owned()));
    user.harness.step();
}

fn pause(user: &mut User) {
    user.harness.run_steps(10);
}

fn choose(user: &mut User, step: &str) {
    user.click("Step");
    user.control(step).click_accesskit();
    user.settle();
}

#[test]
fn the_picture_follows_after_a_pause_and_stays_through_an_error() {
    let mut user = in_editor(User::new(WALL));
    assert_eq!((text(&user), code(&user), red(&user)), (lambert("max(dot(n, l), 0.0)"), None, 102));
    assert!(user.sees("Lambert's cosine law"));
    type_over(&mut user, &lambert("1.0"));
    assert_eq!(code(&user), None);
    pause(&mut user);
    assert_eq!((code(&user), red(&user)), (Some(&*lambert("1.0")), 204));

    type_over(&mut user, &lambert("nothing"));
    pause(&mut user);
    assert!(user.sees("Line 2: ") && user.sees("Not applied"));
    assert_eq!(red(&user), 204);

    // All that was typed before the field is left is one undo step.
    user.press(Key::Escape);
    user.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((text(&user), code(&user), red(&user)), (lambert("max(dot(n, l), 0.0)"), None, 102));
}

#[test]
fn steps_are_added_and_reset_one_by_one_or_all_at_once() {
    let mut user = in_editor(User::new(&format!("lighting.shader_code = '''{}'''{WALL}", lambert("1.0"))));
    choose(&mut user, "output_color");
    assert_eq!(code(&user), Some(&*lambert("1.0")));
    let halved = text(&user).replace("return color;", "return color / 2.0;");
    type_over(&mut user, &halved);
    pause(&mut user);
    assert!(user.sees("2 steps replaced") && red(&user) == 102);

    choose(&mut user, "lambert (replaced)");
    user.click("Reset step");
    assert!(user.sees("1 step replaced") && red(&user) == 51);
    user.click("Reset all");
    assert_eq!((code(&user), red(&user)), (None, 102));
    user.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(red(&user), 51);
}

#[test]
fn the_first_edit_copies_a_shader_file_and_saving_needs_no_pause() {
    let scene = format!("lighting.shader = 'own.wgsl'{WALL}");
    let mut user = in_editor(User::with_files(&[("wall.toml", &scene), ("own.wgsl", &lambert("0.25"))]));
    assert!(text(&user) == lambert("0.25") && user.sees("The file itself is not changed"));
    std::fs::write(user.path("own.wgsl"), lambert("0.75")).unwrap();
    user.wait_until("the file is read again", |user| text(user) == lambert("0.75"));
    type_over(&mut user, &lambert("1.0"));
    user.press_with(Modifiers::COMMAND, Key::S);
    let saved = Scene::load(user.path("wall.toml")).unwrap().lighting;
    assert_eq!((saved.shader, saved.shader_code), (None, Some(lambert("1.0"))));
    assert!(std::fs::read_to_string(user.path("wall.toml")).unwrap().contains(&lambert("1.0")));
    assert_eq!(std::fs::read_to_string(user.path("own.wgsl")).unwrap(), lambert("0.75"));

    user.drop_file(&user.path("own.wgsl"));
    user.wait_until("the file is used again", |user| red(user) == 153);
    assert_eq!(code(&user), None);
}

#[test]
fn a_scene_that_opens_with_an_error_in_its_code_can_be_mended() {
    let mut user = in_editor(User::new(&format!("lighting.shader_code = '''{}'''{WALL}", lambert("nothing"))));
    assert!(user.sees("Line 2: "));
    type_over(&mut user, &lambert("1.0"));
    pause(&mut user);
    assert_eq!(red(&user), 204);
}

#[test]
fn enter_and_tab_indent_with_spaces() {
    let mut user = in_editor(User::new(WALL));
    type_over(&mut user, "é {");
    user.press(Key::Enter);
    user.press(Key::Tab);
    user.harness.event(Event::Text("b".to_owned()));
    user.press_with(Modifiers::COMMAND, Key::A);
    assert_eq!(text(&user), "é {\n        b");
    user.press(Key::Tab);
    assert_eq!(text(&user), "    é {\n            b");
    user.press_with(Modifiers::SHIFT, Key::Tab);
    assert_eq!(text(&user), "é {\n        b");
}

#[test]
fn code_that_is_written_in_a_built_in_lesson_is_unsaved_work() {
    let mut user = User::with(crate::teach::lessons::all()[0].scene());
    user.state_mut().document.scene.lighting.shader_code = Some(lambert("1.0"));
    assert!(user.harness.state().classroom.has_unsaved_work(user.state()));
}

#[test]
fn the_editor_says_when_something_else_decides_the_step() {
    let views = "compare.views = [{ label = 'One' }, { label = 'Other', set = { 'lighting.shader_code' = '//' } }]";
    assert!(in_editor(User::new(&format!("{WALL}{views}"))).sees("cannot be edited here"));

    let changes_lambert = |mistake: &&Mistake| mistake.wrong_steps().is_some_and(|code| code.contains("fn lambert("));
    let mut scene = Scene::from_toml(WALL, "").unwrap();
    scene.lighting.mistake = Mistake::ALL.iter().find(changes_lambert).copied();
    assert!(in_editor(User::with(scene)).sees("is made on top of this step"));
}
