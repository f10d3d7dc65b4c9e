//! `shadelab render`

use std::path::PathBuf;

use super::Outcome;
use super::scene_args::SceneArgs;
use crate::error::Result;
use crate::figure::Renderer;
use crate::scene::{Assets, Stage};

/// Draws a scene or a model to a PNG, with no display
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scene: SceneArgs,
    /// The PNG file to write
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Outcome> {
    let scene = args.scene.load()?;
    let mut assets = Assets::default();
    // The device starts while the files are read. Bad input is reported first.
    let (stage, renderer) = std::thread::scope(|scope| {
        let stage = scope.spawn(|| Stage::new(&scene, &mut assets));
        let renderer = Renderer::new();
        (stage.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), renderer)
    });
    super::warn(&stage?.warnings);
    let mut renderer = renderer?;
    renderer.assets = assets;
    renderer.render(&scene)?.save(&args.output)?;
    Ok(Outcome::Done)
}
