//! An open device: its errors, its loss, and waiting for it.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytemuck::Pod;
use futures_channel::oneshot;
use futures_lite::FutureExt;

use super::adapters::{self, AdapterFailure, FORWARDING_VARYINGS, Rasterizer};
use crate::error::{Error, Result};
use crate::platform;

/// An open device. Clones share it.
///
/// Use it from one thread at a time. On OpenGL, wgpu panics in a thread that has waited a few seconds for another
/// to finish compiling or drawing.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// The first error that has not been reported yet.
    first_error: Arc<Mutex<Option<String>>>,
    lost: Arc<AtomicBool>,
}

impl Gpu {
    /// The best adapter that opens, for drawing with no window.
    pub fn headless() -> Result<Self> {
        Self::headless_noting(&mut Vec::new())
    }

    /// The same, and adds the better adapters that did not open to `failures`.
    pub fn headless_noting(failures: &mut Vec<AdapterFailure>) -> Result<Self> {
        let ranked = adapters::ranked_without_window().map(|adapter| (adapter.get_info(), adapter));
        adapters::first_that_works(ranked, failures, |adapter| pollster::block_on(Self::open(adapter)))
    }

    /// One device for all the tests of a process. They run on several threads, so on OpenGL each gets its own.
    #[cfg(test)]
    pub fn for_tests() -> Self {
        let open = || Self::headless().expect("the tests need an adapter");
        static SHARED: std::sync::OnceLock<Gpu> = std::sync::OnceLock::new();
        let shared = SHARED.get_or_init(open);
        if shared.adapter.get_info().backend == wgpu::Backend::Gl { open() } else { shared.clone() }
    }

    /// How many clones there are, with this one.
    #[cfg(all(test, feature = "viewer"))]
    pub fn clone_count(&self) -> usize {
        // The device's error handler has one more.
        Arc::strong_count(&self.first_error) - 1
    }

