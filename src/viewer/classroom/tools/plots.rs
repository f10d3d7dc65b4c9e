//! The four plots. Curves differ in their dashes as well as their colours.

use egui::{Align2, Color32, FontId, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, vec2};
use egui_plot::{
    AxisHints, GridInput, GridMark, HoverPosition, Line, LineStyle, Plot, PlotBounds, PlotPoint, PlotTransform, PlotUi,
    VLine,
};
use glam::DVec2;

use super::subject::Bench;
use super::{failure, remark};
use crate::error::Result;
use crate::scene::{DiffuseModel, LightKind, Owner, SpecularModel};
use crate::teach::calls::short;
use crate::teach::plots::{self, Curve, Lobe};
use crate::viewer::classroom::grip::grip;
use crate::viewer::lab::Lab;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Number, Palette, form, widgets};
use crate::viewer::viewport::Canvas;
use crate::viewer::work::Cached;

const HEIGHT: f32 = 170.0;

/// The line is plotted for so many views of a comparison.
const STYLES: [LineStyle; 4] = [
    LineStyle::Solid,
    LineStyle::Dashed { length: 7.0 },
    LineStyle::Dotted { spacing: 5.0 },
    LineStyle::Dashed { length: 16.0 },
];

/// The picture's number, the view, and the item or the light.
type Key = (u64, usize, usize);

pub struct Plots {
    light_degrees: f64,
    /// From 0 to 1, across and down each view.
    ends: [DVec2; 2],
    lobe: Cached<(Key, f64), Result<Lobe>>,
    attenuation: Cached<Key, Result<Curve>>,
    spot: Cached<Key, Result<Curve>>,
    line: Cached<(u64, [DVec2; 2]), Result<Vec<Curve>>>,
}

impl Default for Plots {
    fn default() -> Self {
        let (lobe, attenuation, spot, line) = Default::default();
        Self { light_degrees: 45.0, ends: [DVec2::new(0.1, 0.5), DVec2::new(0.9, 0.5)], lobe, attenuation, spot, line }
    }
}

impl Plots {
    pub fn lobe(&mut self, ui: &mut Ui, bench: &Bench, lab: &mut Lab) {
        let Some((index, item)) = bench.item.zip(bench.item()) else { return remark(ui, "The scene has no object.") };
        let (stage, degrees) = (bench.stage(), self.light_degrees);
        let read = || plots::lobe(&mut lab.preview.easel.painter, stage, index, degrees);
        match self.lobe.get(((bench.number, bench.view, index), degrees), read) {
            Ok(lobe) => self.light_degrees = polar(ui, lobe, degrees),
            Err(error) => return failure(ui, error),
        }
        let tip = "The angle between the normal and the light of this plot";
        form::number(ui, "Light's angle", tip, &mut self.light_degrees, Number::within(-89.0..=89.0).whole().unit("°"));
        self.light_degrees = self.light_degrees.clamp(-89.0, 89.0);

        let key = |name: &str| match item.owner {
            Owner::Object(index) => format!("objects.{index}.material.{name}"),
            Owner::Plane(index) => format!("planes.{index}.material.{name}"),
        };
        let (lighting, material) = (&stage.scene.lighting, &item.front);
        if lighting.specular != SpecularModel::CookTorrance {
            bench.number(
                ui,
                lab,
                ("Exponent s", &key("shininess")),
                material.shininess,
                Number::within(0.0..=256.0).curved(),
            );
        }
        if lighting.specular == SpecularModel::CookTorrance || lighting.diffuse == DiffuseModel::OrenNayar {
            bench.number(ui, lab, ("Roughness m", &key("roughness")), material.roughness, Number::within(0.0..=1.0));
        }
    }

