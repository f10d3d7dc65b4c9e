//! Back-face culling. From outside a solid, every ray meets a front face first, so its back faces need not be drawn:
//! neither for the camera, nor into a light's shadow mask.

use wgpu::Face;

use crate::math::Bounds;
use crate::render::uniforms::ShadowUniform;
use crate::render::view_space::ViewSpace;
use crate::scene::{AlphaMode, DrawItem};

/// The cull mode that leaves out one side of an item. To wgpu, the front is always the counter-clockwise side.
pub fn cull_mode_for(space: &ViewSpace, item: &DrawItem, side: Face) -> Face {
    if space.is_winding_reversed(item) { opposite(side) } else { side }
}

/// A batch of opaque solids.
#[derive(Clone, Copy)]
pub struct Solids {
    /// The box around all of them, in view space.
    bounds: Bounds,
    /// The cull mode that leaves out their back faces.
    back: Face,
}

impl Solids {
    /// `None` unless the batch's items are opaque solids.
    pub fn of(space: &ViewSpace, items: &[&DrawItem]) -> Option<Self> {
        // A scale of 0 leaves no inside.
        let has_inside = |item: &&DrawItem| item.is_solid && item.world_from_object.determinant() != 0.0;
        let item =
            items.first().filter(|item| item.front.alpha == AlphaMode::Opaque && items.iter().all(has_inside))?;
        let boxes = items.iter().map(|item| item.model.bounds.transformed(space.model_view(item)));
        Some(Self { bounds: boxes.reduce(Bounds::union)?, back: cull_mode_for(space, item, Face::Back) })
    }

    /// `None` if the near plane may cut them open.
    pub fn cull_mode_for_camera(self, space: &ViewSpace) -> Option<Face> {
        (-self.bounds.max.z > space.near_distance()).then_some(self.back)
    }

    /// Keeps the faces that the light shines on. `None` if the light may be inside a solid.
    pub fn cull_mode_for_shadow(self, space: &ViewSpace, shadow: &ShadowUniform) -> Option<Face> {
        let light = space.light_position(&space.prepared.lights[shadow.light_index as usize]);
        let Bounds { min, max } = self.bounds;
        let is_outside = light.w == 0.0 || light.truncate().cmplt(min).any() || light.truncate().cmpgt(max).any();
        // A flattened face keeps its winding for those who see the plane from the light's side.
        let is_on_lit_side = shadow.plane.as_dvec4().dot(space.eye()) > 0.0;
        is_outside.then_some(if is_on_lit_side { self.back } else { opposite(self.back) })
    }
}

fn opposite(side: Face) -> Face {
    match side {
        Face::Front => Face::Back,
        Face::Back => Face::Front,
    }
}
