//! The layout on phones and tablets, and in a frame of a web page.

use egui::{Pos2, Rect, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::{BALL, User};
use crate::scene::{Scene, Shading, Term};
use crate::teach::lessons;
use crate::viewer::commands::{Command, FilePurpose, Page, Pane};

const PHONE: [f32; 2] = [390.0, 844.0];
const SIZES: [[f32; 2]; 5] = [PHONE, [844.0, 390.0], [820.0, 1180.0], [1180.0, 820.0], [800.0, 500.0]];

fn lesson(name: &str) -> Scene {
    lessons::all().iter().find(|lesson| lesson.name == name).unwrap().scene()
}

/// The window, and a margin for rounding to the tests' large pixels.
fn window(user: &User) -> Rect {
    user.harness.ctx.content_rect().expand(4.0)
}

/// Panels scroll up and down only, so nothing may stick out at a side.
fn assert_fits_width(user: &User, what: &str) {
    let window = window(user);
    for role in [Role::Button, Role::Label, Role::Slider, Role::SpinButton, Role::ComboBox, Role::CheckBox, Role::Image]
    {
        for node in user.harness.query_all_by_role(role) {
            let (rect, label) = (node.rect(), node.accesskit_node().label());
            assert!(
                window.x_range().contains(rect.left()) && rect.right() <= window.right(),
                "{what}: {label:?} at {rect:?} in {window:?}"
            );
        }
    }
}

fn assert_in_window(user: &User, label: &str) {
    let (rect, window) = (user.control(label).rect(), window(user));
    assert!(window.contains_rect(rect), "{label} at {rect:?} in {window:?}");
}

fn assert_picture_is_large(user: &User, what: &str) {
    let (room, window) = (user.room(), window(user));
    assert!(room.area() > window.area() * 0.3 && room.size().min_elem() > 290.0, "{what}: {room:?} in {window:?}");
}

#[test]
fn a_lesson_its_tools_and_the_inspector_take_turns_beside_a_large_picture() {
    let mut user = User::with(lesson("vectors"));
    user.tap("Reset");
    for size in SIZES {
        user = user.resized(size);
        assert_picture_is_large(&user, "the lesson");
        assert_fits_width(&user, "the lesson");
        for label in ["Previous lesson", "Next lesson", "Reset", "File", "Help"] {
            assert_in_window(&user, label);
        }
        let is_under = user.control("Reset").rect().left() > user.room().left();
        assert_eq!(is_under, size[1] > size[0]);

        for pane in Pane::ALL {
            user.run(Command::TogglePane(pane));
            assert!(!user.sees("Next lesson"));
            assert_picture_is_large(&user, pane.name());
            // The lines of the shader scroll sideways.
            if pane != Pane::Wgsl {
                assert_fits_width(&user, pane.name());
            }
            user.tap(&format!("Close {}", pane.name()));
        }

        user.run(Command::TogglePanels);
        assert!(!user.sees("Next lesson"));
        assert_picture_is_large(&user, "the inspector");
        assert_fits_width(&user, "the inspector");
        user.tap("Close the inspector");
        assert!(user.sees("Next lesson"));
    }
}

#[test]
fn a_lesson_and_a_tool_outlive_any_size() {
    let mut user = User::with(lesson("vectors"));
    for _ in 0..2 {
        for size in [[0.0, 0.0], [1.0, 900.0], [300.0, 500.0], [500.0, 30.0], [570.0, 60.0], PHONE] {
            user = user.resized(size);
        }
        assert_picture_is_large(&user, "afterwards");
        user.run(Command::TogglePane(Pane::Probe));
    }
}

#[test]
fn a_tool_replaces_the_inspector_and_the_tool_before_it() {
    let mut user = User::with(lesson("vectors")).resized(PHONE);
    let room = user.room();
    user.tap("Side panels");
    user.run(Command::TogglePane(Pane::Matrices));
    user.run(Command::TogglePane(Pane::Compare));
    assert!(user.sees("Close Comparison") && !user.sees("Close Matrices") && !user.sees("Close the inspector"));
    assert_eq!(user.room(), room);
}

#[test]
fn the_first_swipe_scrolls_the_lesson_and_not_the_picture() {
    let mut user = User::with(lesson("vectors")).resized(PHONE);
    let (title, camera) = (user.scene().lesson.as_ref().unwrap().title.clone(), user.scene().camera.clone());
    let before = user.control(&title).rect().top();
    user.swipe(Pos2::new(200.0, before + 120.0), vec2(0.0, -60.0));
    assert!(user.control(&title).rect().top() < before - 30.0 && user.scene().camera == camera);
}

#[test]
fn pages_dialogs_and_banners_fit() {
    let mut user = User::with(Scene::welcome());
    user.tap("Scene");
    for size in SIZES {
        user = user.resized(size);
        assert_picture_is_large(&user, "the welcome scene");
        for page in [Page::Lessons, Page::Gallery, Page::Quiz] {
            user.run(Command::OpenPage(page));
            assert_fits_width(&user, &format!("{page:?}"));
            if page == Page::Quiz {
                user.press(egui::Key::Num1);
                user.settle();
                assert_fits_width(&user, "the verdict");
                assert_in_window(&user, "Next question");
                user.tap("Next question");
            }
            assert_in_window(&user, "Close the page");
            user.tap("Close the page");
        }
        for (command, way_out) in [
            (Command::Help, "Close"),
            (Command::SizedScreenshot, "Cancel"),
            (Command::Browse(FilePurpose::Open), "Cancel"),
            (Command::Present, "Stop presenting"),
        ] {
            user.run(command);
            assert_fits_width(&user, way_out);
            assert_in_window(&user, way_out);
            user.tap(way_out);
        }
        user.state_mut().notices.show_error("A line of a long error.\n".repeat(30));
        user.settle();
        assert_fits_width(&user, "an error");
        assert_in_window(&user, "Dismiss");
        user.tap("Dismiss");
    }
}

#[test]
fn a_phone_has_the_lighting_controls_in_a_menu() {
    let mut user = User::new(BALL).resized(PHONE);
    user.tap("Close the inspector");
    for menu in ["File", "Edit", "View", "Learn", "Lighting"] {
        user.tap(menu);
        assert_fits_width(&user, menu);
        user.press(egui::Key::Escape);
    }
    for entry in ["Flat shading", "Ambient term"] {
        user.tap("Lighting");
        user.tap(entry);
    }
    let lighting = &user.scene().lighting;
    assert!(lighting.shading == Shading::Flat && !lighting.terms.contains(&Term::Ambient));
}
