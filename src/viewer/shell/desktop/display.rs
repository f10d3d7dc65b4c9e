//! A window's surface and the device that draws on it. A lost surface is made again here. After a lost device, the
//! whole [`Display`] is replaced.

use std::sync::Arc;

use wgpu::{CurrentSurfaceTexture, TextureFormat};
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use crate::error::{Error, Result};
use crate::render::Gpu;
use crate::render::adapters::{self, AdapterFailure};
use crate::viewer::shell::compositor::{Compositor, EguiTextures, non_srgb_format};
use crate::viewer::state::preview::DrawnPicture;

/// A device is replaced after this many frames in a row have failed at one window size. Resizing alone can make a few
/// frames fail.
const MAX_FAILED_FRAMES: u32 = 10;

pub struct Display {
    pub gpu: Gpu,
    compositor: Compositor,
    surface: Option<wgpu::Surface<'static>>,
    instance: wgpu::Instance,
    window: Arc<Window>,
    format: TextureFormat,
    /// The size that the surface is set up for.
    configured: Option<[u32; 2]>,
    failed: Option<FailedFrames>,
}

/// The frames that have failed since one was shown or the window's size changed.
struct FailedFrames {
    size: [u32; 2],
    count: u32,
    latest_cause: Error,
}

/// The result of trying to show a frame.
#[derive(Clone, Copy, PartialEq)]
pub enum FrameOutcome {
    Presented,
    /// The surface is busy, so the frame must be tried again.
    Busy,
    /// The window is minimised or covered. An event arrives when that changes.
    Hidden,
    /// The frame must be tried again, with a new surface or a new device.
    Failed,
}

impl Display {
    /// Opens the best adapter that can draw in the window. It skips those in `failures`, and adds any that fail now.
    pub fn open(
        handle: &OwnedDisplayHandle,
        window: &Arc<Window>,
        textures: &EguiTextures,
        failures: &mut Vec<AdapterFailure>,
    ) -> Result<Self> {
        // A new instance is needed, because an old one holds the old OpenGL context, and lists adapters that may be
        // gone.
        let instance = adapters::instance(wgpu::Backends::all(), Some(Box::new(handle.clone())));
        let ranked = adapters::ranked(&instance).into_iter().map(|adapter| (adapter.get_info(), adapter));
        adapters::first_that_works(ranked, failures, |adapter| Self::on(adapter, &instance, window, textures))
    }

    fn on(
        adapter: wgpu::Adapter,
        instance: &wgpu::Instance,
        window: &Arc<Window>,
        textures: &EguiTextures,
    ) -> Result<Self> {
        let surface = instance.create_surface(window.clone()).map_err(no_surface)?;
        let formats = surface.get_capabilities(&adapter).formats;
        let format = non_srgb_format(&formats).or(formats.first().copied()).ok_or_else(unsupported)?;
        let gpu = pollster::block_on(Gpu::open(adapter))?;

        let weak_window = Arc::downgrade(window);
        gpu.on_loss(move || {
            if let Some(window) = weak_window.upgrade() {
                window.request_redraw();
            }
        });
        let compositor = gpu.checked(|| gpu.catch_loss(|| Ok(Compositor::new(gpu.clone(), format, textures))))?;
        let mut display = Self {
            gpu,
            compositor,
            surface: None,
            instance: instance.clone(),
            window: window.clone(),
            format,
            configured: None,
            failed: None,
        };
        // A laptop's discrete GPU may claim to support the surface, and fail only here.
        let size = display.size();
        if !size.contains(&0) {
            display.configure(&surface, size)?;
            display.configured = Some(size);
        }
        display.surface = Some(surface);
        Ok(display)
    }

    /// Why this display must be replaced, if it must.
    pub fn failure(&self) -> Option<AdapterFailure> {
        let cause = if self.gpu.is_known_lost() {
            device_lost()
        } else {
            self.failed.as_ref().filter(|failed| failed.count >= MAX_FAILED_FRAMES)?.latest_cause.clone()
        };
        Some(AdapterFailure { adapter: self.gpu.adapter.get_info(), cause })
    }

