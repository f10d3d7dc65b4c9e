//! Selecting and dragging in the picture.

use egui::{Key, Modifiers, PointerButton, Pos2, vec2};
use glam::DVec3;

use super::{BALL, User};
use crate::viewer::state::selection::Selection;

const LAMP: [f64; 3] = [-2.0, 2.0, 1.0];

/// The length of a handle in the world, at the origin.
fn handle_length(user: &User) -> f64 {
    user.projection().world_units_per_point(DVec3::ZERO) * 74.0
}

/// Drags to the right, and keeps the button down.
fn drag_and_hold(user: &mut User, from: Pos2) {
    user.harness.hover_at(from);
    user.button(from, PointerButton::Primary, true);
    for step in 1..4 {
        user.harness.hover_at(from + vec2(30.0 * step as f32, 0.0));
    }
    user.settle();
}

#[test]
fn a_click_selects_what_is_in_front() {
    let mut user = User::new(BALL);
    for (point, expected) in [
        ([0.3, -0.6, 0.74], Selection::Object(0)),
        ([2.0, -1.0, 2.0], Selection::Plane(0)),
        (LAMP, Selection::Light(0)),
        ([1.5, 2.0, 0.0], Selection::Scene),
    ] {
        user.click_at(user.at(point));
        assert_eq!(user.state().selection, expected);
    }
}

#[test]
fn a_light_follows_the_pointer_in_one_step() {
    for space in
        ["", "space = 'camera'\nposition = [-2, 2, -7]", "orbit = 20\nposition = [-2, 2, 1]\n[animation]\ntime = 1"]
    {
        let text = if space.is_empty() { BALL.to_owned() } else { BALL.replace("position = [-2, 2, 1]", space) };
        let mut user = User::new(&text);
        let place = |user: &User| {
            let prepared = user.state().preview.prepared().unwrap();
            user.at(prepared.view.view_from_world.inverse().transform_point3(prepared.lights[0].position.truncate()))
        };
        let (original, from) = (user.scene().clone(), place(&user));
        user.drag(from, vec2(240.0, 60.0));
        assert!(place(&user).distance(from + vec2(240.0, 60.0)) < 1.0, "{space}");
        assert_eq!(user.scene().camera, original.camera);
        user.press_with(Modifiers::COMMAND, Key::Z);
        assert_eq!(*user.scene(), original);
    }
}

#[test]
fn a_directional_light_swings_over_the_dome() {
    let mut user = User::new("camera.eye = [0, 0, 5]\nlights = [{ type = 'directional', position = [0, 0, 1] }]");
    let rect = user.projection().rect;
    user.drag(rect.center(), vec2(0.6 * (rect.width() / 2.0 - 64.0), 0.0));
    assert!(user.scene().lights[0].position.abs_diff_eq(DVec3::new(0.6, 0.0, 0.8), 2e-3));
}

#[test]
fn escape_cancels_a_drag() {
    let mut user = User::new(BALL);
    let (original, from) = (user.scene().clone(), user.at(LAMP));
    drag_and_hold(&mut user, from);
    assert_ne!(*user.scene(), original);
    user.press(Key::Escape);
    user.harness.hover_at(from + vec2(0.0, 90.0));
    user.button(from, PointerButton::Primary, false);
    user.settle();
    assert_eq!(*user.scene(), original);
}

#[test]
fn a_drag_does_not_move_the_thing_that_takes_a_deleted_ones_place() {
    let mut user = User::new(&format!("{BALL}[[lights]]\nposition = [2, 2, 1]"));
    let (other, from) = (user.scene().lights[1].clone(), user.at(LAMP));
    drag_and_hold(&mut user, from);
    user.press(Key::Delete);
    user.harness.hover_at(from + vec2(0.0, 90.0));
    user.settle();
    assert_eq!(user.scene().lights, [other]);
}

