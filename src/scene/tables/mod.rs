//! The tables of a scene file, as plain data. Each key is declared once, with its type and its default.

mod aid;
mod camera;
mod compare;
mod control;
mod lesson;
mod light;
mod material;
mod object;
mod plane;
mod scene;
mod settings;
mod source;
mod version;

pub use aid::*;
pub use camera::*;
pub use compare::*;
pub use control::*;
pub use lesson::*;
pub use light::*;
pub use material::*;
pub use object::*;
pub use plane::*;
pub use scene::Scene;
pub use settings::*;
pub use source::Source;
pub use version::Version;
