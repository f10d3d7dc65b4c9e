//! A small renderer on the CPU, which plays the student's program.
//!
//! Fitting a value takes thousands of pictures, each of a thousand chosen pixels and with other steps. A GPU would
//! spend that time compiling shaders and reading back. The real renderer stays the authority: a diagnosis first checks
//! that the two agree on the scene, and uses the simulation's colours only if they do.
//!
//! A [`Program`] holds a scene's values and every step of the pipeline. With the [`SceneMeshes`], it makes a
//! [`SimulatedFrame`], which is rasterised, shadowed and lit at some [`SamplePoints`].

mod bvh;
mod equation;
mod frame;
mod ggx;
mod inputs;
mod meshes;
mod normals;
mod program;
mod rasterizer;
mod sample_points;
mod shading;
mod shadows;
mod spaces;
mod steps;
mod texture;

pub use frame::SimulatedFrame;
pub use inputs::{Factors, Fragment, LightInputs, NormalMatrices, TermSums};
pub use meshes::{MeshItem, SceneMeshes};
pub use program::Program;
pub use sample_points::SamplePoints;
pub use shadows::ShadowInputs;
pub use spaces::{CoordinateSpace, Spaces};
pub use steps::{LightBits, ShadowPaint, safe_power, spot_factor};
