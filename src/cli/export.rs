//! `shadelab export`

use std::path::PathBuf;

use super::scene_args::SceneArgs;
use super::{Outcome, print};
use crate::error::Result;
use crate::scene::Assets;
use crate::teach::export::export;

/// Writes a scene as a C program for classic OpenGL with GLUT, and a GLSL pair beside it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  shadelab export scene.toml -o main.c
  cc main.c -o scene -lglut -lGLU -lGL && ./scene")]
pub struct Args {
    #[command(flatten)]
    scene: SceneArgs,
    /// The C file to write
    #[arg(short, long, value_name = "main.c")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Outcome> {
    let mut export =
        export(&args.scene.load()?, &mut Assets::default()).map_err(|error| error.in_file(&args.scene.file))?;
    let written = export.save(&args.output)?;
    super::warn(&export.warnings);
    export.gaps.iter().for_each(|gap| eprintln!("warning: not in classic OpenGL: {gap}"));
    written.iter().for_each(|path| print(format_args!("wrote {}", path.display())));
    Ok(Outcome::Done)
}
