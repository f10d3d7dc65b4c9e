//! The four plots. Each reads its curve back from the shader, and has fields for the values that shape the curve.

mod chart;

use egui::{Color32, Rect, Shape, Stroke, Ui, vec2};
use glam::DVec2;

use chart::{STYLES, chart, highest, polar};

use super::help_text::help_text;
use super::subject::ToolContext;
use crate::scene::{DiffuseModel, LightKind, SpecularModel};
use crate::teach::plots::{self, Curve, Lobe};
use crate::viewer::cache::AsyncCached;
use crate::viewer::classroom::drag_point::drag_point;
use crate::viewer::look::{NumberField, form, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::selection::Selection;
use crate::viewer::viewport::ViewportCanvas;

/// The cache key of a curve: the picture's number, the view's index, and the index of the item or the light.
type PlotKey = (u64, usize, usize);

/// A polar plot of the light that a material reflects in each direction.
pub struct LobePlot {
    /// The angle between the normal and the plot's light.
    light_degrees: f64,
    lobe: AsyncCached<(PlotKey, f64), Lobe>,
}

impl Default for LobePlot {
    fn default() -> Self {
        Self { light_degrees: 45.0, lobe: AsyncCached::default() }
    }
}

impl LobePlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let Some((index, item)) = context.item.zip(context.item()) else {
            return help_text(ui, "The scene has no object.");
        };
        let (prepared, degrees) = (context.prepared(), self.light_degrees);
        let read = || {
            let prepared = prepared.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::lobe(&mut figure_renderer.scene_renderer, &prepared, index, degrees).await
            })
        };
        match self.lobe.get(ui.ctx(), ((context.picture_number, context.view, index), degrees), read) {
            Some(Ok(lobe)) => self.light_degrees = polar(ui, lobe, degrees),
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        let tooltip = "The angle between the normal and the light of this plot";
        form::number(
            ui,
            "Light's angle",
            tooltip,
            &mut self.light_degrees,
            NumberField::within(-89.0..=89.0).whole().unit("°"),
        );
        self.light_degrees = self.light_degrees.clamp(-89.0, 89.0);

        let key = |name: &str| format!("{}.material.{name}", Selection::from(item.owner).key());
        let (lighting, material) = (&prepared.scene.lighting, &item.front);
        let has_microfacets = matches!(lighting.specular, SpecularModel::CookTorrance | SpecularModel::Ggx);
        let is_ggx = lighting.specular == SpecularModel::Ggx;
        if is_ggx {
            let field = NumberField::within(0.0..=1.0);
            context.number_row(ui, state, ("Metallic", &key("metallic")), material.metallic, field);
        }
        if !has_microfacets {
            context.number_row(
                ui,
                state,
                ("Exponent s", &key("shininess")),
                material.shininess,
                NumberField::within(0.0..=256.0).quadratic(),
            );
        }
        if has_microfacets || lighting.diffuse == DiffuseModel::OrenNayar {
            context.number_row(
                ui,
                state,
                (if is_ggx { "Roughness" } else { "Roughness m" }, &key("roughness")),
                material.roughness,
                NumberField::within(0.0..=1.0),
            );
        }
    }
}

/// A light's attenuation over distance.
#[derive(Default)]
pub struct AttenuationPlot {
    curve: AsyncCached<PlotKey, Curve>,
}

impl AttenuationPlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let prepared = context.prepared();
        let Some(index) = context.light.filter(|_| context.item.is_some()) else {
            return help_text(ui, "This takes a light and an object.");
        };
        let light = &prepared.scene.lights[index];
        if light.kind == LightKind::Directional {
            return help_text(ui, "A directional light is infinitely far away, so it has no attenuation.");
        }
        let position = light
            .view_from_light(&prepared.scene.animation, prepared.view.view_from_world)
            .transform_point3(light.position);
        let distance = position.distance(prepared.view.view_from_world.transform_point3(prepared.subject.center()));
        let farthest = (2.0 * distance).max(distance + prepared.subject.radius()).max(1e-9);
        let read = || {
            let prepared = prepared.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::attenuation(&mut figure_renderer.scene_renderer, &prepared, index, farthest).await
            })
        };
        match self.curve.get(ui.ctx(), (context.picture_number, context.view, index), read) {
            Some(Ok(curve)) => {
                // Near the light the curve may run off to infinity, so its first part does not set the scale.
                let top = highest(&curve[curve.len() / 6..]).max(highest(curve).min(1.0));
                chart(ui, "Attenuation", "distance d", [0.0, farthest, top], &[("", curve)], &[distance]);
            }
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        help_text(ui, "1/(k_c + k_l·d + k_q·d^2). The dashed line is the distance to the middle of the objects.");
        for (at, (label, most)) in
            [("Constant kc", 4.0), ("Linear kl", 2.0), ("Quadratic kq", 1.0)].into_iter().enumerate()
        {
            let key = format!("lights.{index}.attenuation.{at}");
            context.number_row(
                ui,
                state,
                (label, &key),
                light.attenuation[at],
                NumberField::within(0.0..=most).quadratic(),
            );
        }
    }
}

/// A spot light's falloff over the angle from its axis.
#[derive(Default)]
pub struct SpotPlot {
    curve: AsyncCached<PlotKey, Curve>,
}

impl SpotPlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let prepared = context.prepared();
        let Some(index) = context.light.filter(|_| context.item.is_some()) else {
            return help_text(ui, "This takes a light and an object.");
        };
        let light = &prepared.scene.lights[index];
        if light.kind != LightKind::Spot {
            return help_text(ui, "This light is no spot: it shines alike in every direction.");
        }
        let widest = if light.cutoff > 90.0 { 180.0 } else { 90.0 };
        let read = || {
            let prepared = prepared.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::spot(&mut figure_renderer.scene_renderer, &prepared, index, widest).await
            })
        };
        match self.curve.get(ui.ctx(), (context.picture_number, context.view, index), read) {
            Some(Ok(curve)) => {
                let (bounds, edges) = ([-widest, widest, highest(curve).max(1.0)], [-light.cutoff, light.cutoff]);
                chart(ui, "Spot factor", "degrees from the axis", bounds, &[("", curve)], &edges);
            }
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        help_text(ui, "cos^e of the angle inside the cone, and 0 outside. The dashed lines are the cutoff.");
        let key = |name: &str| format!("lights.{index}.{name}");
        context.number_row(
            ui,
            state,
            ("Cone's cutoff", &key("cutoff")),
            light.cutoff,
            NumberField::within(1.0..=90.0).unit("°"),
        );
        context.number_row(
            ui,
            state,
            ("Exponent e", &key("exponent")),
            light.exponent,
            NumberField::within(0.0..=128.0).quadratic(),
        );
    }
}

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
