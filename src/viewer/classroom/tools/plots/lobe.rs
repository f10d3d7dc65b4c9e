//! The polar plot of the light that a material reflects in each direction.

use egui::{Align2, FontId, Ui, vec2};
use egui_plot::{Line, LineStyle, Plot, PlotBounds, PlotPoint};

use super::chart::{fixed_plot, highest};
use crate::scene::{DiffuseModel, DrawItem, Lighting, SpecularModel};
use crate::teach::plots::{self, Curve, Lobe};
use crate::viewer::cache::AsyncCached;
use crate::viewer::classroom::drag_point::drag_point;
use crate::viewer::classroom::tools::help_text::help_text;
use crate::viewer::classroom::tools::scene_values::number_row;
use crate::viewer::classroom::tools::subject::{ReadbackKey, ToolContext};
use crate::viewer::look::theme::bold;
use crate::viewer::look::{NumberField, Palette, form, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::selection::Selection;

/// At 90° the light would graze the surface, and nothing would be reflected.
const MAX_LIGHT_DEGREES: f64 = 89.0;

/// Where the rays of l, n and r end, and where their labels stand. The outer ring has the radius 1.
const RAY_LENGTH: f64 = 1.06;
const LABEL_RADIUS: f64 = 1.14;

/// How an amount of light becomes a distance from the middle of the plot.
#[derive(Clone, Copy, PartialEq)]
enum RadialScale {
    Linear,
    /// The peak of a smooth GGX surface is hundreds of times its diffuse part, which a linear scale shrinks to a dot.
    Logarithmic,
}

impl RadialScale {
    /// The logarithmic scale is ln(1 + value / this), so that it starts at 0. Below this it is nearly linear.
    const LOG_UNIT: f64 = 0.1;

    /// From 0 to 1, for a value from 0 to `peak`.
    fn radius(self, value: f64, peak: f64) -> f64 {
        match self {
            Self::Linear => value.max(0.0) / peak,
            Self::Logarithmic => (value.max(0.0) / Self::LOG_UNIT).ln_1p() / (peak / Self::LOG_UNIT).ln_1p(),
        }
    }

    /// The inverse of [`Self::radius`].
    fn value_at(self, radius: f64, peak: f64) -> f64 {
        match self {
            Self::Linear => radius * peak,
            Self::Logarithmic => (radius * (peak / Self::LOG_UNIT).ln_1p()).exp_m1() * Self::LOG_UNIT,
        }
    }
}

pub struct LobePlot {
    /// The angle between the normal and the plot's light.
    light_degrees: f64,
    /// `None` until the user chooses. The scale is then logarithmic for GGX, and linear for the other models.
    chosen_scale: Option<RadialScale>,
    lobe: AsyncCached<(ReadbackKey, f64), Lobe>,
}

impl Default for LobePlot {
    fn default() -> Self {
        Self { light_degrees: 45.0, chosen_scale: None, lobe: AsyncCached::default() }
    }
}

impl LobePlot {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
        let Some((index, item)) = context.item.zip(context.item()) else {
            return help_text(ui, "The scene has no object.");
        };
        let (prepared, degrees) = (context.prepared(), self.light_degrees);
        let is_ggx = prepared.scene.lighting.specular == SpecularModel::Ggx;
        let scale = self.chosen_scale.unwrap_or(if is_ggx { RadialScale::Logarithmic } else { RadialScale::Linear });
        let read = || {
            let prepared = prepared.clone();
            state.preview.with_renderer(async move |figure_renderer| {
                plots::lobe(&mut figure_renderer.scene_renderer, &prepared, index, degrees).await
            })
        };
        match self.lobe.get(ui.ctx(), (context.cache_key(index), degrees), read) {
            Some(Ok(lobe)) => self.light_degrees = polar_plot(ui, lobe, degrees, scale),
            Some(Err(error)) => return widgets::failure(ui, error),
            None => return,
        }
        self.scale_row(ui, scale);
        let tooltip = "The angle between the normal and the light of this plot";
        let field = NumberField::within(-MAX_LIGHT_DEGREES..=MAX_LIGHT_DEGREES).whole().unit("°");
        form::number(ui, "Light's angle", tooltip, &mut self.light_degrees, field);
        self.light_degrees = self.light_degrees.clamp(-MAX_LIGHT_DEGREES, MAX_LIGHT_DEGREES);
        material_rows(ui, item, &prepared.scene.lighting, state);
    }

    fn scale_row(&mut self, ui: &mut Ui, before: RadialScale) {
        let options = [
            (RadialScale::Linear, "Linear", "Shows the lobe's true shape"),
            (RadialScale::Logarithmic, "Logarithmic", "Shows a high peak and the diffuse part together"),
        ];
        let mut scale = before;
        form::row(ui, "Radial scale", "How an amount of light becomes a radius", |ui| {
            widgets::segmented(ui, "Radial scale", &mut scale, &options, Some(ui.available_width()));
        });
        if scale != before {
            self.chosen_scale = Some(scale);
            ui.request_repaint();
        }
    }
}

