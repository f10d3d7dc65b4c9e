//! The fonts of a figure's labels: which glyph draws each letter, and where.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, GlyphId};
use glam::DVec2;

use crate::fonts;
use crate::typeset::{LayoutOptions, MathText, RunRole, RunStyle, TextLayout, typeset};

/// The font of labels, and then two fallbacks for letters that it lacks.
pub static FONTS: LazyLock<[FontRef; 3]> = LazyLock::new(|| {
    [fonts::BOLD, fonts::SYMBOLS, fonts::MONO]
        .map(|bytes| FontRef::try_from_slice(bytes).expect("a test reads the embedded fonts"))
});

/// Indices into [`FONTS`].
const BOLD: usize = 0;
const MONO: usize = 2;

/// In ems.
const LINE_HEIGHT: f64 = 1.25;

#[derive(Clone, Copy)]
pub struct PlacedGlyph {
    /// An index into [`FONTS`].
    pub font: usize,
    pub id: GlyphId,
    /// The left end of its baseline, and its size, in ems of the whole label.
    pub origin: DVec2,
    pub size: f64,
}

/// Lays out a label. Its lines end only where its text says so.
pub fn layout_label(text: &MathText, centered: bool) -> TextLayout {
    let options = LayoutOptions { max_width: f64::INFINITY, line_height: LINE_HEIGHT, centered };
    typeset(text, options, &|letters, style| {
        letters.chars().map(|letter| advance(glyph_of(letter, style), style)).sum()
    })
}

pub fn placed_glyphs(layout: &TextLayout) -> Vec<PlacedGlyph> {
    let mut glyphs = Vec::new();
    for run in &layout.runs {
        let size = run.style.size;
        let mut origin = run.origin;
        for letter in run.text.chars() {
            let (font, id) = glyph_of(letter, run.style);
            // The fallback fonts are not bold, so their letters are drawn twice, slightly apart.
            let shifts: &[f64] = if font == BOLD { &[0.0] } else { &[-0.02, 0.02] };
            for &shift in shifts {
                glyphs.push(PlacedGlyph { font, id, origin: origin + DVec2::new(shift, shift / 2.0) * size, size });
            }
            origin.x += advance((font, id), run.style);
        }
    }
    glyphs
}

/// The first font that has the letter, and its glyph there. A letter that none has is drawn as a box.
fn glyph_of(letter: char, style: RunStyle) -> (usize, GlyphId) {
    let letter = if letter.is_control() { ' ' } else { letter };
    let font = match style.role {
        RunRole::LoneL => Some(MONO),
        RunRole::Text | RunRole::MatrixCell => FONTS.iter().position(|font| font.glyph_id(letter).0 != 0),
    };
    font.map_or((MONO, FONTS[MONO].glyph_id('□')), |font| (font, FONTS[font].glyph_id(letter)))
}

/// How far a glyph moves the next one to the right.
fn advance((font, id): (usize, GlyphId), style: RunStyle) -> f64 {
    let font = &FONTS[font];
    style.size * f64::from(font.h_advance_unscaled(id) / font.units_per_em().unwrap_or(1000.0))
}
