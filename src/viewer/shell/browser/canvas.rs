//! The page's canvas, and the device that draws on it. After a lost device, the whole [`Canvas`] is replaced.

use egui::epaint::ClippedShape;
use wgpu::{Backends, CurrentSurfaceTexture};

use super::page;
use crate::error::{Error, Result};
use crate::render::{Gpu, adapters};
use crate::viewer::shell::compositor::{Compositor, EguiTextures, non_srgb_format};
use crate::viewer::state::preview::DrawnPicture;

/// A device, and the surface of a canvas that it can draw on.
pub struct CanvasDevice {
    gpu: Gpu,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
}

impl CanvasDevice {
    /// Opens the back end that the address names, or else WebGPU if that works, or else WebGL 2.
    pub async fn open(named: Option<String>) -> Result<Self> {
        const WEBGPU: (Backends, &str) = (Backends::BROWSER_WEBGPU, "WebGPU");
        const WEBGL: (Backends, &str) = (Backends::GL, "WebGL 2");
        let candidates = match named.as_deref() {
            None => vec![WEBGPU, WEBGL],
            Some("webgpu") => vec![WEBGPU],
            Some("webgl") => vec![WEBGL],
            Some(other) => return Err(Error::input(format!("`backend` must be `webgpu` or `webgl`, not `{other}`."))),
        };
        for &(backend, _) in &candidates {
            if let Some(device) = Self::on(backend).await {
                return Ok(device);
            }
        }
        let cause = match candidates[..] {
            [(_, name)] => {
                format!("This browser does not offer {name}. Take `backend` out of the address to try the other.")
            }
            _ => "This browser offers neither WebGPU nor WebGL 2, and shadelab needs one of them. Turn on graphics \
                  acceleration in the browser's settings, or try a current Chrome, Edge, Firefox or Safari."
                .to_owned(),
        };
        Err(Error::adapter(cause))
    }

    async fn on(backend: Backends) -> Option<Self> {
        let instance = adapters::instance(backend, None);
        // Under WebGL, the adapter is the canvas's own context.
        let surface = instance.create_surface(wgpu::SurfaceTarget::Canvas(page::new_canvas())).ok()?;
        let options = wgpu::RequestAdapterOptions { compatible_surface: Some(&surface), ..Default::default() };
        let adapter = instance.request_adapter(&options).await.ok()?;
        let format = non_srgb_format(&surface.get_capabilities(&adapter).formats)?;
        // The size is set with the first frame.
        let config = wgpu::SurfaceConfiguration { format, ..surface.get_default_config(&adapter, 0, 0)? };
        let gpu = Gpu::open(adapter).await.ok()?;
        gpu.on_loss(|| page::request_frame(0.0));
        Some(Self { gpu, surface, config })
    }
}

pub struct Canvas {
    device: CanvasDevice,
    compositor: Compositor,
    /// What the canvas shows: egui's shapes, and the number of the scene's picture.
    shown: (Vec<ClippedShape>, Option<u64>),
}

impl Canvas {
    pub fn new(device: CanvasDevice, textures: &EguiTextures) -> Self {
        Self {
            compositor: Compositor::new(device.gpu.clone(), device.config.format, textures),
            device,
            shown: Default::default(),
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.device.gpu
    }

    pub fn is_lost(&self) -> bool {
        // wgpu does not notice when WebGL loses its context.
        if self.gpu().adapter.get_info().backend == wgpu::Backend::Gl && page::is_webgl_context_lost() {
            self.gpu().mark_lost();
        }
        self.gpu().is_known_lost()
    }

    /// Paints one frame of the interface, at `size` in the screen's own pixels. Returns whether that worked.
    pub fn show(
        &mut self,
        egui: &egui::Context,
        shapes: Vec<ClippedShape>,
        size: [u32; 2],
        textures: &mut EguiTextures,
        picture: Option<&DrawnPicture>,
    ) -> bool {
        let CanvasDevice { gpu, surface, config } = &mut self.device;
        let frame = (shapes, picture.map(|picture| picture.number));
        let is_resized = size != [config.width, config.height];
        // With no GPU, a browser takes long over each new image of a canvas, and most frames look like the last.
        if !is_resized && frame == self.shown && textures.pending.is_empty() {
            return true;
        }
        if is_resized {
            [config.width, config.height] = size;
            surface.configure(&gpu.device, config);
        }
        self.compositor.upload(textures, picture);
        let (CurrentSurfaceTexture::Success(image) | CurrentSurfaceTexture::Suboptimal(image)) =
            surface.get_current_texture()
        else {
            return false;
        };
        let primitives = egui.tessellate(frame.0.clone(), egui.pixels_per_point());
        self.compositor.paint(&primitives, egui.pixels_per_point(), &image.texture.create_view(&Default::default()));
        gpu.queue.present(image);
        self.shown = frame;
        self.compositor.free(textures);
        true
    }
}
