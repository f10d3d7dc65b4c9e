//! Places the text of a view, so that it stays inside and no label covers another.

use glam::DVec2;

use super::aid_layer::{AidLabel, LabelAnchor};
use super::canvas::{Rect, Rgba, ShapeCanvas};
use super::glyph_atlas::GlyphAtlas;
use super::label_font::layout_label;
use super::theme::{FigureTheme, with_opacity};
use crate::scene::AidColor;
use crate::typeset::MathText;

/// The sizes of type, in pixels of a figure of the reference size.
const TITLE_EM: f64 = 26.0;
const CAPTION_EM: f64 = 22.0;
const LABEL_EM: f64 = 26.0;
/// In real pixels, so that a view's title can be read even in a small picture.
const MIN_TITLE_EM: f64 = 10.0;
/// In real pixels. A card whose text would be smaller is left out.
const MIN_CARD_EM: f64 = 4.0;

/// From the edge of a view to its text, in pixels at the reference size.
const MARGIN: f64 = 8.0;
/// The space around the text on a card, in ems.
const PADDING: DVec2 = DVec2::new(0.5, 0.16);

/// The largest size of type at which every title fits its view. Each title comes with its view's width.
pub fn title_em<'a>(titles: impl Iterator<Item = (&'a MathText, u32)>, theme: FigureTheme) -> f64 {
    let fitting = |(title, width)| {
        (f64::from(width) - 2.0 * MARGIN * theme.unit) / (layout_label(title, true).size.x + 2.0 * PADDING.x)
    };
    // One long title does not make all the others tiny. It alone shrinks further when it is written.
    let default = TITLE_EM * theme.unit;
    titles.map(fitting).fold(default, f64::min).max(0.7 * default).max(MIN_TITLE_EM)
}

/// Writes on one view.
pub struct LabelWriter<'a> {
    canvas: &'a mut ShapeCanvas,
    atlas: &'a mut GlyphAtlas,
    theme: FigureTheme,
    /// The view without its margin.
    bounds: Rect,
    /// Where text has been written so far.
    taken: Vec<Rect>,
}

impl<'a> LabelWriter<'a> {
    pub fn new(canvas: &'a mut ShapeCanvas, atlas: &'a mut GlyphAtlas, theme: FigureTheme) -> Self {
        let bounds = Rect::from(canvas.area).grown(DVec2::splat(-MARGIN * theme.unit));
        Self { canvas, atlas, theme, bounds, taken: Vec::new() }
    }

    pub fn title(&mut self, text: &MathText, em: f64) {
        self.card(text, DVec2::new(0.5, 0.0), em, self.theme.color(AidColor::Plain));
    }

    pub fn caption(&mut self, text: &MathText) {
        self.card(text, DVec2::new(0.5, 1.0), CAPTION_EM * self.theme.unit, self.theme.color(AidColor::Plain));
    }

    pub fn label(&mut self, label: &AidLabel) {
        let em = LABEL_EM * label.size * self.theme.unit;
        match label.anchor {
            LabelAnchor::Card(alignment) => self.card(&label.text, alignment, em, label.color),
            // The label of something far outside the view would point at nothing.
            LabelAnchor::Beside { point, .. } if !Rect::around(point, DVec2::splat(4.0 * em)).overlaps(self.bounds) => {
            }
            LabelAnchor::Beside { point, toward } => {
                let layout = layout_label(&label.text, true);
                let em = self.fitted(em, layout.size);
                let rect = self.free_place(point, toward, layout.size * em, em);
                self.atlas.write(self.canvas, &layout, rect.min, em, label.color, Some(self.theme.backdrop()));
                self.taken.push(rect.grown(DVec2::new(0.1, -0.15) * em));
            }
        }
    }

    /// `em`, or less if a text of `size` ems would not fit the view.
    fn fitted(&self, em: f64, size: DVec2) -> f64 {
        em.min((self.bounds.size() / size).min_element()).max(1.0)
    }

    /// A box of `size` beside `point`, moved up or down if another label is in the way.
    fn free_place(&self, point: DVec2, toward: DVec2, size: DVec2, em: f64) -> Rect {
        // The box touches the point with the side or the corner that faces it.
        let outward = (toward * 1.6).clamp(DVec2::NEG_ONE, DVec2::ONE);
        let wanted = point + outward * size / 2.0 + toward * DVec2::new(0.25, 0.08) * em;
        let away = if toward.y > 0.0 { DVec2::Y } else { DVec2::NEG_Y };
        let nudges = [0.0, 0.35, -0.35, 0.7, -0.7, 1.05, -1.05, 1.4, -1.4, 2.1, -2.1];
        let places = nudges.map(|nudge| Rect::around(wanted + away * nudge * em, size).within(self.bounds));
        let is_free =
            |place: &Rect| !self.taken.iter().any(|taken| taken.overlaps(place.grown(DVec2::new(0.0, -0.1) * em)));
        places.into_iter().find(is_free).unwrap_or(places[0])
    }

    /// Text on a card. With an `alignment` of 0 it touches the left or the top of the view, and with 1 the other side.
    fn card(&mut self, text: &MathText, alignment: DVec2, em: f64, color: Rgba) {
        let layout = layout_label(text, alignment.x >= 0.5);
        let size = layout.size + 2.0 * PADDING;
        let em = self.fitted(em, size);
        // Under a wipe, a view may show only a sliver.
        if layout.runs.is_empty() || em < MIN_CARD_EM {
            return;
        }
        let min = self.bounds.min + (self.bounds.size() - size * em) * alignment;
        let rect = Rect { min, max: min + size * em };
        self.canvas.rounded_rect(rect, 0.35 * em, with_opacity(self.theme.backdrop(), 0.84));
        self.atlas.write(self.canvas, &layout, min + PADDING * em, em, color, None);
        self.taken.push(rect);
    }
}