/// Rows for the values that shape the lobe under this lighting model.
fn material_rows(ui: &mut Ui, item: &DrawItem, lighting: &Lighting, state: &mut ViewerState) {
    let mut row = |label: &str, name: &str, value: f64, field: NumberField| {
        let key = format!("{}.material.{name}", Selection::from(item.owner).key());
        number_row(ui, label, &key, value, field, state);
    };
    let (material, fraction) = (&item.front, NumberField::within(0.0..=1.0));
    match lighting.specular {
        SpecularModel::Phong | SpecularModel::Blinn => {
            row("Exponent s", "shininess", material.shininess, NumberField::within(0.0..=256.0).quadratic());
            if lighting.diffuse == DiffuseModel::OrenNayar {
                row("Roughness σ", "roughness", material.roughness, fraction);
            }
        }
        SpecularModel::CookTorrance => row("Roughness m", "roughness", material.roughness, fraction),
        SpecularModel::Ggx => {
            row("Metallic", "metallic", material.metallic, fraction);
            row("Roughness", "roughness", material.roughness, fraction);
        }
    }
}

/// Shows the lobe as a polar plot over a surface, with a light that can be dragged. Returns the light's new angle.
fn polar_plot(ui: &mut Ui, lobe: &Lobe, light_degrees: f64, scale: RadialScale) -> f64 {
    let palette = Palette::of(ui);
    let peak = highest(&lobe.total);
    let toward = |degrees: f64, radius: f64| [radius * degrees.to_radians().sin(), radius * degrees.to_radians().cos()];
    let outline = |curve: &Curve| -> Curve {
        [[0.0; 2]]
            .into_iter()
            .chain(curve.iter().map(|&[degrees, y]| toward(degrees, scale.radius(y, peak))))
            .chain([[0.0; 2]])
            .collect()
    };
    let (bounds, width) = (PlotBounds::from_min_max([-1.25, -0.08], [1.25, 1.27]), ui.available_width().min(460.0));
    let plot = Plot::new("Lobe").width(width).height(width * (bounds.height() / bounds.width()) as f32);
    let plot = plot.show_axes(false).show_grid(false).show_x(false).show_y(false);
    let transform = fixed_plot(ui, plot, bounds, format!("Lobe, at most {peak:.3}"), |plot| {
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
        line(vec![[0.0; 2], toward(0.0, RAY_LENGTH)], palette.weak, 1.0, LineStyle::dotted_dense());
        line(vec![[0.0; 2], toward(light_degrees, RAY_LENGTH)], palette.weak, 1.0, LineStyle::dotted_dense());
        line(vec![[0.0; 2], toward(-light_degrees, RAY_LENGTH)], palette.warning, 2.0, LineStyle::Solid);
        line(outline(&lobe.diffuse), palette.text, 1.2, LineStyle::dashed_dense());
        line(outline(&lobe.total), palette.accent, 2.2, LineStyle::Solid);
    });
    let at = |degrees, radius| transform.position_from_point(&PlotPoint::from(toward(degrees, radius)));
    // A light that is nearly overhead would cover these labels.
    for (name, degrees) in [("n", 0.0), ("r", light_degrees)].into_iter().filter(|_| light_degrees.abs() > 7.0) {
        ui.painter().text(at(degrees, LABEL_RADIUS), Align2::CENTER_CENTER, name, bold(13.0), palette.weak);
    }
    let light = at(-light_degrees, LABEL_RADIUS);
    ui.painter().circle_filled(light, 9.0, palette.warning);
    ui.painter().text(light, Align2::CENTER_CENTER, "l", FontId::monospace(13.0), palette.panel);
    let rings = format!("rings: {:.2} and {peak:.2}", scale.value_at(0.5, peak));
    let corner = transform.frame().right_top() + vec2(-6.0, 4.0);
    ui.painter().text(corner, Align2::RIGHT_TOP, rings, FontId::proportional(11.0), palette.weak);
    let moved = drag_point(ui, "The lobe's light", light, 4.0).map(|to| transform.value_from_position(to));
    help_text(ui, "Solid: the light that leaves in each direction. Dashed: its diffuse part. Drag the light l.");
    moved.map_or(light_degrees, |to| (-to.x).atan2(to.y.max(0.0)).to_degrees().round())
}

#[cfg(test)]
mod tests {
    use super::RadialScale::{Linear, Logarithmic};

    #[test]
    fn the_inner_ring_is_labelled_with_the_value_that_is_drawn_on_it() {
        // ln(1 + 0.9 / 0.1) is half of ln(1 + 9.9 / 0.1).
        for (scale, value) in [(Linear, 4.95), (Logarithmic, 0.9)] {
            assert!((scale.radius(value, 9.9) - 0.5).abs() < 1e-12 && (scale.value_at(0.5, 9.9) - value).abs() < 1e-12);
        }
    }
}
