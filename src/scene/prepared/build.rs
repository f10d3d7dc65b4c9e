//! Builds a [`PreparedScene`] from a scene.

use glam::DVec3;

use super::assets::{Assets, ProgressCallback};
use super::data::{DrawItem, ItemOwner, PreparedScene};
use super::items::ItemBuilder;
use super::light_points::light_points;
use super::warnings::scene_warnings;
use crate::error::Result;
use crate::math::Bounds;
use crate::scene::mistakes::MistakeCategory;
use crate::scene::tables::Scene;

impl PreparedScene {
    /// Prepares one view. A lesson or a comparison in the scene is ignored.
    pub fn new(scene: &Scene, assets: &mut Assets) -> Result<Self> {
        Self::with_progress(scene, assets, &|_, _| {})
    }

    pub fn with_progress(scene: &Scene, assets: &mut Assets, progress: ProgressCallback) -> Result<Self> {
        scene.check_without_figure().map_err(|error| scene.locate(error))?;
        let mistakes = Vec::from_iter(scene.lighting.mistake);
        let mut scene = scene.clone();
        // A camera that frames the objects would follow them, and so hide the mistake.
        if scene.camera.eye.is_none() && mistakes.iter().any(|mistake| mistake.category() == MistakeCategory::Geometry)
        {
            let mut correct = scene.clone();
            correct.lighting.mistake = None;
            let subject = Self::with_progress(&correct, assets, progress)?.subject;
            let (eye, target) = scene.camera.frame(subject, scene.camera.seen_from, scene.image.size);
            scene.camera.eye = Some(eye);
            scene.camera.target = Some(target);
        }
        for mistake in &mistakes {
            mistake.change_settings(&mut scene);
        }

        let mut builder = ItemBuilder::new(&scene, assets, progress);
        for (index, object) in scene.objects.iter().enumerate().filter(|(_, object)| object.visible) {
            builder.add_object(index, object)?;
        }
        let object_bounds = builder.items.iter().map(|item| framing_bounds(&scene, item)).reduce(Bounds::union);
        for (index, plane) in scene.planes.iter().enumerate() {
            builder.add_plane(index, plane)?;
        }
        let shader = builder.user_shader()?;
        let ItemBuilder { items, files, warnings, .. } = builder;
        assets.evict_unused();

        let boxes: Vec<Bounds> = items.iter().map(DrawItem::bounds).collect();
        let unit_box = Bounds { min: DVec3::NEG_ONE, max: DVec3::ONE };
        let subject = object_bounds.or(boxes.iter().copied().reduce(Bounds::union)).unwrap_or(unit_box);
        let view = scene.camera.view(scene.image.size, &scene.animation, subject, &boxes);
        let lights = light_points(&scene, view.view_from_world);
        let mut prepared =
            Self { scene, view, lights, items, subject, shader, mistakes, switchable_mistakes: false, files, warnings };
        prepared.warnings.extend(scene_warnings(&prepared, &boxes));
        Ok(prepared)
    }
}

/// The box that the camera frames for an item. For a spinning object, the box holds it at every angle, so that the
/// camera stays still.
fn framing_bounds(scene: &Scene, item: &DrawItem) -> Bounds {
    let ItemOwner::Object(index) = item.owner else { return item.bounds() };
    let object = &scene.objects[index];
    if object.spin == 0.0 {
        return item.bounds();
    }
    let at_rest = item.model.bounds.transformed(object.placement() * item.model.object_from_stored());
    let half_size = (at_rest.max - at_rest.min) / 2.0;
    let axis = scene.animation.axis.normalize().abs();
    // The spinning box sweeps out a cylinder around the axis. This is half the size of the box around that cylinder.
    let radius = half_size.reject_from(axis).length();
    let swept = axis * half_size.dot(axis) + (1.0 - axis * axis).max(DVec3::ZERO).powf(0.5) * radius;
    let extent = swept.max(half_size);
    Bounds { min: at_rest.center() - extent, max: at_rest.center() + extent }
}
