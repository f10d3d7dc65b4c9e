//! Orbiting, panning and zooming with the pointer, touch gestures and the keyboard.

use egui::{EventFilter, Id, Key, PointerButton, Response, Ui, Vec2, vec2};

use super::camera::CameraControl;
use super::pick::pick;
use super::projection::ScreenProjection;
use crate::viewer::look::widgets;
use crate::viewer::state::ViewerState;

/// One press of an arrow key acts as a drag of this many points.
const ARROW_KEY_STEP: f32 = 18.0;
const ZOOM_KEY_FACTOR: f32 = 1.15;

/// Scrolling by this many points zooms by a factor of e.
const SCROLL_ZOOM_DISTANCE: f32 = 400.0;

/// The id of the picture's widget.
pub fn picture_id() -> Id {
    Id::unique("picture")
}

/// Whether key presses go to the picture. They do if it has the focus, or if no widget has.
pub fn has_keyboard(focused: Option<Id>) -> bool {
    focused.is_none_or(|focused| focused == picture_id())
}

/// The camera movement that the user asks for in one frame. `orbit` and `pan` are in points, and `zoom` is a factor.
#[derive(PartialEq)]
struct CameraInput {
    orbit: Vec2,
    pan: Vec2,
    zoom: f32,
}

impl CameraInput {
    const NONE: Self = Self { orbit: Vec2::ZERO, pan: Vec2::ZERO, zoom: 1.0 };

    fn read(ui: &Ui, response: &Response, pointer_taken: bool) -> Self {
        let takes_keys = !egui::Popup::is_any_open(ui.ctx())
            && ui.memory(|memory| has_keyboard(memory.focused()) && memory.top_modal_layer().is_none());
        let is_dragged = response.dragged() && !pointer_taken;
        let is_primary_button = response.dragged_by(PointerButton::Primary);
        let is_hovered = response.hovered();
        let drag_delta = response.drag_delta();

        let is_on_picture =
            |at| response.rect.contains(at) && ui.layer_id_at(at).is_none_or(|layer| layer == response.layer_id);
        let fingers = ui.multi_touch();
        let pinch = fingers.filter(|fingers| is_on_picture(fingers.start_pos));

        let mut movement = Self::NONE;
        ui.input(|input| {
            let shift = input.modifiers.shift;
            if let Some(pinch) = pinch {
                movement.pan += pinch.translation_delta;
                movement.zoom *= pinch.zoom_delta;
            } else if is_dragged && is_primary_button && !shift {
                movement.orbit += drag_delta;
            } else if is_dragged {
                movement.pan += drag_delta;
            }
            if is_hovered && fingers.is_none() {
                movement.zoom *= input.zoom_delta();
                if shift {
                    movement.pan += input.smooth_scroll_delta();
                } else {
                    movement.zoom *= (input.smooth_scroll_delta().y / SCROLL_ZOOM_DISTANCE).exp();
                }
            }
            if takes_keys && !input.modifiers.command {
                let presses = |key| input.num_presses(key) as f32;
                let right = presses(Key::ArrowRight) - presses(Key::ArrowLeft);
                let down = presses(Key::ArrowDown) - presses(Key::ArrowUp);
                if shift {
                    movement.pan += vec2(right, down) * ARROW_KEY_STEP;
                } else {
                    movement.orbit += vec2(right, down) * ARROW_KEY_STEP;
                }
                movement.zoom *= ZOOM_KEY_FACTOR.powf(presses(Key::Plus) + presses(Key::Equals) - presses(Key::Minus));
            }
        });
        movement
    }
}

/// Moves the camera as this frame's input asks. `pointer_taken` is true if an overlay has used the pointer, or
/// if the pointer is one of the fingers of a pinch.
pub fn navigate(
    ui: &Ui,
    camera: &mut CameraControl,
    response: &Response,
    projection: &ScreenProjection,
    state: &mut ViewerState,
    pointer_taken: bool,
) {
    let movement = CameraInput::read(ui, response, pointer_taken);
    if response.has_focus() {
        // Without this filter, egui would use the arrow keys to move the focus.
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(picture_id(), arrows));
        widgets::focus_ring(ui, response);
    }
    if movement != CameraInput::NONE {
        let CameraInput { orbit, pan, zoom } = movement;
        let up = state.document.scene.camera.up;
        let scene_radius = state.scene_radius();
        camera.jump(state, |pose| pose.orbited(orbit, up).panned(pan, projection).zoomed(zoom.into(), scene_radius));
        ui.request_repaint();
    }
    // A double click on a surface makes that point the centre of the orbit.
    if response.double_clicked()
        && !pointer_taken
        && let Some(pointer) = response.interact_pointer_pos()
        && let Some(prepared) = state.preview.prepared()
        && let Some(hit) = pick(prepared, projection.ray(pointer), |_| true)
    {
        camera.animate(state, |pose| pose.centered_on(hit.point));
        ui.request_repaint();
    }
}