    /// Paints one frame of the interface, and presents it.
    pub fn show(
        &mut self,
        primitives: &[egui::ClippedPrimitive],
        pixels_per_point: f32,
        textures: &mut EguiTextures,
        picture: Option<&DrawnPicture>,
    ) -> FrameOutcome {
        let (gpu, size) = (self.gpu.clone(), self.size());
        let paint = || {
            self.compositor.upload(textures, picture);
            let shown = match self.next_texture(size)? {
                Ok(frame) => {
                    let view = frame.texture.create_view(&Default::default());
                    self.compositor.paint(primitives, pixels_per_point, &view);
                    if self.gpu.is_known_lost() {
                        // A lost device can neither present nor discard the texture. wgpu drops it without trying
                        // either only during a panic, so one is started here, and `catch_loss` catches it.
                        std::panic::resume_unwind(Box::new(()));
                    }
                    self.window.pre_present_notify();
                    self.gpu.queue.present(frame);
                    FrameOutcome::Presented
                }
                Err(not_shown) => not_shown,
            };
            self.compositor.free(textures);
            Ok(shown)
        };
        // If the window changes during the frame, wgpu reports errors. They are caught here, so that they are not
        // blamed on the scene.
        let shown = gpu.checked(|| gpu.catch_loss(paint));
        if self.gpu.is_known_lost() || (shown != Ok(FrameOutcome::Presented) && gpu.is_lost()) {
            gpu.mark_lost();
            return FrameOutcome::Failed;
        }
        let failed_before = self.failed.take().filter(|failed| failed.size == size).map_or(0, |failed| failed.count);
        shown.unwrap_or_else(|latest_cause| {
            self.failed = Some(FailedFrames { size, count: failed_before + 1, latest_cause });
            FrameOutcome::Failed
        })
    }

    fn size(&self) -> [u32; 2] {
        <[u32; 2]>::from(self.window.inner_size()).map(|side| side.min(self.gpu.longest_side()))
    }

    fn configure(&self, surface: &wgpu::Surface, [width, height]: [u32; 2]) -> Result<()> {
        let usual = surface.get_default_config(&self.gpu.adapter, width, height).ok_or_else(unsupported)?;
        let wanted =
            wgpu::SurfaceConfiguration { format: self.format, present_mode: wgpu::PresentMode::AutoVsync, ..usual };
        // `configure` waits for the queue too, but on OpenGL it fails if that takes over two seconds.
        pollster::block_on(self.gpu.wait())?;
        let scope = self.gpu.device.push_error_scope(wgpu::ErrorFilter::Validation);
        surface.configure(&self.gpu.device, &wanted);
        match pollster::block_on(scope.pop()) {
            Some(error) => Err(no_surface(root_cause(&error))),
            // wgpu does not report a lost device to an error scope.
            None if self.gpu.is_lost() => Err(device_lost()),
            None => Ok(()),
        }
    }

    /// Returns the texture to paint. The inner `Err` is a harmless reason why there is none.
    fn next_texture(&mut self, size: [u32; 2]) -> Result<Result<wgpu::SurfaceTexture, FrameOutcome>> {
        if size.contains(&0) {
            return Ok(Err(FrameOutcome::Hidden));
        }
        // The surface is stored again only if it still works. Otherwise the next frame makes a new one.
        let configured = self.configured.take();
        let surface = match self.surface.take() {
            Some(surface) => surface,
            None => self.instance.create_surface(self.window.clone()).map_err(no_surface)?,
        };
        if configured != Some(size) {
            self.configure(&surface, size)?;
        }
        let (texture, still_fits) = match surface.get_current_texture() {
            CurrentSurfaceTexture::Success(texture) => (Ok(Ok(texture)), true),
            CurrentSurfaceTexture::Suboptimal(texture) => (Ok(Ok(texture)), false),
            CurrentSurfaceTexture::Occluded => (Ok(Err(FrameOutcome::Hidden)), true),
            CurrentSurfaceTexture::Timeout => (Ok(Err(FrameOutcome::Busy)), true),
            CurrentSurfaceTexture::Outdated => (Err(no_surface("its surface is out of date")), false),
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                return Err(no_surface("its surface was lost"));
            }
        };
        self.surface = Some(surface);
        self.configured = still_fits.then_some(size);
        texture
    }
}

impl Drop for Display {
    /// wgpu panics when a surface is dropped while a lost device still holds its texture.
    fn drop(&mut self) {
        let surface = self.surface.take();
        let _ = self.gpu.catch_loss(|| {
            drop(surface);
            Ok(())
        });
    }
}

fn root_cause(mut error: &dyn std::error::Error) -> String {
    while let Some(source) = error.source() {
        error = source;
    }
    error.to_string()
}

fn no_surface(cause: impl std::fmt::Display) -> Error {
    Error::adapter(format!("cannot draw in the window: {cause}"))
}

fn unsupported() -> Error {
    no_surface("the driver does not support this display")
}

fn device_lost() -> Error {
    Error::adapter("the device was lost")
}
