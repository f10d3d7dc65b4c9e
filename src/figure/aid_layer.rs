//! Collects what a lesson's aids draw over one view. Its methods take points in that view's world space.

use glam::{DVec2, DVec3};

use super::canvas::{LineStyle, Rect, Rgba, ShapeCanvas};
use super::theme::FigureTheme;
use super::views::FigureView;
use crate::render::{UnlitLine, UnlitShapes, UnlitTriangle};
use crate::typeset::MathText;

/// Text that names something in a view.
pub struct AidLabel {
    pub text: MathText,
    pub color: Rgba,
    /// A multiple of the default size.
    pub size: f64,
    pub anchor: LabelAnchor,
}

/// Where a label goes, in pixels of the figure.
#[derive(Clone, Copy)]
pub enum LabelAnchor {
    /// A little way from `point`, in the unit direction `toward`; on it, if that is zero.
    Beside { point: DVec2, toward: DVec2 },
    /// On a card. Its position is given as fractions of the view's width and height.
    Card(DVec2),
}

/// All that aids add to one view.
pub struct AidLayer<'a> {
    pub view: &'a FigureView,
    pub theme: FigureTheme,
    /// Flat shapes, which are drawn over the finished picture.
    pub canvas: ShapeCanvas,
    /// Shapes that are drawn into the scene, where objects can hide them.
    pub unlit: UnlitShapes,
    pub labels: Vec<AidLabel>,
}

impl<'a> AidLayer<'a> {
    pub fn new(view: &'a FigureView, size: [u32; 2]) -> Self {
        let theme = FigureTheme::new(&view.prepared.scene, size);
        Self { view, theme, canvas: ShapeCanvas::new(view.visible), unlit: UnlitShapes::default(), labels: Vec::new() }
    }

    /// The pixel of the figure where a point falls. `None` if it is behind the eye, or is not finite.
    pub fn pixel(&self, point: DVec3) -> Option<DVec2> {
        let pixel = self.view.prepared.view.project(point, self.view.area.size())?;
        pixel.is_finite().then(|| Rect::from(self.view.area).min + pixel)
    }

    /// How far a point is beyond the plane where lines are clipped, which is just in front of the eye.
    fn clip_distance(&self, point: DVec3) -> f64 {
        let view = &self.view.prepared.view;
        if view.volume.parallel {
            1.0
        } else {
            -view.view_from_world.transform_point3(point).z - 1e-3 * view.eye.distance(view.target)
        }
    }

    /// The part of a segment that is in front of the eye, in pixels.
    pub fn segment(&self, [from, to]: [DVec3; 2]) -> Option<[DVec2; 2]> {
        let [a, b] = [from, to].map(|end| self.clip_distance(end));
        if !(a > 0.0 || b > 0.0) {
            return None;
        }
        let clipped = |end, distance: f64| if distance >= 0.0 { end } else { from.lerp(to, a / (a - b)) };
        Some([self.pixel(clipped(from, a))?, self.pixel(clipped(to, b))?])
    }

    /// With `behind`, objects in front of the lines hide them.
    pub fn lines(&mut self, segments: impl IntoIterator<Item = [DVec3; 2]>, style: LineStyle, behind: bool) {
        if !behind {
            let segments: Vec<_> = segments.into_iter().filter_map(|ends| self.segment(ends)).collect();
            return self.canvas.strokes(&segments, style);
        }
        for [from, to] in segments.into_iter().filter(|[from, to]| (to - from).is_finite() && style.width > 0.0) {
            let length = self.segment([from, to]).map_or(0.0, |[a, b]| a.distance(b));
            let dashes =
                if style.dashed { (length / (5.0 * style.width).max(12.0)).clamp(1.0, 100.0).round() } else { 1.0 };
            let point_at = |dash: f64| from.lerp(to, dash / dashes);
            let dash_length = if style.dashed { 0.6 } else { 1.0 };
            let dash = |k: u32| UnlitLine {
                from: point_at(k.into()),
                to: point_at(f64::from(k) + dash_length),
                color: style.color,
                width: style.width as f32,
                on_top: false,
            };
            self.unlit.lines.extend((0..dashes as u32).map(dash));
        }
    }

    pub fn path(&mut self, points: &[DVec3], style: LineStyle, behind: bool) {
        self.lines(points.array_windows().copied(), style, behind);
    }

    /// Fills the triangles from `apex` to each step of `points`.
    pub fn fan(&mut self, apex: DVec3, points: &[DVec3], color: Rgba, behind: bool) {
        for &[b, c] in points.array_windows().filter(|[b, c]| color[3] > 0.0 && (apex + b + c).is_finite()) {
            if behind {
                self.unlit.triangles.push(UnlitTriangle { corners: [apex, b, c], color, on_top: false });
            } else {
                let corners: Vec<_> = [[apex, b], [b, c], [c, apex]]
                    .into_iter()
                    .filter_map(|side| self.segment(side))
                    .flatten()
                    .collect();
                self.canvas.fan(&dedup(corners), color);
            }
        }
    }

    /// The cost of drawing it, counted in shapes. A label takes many.
    pub fn shape_count(&self) -> usize {
        const SHAPES_PER_LABEL: usize = 500;
        let unlit_shapes = self.unlit.lines.len() + self.unlit.triangles.len();
        self.canvas.shapes.len() + unlit_shapes + SHAPES_PER_LABEL * self.labels.len()
    }
}

/// A closed outline's corners, each once.
fn dedup(mut corners: Vec<DVec2>) -> Vec<DVec2> {
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    corners
}
