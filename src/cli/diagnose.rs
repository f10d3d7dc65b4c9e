//! `shadelab diagnose`

use std::path::{Path, PathBuf};

use pollster::FutureExt;
use serde_json::{Value, json};

use super::console::{print, warn};
use super::diagnose_files::{OUTPUT_SUFFIX, has_picture_extension, list_pictures, printable, short_names};
use super::outcome::Outcome;
use super::output_path::check_picture_path;
use super::progress;
use super::scene_args::SceneArgs;
use crate::error::{Error, Result};
use crate::figure::{Figure, Renderer};
use crate::scene::Assets;
use crate::teach::diagnose::{ClassReport, Diagnoser, Diagnosis, Submission, Verdict};

/// Names the mistake in a picture that should show a scene, and says how to fix it
#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 all are correct, 1 a picture is wrong, 2 bad input, 3 no usable adapter.

Examples:
  shadelab diagnose scene.toml mine.png -o explained.png
  shadelab diagnose scene.toml handed-in/ -o explained/
  shadelab diagnose scene.toml handed-in/ --report report/
  shadelab diagnose scene.toml ada.jpg ben.png --json")]
pub struct DiagnoseArgs {
    #[command(flatten)]
    scene: SceneArgs,
    /// PNG, JPEG, PPM, BMP or TGA files, or folders of them. Several get a row each
    #[arg(value_name = "PICTURE", required = true)]
    pictures: Vec<PathBuf>,
    /// Writes expected, given and explained side by side; for several pictures, give a folder
    #[arg(short, long, value_name = "OUT.png")]
    output: Option<PathBuf>,
    /// Writes one page for a whole class into this folder, and a CSV file for a grade book
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// Prints JSON: an object for one picture, and a list for several
    #[arg(long)]
    json: bool,
}

pub fn run(args: DiagnoseArgs) -> Result<Outcome> {
    if has_picture_extension(&args.scene.file) {
        let cause = "this is a picture, but the scene comes first: shadelab diagnose SCENE PICTURE";
        return Err(Error::input(cause).in_file(&args.scene.file));
    }
    let scene = args.scene.load()?;
    let mut assets = Assets::default();
    let pictures = list_pictures(&args.pictures)?;
    // Bad input is reported before an adapter is looked for.
    let inputs = [Figure::new(&scene, &mut assets)?.files(), pictures.clone()].concat();
    let single_submission =
        (pictures.len() == 1 && pictures == args.pictures).then(|| Submission::load(&pictures[0])).transpose()?;
    let outputs: Vec<PathBuf> = match &args.output {
        Some(file) if single_submission.is_some() && !is_meant_as_folder(file) => vec![file.clone()],
        Some(folder) => short_names(&pictures)
            .iter()
            .map(|name| folder.join(name).with_added_extension(&OUTPUT_SUFFIX[1..]))
            .collect(),
        None => Vec::new(),
    };
    for output in &outputs {
        check_picture_path(output, &inputs)?;
    }

    let scene_name = printable(args.scene.file.file_name().unwrap_or_default().as_ref());
    let report = args.report.map(|folder| ClassReport::new(scene_name, folder)).transpose()?;

    let mut renderer = Renderer::new()?;
    renderer.assets = assets;
    let mut diagnoser = Diagnoser::new(&mut renderer, &scene)?;
    warn(&diagnoser.warnings);
    let Some(submission) = single_submission else {
        return diagnose_many(&mut diagnoser, &pictures, &outputs, report, args.json);
    };
    let diagnosis = diagnoser.diagnose(&submission).block_on()?;
    if args.json {
        print(to_json(&pictures[0], Ok(&diagnosis)));
    } else {
        print(format_args!("{}: {diagnosis}", printable(&pictures[0])));
    }
    for output in &outputs {
        diagnosis.picture().save(output)?;
    }
    if let Some(mut report) = report {
        report.add(&printable(&short_names(&pictures)[0]), Ok(&diagnosis))?;
        report.write()?;
    }
    Ok(if diagnosis.verdict == Verdict::Correct { Outcome::Done } else { Outcome::Differs })
}

/// Whether `-o` names a folder. It can do so even for one picture, because a pattern such as `class/*.png` may match
/// only one file.
fn is_meant_as_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Prints a row for each picture. One that cannot be read does not stop the others.
fn diagnose_many(
    diagnoser: &mut Diagnoser,
    pictures: &[PathBuf],
    outputs: &[PathBuf],
    mut report: Option<ClassReport>,
    json: bool,
) -> Result<Outcome> {
    let width = pictures.iter().map(|picture| printable(picture).chars().count()).max().unwrap_or(0);
    let names = short_names(pictures);
    let mut rows = Vec::new();
    let mut verdicts = Vec::new();
    let mut errors = Vec::new();
    let bar = progress::counter_bar(pictures.len() as u64);
    for (index, picture) in pictures.iter().enumerate() {
        let result = match Submission::load(picture) {
            Ok(submission) => Ok(diagnoser.diagnose(&submission).block_on()?),
            Err(error) => Err(error),
        };
        let (measure, headline) = match &result {
            Ok(diagnosis) => (diagnosis.measure(), diagnosis.headline()),
            Err(error) => (String::new(), format!("error: {}", error.cause())),
        };
        if json {
            rows.push(to_json(picture, result.as_ref()));
        } else {
            bar.suspend(|| print(format_args!("{:width$}  {measure:>14}  {headline}", printable(picture))));
        }
        if let Some(report) = &mut report {
            report.add(&printable(&names[index]), result.as_ref())?;
        }
        match result {
            Ok(diagnosis) => {
                verdicts.push(diagnosis.verdict);
                errors.extend(outputs.get(index).and_then(|output| diagnosis.picture().save(output).err()));
            }
            Err(error) => errors.push(error),
        }
        bar.inc(1);
    }
    drop(bar);
    let count = |verdict| verdicts.iter().filter(|&&other| other == verdict).count();
    if json {
        print(Value::Array(rows));
    } else {
        let [correct, mistaken, unknown] = [Verdict::Correct, Verdict::Mistaken, Verdict::Unknown].map(count);
        let advice = if mistaken > 0 { "; `shadelab mistakes NAME` gives a mistake's cure" } else { "" };
        let unreadable = pictures.len() - verdicts.len();
        let unreadable = if unreadable > 0 { format!(", {unreadable} unreadable") } else { String::new() };
        print(format_args!("\n{correct} correct, {mistaken} explained, {unknown} unknown{unreadable}{advice}"));
    }
    if let Some(report) = report {
        match report.write() {
            Ok([page, csv]) => eprintln!("wrote {} and {}", printable(&page), printable(&csv)),
            Err(error) => errors.push(error),
        }
    }
    // The last error is returned, and the caller prints it.
    let last_error = errors.pop();
    for error in &errors {
        eprintln!("error: {error}");
    }
    match last_error {
        Some(error) => Err(error),
        None if count(Verdict::Correct) == verdicts.len() => Ok(Outcome::Done),
        None => Ok(Outcome::Differs),
    }
}

fn to_json(picture: &Path, result: Result<&Diagnosis, &Error>) -> Value {
    let mut value = result.map_or_else(|error| json!({ "verdict": null, "error": error.cause() }), Diagnosis::to_json);
    value["picture"] = picture.to_string_lossy().into();
    value
}