    pub async fn open(adapter: wgpu::Adapter) -> Result<Self> {
        // The lowest limits that wgpu knows, but for the size of textures. No optional feature.
        let mut required_limits = wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        // One optimization needs more. No feature does.
        if Rasterizer::of(&adapter) == Rasterizer::Llvmpipe {
            required_limits.max_inter_stage_shader_variables = FORWARDING_VARYINGS;
        }
        let wanted = wgpu::DeviceDescriptor {
            label: Some("shadelab"),
            required_limits,
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = adapter
            .request_device(&wanted)
            .await
            .map_err(|error| Error::adapter(format!("cannot open a device: {error}")))?;
        let first_error = Arc::new(Mutex::new(None));
        let slot = first_error.clone();
        // Without a handler, wgpu would panic over an error that no scope catches.
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            lock(&slot).get_or_insert(error.to_string());
        }));
        Ok(Self { adapter, device, queue, first_error, lost: Arc::default() })
    }

    /// The adapter's name and back end, as a baseline records them.
    pub fn describe(&self) -> String {
        adapters::describe(&self.adapter.get_info())
    }

    /// Whether the CPU does the drawing.
    #[cfg(feature = "viewer")]
    pub fn is_software(&self) -> bool {
        self.rasterizer() != Rasterizer::Hardware
    }

    pub fn rasterizer(&self) -> Rasterizer {
        Rasterizer::of(&self.adapter)
    }

    /// The longest side that a texture may have.
    pub fn longest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// Runs `work`, and turns whatever wgpu objects to in it into an error.
    ///
    /// A browser's WebGPU finds errors in another process. They come too late for this call, and the next one reports them.
    pub fn checked<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let scopes = [Validation, OutOfMemory, Internal].map(|filter| self.device.push_error_scope(filter));
        let result = work();
        for scope in scopes.into_iter().rev() {
            let (error, first_error) = (scope.pop(), self.first_error.clone());
            platform::tasks::spawn(async move {
                if let Some(error) = error.await {
                    lock(&first_error).get_or_insert(error.to_string());
                }
            });
        }
        match lock(&self.first_error).take() {
            Some(error) => Err(Error::adapter(format!("{} failed: {}", self.describe(), error.trim()))),
            None => result,
        }
    }

    /// Calls `wake` once the device is lost.
    #[cfg(feature = "viewer")]
    pub fn on_loss(&self, wake: impl Fn() + Send + 'static) {
        let lost = self.lost.clone();
        self.device.set_device_lost_callback(move |_, _| {
            lost.store(true, Ordering::Relaxed);
            wake();
        });
    }

    #[cfg(feature = "viewer")]
    pub fn mark_lost(&self) {
        self.lost.store(true, Ordering::Relaxed);
    }

    /// Whether the loss of the device has been reported. Unlike [`Self::is_lost`], this does not ask the device.
    pub fn is_known_lost(&self) -> bool {
        self.lost.load(Ordering::Relaxed)
    }

    /// A device says that it is lost only when it is next polled, but at once it can make no buffer.
    pub fn is_lost(&self) -> bool {
        let usage = wgpu::BufferUsages::VERTEX;
        let descriptor = wgpu::BufferDescriptor { label: None, size: 4, usage, mapped_at_creation: true };
        self.device.create_buffer(&descriptor).get_mapped_range_mut(..).is_err()
    }

    /// Runs `work`. Once the device is lost, `poll`, wgpu's helpers and egui's renderer panic. That becomes an error,
    /// so that the user's scene outlives it. Any other panic goes on.
    #[cfg(any(test, feature = "viewer"))]
    pub fn catch_loss<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        std::panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(self.loss_or_resume(panic)))
    }

    /// The same for work that waits.
    pub async fn catch_loss_in<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        AssertUnwindSafe(work).catch_unwind().await.unwrap_or_else(|panic| Err(self.loss_or_resume(panic)))
    }

    fn loss_or_resume(&self, panic: Box<dyn Any + Send>) -> Error {
        if !self.is_lost() {
            std::panic::resume_unwind(panic);
        }
        self.loss()
    }

    fn loss(&self) -> Error {
        Error::adapter(format!("{} was lost", self.describe()))
    }

    /// Waits until all that was submitted is done, however long that takes.
    pub async fn wait(&self) -> Result<()> {
        let (sender, receiver) = oneshot::channel();
        self.queue.on_submitted_work_done(move || _ = sender.send(()));
        self.wait_for(receiver).await
    }

    /// Waits for the message that one of wgpu's callbacks sends, however long that takes.
    pub(super) async fn wait_for<T>(&self, mut receiver: oneshot::Receiver<T>) -> Result<T> {
        let mut message = None;
        let mut has_come = || {
            message = message.take().or_else(|| receiver.try_recv().ok().flatten());
            message.is_some() || self.is_known_lost()
        };
        let silent = |error| Error::adapter(format!("{} stopped answering: {error}", self.describe()));
        self.catch_loss_in(async { platform::gpu::poll_until(&self.device, &mut has_come).await.map_err(silent) })
            .await?;
        match message {
            Some(message) => Ok(message),
            None if self.is_known_lost() => Err(self.loss()),
            // If another thread polls the device too, it may be the one that runs the callback, a moment from now.
            None => receiver.await.map_err(|_| self.loss()),
        }
    }

    /// A 2D texture with one level, one layer and one sample.
    pub fn texture(
        &self,
        label: &str,
        size: [u32; 2],
        format: wgpu::TextureFormat,
        usage: wgpu::TextureUsages,
    ) -> wgpu::Texture {
        self.device.create_texture(&describe_texture(label, size, format, usage))
    }
}

fn lock(error: &Mutex<Option<String>>) -> MutexGuard<'_, Option<String>> {
    error.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A buffer that holds `data`. Unlike wgpu's `create_buffer_init`, it does not panic on a device that is
/// full or lost: the error goes to the scope of [`Gpu::checked`].
pub fn buffer_of<T: Pod>(device: &wgpu::Device, data: &[T], usage: wgpu::BufferUsages) -> wgpu::Buffer {
    let bytes: &[u8] = bytemuck::cast_slice(data);
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: bytes.len() as u64,
        usage,
        mapped_at_creation: true,
    });
    if let Ok(mut mapped) = buffer.get_mapped_range_mut(..) {
        mapped.copy_from_slice(bytes);
    }
    buffer.unmap();
    buffer
}

/// What [`Gpu::texture`] asks for, as a start for other textures.
pub(super) fn describe_texture(
    label: &str,
    [width, height]: [u32; 2],
    format: wgpu::TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::TextureDescriptor<'_> {
    wgpu::TextureDescriptor {
        label: Some(label),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_only_once_the_device_is_lost() {
        let gpu = Gpu::headless().unwrap();
        let panicking = || gpu.catch_loss::<()>(|| panic!("as `poll` does"));
        assert!(std::panic::catch_unwind(AssertUnwindSafe(panicking)).is_err());
        gpu.device.destroy();
        assert_eq!(panicking(), Err(Error::adapter(format!("{} was lost", gpu.describe()))));
    }
}