    pub fn attenuation(&mut self, ui: &mut Ui, bench: &Bench, lab: &mut Lab) {
        let stage = bench.stage();
        let Some(index) = bench.light.filter(|_| bench.item.is_some()) else {
            return remark(ui, "This takes a light and an object.");
        };
        let light = &stage.scene.lights[index];
        if light.kind == LightKind::Directional {
            return remark(ui, "A directional light is infinitely far away, so it has no attenuation.");
        }
        let position =
            light.view_from_light(&stage.scene.animation, stage.view.view_from_world).transform_point3(light.position);
        let distance = position.distance(stage.view.view_from_world.transform_point3(stage.subject.center()));
        let farthest = (2.0 * distance).max(distance + stage.subject.radius()).max(1e-9);
        let read = || plots::attenuation(&mut lab.preview.easel.painter, stage, index, farthest);
        match self.attenuation.get((bench.number, bench.view, index), read) {
            Ok(curve) => {
                // Near the light the curve may run off to infinity, so its first part does not set the scale.
                let top = highest(&curve[curve.len() / 6..]).max(highest(curve).min(1.0));
                chart(ui, "Attenuation", "distance d", [0.0, farthest, top], &[("", curve)], &[distance]);
            }
            Err(error) => return failure(ui, error),
        }
        remark(ui, "1/(k_c + k_l·d + k_q·d^2). The dashed line is the distance to the middle of the objects.");
        for (at, (label, most)) in
            [("Constant kc", 4.0), ("Linear kl", 2.0), ("Quadratic kq", 1.0)].into_iter().enumerate()
        {
            let key = format!("lights.{index}.attenuation.{at}");
            bench.number(ui, lab, (label, &key), light.attenuation[at], Number::within(0.0..=most).curved());
        }
    }

    pub fn spot(&mut self, ui: &mut Ui, bench: &Bench, lab: &mut Lab) {
        let stage = bench.stage();
        let Some(index) = bench.light.filter(|_| bench.item.is_some()) else {
            return remark(ui, "This takes a light and an object.");
        };
        let light = &stage.scene.lights[index];
        if light.kind != LightKind::Spot {
            return remark(ui, "This light is no spot: it shines alike in every direction.");
        }
        let widest = if light.cutoff > 90.0 { 180.0 } else { 90.0 };
        match self.spot.get((bench.number, bench.view, index), || {
            plots::spot(&mut lab.preview.easel.painter, stage, index, widest)
        }) {
            Ok(curve) => {
                let (bounds, edges) = ([-widest, widest, highest(curve).max(1.0)], [-light.cutoff, light.cutoff]);
                chart(ui, "Spot factor", "degrees from the axis", bounds, &[("", curve)], &edges);
            }
            Err(error) => return failure(ui, error),
        }
        remark(ui, "cos^e of the angle inside the cone, and 0 outside. The dashed lines are the cutoff.");
        let key = |name: &str| format!("lights.{index}.{name}");
        bench.number(ui, lab, ("Cone's cutoff", &key("cutoff")), light.cutoff, Number::within(1.0..=90.0).unit("°"));
        bench.number(ui, lab, ("Exponent e", &key("exponent")), light.exponent, Number::within(0.0..=128.0).curved());
    }

    pub fn line(&mut self, ui: &mut Ui, bench: &Bench, lab: &mut Lab) {
        let views = bench.figure.views.iter().take(STYLES.len());
        let read =
            || views.map(|view| plots::profile(&mut lab.preview.easel.painter, &view.stage, self.ends)).collect();
        match self.line.get((bench.number, self.ends), read) {
            Ok(curves) => {
                let length = curves.iter().filter_map(|curve| curve.last()).fold(1.0, |most, [x, _]| x.max(most));
                let name = |at: usize| bench.labels.get(at).map_or("", String::as_str);
                let curves: Vec<_> = curves.iter().enumerate().map(|(at, curve)| (name(at), curve)).collect();
                chart(ui, "Brightness", "pixels from the start", [0.0, length, 1.0], &curves, &[]);
            }
            Err(error) => return failure(ui, error),
        }
        remark(
            ui,
            "Drag the ends of the line in the picture. A kink in the curve is what the eye sees as a Mach band.",
        );
    }

    /// Paints the line in each view that is plotted. The last has the grips.
    pub fn line_ends(&mut self, ui: &Ui, canvas: &Canvas, bench: &Bench) {
        let rects: Vec<Rect> =
            bench.figure.views.iter().take(STYLES.len()).map(|view| canvas.lens(view).rect).collect();
        let place = |rect: &Rect, end: DVec2| rect.lerp_inside(vec2(end.x as f32, end.y as f32));
        for ends in rects.iter().map(|rect| self.ends.map(|end| place(rect, end))) {
            ui.painter().line_segment(ends, Stroke::new(3.0, Color32::from_black_alpha(170)));
            ui.painter().extend(Shape::dashed_line(&ends, Stroke::new(1.5, Color32::WHITE), 6.0, 4.0));
            ui.painter().circle(ends[0], 4.0, Color32::WHITE, Stroke::new(1.0, Color32::BLACK));
        }
        let Some(rect) = rects.last() else { return };
        for (end, label) in self.ends.iter_mut().zip(["Start of the line", "End of the line"]) {
            if let Some(to) = grip(ui, label, place(rect, *end), 4.0) {
                let unit = (rect.clamp(to) - rect.min) / rect.size();
                *end = DVec2::new(unit.x.into(), unit.y.into());
            }
        }
    }
}

