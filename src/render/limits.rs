//! Refuses, with a reason, what an adapter could not draw.

use super::Gpu;
use super::plan::LIGHTS_IN_A_LAYER;
use crate::error::Result;
use crate::scene::{Fault, Scene, ShadowLook, Stage};

/// The shadow masks of one picture may take so many bytes.
const MOST_MASK_BYTES: u64 = 1 << 30;

/// Whether the device can make a texture of the scene's size.
pub fn check_size(gpu: &Gpu, scene: &Scene) -> Result<()> {
    let ([width, height], limit) = (scene.image.size, gpu.longest_side());
    if width.max(height) <= limit {
        return Ok(());
    }
    let cause = format!("{width}x{height} is too large for {}: its limit is {limit} pixels a side", gpu.describe());
    Err(scene.explain(Fault::new("image.size", cause)))
}

/// Whether the device can draw with the scene's size and samples.
pub fn check_image(gpu: &Gpu, scene: &Scene) -> Result<()> {
    // Mesa's plainest driver accepts a multisampled target, and then draws nothing into it.
    if scene.image.samples > 1 && gpu.describe().starts_with("softpipe") {
        return Err(scene.explain(Fault::new("image.samples", "softpipe cannot multisample; use 1, or llvmpipe")));
    }
    check_size(gpu, scene)
}

/// Mask texels along the side of a pixel: 2 for a multisampled picture, if there is room, and else 1.
pub fn mask_scale(gpu: &Gpu, stage: &Stage) -> Result<u32> {
    let (scene, lights) = (&stage.scene, stage.lights.len());
    let [width, height] = scene.image.size;
    let planes = scene.planes.iter().filter(|plane| plane.shadow != ShadowLook::None).count();
    let bytes = 4 * u64::from(width) * u64::from(height) * (planes * lights.div_ceil(LIGHTS_IN_A_LAYER)) as u64;
    if bytes > MOST_MASK_BYTES {
        let cause = format!("{width}x{height} is too large for the shadows of {lights} lights on {planes} planes");
        return Err(scene.explain(Fault::new("image.size", cause)));
    }
    let has_room = 2 * width.max(height) <= gpu.longest_side() && 4 * bytes <= MOST_MASK_BYTES;
    Ok(if scene.image.samples > 1 && has_room { 2 } else { 1 })
}
