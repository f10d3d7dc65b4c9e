//! How the window looks: its colours, fonts and icons, its layout at each size, and the widgets that panels are made of.

mod color;
mod color_picker;
pub mod form;
pub mod icon;
pub mod layout;
mod number;
pub mod theme;
pub mod touch;
pub mod widgets;

pub use color::color32;
pub use number::{NumberField, number_fields, parse_typed};
pub use theme::Palette;