fn highest(curve: &[[f64; 2]]) -> f64 {
    curve.iter().fold(1e-6, |most, [_, y]| y.max(most))
}

/// Up to `most` ticks, at 1, 2 or 5 times a power of ten.
fn ticks(GridInput { bounds: (low, high), .. }: GridInput, most: f64) -> Vec<GridMark> {
    let least = (high - low) / (most + 1.0);
    let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10f64.powf(least.log10().floor()));
    let Some(step_size) = steps.into_iter().find(|&step| step >= least && step > 0.0) else { return Vec::new() };
    let mark = |at: i32| GridMark { value: f64::from(at) * step_size, step_size };
    ((low / step_size).ceil() as i32..=(high / step_size).floor() as i32).map(mark).collect()
}

/// Shows a plot that keeps its bounds. A screen reader reads it as `spoken`.
fn still<'a>(
    ui: &mut Ui,
    plot: Plot<'a>,
    bounds: PlotBounds,
    spoken: String,
    items: impl FnOnce(&mut PlotUi<'a>) + 'a,
) -> PlotTransform {
    let plot = plot
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false);
    ui.visuals_mut().extreme_bg_color = Palette::of(ui).card;
    let shown = plot.sense(Sense::hover()).show_crosshair(false).show(ui, move |plot| {
        plot.set_plot_bounds(bounds);
        items(plot);
    });
    shown.response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &spoken));
    shown.transform
}

/// Curves from `left` to `right` and from 0 to `top`, with dashed lines at `marks`.
fn chart(
    ui: &mut Ui,
    name: &str,
    across: &str,
    [left, right, top]: [f64; 3],
    curves: &[(&str, &Curve)],
    marks: &[f64],
) {
    let palette = Palette::of(ui);
    let colors = [palette.accent, palette.warning, palette.text, palette.error];
    let axis = |hints: AxisHints<'static>| {
        hints
            .formatter(|mark, _| short(mark.value))
            .label_spacing(8.0..=10.0)
            .tick_label_font(FontId::proportional(11.0))
    };
    let plot = Plot::new(name).height(HEIGHT).custom_y_axes(vec![axis(AxisHints::new_y()).min_thickness(26.0)]);
    let plot = plot.custom_x_axes(vec![axis(AxisHints::new_x()).label(egui::RichText::new(across).size(11.5))]);
    let plot = plot
        .grid_color(palette.hovered)
        .grid_spacing(4.0..=8.0)
        .x_grid_spacer(|grid| ticks(grid, 6.0))
        .y_grid_spacer(|grid| ticks(grid, 4.0))
        .label_formatter(|at| {
            let (HoverPosition::NearDataPoint { position, .. } | HoverPosition::Elsewhere { position }) = at;
            Some(format!("{:.3} at {:.1}", position.y, position.x))
        });
    let peak = curves.iter().map(|(_, curve)| highest(curve)).fold(0.0, f64::max);
    let bounds = PlotBounds::from_min_max([left, -0.04 * top], [right, 1.08 * top]);
    still(ui, plot, bounds, format!("{name} over {across}, at most {peak:.3}"), |plot| {
        for &mark in marks {
            plot.vline(VLine::new("", mark).color(palette.weak).style(LineStyle::dashed_dense()).allow_hover(false));
        }
        for (((name, curve), style), color) in curves.iter().zip(STYLES).zip(colors) {
            let points: Curve = curve.iter().map(|&[x, y]| [x, y.min(10.0 * top)]).collect();
            plot.line(Line::new(*name, points).color(color).width(2.0).style(style));
        }
    });
    if curves.len() > 1 {
        ui.horizontal_wrapped(|ui| {
            for (((name, _), style), color) in curves.iter().zip(STYLES).zip(colors) {
                legend_entry(ui, name, style, color);
            }
        });
    }
}

