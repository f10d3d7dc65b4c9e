//! How the window looks: its colours, fonts and icons, its layout at each size, and the widgets that panels are made of.

pub mod banner;
mod color;
mod color_picker;
pub mod form;
pub mod icon;
pub mod layout;
pub mod menu;
mod number;
mod text;
pub mod theme;
pub mod touch;
pub mod widgets;

pub use color::{color32, rounded_color};
pub use number::{NumberField, number_fields, parse_typed};
pub use text::{file_name, title};
pub use theme::Palette;
