//! Draws curves. They differ in their dashes as well as their colours.

use egui::{Color32, FontId, Role, Sense, Shape, Stroke, Ui, WidgetInfo, vec2};
use egui_plot::{
    AxisHints, GridInput, GridMark, HoverPosition, Line, LineStyle, Plot, PlotBounds, PlotTransform, PlotUi, VLine,
};

use crate::teach::calls::short_number;
use crate::teach::plots::Curve;
use crate::viewer::look::{Palette, widgets};

const HEIGHT: f32 = 170.0;

/// The line style of each curve. A chart can hold no more curves than there are styles.
pub const STYLES: [LineStyle; 4] = [
    LineStyle::Solid,
    LineStyle::Dashed { length: 7.0 },
    LineStyle::Dotted { spacing: 5.0 },
    LineStyle::Dashed { length: 16.0 },
];

pub fn highest(curve: &[[f64; 2]]) -> f64 {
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

/// Shows a plot that cannot be panned or zoomed. A screen reader reads it as `accessible_name`.
pub fn fixed_plot<'a>(
    ui: &mut Ui,
    plot: Plot<'a>,
    bounds: PlotBounds,
    accessible_name: String,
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
    shown.response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &accessible_name));
    shown.transform
}

/// Plots curves with x from `left` to `right` and y from 0 to `top`, and a dashed vertical line at each of `marks`.
pub fn chart(
    ui: &mut Ui,
    name: &str,
    x_label: &str,
    [left, right, top]: [f64; 3],
    curves: &[(&str, &Curve)],
    marks: &[f64],
) {
    let palette = Palette::of(ui);
    let colors = [palette.accent, palette.warning, palette.text, palette.error];
    let axis = |hints: AxisHints<'static>| {
        hints
            .formatter(|mark, _| short_number(mark.value))
            .label_spacing(8.0..=10.0)
            .tick_label_font(FontId::proportional(11.0))
    };
    let plot = Plot::new(name).height(HEIGHT).custom_y_axes(vec![axis(AxisHints::new_y()).min_thickness(26.0)]);
    let plot = plot.custom_x_axes(vec![axis(AxisHints::new_x()).label(egui::RichText::new(x_label).size(11.5))]);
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
    fixed_plot(ui, plot, bounds, format!("{name} over {x_label}, at most {peak:.3}"), |plot| {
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
    let text = widgets::truncated_line(ui, name, FontId::proportional(12.0), 200.0);
    let (_, rect) = ui.allocate_space(text.size() + vec2(SAMPLE + 12.0, 0.0));
    let (ends, stroke) = ([rect.left_center(), rect.left_center() + vec2(SAMPLE, 0.0)], Stroke::new(2.0, color));
    ui.painter().extend(match style {
        LineStyle::Solid => vec![Shape::line_segment(ends, stroke)],
        LineStyle::Dashed { length } => Shape::dashed_line(&ends, stroke, length, 0.5 * length),
        LineStyle::Dotted { spacing } => Shape::dotted_line(&ends, color, spacing, 1.5),
    });
    ui.painter().galley(rect.min + vec2(SAMPLE + 5.0, 0.0), text, Palette::of(ui).text);
}
