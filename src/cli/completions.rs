//! `shadelab completions`

use clap::CommandFactory;

use super::{Cli, Outcome};
use crate::error::Result;

/// Prints a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  shadelab completions bash > ~/.local/share/bash-completion/completions/shadelab
  shadelab completions zsh > ~/.zfunc/_shadelab
  shadelab completions fish > ~/.config/fish/completions/shadelab.fish")]
pub struct Args {
    /// The shell to write for
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "shadelab", &mut script);
    super::print(String::from_utf8_lossy(&script).trim_end());
    Ok(Outcome::Done)
}
