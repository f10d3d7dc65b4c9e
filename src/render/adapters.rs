//! Lists the adapters in the order in which to try them, and tries them.

use std::fmt;

use wgpu::{Adapter, AdapterInfo, Backend, Backends, DeviceType, PowerPreference};

use crate::error::{Error, Result};

/// An adapter that was tried, and why it could not be used.
#[derive(Clone, Debug)]
pub struct AdapterFailure {
    pub adapter: AdapterInfo,
    pub cause: Error,
}

impl fmt::Display for AdapterFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // wgpu gives each link in a chain of causes a line of its own.
        let cause = self.cause.to_string();
        write!(f, "{}: {}", describe(&self.adapter), cause.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}

/// The varyings of `shaders/forwarding.wgsl`, with the one that `front_facing` takes.
pub const FORWARDING_VARYINGS: u32 = 29;

/// What turns an adapter's triangles into pixels. It decides which optimizations pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rasterizer {
    Hardware,
    /// Mesa's, on the CPU, with room for [`FORWARDING_VARYINGS`]. Under Vulkan it is also called lavapipe.
    Llvmpipe,
    OtherSoftware,
}

impl Rasterizer {
    pub fn of(adapter: &Adapter) -> Self {
        let AdapterInfo { name, device_type, .. } = adapter.get_info();
        if device_type != DeviceType::Cpu {
            Self::Hardware
        } else if name.starts_with("llvmpipe")
            && adapter.limits().max_inter_stage_shader_variables >= FORWARDING_VARYINGS
        {
            Self::Llvmpipe
        } else {
            Self::OtherSoftware
        }
    }
}

/// An adapter's name and back end.
pub fn describe(adapter: &AdapterInfo) -> String {
    match adapter.backend {
        // A browser may keep the name to itself.
        Backend::BrowserWebGpu => [&adapter.name, "WebGPU"].join(", ").trim_start_matches(", ").to_owned(),
        backend => format!("{}, {backend:?}", adapter.name),
    }
}

/// Starts those of `backends` that `WGPU_BACKEND` allows. OpenGL can draw in a window only if it is given the `display`.
pub fn instance(backends: Backends, display: Option<Box<dyn wgpu::wgt::WgpuHasDisplayHandle>>) -> wgpu::Instance {
    let usual = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
    wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends: usual.backends & backends,
        // A debug build would otherwise load the driver's validation layers, which write to the terminal.
        flags: wgpu::InstanceFlags::empty().with_env(),
        display,
        ..usual
    })
}

/// The adapters that `WGPU_ADAPTER_NAME` allows, best first.
pub fn ranked(instance: &wgpu::Instance) -> Vec<Adapter> {
    let name = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let mut adapters = pollster::block_on(instance.enumerate_adapters(Backends::all()));
    adapters.retain(|adapter| adapter.get_info().name.to_lowercase().contains(&name));
    adapters.sort_by_key(|adapter| rank(&adapter.get_info(), power_preference()));
    adapters
}

/// The same for drawing with no window. Starting OpenGL takes time, so that is put off unless it might do best.
pub(super) fn ranked_without_window() -> impl Iterator<Item = Adapter> {
    let opengl = || ranked(&instance(Backends::SECONDARY, None));
    let mut adapters = ranked(&instance(Backends::PRIMARY, None));
    let preference = power_preference();
    let starts_opengl = may_have_graphics_chip()
        && adapters.first().is_some_and(|first| opengl_might_beat(&first.get_info(), preference));
    if starts_opengl {
        adapters.extend(opengl());
        adapters.sort_by_key(|adapter| rank(&adapter.get_info(), preference));
    }
    let put_off = (!starts_opengl).then_some(opengl);
    adapters.into_iter().chain(put_off.into_iter().flat_map(|start| start()))
}

/// What `open` makes of the first adapter that it succeeds on. Those that fail are added to `failures`, and those
/// that are there already are not tried. If none is left, the error lists them all.
pub fn first_that_works<A, T>(
    adapters: impl IntoIterator<Item = (AdapterInfo, A)>,
    failures: &mut Vec<AdapterFailure>,
    mut open: impl FnMut(A) -> Result<T>,
) -> Result<T> {
    for (info, adapter) in adapters {
        if failures.iter().any(|failure| failure.adapter == info) {
            continue;
        }
        match open(adapter) {
            Ok(opened) => return Ok(opened),
            Err(cause) => failures.push(AdapterFailure { adapter: info, cause }),
        }
    }
    Err(none_left(failures))
}

/// `WGPU_POWER_PREF`, which is `low`, `high` or `none`.
fn power_preference() -> PowerPreference {
    PowerPreference::from_env().unwrap_or(PowerPreference::HighPerformance)
}

