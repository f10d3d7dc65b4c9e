//! The lights and materials of a scene that get changes of their own.

use crate::scene::{Material, Scene};

/// Only this many lights, and this many objects, get changes of their own.
pub const MAX_CHANGED: usize = 8;

/// The indices of the first lights that are switched on.
pub fn enabled_lights(scene: &Scene) -> Vec<usize> {
    (0..scene.lights.len()).filter(|&index| scene.lights[index].enabled).take(MAX_CHANGED).collect()
}

/// The materials that the scene names, objects first.
pub fn materials_of(scene: &mut Scene) -> impl Iterator<Item = &mut Material> {
    let of_objects = scene.objects.iter_mut().filter_map(|object| object.material.as_mut());
    of_objects.chain(scene.planes.iter_mut().map(|plane| &mut plane.material))
}
