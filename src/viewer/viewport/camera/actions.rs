//! Changes to the camera that take effect immediately.

use glam::{DQuat, DVec3};

use super::pose::{Pose, auto_framed_eye_and_target, framing, is_z_up};
use crate::scene::{DEFAULT_FOV, ItemOwner, Scene};
use crate::viewer::state::ViewerState;

/// How much of the picture's width the objects of a built-in scene may take.
const MAX_WIDTH_FRACTION: f64 = 0.94;

/// In degrees per second.
const TURNTABLE_SPEED: f64 = 30.0;

/// Gives an explicit eye and target to a camera that frames the objects automatically. Otherwise it would follow an
/// object that is moved.
pub fn freeze_auto_framing(state: &mut ViewerState) {
    let Some(prepared) = state.preview.current_prepared().filter(|prepared| !prepared.scene.objects.is_empty()) else {
        return;
    };
    if state.document.scene.camera.eye.is_none() && prepared.scene.camera.eye.is_none() {
        let (eye, target) = auto_framed_eye_and_target(prepared);
        state.document.change_without_undo(|scene| {
            scene.camera.eye = Some(eye);
            scene.camera.target = Some(target);
        });
    }
}

/// A built-in scene was designed for one aspect ratio. In a narrower window, this moves the camera back until the
/// objects fit the width.
pub fn fit_to_window(state: &mut ViewerState) {
    let scene = &state.document.scene;
    let is_built_in = scene.source.file.is_none()
        && !scene.is_figure()
        && scene.camera.eye.is_some()
        && !state.document.has_unsaved_edits();
    let Some((pose, prepared)) = Pose::of(state).zip(state.preview.current_prepared()).filter(|_| is_built_in) else {
        return;
    };
    let objects = prepared.items.iter().filter(|item| matches!(item.owner, ItemOwner::Object(_)));
    let corners = objects
        .flat_map(|item| item.model.bounds.corners().map(|corner| item.world_from_mesh().transform_point3(corner)));
    // In a picture that is 2 wide, the middle is at 1, so this is a fraction of half the width.
    let widest = corners
        .filter_map(|corner| prepared.view.project(corner, [2, 2]))
        .map(|at| (at.x - 1.0).abs())
        .fold(0.0, f64::max);
    if widest > MAX_WIDTH_FRACTION {
        pose.zoomed((MAX_WIDTH_FRACTION / widest).max(0.6), state.scene_radius()).apply(state);
        state.initial_camera = state.document.scene.camera.clone();
    }
}

/// Switches between perspective and parallel projection. Objects at the target's depth keep their size in the picture.
pub fn toggle_parallel(state: &mut ViewerState) {
    let (Some(pose), Some(prepared)) = (Pose::of(state), state.preview.current_prepared()) else { return };
    let (volume, fov) = (prepared.view.volume, state.initial_camera.fov);
    let camera = &mut state.document.scene.camera;
    let pose = match pose.ortho_height {
        Some(height) => {
            camera.fov = fov;
            camera.ortho_height = None;
            let distance = height / 2.0 / (fov.unwrap_or(DEFAULT_FOV) / 2.0).to_radians().tan();
            Pose { eye: pose.target + pose.offset().normalize() * distance, ortho_height: None, ..pose }
        }
        None => {
            let height = (volume.top - volume.bottom) / volume.near * pose.offset().length();
            camera.fov = None;
            camera.frustum = None;
            camera.ortho_height = Some(height);
            Pose { ortho_height: Some(height), ..pose }
        }
    };
    camera.near = None;
    camera.far = None;
    pose.write(camera);
}

/// Switches the up axis between Y and Z. The camera and the animation's axis rotate with it.
pub fn toggle_up(state: &mut ViewerState) {
    let (Some(pose), Some(prepared)) = (Pose::of(state), state.preview.current_prepared()) else { return };
    let (subject, size, scene) = (prepared.subject, prepared.scene.image.size, &mut state.document.scene);
    let up = if is_z_up(&scene.camera) { DVec3::Y } else { DVec3::Z };
    let direction = DQuat::from_rotation_arc(scene.camera.up.normalize_or(DVec3::Y), up) * pose.offset();
    scene.camera.up = up;
    scene.animation.axis = up;
    framing(&scene.camera, subject, direction, size).write(&mut scene.camera);
}

/// Starts or stops the turntable with no jump in the view.
pub fn toggle_turntable(state: &mut ViewerState) {
    let Some(pose) = Pose::of(state) else { return };
    let Scene { animation, camera, .. } = &mut state.document.scene;
    let seen_from = animation.rotation(animation.turntable, pose.target).transform_point3(pose.eye);
    animation.turntable = if animation.turntable == 0.0 { TURNTABLE_SPEED } else { 0.0 };
    Pose { eye: animation.rotation(-animation.turntable, pose.target).transform_point3(seen_from), ..pose }
        .write(camera);
    state.playing |= animation.turntable != 0.0;
}
