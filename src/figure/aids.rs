//! Draws a lesson's aids.

use glam::{DMat4, DQuat, DVec2, DVec3};

use super::aid_layer::{AidLabel, AidLayer, LabelAnchor};
use super::canvas::{FlatShape, LineStyle, Rect, Rgba, ShapeKind};
use super::facets::Grooves;
use super::theme::with_opacity;
use crate::expression::{Expression, matrix, number, points, vector};
use crate::format::{Color, Field, KeyError, Node};
use crate::scene::{Aid, AidColor, AidKind, ExpressionContext, LabelSide, Symbol};

/// This many shapes take a software adapter about a second.
const MAX_SHAPES: usize = 400_000;

const UP: DVec2 = DVec2::NEG_Y;

/// Draws an aid in one view of a figure that has `view_count`, and returns the points by which it can be dragged.
pub fn draw(
    aid: &Aid,
    context: &ExpressionContext,
    layer: &mut AidLayer,
    view_count: usize,
) -> Result<Vec<DVec3>, KeyError> {
    let mut drag_points = Vec::new();
    for repeat in 0..aid.repeat {
        context.set_repeat_index(repeat);
        if context.holds(aid.when.as_ref())? {
            drag_points.extend(AidDrawing::new(aid, context, layer)?.draw()?);
        }
        if layer.shape_count() > MAX_SHAPES / view_count {
            return Err(KeyError::new("", "the aids are too many to draw"));
        }
    }
    Ok(drag_points)
}

/// Evaluates the expression of one of an aid's keys, if it is given, and converts the result with `read`.
fn evaluate_key<T>(
    context: &ExpressionContext,
    key: &str,
    given: &Option<Expression>,
    read: impl Fn(&Node) -> Result<T, KeyError>,
) -> Result<Option<T>, KeyError> {
    let value = given.as_ref().map(|expression| read(&context.evaluate(expression)?));
    value.transpose().map_err(|error| error.under(key))
}

fn two_points(value: &Node) -> Result<[DVec3; 2], KeyError> {
    points(value)?.try_into().map_err(|_| KeyError::expected("a list of two vectors", value))
}

/// One repeat of one aid.
struct AidDrawing<'a, 'b, 'c> {
    aid: &'a Aid,
    context: &'a ExpressionContext<'c>,
    layer: &'a mut AidLayer<'b>,
    /// The aid's `at`: the point that its other positions are relative to.
    at: DVec3,
    radius: Option<f64>,
    style: LineStyle,
    fill: Rgba,
}

impl<'a, 'b, 'c> AidDrawing<'a, 'b, 'c> {
    fn new(aid: &'a Aid, context: &'a ExpressionContext<'c>, layer: &'a mut AidLayer<'b>) -> Result<Self, KeyError> {
        let theme = layer.theme;
        let read_color = |value: &Node| match value {
            Node::Text(name) if !name.starts_with('#') => AidColor::read(value).map(|name| theme.color(name)),
            _ => Color::read(value).map(|color| color.0.as_vec3().saturate().extend(1.0).to_array()),
        };
        let default = if aid.kind == AidKind::Grid { theme.border() } else { theme.color(AidColor::Plain) };
        let color = evaluate_key(context, "color", &aid.color, read_color)?.unwrap_or(default);
        let width = aid.width.unwrap_or(match aid.kind {
            AidKind::Arrow | AidKind::Facets => 6.0,
            AidKind::Grid => 1.5,
            AidKind::Point => 14.0,
            _ => 3.0,
        });
        Ok(Self {
            at: evaluate_key(context, "at", &aid.at, vector)?.unwrap_or_default(),
            radius: evaluate_key(context, "radius", &aid.radius, number)?,
            style: LineStyle { dashed: aid.dashed, ..theme.line_style(color, width) },
            fill: with_opacity(color, aid.fill),
            aid,
            context,
            layer,
        })
    }