#[test]
fn a_dragged_highlight_ends_under_the_pointer() {
    let phong = ("phong", "diffuse = 0, specular = 0.9, shininess = 400");
    let ggx = ("ggx", "diffuse = 0, roughness = 0.35");
    for (kind, (model, material)) in [("point", phong), ("directional", phong), ("point", ggx)] {
        // A black ball shows only its highlight, which is at its front, since the light is behind the eye.
        let mut user = User::new(&format!(
            "camera.eye = [0, 0, 4]\nimage.background = 0\nlights = [{{ type = '{kind}', position = [0.3, 0.8, 6] }}]\n\
             lighting.specular = '{model}'\nobjects = [{{ mesh = 'sphere', material = {{ ambient = 0, {material} }} }}]"
        ));
        let brightest = |user: &User| {
            let (picture, rect) = (user.picture(), user.projection().rect);
            let pixels = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| (x, y)));
            let (x, y) = pixels.max_by_key(|&(x, y)| picture.pixel(x, y)[0]).unwrap();
            rect.lerp_inside(vec2((x as f32 + 0.5) / picture.width as f32, (y as f32 + 0.5) / picture.height as f32))
        };
        let (from, eye) = (brightest(&user), user.scene().camera.eye);
        user.drag(from, vec2(120.0, 90.0));
        assert!(brightest(&user).distance(from + vec2(120.0, 90.0)) < 7.0, "{kind}: {:?}", brightest(&user) - from);
        assert_eq!(user.scene().camera.eye, eye);
    }
}

#[test]
fn an_object_is_moved_turned_and_scaled() {
    for placement in ["", "matrix = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]\n"] {
        let mut user = User::new(&BALL.replace("tessellation", &format!("{placement}tessellation")));
        user.click("Ball");
        let length = handle_length(&user);
        let drag_between = |user: &mut User, from: DVec3, to: DVec3| {
            user.drag(user.at(from), user.at(to) - user.at(from));
            let placement = user.scene().objects[0].placement();
            user.press_with(Modifiers::COMMAND, Key::Z);
            placement
        };

        let moved = drag_between(&mut user, DVec3::X * length * 0.9, DVec3::new(length * 0.9 + 1.5, 0.0, 0.0));
        assert!(moved.w_axis.truncate().abs_diff_eq(DVec3::X * 1.5, 0.01), "{moved}");

        user.press(Key::R);
        let diagonal = DVec3::new(1.0, 1.0, 0.0).normalize() * length;
        let turned = drag_between(&mut user, diagonal, DVec3::new(-diagonal.x, diagonal.y, 0.0));
        assert!(turned.abs_diff_eq(glam::DMat4::from_rotation_z(90f64.to_radians()), 0.01), "{turned}");

        user.press(Key::S);
        let scaled = drag_between(&mut user, DVec3::X * length, DVec3::X * length * 2.0);
        assert!(scaled.abs_diff_eq(glam::DMat4::from_scale(DVec3::new(2.0, 1.0, 1.0)), 0.01), "{scaled}");
    }
}

#[test]
fn a_camera_that_frames_by_itself_does_not_chase_a_moved_object() {
    let mut user = User::new("objects = [{ name = 'Box', mesh = 'cube' }]");
    user.click("Box");
    let (eye, middle) = (user.projection().view.eye, user.at([0.0; 3]));
    user.drag(middle, vec2(100.0, 0.0));
    assert_eq!(user.projection().view.eye, eye);
    assert!(user.at(user.scene().objects[0].translate).distance(middle + vec2(100.0, 0.0)) < 1.0);
}

#[test]
fn a_light_keeps_its_effect_when_it_is_fixed_to_the_camera() {
    let mut user = User::new(BALL);
    let before = user.state().preview.prepared().unwrap().lights[0].position;
    user.click("Lamp");
    user.click("Fixed to: Camera");
    assert_eq!(user.scene().lights[0].space, crate::scene::Space::Camera);
    assert!(user.state().preview.prepared().unwrap().lights[0].position.abs_diff_eq(before, 1e-3));
}
