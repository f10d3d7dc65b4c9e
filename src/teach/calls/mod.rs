//! Lists the calls of classic OpenGL that draw a scene. An argument records the scene key that its value came from, so
//! that the window can edit it.

mod frame;
mod items;
mod lights;
mod line;
#[cfg(test)]
mod tests;
mod writer;

pub use line::{Argument, ListingLine, Quantity, short_number};

use super::names::light_name;
use super::opengl;
use crate::scene::{FlatAt, PreparedScene, Shading, ShadowStyle, ShadowTechnique, Space};
use writer::CallWriter;

/// The calls of one frame. `items` holds the indices of the prepared scene's items that it draws.
pub fn listing(prepared: &PreparedScene, items: impl IntoIterator<Item = usize>) -> Vec<ListingLine> {
    let mut writer = CallWriter { prepared, lines: Vec::new() };
    for limitation in limitations(prepared) {
        writer.comment(limitation);
    }
    frame::clear(&mut writer);
    frame::light_model(&mut writer);
    frame::projection(&mut writer);
    // OpenGL multiplies a light's position by the current model-view matrix. So lights that are fixed to the camera are
    // set before the view matrix, and the others after it.
    lights::lights(&mut writer, Space::Camera);
    frame::view(&mut writer);
    lights::lights(&mut writer, Space::World);
    for item_index in items {
        items::item(&mut writer, item_index);
    }
    writer.lines
}

/// The calls for all items, as the body of a C99 function. The reader supplies `draw_mesh` and `bind_texture`.
pub fn source(prepared: &PreparedScene) -> String {
    listing(prepared, 0..prepared.items.len()).iter().map(|line| line.source() + "\n").collect()
}

/// The ways in which the picture that these calls draw differs from shadelab's.
fn limitations(prepared: &PreparedScene) -> Vec<String> {
    let scene = &prepared.scene;
    let mut limitations: Vec<_> = opengl::limitations(prepared, |index| light_name(scene, index))
        .into_iter()
        .map(|limitation| limitation.text)
        .collect();
    if scene.lighting.shading == Shading::Flat && scene.lighting.flat_at == FlatAt::Centroid {
        limitations.push("Flat shading: OpenGL lights a polygon at its last vertex, and not at its centroid.".into());
    }
    let has_shadows = scene.lighting.shadows == ShadowTechnique::Planar
        && scene.planes.iter().any(|plane| plane.shadow != ShadowStyle::None)
        && scene.lights.iter().any(|light| light.enabled && light.casts_shadow)
        && prepared.items.iter().any(|item| item.casts_shadow);
    if has_shadows {
        limitations.push("Shadows: they take more passes, which `shadelab export` writes.".into());
    }
    limitations
}
