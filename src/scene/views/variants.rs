//! Turns a scene with a comparison or a lesson into one simple scene for each view.

use super::context::ExpressionContext;
use super::layout::PixelRect;
use super::overrides::{Override, apply_overrides};
use crate::expression::Template;
use crate::format::{Entries, KeyError, Node};
use crate::scene::tables::{Camera, CompareView, Scene, VARIABLE_PREFIX, aspect_ratio};

/// A narrow view zooms out no further than this, in degrees. At 90° the projection is undefined.
const MAX_HALF_FOV: f64 = 89.0;

/// One view of a scene.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The view's own scene. It has the size of `area`, and no comparison or lesson.
    pub scene: Scene,
    /// The lesson's variables, as this view sets them.
    pub variables: Entries<Node>,
    pub label: Option<Template>,
    pub caption: Option<Template>,
    /// The rectangle of the figure that the view's whole picture covers.
    pub area: PixelRect,
    /// The part of `area` that is shown.
    pub visible: PixelRect,
}

impl Scene {
    /// The views of the comparison, or the one view of a scene that has none. The scene need not have been checked.
    pub(crate) fn variants(&self) -> Result<Vec<Variant>, KeyError> {
        self.check_without_figure()?;
        let base = self.without_figure();
        let whole = PixelRect::whole(self.image.size);
        let (views, areas) = match &self.compare {
            Some(compare) => {
                let views = compare.all_views().map_err(|error| error.under("compare"))?;
                compare.check(views.len()).map_err(|error| error.under("compare"))?;
                let areas = compare.areas(&views, self.image.size);
                (views, areas)
            }
            None => (vec![CompareView::default()], vec![(whole, whole)]),
        };
        let count = views.len();
        let mut variants = Vec::with_capacity(count);
        for (index, (view, (area, visible))) in views.into_iter().zip(areas).enumerate() {
            let mut scene = base.clone();
            scene.image.size = area.size();
            let (variables, overrides) = self.overrides_for(&view, &scene, index, count)?;
            let mut scene = apply_overrides(scene, &overrides)?;

            let lesson_aspect = self.lesson.as_ref().map(|lesson| lesson.aspect);
            let min_aspect = view.aspect.or(lesson_aspect).unwrap_or(aspect_ratio(whole.size()).min(1.0));
            let inherits_frustum = scene.camera.frustum.is_some() && scene.camera.frustum == self.camera.frustum;
            scene.camera.fit_to_aspect(
                aspect_ratio(area.size()),
                min_aspect,
                inherits_frustum.then_some(aspect_ratio(whole.size())),
            );
            variants.push(Variant { scene, variables, label: view.label, caption: view.caption, area, visible });
        }
        Ok(variants)
    }

    /// Returns a view's variables and its overrides. The lesson's bindings come first, evaluated with those variables,
    /// so that the view's own settings win over them.
    fn overrides_for(
        &self,
        view: &CompareView,
        base: &Self,
        index: usize,
        count: usize,
    ) -> Result<(Entries<Node>, Vec<Override>), KeyError> {
        let mut variables = self.lesson.as_ref().map(|lesson| lesson.variables.clone()).unwrap_or_default();
        let uses_vary = self.compare.as_ref().is_some_and(|compare| compare.views.is_empty());
        let mut view_overrides = Vec::new();
        for (key, value) in &view.set.0 {
            let origin =
                if uses_vary { format!("compare.vary.{key}") } else { format!("compare.views.{index}.set.{key}") };
            let name = key.strip_prefix(VARIABLE_PREFIX).unwrap_or(key);
            if variables.get(name).is_some() {
                variables.insert(name, value.clone());
            } else if !name.contains('.') && !variables.0.is_empty() && base.get(key).is_none() {
                return Err(self.unknown_adjustable(name).under(origin));
            } else {
                view_overrides.push(Override { key: key.clone(), value: value.clone(), origin });
            }
        }
        let context = ExpressionContext::new(base, self, &variables, index, count);
        let mut overrides = Vec::new();
        for (key, expression) in self.lesson.iter().flat_map(|lesson| &lesson.bind.0) {
            let origin = format!("lesson.bind.{key}");
            let value = expression.check_names(&context).and_then(|()| expression.evaluate(&context));
            overrides.push(Override { key: key.clone(), value: value.map_err(|error| error.under(&origin))?, origin });
        }
        drop(context);
        overrides.extend(view_overrides);
        Ok((variables, overrides))
    }
}

impl Camera {
    /// Fits the camera to a view with the aspect ratio `aspect`. Below `min_aspect` it zooms out, so that the sides are
    /// not cut off. A frustum that was given for the ratio `frustum_aspect` has its width adjusted to match.
    fn fit_to_aspect(&mut self, aspect: f64, min_aspect: f64, frustum_aspect: Option<f64>) {
        // A camera with no eye already frames the objects at any aspect ratio.
        let zoom = if self.eye.is_some() { (min_aspect / aspect).max(1.0) } else { 1.0 };
        // Scales an interval about its centre.
        let scaled = |low: f64, high: f64, factor: f64| {
            [-1.0, 1.0].map(|side| (low + high + side * (high - low) * factor) / 2.0)
        };
        match (self.frustum, self.ortho_height) {
            (Some([left, right, bottom, top]), _) => {
                let width_factor = frustum_aspect.map_or(1.0, |frustum_aspect| aspect / frustum_aspect);
                if width_factor != 1.0 || zoom != 1.0 {
                    let [left, right] = scaled(left, right, width_factor * zoom);
                    let [bottom, top] = scaled(bottom, top, zoom);
                    self.frustum = Some([left, right, bottom, top]);
                }
            }
            _ if zoom == 1.0 => {}
            (None, Some(height)) => self.ortho_height = Some(height * zoom),
            (None, None) => {
                self.fov = Some(2.0 * (self.tan_half_fov() * zoom).atan().to_degrees().min(MAX_HALF_FOV));
            }
        }
    }
}