    /// Evaluates a key that this kind of aid requires. The scene's check has made sure that it is there.
    fn required<T: Default>(
        &self,
        key: &str,
        given: &Option<Expression>,
        read: impl Fn(&Node) -> Result<T, KeyError>,
    ) -> Result<T, KeyError> {
        evaluate_key(self.context, key, given, read).map(Option::unwrap_or_default)
    }

    /// Each kind of aid draws itself, and says where its label goes. Returns the point to drag, if there is one.
    fn draw(mut self) -> Result<Option<DVec3>, KeyError> {
        let aid = self.aid;
        let mut tip = self.at;
        let anchor = match aid.kind {
            AidKind::Arrow => {
                tip += self.required("vector", &aid.vector, vector)?;
                self.arrow(tip)
            }
            AidKind::Line => self.line(self.required("points", &aid.points, points)?),
            AidKind::Curve => self.curve()?,
            AidKind::Angle => self.angle(self.required("between", &aid.between, two_points)?),
            AidKind::Point => self.point(),
            AidKind::Text => {
                aid.place.map(|place| LabelAnchor::Card(place.into())).or(self.beside(self.at, DVec2::ZERO, 0.0))
            }
            AidKind::Grid => self.grid(),
            AidKind::Frustum => self.frustum(self.required("matrix", &aid.matrix, matrix)?),
            AidKind::Facets => {
                self.facets(self.required("vector", &aid.vector, vector)?, self.required("slope", &aid.slope, number)?)
            }
            AidKind::Profile => self.profile(self.required("points", &aid.points, two_points)?),
        };
        if let Some((anchor, label)) = anchor.zip(aid.label.as_ref()) {
            let text = label.fill(self.context).map_err(|error| error.under("label"))?;
            self.layer.labels.push(AidLabel { text, color: self.style.color, size: aid.size, anchor });
        }
        Ok(Some(tip).filter(|tip| aid.drag.is_some() && tip.is_finite()))
    }

    /// Where the label of something of `radius` pixels goes: on the aid's `side`, or else in the `default` direction.
    fn beside(&self, point: DVec3, default: DVec2, radius: f64) -> Option<LabelAnchor> {
        let toward = self.aid.side.map_or(default.normalize_or_zero(), |side| match side {
            LabelSide::Above => UP,
            LabelSide::Below => -UP,
            LabelSide::Left => DVec2::NEG_X,
            LabelSide::Right => DVec2::X,
        });
        Some(LabelAnchor::Beside { point: self.layer.pixel(point)? + toward * radius, toward })
    }

    fn arrow(&mut self, tip: DVec3) -> Option<LabelAnchor> {
        let [from, to] = self.layer.segment([self.at, tip])?;
        self.layer.canvas.arrow(from, to, self.style);
        self.beside(tip, to - from, 0.5 * self.style.width)
    }

    fn line(&mut self, offsets: Vec<DVec3>) -> Option<LabelAnchor> {
        let mut points: Vec<_> = offsets.iter().map(|offset| self.at + offset).collect();
        let &[first, second] = points.first_chunk()?;
        if self.aid.fill > 0.0 {
            self.layer.fan(first, &points[1..], self.fill, self.aid.behind);
            points.push(first);
        }
        self.layer.path(&points, self.style, self.aid.behind);
        self.beside(first.midpoint(second), UP, 0.5 * self.style.width)
    }

    fn curve(&mut self) -> Result<Option<LabelAnchor>, KeyError> {
        let offset = |step: u32| {
            self.context.set_curve_parameter(f64::from(step) / f64::from(self.aid.steps));
            self.required("point", &self.aid.point, vector)
        };
        let offsets = (0..=self.aid.steps).map(offset).collect::<Result<Vec<_>, _>>()?;
        let farthest =
            offsets.iter().copied().filter(|p| p.is_finite()).max_by(|a, b| a.length().total_cmp(&b.length()));
        let farthest = farthest.unwrap_or_default();
        let scale = self.radius.map_or(1.0, |radius| radius / farthest.length().max(1e-9));
        let points: Vec<_> = offsets.iter().map(|offset| self.at + offset * scale).collect();
        self.layer.fan(self.at, &points, self.fill, self.aid.behind);
        self.layer.path(&points, self.style, self.aid.behind);
        let tip = self.at + farthest * scale;
        let outward = self.layer.segment([self.at, tip]).map_or(UP, |[from, to]| to - from);
        Ok(self.beside(tip, outward, 0.5 * self.style.width))
    }

