//! A finished picture of a scene.

use crate::error::Result;
use crate::picture::Picture;
use crate::render::{Gpu, Marks, Painter};
use crate::scene::{Assets, Scene, Stage};

/// Draws scenes with no window. It keeps meshes, textures and pipelines, so draw many with one.
pub struct Renderer {
    pub(crate) painter: Painter,
    pub(crate) assets: Assets,
}

impl Renderer {
    /// Opens the best adapter. `WGPU_BACKEND` and `WGPU_ADAPTER_NAME` narrow the choice.
    pub fn new() -> Result<Self> {
        Gpu::headless().map(Self::on)
    }

    pub(crate) fn on(gpu: Gpu) -> Self {
        Self { painter: Painter::new(gpu), assets: Assets::default() }
    }

    /// Draws the scene at its own size and time.
    pub fn render(&mut self, scene: &Scene) -> Result<Picture> {
        self.assets.forget_changed();
        let stage = Stage::new(scene, &mut self.assets)?;
        self.painter.picture(&stage, &Marks::default())
    }
}
