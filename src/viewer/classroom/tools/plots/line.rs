//! The plot of the picture's brightness along a line.

use egui::{Color32, Rect, Shape, Stroke, Ui, vec2};
use glam::DVec2;

use super::chart::{STYLES, chart};
use crate::teach::plots::{self, Curve};
use crate::viewer::cache::AsyncCached;
use crate::viewer::classroom::drag_point::drag_point;
use crate::viewer::classroom::tools::help_text::help_text;
use crate::viewer::classroom::tools::subject::ToolContext;
use crate::viewer::look::widgets;
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::ViewportCanvas;

/// The brightness along a line in the picture, with one curve for each view.
pub struct LinePlot {
    /// The ends of the line, from 0 to 1 across and down each view.
    ends: [DVec2; 2],
    /// Cached by the picture's number and the ends.
    curves: AsyncCached<(u64, [DVec2; 2]), Vec<Curve>>,
}

impl Default for LinePlot {
    fn default() -> Self {
        Self { ends: [DVec2::new(0.1, 0.5), DVec2::new(0.9, 0.5)], curves: AsyncCached::default() }
    }
}

impl LinePlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let read = || {
            let (figure, ends) = (context.figure.clone(), self.ends);
            state.preview.with_renderer(async move |figure_renderer| {
                let mut curves = Vec::new();
                for view in figure.views.iter().take(STYLES.len()) {
                    curves.push(plots::profile(&mut figure_renderer.scene_renderer, &view.prepared, ends).await?);
                }
                Ok(curves)
            })
        };
        match self.curves.get(ui.ctx(), (context.picture_number, self.ends), read) {
            Some(Ok(curves)) => {
                let length = curves.iter().filter_map(|curve| curve.last()).fold(1.0, |most, [x, _]| x.max(most));
                let name = |at: usize| context.labels.get(at).map_or("", String::as_str);
                let curves: Vec<_> = curves.iter().enumerate().map(|(at, curve)| (name(at), curve)).collect();
                chart(ui, "Brightness", "pixels from the start", [0.0, length, 1.0], &curves, &[]);
            }
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        help_text(
            ui,
            "Drag the ends of the line in the picture. A kink in the curve is what the eye sees as a Mach band.",
        );
    }

    /// Paints the line in each view that is plotted. Its ends can be dragged in the last of those views.
    pub fn over_picture(&mut self, ui: &Ui, canvas: &ViewportCanvas, context: &ToolContext) {
        let rects: Vec<Rect> =
            context.figure.views.iter().take(STYLES.len()).map(|view| canvas.projection(view).rect).collect();
        let place = |rect: &Rect, end: DVec2| rect.lerp_inside(vec2(end.x as f32, end.y as f32));
        for ends in rects.iter().map(|rect| self.ends.map(|end| place(rect, end))) {
            ui.painter().line_segment(ends, Stroke::new(3.0, Color32::from_black_alpha(170)));
            ui.painter().extend(Shape::dashed_line(&ends, Stroke::new(1.5, Color32::WHITE), 6.0, 4.0));
            ui.painter().circle(ends[0], 4.0, Color32::WHITE, Stroke::new(1.0, Color32::BLACK));
        }
        let Some(rect) = rects.last() else { return };
        for (end, label) in self.ends.iter_mut().zip(["Start of the line", "End of the line"]) {
            if let Some(to) = drag_point(ui, label, place(rect, *end), 4.0) {
                let unit = (rect.clamp(to) - rect.min) / rect.size();
                *end = DVec2::new(unit.x.into(), unit.y.into());
            }
        }
    }
}
