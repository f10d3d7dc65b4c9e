//! The picture in the middle of the window, and everything that the pointer does there.

mod camera;
mod canvas;
mod drag;
mod gizmo;
mod handle;
mod highlight;
mod hud;
mod lights;
mod lines;
mod manipulator;
mod navigation;
mod pick;
mod projection;

use std::time::Duration;

use egui::{CentralPanel, Context, Role, Sense, Ui, WidgetInfo};

use camera::CameraControl;
pub use camera::{freeze_auto_framing, is_z_up, toggle_parallel, toggle_turntable, toggle_up};
use canvas::SCROLL_PAUSE;
pub use canvas::ViewportCanvas;
pub use hud::{camera_entries, overlay_entries};
pub use lights::badge_color;
use manipulator::{Manipulator, ManipulatorInput};
pub use navigation::has_keyboard;
pub use projection::ScreenProjection;

use super::commands::PointerTool;
use super::look::{Palette, touch};
use super::state::ViewerState;
use crate::figure::Figure;
use crate::format::Color;

/// If a picture takes longer than this to draw, the animation pauses while the pointer moves. Otherwise the menus would
/// lag behind the pointer.
const MAX_SMOOTH_FRAME_TIME: Duration = Duration::from_millis(120);

/// The animation advances by at most this many seconds in one frame, so that it does not jump after a stall.
const MAX_TIME_STEP: f64 = 0.5;

/// In a viewport that is smaller than these, in points, the floating controls would cover the picture.
const MIN_WIDTH_FOR_TIMELINE: f32 = 300.0;
const MIN_SIDE_FOR_BUTTONS: f32 = 220.0;

const TOUCH_HINT: &str = "Drag to orbit  ·  Pinch to zoom  ·  Drag two fingers to pan";
const MOUSE_HINT: &str = "Drag to orbit  ·  Shift-drag to pan  ·  Scroll to zoom  ·  H for all keys";

/// How the caller wants the viewport to be shown in this frame.
#[derive(Clone, Copy)]
pub struct ViewportOptions {
    /// Whether the user can select and drag things, and sees the buttons that float over the picture.
    pub is_editable: bool,
    /// Whether a page covers the picture. That pauses the animation.
    pub is_covered: bool,
    /// Replaces the scene's background colour in the picture, without editing the scene.
    pub background: Option<Color>,
}

#[derive(Default)]
pub struct Viewport {
    pub camera: CameraControl,
    pub tool: PointerTool,
    pub hides_lights: bool,
    manipulator: Manipulator,
    /// When the animation was last advanced, on egui's clock. `None` while it is paused.
    last_tick: Option<f64>,
    /// The last scene whose camera was fitted to the window.
    fitted_scene_id: u64,
}

impl Viewport {
    pub fn is_dragging(&self) -> bool {
        self.manipulator.is_dragging()
    }

    /// Tells the user what the pointer can do at its current position.
    pub fn hint(&self, ctx: &Context) -> &str {
        self.manipulator.hint.as_deref().unwrap_or(touch::mouse_or_finger(ctx, MOUSE_HINT, TOUCH_HINT))
    }

    /// Ends a drag at its current position, and a camera transition at its destination.
    pub fn finish_gestures(&mut self, state: &mut ViewerState) {
        self.manipulator.end_drag();
        self.camera.finish_transition(state);
    }

