//! `shadelab mistakes`

use super::console::print;
use super::outcome::Outcome;
use crate::error::{Error, Result};
use crate::format::Choice;
use crate::scene::MistakeCategory;
use crate::teach::diagnose::{FaultKind, Finding};
use crate::teach::gallery;

/// Lists the known mistakes, or explains one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  shadelab mistakes
  shadelab mistakes normal-by-model-matrix
  shadelab mistakes normal-by-model-matrix --scene > wrong.toml")]
pub struct MistakesArgs {
    /// Prints this mistake's symptom, cause and cure
    name: Option<String>,
    /// Prints a scene file that shows the mistake instead
    #[arg(long, requires = "name")]
    scene: bool,
}

pub fn run(args: MistakesArgs) -> Result<Outcome> {
    let Some(name) = args.name else {
        list();
        return Ok(Outcome::Done);
    };
    let mistake = match FaultKind::named(&name).map_err(|error| Error::input(error.cause))? {
        FaultKind::Listed(mistake) => mistake,
        FaultKind::Measured(_) if args.scene => {
            return Err(Error::input(format!("`{name}` has many forms, so no one scene shows it")));
        }
        FaultKind::Measured(finding) => {
            print(format_args!("{}: {}\n{}", finding.name(), finding.note().title, finding.note()));
            return Ok(Outcome::Done);
        }
    };
    if args.scene {
        let mut scene = gallery::scene(mistake);
        scene.lighting.mistake = Some(mistake);
        print(scene.to_toml().trim_end());
        return Ok(Outcome::Done);
    }
    let note = mistake.note();
    print(format_args!("{}: {}\n{note}", mistake.name(), note.title));
    if let Some(steps) = mistake.wrong_steps() {
        print("\nThe wrong step, as it is drawn:");
        for line in steps.lines() {
            print(format!("  {line}").trim_end());
        }
    }
    Ok(Outcome::Done)
}

fn list() {
    let width = FaultKind::all().map(|kind| kind.name().len()).max().unwrap_or(0);
    let print_row = |kind: FaultKind| print(format_args!("  {:width$}  {}", kind.name(), kind.note().title));
    for category in MistakeCategory::ALL {
        print(category.title());
        for mistake in category.mistakes() {
            print_row(FaultKind::Listed(mistake));
        }
        print("");
    }
    print("What `diagnose` finds by measuring");
    for &finding in Finding::ALL {
        print_row(FaultKind::Measured(finding));
    }
}
