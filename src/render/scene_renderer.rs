//! Draws a prepared scene: plans the frame, gets the GPU ready for it, and records its passes.

use super::adapters::Rasterizer;
use super::formats::FORMAT;
use super::gpu::Gpu;
use super::limits;
use super::mistakes::render_options;
use super::passes::FrameRecorder;
use super::plan::{Destination, FramePlan, Optimizations, ShadowSizes, plan_frame};
use super::readback::read_picture;
use super::resources::{GpuResources, RecentlyUsed};
use super::unlit::UnlitShapes;
use super::view_space::ViewSpace;
use crate::error::Result;
use crate::picture::Picture;
use crate::scene::PreparedScene;

/// The one renderer. It draws into a texture, so tests, PNG files and the window all get the same picture.
pub struct SceneRenderer {
    pub(super) resources: GpuResources,
    /// Tests replace this, to see that no optimization changes the picture.
    pub(super) choose_optimizations: fn(&ViewSpace, Rasterizer, Destination) -> Optimizations,
    /// The textures that [`Self::picture`] draws into, by size.
    pictures: RecentlyUsed<[u32; 2], wgpu::Texture>,
    frame_count: usize,
    shadow_map_count: usize,
}

impl SceneRenderer {
    pub fn new(gpu: Gpu) -> Self {
        Self {
            resources: GpuResources::new(gpu),
            choose_optimizations: Optimizations::choose,
            pictures: RecentlyUsed::default(),
            frame_count: 0,
            shadow_map_count: 0,
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.resources.gpu
    }

    /// Submits a frame that draws the scene and `shapes` into `target`, which has the scene's size and [`FORMAT`].
    /// Colours are premultiplied by their alpha. If the scene cannot be drawn, the target is left as it was.
    ///
    /// `shapes` are lines and triangles that are drawn without lighting. A `TextureView` is wgpu's handle for drawing
    /// into a texture or reading it.
    pub fn draw(
        &mut self,
        prepared: &PreparedScene,
        shapes: &UnlitShapes,
        target: &wgpu::TextureView,
        destination: Destination,
    ) -> Result<()> {
        let gpu = self.gpu().clone();
        let space = ViewSpace::new(prepared, render_options(prepared));
        let plan = self.plan(&space, shapes, destination)?;
        gpu.checked(|| {
            let frame = self.resources.prepare(&plan)?;
            let attachments = self.resources.main_attachments(prepared.scene.image.size, prepared.scene.image.samples);

            self.shadow_map_count += frame.shadows.maps_to_draw.len();
            let mut recorder = FrameRecorder::new(&gpu, &plan, frame);
            // The first three do nothing unless the plan has shadows, deferred shading, or blending under sRGB.
            recorder.shadow_passes();
            recorder.g_buffer_pass(&attachments);
            recorder.linear_light_pass(&attachments);
            recorder.main_pass(&attachments, target);
            recorder.submit(&mut self.resources);
            self.frame_count += 1;
            Ok(())
        })
    }

    /// Draws the scene into a texture of its own, and reads that back.
    pub async fn picture(&mut self, prepared: &PreparedScene, shapes: &UnlitShapes) -> Result<Picture> {
        let gpu = self.gpu().clone();
        let size = prepared.scene.image.size;
        limits::check_size(&gpu, &prepared.scene)?;
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let texture = gpu.checked(|| Ok(self.pictures.get(size, || gpu.texture("picture", size, FORMAT, usage))))?;
        self.draw(prepared, shapes, &texture.create_view(&Default::default()), Destination::File)?;
        read_picture(&gpu, &texture).await
    }

    /// Makes the next frame draw its shadow maps, even if nothing but the camera has moved.
    pub fn forget_shadow_maps(&mut self) {
        self.resources.shadows.drawn_maps = None;
    }

    /// The plan that suits this adapter. Fails if the picture is beyond the adapter's limits.
    pub(super) fn plan<'a>(
        &self,
        space: &'a ViewSpace<'a>,
        shapes: &UnlitShapes,
        destination: Destination,
    ) -> Result<FramePlan<'a>> {
        limits::check_image(self.gpu(), &space.prepared.scene)?;
        let mask_scale = limits::mask_scale(self.gpu(), space.prepared)?;
        let sizes = ShadowSizes { mask_scale, max_map_resolution: self.gpu().longest_side() };
        let optimizations = (self.choose_optimizations)(space, self.gpu().rasterizer(), destination);
        Ok(plan_frame(space, shapes, sizes, optimizations))
    }

    #[cfg(test)]
    pub fn counters(&self) -> Counters {
        Counters {
            frames: self.frame_count,
            shadow_maps: self.shadow_map_count,
            mesh_uploads: self.resources.meshes.upload_count,
            texture_uploads: self.resources.textures.upload_count,
            pipelines: self.resources.pipelines.compile_count,
        }
    }
}

/// How much work a renderer has done. Tests use it to see that an edit caused no more than it had to.
#[cfg(test)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub frames: usize,
    pub shadow_maps: usize,
    pub mesh_uploads: usize,
    pub texture_uploads: usize,
    pub pipelines: usize,
}
