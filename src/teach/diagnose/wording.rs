//! Numbers, lists and names, as a diagnosis writes them.

use glam::Vec3;

use crate::scene::{ItemOwner, Scene};
use crate::teach::names::owner_key;

/// A sentence lists at most this many objects by name.
pub const MAX_LISTED: usize = 4;

/// A fraction as a percentage. It has a decimal near 0% and 100%, where rounding would make it look exact.
pub fn percent(share: f32) -> String {
    let decimals = usize::from((share > 0.0 && share < 0.02) || (share > 0.98 && share < 1.0));
    format!("{:.decimals$}%", 100.0 * share)
}

/// A number that is rounded to this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0
}

/// "a", "a and b", or "a, b and c".
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// "(x, y, z)" from the first three of `values`, each with two significant digits.
pub fn triple(values: &[f64]) -> String {
    let [x, y, z] = [0, 1, 2].map(|index| rounded(values[index], 2));
    format!("({x}, {y}, {z})")
}

/// "(r, g, b)" for a colour in levels.
pub fn rgb(levels: Vec3) -> String {
    format!("({:.0}, {:.0}, {:.0})", levels.x, levels.y, levels.z)
}

/// What a sentence calls a light: its name, or else its key.
pub fn light_name(scene: &Scene, index: usize) -> String {
    let name = &scene.lights[index].name;
    if name.is_empty() { format!("lights.{index}") } else { name.clone() }
}

/// What a sentence calls an object or a plane: its name, or else its key.
pub fn item_name(scene: &Scene, owner: ItemOwner) -> String {
    let name = match owner {
        ItemOwner::Object(index) => &scene.objects[index].name,
        ItemOwner::Plane(index) => &scene.planes[index].name,
    };
    if name.is_empty() { owner_key(owner) } else { name.clone() }
}
