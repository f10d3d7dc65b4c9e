//! Selecting and dragging lights, objects and planes in the picture.

use egui::{CursorIcon, Key, Modifiers, PointerButton, Pos2, Response, Ui};

use super::drag::Drag;
use super::handle::{DragHandle, DragMode, HandleShape};
use super::pick::pick;
use super::projection::ScreenProjection;
use super::{camera, gizmo, highlight, lights};
use crate::scene::{PreparedScene, Scene};
use crate::viewer::commands::PointerTool;
use crate::viewer::commands::shortcuts::ctrl_text;
use crate::viewer::look::touch;
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::state::selection::Selection;

/// Finding a highlight casts a ray at every triangle. With more triangles than this, it is done only on a click or a
/// drag, and not while the pointer hovers.
const MAX_TRIANGLES_TO_HOVER: usize = 150_000;

/// How near to a handle the mouse and a finger must be to grab it, in points.
const MOUSE_REACH: f32 = 7.0;
const FINGER_REACH: f32 = 16.0;

/// What the manipulator needs to know in one frame.
pub struct ManipulatorInput<'a> {
    pub prepared: &'a PreparedScene,
    pub projection: ScreenProjection,
    pub response: &'a Response,
    pub tool: PointerTool,
    pub shows_lights: bool,
    /// False if an overlay has used the pointer, during a pinch, or if the picture does not show the current scene.
    pub active: bool,
}

#[derive(Default)]
pub struct Manipulator {
    drag: Option<Drag>,
    /// The drag has ended, and the button is still down. Until it is up, the pointer must not orbit.
    ended: bool,
    /// The status bar's hint about the handle under the pointer.
    pub hint: Option<String>,
}

