//! The probe: point at a pixel, and see why it has its colour.

mod arrows;
mod labels;
mod tables;

use std::rc::Rc;
use std::sync::Arc;

use egui::{Context, CursorIcon, Key, Modifiers, Ui, Vec2, vec2};

use crate::error::Result;
use crate::figure::Figure;
use crate::picture::Picture;
use crate::render::read_picture;
use crate::teach::probe::{PixelExplanation, ProbeTable};
use crate::viewer::cache::AsyncCached;
use crate::viewer::classroom::drag_point::arrow_steps;
use crate::viewer::classroom::tools::help_text::help_text;
use crate::viewer::look::{NumberField, Palette, icon, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::preview::DrawnPicture;
use crate::viewer::viewport::ViewportCanvas;

#[derive(Default)]
pub struct Probe {
    /// The position, from 0 to 1 across and down the picture, so that resizing does not move it. `None` until the probe
    /// is first moved.
    position: Option<Vec2>,
    pinned: bool,
    /// Under Gouraud shading, the corner whose arrows and tables are shown.
    corner: usize,
    /// By the picture's number and the pixel.
    reading: AsyncCached<(u64, [u32; 2]), ProbeReading>,
}

/// What was read back from the GPU for one pixel.
struct ProbeReading {
    picture_number: u64,
    picture: Rc<Picture>,
    figure: Arc<Figure>,
    explanation: PixelExplanation,
}

impl Probe {
    /// Returns the probed pixel and the picture's size. The probe starts in the middle of the last view.
    fn pixel(&self, state: &ViewerState) -> Option<([u32; 2], [u32; 2])> {
        let figure = &state.preview.drawn()?.figure;
        let (size, area) = (figure.size, figure.views.last()?.area);
        let at = |position: Vec2| [0, 1].map(|axis| ((position[axis] * size[axis] as f32) as u32).min(size[axis] - 1));
        Some((self.position.map_or([area.x + area.width / 2, area.y + area.height / 2], at), size))
    }

    fn move_to(&mut self, pixel: [f32; 2], size: [u32; 2]) {
        let [x, y] = [0, 1].map(|axis| (pixel[axis].clamp(0.0, size[axis] as f32 - 1.0) + 0.5) / size[axis] as f32);
        self.position = Some(vec2(x, y));
    }

    /// Returns the latest reading. It asks the GPU again only when the picture or the pixel has changed.
    fn read(&mut self, ctx: &Context, state: &ViewerState) -> Option<&Result<ProbeReading>> {
        let (pixel, _) = self.pixel(state)?;
        let drawn = state.preview.drawn()?;
        let picture_number = drawn.number;
        let latest = self.reading.latest().and_then(|reading| reading.as_ref().ok());
        let known_picture =
            latest.filter(|reading| reading.picture_number == picture_number).map(|reading| reading.picture.clone());
        self.reading.get(ctx, (picture_number, pixel), || {
            let DrawnPicture { scene, figure, live_values, target, .. } = drawn.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                let renderer = &mut figure_renderer.scene_renderer;
                let picture = match known_picture {
                    Some(picture) => picture,
                    None => Rc::new(read_picture(renderer.gpu(), target.texture()).await?),
                };
                let explanation =
                    PixelExplanation::new(renderer, &scene, &figure, &live_values.labels, &picture, pixel).await?;
                Ok(ProbeReading { picture_number, picture, figure, explanation })
            })
        })
    }

    /// The view and the item under the probe.
    pub fn surface(&mut self, ctx: &Context, state: &ViewerState) -> Option<(usize, usize)> {
        let probed_view = self.read(ctx, state)?.as_ref().ok()?.explanation.probed_view.as_ref()?;
        Some((probed_view.view, probed_view.probe.hit.as_ref()?.item))
    }

    pub fn keys(&mut self, ui: &Ui, state: &ViewerState) {
        let steps = arrow_steps(ui);
        if let Some(([x, y], size)) = self.pixel(state).filter(|_| steps != Vec2::ZERO) {
            self.move_to([x as f32 + steps.x, y as f32 + steps.y], size);
            self.pinned = true;
        }
        self.pinned = self.pinned && !ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    }

    /// Follows the pointer, and paints the arrows. Returns true if a click has pinned the probe.
    pub fn over_picture(&mut self, ui: &Ui, canvas: &ViewportCanvas, state: &mut ViewerState) -> bool {
        let response = &canvas.response;
        let pointed = canvas.hovered_pixel();
        let clicked = response.clicked() && pointed.is_some();
        if let Some(pixel) = pointed {
            ui.set_cursor_icon(CursorIcon::Crosshair);
            if clicked || (!self.pinned && Some((pixel, canvas.size)) != self.pixel(state)) {
                self.move_to(pixel.map(|at| at as f32), canvas.size);
                self.pinned = clicked;
                ui.request_repaint();
            }
        }
        let corner = self.corner;
        if let Some(Ok(ProbeReading { figure, explanation, .. })) = self.read(ui.ctx(), state) {
            arrows::paint(ui, canvas, figure, explanation, corner);
        }
        clicked
    }

    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        let Some((pixel, size)) = self.pixel(state) else { return };
        let (mut typed, mut pinned, mut corner) = (pixel.map(f64::from), self.pinned, self.corner);
        let ProbeReading { picture, explanation, .. } = match self.read(ui.ctx(), state) {
            Some(Ok(read)) => read,
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        };
        ui.horizontal_top(|ui| {
            tables::magnifier(ui, picture, explanation.pixel);
            ui.vertical(|ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 3.0;
                    for (value, label) in typed.iter_mut().zip(["Probe X", "Probe Y"]) {
                        NumberField::free(0.25).whole().show(ui, label, value, 54.0);
                    }
                    ui.add_space(4.0);
                    widgets::switch(ui, "Pinned", &mut pinned).on_hover_text(touch::mouse_or_finger(
                        ui,
                        "A click pins the probe, and Esc frees it",
                        "A tap pins the probe",
                    ));
                    ui.weak("Pin");
                });
                let [r, g, b, _] = explanation.bytes;
                ui.label(egui::RichText::new(format!("{r}, {g}, {b}")).font(crate::viewer::look::theme::bold(16.0)));
                ui.add(egui::Label::new(explanation.subject()).wrap());
            });
        });
        details(ui, explanation, &mut corner);
        self.pinned = pinned;
        self.corner = corner;
        if typed != pixel.map(f64::from) {
            self.move_to(typed.map(|at| at as f32), size);
            self.pinned = true;
        }
    }
}

