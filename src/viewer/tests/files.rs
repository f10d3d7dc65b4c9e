//! Opening, saving, reloading, screenshots, and what outlives a crash.

use std::fs::{read_to_string, write};

use egui::{Key, Modifiers};

use super::{BALL, User};
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::render::Gpu;
use crate::scene::Scene;
use crate::teach::lessons;

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
const TWO_TRIANGLES: &str = "v 0 0 0\nv 3 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nf 2 4 3\n";

fn rendered(user: &User, name: &str) -> Picture {
    Renderer::on(Gpu::for_tests()).render(&Scene::load(user.path(name)).unwrap()).unwrap()
}

fn triangles(user: &User) -> usize {
    user.state().preview.prepared().unwrap().triangle_count()
}

fn edited_ball() -> User {
    let mut user = User::with_files(&[("ball.toml", BALL), ("a.obj", TRIANGLE)]);
    user.click("Lamp");
    user.enter("Position Y", "3");
    user
}

#[test]
fn save_changes_only_what_was_edited() {
    let mut user = edited_ball();
    user.press_with(Modifiers::COMMAND, Key::S);
    assert_eq!(read_to_string(user.path("ball.toml")).unwrap(), BALL.replace("[-2, 2, 1]", "[-2, 3, 1]"));
    assert!(!user.state().document.has_unsaved_edits());
    user.press_with(Modifiers::COMMAND, Key::Z);
    assert!(user.state().document.has_unsaved_edits());
}

#[test]
fn a_model_saved_elsewhere_renders_as_the_window_and_the_screenshot_show_it() {
    let mut user = User::with_files(&[("a.obj", TRIANGLE), ("a-001.png", "precious")]);
    user.press(Key::W);
    user.press(Key::ArrowRight);
    user.press(Key::F12);
    user.press_with(Modifiers::COMMAND, Key::S);
    user.enter("File name", "far/away/lit");
    assert!(read_to_string(user.path("far/away/lit.toml")).unwrap().contains("file = \"../../a.obj\""));
    assert_eq!(rendered(&user, "far/away/lit.toml").rgba, user.picture().rgba);
    assert_eq!(Picture::load(user.path("a-002.png")).unwrap().rgba, user.picture().rgba);
    assert_eq!(read_to_string(user.path("a-001.png")).unwrap(), "precious");
    // What is undone finds the model from the new folder too.
    user.press_with(Modifiers::COMMAND, Key::Z);
    user.wait_until("it is drawn", |user| user.state().preview.progress().is_none());
    assert_eq!(user.state().preview.error(), None);
}

#[test]
fn a_screenshot_has_any_size() {
    let mut user = User::new(BALL);
    user.press_with(Modifiers::SHIFT, Key::F12);
    user.enter("Pixels across", "333");
    user.enter("Pixels down", "44");
    user.click("Save the screenshot");
    let picture = Picture::load(user.path("Untitled-001.png")).unwrap();
    assert_eq!([picture.width, picture.height], [333, 44]);
}

#[test]
fn a_test_is_saved_with_its_baseline_and_replaces_nothing_unasked() {
    let mut user = User::new(BALL);
    write(user.path("taken.png"), "precious").unwrap();
    for name in ["taken", "free"] {
        user.click("File");
        user.click("Save as a test…");
        user.enter("File name", name);
        if name == "taken" {
            assert!(user.sees("Replace taken.png?"));
            user.click("Cancel");
        }
    }
    assert!(!user.path("taken.toml").exists());
    assert_eq!(Picture::load(user.path("free.png")).unwrap().rgba, rendered(&user, "free.toml").rgba);
}

#[test]
fn files_are_opened_from_the_dialog_a_drop_and_the_recent_list() {
    let mut user = User::with_files(&[("ball.toml", BALL), ("a.obj", TRIANGLE), ("bad.toml", "[camera]\nfvo = 3")]);
    user.press_with(Modifiers::COMMAND, Key::O);
    user.click("a.obj");
    user.click("Open");
    user.wait_until("the model shows", |user| triangles(user) == 1);
    user.drop_file(&user.path("bad.toml"));
    assert!(user.sees("bad.toml:2: camera.fvo") && triangles(&user) == 1);

    let mut later = user.another();
    later.click("File");
    later.click("Open recent");
    later.click("ball.toml");
    assert_eq!(later.state().document.name(), "ball.toml");
}

