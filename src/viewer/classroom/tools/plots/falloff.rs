//! The plots of how a light weakens: with distance, and with the angle from a spot's axis.

use egui::Ui;

use super::chart::{chart, highest};
use crate::scene::{Light, LightKind};
use crate::teach::plots::{self, Curve};
use crate::viewer::cache::AsyncCached;
use crate::viewer::classroom::tools::help_text::help_text;
use crate::viewer::classroom::tools::scene_values::number_row;
use crate::viewer::classroom::tools::subject::{ReadbackKey, ToolContext};
use crate::viewer::look::{NumberField, widgets};
use crate::viewer::state::ViewerState;

const NEEDS_LIGHT_AND_OBJECT: &str = "This plot needs a light and an object.";

/// The light to plot, and its index. The shader runs only for an object, so the scene must have one too.
fn plotted_light(context: &ToolContext) -> Option<(usize, &Light)> {
    let index = context.light.filter(|_| context.item.is_some())?;
    Some((index, &context.prepared().scene.lights[index]))
}

/// A light's attenuation over distance.
#[derive(Default)]
pub struct AttenuationPlot {
    curve: AsyncCached<ReadbackKey, Curve>,
}

impl AttenuationPlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let Some((index, light)) = plotted_light(context) else { return help_text(ui, NEEDS_LIGHT_AND_OBJECT) };
        if light.kind == LightKind::Directional {
            return help_text(ui, "A directional light is infinitely far away, so it has no attenuation.");
        }
        let prepared = context.prepared();
        let view_from_world = prepared.view.view_from_world;
        let position =
            light.view_from_light(&prepared.scene.animation, view_from_world).transform_point3(light.position);
        let distance = position.distance(view_from_world.transform_point3(prepared.subject.center()));
        let farthest = (2.0 * distance).max(distance + prepared.subject.radius()).max(1e-9);
        let read = || {
            let prepared = prepared.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::attenuation(&mut figure_renderer.scene_renderer, &prepared, index, farthest).await
            })
        };
        match self.curve.get(ui.ctx(), context.cache_key(index), read) {
            Some(Ok(curve)) => {
                // Near the light the curve may run off to infinity, so its first part does not set the scale.
                let top = highest(&curve[curve.len() / 6..]).max(highest(curve).min(1.0));
                chart(ui, "Attenuation", "distance d", [0.0, farthest, top], &[("", curve)], &[distance]);
            }
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        help_text(ui, "1/(k_c + k_l·d + k_q·d^2). The dashed line is the distance to the middle of the objects.");
        let factors = [("Constant kc", 4.0), ("Linear kl", 2.0), ("Quadratic kq", 1.0)];
        for (at, (label, most)) in factors.into_iter().enumerate() {
            let key = format!("lights.{index}.attenuation.{at}");
            number_row(ui, label, &key, light.attenuation[at], NumberField::within(0.0..=most).quadratic(), state);
        }
    }
}

/// A spot light's falloff over the angle from its axis.
#[derive(Default)]
pub struct SpotPlot {
    curve: AsyncCached<ReadbackKey, Curve>,
}

impl SpotPlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let Some((index, light)) = plotted_light(context) else { return help_text(ui, NEEDS_LIGHT_AND_OBJECT) };
        if light.kind != LightKind::Spot {
            return help_text(ui, "This light is not a spot: it shines equally in every direction.");
        }
        let widest = if light.cutoff > 90.0 { 180.0 } else { 90.0 };
        let read = || {
            let prepared = context.prepared().clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::spot(&mut figure_renderer.scene_renderer, &prepared, index, widest).await
            })
        };
        match self.curve.get(ui.ctx(), context.cache_key(index), read) {
            Some(Ok(curve)) => {
                let (bounds, edges) = ([-widest, widest, highest(curve).max(1.0)], [-light.cutoff, light.cutoff]);
                chart(ui, "Spot factor", "degrees from the axis", bounds, &[("", curve)], &edges);
            }
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        help_text(ui, "cos^e of the angle inside the cone, and 0 outside. The dashed lines are the cutoff.");
        let key = |name: &str| format!("lights.{index}.{name}");
        let field = NumberField::within(1.0..=90.0).unit("°");
        number_row(ui, "Cone's cutoff", &key("cutoff"), light.cutoff, field, state);
        let field = NumberField::within(0.0..=128.0).quadratic();
        number_row(ui, "Exponent e", &key("exponent"), light.exponent, field, state);
    }
}