    /// Fills the space that the panels have left.
    ///
    /// `overlay` is called after the picture is painted, and before the handles and the camera see the pointer. It
    /// returns true if it has used the pointer, which they then ignore.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        state: &mut ViewerState,
        options: ViewportOptions,
        overlay: impl FnOnce(&mut Ui, &ViewportCanvas, &mut ViewerState) -> bool,
    ) {
        CentralPanel::no_frame().show(ui, |ui| {
            let area = ui.max_rect();
            let backdrop = ui.painter().rect_filled(area, 0, Palette::of(ui).backdrop);
            let response = ui.interact(area, navigation::picture_id(), Sense::click_and_drag());
            response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Picture"));
            if (area.size() * ui.pixels_per_point()).min_elem() < 2.0 {
                return;
            }
            self.manipulator.update_drag(ui, state);
            self.camera.advance(ui.ctx(), state);
            let has_timeline = state.document.scene.is_animated() && area.width() > MIN_WIDTH_FOR_TIMELINE;
            let is_scrubbing = has_timeline && hud::timeline(ui, area, state);
            self.advance_animation(ui, state, is_scrubbing || options.is_covered);

            let mut scene = state.document.scene.clone();
            if let Some(background) = options.background {
                scene.image.background = background;
            }
            let Some(canvas) = canvas::draw(ui, scene, response, state, self.camera.is_in_transition()) else { return };
            // A software adapter would take as long to paint the hidden backdrop as to paint the picture.
            if canvas.is_opaque && canvas.rect.contains_rect(area) {
                ui.painter().set(backdrop, egui::Shape::Noop);
            }
            let Some(figure) = state.preview.drawn().map(|drawn| drawn.figure.clone()) else { return };
            state.preview.active_view = active_view(&canvas, &figure, state.preview.active_view);
            let view = &figure.views[state.preview.active_view];
            let projection = canvas.projection(view);

            if state.preview.current_prepared().is_some() && self.fitted_scene_id != state.scene_id {
                self.fitted_scene_id = state.scene_id;
                camera::fit_to_window(state);
            }
            let pointer_taken = overlay(ui, &canvas, state) || touch::is_pinching(ui);
            self.manipulator.hint = None;
            if options.is_editable {
                let input = ManipulatorInput {
                    prepared: &view.prepared,
                    projection,
                    response: &canvas.response,
                    tool: self.tool,
                    shows_lights: !self.hides_lights,
                    active: !pointer_taken && state.preview.current_prepared().is_some(),
                };
                self.manipulator.ui(ui, &input, state);
                if area.size().min_elem() > MIN_SIDE_FOR_BUTTONS {
                    hud::axis_indicator(ui, area, &projection);
                    hud::tools(ui, area, state, input.tool);
                    hud::view_buttons(ui, area, state, input.shows_lights);
                }
            }
            if !self.manipulator.is_dragging() || touch::is_pinching(ui) {
                navigation::navigate(ui, &mut self.camera, &canvas.response, &projection, state, pointer_taken);
            }
        });
    }

    /// Advances the scene's time, unless the caller has `paused` it or the window is minimised. Dragging a handle pauses
    /// it too, or an orbiting light would move away from the pointer.
    fn advance_animation(&mut self, ui: &Ui, state: &mut ViewerState, paused: bool) {
        let now = ui.input(|input| input.time);
        let is_minimized = ui.input(|input| input.viewport().minimized == Some(true));
        let is_playing = state.playing && state.document.scene.is_animated() && state.preview.error().is_none();
        if !is_playing || paused || is_minimized || self.manipulator.is_dragging() {
            self.last_tick = None;
            return;
        }
        let elapsed = self.last_tick.replace(now).map_or(0.0, |last_tick| (now - last_tick).min(MAX_TIME_STEP));
        let is_slow = state.preview.drawn().is_some_and(|drawn| drawn.time > MAX_SMOOTH_FRAME_TIME);
        if is_slow && ui.input(|input| input.pointer.time_since_last_movement() < 2.0 * SCROLL_PAUSE) {
            ui.request_repaint_after_secs(SCROLL_PAUSE);
            return;
        }
        let animation = &state.document.scene.animation;
        let time = (animation.time + elapsed) % animation.duration.max(1e-3);
        state.document.change_without_undo(|scene| scene.animation.time = (time * 1e3).round() / 1e3);
        ui.request_repaint();
    }
}

/// The index of the view under the pointer, or else the `previous` one. If that view is not visible, it is the last.
fn active_view(canvas: &ViewportCanvas, figure: &Figure, previous: usize) -> usize {
    let index = canvas.hovered_pixel().and_then(|pixel| figure.view_at(pixel)).map_or(previous, |(index, _)| index);
    let is_visible = figure.views.get(index).is_some_and(|view| view.visible.width > 0);
    if is_visible { index } else { figure.views.len() - 1 }
}
