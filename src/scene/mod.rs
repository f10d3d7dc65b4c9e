//! The scene: its data, its checks, and the steps from a file to what the renderer draws.
//!
//! Each of these modules uses only the ones before it:
//!
//! 1. `mistakes` lists the mistakes that a scene can ask for.
//! 2. `tables` declares the tables of a scene file, and [`Scene`] itself.
//! 3. `check` holds the rules that a valid scene follows.
//! 4. `prepared` makes a scene ready to draw.
//! 5. `views` turns a lesson or a comparison into one simple scene for each view.
//! 6. `named_files` lists a scene's files, `main_file` chooses one of several, `up_axis` turns the camera for a
//!    model with Z up, `edit` changes a scene by key, and `file` loads it.
//! 7. `adjust` applies a lesson's controls, and `save` writes the scene back into the user's file.

#[cfg(any(test, feature = "viewer"))]
mod adjust;
mod check;
mod edit;
mod file;
mod main_file;
mod mistakes;
mod named_files;
mod prepared;
#[cfg(feature = "viewer")]
mod save;
mod tables;
#[cfg(test)]
mod tests;
mod up_axis;
mod views;

pub use check::*;
pub use file::MAX_SCENE_BYTES;
#[cfg(feature = "viewer")]
pub use main_file::main_file;
pub use mistakes::*;
pub use prepared::*;
#[cfg(feature = "viewer")]
pub use save::{PendingSave, TextLoss, climbing_path};
pub use tables::*;
pub use up_axis::UpAxis;
pub use views::*;
