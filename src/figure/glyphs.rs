//! A texture of the letters that labels use, each rasterised once at each size.

use std::collections::HashMap;

use ab_glyph::{Font, GlyphId};
use glam::{DVec2, UVec2};

use super::canvas::{Canvas, Kind, Pen, Rgba, Shape};
use super::typeset::{Block, FACES, Letter};
use crate::render::Gpu;

/// The largest texture that every adapter offers.
const SIDE: u32 = 2048;
/// Larger letters are magnified.
const LARGEST_EM: f64 = 128.0;
/// The width of a letter's halo, in ems.
const HALO: f64 = 0.11;

/// Where a letter is in the texture.
#[derive(Clone, Copy)]
struct Slot {
    corner: UVec2,
    size: UVec2,
    /// From the left end of the baseline to the corner.
    offset: DVec2,
}

pub struct Glyphs {
    gpu: Gpu,
    pub texture: wgpu::Texture,
    /// By face, glyph and quarter pixels to the em. A space has no slot.
    slots: HashMap<(usize, GlyphId, u32), Option<Slot>>,
    /// Letters stand side by side on shelves. This is the first free texel, and the shelf's height.
    free: UVec2,
    shelf: u32,
    /// [`LARGEST_EM`], or less for a figure whose letters would not all fit.
    largest_em: f64,
    /// Whether a letter has found no room.
    is_full: bool,
}

impl Glyphs {
    pub fn new(gpu: &Gpu) -> Self {
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST;
        let texture = gpu.texture("glyphs", [SIDE; 2], wgpu::TextureFormat::R8Unorm, usage);
        let (slots, free) = Default::default();
        Self { gpu: gpu.clone(), texture, slots, free, shelf: 0, largest_em: LARGEST_EM, is_full: false }
    }

    /// Has `write_all` write a whole figure's text, and again whenever the texture fills up: first without the
    /// letters of earlier figures, then with ever smaller letters that are magnified.
    pub fn with_room<T>(&mut self, write_all: impl Fn(&mut Self) -> T) -> T {
        self.largest_em = LARGEST_EM;
        let mut written = write_all(self);
        for divisor in [1.0, 2.0, 4.0, 8.0] {
            if !self.is_full {
                break;
            }
            self.slots.clear();
            (self.free, self.shelf, self.is_full, self.largest_em) = (UVec2::ZERO, 0, false, LARGEST_EM / divisor);
            written = write_all(self);
        }
        written
    }

    /// Writes `block` with its top left at `corner`, and `em` pixels to the em.
    pub fn write(
        &mut self,
        canvas: &mut Canvas,
        block: &Block,
        corner: DVec2,
        em: f64,
        color: Rgba,
        halo: Option<Rgba>,
    ) {
        let rules: Vec<_> = block.rules.iter().map(|ends| ends.map(|end| corner + end * em)).collect();
        canvas.strokes(&rules, Pen { halo: halo.map(|halo| (halo, HALO * em)), ..Pen::plain(color, 0.08 * em) });
        for (color, grown) in halo.map(|halo| (halo, HALO)).into_iter().chain([(color, 0.0)]) {
            for letter in &block.letters {
                let drawn = (letter.size * em).min(self.largest_em);
                let Some(slot) = self.slot(letter, drawn) else { continue };
                let (start, zoom) = (corner + letter.at * em, letter.size * em / drawn);
                // A baseline on a whole pixel is sharp. Across, even spacing matters more.
                let min = DVec2::new(start.x, start.y.round()) + slot.offset * zoom;
                let texels = [slot.corner, slot.corner + slot.size].map(|texel| texel.as_dvec2());
                // The slot's margin holds the halo, and as much again for the shader to look around in.
                let margin = DVec2::splat(f64::from(margin(drawn)) / 2.0);
                let (min, max) = (min + margin * zoom, min + (slot.size.as_dvec2() - margin) * zoom);
                let points = [min, max, texels[0] + margin, texels[1] - margin];
                canvas.shapes.push(Shape::new(Kind::Glyph, &points, color, grown * drawn));
            }
        }
    }

    fn slot(&mut self, letter: &Letter, em: f64) -> Option<Slot> {
        let key = (letter.face, letter.glyph, (4.0 * em).round() as u32);
        if let Some(&slot) = self.slots.get(&key) {
            return slot;
        }
        let slot = self.rasterize(letter, f64::from(key.2) / 4.0);
        self.slots.insert(key, slot);
        slot
    }

    fn rasterize(&mut self, letter: &Letter, em: f64) -> Option<Slot> {
        let font = &FACES[letter.face];
        let outline =
            font.outline_glyph(letter.glyph.with_scale(em as f32 * font.height_unscaled() / font.units_per_em()?))?;
        let (bounds, margin) = (outline.px_bounds(), margin(em));
        let size = UVec2::new(bounds.width() as u32, bounds.height() as u32) + 2 * margin;
        if self.free.x + size.x > SIDE {
            (self.free, self.shelf) = (UVec2::new(0, self.free.y + self.shelf), 0);
        }
        let corner = self.free;
        if (corner + size).max_element() > SIDE {
            self.is_full = true;
            return None;
        }
        (self.free.x, self.shelf) = (corner.x + size.x, self.shelf.max(size.y));

        let mut texels = vec![0; size.element_product() as usize];
        outline.draw(|x, y, ink| texels[((y + margin) * size.x + x + margin) as usize] = (255.0 * ink).round() as u8);
        self.gpu.queue.write_texture(
            wgpu::TexelCopyTextureInfo {
                origin: wgpu::Origin3d { x: corner.x, y: corner.y, z: 0 },
                ..self.texture.as_image_copy()
            },
            &texels,
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(size.x), rows_per_image: None },
            wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        );
        Some(Slot { corner, size, offset: DVec2::new(bounds.min.x.into(), bounds.min.y.into()) - f64::from(margin) })
    }
}

/// The empty texels around a letter of `em` pixels.
fn margin(em: f64) -> u32 {
    2 * (HALO * em + 1.5) as u32 + 2
}