#[test]
fn a_changed_scene_reloads_and_keeps_the_camera() {
    let mut user = User::with_files(&[("ball.toml", BALL)]);
    user.press(Key::ArrowLeft);
    let (camera, good) = (user.scene().camera.clone(), user.picture());
    write(user.path("ball.toml"), BALL.replace("size = 5", "size = ")).unwrap();
    user.wait_until("the error shows", |user| user.sees("ball.toml:20"));
    assert_eq!(user.picture().rgba, good.rgba);

    // As editors do it: a new file takes the old one's place.
    crate::files::write_atomically(&user.path("ball.toml"), BALL.replace("size = 5", "size = 2").as_bytes()).unwrap();
    user.wait_until("it reloads", |user| user.scene().planes[0].size == 2.0);
    assert!(user.scene().camera == camera && !user.sees("ball.toml:20") && !user.state().document.has_unsaved_edits());
    write(user.path("ball.toml"), BALL.replace("[0, 2, 8]", "[0, 2, 5]")).unwrap();
    user.wait_until("the file's new camera holds", |user| user.projection().view.eye.z == 5.0);
}

#[test]
fn a_changed_mesh_reloads_and_keeps_the_camera() {
    let mut user = User::with_files(&[("a.obj", TRIANGLE)]);
    let (eye, good) = (user.projection().view.eye, user.picture());
    write(user.path("a.obj"), "v 0 0 0\nf 1 2 9\n").unwrap();
    user.wait_until("the error shows", |user| user.sees("a.obj:2"));
    assert_eq!(user.picture().rgba, good.rgba);
    write(user.path("a.obj"), TWO_TRIANGLES).unwrap();
    user.wait_until("it reloads", |user| triangles(user) == 2);
    assert_eq!(user.projection().view.eye, eye);
}

#[test]
fn a_dropped_picture_becomes_a_texture_that_reloads() {
    let mut user = User::new("camera = { eye = [0, 3, 0.1] }\nplanes = [{ name = 'Floor', material.emission = 1 }]");
    let paint = |user: &User, rgba: [u8; 4]| Picture::new(1, 1, rgba.to_vec()).save(user.path("t.png")).unwrap();
    paint(&user, [255, 0, 0, 255]);
    user.click("Floor");
    user.drop_file(&user.path("t.png"));
    user.wait_until("it is red", |user| user.picture().pixel(9, 9) == [255, 0, 0, 255]);
    paint(&user, [0, 0, 255, 255]);
    user.wait_until("it is blue", |user| user.picture().pixel(9, 9) == [0, 0, 255, 255]);
}

#[test]
fn neither_the_edits_nor_the_file_are_overwritten_unasked() {
    let mut user = edited_ball();
    let theirs = BALL.replace("size = 5", "size = 2");
    write(user.path("ball.toml"), &theirs).unwrap();
    user.wait_until("it asks", |user| user.sees("has changed on disk"));
    user.press_with(Modifiers::COMMAND, Key::S);
    user.click("Cancel");
    assert_eq!((user.scene().lights[0].position.y, read_to_string(user.path("ball.toml")).unwrap()), (3.0, theirs));
    user.click("Reload the file");
    assert_eq!((user.scene().lights[0].position.y, user.scene().planes[0].size), (2.0, 2.0));
    user.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().lights[0].position.y, 3.0);
}

/// The lamp, which has a comment above it, is removed.
fn ball_without_lamp() -> User {
    let mut user = User::with_files(&[("ball.toml", BALL)]);
    user.click("Lamp");
    user.press(Key::Delete);
    user
}

#[test]
fn a_save_that_drops_a_comment_asks_first() {
    for (answer, is_saved, has_copy) in
        [("Cancel", false, false), ("Save and keep a copy", true, true), ("Save without a copy", true, false)]
    {
        let mut user = ball_without_lamp();
        user.press_with(Modifiers::COMMAND, Key::S);
        assert!(user.sees("Saving removes comments from ball.toml") && user.sees("# The lamp."));
        assert_eq!(read_to_string(user.path("ball.toml")).unwrap(), BALL);
        user.click(answer);
        assert_eq!(Scene::load(user.path("ball.toml")).unwrap().lights.is_empty(), is_saved, "{answer}");
        assert_eq!(read_to_string(user.path("ball.toml.bak")).ok().as_deref(), has_copy.then_some(BALL), "{answer}");
        assert_eq!(user.sees("The old file is kept as ball.toml.bak"), has_copy, "{answer}");
    }
}

#[test]
fn closing_waits_for_the_answer_about_a_comment() {
    let mut user = ball_without_lamp();
    let root = user.harness.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    root.events.push(egui::ViewportEvent::Close);
    user.settle();
    user.click("Save");
    assert!(!user.harness.state().files.may_close());
    user.click("Save and keep a copy");
    assert!(user.harness.state().files.may_close());
}

#[test]
fn restored_edits_keep_the_comments_of_a_file_that_is_gone() {
    let crashed = edited_ball();
    let bystander = crashed.another();
    drop(crashed);
    std::fs::remove_file(bystander.path("ball.toml")).unwrap();
    let mut user = bystander.another();
    user.click("Restore them");
    user.press_with(Modifiers::COMMAND, Key::S);
    assert_eq!(read_to_string(user.path("ball.toml")).unwrap(), BALL.replace("[-2, 2, 1]", "[-2, 3, 1]"));
}

