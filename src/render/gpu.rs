//! Finds an adapter and opens a device on it.

use std::sync::{Arc, Mutex, PoisonError};

use bytemuck::Pod;

use crate::error::{Error, Result};

/// An open device. Clones share it.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// The first error that nobody was waiting for. wgpu would panic over it.
    stray_error: Arc<Mutex<Option<String>>>,
}

impl Gpu {
    /// The best adapter for drawing with no window. `WGPU_BACKEND` and `WGPU_ADAPTER_NAME` narrow the choice.
    pub fn headless() -> Result<Self> {
        let wanted = wgpu::Backends::from_env().unwrap_or_default();
        let best_of = |backends| best_adapter(&instance(wanted & backends), None);
        // Starting OpenGL takes time, so it is tried only when it might do better. That is so on an old
        // laptop, whose graphics chip has no Vulkan driver.
        let adapter = match best_of(wgpu::Backends::PRIMARY) {
            Some(first) if !is_software(&first) || !may_have_graphics_chip() => Some(first),
            first => first.into_iter().chain(best_of(wgpu::Backends::SECONDARY)).min_by_key(is_software),
        };
        Self::open(adapter.ok_or_else(no_adapter)?)
    }

    /// The best adapter of `instance` that can draw to `surface`.
    pub fn on(instance: &wgpu::Instance, surface: Option<&wgpu::Surface>) -> Result<Self> {
        Self::open(best_adapter(instance, surface).ok_or_else(no_adapter)?)
    }

    /// One device for all the tests of a process.
    #[cfg(test)]
    pub fn for_tests() -> Self {
        static SHARED: std::sync::LazyLock<Result<Gpu>> = std::sync::LazyLock::new(Gpu::headless);
        SHARED.clone().expect("the tests need an adapter")
    }

    fn open(adapter: wgpu::Adapter) -> Result<Self> {
        let wanted = wgpu::DeviceDescriptor {
            label: Some("shadelab"),
            // The lowest limits that wgpu knows, but for the size of textures. No optional feature.
            required_limits: wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits()),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = pollster::block_on(adapter.request_device(&wanted))
            .map_err(|error| Error::adapter(format!("cannot open {}: {error}\n{ADVICE}", adapter.get_info().name)))?;
        let stray_error = Arc::new(Mutex::new(None));
        let slot = stray_error.clone();
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            slot.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error.to_string());
        }));
        Ok(Self { adapter, device, queue, stray_error })
    }

    /// The adapter's name and back end, as a baseline records them.
    pub fn describe(&self) -> String {
        let info = self.adapter.get_info();
        format!("{}, {:?}", info.name, info.backend)
    }

    /// Whether the CPU does the drawing.
    pub fn is_software(&self) -> bool {
        is_software(&self.adapter)
    }

    /// The longest side that a texture may have.
    pub fn longest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// Runs `work`, and turns whatever wgpu objects to in it into an error.
    pub fn checked<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let scopes = [Validation, OutOfMemory, Internal].map(|filter| self.device.push_error_scope(filter));
        let result = work();
        let mut errors: Vec<_> = scopes
            .into_iter()
            .rev()
            .filter_map(|scope| pollster::block_on(scope.pop()))
            .map(|e| e.to_string())
            .collect();
        errors.extend(self.stray_error.lock().unwrap_or_else(PoisonError::into_inner).take());
        match errors.first() {
            Some(error) => Err(Error::adapter(format!("{} failed: {}", self.describe(), error.trim()))),
            None => result,
        }
    }

    /// Waits until all that was submitted is done.
    pub fn wait(&self) -> Result<()> {
        let polled = self.device.poll(wgpu::PollType::wait_indefinitely());
        polled.map(drop).map_err(|error| Error::adapter(format!("{} stopped answering: {error}", self.describe())))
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

/// An instance with no window in mind.
pub fn instance(backends: wgpu::Backends) -> wgpu::Instance {
    let flags = wgpu::InstanceFlags::empty().with_env();
    wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends,
        flags,
        ..wgpu::InstanceDescriptor::new_without_display_handle_from_env()
    })
}

fn best_adapter(instance: &wgpu::Instance, surface: Option<&wgpu::Surface>) -> Option<wgpu::Adapter> {
    let name = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let adapters = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all())).into_iter();
    adapters
        .filter(|adapter| adapter.get_info().name.to_lowercase().contains(&name))
        .filter(|adapter| surface.is_none_or(|surface| adapter.is_surface_supported(surface)))
        .min_by_key(|adapter| {
            let info = adapter.get_info();
            (is_software(adapter), info.backend == wgpu::Backend::Gl, info.device_type != wgpu::DeviceType::DiscreteGpu)
        })
}

fn is_software(adapter: &wgpu::Adapter) -> bool {
    adapter.get_info().device_type == wgpu::DeviceType::Cpu
}

/// Linux lists its graphics chips as files. Elsewhere there is no cheap way to tell.
fn may_have_graphics_chip() -> bool {
    !cfg!(target_os = "linux")
        || ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"].iter().any(|path| std::path::Path::new(path).exists())
}

const ADVICE: &str = if cfg!(any(target_os = "windows", target_os = "macos")) {
    "Install your graphics card's current driver, or the system's updates."
} else {
    "No GPU is needed: install Mesa's software driver.\n  \
     Debian, Ubuntu: apt-get install mesa-vulkan-drivers libvulkan1   (for OpenGL: libegl1 libgl1-mesa-dri)\n  \
     Fedora:         dnf install mesa-vulkan-drivers vulkan-loader\n  \
     Arch:           pacman -S vulkan-swrast vulkan-icd-loader"
};

fn no_adapter() -> Error {
    let narrowed: String = ["WGPU_BACKEND", "WGPU_ADAPTER_NAME"]
        .into_iter()
        .filter_map(|name| Some(format!(" with {name}={}", std::env::var(name).ok()?)))
        .collect();
    let others = if narrowed.is_empty() {
        ""
    } else {
        "Unset that, or choose one that `shadelab info` lists. If none will do:\n"
    };
    Error::adapter(format!("no usable graphics adapter{narrowed}.\n{others}{ADVICE}"))
}
