//! A window's surface and the device that draws on it. Either can be lost, and is then made again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use wgpu::{CurrentSurfaceTexture, TextureFormat};
use winit::window::Window;

use super::compositor::{Compositor, Textures};
use crate::error::{Error, Result};
use crate::render::Gpu;

pub struct Display {
    pub gpu: Gpu,
    pub compositor: Compositor,
    instance: wgpu::Instance,
    window: Arc<Window>,
    surface: Option<wgpu::Surface<'static>>,
    format: TextureFormat,
    /// The size that the surface is set up for.
    configured: Option<[u32; 2]>,
    lost: Arc<AtomicBool>,
}

/// What asking for a frame gave.
pub enum Frame {
    Ready(wgpu::SurfaceTexture),
    /// The surface has been mended, or is busy.
    TryAgain,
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

    pub fn next_frame(&mut self) -> Frame {
        let largest = self.gpu.device.limits().max_texture_dimension_2d;
        let size = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.min(largest));
        if size.contains(&0) {
            return Frame::Unseen;
        }
        if self.surface.is_none() {
            self.surface = self.instance.create_surface(self.window.clone()).ok();
        }
        let Some(surface) = &self.surface else { return Frame::TryAgain };
        if self.configured != Some(size) {
            let Some(usual) = surface.get_default_config(&self.gpu.adapter, size[0], size[1]) else {
                self.surface = None;
                return Frame::TryAgain;
            };
            let present_mode = wgpu::PresentMode::AutoVsync;
            // A window that changes while it is set up fails to be. The frame that follows then says so.
            let scope = self.gpu.device.push_error_scope(wgpu::ErrorFilter::Validation);
            surface.configure(
                &self.gpu.device,
                &wgpu::SurfaceConfiguration { format: self.format, present_mode, ..usual },
            );
            if pollster::block_on(scope.pop()).is_some() {
                (self.surface, self.configured) = (None, None);
                return Frame::TryAgain;
            }
            self.configured = Some(size);
        }
        match surface.get_current_texture() {
            CurrentSurfaceTexture::Success(texture) => return Frame::Ready(texture),
            CurrentSurfaceTexture::Suboptimal(texture) => {
                self.configured = None;
                return Frame::Ready(texture);
            }
            CurrentSurfaceTexture::Occluded => return Frame::Unseen,
            CurrentSurfaceTexture::Timeout => {}
            CurrentSurfaceTexture::Outdated => self.configured = None,
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                (self.surface, self.configured) = (None, None)
            }
        }
        Frame::TryAgain
    }
}

fn no_surface(cause: &dyn std::fmt::Display) -> Error {
    Error::adapter(format!("cannot draw in the window: {cause}"))
}
