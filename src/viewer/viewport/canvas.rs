//! Draws the scene at the size that it has in the window, and converts between its pixels and the window's points.

use egui::emath::GuiRounding;
use egui::{Color32, Pos2, Rect, Response, Ui, Vec2, pos2, vec2};

use super::projection::ScreenProjection;
use crate::figure::FigureView;
use crate::scene::{MAX_PICTURE_SIDE, PixelRect, Scene};
use crate::viewer::look::{Palette, touch};
use crate::viewer::state::ViewerState;
use crate::viewer::state::preview::PICTURE_TEXTURE_ID;

/// Scrolling counts as finished after this many seconds without a scroll event.
pub const SCROLL_PAUSE: f32 = 0.2;

/// The picture as it lies in the window.
pub struct ViewportCanvas {
    /// In points.
    pub rect: Rect,
    /// In pixels. One pixel of the picture is one pixel of the screen.
    pub size: [u32; 2],
    pub is_opaque: bool,
    /// The pointer's interaction with the whole viewport, including the space around the picture.
    pub response: Response,
}

impl ViewportCanvas {
    /// The pixel of the picture that is under the pointer, or that was just tapped. `None` during a drag or a pinch.
    pub fn hovered_pixel(&self) -> Option<[u32; 2]> {
        let response = &self.response;
        let tapped = response.interact_pointer_pos().filter(|_| response.clicked());
        let at =
            response.hover_pos().or(tapped).filter(|_| !response.dragged() && !touch::is_pinching(&response.ctx))?;
        let unit = (at - self.rect.min) / self.rect.size();
        let pixel = [0, 1].map(|axis| ((unit[axis] * self.size[axis] as f32) as u32).min(self.size[axis] - 1));
        self.rect.contains(at).then_some(pixel)
    }

    /// The camera of one view, and where that view lies in the window.
    pub fn projection(&self, view: &FigureView) -> ScreenProjection {
        let PixelRect { x, y, width, height } = view.area;
        let [min, max] = [[x, y], [x + width, y + height]].map(|corner| self.point_at(corner.map(|at| at as f32)));
        ScreenProjection { view: view.prepared.view, rect: Rect { min, max } }
    }

    /// The point of the window at a place in the picture, in pixels from its top left.
    pub fn point_at(&self, [x, y]: [f32; 2]) -> Pos2 {
        self.rect.lerp_inside(vec2(x / self.size[0] as f32, y / self.size[1] as f32))
    }
}

/// Draws the scene at the size that it has in the window, and paints that picture pixel for pixel.
pub fn draw(
    ui: &Ui,
    mut scene: Scene,
    response: Response,
    state: &mut ViewerState,
    flying: bool,
) -> Option<ViewportCanvas> {
    let (room, density) = (response.rect.round_to_pixels(ui.pixels_per_point()), ui.pixels_per_point());
    let largest = state.preview.gpu().map_or(MAX_PICTURE_SIDE, |gpu| gpu.longest_side().min(MAX_PICTURE_SIDE));
    let pixels = [room.width(), room.height()].map(|side| ((side * density).round() as u32).clamp(1, largest));
    // An invalid size is left as it is, so that its error is shown.
    if scene.image.size.iter().all(|side| (1..=MAX_PICTURE_SIDE).contains(side)) {
        scene.image.size = if state.takes_window_size(&scene) { pixels } else { fitted(scene.image.size, pixels) };
    }
    let is_interacting = flying
        || ui.dragged_id().is_some()
        || ui.multi_touch().is_some()
        || ui.input(|input| input.time_since_last_scroll() < SCROLL_PAUSE);
    // Panels find their sizes in their first frame. A first picture is slow, so it is not drawn until they have.
    let last_size =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(response.id.with("size")), pixels));
    if state.preview.drawn().is_none() && last_size != pixels {
        ui.request_repaint();
        return None;
    }
    state.preview.show(scene, is_interacting, ui.ctx());

    let drawn = state.preview.drawn()?;
    if is_interacting && state.preview.is_busy() {
        ui.request_repaint_after_secs(SCROLL_PAUSE);
    }
    let size = drawn.figure.size;
    let points = vec2(size[0] as f32, size[1] as f32) / density;
    let rect = Rect::from_min_size((room.center() - points / 2.0).round_to_pixels(density), points);
    let is_transparent = |view: &FigureView| view.prepared.scene.image.transparent;
    let is_opaque = !drawn.scene.image.transparent && !drawn.figure.views.iter().any(is_transparent);
    if drawn.scene.image.transparent {
        checkerboard(ui, rect.intersect(room));
    }
    ui.painter_at(room).image(PICTURE_TEXTURE_ID, rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    Some(ViewportCanvas { rect, size, is_opaque, response })
}

/// Paints a checkerboard, which is the usual background for a transparent picture.
fn checkerboard(ui: &Ui, rect: Rect) {
    const SIDE: f32 = 16.0;
    let (painter, cells) = (ui.painter_at(rect), (rect.size() / SIDE).ceil());
    for row in 0..cells.y as u32 {
        for column in (row % 2..cells.x as u32).step_by(2) {
            let cell = Rect::from_min_size(rect.min + vec2(column as f32, row as f32) * SIDE, Vec2::splat(SIDE));
            painter.rect_filled(cell, 0, Palette::of(ui).panel);
        }
    }
}

/// Scales `size` to the largest size with the same aspect ratio that fits in `room`. A size that nearly fills `room` is
/// not scaled.
fn fitted(size: [u32; 2], room: [u32; 2]) -> [u32; 2] {
    let scale = (f64::from(room[0]) / f64::from(size[0])).min(f64::from(room[1]) / f64::from(size[1]));
    if (1.0..1.1).contains(&scale) { size } else { size.map(|side| ((f64::from(side) * scale).round() as u32).max(1)) }
}
