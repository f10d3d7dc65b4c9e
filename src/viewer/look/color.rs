//! The scene's colours as the window shows and stores them.

use egui::Color32;
use glam::DVec3;

use crate::format::Color;

/// Converts a colour to 8 bits per channel. A colour brighter than 1 is scaled down, so that it keeps its hue.
pub fn color32(color: Color) -> Color32 {
    let [r, g, b] = (color.0 / color.0.max_element().max(1.0) * 255.0).round().to_array().map(|level| level as u8);
    Color32::from_rgb(r, g, b)
}

/// Rounds to four decimals, which read well in a scene file. The limit keeps repeated brightening from overflowing.
pub fn rounded_color(channels: DVec3) -> Color {
    const MAX_LENGTH: f64 = 1e8;
    Color((channels.clamp_length_max(MAX_LENGTH) * 1e4).round() / 1e4)
}