#[test]
fn the_dialog_lists_a_name_in_capitals() {
    let mut user = User::with_files(&[("ball.toml", BALL), ("MODEL.OBJ", TRIANGLE)]);
    user.press_with(Modifiers::COMMAND, Key::O);
    user.click("MODEL.OBJ");
    user.click("Open");
    user.wait_until("the model shows", |user| triangles(user) == 1);
}

#[test]
fn leaving_with_unsaved_edits_asks_first() {
    let mut user = edited_ball();
    user.drop_file(&user.path("a.obj"));
    user.click("Cancel");
    assert_eq!(user.scene().lights[0].position.y, 3.0);
    let root = user.harness.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    root.events.push(egui::ViewportEvent::Close);
    user.settle();
    assert!(user.sees("Save the edits to ball.toml?") && !user.harness.state().files.may_close());
    user.click("Save");
    assert!(user.harness.state().files.may_close());
    assert_eq!(Scene::load(user.path("ball.toml")).unwrap().lights[0].position.y, 3.0);
}

#[test]
fn leaving_a_bare_model_offers_a_scene_file_and_leaves_the_model_alone() {
    let mut user = User::with_files(&[("a.obj", TRIANGLE)]);
    user.press(Key::W);
    user.press_with(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("Save the edits as a scene file?") && user.sees("a.obj itself is never changed"));
    user.click("Save");
    user.enter("File name", "lit");
    assert!(Scene::load(user.path("lit.toml")).unwrap().overlays.wireframe);
    assert_eq!(read_to_string(user.path("a.obj")).unwrap(), TRIANGLE);
}

#[test]
fn after_a_crash_the_edits_are_offered_back() {
    let crashed = edited_ball();
    let mut bystander = crashed.another();
    assert!(!bystander.sees("unsaved edits"), "a window that is running has not crashed");
    drop(crashed);
    bystander = bystander.another();
    bystander.click("Restore them");
    assert!(bystander.scene().lights[0].position.y == 3.0 && bystander.state().document.has_unsaved_edits());
    bystander.press_with(Modifiers::COMMAND, Key::S);
    assert_eq!(read_to_string(bystander.path("ball.toml")).unwrap(), BALL.replace("[-2, 2, 1]", "[-2, 3, 1]"));
    assert_eq!(bystander.path("state/unsaved").read_dir().unwrap().count(), 0);
}

#[test]
fn a_big_model_loads_while_the_window_goes_on() {
    let mut user = User::new(BALL);
    write(user.path("big.obj"), format!("{TRIANGLE}{}", "v 0.123456 0.123456 0.123456\n".repeat(1_000_000))).unwrap();
    user.drop_file(&user.path("big.obj"));
    assert!(user.sees("Loading big.obj") || user.sees("Loading the scene"));
    user.wait_until("it is there", |user| triangles(user) == 1);
    assert!(!user.sees("Loading"));
}

#[test]
fn a_screenshot_goes_where_save_starts_and_has_the_same_name() {
    let lesson = &lessons::all()[0];
    let mut user = User::with(lesson.scene());
    std::fs::create_dir(user.path("models")).unwrap();
    write(user.path("models/a.obj"), TRIANGLE).unwrap();
    for stem in [lesson.name, "models/a"] {
        user.press(Key::F12);
        user.press_with(Modifiers::COMMAND, Key::S);
        user.press(Key::Enter);
        assert!(
            user.path(&format!("{stem}-001.png")).exists() && user.path(&format!("{stem}.toml")).exists(),
            "{stem}"
        );
        user.drop_file(&user.path("models/a.obj"));
        user.wait_until("the model shows", |user| triangles(user) == 1);
    }
}

#[test]
fn a_model_that_only_a_view_names_is_awaited() {
    let scene = "objects = [{ mesh = 'cube' }]\ncompare.views = [{}, { set.objects.0.file = 'a.obj' }]";
    let mut user = User::with_files(&[("both.toml", scene)]);
    assert!(user.sees("a.obj"));
    write(user.path("a.obj"), TRIANGLE).unwrap();
    user.wait_until("it is drawn", |user| user.state().preview.current_prepared().is_some());
}

#[test]
fn a_dropped_stl_file_stands_on_the_floor_that_one_key_adds() {
    let facet = "solid\nfacet\nvertex 0 0 2\nvertex 1 0 2\nvertex 0 0 3\nendfacet\nendsolid\n";
    let mut user = User::with_files(&[("ball.toml", BALL), ("part.STL", facet)]);
    user.drop_file(&user.path("part.STL"));
    user.wait_until("the model shows", |user| triangles(user) == 1);
    user.press_with(Modifiers::SHIFT, Key::F);
    let floor = &user.scene().planes[0];
    assert_eq!((floor.normal, floor.center.z), (glam::DVec3::Z, 2.0));
    user.press_with(Modifiers::SHIFT, Key::F);
    assert!(user.scene().planes.is_empty());
}
