//! How the window looks: its colours, type and icons, and the widgets that panels are made of.

pub mod form;
pub mod icon;
mod number;
mod picker;
pub mod theme;
pub mod widgets;

pub use number::{Number, typed};
pub use theme::Palette;