fn legend_entry(ui: &mut Ui, name: &str, style: LineStyle, color: Color32) {
    const SAMPLE: f32 = 36.0;
    let text = widgets::one_line(ui, name, FontId::proportional(12.0), 200.0);
    let (_, rect) = ui.allocate_space(text.size() + vec2(SAMPLE + 12.0, 0.0));
    let (ends, stroke) = ([rect.left_center(), rect.left_center() + vec2(SAMPLE, 0.0)], Stroke::new(2.0, color));
    ui.painter().extend(match style {
        LineStyle::Solid => vec![Shape::line_segment(ends, stroke)],
        LineStyle::Dashed { length } => Shape::dashed_line(&ends, stroke, length, 0.5 * length),
        LineStyle::Dotted { spacing } => Shape::dotted_line(&ends, color, spacing, 1.5),
    });
    ui.painter().galley(rect.min + vec2(SAMPLE + 5.0, 0.0), text, Palette::of(ui).text);
}

/// The lobe over a surface, with its light. Gives the angle that the light is dragged to.
fn polar(ui: &mut Ui, lobe: &Lobe, light_degrees: f64) -> f64 {
    let palette = Palette::of(ui);
    let peak = highest(&lobe.total);
    let toward = |degrees: f64, radius: f64| [radius * degrees.to_radians().sin(), radius * degrees.to_radians().cos()];
    let outline = |curve: &Curve| -> Curve {
        [[0.0; 2]]
            .into_iter()
            .chain(curve.iter().map(|&[degrees, y]| toward(degrees, y.max(0.0) / peak)))
            .chain([[0.0; 2]])
            .collect()
    };
    let (bounds, width) = (PlotBounds::from_min_max([-1.25, -0.08], [1.25, 1.27]), ui.available_width().min(460.0));
    let plot = Plot::new("Lobe").width(width).height(width * (bounds.height() / bounds.width()) as f32);
    let plot = plot.show_axes(false).show_grid(false).show_x(false).show_y(false);
    let transform = still(ui, plot, bounds, format!("Lobe, at most {peak:.3}"), |plot| {
        let mut line = |points: Curve, color, width, style| {
            plot.line(Line::new("", points).color(color).width(width).style(style))
        };
        for radius in [0.5, 1.0] {
            line(
                (-30..=30).map(|step| toward(3.0 * f64::from(step), radius)).collect(),
                palette.hovered,
                1.0,
                LineStyle::Solid,
            );
        }
        line(vec![[-1.2, 0.0], [1.2, 0.0]], palette.weak, 2.0, LineStyle::Solid);
        line(vec![[0.0; 2], toward(0.0, 1.06)], palette.weak, 1.0, LineStyle::dotted_dense());
        line(vec![[0.0; 2], toward(light_degrees, 1.06)], palette.weak, 1.0, LineStyle::dotted_dense());
        line(vec![[0.0; 2], toward(-light_degrees, 1.06)], palette.warning, 2.0, LineStyle::Solid);
        line(outline(&lobe.diffuse), palette.text, 1.2, LineStyle::dashed_dense());
        line(outline(&lobe.total), palette.accent, 2.2, LineStyle::Solid);
    });
    let at = |degrees, radius| transform.position_from_point(&PlotPoint::from(toward(degrees, radius)));
    for (name, degrees) in [("n", 0.0), ("r", light_degrees)].into_iter().filter(|_| light_degrees.abs() > 7.0) {
        ui.painter().text(at(degrees, 1.14), Align2::CENTER_CENTER, name, bold(13.0), palette.weak);
    }
    let light = at(-light_degrees, 1.14);
    ui.painter().circle_filled(light, 9.0, palette.warning);
    ui.painter().text(light, Align2::CENTER_CENTER, "l", FontId::monospace(13.0), palette.panel);
    let corner = transform.frame().right_top() + vec2(-6.0, 4.0);
    ui.painter().text(
        corner,
        Align2::RIGHT_TOP,
        format!("outer ring: {peak:.2}"),
        FontId::proportional(11.0),
        palette.weak,
    );
    let moved = grip(ui, "The lobe's light", light, 4.0).map(|to| transform.value_from_position(to));
    remark(ui, "Solid: the light that leaves in each direction. Dashed: its diffuse part. Drag the light l.");
    moved.map_or(light_degrees, |to| (-to.x).atan2(to.y.max(0.0)).to_degrees().round())
}
