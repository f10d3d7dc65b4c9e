//! The four plots. Each reads its curve back from the shader, and has fields for the values that shape the curve.

mod chart;
mod falloff;
mod line;
mod lobe;

pub use falloff::{AttenuationPlot, SpotPlot};
pub use line::LinePlot;
pub use lobe::LobePlot;