    fn angle(&mut self, [from, to]: [DVec3; 2]) -> Option<LabelAnchor> {
        let radius = self.radius.unwrap_or(0.5);
        let (from, to) = (from.try_normalize()?, to.try_normalize()?);
        let axis = from.cross(to).normalize_or(from.any_orthonormal_vector());
        let angle = from.angle_between(to);
        let on_arc = |t: f64| self.at + DQuat::from_axis_angle(axis, angle * t) * from * radius;
        let points: Vec<_> = match (angle.to_degrees() - 90.0).abs() {
            // A right angle is marked with a square.
            ..0.05 => [from, from + to, to].map(|corner| self.at + corner * radius * 0.6).into(),
            _ => (0..=32).map(|step| on_arc(f64::from(step) / 32.0)).collect(),
        };
        let middle = points[points.len() / 2];
        self.layer.fan(self.at, &points, with_opacity(self.fill, 0.25), false);
        self.layer.path(&points, LineStyle { halo: None, ..self.style }, false);
        let [corner, outside] = self.layer.segment([self.at, middle])?;
        self.beside(middle, outside - corner, 0.0)
    }

    fn point(&mut self) -> Option<LabelAnchor> {
        let center = self.layer.pixel(self.at)?;
        let size = self.style.width;
        let canvas = &mut self.layer.canvas;
        let thin = LineStyle { width: 0.24 * size, ..self.style };
        let around = |steps: u32| {
            (0..=steps).map(move |step| DVec2::from_angle(std::f64::consts::TAU * f64::from(step) / f64::from(steps)))
        };
        // Each symbol gives its radius as a multiple of `size`, so that the label stays clear of it.
        let symbol_radius = match self.aid.symbol {
            Symbol::Dot => {
                canvas.disc(center, 0.5 * size, self.style);
                0.5
            }
            Symbol::Ring => {
                canvas.path(&around(32).map(|radial| center + radial * 0.7 * size).collect::<Vec<_>>(), thin);
                0.8
            }
            Symbol::Sun => {
                canvas.disc(center, 0.8 * size, self.style);
                canvas.strokes(
                    &around(8).map(|radial| [1.2, 1.6].map(|out| center + radial * out * size)).collect::<Vec<_>>(),
                    thin,
                );
                1.7
            }
            Symbol::Eye => {
                let eyelid =
                    |radial: DVec2| center + DVec2::new(1.6 * radial.x, 0.95 * radial.y * radial.y.abs()) * size;
                let outline: Vec<_> = around(32).map(eyelid).collect();
                canvas.fan(&outline, self.layer.theme.backdrop());
                canvas.path(&outline, thin);
                canvas.disc(center, 0.55 * size, self.style);
                1.5
            }
        };
        self.beside(self.at, UP, symbol_radius * size)
    }

    /// Unit squares in the plane y = 0.
    fn grid(&mut self) -> Option<LabelAnchor> {
        let cells = self.radius.unwrap_or(4.0).clamp(1.0, 100.0) as i32;
        let at = self.at;
        let extent = f64::from(cells);
        let line = |along: DVec3, across: DVec3| [-extent, extent].map(|end| at + along * end + across);
        let lines =
            (-cells..=cells).map(f64::from).flat_map(|k| [line(DVec3::X, DVec3::Z * k), line(DVec3::Z, DVec3::X * k)]);
        self.layer.lines(lines, self.style, self.aid.behind);
        self.beside(at, -UP, 0.0)
    }

