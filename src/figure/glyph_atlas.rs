//! A glyph atlas: one texture with the letters that labels use, each rasterised once at each size.

use std::collections::HashMap;

use ab_glyph::{Font, GlyphId};
use glam::{DVec2, UVec2};

use super::canvas::{FlatShape, LineStyle, Rgba, ShapeCanvas, ShapeKind};
use super::label_font::{FONTS, PlacedGlyph, placed_glyphs};
use crate::render::Gpu;
use crate::typeset::TextLayout;

/// The largest texture that every adapter offers.
const SIDE: u32 = 2048;
/// In pixels. Larger letters are rasterised at this size and magnified.
const MAX_EM: f64 = 128.0;
/// The width of a letter's halo, in ems.
const HALO: f64 = 0.11;

/// Where a letter is in the texture.
#[derive(Clone, Copy)]
struct AtlasEntry {
    corner: UVec2,
    size: UVec2,
    /// From the left end of the baseline to the corner.
    offset: DVec2,
}

pub struct GlyphAtlas {
    gpu: Gpu,
    pub texture: wgpu::Texture,
    /// By font, glyph and size in quarter pixels. A space has no entry.
    entries: HashMap<(usize, GlyphId, u32), Option<AtlasEntry>>,
    /// Glyphs are packed side by side in rows (shelf packing). The next one goes here.
    next_corner: UVec2,
    row_height: u32,
    /// [`MAX_EM`], or less for a figure whose letters would not all fit.
    max_em: f64,
    /// Whether a letter did not fit.
    is_full: bool,
}

impl GlyphAtlas {
    pub fn new(gpu: &Gpu) -> Self {
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST;
        let texture = gpu.texture("glyphs", [SIDE; 2], wgpu::TextureFormat::R8Unorm, usage);
        Self {
            gpu: gpu.clone(),
            texture,
            entries: HashMap::new(),
            next_corner: UVec2::ZERO,
            row_height: 0,
            max_em: MAX_EM,
            is_full: false,
        }
    }

    /// Calls `write_all`, which writes a whole figure's text. If the texture fills up, it is called again: first
    /// without the letters of earlier figures, and then with ever smaller letters that are magnified.
    pub fn write_until_it_fits<T>(&mut self, write_all: impl Fn(&mut Self) -> T) -> T {
        self.max_em = MAX_EM;
        let mut written = write_all(self);
        for divisor in [1.0, 2.0, 4.0, 8.0] {
            if !self.is_full {
                break;
            }
            self.entries.clear();
            self.next_corner = UVec2::ZERO;
            self.row_height = 0;
            self.is_full = false;
            self.max_em = MAX_EM / divisor;
            written = write_all(self);
        }
        written
    }

    /// Writes a text with its top left at `corner`. `em` is the size of its type in pixels.
    pub fn write(
        &mut self,
        canvas: &mut ShapeCanvas,
        layout: &TextLayout,
        corner: DVec2,
        em: f64,
        color: Rgba,
        halo: Option<Rgba>,
    ) {
        let segments = layout.brackets.iter().flat_map(|corners| corners.array_windows());
        let brackets: Vec<_> = segments.map(|ends| ends.map(|end| corner + end * em)).collect();
        canvas.strokes(
            &brackets,
            LineStyle { halo: halo.map(|halo| (halo, HALO * em)), ..LineStyle::plain(color, 0.08 * em) },
        );
        let glyphs = placed_glyphs(layout);
        for (color, halo_width) in halo.map(|halo| (halo, HALO)).into_iter().chain([(color, 0.0)]) {
            for glyph in &glyphs {
                let raster_em = (glyph.size * em).min(self.max_em);
                let Some(entry) = self.entry(glyph, raster_em) else { continue };
                let start = corner + glyph.origin * em;
                let zoom = glyph.size * em / raster_em;
                // A baseline on a whole pixel is sharp. Horizontally, even spacing matters more.
                let min = DVec2::new(start.x, start.y.round()) + entry.offset * zoom;
                let texels = [entry.corner, entry.corner + entry.size].map(|texel| texel.as_dvec2());
                // Half of the margin is for the halo. The other half keeps the shader from sampling a neighbouring
                // glyph.
                let margin = DVec2::splat(f64::from(margin(raster_em)) / 2.0);
                let max = min + (entry.size.as_dvec2() - margin) * zoom;
                let points = [min + margin * zoom, max, texels[0] + margin, texels[1] - margin];
                canvas.shapes.push(FlatShape::new(ShapeKind::Glyph, &points, color, halo_width * raster_em));
            }
        }
    }

    fn entry(&mut self, glyph: &PlacedGlyph, em: f64) -> Option<AtlasEntry> {
        let key = (glyph.font, glyph.id, (4.0 * em).round() as u32);
        if let Some(&entry) = self.entries.get(&key) {
            return entry;
        }
        let entry = self.rasterize(glyph, f64::from(key.2) / 4.0);
        self.entries.insert(key, entry);
        entry
    }

    fn rasterize(&mut self, glyph: &PlacedGlyph, em: f64) -> Option<AtlasEntry> {
        let font = &FONTS[glyph.font];
        let outline =
            font.outline_glyph(glyph.id.with_scale(em as f32 * font.height_unscaled() / font.units_per_em()?))?;
        let bounds = outline.px_bounds();
        let margin = margin(em);
        let size = UVec2::new(bounds.width() as u32, bounds.height() as u32) + 2 * margin;
        if self.next_corner.x + size.x > SIDE {
            self.next_corner = UVec2::new(0, self.next_corner.y + self.row_height);
            self.row_height = 0;
        }
        let corner = self.next_corner;
        if (corner + size).max_element() > SIDE {
            self.is_full = true;
            return None;
        }
        self.next_corner.x += size.x;
        self.row_height = self.row_height.max(size.y);

        let mut texels = vec![0; size.element_product() as usize];
        outline.draw(|x, y, coverage| {
            texels[((y + margin) * size.x + x + margin) as usize] = (255.0 * coverage).round() as u8
        });
        self.gpu.queue.write_texture(
            wgpu::TexelCopyTextureInfo {
                origin: wgpu::Origin3d { x: corner.x, y: corner.y, z: 0 },
                ..self.texture.as_image_copy()
            },
            &texels,
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(size.x), rows_per_image: None },
            wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        );
        Some(AtlasEntry {
            corner,
            size,
            offset: DVec2::new(bounds.min.x.into(), bounds.min.y.into()) - f64::from(margin),
        })
    }
}

/// The empty texels around a letter of `em` pixels.
fn margin(em: f64) -> u32 {
    2 * (HALO * em + 1.5) as u32 + 2
}
