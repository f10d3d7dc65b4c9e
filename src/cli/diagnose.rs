//! `shadelab diagnose`

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::output::check_picture_path;
use super::scene_args::SceneArgs;
use super::{Outcome, print, progress};
use crate::error::{Error, Result};
use crate::figure::{Figure, Renderer};
use crate::files::has_extension;
use crate::scene::Assets;
use crate::teach::diagnose::{Diagnosis, Examiner, Submission, Verdict};

/// The endings of the files that are taken from a folder.
const PICTURE_ENDINGS: [&str; 6] = ["png", "jpg", "jpeg", "ppm", "bmp", "tga"];

/// Ends the name of each picture that is written for a class. A later run does not take those for submissions.
const OUTPUT_ENDING: &str = ".explained.png";

/// Names the mistake in a picture that should show a scene, and says how to fix it
#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 all are correct, 1 a picture is wrong, 2 bad input, 3 no usable adapter.

Examples:
  shadelab diagnose scene.toml mine.png -o explained.png
  shadelab diagnose scene.toml handed-in/ -o explained/
  shadelab diagnose scene.toml ada.jpg ben.png --json")]
pub struct Args {
    #[command(flatten)]
    scene: SceneArgs,
    /// PNG, JPEG, PPM, BMP or TGA files, or folders of them. Several get a row each
    #[arg(value_name = "PICTURE", required = true)]
    pictures: Vec<PathBuf>,
    /// Writes expected, given and explained side by side; for several pictures, give a folder
    #[arg(short, long, value_name = "OUT.png")]
    output: Option<PathBuf>,
    /// Prints JSON: an object for one picture, and a list for several
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Outcome> {
    if names_picture(&args.scene.file) {
        let cause = "this is a picture, but the scene comes first: shadelab diagnose SCENE PICTURE";
        return Err(Error::input(cause).in_file(&args.scene.file));
    }
    let (scene, mut assets) = (args.scene.load()?, Assets::default());
    let pictures = listed(&args.pictures)?;
    // Bad input is reported before an adapter is looked for.
    let inputs = [Figure::new(&scene, &mut assets)?.files(), pictures.clone()].concat();
    let alone =
        (pictures.len() == 1 && pictures == args.pictures).then(|| Submission::load(&pictures[0])).transpose()?;
    let outputs: Vec<PathBuf> = match &args.output {
        Some(file) if alone.is_some() && !names_folder(file) => vec![file.clone()],
        Some(folder) => output_names(&pictures).iter().map(|name| folder.join(name)).collect(),
        None => Vec::new(),
    };
    outputs.iter().try_for_each(|output| check_picture_path(output, &inputs))?;

    let mut renderer = Renderer::new()?;
    renderer.assets = assets;
    let mut examiner = Examiner::new(&mut renderer, &scene)?;
    super::warn(&examiner.warnings);
    let Some(submission) = alone else { return go_through_class(&mut examiner, &pictures, &outputs, args.json) };
    let diagnosis = examiner.diagnose(&submission)?;
    if args.json {
        print(to_json(&pictures[0], Ok(&diagnosis)));
    } else {
        print(format_args!("{}: {diagnosis}", printable(&pictures[0])));
    }
    outputs.iter().try_for_each(|output| diagnosis.picture().save(output))?;
    Ok(if diagnosis.verdict == Verdict::Correct { Outcome::Done } else { Outcome::Differs })
}

fn names_picture(path: &Path) -> bool {
    PICTURE_ENDINGS.iter().any(|ending| has_extension(path, ending))
}

/// A pattern such as `class/*.png` may match one file only, and `-o` is still meant as a folder.
fn names_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Prints a row for each picture. One that cannot be read does not stop the others.
fn go_through_class(examiner: &mut Examiner, pictures: &[PathBuf], outputs: &[PathBuf], json: bool) -> Result<Outcome> {
    let width = pictures.iter().map(|picture| printable(picture).chars().count()).max().unwrap_or(0);
    let (mut rows, mut verdicts, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    let bar = progress::counting(pictures.len() as u64);
    for (index, picture) in pictures.iter().enumerate() {
        let found = match Submission::load(picture) {
            Ok(submission) => Ok(examiner.diagnose(&submission)?),
            Err(error) => Err(error),
        };
        let (measure, headline) = match &found {
            Ok(diagnosis) => (diagnosis.measure(), diagnosis.headline()),
            Err(error) => (String::new(), format!("error: {}", error.cause())),
        };
        if json {
            rows.push(to_json(picture, found.as_ref()));
        } else {
            bar.suspend(|| print(format_args!("{:width$}  {measure:>14}  {headline}", printable(picture))));
        }
        match found {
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
        print(format_args!("\n{correct} correct, {mistaken} explained, {unknown} unknown{advice}"));
    }
    let last = errors.pop();
    errors.iter().for_each(|error| eprintln!("error: {error}"));
    last.map_or(Ok(if count(Verdict::Correct) == verdicts.len() { Outcome::Done } else { Outcome::Differs }), Err)
}

fn to_json(picture: &Path, found: Result<&Diagnosis, &Error>) -> Value {
    let mut value = found.map_or_else(|error| json!({ "verdict": null, "error": error.cause() }), Diagnosis::to_json);
    value["picture"] = picture.to_string_lossy().into();
    value
}

/// Students name their files, so a name may hold anything. A row stays one row.
fn printable(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

/// The files as they are given, and the pictures under each folder in the order of their names.
fn listed(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut pictures = Vec::new();
    for path in paths {
        if !path.is_dir() {
            pictures.push(path.clone());
            continue;
        }
        let before = pictures.len();
        let is_shown =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.');
        for entry in walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown) {
            let file = entry.map_err(|cause| Error::input(cause).in_file(path))?.into_path();
            let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            pictures.extend((names_picture(&file) && !name.ends_with(OUTPUT_ENDING) && !file.is_dir()).then_some(file));
        }
        if pictures.len() == before {
            return Err(Error::input("there are no pictures in this folder").in_file(path));
        }
    }
    Ok(pictures)
}

/// A name for each picture's explanation: its path from the folder that all share, so that no two are alike.
fn output_names(pictures: &[PathBuf]) -> Vec<PathBuf> {
    let whole: Vec<PathBuf> =
        pictures.iter().map(|path| path.canonicalize().or(std::path::absolute(path)).unwrap_or_default()).collect();
    let shared = whole[0].ancestors().skip(1).find(|folder| whole.iter().all(|path| path.starts_with(folder)));
    let name = |path: &PathBuf| {
        let parts = path.strip_prefix(shared.unwrap_or(Path::new(""))).unwrap_or(path).components();
        let mut name =
            parts.filter(|part| matches!(part, std::path::Component::Normal(_))).collect::<PathBuf>().into_os_string();
        name.push(OUTPUT_ENDING);
        name.into()
    };
    whole.iter().map(name).collect()
}