/// Lower is better. Software comes last. OpenGL comes after the other back ends, unless it alone saves power.
fn rank(adapter: &AdapterInfo, preference: PowerPreference) -> [bool; 3] {
    let is_software = adapter.device_type == DeviceType::Cpu;
    let is_opengl = adapter.backend == Backend::Gl;
    match preference {
        PowerPreference::HighPerformance => [is_software, is_opengl, adapter.device_type != DeviceType::DiscreteGpu],
        PowerPreference::LowPower => [is_software, adapter.device_type != DeviceType::IntegratedGpu, is_opengl],
        PowerPreference::None => [is_software, is_opengl, false],
    }
}

/// An old laptop's integrated chip has an OpenGL driver, and no other.
fn opengl_might_beat(adapter: &AdapterInfo, preference: PowerPreference) -> bool {
    rank(&AdapterInfo::new(DeviceType::IntegratedGpu, Backend::Gl), preference) < rank(adapter, preference)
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

fn none_left(failures: &[AdapterFailure]) -> Error {
    let narrowed: String = ["WGPU_BACKEND", "WGPU_ADAPTER_NAME"]
        .into_iter()
        .filter_map(|name| Some(format!(" with {name}={}", std::env::var(name).ok()?)))
        .collect();
    let causes: String = failures.iter().map(|failure| format!("  {failure}\n")).collect();
    let others = if narrowed.is_empty() {
        ""
    } else {
        "Unset that, or choose one that `shadelab info` lists. If none will do:\n"
    };
    Error::adapter(format!("no usable graphics adapter{narrowed}.\n{causes}{others}{ADVICE}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    fn adapter(name: &str, device_type: DeviceType, backend: Backend) -> AdapterInfo {
        AdapterInfo { name: name.to_owned(), ..AdapterInfo::new(device_type, backend) }
    }

    fn hybrid_laptop() -> Vec<AdapterInfo> {
        vec![
            adapter("software", DeviceType::Cpu, Backend::Vulkan),
            adapter("integrated GL", DeviceType::IntegratedGpu, Backend::Gl),
            adapter("integrated", DeviceType::IntegratedGpu, Backend::Vulkan),
            adapter("discrete", DeviceType::DiscreteGpu, Backend::Vulkan),
        ]
    }

    /// Tries the adapters in order. Only the one named `working` opens.
    fn open_only(working: &str, failures: &mut Vec<AdapterFailure>) -> Result<String> {
        let adapters = hybrid_laptop().into_iter().rev().map(|info| (info.clone(), info.name));
        first_that_works(adapters, failures, |name| {
            if name == working { Ok(name) } else { Err(Error::adapter(format!("no swap chain\n  on {name}"))) }
        })
    }

    #[test]
    fn the_power_preference_orders_the_chips_and_software_comes_last() {
        for (preference, expected) in [
            (PowerPreference::HighPerformance, ["discrete", "integrated", "integrated GL", "software"]),
            (PowerPreference::LowPower, ["integrated", "integrated GL", "discrete", "software"]),
            (PowerPreference::None, ["integrated", "discrete", "integrated GL", "software"]),
        ] {
            let mut adapters = hybrid_laptop();
            adapters.sort_by_key(|adapter| rank(adapter, preference));
            assert_eq!(adapters.iter().map(|adapter| &adapter.name).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn opengl_is_started_early_only_where_it_might_come_first() {
        let [software, _, integrated, discrete] = &hybrid_laptop()[..] else { panic!("there are four") };
        let beaten = |preference| [software, integrated, discrete].map(|best| opengl_might_beat(best, preference));
        assert_eq!(beaten(PowerPreference::HighPerformance), [true, false, false]);
        assert_eq!(beaten(PowerPreference::LowPower), [true, false, true]);
    }

    #[test]
    fn an_adapter_that_fails_gives_way_to_the_next_and_is_not_tried_again() {
        let mut failures = Vec::new();
        assert_eq!(open_only("integrated", &mut failures).unwrap(), "integrated");
        assert_eq!(failures.len(), 1);
        assert_eq!(failures[0].to_string(), "discrete, Vulkan: no swap chain on discrete");
        assert!(open_only("discrete", &mut failures).is_err());
    }

    #[test]
    fn with_no_adapter_left_the_error_gives_each_cause() {
        let error = open_only("none", &mut Vec::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Adapter);
        for adapter in hybrid_laptop() {
            let line = format!("  {}: no swap chain on {}\n", describe(&adapter), adapter.name);
            assert!(error.to_string().contains(&line), "{error}");
        }
    }
}
