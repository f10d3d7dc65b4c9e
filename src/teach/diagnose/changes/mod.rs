//! The ways in which a student's program may differ from the right one.
//!
//! A [`Change`] is one such way. [`discrete_changes`] lists those that need no fitted number: the [`catalogue`]'s
//! mistakes, and more for each stage. A [`ValueGroup`] is a few numbers that are fitted to the picture, and then make
//! a change.

mod catalogue;
mod change;
mod geometry;
mod geometry_values;
mod ggx;
mod group;
mod lighting;
mod lighting_values;
mod normals;
mod output;
mod scene_parts;
mod shadows;
mod spaces;
mod viewport_values;
mod visibility;

pub use catalogue::listed_mistakes;
pub use change::{Change, DrawnBy, VARIANT_COMPLEXITY};
pub use geometry_values::{geometry_groups, joint_geometry_groups, object_groups};
pub use group::ValueGroup;
pub use lighting_values::{joint_lighting_groups, lighting_groups};
pub use output::output_groups;
pub use shadows::shadow_groups;
pub use viewport_values::{DISPLAY_SCALES, crop_group};
pub use visibility::WEIGHT_PERMUTATIONS;

use super::simulation::{Program, SceneMeshes};

/// Every change of `program` that needs no fitted number. Of two that give the same picture, the first is the likelier.
pub fn discrete_changes(program: &Program, meshes: &SceneMeshes) -> Vec<Change> {
    [
        listed_mistakes(&program.scene),
        geometry::discrete_changes(program, meshes),
        visibility::discrete_changes(),
        spaces::discrete_changes(),
        normals::discrete_changes(&program.scene),
        lighting::discrete_changes(&program.scene),
        ggx::discrete_changes(&program.scene),
        shadows::discrete_changes(&program.scene),
        output::discrete_changes(),
    ]
    .concat()
}
