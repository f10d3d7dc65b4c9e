//! Moving the camera.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use glam::DVec3;

use super::{BALL, User};

/// A point of the picture with nothing to drag.
fn sky(user: &User) -> Pos2 {
    user.room().center_top() + vec2(200.0, 100.0)
}

#[test]
fn a_drag_orbits_and_is_no_edit() {
    let mut user = User::new(BALL);
    let before = user.eye();
    user.drag(sky(&user), vec2(-90.0, 0.0));
    let after = user.eye();
    assert!(
        after.x > 1.0 && (after.y - before.y).abs() < 1e-3 && (after.length() - before.length()).abs() < 1e-3,
        "{after}"
    );
    // No drag gets past the pole.
    user.drag(sky(&user), vec2(0.0, 800.0));
    assert!(user.eye().normalize().y > 0.9999 && user.state().preview.error().is_none());
    assert!(!user.state().document.can_undo() && !user.state().document.has_unsaved_edits());
    user.press(Key::Home);
    assert_eq!(user.eye(), before);
}

#[test]
fn a_pan_keeps_the_target_under_the_pointer() {
    let mut user = User::new(BALL);
    let before = user.at([0.0; 3]);
    user.drag_with(PointerButton::Middle, sky(&user), vec2(60.0, 30.0));
    user.harness.event(Event::ModifiersChanged(Modifiers::SHIFT));
    user.drag(sky(&user), vec2(-30.0, 30.0));
    assert!(user.at([0.0; 3]).distance(before + vec2(30.0, 60.0)) < 0.5, "{:?}", user.at([0.0; 3]) - before);
}

#[test]
fn a_pinch_and_the_wheel_zoom_and_the_clip_planes_follow() {
    let mut user = User::new(BALL);
    let before = user.eye().length();
    user.harness.hover_at(sky(&user));
    user.harness.event(Event::Zoom(2.0));
    user.settle();
    assert!((user.eye().length() - before / 2.0).abs() < 1e-3);
    let (unit, phase, source) = (egui::MouseWheelUnit::Line, egui::TouchPhase::Move, egui::MouseWheelSource::Wheel);
    user.harness.event(Event::MouseWheel { unit, delta: vec2(0.0, -40.0), phase, source, modifiers: Modifiers::NONE });
    user.settle();
    let (distance, volume) = (user.eye().length(), user.projection().view.volume);
    assert!(distance > 10.0 * before && volume.near < distance - 1.0 && volume.far > distance + 1.0);
}

#[test]
fn keys_give_the_standard_views_with_either_axis_up() {
    let mut user = User::new(BALL);
    for (up, front) in [(DVec3::Y, DVec3::Z), (DVec3::Z, DVec3::NEG_Y)] {
        for (key, from) in
            [(Key::Num1, front), (Key::Num2, -front), (Key::Num3, DVec3::X), (Key::Num7, up), (Key::Num8, -up)]
        {
            user.press(key);
            assert!(user.eye().normalize().dot(from) > 0.9999, "{key:?} gives {}", user.eye());
            assert_eq!(user.projection().view.up, up);
        }
        user.press(Key::U);
    }
}

#[test]
fn framing_fills_the_picture_in_any_units_and_projection() {
    for (scale, parallel) in [(1e-4, false), (1e5, false), (1.0, true)] {
        let mut user = User::new(&format!(
            "camera.eye = [0, 1, 9]\nobjects = [{{ mesh = 'cube', scale = {scale}, translate = [{scale}, 0, 0] }}]"
        ));
        if parallel {
            user.press(Key::Num5);
        }
        user.press(Key::F);
        let corners = user.state().preview.prepared().unwrap().subject.corners().map(|corner| user.at(corner));
        let (seen, room) = (egui::Rect::from_points(&corners), user.room());
        assert!(room.contains_rect(seen) && seen.width() > room.width() * 0.8, "{seen:?} at the scale {scale}");
    }
}

#[test]
fn undo_leaves_the_camera_where_it_is() {
    let mut user = User::new(BALL);
    user.press(Key::W);
    user.press(Key::ArrowLeft);
    let moved = user.eye();
    user.press_with(Modifiers::COMMAND, Key::Z);
    assert!(!user.scene().overlays.wireframe && moved.x > 0.0);
    assert_eq!(user.eye(), moved);
}
