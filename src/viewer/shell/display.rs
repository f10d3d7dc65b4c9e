//! A window's surface and the device that draws on it. Either can be lost, and is then made again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use wgpu::{CurrentSurfaceTexture, TextureFormat};
use winit::window::Window;

use super::compositor::{Compositor, Textures};
use crate::error::{Error, Result};
use crate::render::Gpu;
use crate::viewer::outage::{is_lost, survive};
use crate::viewer::preview::Drawn;

pub struct Display {
    pub gpu: Gpu,
    compositor: Compositor,
    instance: wgpu::Instance,
    window: Arc<Window>,
    surface: Option<wgpu::Surface<'static>>,
    format: TextureFormat,
    /// The size that the surface is set up for.
    configured: Option<[u32; 2]>,
    lost: Arc<AtomicBool>,
}

/// What came of a frame.
#[derive(PartialEq)]
pub enum Shown {
    Yes,
    /// The surface has been mended, or is busy, so another frame is due.
    NotYet,
    /// Nobody can see the window. An event says when that changes.
    Unseen,
}

impl Display {
    pub fn new(instance: &wgpu::Instance, window: Arc<Window>, textures: &Textures) -> Result<Self> {
        let surface = instance.create_surface(window.clone()).map_err(|error| no_surface(&error))?;
        let gpu = Gpu::on(instance, Some(&surface))?;
        // The picture is encoded already, and egui blends encoded colours, so the surface must not encode again.
        let formats = surface.get_capabilities(&gpu.adapter).formats;
        let plain =
            formats.iter().find(|format| matches!(format, TextureFormat::Bgra8Unorm | TextureFormat::Rgba8Unorm));
        let format = *plain.or(formats.first()).ok_or_else(|| no_surface(&"it has no pixel format"))?;

        let lost = Arc::new(AtomicBool::new(false));
        let (flag, waker) = (lost.clone(), Arc::downgrade(&window));
        gpu.device.set_device_lost_callback(move |_, _| {
            flag.store(true, Ordering::Relaxed);
            waker.upgrade().inspect(|window| window.request_redraw());
        });
        let compositor = Compositor::new(gpu.clone(), format, textures);
        Ok(Self {
            gpu,
            compositor,
            instance: instance.clone(),
            window,
            surface: Some(surface),
            format,
            configured: None,
            lost,
        })
    }

    pub fn is_lost(&self) -> bool {
        self.lost.load(Ordering::Relaxed)
    }

    /// Paints one frame of the interface, and presents it.
    pub fn show(
        &mut self,
        egui: &egui::Context,
        mut output: egui::FullOutput,
        textures: &mut Textures,
        picture: Option<&Drawn>,
    ) -> Shown {
        // A window that changes meanwhile makes errors that are not the scene's, so they are caught here.
        let gpu = self.gpu.clone();
        let paint = || {
            self.compositor.upload(&mut output.textures_delta, textures, picture);
            let shown = self.next_texture().map(|frame| {
                let primitives = egui.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point);
                self.compositor.paint(
                    &primitives,
                    output.pixels_per_point,
                    &frame.texture.create_view(&Default::default()),
                );
                self.window.pre_present_notify();
                self.gpu.queue.present(frame);
            });
            self.compositor.free(&mut output.textures_delta, textures);
            Ok(shown.err().unwrap_or(Shown::Yes))
        };
        let shown = gpu.checked(|| survive(&gpu, paint)).unwrap_or(Shown::NotYet);
        self.lost.fetch_or(shown == Shown::NotYet && is_lost(&gpu), Ordering::Relaxed);
        shown
    }

    fn next_texture(&mut self) -> Result<wgpu::SurfaceTexture, Shown> {
        let largest = self.gpu.device.limits().max_texture_dimension_2d;
        let size = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.min(largest));
        if size.contains(&0) {
            return Err(Shown::Unseen);
        }
        if self.is_lost() {
            return Err(Shown::NotYet);
        }
        // The surface is put back only if it proves sound. Otherwise the next frame makes a new one.
        let surface = self
            .surface
            .take()
            .or_else(|| self.instance.create_surface(self.window.clone()).ok())
            .ok_or(Shown::NotYet)?;
        if self.configured.take() != Some(size) {
            let usual = surface.get_default_config(&self.gpu.adapter, size[0], size[1]).ok_or(Shown::NotYet)?;
            let wanted =
                wgpu::SurfaceConfiguration { format: self.format, present_mode: wgpu::PresentMode::AutoVsync, ..usual };
            let configure = || {
                surface.configure(&self.gpu.device, &wanted);
                Ok(())
            };
            self.gpu.checked(configure).map_err(|_| Shown::NotYet)?;
        }
        let (texture, still_fits) = match surface.get_current_texture() {
            CurrentSurfaceTexture::Success(texture) => (Ok(texture), true),
            CurrentSurfaceTexture::Suboptimal(texture) => (Ok(texture), false),
            CurrentSurfaceTexture::Occluded => (Err(Shown::Unseen), true),
            CurrentSurfaceTexture::Timeout => (Err(Shown::NotYet), true),
            CurrentSurfaceTexture::Outdated => (Err(Shown::NotYet), false),
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => return Err(Shown::NotYet),
        };
        (self.surface, self.configured) = (Some(surface), still_fits.then_some(size));
        texture
    }
}

fn no_surface(cause: &dyn std::fmt::Display) -> Error {
    Error::adapter(format!("cannot draw in the window: {cause}"))
}