impl Manipulator {
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some() || self.ended
    }

    pub fn end_drag(&mut self) {
        self.ended |= self.drag.take().is_some();
    }

    /// Continues or ends a drag. Call it before the picture is drawn.
    pub fn update_drag(&mut self, ui: &Ui, state: &mut ViewerState) {
        let (pointer, down, snap) =
            ui.input(|input| (input.pointer.latest_pos(), input.pointer.primary_down(), input.modifiers.command));
        if self.drag.is_some() && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
            state.document.cancel();
            self.end_drag();
        }
        if touch::is_pinching(ui) {
            self.end_drag();
        }
        if let Some((drag, pointer)) = self.drag.as_ref().zip(pointer) {
            drag.apply(&mut state.document.scene, pointer, snap);
        }
        if !down {
            self.drag = None;
            self.ended = false;
        }
    }

    /// Paints the handles, and starts a drag or changes the selection. Call it after the picture is drawn.
    pub fn ui(&mut self, ui: &Ui, input: &ManipulatorInput, state: &mut ViewerState) {
        let ManipulatorInput { prepared, projection, response, .. } = *input;
        let painter = ui.painter_at(projection.rect.intersect(response.rect));
        // When a finger lifts, the pointer is gone in the same frame. Only `interact_pos` still tells where it tapped.
        let (pointer, origin, shift) =
            ui.input(|input| (input.pointer.interact_pos(), input.pointer.press_origin(), input.modifiers.shift));
        gizmo::outline(&painter, state.selection, prepared, &projection);
        let mut handles = gizmo::handles(input.tool, state.selection, prepared, &projection);
        for index in 0..prepared.scene.lights.len() {
            let selected = state.selection == Selection::Light(index);
            if selected || (input.shows_lights && prepared.scene.lights[index].enabled) {
                let is_outside_picture =
                    |drag: &Drag| selected && matches!(drag.mode, DragMode::Translate { gain, .. } if gain > 1.0);
                let held = pointer.filter(|_| self.drag.as_ref().is_some_and(is_outside_picture));
                handles.extend(lights::show(&painter, index, prepared, &projection, selected, held));
            }
        }

        let starts_drag = response.drag_started_by(PointerButton::Primary) && !shift;
        let is_hovering = response.hovered() && !response.dragged();
        let at = if starts_drag { origin } else { pointer.filter(|_| is_hovering) }
            .filter(|_| input.active && self.drag.is_none());
        let reach = touch::mouse_or_finger(ui, MOUSE_REACH, FINGER_REACH);
        let hovered = at.and_then(|at| {
            let near = handles
                .iter()
                .enumerate()
                .filter_map(|(index, handle)| Some((index, handle.grab_distance(at, reach)?)));
            near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index).or_else(|| {
                let affordable =
                    starts_drag || response.clicked() || prepared.triangle_count() <= MAX_TRIANGLES_TO_HOVER;
                handles.push(affordable.then(|| on_surface(at, input, state.selection)).flatten()?);
                Some(handles.len() - 1)
            })
        });
        // While a highlight is dragged, a ring marks where it is to go.
        if let Some((Drag { mode: mode @ DragMode::Highlight { .. }, owner, .. }, pointer)) =
            self.drag.as_ref().zip(pointer)
        {
            handles.push(DragHandle {
                owner: *owner,
                mode: *mode,
                shape: HandleShape::Ring(pointer),
                color: egui::Color32::WHITE,
            });
        }
        for (index, handle) in handles.iter().enumerate() {
            handle.paint(&painter, hovered == Some(index), handle.owner == state.selection);
        }

        let hovered = hovered.map(|index| &handles[index]).filter(|handle| handle.owner.exists(&state.document.scene));
        let disabled_reason = hovered.and_then(|handle| overridden(handle, &state.document.scene));
        self.hint = disabled_reason
            .map(str::to_owned)
            .or(hovered.map(|handle| hint(handle, &handle.owner.name(&state.document.scene))));
        if self.drag.is_some() {
            self.hint = (!touch::is_used(ui)).then(|| format!("{} snaps  ·  Esc cancels", ctrl_text(ui.ctx())));
            ui.set_cursor_icon(CursorIcon::Grabbing);
        } else if hovered.is_some() && disabled_reason.is_none() {
            ui.set_cursor_icon(CursorIcon::Grab);
        }
        let Some(at) = at else { return };
        match hovered {
            Some(handle) if disabled_reason.is_some() && (starts_drag || response.clicked()) => {
                state.selection = handle.owner
            }
            Some(handle) if starts_drag => self.start_drag(handle, at, input, state),
            Some(handle)
                if response.clicked()
                    && input.tool == PointerTool::Highlight
                    && matches!(handle.shape, HandleShape::Ring(_)) =>
            {
                self.start_drag(handle, at, input, state);
            }
            Some(handle) if response.clicked() && !matches!(handle.shape, HandleShape::Ring(_)) => {
                state.selection = handle.owner
            }
            _ if response.clicked() => {
                let hit = pick(prepared, projection.ray(at), |_| true)
                    .map(|hit| Selection::from(prepared.items[hit.item].owner));
                // A floor may fill the whole picture, so a second click on it deselects it.
                state.selection = hit
                    .filter(|&hit| hit != state.selection || !matches!(hit, Selection::Plane(_)))
                    .unwrap_or_default();
            }
            _ => return,
        }
        ui.request_repaint();
    }

    fn start_drag(&mut self, handle: &DragHandle, at: Pos2, input: &ManipulatorInput, state: &mut ViewerState) {
        state.document.commit();
        if !matches!(handle.owner, Selection::Light(_)) {
            camera::freeze_auto_framing(state);
        }
        state.selection = handle.owner;
        self.drag =
            Some(Drag::new(handle.owner, handle.mode, at, input.prepared, &state.document.scene, input.projection));
    }
}

fn on_surface(at: Pos2, input: &ManipulatorInput, selection: Selection) -> Option<DragHandle> {
    match input.tool {
        PointerTool::Highlight => highlight::at_any_surface_point(at, selection, input.prepared, &input.projection),
        _ => highlight::under_pointer(at, input.prepared, &input.projection).filter(|_| input.shows_lights),
    }
}

/// Why dragging the handle would change no picture, if it would not.
fn overridden(handle: &DragHandle, scene: &Scene) -> Option<&'static str> {
    SceneKeys::of(scene).under(&handle.owner.key()).overridden(handle.mode.changed_key(handle.owner, scene))
}

fn hint(handle: &DragHandle, name: &str) -> String {
    match handle.mode {
        DragMode::Translate { gain, .. } if gain > 1.0 => format!("{name} is outside the picture. Drag to move it"),
        DragMode::Translate { .. } => format!("Drag to move {name}"),
        DragMode::Rotate { .. } => format!("Drag to turn {name}"),
        DragMode::Scale { .. } => format!("Drag to scale {name}"),
        DragMode::OrbitDirectional => format!("Drag to swing {name}; past the rim it goes round"),
        DragMode::Aim => format!("Drag to aim {name}"),
        DragMode::Highlight { .. } => format!("Drag the highlight, and {name} follows"),
    }
}
