//! Collects what the shader computed for one pixel, and notes why the picture may differ from it.

use glam::Vec3;

use crate::error::{Error, Result};
use crate::figure::Figure;
use crate::format::Choice;
use crate::picture::Picture;
use crate::render::{PixelProbe, ProbedLayer, ProbedSurface, SceneRenderer, ShadowMethod, render_options};
use crate::scene::{AlphaMode, Layout, PreparedScene, Scene, Shading, ShadowStyle, ShadowTechnique};
use crate::teach::names::owner_name;

/// Why a pixel has its colour.
#[derive(Clone, Debug)]
pub struct PixelExplanation {
    /// Counted from the top left of the whole picture.
    pub pixel: [u32; 2],
    /// The pixel's red, green, blue and alpha in the picture.
    pub bytes: [u8; 4],
    /// `None` on the line between two views.
    pub probed_view: Option<ProbedView>,
    /// Sentences about effects on the pixel that the tables do not show.
    pub notes: Vec<String>,
}

/// The view that contains the pixel, and what the shader computed there.
#[derive(Clone, Debug)]
pub struct ProbedView {
    pub view: usize,
    /// The view's label, in a comparison.
    pub label: Option<String>,
    /// Counted from the top left of the view.
    pub pixel: [u32; 2],
    pub prepared: PreparedScene,
    pub probe: PixelProbe,
}

impl PixelExplanation {
    /// `figure` was made from `scene`, and `picture` was drawn from `figure`. `labels` are the labels of its views.
    pub async fn new(
        scene_renderer: &mut SceneRenderer,
        scene: &Scene,
        figure: &Figure,
        labels: &[String],
        picture: &Picture,
        pixel: [u32; 2],
    ) -> Result<Self> {
        check_pixel(pixel, picture.size())?;
        let mut probed_view = None;
        if let Some((view, pixel)) = figure.view_at(pixel) {
            let prepared = figure.views[view].prepared.clone();
            let probe = scene_renderer.probe(&prepared, pixel).await?;
            probed_view = Some(ProbedView { view, label: labels.get(view).cloned(), pixel, prepared, probe });
        }
        let bytes = picture.pixel(pixel[0], pixel[1]);
        let mut explanation = Self { pixel, bytes, probed_view, notes: Vec::new() };
        explanation.notes = explanation.notes(scene);
        Ok(explanation)
    }

    /// The picture's colour, from 0 to 1.
    pub fn color(&self) -> Vec3 {
        let [r, g, b, _] = self.bytes.map(|level| f32::from(level) / 255.0);
        Vec3::new(r, g, b)
    }

    /// The surface at the pixel's centre, and the prepared scene that it belongs to.
    pub fn surface(&self) -> Option<(&PreparedScene, &ProbedSurface)> {
        let probed_view = self.probed_view.as_ref()?;
        Some((&probed_view.prepared, probed_view.probe.hit.as_ref()?))
    }

    /// Whether the shader's colour at the pixel's centre is the picture's, within one level.
    pub fn agrees(&self) -> bool {
        let levels = |color: Vec3| (color * 255.0).round();
        let difference =
            |probed_view: &ProbedView| (levels(probed_view.probe.color) - levels(self.color())).abs().max_element();
        self.probed_view.as_ref().is_some_and(|probed_view| difference(probed_view) <= 1.0)
    }

    /// What lies at the pixel, in a few words.
    pub fn subject(&self) -> String {
        let Some(probed_view) = &self.probed_view else { return "The line between views".to_owned() };
        let description = self.surface().map_or("The background".to_owned(), |(prepared, hit)| {
            let side = if hit.back { ", from behind" } else { "" };
            format!("{}, triangle {}{side}", owner_name(&prepared.scene, prepared.items[hit.item].owner), hit.triangle)
        });
        let label = probed_view.label.as_ref().filter(|label| !label.trim().is_empty());
        label.map_or(description.clone(), |label| format!("{description}, in “{label}”"))
    }

