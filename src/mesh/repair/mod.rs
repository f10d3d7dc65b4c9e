//! Mends the usual faults of downloaded models. It is done only for an object with `repair = true`, as a model that is
//! opened on its own has. Any other object shows its file as OpenGL would.

mod back_to_back;
mod colors;
mod orient;
mod outliers;
mod winding;

pub use colors::{drop_colors_under_texture, drop_placeholder_colors, missing_color};
pub use orient::orient_faces;
pub use outliers::{has_outliers, leave_out_outliers};
