//! `shadelab bench`

use std::time::Instant;

use pollster::FutureExt;

use super::console::{print, warn};
use super::outcome::Outcome;
use super::scene_args::SceneArgs;
use crate::error::Result;
use crate::figure::{Figure, FigureRenderer};
use crate::render::{Destination, FORMAT, Gpu, check_size};
use crate::scene::Assets;
use crate::snapshot::counted;

/// This many frames are drawn before the timing starts. They upload the meshes, and make the driver compile the
/// shaders, which it does as late as it can.
const WARM_UP_FRAMES: u32 = 2;

/// Times whole frames of a scene, each drawn afresh and waited for
#[derive(clap::Args)]
#[command(after_help = "Examples:
  shadelab bench scene.toml
  shadelab bench model.obj --size 1280x720 --set lighting.shading=gouraud --frames 50 --json")]
pub struct BenchArgs {
    #[command(flatten)]
    scene: SceneArgs,
    /// How many frames to time
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    frames: u32,
    /// Prints JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: BenchArgs) -> Result<Outcome> {
    let scene = args.scene.load()?;
    let mut assets = Assets::default();
    let figure = Figure::new(&scene, &mut assets)?;
    warn(&figure.warnings());
    let triangles = figure.triangle_count();
    let lights = figure.views.iter().map(|view| view.prepared.lights.len()).max().unwrap_or(0);
    let gpu = Gpu::headless()?;
    let mut figure_renderer = FigureRenderer::new(gpu.clone());
    check_size(&gpu, &scene)?;
    let target =
        gpu.checked(|| Ok(gpu.texture("bench", scene.image.size, FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT)))?;
    let target = target.create_view(&Default::default());
    let mut times = Vec::new();
    for _ in 0..WARM_UP_FRAMES + args.frames {
        figure_renderer.scene_renderer.forget_shadow_maps();
        let start = Instant::now();
        figure_renderer.draw(&Figure::new(&scene, &mut assets)?, &target, Destination::Screen).block_on()?;
        gpu.wait().block_on()?;
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    let times = &mut times[WARM_UP_FRAMES as usize..];
    times.sort_by(f64::total_cmp);
    let last = times.len() - 1;
    let median = (times[last / 2] + times[last.div_ceil(2)]) / 2.0;
    let [width, height] = scene.image.size;
    if args.json {
        print(serde_json::json!({
            "frame_ms": median,
            "fastest_ms": times[0],
            "slowest_ms": times[last],
            "frames": args.frames,
            "size": scene.image.size,
            "triangles": triangles,
            "lights": lights,
            "adapter": gpu.describe(),
        }));
    } else {
        print(format_args!(
            "{median:.2} ms a frame, the median of {} (from {:.2} to {:.2})\n{width}x{height}, {}, {}, on {}",
            args.frames,
            times[0],
            times[last],
            counted(triangles as u64, "triangle"),
            counted(lights as u64, "light"),
            gpu.describe()
        ));
    }
    Ok(Outcome::Done)
}
