//! Expected, given and explained, side by side under their labels.

use ab_glyph::{Font, FontRef, ScaleFont, point};
use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};

use super::{Diagnosis, Verdict};
use crate::picture::Picture;

const PAPER: Rgba<u8> = Rgba([0x0b, 0x0d, 0x13, 0xff]);
const INK: [u8; 3] = [0xf4, 0xf6, 0xfa];
/// A small picture is enlarged to at least this width, so that its label has room.
const NARROWEST: u32 = 400;
/// The difference is shown so many times as strong.
const GAIN: u8 = 4;

fn to_image(picture: &Picture) -> RgbaImage {
    RgbaImage::from_raw(picture.width, picture.height, picture.rgba.clone()).expect("a picture has four bytes a pixel")
}

pub fn resized(picture: &Picture, [width, height]: [u32; 2]) -> Picture {
    if picture.size() == [width, height] {
        return picture.clone();
    }
    Picture::new(width, height, imageops::thumbnail(&to_image(picture), width, height).into_raw())
}

pub fn difference(a: &Picture, b: &Picture) -> Picture {
    let pixel = |(a, b): (&[u8; 4], &[u8; 4])| {
        let level = |channel: usize| a[channel].abs_diff(b[channel]).saturating_mul(GAIN);
        [level(0), level(1), level(2), u8::MAX]
    };
    Picture::new(a.width, a.height, a.pixels().iter().zip(b.pixels()).flat_map(pixel).collect())
}

impl Diagnosis {
    /// The three pictures in a row, each under its label.
    pub fn picture(&self) -> Picture {
        let last = match self.explanations.first() {
            Some(best) => format!("Explained: {best}"),
            None if self.verdict == Verdict::Correct => "Explained: no mistake".to_owned(),
            None => format!("Unexplained: the difference × {GAIN}"),
        };
        let zoom = NARROWEST.div_ceil(self.given.width.max(self.given.height));
        let [width, height] = self.given.size().map(|side| side * zoom);
        let (gap, band) = (width / 80 + 2, width / 14 + 8);
        let mut sheet = RgbaImage::from_pixel(3 * width + 4 * gap, band + height + gap, PAPER);
        for (index, (picture, label)) in
            (0..).zip([(&self.expected, "Expected"), (&self.given, "Given"), (&self.explained, &last)])
        {
            let left = gap + index * (width + gap);
            let panel = imageops::resize(&to_image(picture), width, height, FilterType::Nearest);
            imageops::replace(&mut sheet, &panel, left.into(), band.into());
            write(&mut sheet, label, left as f32, [width as f32, band as f32]);
        }
        Picture::new(sheet.width(), sheet.height(), sheet.into_raw())
    }
}

/// Writes one line in the middle of a box at the sheet's top, smaller if it is long.
fn write(sheet: &mut RgbaImage, text: &str, left: f32, [width, height]: [f32; 2]) {
    let font = FontRef::try_from_slice(crate::fonts::BOLD).expect("the font is embedded");
    let length_at = |size: f32| text.chars().map(|c| font.as_scaled(size).h_advance(font.glyph_id(c))).sum::<f32>();
    let size = (0.6 * height).min(width / length_at(1.0));
    let mut pen = point(left + (width - length_at(size)) / 2.0, height / 2.0 + 0.3 * size);
    for id in text.chars().map(|c| font.glyph_id(c)) {
        if let Some(outline) = font.outline_glyph(id.with_scale_and_position(size, pen)) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, cover| {
                if let Some(Rgba(pixel)) = sheet.get_pixel_mut_checked(corner.x as u32 + x, corner.y as u32 + y) {
                    let blend = |(level, ink): (&mut u8, u8)| {
                        *level += (cover.min(1.0) * f32::from(ink.saturating_sub(*level))) as u8
                    };
                    pixel.iter_mut().zip(INK).for_each(blend);
                }
            });
        }
        pen.x += font.as_scaled(size).h_advance(id);
    }
}
