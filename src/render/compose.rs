//! Puts the shader's source together.

use crate::error::Result;
use crate::scene::Stage;

/// The standard shader. WGSL does not mind in which order things are declared.
const STANDARD: [&str; 12] = [
    include_str!("../../shaders/steps.wgsl"),
    include_str!("../../shaders/equation.wgsl"),
    include_str!("../../shaders/microfacets.wgsl"),
    include_str!("../../shaders/numeric.wgsl"),
    include_str!("../../shaders/bindings.wgsl"),
    include_str!("../../shaders/pixel.wgsl"),
    include_str!("../../shaders/objects.wgsl"),
    include_str!("../../shaders/planes.wgsl"),
    include_str!("../../shaders/shadows.wgsl"),
    include_str!("../../shaders/shadow_faults.wgsl"),
    include_str!("../../shaders/marks.wgsl"),
    include_str!("../../shaders/probe.wgsl"),
];

/// All that decides the source. The default is the standard shader.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Recipe {}

impl Recipe {
    pub fn of(_stage: &Stage) -> Self {
        Self {}
    }

    /// The WGSL that runs.
    pub fn source(&self) -> Result<String> {
        Ok(STANDARD.join("\n"))
    }
}
