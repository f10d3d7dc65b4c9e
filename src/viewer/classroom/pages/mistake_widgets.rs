//! What the pages about mistakes share: their pictures, and the note on a mistake.

use egui::{
    Align, Align2, ColorImage, Context, FontId, Frame, Image, Label, Layout, RichText, TextureHandle, TextureOptions,
    Ui, Vec2, vec2,
};

use crate::error::Result;
use crate::picture::Picture;
use crate::scene::{Mistake, Note};
use crate::teach::{gallery, pictures};
use crate::viewer::cache::DelayedCached;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, layout, widgets};
use crate::viewer::state::ViewerState;

/// The width of the gallery's pictures, divided by their height.
pub const ASPECT: f32 = 4.0 / 3.0;
const GAP: f32 = 10.0;

/// In a low window, the page scrolls rather than show pictures that are lower than this.
const MIN_PICTURE_HEIGHT: f32 = 190.0;

pub fn texture(ctx: &Context, picture: &Picture) -> TextureHandle {
    let limit = ctx.input(|input| input.max_texture_side) as u32;
    let shrink = picture.size()[0].max(picture.size()[1]).div_ceil(limit);
    let picture = pictures::resized(picture, picture.size().map(|side| (side / shrink).max(1)));
    let image = ColorImage::from_rgba_unmultiplied(picture.size().map(|side| side as usize), picture.rgba());
    ctx.load_texture("classroom picture", image, TextureOptions::LINEAR)
}

/// Three pictures that are shown side by side.
pub type ThreePictures = [TextureHandle; 3];

/// Draws a mistake's pictures. Each needs a shader to be compiled, so nothing is drawn for mistakes that the user only
/// steps past.
#[derive(Default)]
pub struct MistakePictures(DelayedCached<(Mistake, u32, u64), ThreePictures>);

impl MistakePictures {
    /// Returns the right picture, the wrong one and their difference, each `width` points wide. `None` until they are
    /// drawn.
    pub fn pictures(
        &mut self,
        ui: &Ui,
        mistake: Mistake,
        width: f32,
        state: &mut ViewerState,
    ) -> Option<&Result<ThreePictures>> {
        let pixels = ((width * ui.pixels_per_point()).round() as u32).clamp(4, 2048);
        self.0.get(ui, (mistake, pixels, state.preview.device_number), || {
            let mut scene = gallery::scene(mistake);
            scene.image.size = [pixels, (pixels as f32 / ASPECT).round() as u32];
            let right = state.preview.render(&scene);
            scene.lighting.mistake = Some(mistake);
            let wrong = state.preview.render(&scene);
            let ctx = ui.ctx().clone();
            Box::pin(async move {
                let (right, wrong) = (right.await?, wrong.await?);
                Ok([&right, &wrong, &pictures::difference(&right, &wrong)].map(|picture| texture(&ctx, picture)))
            })
        })
    }
}

/// The size of each of `count` pictures in a row that is at most `height` high. In a narrow window, each has a row of
/// its own.
pub fn picture_size(ui: &Ui, count: usize, aspect: f32, height: f32) -> Vec2 {
    let (count, height) = if layout::is_narrow(ui) { (1, height * 0.6) } else { (count, height) };
    let height = if layout::is_small(ui) { height.max(MIN_PICTURE_HEIGHT) } else { height };
    let width = ((ui.available_width() + GAP) / count as f32 - GAP).min(height * aspect).floor().max(4.0);
    vec2(width, (width / aspect).round())
}

/// Puts `contents` side by side, or under each other in a narrow window.
pub fn row_or_column(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    if layout::is_narrow(ui) {
        ui.vertical(contents);
    } else {
        ui.horizontal_top(contents);
    }
}

/// Shows pictures under their labels. Placeholders take their space until they are drawn.
pub fn pictures(ui: &mut Ui, labels: &[&str], textures: Option<&[TextureHandle]>, size: Vec2) {
    let palette = Palette::of(ui);
    row_or_column(ui, |ui| {
        ui.spacing_mut().item_spacing.x = GAP;
        for (at, label) in labels.iter().enumerate() {
            let align = if layout::is_narrow(ui) { Align::Center } else { Align::LEFT };
            ui.with_layout(Layout::top_down(align), |ui| {
                ui.set_width(size.x);
                ui.add(Label::new(RichText::new(*label).font(bold(13.0))).truncate());
                if let Some(texture) = textures.and_then(|textures| textures.get(at)) {
                    let shown =
                        ui.add(Image::new((texture.id(), size)).corner_radius(6).alt_text(format!("Picture: {label}")));
                    ui.painter().rect_stroke(shown.rect, 6, (1.0, palette.hovered), egui::StrokeKind::Inside);
                } else {
                    let (_, rect) = ui.allocate_space(size);
                    ui.painter().rect_filled(rect, 6, palette.field);
                    ui.painter().text(
                        rect.center(),
                        Align2::CENTER_CENTER,
                        "Drawing…",
                        FontId::proportional(13.0),
                        palette.weak,
                    );
                }
            });
        }
    });
}

/// A mistake's symptom, cause and cure, and under them the cure as code.
pub fn note(ui: &mut Ui, note: Note) {
    let Note { symptom, cause, cure, glsl, wgsl, .. } = note;
    ui.spacing_mut().item_spacing = vec2(GAP, 3.0);
    let size = if ui.available_width() > 900.0 { 15.0 } else { 13.5 };
    let count = if layout::is_narrow(ui) { 1 } else { 3 };
    ui.columns(count, |columns| {
        for (at, (heading, text)) in [("SYMPTOM", symptom), ("CAUSE", cause), ("CURE", cure)].into_iter().enumerate() {
            let column = &mut columns[at % count];
            column.add_space(if at < count { 0.0 } else { 6.0 });
            // egui's columns justify their text. A vertical layout inside the column aligns it to the left.
            column.vertical(|ui| {
                ui.set_max_width(ui.available_width() - GAP);
                widgets::caption(ui, heading);
                ui.label(RichText::new(text).size(size));
            });
        }
    });
    ui.add_space(6.0);
    for (language, code) in [("GLSL", glsl), ("WGSL", wgsl)].into_iter().filter(|(_, code)| !code.is_empty()) {
        Frame::new().fill(Palette::of(ui).field).corner_radius(6).inner_margin(7).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal_top(|ui| {
                ui.add_sized([36.0, size], |ui: &mut Ui| widgets::caption(ui, language));
                ui.add(Label::new(RichText::new(code).font(FontId::monospace(size - 1.5))).wrap().selectable(true));
            });
        });
    }
}
