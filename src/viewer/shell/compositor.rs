//! Paints what egui has laid out, with the scene's picture in its place.

use std::collections::HashMap;

use egui::epaint::ImageDelta;
use egui::{ClippedPrimitive, TextureId, TexturesDelta};
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor};

use crate::render::Gpu;
use crate::viewer::state::preview::{DrawnPicture, PICTURE_TEXTURE_ID};

/// Chooses a surface format that is not sRGB. The picture is encoded already, and egui blends encoded colours, so the
/// surface must not encode again.
pub fn non_srgb_format(supported: &[wgpu::TextureFormat]) -> Option<wgpu::TextureFormat> {
    use wgpu::TextureFormat::{Bgra8Unorm, Rgba8Unorm};
    supported.iter().copied().find(|format| matches!(format, Bgra8Unorm | Rgba8Unorm))
}

/// A copy of egui's textures in main memory, which survives the loss of a device.
#[derive(Default)]
pub struct EguiTextures {
    /// Every update that egui has sent for each texture. egui sends nothing twice, so a new device gets them from here.
    uploaded: HashMap<TextureId, Vec<ImageDelta>>,
    /// The changes since the last frame that was painted.
    pub pending: TexturesDelta,
}

impl Drop for EguiTextures {
    /// egui panics in a debug build if texture changes are dropped without being applied or cleared.
    fn drop(&mut self) {
        self.pending.clear();
    }
}

pub struct Compositor {
    gpu: Gpu,
    renderer: Renderer,
    picture: Option<wgpu::TextureView>,
}

impl Compositor {
    pub fn new(gpu: Gpu, format: wgpu::TextureFormat, textures: &EguiTextures) -> Self {
        // Dithering would make a pixel in the window differ from the pixel in the PNG.
        let mut renderer =
            Renderer::new(&gpu.device, format, RendererOptions { dithering: false, ..RendererOptions::default() });
        for (&id, deltas) in &textures.uploaded {
            for delta in deltas {
                renderer.update_texture(&gpu.device, &gpu.queue, id, delta);
            }
        }
        Self { gpu, renderer, picture: None }
    }

    /// Uploads egui's new textures, and registers the scene's picture. Call it before painting.
    pub fn upload(&mut self, textures: &mut EguiTextures, picture: Option<&DrawnPicture>) {
        let Gpu { device, queue, .. } = &self.gpu;
        let changes: Vec<_> = textures.pending.set.drain().collect();
        // All changes are recorded before any is uploaded, because the device may be lost during the uploads.
        for (id, deltas) in &changes {
            let kept = textures.uploaded.entry(*id).or_default();
            for delta in deltas {
                if delta.is_whole() {
                    kept.clear();
                }
                kept.push(delta.clone());
            }
        }
        for (id, deltas) in &changes {
            for delta in deltas {
                self.renderer.update_texture(device, queue, *id, delta);
            }
        }
        if let Some(drawn @ DrawnPicture { target: view, .. }) =
            picture.filter(|drawn| self.picture.as_ref() != Some(&drawn.target))
        {
            let filter = if drawn.is_draft() { wgpu::FilterMode::Linear } else { wgpu::FilterMode::Nearest };
            match self.picture.replace(view.clone()) {
                None => assert_eq!(self.renderer.register_native_texture(device, view, filter), PICTURE_TEXTURE_ID),
                Some(_) => {
                    self.renderer.update_egui_texture_from_wgpu_texture(device, view, filter, PICTURE_TEXTURE_ID)
                }
            }
        }
    }

    pub fn paint(&mut self, primitives: &[ClippedPrimitive], pixels_per_point: f32, view: &wgpu::TextureView) {
        let Gpu { device, queue, .. } = &self.gpu;
        let screen =
            ScreenDescriptor { size_in_pixels: [view.texture().width(), view.texture().height()], pixels_per_point };
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let uploads = self.renderer.update_buffers(device, queue, &mut encoder, primitives, &screen);
        let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::BLACK), store: wgpu::StoreOp::Store };
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("panels"),
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops,
            })],
            ..Default::default()
        });
        self.renderer.render(&mut pass.forget_lifetime(), primitives, &screen);
        queue.submit(uploads.into_iter().chain([encoder.finish()]));
    }

    /// Frees the textures that egui no longer needs. Call it after painting.
    pub fn free(&mut self, textures: &mut EguiTextures) {
        for id in textures.pending.free.drain() {
            self.renderer.free_texture(&id);
            textures.uploaded.remove(&id);
        }
    }
}
