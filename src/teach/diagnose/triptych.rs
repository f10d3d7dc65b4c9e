//! Draws the expected, the given and the explained picture side by side, each under a label.

use ab_glyph::{Font, FontRef, ScaleFont, point};
use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};

use super::diagnosis::Diagnosis;
use super::faults::FaultKind;
use crate::picture::Picture;
use crate::teach::pictures::{from_image, to_image};

const BACKGROUND: Rgba<u8> = Rgba([0x0b, 0x0d, 0x13, 0xff]);
const TEXT_COLOR: [u8; 3] = [0xf4, 0xf6, 0xfa];
/// A small picture is enlarged to at least this width, so that its label has room.
const MIN_PANEL_WIDTH: u32 = 400;

impl Diagnosis {
    /// What the third picture shows.
    pub fn third_label(&self) -> String {
        let names: Vec<&str> = self.kinds().into_iter().map(FaultKind::name).collect();
        match (self.is_marked, names.is_empty()) {
            (true, _) => "Marked: what is wrong".to_owned(),
            (false, true) => "Explained: no mistake".to_owned(),
            (false, false) => format!("Explained: {}", names.join(" + ")),
        }
    }

    /// The three pictures in a row, each under its label.
    pub fn picture(&self) -> Picture {
        let last_label = self.third_label();
        let zoom = MIN_PANEL_WIDTH.div_ceil(self.given.width.max(self.given.height));
        let [width, height] = self.given.size().map(|side| side * zoom);
        let gap = width / 80 + 2;
        let label_height = width / 14 + 8;
        let mut canvas = RgbaImage::from_pixel(3 * width + 4 * gap, label_height + height + gap, BACKGROUND);
        let panels = [(&self.expected, "Expected"), (&self.given, "Given"), (&self.explained, &last_label)];
        for (index, (picture, label)) in (0..).zip(panels) {
            let left = gap + index * (width + gap);
            let panel = imageops::resize(&to_image(picture.clone()), width, height, FilterType::Nearest);
            imageops::replace(&mut canvas, &panel, left.into(), label_height.into());
            draw_label(&mut canvas, label, left as f32, [width as f32, label_height as f32]);
        }
        from_image(canvas)
    }
}

/// Draws one line of text, centred in a box at the top of the image. A long text gets a smaller font.
fn draw_label(canvas: &mut RgbaImage, text: &str, left: f32, [width, height]: [f32; 2]) {
    let font = FontRef::try_from_slice(crate::fonts::BOLD).expect("the font is embedded");
    let length_at = |size: f32| text.chars().map(|c| font.as_scaled(size).h_advance(font.glyph_id(c))).sum::<f32>();
    let size = (0.6 * height).min(width / length_at(1.0));
    let mut pen = point(left + (width - length_at(size)) / 2.0, height / 2.0 + 0.3 * size);
    for id in text.chars().map(|c| font.glyph_id(c)) {
        if let Some(outline) = font.outline_glyph(id.with_scale_and_position(size, pen)) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                if let Some(Rgba(pixel)) = canvas.get_pixel_mut_checked(corner.x as u32 + x, corner.y as u32 + y) {
                    for (level, text_level) in pixel.iter_mut().zip(TEXT_COLOR) {
                        *level += (coverage.min(1.0) * f32::from(text_level.saturating_sub(*level))) as u8;
                    }
                }
            });
        }
        pen.x += font.as_scaled(size).h_advance(id);
    }
}
