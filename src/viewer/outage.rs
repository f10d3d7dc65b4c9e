//! Living through the loss of the device.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::{Error, Result};
use crate::render::Gpu;

/// Runs `work`. wgpu's helpers and egui's renderer panic when they cannot fill a buffer, as happens once the device
/// is lost. That becomes an error, so that the user's scene outlives it. Any other panic goes on.
pub fn survive<T>(gpu: &Gpu, work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        if !is_lost(gpu) {
            resume_unwind(panic);
        }
        Err(Error::adapter(format!("{} was lost", gpu.describe())))
    })
}

/// A device says that it is lost only when it is next polled, but at once it can make no buffer.
pub fn is_lost(gpu: &Gpu) -> bool {
    let usage = wgpu::BufferUsages::VERTEX;
    let buffer =
        gpu.device.create_buffer(&wgpu::BufferDescriptor { label: None, size: 4, usage, mapped_at_creation: true });
    buffer.get_mapped_range_mut(..).is_err()
}
