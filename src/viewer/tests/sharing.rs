//! Links, exports, ZIP archives and the exercise.

use egui::{Event, Key, Modifiers};

use super::{BALL, User};
use crate::files;
use crate::scene::Scene;
use crate::viewer::commands::{Command, Export, FilePurpose, Page};
use crate::viewer::files::link::link_to;
use crate::viewer::state::site::Site;

const SQUARE: &str = "mtllib paint.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nusemtl red\nf 1 2 3\n";

fn names_in(archive: &std::path::Path) -> Vec<String> {
    let files = files::files_in_archive(archive).unwrap();
    files.iter().map(|(path, _)| files::portable_path(path.strip_prefix(archive).unwrap())).collect()
}

/// A scene in a folder of its own, whose model lies in another.
fn user_with_model() -> User {
    let mut user = User::new(BALL);
    let scene = "# Mine\nobjects = [{ file = '../models/square.obj' }]\n";
    for (name, text) in
        [("week/a.toml", scene), ("models/square.obj", SQUARE), ("models/paint.mtl", "newmtl red\nKd 1 0 0")]
    {
        files::write_atomically(&user.path(name), text.as_bytes()).unwrap();
    }
    let file = user.path("week/a.toml");
    user.run(Command::OpenFile(file));
    user
}

#[test]
fn a_scene_is_packed_with_its_files_and_opens_from_the_archive() {
    let mut user = user_with_model();
    let scene = user.scene().clone();
    user.run(Command::Export(Export::Scene));
    let archive = user.path("week/a.zip");
    assert_eq!(names_in(&archive), ["models/paint.mtl", "models/square.obj", "week/a.toml"]);
    assert!(Scene::read_text(&archive.join("week/a.toml")).unwrap().starts_with("# Mine\n"));

    std::fs::remove_dir_all(user.path("models")).unwrap();
    user.drop_file(&archive);
    user.wait_until("it is drawn", |user| !user.state().preview.is_busy());
    assert_eq!(user.scene(), &scene);
    let prepared = user.state().preview.current_prepared().unwrap();
    assert_eq!(prepared.items[0].front.diffuse.0, glam::DVec3::X);

    // An archive cannot be written to, so saving asks for a new place.
    user.press_with(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Save the scene as"));
}

#[test]
fn exports_replace_no_file() {
    let mut user = user_with_model();
    for _ in 0..2 {
        user.run(Command::Export(Export::OpenGl));
    }
    for name in ["week/a-opengl.zip", "week/a-opengl-2.zip"] {
        assert_eq!(names_in(&user.path(name)), ["main.c", "per_pixel.frag", "per_pixel.vert"]);
    }
    user.run(Command::Export(Export::Test));
    assert!(names_in(&user.path("week/a-test.zip")).ends_with(&["week/a-test.png".into(), "week/a-test.toml".into()]));
}

#[test]
fn a_pasted_link_opens_its_scene() {
    let site = Site { address: "https://school.example/".into(), folder: Default::default() };
    let link = link_to(&Scene::welcome(), &site).unwrap().address;
    let mut user = User::new(BALL);
    user.harness.event(Event::Paste(link[..link.len() - 20].to_owned()));
    user.settle();
    assert!(user.sees("damaged or cut short"));
    user.harness.event(Event::Paste(link));
    user.settle();
    assert_eq!(user.scene().objects, Scene::welcome().objects);
}

#[test]
fn the_exercise_is_saved_and_opened_from_its_page() {
    let mut user = User::new(BALL);
    user.run(Command::OpenPage(Page::Exercise));
    user.click("Download the exercise");
    assert_eq!(names_in(&user.path("exercise.zip")).len(), 12);
    user.click("The GGX scene");
    assert_eq!(user.scene(), &Scene::load("assets/exercise/maps.toml").unwrap());
    user.wait_until("its model is drawn", |user| user.state().preview.current_prepared().is_some());
}

#[test]
fn with_the_exercise_open_dialogs_and_saving_stay_among_the_users_files() {
    let mut user = user_with_model();
    std::fs::write(user.path("week/mine.png"), "a picture").unwrap();
    user.run(Command::OpenExercise("blinn.toml"));
    user.run(Command::Browse(FilePurpose::Diagnose));
    assert!(user.sees("mine.png") && !user.sees("block-color.png"));
    user.click("Cancel");
    assert!(!user.harness.state().files.settings.recent().any(|file| file.ends_with("blinn.toml")));

    user.press_with(Modifiers::COMMAND, Key::S);
    user.enter("File name", "my-blinn");
    assert!(user.path("week/my-blinn.toml").exists());
}
