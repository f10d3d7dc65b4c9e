//! The classroom, driven by labels, keys and the pointer.

use egui::{Key, Modifiers, Pos2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use glam::DVec3;
use pollster::FutureExt;

use crate::format::Node;
use crate::scene::{Layout, LightKind, Mistake, Scene, Shading, SpecularModel};
use crate::teach::lessons;
use crate::viewer::commands::Pane;
use crate::viewer::tests::{BALL, User};

/// A wall that fills the picture, lit from 60° off its normal.
const WALL: &str = "
camera = { eye = [0, 0, 4], ortho_height = 2 }
lighting.ambient = 0
lights = [{ type = 'directional', position = [1.7320508, 0, 1] }]
objects = [{ mesh = 'cube', scale = [9, 9, 1], translate = [1, 2, -1], material.diffuse = [0.8, 0.4, 0] }]
";

const LESSON: &str = "
camera = { eye = [0, 0, 4], ortho_height = 4 }
[lesson]
title = 'Arrows'
text = 'Drag k_d.'
formula = ['length = {length(a) * size:1}']
question = 'Longer?'
answer = 'Twice as long.'
open = ['view-matrix']
variables = { a = [1, 0, 0], size = 1 }
controls = [{ label = 'Size', key = 'size', range = [1, 4], step = 0.5 }, { label = 'Axes', key = 'overlays.axes' }]
aids = [{ type = 'arrow', vector = 'a', drag = 'a' }]
";

fn middle_of(user: &User, label: &str) -> Pos2 {
    user.control(label).rect().center()
}

fn number_at(user: &User, label: &str) -> f64 {
    user.control(label).accesskit_node().numeric_value().unwrap()
}

fn title(user: &User) -> &str {
    &user.scene().lesson.as_ref().unwrap().title
}

#[test]
fn the_status_line_counts_the_triangles_of_every_view() {
    let two_cubes = format!("{WALL}compare.views = [{{ label = 'One' }}, {{ label = 'Other' }}]");
    assert!(User::new(&two_cubes).sees("24 triangles"));
}

#[test]
fn a_lesson_has_live_values_an_answer_to_reveal_and_a_reset() {
    let mut user = User::new(LESSON);
    assert!(user.sees("length = 1.0") && user.sees("Drag k_d.") && !user.sees("Twice as long."));
    user.enter("Size value", "2.6");
    assert!(user.sees("length = 2.5"), "the value goes to the nearest step");
    user.click("Axes");
    user.click("Reveal the answer");
    assert!(user.scene().overlays.axes && user.sees("Twice as long."));
    user.click("Reset");
    assert_eq!(*user.scene(), Scene::from_toml(LESSON, "").unwrap());
    assert!(!user.sees("Twice as long."));
    user.click("Show: Matrices");
    assert!(user.sees("V = ") && !user.sees("P = "));
}

#[test]
fn a_handle_follows_the_pointer_and_the_arrow_keys() {
    let mut user = User::new(LESSON);
    let a = |user: &User| crate::expression::vector(&user.scene().adjustable("a").unwrap()).unwrap();
    user.drag(user.at([1.0, 0.0, 0.0]), user.at([0.0, 1.5, 0.0]) - user.at([1.0, 0.0, 0.0]));
    assert_eq!(a(&user), DVec3::new(0.0, 1.5, 0.0));
    user.control("Handle 1").focus();
    user.settle();
    user.press(Key::ArrowLeft);
    assert_eq!(a(&user), DVec3::new(-0.1, 1.5, 0.0));
}

#[test]
fn a_clicker_steps_through_the_course_with_no_question() {
    let mut user = User::with(lessons::all()[0].scene());
    user.press(Key::PageUp);
    user.click("Reverse the winding");
    user.press(Key::PageDown);
    assert_eq!(title(&user), lessons::all()[1].title());
    user.click("Previous lesson");
    assert_eq!(*user.scene(), lessons::all()[0].scene());
}

#[test]
fn a_folder_of_lessons_is_a_course_and_a_real_edit_is_not_lost() {
    let second = LESSON.replace("Arrows", "More arrows");
    let mut user = User::with_files(&[("1.toml", LESSON), ("2.toml", WALL), ("3.toml", &second)]);
    assert!(user.sees("1 of 2"));
    user.click("Axes");
    user.press(Key::PageDown);
    assert_eq!(title(&user), "More arrows");
    user.press(Key::F2);
    user.press(Key::PageUp);
    assert!(title(&user) == "More arrows" && user.harness.state().files.has_open_dialog());
}

#[test]
fn a_lesson_that_was_only_played_with_reloads_with_no_question() {
    let mut user = User::with_files(&[("1.toml", LESSON)]);
    user.click("Axes");
    std::fs::write(user.path("1.toml"), LESSON.replace("Arrows", "More arrows")).unwrap();
    user.wait_until("it reloads", |user| title(user) == "More arrows");
}

#[test]
fn a_lessons_restored_edits_are_still_work() {
    let mut crashed = User::with_files(&[("1.toml", LESSON)]);
    crashed.press(Key::F2);
    let mut user = crashed.another();
    drop(crashed);
    user = user.another();
    user.click("Restore them");
    user.press_with(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("Save the edits to 1.toml?"));
}

#[test]
fn the_welcome_screen_offers_every_lesson() {
    let mut user = User::with(Scene::welcome());
    user.press(Key::Space);
    let first = format!("1. {}", lessons::all()[0].title());
    user.wait_until("the thumbnails are there", |user| user.sees(&first));
    user.click("All 28 lessons");
    assert!(lessons::all().iter().all(|lesson| user.sees(&lesson.title())));
    user.click(&first);
    assert_eq!(*user.scene(), lessons::all()[0].scene());
    assert!(!user.sees("All 28 lessons") && !user.sees("Close the page"));
}

#[test]
fn presenting_is_large_and_light_and_leaves_no_trace() {
    let mut user = User::new(LESSON);
    let look = |user: &User| (user.harness.ctx.zoom_factor(), user.harness.ctx.theme(), user.picture().pixel(0, 0));
    let before = look(&user);
    user.press(Key::F5);
    let (zoom, theme, corner) = look(&user);
    assert!(zoom > before.0 && theme == egui::Theme::Light && corner[0] > 220 && !user.sees("File"));
    user.press(Key::Escape);
    assert_eq!(look(&user), before);
    assert!(!user.state().document.can_undo());
}

#[test]
fn in_a_talk_a_tool_takes_the_place_of_the_lessons_panel() {
    let mut user = User::new(LESSON);
    user.press(Key::P);
    user.press(Key::F5);
    assert!(user.room().width() > 0.6 * user.harness.ctx.content_rect().width() && !user.sees("Longer?"));
    user.press(Key::A);
    assert!(user.sees("Twice as long.") && !user.sees("Close Probe"));
}

#[test]
fn the_title_stays_when_a_long_answer_is_revealed() {
    let mut user = User::new(&LESSON.replace("Drag k_d.", &"Drag it. ".repeat(600)));
    let before = middle_of(&user, "Arrows");
    user.press(Key::A);
    user.settle();
    assert!(user.harness.ctx.content_rect().contains(middle_of(&user, "Hide the answer")));
    assert_eq!(middle_of(&user, "Arrows"), before);
    assert_eq!(user.state().document.title(), "Arrows");
}

#[test]
fn a_view_with_no_label_goes_by_its_number() {
    let mut user = User::new(&format!("{WALL}compare.views = [{{ label = '' }}, {{ label = 'Other' }}]"));
    user.learn("Matrices");
    user.click("Matrices: View");
    assert!(user.sees("View 1") && !user.sees("View 2"));
}

#[test]
fn what_every_view_or_the_lesson_sets_cannot_be_chosen() {
    let is_greyed =
        |user: &User| ["Shading: Flat", "Highlight model", "Diffuse term"].map(|label| user.is_greyed(label));
    let views = "compare.views = [
        { set = { lighting.shading = 'flat', lighting.terms = ['diffuse'] } },
        { set = { lighting.shading = 'gouraud' } },
    ]";
    let mut user = User::new(&format!("{WALL}{views}"));
    assert_eq!(is_greyed(&user), [true, false, false]);
    user.press(Key::F2);
    assert!(user.sees("Every view of this comparison") && !user.state().document.can_undo());

    let varied = "compare.vary = { lighting.terms = [['ambient'], ['diffuse']] }";
    let user = User::new(&format!("{varied}{LESSON}bind = {{ lighting.specular = \"'blinn'\" }}"));
    assert_eq!(is_greyed(&user), [false, true, true]);
}

