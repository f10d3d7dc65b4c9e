//! The names under which objects, planes and lights are shown to the user.

use crate::format::Choice;
use crate::scene::{ItemOwner, Scene};

/// The key of an object or a plane in the scene file, such as `objects.2`.
pub(super) fn owner_key(owner: ItemOwner) -> String {
    match owner {
        ItemOwner::Object(index) => format!("objects.{index}"),
        ItemOwner::Plane(index) => format!("planes.{index}"),
    }
}

/// The name that the user gave to an object or a plane, or else one such as "Object 2 (teapot)".
pub fn owner_name(scene: &Scene, owner: ItemOwner) -> String {
    let (given, generated) = match owner {
        ItemOwner::Plane(index) => (&scene.planes[index].name, format!("Plane {index}")),
        ItemOwner::Object(index) => {
            let object = &scene.objects[index];
            let file = object.file.as_ref().and_then(|file| file.file_name()).map(|name| name.to_string_lossy());
            let shape = file.unwrap_or(object.mesh.map_or("", Choice::name).into());
            (&object.name, format!("Object {index} ({shape})"))
        }
    };
    if given.trim().is_empty() { generated } else { given.clone() }
}

/// The name that the user gave to a light, or else one such as "Light 0". Scene keys and OpenGL also count from 0.
pub fn light_name(scene: &Scene, index: usize) -> String {
    let given = scene.lights[index].name.trim();
    if given.is_empty() { format!("Light {index}") } else { given.to_owned() }
}