fn details(ui: &mut Ui, explanation: &PixelExplanation, corner: &mut usize) {
    let hint = touch::mouse_or_finger(
        ui,
        "Point at a surface. A click pins the probe, and the arrow keys nudge it.",
        "Tap a surface.",
    );
    help_text(ui, explanation.method().unwrap_or(hint));
    if let Some((prepared, hit)) = explanation.surface() {
        // Under Gouraud shading the interpolated colour matters most, so its table comes before those of the corner.
        let (pixel_table, is_interpolated) = (explanation.pixel_table(), hit.points.len() > 1);
        if is_interpolated {
            if let Some(table) = &pixel_table {
                tables::table(ui, table);
            }
            let names = PixelExplanation::CORNERS.map(|name| format!("Corner {name}"));
            let options: Vec<_> =
                names.iter().enumerate().map(|(at, name)| (at, &name[..], "Shows how it was lit")).collect();
            widgets::segmented(ui, "Probe", corner, &options, Some(ui.available_width()));
        }
        let (_, point) = &hit.points[if is_interpolated { *corner } else { 0 }];
        let [texels, vectors, depths, microfacets, factors, terms] = ProbeTable::of_point(prepared, hit, point);
        for table in [texels, depths, microfacets, factors, terms] {
            tables::table(ui, &table);
        }
        if !is_interpolated && let Some(table) = &pixel_table {
            tables::table(ui, table);
        }
        if let Some(table) = explanation.layer_table() {
            tables::table(ui, &table);
        }
        notes(ui, explanation);
        widgets::section(ui, "Vectors", false, |ui| tables::table(ui, &vectors));
    } else {
        notes(ui, explanation);
    }
}

fn notes(ui: &mut Ui, explanation: &PixelExplanation) {
    for note in &explanation.notes {
        ui.label(egui::RichText::new(format!("{} {note}", icon::WARNING)).size(12.0).color(Palette::of(ui).warning));
    }
}