#[test]
fn a_drafts_lesson_has_the_numbers_of_the_whole_picture() {
    let mut user = User::new(&LESSON.replace("length = {length(a) * size:1}", "{image.size.y} rows"));
    let preview = &mut user.state_mut().preview;
    let figure = preview.drawn().unwrap().figure.clone();
    let rows = figure.size[1];
    let (_, live_values) = preview
        .with_renderer(async move |figure_renderer| figure_renderer.picture(&figure.halved()).await)
        .block_on()
        .unwrap();
    assert_eq!(live_values.formula[0].to_string(), format!("{rows} rows"));
}

#[test]
fn the_probe_points_pins_and_nudges() {
    let mut user = User::new(WALL);
    user.press(Key::P);
    assert!(
        user.sees("Light 0: 0.500, ") && user.sees("Light 0: diffuse: 0.400, 0.200, 0.000") && user.sees("102, 51, 0")
    );
    let (start, place) = (number_at(&user, "Probe X"), user.room().center() + vec2(80.0, 0.0));
    user.harness.hover_at(place);
    user.settle();
    // A pixel is four points wide.
    assert!((number_at(&user, "Probe X") - start - 20.0).abs() <= 1.0);
    user.click_at(place);
    let (pinned, scene) = (number_at(&user, "Probe X"), user.scene().clone());
    user.harness.hover_at(user.room().center());
    user.press(Key::ArrowLeft);
    user.press_with(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!((number_at(&user, "Probe X"), user.scene()), (pinned + 9.0, &scene));
    user.press(Key::F3);
    assert!(user.sees("of corner C: 0.400, 0.200, 0.000") && user.sees("Blend: 0.400, 0.200, 0.000"));
}

#[test]
fn the_probe_and_the_plots_follow_a_shader_as_it_is_saved() {
    let step = |value| format!("fn lambert(n: vec3f, l: vec3f) -> f32 {{\n    return {value};\n}}\n");
    let scene = format!("lighting.shader = 'own.wgsl'{}", WALL.replace("[0.8, 0.4, 0]", "1"));
    let mut user = User::with_files(&[("wall.toml", &scene), ("own.wgsl", &step(0.25))]);
    user.learn("Shader editor");
    user.click("Show: Whole shader");
    assert!(user.sees("return 0.25;"));
    user.click("Close Shader editor");
    user.learn("Lobe of the material");
    user.press(Key::P);
    assert!(user.sees("Sum: 0.250") && user.sees("Lobe, at most 0.250"));
    std::fs::write(user.path("own.wgsl"), step(0.625)).unwrap();
    user.wait_until("the shader is read again", |user| user.sees("Sum: 0.625") && user.sees("Lobe, at most 0.625"));
}

#[test]
fn the_lobes_light_is_dragged_and_the_plots_edit_the_scene() {
    let mut user = User::new(&WALL.replace("[0.8, 0.4, 0]", "1"));
    user.learn("Brightness along a line");
    assert!(user.sees("Brightness over pixels from the start, at most 0.50"));
    user.learn("Lobe of the material");
    assert!(user.sees("Lobe, at most 0.707"));
    let light = middle_of(&user, "The lobe's light");
    let plot = user.harness.get_by_label_contains("Lobe, at most").rect();
    user.drag(light, plot.center_top() - light);
    assert!(user.sees("Lobe, at most 1.000"));

    user.state_mut().document.scene.lights[0].kind = LightKind::Spot;
    user.learn("Falloff of the spot");
    user.enter("Cone's cutoff", "12");
    user.learn("Attenuation over distance");
    user.enter("Constant kc", "4");
    assert!(user.sees("Attenuation over distance d, at most 0.250"));
    assert_eq!(user.scene().lights[0].cutoff, 12.0);
}

#[test]
fn a_ggx_lobe_has_a_logarithmic_scale_until_the_user_chooses() {
    let is_logarithmic =
        |user: &User| user.control("Radial scale: Logarithmic").accesskit_node().toggled() == Some(true.into());
    let mut user = User::new(WALL);
    user.learn("Lobe of the material");
    assert!(!is_logarithmic(&user));
    user.state_mut().document.scene.lighting.specular = SpecularModel::Ggx;
    user.settle();
    assert!(is_logarithmic(&user));
    user.click("Radial scale: Linear");
    assert!(!is_logarithmic(&user));
}

#[test]
fn with_every_tool_open_a_still_scene_asks_for_nothing() {
    let mut user = User::new(BALL);
    for pane in Pane::ALL {
        user.learn(pane.name());
    }
    user.harness.run();
    let frames = user.state().preview.counters();
    user.settle();
    assert_eq!(user.state().preview.counters(), frames);
    assert!(!user.harness.ctx.has_requested_repaint());
    let controls = user.harness.root().children_recursive().map(|node| node.accesskit_node());
    for control in controls.filter(|node| egui::accessibility::is_input(node.role())) {
        assert!(control.label().is_some_and(|label| !label.is_empty()), "a {:?} has no label", control.role());
    }
}

#[test]
fn the_shadow_matrix_is_the_textbooks() {
    let mut user = User::new("lights = [{ position = [2, 10, 3] }]\nobjects = [{ mesh = 'cube' }]\nplanes = [{}]");
    user.learn("Matrices");
    let label = user.harness.get_by_label_contains("S = ").accesskit_node().value().unwrap().replace('−', "-");
    let numbers: Vec<i32> =
        label.split(|letter: char| !letter.is_ascii_digit() && letter != '-').flat_map(str::parse).collect();
    assert_eq!(numbers, [10, -2, 0, 0, 0, 0, 0, 0, 0, -3, 10, 0, 0, -1, 0, 10]);
}

#[test]
fn the_numbers_in_opengls_calls_edit_the_scene() {
    let mut user = User::new("lights = [{ position = [2, 5, 3] }]\nobjects = [{ mesh = 'cube' }]");
    user.learn("OpenGL calls");
    user.drag(middle_of(&user, "lights.0.position.1"), vec2(60.0, 0.0));
    user.enter("objects.0.material.diffuse.2", "0.25");
    user.click("lighting.shading");
    user.click("lights.0.type");
    let Scene { lights, lighting, .. } = user.scene();
    assert!(
        lights[0].position.y > 5.0 && lights[0].kind == LightKind::Directional && lighting.shading == Shading::Flat
    );
    assert_eq!(user.scene().get("objects.0.material.diffuse"), Some(Node::parse_loosely("0.8, 0.8, 0.25")));
}

#[test]
fn opengls_calls_are_copied_for_all_objects_and_dragged_within_opengls_limits() {
    let mut user = User::new("objects = [{ mesh = 'cube', material.shininess = 300 }, { mesh = 'cone' }]");
    user.learn("OpenGL calls");
    user.control("Copy the calls").click_accesskit();
    user.harness.step();
    let [egui::OutputCommand::CopyText(copied)] = &user.harness.output().platform_output.commands[..] else {
        panic!("nothing was copied");
    };
    assert!(copied.contains("GL_SHININESS, 128);") && copied.contains("draw_mesh(1);"), "{copied}");

    // The first step of this drag removes a comment above. The other steps must still reach the same number.
    let key = "objects.0.material.shininess";
    assert!(user.sees("A shininess over 128"));
    user.drag(middle_of(&user, key), vec2(-60.0, 0.0));
    // Each point is worth 0.5, and egui prefers a round number nearby.
    let Some(Node::Number(dragged)) = user.scene().get(key) else { panic!("{key} is gone") };
    assert!((dragged - (128.0 - 60.0 * 0.5)).abs() <= 3.0, "{dragged}");
    user.drag(middle_of(&user, key), vec2(120.0, 0.0));
    assert_eq!(user.scene().get(key), Some(Node::Number(128.0)));
}

#[test]
fn any_scene_becomes_a_comparison_with_a_divider() {
    let mut user = User::new(WALL);
    let plain = user.scene().clone();
    user.learn("Comparison");
    user.click("Gouraud and Phong shading");
    user.enter("View 2 new setting", "lights.0.diffuse=0");
    user.enter("View 2 label", "Dark");
    user.enter("View 1 new setting", "lights.0.difuse=0");
    assert!(user.sees("`diffuse`"), "a wrong key is refused, with a hint");
    user.click("Layout: Wipe");
    assert_eq!(user.state().preview.drawn().unwrap().live_values.labels, ["shading: gouraud", "Dark"]);
    let red_at = |user: &User, tenths| {
        let picture = user.picture();
        picture.pixel(picture.size()[0] * tenths / 10, picture.size()[1] * 3 / 4)[0]
    };
    assert_eq!([4, 6].map(|tenths| red_at(&user, tenths)), [102, 0]);
    user.drag(middle_of(&user, "Divider"), vec2(user.room().width() / 4.0, 0.0));
    assert_eq!([7, 8].map(|tenths| red_at(&user, tenths)), [102, 0]);
    user.click("Stop comparing");
    assert_eq!(*user.scene(), plain);
}

#[test]
fn the_gallery_shows_a_mistake_and_opens_it_as_a_wipe() {
    let mut user = User::new(WALL);
    user.press_with(Modifiers::COMMAND, Key::G);
    user.press(Key::F2);
    assert_eq!(user.scene().lighting.shading, Shading::Phong, "keys do not reach the scene under a page");
    user.click("Normal flipped");
    user.wait_until("the pictures are drawn", |user| user.sees("Picture: Difference"));
    let note = Mistake::NormalFlipped.note();
    assert!([note.symptom, note.cause, note.cure, note.glsl, note.wgsl].iter().all(|text| user.sees(text)));
    user.click("Open as a wipe");
    assert_eq!(user.scene().compare.as_ref().unwrap().layout, Some(Layout::Wipe));
}

#[test]
fn the_quiz_counts_an_answer_once() {
    let mut user = User::new(WALL);
    user.learn("Quiz…");
    user.press(Key::Num1);
    let score = if user.sees("Right: ") { "1 of 1 right" } else { "0 of 1 right" };
    user.press(Key::Num2);
    assert!(user.sees(score) && user.sees("CURE"));
    user.click("Next question");
    assert!(user.sees(score) && !user.sees("CURE"));
    user.wait_until("the pictures are drawn", |user| user.sees("Picture: It looks like this"));
}

#[test]
fn a_dropped_picture_is_diagnosed() {
    let mut user =
        User::with_files(&[("ball.toml", &format!("image.size = [96, 72]\n{BALL}")), ("bad.png", "no picture")]);
    user.drop_file(&user.path("bad.png"));
    user.wait_until("it is refused", |user| user.sees("bad.png: "));
    let mut wrong = user.scene().clone();
    wrong.lighting.mistake = Some(Mistake::RedBlueSwapped);
    user.state_mut().preview.render(&wrong).block_on().unwrap().save(user.path("mine.png")).unwrap();
    user.drop_file(&user.path("mine.png"));
    user.wait_until("it is named", |user| user.sees(&Mistake::RedBlueSwapped.note().cure));
}

#[test]
fn looking_around_does_not_make_a_right_picture_wrong() {
    let scene = "image.size = [96, 72]\ncamera.eye = [2, 3, 5]\nobjects = [{ mesh = 'cube' }]";
    let mut user = User::with_files(&[("cube.toml", scene)]);
    let as_opened = user.scene().clone();
    user.state_mut().preview.render(&as_opened).block_on().unwrap().save(user.path("mine.png")).unwrap();
    user.state_mut().document.change_without_undo(|scene| scene.camera.eye = Some(glam::DVec3::new(4.0, 3.0, 4.0)));
    user.drop_file(&user.path("mine.png"));
    user.wait_until("it is right", |user| user.sees("The picture is correct"));
}
