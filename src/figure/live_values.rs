//! The values that a figure's expressions had when it was drawn. The window and the handout show them beside it.

use glam::DVec3;

#[cfg(feature = "viewer")]
use crate::error::Result;
#[cfg(feature = "viewer")]
use crate::format::Node;
#[cfg(feature = "viewer")]
use crate::scene::Scene;
use crate::typeset::MathText;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LiveValues {
    /// The title of each view of a comparison.
    pub labels: Vec<String>,
    pub formula: Vec<MathText>,
    pub handles: Vec<AidHandle>,
}

/// A point of an aid that can be dragged.
#[derive(Clone, Debug, PartialEq)]
pub struct AidHandle {
    pub view: usize,
    /// In world space.
    pub position: DVec3,
    /// The scene key or lesson variable that dragging changes.
    pub(super) key: String,
    /// What `key` held when the handle was at `position`.
    pub(super) value: DVec3,
}

#[cfg(feature = "viewer")]
impl AidHandle {
    /// The scene with this handle moved to `position`. The value is rounded to tenths, which read well in a formula.
    pub fn moved_to(&self, scene: &Scene, position: DVec3) -> Result<Scene> {
        let value = ((self.value + position - self.position) * 10.0).round() / 10.0;
        scene.adjusted(&self.key, Node::List(value.to_array().map(Node::Number).into()))
    }
}