    /// The view volume: what `clip_from_world` maps to OpenGL's cube from −1 to 1.
    fn frustum(&mut self, clip_from_world: DMat4) -> Option<LabelAnchor> {
        let world_from_clip = clip_from_world.inverse();
        let behind = self.aid.behind;
        let outline = [(-1.0, 1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
        let [near, far] =
            [-1.0, 1.0].map(|z| outline.map(|(x, y)| self.at + world_from_clip.project_point3(DVec3::new(x, y, z))));
        for side in 0..4 {
            self.layer.fan(
                near[side],
                &[far[side], far[side + 1], near[side + 1]],
                with_opacity(self.fill, self.aid.fill / 3.0),
                behind,
            );
        }
        for end in [far, near] {
            self.layer.fan(end[0], &end[1..4], self.fill, behind);
            self.layer.path(&end, self.style, behind);
        }
        self.layer.lines((0..4).map(|corner| [near[corner], far[corner]]), self.style, behind);
        self.beside(far[0].midpoint(far[1]), UP, 0.0)
    }

    /// A cross-section of a rough surface. The parts that can be seen from the direction `toward` are drawn thick.
    fn facets(&mut self, toward: DVec3, slope: f64) -> Option<LabelAnchor> {
        let at = self.at;
        let radius = self.radius.unwrap_or(1.0);
        let theme = self.layer.theme;
        let toward = toward.truncate().try_normalize().filter(|toward| toward.y > 0.0)?;
        let to_world = |point: DVec2| at + point.extend(0.0) * radius;
        let grooves = Grooves::new(slope);
        let floor = -grooves.depth() - 0.04;
        for groove in &grooves.0 {
            let [left, bottom, right] = groove.corners();
            let below = [left, left.with_y(floor), right.with_y(floor), right];
            self.layer.fan(to_world(bottom), &below.map(to_world), theme.border(), false);
            self.layer.path(&groove.corners().map(to_world), theme.line_style(theme.color(AidColor::Grey), 2.0), false);
        }
        for groove in &grooves.0 {
            let (peak, visible) = groove.visible_from(toward);
            // The bundle of rays from the visible part toward the viewer is drawn up to a little above the peaks.
            let ray_end = |point: DVec2| point + toward * (0.16 - point.y) / toward.y.max(0.3);
            let bundle: Vec<_> = visible
                .iter()
                .copied()
                .chain([ray_end(visible[visible.len() - 1]), ray_end(peak)])
                .map(to_world)
                .collect();
            self.layer.fan(bundle[0], &bundle[1..], with_opacity(self.fill, 0.16), false);
            if let Some([from, to]) = self.layer.segment([to_world(ray_end(peak)), to_world(visible[0])]) {
                self.layer.canvas.path(&[from, to], LineStyle::plain(self.style.color, 1.5 * theme.unit));
            }
            self.layer.path(&visible.into_iter().map(to_world).collect::<Vec<_>>(), self.style, false);
        }
        self.beside(to_world(DVec2::new(0.0, floor)), -UP, 0.0)
    }

    /// A line across the picture, and a chart of the brightness along it near the bottom of the view.
    fn profile(&mut self, ends: [DVec3; 2]) -> Option<LabelAnchor> {
        let [from, to] = self.layer.segment(ends.map(|end| self.at + end))?;
        let view = Rect::from(self.layer.view.area);
        let theme = self.layer.theme;
        let corner = |x, y| view.min + view.size() * DVec2::new(x, y);
        let chart = Rect { min: corner(0.08, 0.67), max: corner(0.92, 0.87) };
        let canvas = &mut self.layer.canvas;
        canvas.path(&[from, to], LineStyle { dashed: true, ..theme.line_style(self.style.color, 2.0) });
        canvas.rounded_rect(
            chart.grown(DVec2::splat(8.0 * theme.unit)),
            8.0 * theme.unit,
            with_opacity(theme.backdrop(), 0.75),
        );
        let points = [chart.min, chart.max, from - view.min, to - view.min];
        canvas.shapes.push(FlatShape::new(ShapeKind::Profile, &points, self.style.color, self.style.width / 2.0));
        Some(LabelAnchor::Beside { point: corner(0.5, 0.66), toward: UP })
    }
}
