//! `shadelab lessons`

use std::path::PathBuf;

use super::{Outcome, print};
use crate::error::Result;
use crate::teach::lessons;

/// Lists the lessons, or writes them out with their pictures and a handout
#[derive(clap::Args)]
#[command(after_help = "Examples:
  shadelab lessons
  shadelab lessons --export course
  shadelab --lesson lambert")]
pub struct Args {
    /// Writes NAME.toml and NAME.png for each lesson, and handout.html, into this folder
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    /// Replaces files in DIR that differ from those that are written
    #[arg(long, requires = "export")]
    force: bool,
}

pub fn run(args: Args) -> Result<Outcome> {
    let all = lessons::all();
    if let Some(folder) = args.export {
        let handout = lessons::export(&folder, args.force)?;
        print(format_args!("wrote {} lessons and {}", all.len(), handout.display()));
    } else {
        let width = all.iter().map(|lesson| lesson.name.len()).max().unwrap_or(0);
        all.iter().for_each(|lesson| print(format_args!("{:width$}  {}", lesson.name, lesson.title())));
    }
    Ok(Outcome::Done)
}
