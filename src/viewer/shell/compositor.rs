//! Paints what egui has laid out, with the scene's picture in its place.

use std::collections::HashMap;

use egui::epaint::ImageDelta;
use egui::{ClippedPrimitive, TextureId, TexturesDelta};
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor};
use wgpu::FilterMode;

use super::plain_renderer::PlainRenderer;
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
    /// It keeps egui's textures, and draws unless there is a `plain_renderer`.
    renderer: Renderer,
    plain_renderer: Option<PlainRenderer>,
    picture: Option<(wgpu::TextureView, FilterMode)>,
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
        // Only egui-wgpu's shader decodes its colours for a surface that will encode them again.
        let plain_renderer = (gpu.is_software() && !format.is_srgb()).then(|| PlainRenderer::new(&gpu.device, format));
        Self { gpu, renderer, plain_renderer, picture: None }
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
        if let Some(drawn) = picture {
            self.set_picture(&drawn.target, if drawn.is_draft() { FilterMode::Linear } else { FilterMode::Nearest });
        }
    }

    fn set_picture(&mut self, view: &wgpu::TextureView, filter: FilterMode) {
        let device = &self.gpu.device;
        match self.picture.replace((view.clone(), filter)) {
            None => assert_eq!(self.renderer.register_native_texture(device, view, filter), PICTURE_TEXTURE_ID),
            Some((last, _)) if last == *view => {}
            Some(_) => self.renderer.update_egui_texture_from_wgpu_texture(device, view, filter, PICTURE_TEXTURE_ID),
        }
    }

    /// The texture that egui knows by `id`, and how it is filtered.
    fn texture(&self, id: TextureId) -> Option<(wgpu::TextureView, FilterMode)> {
        if id == PICTURE_TEXTURE_ID {
            return self.picture.clone();
        }
        let egui_wgpu::Texture { texture, options, .. } = self.renderer.texture(&id)?;
        let filter = match options.as_ref()?.magnification {
            egui::TextureFilter::Nearest => FilterMode::Nearest,
            egui::TextureFilter::Linear => FilterMode::Linear,
        };
        Some((texture.as_ref()?.create_view(&Default::default()), filter))
    }

    pub fn paint(&mut self, primitives: &[ClippedPrimitive], pixels_per_point: f32, view: &wgpu::TextureView) {
        let Gpu { device, queue, .. } = &self.gpu;
        let screen =
            ScreenDescriptor { size_in_pixels: [view.texture().width(), view.texture().height()], pixels_per_point };
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let uploads = match self.plain_renderer {
            Some(_) => Vec::new(),
            None => self.renderer.update_buffers(device, queue, &mut encoder, primitives, &screen),
        };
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
        let mut pass = pass.forget_lifetime();
        match &self.plain_renderer {
            Some(plain) => plain.render(&mut pass, primitives, &screen, |id| self.texture(id)),
            None => self.renderer.render(&mut pass, primitives, &screen),
        }
        drop(pass);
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

#[cfg(test)]
mod tests {
    use egui::{Color32, Rect, pos2};
    use pollster::FutureExt;
    use wgpu::TextureUsages as Usage;

    use super::*;
    use crate::render::{FORMAT, read_picture};

    #[test]
    fn the_plain_renderer_draws_what_egui_wgpu_draws() {
        let gpu = Gpu::for_tests();
        let context = egui::Context::default();
        context.set_pixels_per_point(1.5);
        let output = context.run_ui(egui::RawInput::default(), |ui| {
            ui.heading("Lambert's law");
            ui.add(egui::Slider::new(&mut 0.3, 0.0..=1.0));
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            let clipped = ui.painter_at(Rect::from_min_max(pos2(10.3, 40.0), pos2(500.0, 70.7)));
            clipped.image(
                PICTURE_TEXTURE_ID,
                Rect::from_min_max(pos2(0.0, 30.0), pos2(90.0, 90.0)),
                whole,
                Color32::WHITE,
            );
            clipped.circle_filled(pos2(80.0, 50.0), 25.0, Color32::from_rgba_unmultiplied(255, 200, 0, 128));
        });
        let primitives = context.tessellate(output.shapes, output.pixels_per_point);
        let mut textures = EguiTextures::default();
        textures.pending = output.textures_delta;
        let mut compositor = Compositor::new(gpu.clone(), FORMAT, &textures);
        compositor.upload(&mut textures, None);

        let picture = gpu.texture("picture", [2, 1], FORMAT, Usage::TEXTURE_BINDING | Usage::COPY_DST);
        let red_and_blue = [255, 0, 0, 255, 0, 0, 255, 255];
        gpu.queue.write_texture(picture.as_image_copy(), &red_and_blue, Default::default(), picture.size());
        compositor.set_picture(&picture.create_view(&Default::default()), FilterMode::Nearest);

        let target = gpu.texture("window", [200, 150], FORMAT, Usage::RENDER_ATTACHMENT | Usage::COPY_SRC);
        let [plain, usual] = [Some(PlainRenderer::new(&gpu.device, FORMAT)), None].map(|plain_renderer| {
            compositor.plain_renderer = plain_renderer;
            compositor.paint(&primitives, output.pixels_per_point, &target.create_view(&Default::default()));
            read_picture(&gpu, &target).block_on().unwrap()
        });
        assert_eq!(plain.pixel(30, 90), [255, 0, 0, 255]);
        assert!(plain.rgba.iter().zip(&usual.rgba).all(|(plain, usual)| plain.abs_diff(*usual) <= 1));
    }
}