    /// A sentence that says where the lighting equation was evaluated for this pixel.
    pub fn method(&self) -> Option<&'static str> {
        self.surface().map(|(prepared, _)| match prepared.scene.lighting.shading {
            Shading::Phong => "Phong shading lights this pixel itself.",
            Shading::Gouraud => "Gouraud shading lights the triangle's three corners, and blends their colours.",
            Shading::Flat => "Flat shading lights one point of the polygon, and gives all of it that colour.",
        })
    }

    fn notes(&self, scene: &Scene) -> Vec<String> {
        let Some(ProbedView { prepared, probe, .. }) = &self.probed_view else { return Vec::new() };
        let mut notes = Vec::from_iter(looked_through(prepared, probe));
        if let Some(hit) = &probe.hit {
            notes.extend(
                prepared.mistakes.iter().map(|mistake| format!("The scene makes the mistake {}.", mistake.name())),
            );
            let shader = prepared.shader.as_ref().map(|shader| shader.name());
            notes.extend(shader.map(|name| format!("{name} replaces steps of the equation.")));
            if prepared.scene.overlays.normal_colors {
                notes.push("The picture shows the normal as a colour, in place of the light.".to_owned());
            }
            if prepared.scene.overlays.shadow_map && prepared.scene.lighting.shadows == ShadowTechnique::Map {
                notes.push("The picture shows the shadow map's depth as a grey, in place of the light.".to_owned());
            }
            if prepared.items[hit.item].maps.normal.is_some() && prepared.scene.lighting.shading != Shading::Phong {
                notes.push("The normal map has no effect, since only Phong shading lights each pixel.".to_owned());
            }
            if in_colored_shadow(prepared, hit) {
                notes.push("The point misses a light, so the plane's shadow colour is painted over it.".to_owned());
            }
        }
        if !self.agrees() {
            let [r, g, b] = (probe.color * 255.0).round().to_array();
            let causes = causes_of_difference(scene, prepared).join(", or ");
            notes.push(format!("The shader gives {r}, {g}, {b} at the pixel's centre. The picture differs: {causes}."));
        }
        notes
    }
}

/// A sentence that lists the holes and the transparent surfaces at the pixel, if there are any.
fn looked_through(prepared: &PreparedScene, probe: &PixelProbe) -> Option<String> {
    let name = |layer: &ProbedLayer| owner_name(&prepared.scene, prepared.items[layer.item].owner);
    let describe = |layer: &ProbedLayer| match layer.alpha {
        0.0 => format!("a hole in {}", name(layer)),
        alpha => format!("{} with alpha {alpha:.2}", name(layer)),
    };
    let through: Vec<_> = probe.layers.iter().filter(|layer| layer.alpha < 1.0).map(describe).collect();
    let behind = probe.layers.last().filter(|layer| layer.alpha >= 1.0).map_or("the background".to_owned(), name);
    (!through.is_empty()).then(|| format!("The pixel looks through {}, at {behind}.", through.join(", then ")))
}

/// Refuses a pixel that a picture of `size` does not have.
pub fn check_pixel([x, y]: [u32; 2], [width, height]: [u32; 2]) -> Result<()> {
    if x < width && y < height {
        return Ok(());
    }
    Err(Error::input(format!("pixel {x}, {y} is outside the picture, which is {width}x{height} and counts from 0")))
}

/// Whether the point is in shadow on a plane whose shadows are drawn in a fixed colour.
pub fn in_colored_shadow(prepared: &PreparedScene, hit: &ProbedSurface) -> bool {
    let colored = prepared.plane_of(&prepared.items[hit.item]).is_some_and(|plane| plane.shadow == ShadowStyle::Color);
    colored && hit.points[0].1.lights.iter().any(|light| light.visibility < 1.0)
}

/// The features of the scene that can make a pixel differ from the colour that the shader computes at its centre.
fn causes_of_difference(scene: &Scene, prepared: &PreparedScene) -> Vec<&'static str> {
    if scene.compare.as_ref().is_some_and(|compare| compare.layout == Some(Layout::Difference)) {
        return vec!["it shows how far this view is from the first"];
    }
    let overlays = &prepared.scene.overlays;
    let lines = overlays.wireframe || overlays.vertex_normals || overlays.face_normals || overlays.axes;
    let paints_shadows = matches!(render_options(prepared).shadows, ShadowMethod::Painted(_));
    let possible = [
        (paints_shadows, "a faulty shadow is painted over it"),
        (
            prepared.items.iter().any(|item| item.front.alpha == AlphaMode::Blend),
            "each blended layer is rounded, and sorting may miss their true order",
        ),
        (lines, "an overlay's line crosses it"),
        (scene.is_figure(), "a label or an aid lies over it"),
        (prepared.scene.image.samples > 1, "an edge runs through it and its four samples are averaged"),
    ];
    let causes: Vec<_> = possible.into_iter().filter_map(|(present, cause)| present.then_some(cause)).collect();
    if causes.is_empty() { vec!["the centre lies on an edge or a threshold, where rounding decides"] } else { causes }
}
