//! Moves the camera to another pose, either at once or in a short animated transition.

use egui::Context;
use glam::DVec3;

use super::pose::{Pose, direction_to_camera, framing, is_z_up};
use crate::scene::Camera;
use crate::viewer::commands::StandardView;
use crate::viewer::state::ViewerState;

const TRANSITION_SECONDS: f64 = 0.22;

/// A short animation of the camera, which lets the user follow a change of view.
struct CameraTransition {
    from: Pose,
    to: Pose,
    /// The exact camera at the end, which may be one that frames the objects automatically.
    end: Camera,
    start: Option<f64>,
    scene_id: u64,
}

#[derive(Default)]
pub struct CameraControl {
    transition: Option<CameraTransition>,
}

impl CameraControl {
    pub fn is_in_transition(&self) -> bool {
        self.transition.is_some()
    }

    /// Moves at once, and ends any transition.
    pub fn jump(&mut self, state: &mut ViewerState, change: impl FnOnce(Pose) -> Pose) {
        self.transition = None;
        if let Some(pose) = Pose::of(state) {
            change(pose).apply(state);
        }
    }

    pub fn animate(&mut self, state: &ViewerState, change: impl FnOnce(Pose) -> Pose) {
        let Some(from) = Pose::of(state) else { return };
        let (to, mut end) = (change(from), state.document.scene.camera.clone());
        to.write(&mut end);
        self.transition = Some(CameraTransition { from, to, end, start: None, scene_id: state.scene_id });
    }

    /// Shows all of the selection, or else all objects, from `side` or from where the camera is.
    pub fn frame(&mut self, state: &mut ViewerState, side: Option<StandardView>) {
        let Some(prepared) = state.preview.current_prepared() else { return };
        let subject = state.selection.bounds(prepared).filter(|_| side.is_none()).unwrap_or(prepared.subject);
        let size = prepared.scene.image.size;
        // Clip planes that were set for another distance could now cut the objects away.
        let camera = &mut state.document.scene.camera;
        camera.frustum = camera.frustum.map(|sides| sides.map(|side| side / camera.near.unwrap_or(1.0)));
        camera.near = None;
        camera.far = None;
        let scene = &state.document.scene;
        let turn = scene.animation.rotation(scene.animation.turntable, DVec3::ZERO);
        self.animate(state, |pose| {
            let direction =
                side.map_or(turn.transform_vector3(pose.offset()), |side| direction_to_camera(side, scene.camera.up));
            let framed = framing(&scene.camera, subject, direction, size);
            Pose { eye: framed.target + turn.inverse().transform_vector3(framed.offset()), ..framed }
        });
    }

    /// Returns to the camera that the scene was opened with. If the user has changed the up axis, that change is kept.
    pub fn reset(&mut self, state: &mut ViewerState) {
        let (initial_camera, camera) = (state.initial_camera.clone(), &state.document.scene.camera);
        if is_z_up(&initial_camera) != is_z_up(camera) {
            return self.frame(state, Some(StandardView::Corner));
        }
        let ortho_height = camera.ortho_height.and(initial_camera.ortho_height);
        let only_pose_differs =
            Camera { eye: initial_camera.eye, target: initial_camera.target, ortho_height, ..camera.clone() }
                == initial_camera
                && camera.ortho_height.is_some() == ortho_height.is_some();
        match (Pose::of(state), state.preview.current_prepared()) {
            (Some(from), Some(prepared)) if only_pose_differs => {
                let framed =
                    || initial_camera.frame(prepared.subject, initial_camera.seen_from, prepared.scene.image.size);
                let (eye, target) =
                    initial_camera.eye.map_or_else(framed, |eye| (eye, initial_camera.target.unwrap_or_default()));
                self.transition = Some(CameraTransition {
                    from,
                    to: Pose { eye, target, ortho_height },
                    end: initial_camera,
                    start: None,
                    scene_id: state.scene_id,
                });
            }
            _ => {
                self.transition = None;
                // This reverts edits, such as a change to the field of view, so it is an undo step itself.
                state.document.scene.camera = initial_camera;
            }
        }
    }

    /// Ends any transition at its destination.
    pub fn finish_transition(&mut self, state: &mut ViewerState) {
        if let Some(transition) = self.transition.take().filter(|transition| transition.scene_id == state.scene_id) {
            state.document.change_without_undo(|scene| scene.camera = transition.end.clone());
        }
    }

    /// Advances the transition by one frame.
    pub fn advance(&mut self, ctx: &Context, state: &mut ViewerState) {
        self.transition.take_if(|transition| transition.scene_id != state.scene_id);
        let Some(transition) = &mut self.transition else { return };
        let now = ctx.input(|input| input.time);
        // It starts about one frame in the past, so that the camera already moves in the first frame.
        let fraction = (now - *transition.start.get_or_insert(now - 0.02)) / TRANSITION_SECONDS;
        if fraction >= 1.0 {
            return self.finish_transition(state);
        }
        // This is GLSL's smoothstep, which starts and stops gently.
        let eased = fraction * fraction * (3.0 - 2.0 * fraction);
        transition.from.interpolate(transition.to, eased, transition.end.up).apply(state);
        ctx.request_repaint();
    }
}
