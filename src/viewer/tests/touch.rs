//! Gestures on a touch screen.

use egui::TouchPhase::{End, Move, Start};
use egui::{Pos2, vec2};
use egui_kittest::kittest::NodeT;
use glam::DVec3;

use super::{BALL, User};
use crate::viewer::state::selection::Selection;

fn tablet() -> User {
    User::new(BALL).resized([820.0, 1180.0])
}

/// A point of the picture with nothing to drag.
fn sky(user: &User) -> Pos2 {
    user.room().center_top() + vec2(150.0, 60.0)
}

#[test]
fn one_finger_orbits_by_seven_milliradians_a_point() {
    let mut user = tablet();
    user.swipe(sky(&user), vec2(-90.0, 0.0));
    let angle: f64 = 90.0 * 0.007;
    assert!(user.eye().distance(DVec3::new(8.0 * angle.sin(), 2.0, 8.0 * angle.cos())) < 0.01, "{}", user.eye());
}

#[test]
fn a_pinch_divides_the_distance_by_the_spread_of_the_fingers() {
    let mut user = tablet();
    let (before, middle) = (user.eye(), user.at([0.0; 3]));
    let fingers = |half: f32| [(0, middle - vec2(half, 0.0)), (1, middle + vec2(half, 0.0))];
    user.touch(Start, &fingers(20.0)[..1]);
    user.touch(Start, &fingers(20.0)[1..]);
    for half in [30.0, 40.0, 50.0] {
        user.touch(Move, &fingers(half));
    }
    user.touch(End, &fingers(50.0));
    user.settle();
    assert!(user.eye().distance(before * 20.0 / 50.0) < 0.01, "{}", user.eye());
    assert!(user.state().selection == Selection::Scene && !user.state().document.can_undo());
}

#[test]
fn two_fingers_pan_and_the_one_that_stays_does_not_orbit() {
    let mut user = tablet();
    let (target, first) = (user.at([0.0; 3]), sky(&user));
    let (second, by) = (first + vec2(80.0, 0.0), vec2(-40.0, 30.0));
    user.touch(Start, &[(0, first)]);
    user.touch(Start, &[(1, second)]);
    user.touch(Move, &[(0, first + by), (1, second + by)]);
    user.touch(End, &[(1, second + by)]);
    user.touch(Move, &[(0, first + 3.0 * by)]);
    user.touch(End, &[(0, first + 3.0 * by)]);
    user.settle();
    assert!(user.at([0.0; 3]).distance(target + by) < 0.5, "{:?}", user.at([0.0; 3]) - target);
    let view = user.projection().view;
    assert!((view.eye - view.target).distance(DVec3::new(0.0, 2.0, 8.0)) < 0.01);

    user.swipe(first, vec2(-90.0, 0.0));
    assert!(user.eye().x > view.eye.x + 1.0, "the next finger orbits again");
}

#[test]
fn a_second_finger_stops_an_orbit_where_it_is() {
    let mut user = tablet();
    let first = sky(&user);
    user.touch(Start, &[(0, first)]);
    user.touch(Move, &[(0, first - vec2(50.0, 0.0))]);
    let orbited = user.scene().camera.clone();
    user.touch(Start, &[(1, first + vec2(100.0, 80.0))]);
    user.settle();
    assert!(orbited.eye.unwrap().x > 1.0 && user.scene().camera == orbited);
}

#[test]
fn a_pinch_on_a_panel_leaves_the_camera_alone() {
    let mut user = tablet();
    let (before, at) = (user.eye(), user.room().left_bottom() + vec2(40.0, 300.0));
    user.touch(Start, &[(0, at)]);
    user.touch(Start, &[(1, at + vec2(40.0, 0.0))]);
    user.touch(Move, &[(1, at + vec2(140.0, 0.0))]);
    user.settle();
    assert_eq!(user.eye(), before);
}

#[test]
fn a_tap_selects_and_a_finger_drags_a_light_that_it_nearly_hits() {
    let mut user = tablet();
    user.tap_at(user.at([0.0; 3]));
    assert_eq!(user.state().selection, Selection::Object(0));
    let (lamp, by) = (user.at([-2.0, 2.0, 1.0]), vec2(-60.0, 30.0));
    user.swipe(lamp - vec2(22.0, 0.0), by);
    assert!(user.at(user.scene().lights[0].position).distance(lamp + by) < 2.0);
}

#[test]
fn a_tap_probes_the_pixel_under_the_finger() {
    let mut user = tablet();
    user.tap("Learn");
    user.tap("Probe");
    // The tests have a pixel for every four points.
    user.tap_at(user.projection().rect.min + vec2(4.0 * 70.5, 4.0 * 50.5));
    let number = |label| user.control(label).accesskit_node().numeric_value();
    assert_eq!([number("Probe X"), number("Probe Y")], [Some(70.0), Some(50.0)]);
    assert_eq!(user.control("Pinned").accesskit_node().toggled(), Some(true.into()));
}

#[test]
fn after_a_touch_controls_are_larger_and_hints_speak_of_fingers() {
    let mut user = User::new(BALL);
    assert!(user.sees("Shift-drag") && user.control("Ball").rect().height() < 30.0);
    user.tap("Ball");
    assert!(!user.sees("Shift-drag") && user.sees("Pinch to zoom"));
    for label in ["Ball", "File", "Undo", "Position X", "Duplicate"] {
        assert!(user.control(label).rect().height() >= 35.0, "{label}");
    }
}

#[test]
fn a_double_tap_centres_the_orbit_on_the_surface() {
    let mut user = tablet();
    let at = user.at([1.5, -1.0, 1.5]);
    for phase in [Start, End, Start, End] {
        user.touch(phase, &[(0, at)]);
    }
    user.settle();
    assert!(user.projection().view.target.distance(DVec3::new(1.5, -1.0, 1.5)) < 0.05);
}

#[test]
fn a_held_finger_shows_the_tooltip() {
    let mut user = tablet();
    user.touch(Start, &[(0, user.control("Scene").rect().center())]);
    let shown = (0..20).any(|_| {
        user.harness.step();
        user.sees("The lighting model, the camera")
    });
    assert!(shown);
}
