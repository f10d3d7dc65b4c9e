//! The panels around the picture.

mod help;
mod inspector;
mod lighting_controls;
mod menus;
mod outline;
mod side_panels;
pub mod status_bar;
pub mod toolbar;

pub use help::HelpDialog;
pub use side_panels::SidePanels;
