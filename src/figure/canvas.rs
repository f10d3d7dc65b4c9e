//! Flat shapes in pixels, as `shaders/figure.wgsl` draws them.

use bytemuck::{Pod, Zeroable};
use glam::DVec2;

use crate::scene::PixelRect;

/// Red, green, blue and opacity.
pub type Rgba = [f32; 4];

/// The shader has a constant with the same number for each. a, b, c and d are a shape's points.
#[derive(Clone, Copy)]
pub enum ShapeKind {
    /// From a to b, with round ends.
    Stroke,
    /// With corners a, b and c. Its edges are hard, so that two side by side show no seam.
    Triangle,
    /// From a to b, with round corners.
    Box,
    /// The part of the glyph atlas from c to d, in the box from a to b.
    Glyph,
    /// In the box from a to b, a chart of the view's brightness from c to d.
    Profile,
    /// A view's picture, in the box from a to b.
    Picture,
    /// The same, minus the first view's picture. `radius` is the factor that the difference is multiplied by.
    Difference,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FlatShape {
    points: [[f32; 2]; 4],
    color: Rgba,
    radius: f32,
    kind: u32,
}

impl FlatShape {
    pub fn new(kind: ShapeKind, points: &[DVec2], color: Rgba, radius: f64) -> Self {
        let points =
            std::array::from_fn(|index| points.get(index).map_or([0.0; 2], |point| point.as_vec2().to_array()));
        Self { points, color, radius: radius as f32, kind: kind as u32 }
    }
}

/// A rectangle that need not lie on whole pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl From<PixelRect> for Rect {
    fn from(area: PixelRect) -> Self {
        let min = DVec2::new(area.x.into(), area.y.into());
        Self { min, max: min + DVec2::from(area.size().map(f64::from)) }
    }
}

impl Rect {
    pub fn around(center: DVec2, size: DVec2) -> Self {
        Self { min: center - size / 2.0, max: center + size / 2.0 }
    }

    pub fn size(self) -> DVec2 {
        self.max - self.min
    }

    pub fn grown(self, by: DVec2) -> Self {
        Self { min: self.min - by, max: self.max + by }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.cmplt(other.max).all() && other.min.cmplt(self.max).all()
    }

    /// The rectangle, moved no farther than it takes to be inside `outer`.
    pub fn within(self, outer: Self) -> Self {
        let min = self.min.min(outer.max - self.size()).max(outer.min);
        Self { min, max: min + self.size() }
    }

    /// The part of a segment that is inside.
    fn clip(self, from: DVec2, to: DVec2) -> Option<[DVec2; 2]> {
        // Liang–Barsky clipping: for each axis, how far along the segment it crosses the two sides.
        let [a, b] = [self.min, self.max].map(|corner| (corner - from) / (to - from));
        let enters = a.min(b).max_element().max(0.0);
        let leaves = a.max(b).min_element().min(1.0);
        (enters <= leaves && (to - from).is_finite()).then(|| [enters, leaves].map(|t| from.lerp(to, t)))
    }
}

/// How lines are drawn.
#[derive(Clone, Copy)]
pub struct LineStyle {
    pub color: Rgba,
    /// In pixels.
    pub width: f64,
    pub dashed: bool,
    /// The colour and the width of an outline that sets the line off from whatever is under it.
    pub halo: Option<(Rgba, f64)>,
}

impl LineStyle {
    pub fn plain(color: Rgba, width: f64) -> Self {
        Self { color, width, dashed: false, halo: None }
    }
}

/// The shapes in one part of a figure. Later ones cover earlier ones.
#[derive(Clone)]
pub struct ShapeCanvas {
    /// Nothing shows outside this.
    pub area: PixelRect,
    pub shapes: Vec<FlatShape>,
}

impl ShapeCanvas {
    pub fn new(area: PixelRect) -> Self {
        Self { area, shapes: Vec::new() }
    }

    /// Draws segments. Dashes continue from one to the next. All halos are drawn first, so that none covers a line.
    pub fn strokes(&mut self, segments: &[[DVec2; 2]], style: LineStyle) {
        let visible = Rect::from(self.area).grown(DVec2::splat(style.width + 8.0));
        let inside = segments.iter().filter_map(|&[from, to]| visible.clip(from, to));
        let segments: Vec<_> =
            if style.dashed { dashes(inside, (2.5 * style.width).max(6.0)) } else { inside.collect() };
        for (color, halo_width) in style.halo.into_iter().chain([(style.color, 0.0)]).filter(|_| style.width > 0.0) {
            self.shapes.extend(
                segments
                    .iter()
                    .map(|ends| FlatShape::new(ShapeKind::Stroke, ends, color, style.width / 2.0 + halo_width)),
            );
        }
    }

    pub fn path(&mut self, points: &[DVec2], style: LineStyle) {
        self.strokes(&points.array_windows().copied().collect::<Vec<_>>(), style);
    }

    pub fn disc(&mut self, center: DVec2, radius: f64, style: LineStyle) {
        self.strokes(&[[center; 2]], LineStyle { width: 2.0 * radius, dashed: false, ..style });
    }

    /// Fills the triangles from the first corner to each side.
    pub fn fan(&mut self, corners: &[DVec2], color: Rgba) {
        let Some((&apex, rest)) = corners.split_first() else { return };
        self.shapes
            .extend(rest.array_windows().map(|&[b, c]| FlatShape::new(ShapeKind::Triangle, &[apex, b, c], color, 0.0)));
    }

    pub fn rounded_rect(&mut self, rect: Rect, radius: f64, color: Rgba) {
        self.shapes.push(FlatShape::new(ShapeKind::Box, &[rect.min.round(), rect.max.round()], color, radius.max(0.5)));
    }

    pub fn arrow(&mut self, from: DVec2, to: DVec2, style: LineStyle) {
        let Some(along) = (to - from).try_normalize() else { return };
        // A short arrow, such as one that points at the eye, keeps some of its shaft.
        let head = (3.6 * style.width).min(0.6 * from.distance(to));
        let tip = to - along * style.width * 0.25;
        let neck = to - along * head;
        let corners = [tip, neck + along.perp() * head * 0.4, neck - along.perp() * head * 0.4, tip];
        let edge = LineStyle { width: style.width * 0.3, dashed: false, ..style };
        self.path(&corners, edge);
        self.path(&[from, neck - along * style.width * 0.2], style);
        self.fan(&corners[..3], style.color);
        self.path(&corners, LineStyle { halo: None, ..edge });
    }
}

fn dashes(segments: impl Iterator<Item = [DVec2; 2]>, dash: f64) -> Vec<[DVec2; 2]> {
    let mut dashes = Vec::new();
    let mut travelled = 0.0;
    for [from, to] in segments {
        let length = from.distance(to);
        let along = (to - from).normalize_or_zero();
        let mut start = -(travelled % (2.0 * dash));
        while start < length {
            if start + dash > 0.0 {
                dashes.push([start.max(0.0), (start + dash).min(length)].map(|distance| from + along * distance));
            }
            start += 2.0 * dash;
        }
        travelled += length;
    }
    dashes
}
