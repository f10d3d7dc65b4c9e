//! Moving the camera. A [`pose`] is its position and target, a [`transition`] animates it from one pose to another, and
//! [`actions`] change it immediately.

mod actions;
mod pose;
mod transition;

pub use actions::{fit_to_window, freeze_auto_framing, toggle_parallel, toggle_turntable, toggle_up};
pub use pose::is_z_up;
pub use transition::CameraControl;
