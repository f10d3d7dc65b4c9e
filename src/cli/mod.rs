//! The command line. This file parses the arguments and chooses the exit status, and each command has its own file.
//!
//! The doc comments on the argument types are the text of `--help`.

mod bench;
mod completions;
mod console;
mod diagnose;
mod diagnose_files;
mod diff;
mod exercise;
mod export;
mod info;
mod lessons;
mod mistakes;
mod outcome;
mod output_path;
mod probe;
mod progress;
mod render;
mod scene_args;
mod test;
mod threshold_args;
mod window;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::error::{Error, ErrorKind, Result};
use crate::format::KeyError;
use crate::scene::UpAxis;
use outcome::Outcome;

const EXIT_DIFFERS: u8 = 1;
const EXIT_BAD_INPUT: u8 = 2;
const EXIT_NO_ADAPTER: u8 = 3;

/// A real-time lighting laboratory
#[derive(Parser)]
#[command(name = "shadelab", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Examples:
  shadelab                                  the window, on the welcome scene
  shadelab model.glb                        light a model
  shadelab --lesson shading                 open a lesson
  shadelab render scene.toml -o scene.png   draw with no display and no GPU
  shadelab test scenes/                     compare each scene with its baseline
  shadelab diagnose scene.toml mine.png     name the mistake in a picture

Exit status: 0 done or equal; 1 pictures differ, a baseline is missing or a mistake was found;
2 bad input; 3 no usable adapter.")]
struct Cli {
    /// A scene (TOML) or a model (OBJ, glTF, GLB, STL or PLY) to open in the window
    file: Option<PathBuf>,
    /// The axis that points up in the model [default: z for STL, else y]
    #[arg(long, value_name = "AXIS", ignore_case = true, requires = "file")]
    up: Option<UpAxis>,
    /// Open a lesson in the window; `shadelab lessons` lists them
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    lesson: Option<String>,
    #[command(subcommand)]
    command: Option<CliCommand>,
}

#[derive(clap::Subcommand)]
enum CliCommand {
    Render(render::RenderArgs),
    Test(test::TestArgs),
    Diff(diff::DiffArgs),
    Probe(probe::ProbeArgs),
    Lessons(lessons::LessonsArgs),
    Diagnose(diagnose::DiagnoseArgs),
    Mistakes(mistakes::MistakesArgs),
    Exercise(exercise::ExerciseArgs),
    Export(export::ExportArgs),
    Bench(bench::BenchArgs),
    Info(info::InfoArgs),
    Completions(completions::CompletionsArgs),
}

/// Runs the `shadelab` command with the process's arguments.
pub fn main() -> ExitCode {
    match check_for_misspelt_command().and_then(|()| run(Cli::parse())) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Differs) => ExitCode::from(EXIT_DIFFERS),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(if error.kind() == ErrorKind::Adapter { EXIT_NO_ADAPTER } else { EXIT_BAD_INPUT })
        }
    }
}

fn run(cli: Cli) -> Result<Outcome> {
    match cli.command {
        Some(CliCommand::Render(args)) => render::run(args),
        Some(CliCommand::Test(args)) => test::run(args),
        Some(CliCommand::Diff(args)) => diff::run(args),
        Some(CliCommand::Probe(args)) => probe::run(args),
        Some(CliCommand::Lessons(args)) => lessons::run(args),
        Some(CliCommand::Diagnose(args)) => diagnose::run(args),
        Some(CliCommand::Mistakes(args)) => mistakes::run(args),
        Some(CliCommand::Exercise(args)) => exercise::run(args),
        Some(CliCommand::Export(args)) => export::run(args),
        Some(CliCommand::Bench(args)) => bench::run(args),
        Some(CliCommand::Info(args)) => info::run(args),
        Some(CliCommand::Completions(args)) => completions::run(args, Cli::command()),
        None => window::open(cli.file, cli.up, cli.lesson),
    }
}

/// Reports a misspelt command, which would otherwise be taken for a file to open. The first argument counts as one if
/// it has only letters, and is neither a command nor an existing file.
fn check_for_misspelt_command() -> Result<()> {
    let word = std::env::args_os().nth(1).unwrap_or_default().to_string_lossy().into_owned();
    let cli = Cli::command();
    let commands: Vec<&str> = cli.get_subcommands().map(clap::Command::get_name).chain(["help"]).collect();
    let has_only_letters = !word.is_empty() && word.chars().all(char::is_alphabetic);
    if has_only_letters && !commands.contains(&word.as_str()) && !Path::new(&word).exists() {
        return Err(Error::input(KeyError::unknown("command", &word, &commands).cause));
    }
    Ok(())
}
