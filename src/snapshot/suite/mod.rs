//! A folder of scenes, each with its baseline beside it.

mod run;
mod select;
#[cfg(test)]
mod tests;
mod textures;
mod walk;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub use run::{Run, Status, Tested, save_baseline};
pub use select::{Selection, Shard};
use textures::Textures;

use super::baseline::LEFTOVERS;
use super::compare::counted;
use crate::error::{Error, Result};
use crate::files::has_extension;

/// The TOML files of other tools. Any other is taken for a scene, since a scene too broken to know
/// must not be passed over in silence.
const OTHER_TOOLS: &str = "book Cargo cliff clippy Cross deny dist-workspace Makefile mise netlify nextest pixi \
                           pyproject release-plz ruff rust-toolchain rustfmt taplo Trunk typos _typos";

/// One scene of a suite.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    /// Its path from the suite's folder, with `/` on every system, and without `.toml`.
    pub name: String,
    pub file: PathBuf,
}

pub struct Suite {
    /// The selected scenes, sorted by name.
    pub cases: Vec<Case>,
    /// How many scenes the filters or the shard left out.
    pub left_out: usize,
    /// PNGs that belong to no scene, whichever shard that is in, and that the filters admit.
    pub orphans: Vec<PathBuf>,
    /// The folders that could not be read.
    pub errors: Vec<Error>,
    textures: Textures,
}

impl Suite {
    /// Finds the scenes under the folder `root`. A scene file in its place is a suite of one.
    pub fn find(root: &Path, selection: &Selection) -> Result<Self> {
        let fail = |cause: String| Error::input(cause).in_file(root);
        let is_folder = root.metadata().map_err(|e| fail(format!("cannot read it: {e}")))?.is_dir();
        let folder = if is_folder { root } else { root.parent().unwrap_or(root) };
        let (files, errors) = if is_folder { walk::files_under(root) } else { (vec![root.to_owned()], Vec::new()) };
        let scenes: Vec<&PathBuf> = files.iter().filter(|file| is_scene(file)).collect();
        if scenes.is_empty() {
            let cause =
                if is_folder { "no scenes: no folder here holds a name.toml" } else { "not a folder or a scene file" };
            return Err(errors.into_iter().next().unwrap_or_else(|| fail(cause.into())));
        }

        let cases = scenes.iter().map(|&file| Case { name: name_of(file, folder), file: file.clone() });
        let mut cases: Vec<Case> = cases.filter(|case| selection.admits(&case.name)).collect();
        if cases.is_empty() {
            return Err(fail(format!(
                "no scenes match the filters, of {} here; each argument after the first is a filter, not a path",
                counted(scenes.len() as u64, "scene")
            )));
        }
        cases.sort_by(|a, b| a.name.cmp(&b.name));
        let dealt = cases.into_iter().enumerate().filter_map(|(place, case)| selection.deals(place).then_some(case));
        let cases: Vec<Case> = dealt.collect();

        let nearby = if is_folder { &files } else { &walk::visible_in(folder).unwrap_or_default() };
        let textures = Textures::named_by(nearby);
        let stems: HashSet<PathBuf> = scenes.iter().map(|scene| scene.with_extension("")).collect();
        let has_scene = |png: &Path| {
            let stem = png.with_extension("");
            let is_leftover = LEFTOVERS.iter().any(|ending| stem.with_extension(ending) == png);
            stems.contains(&stem) || (is_leftover && stems.contains(&stem.with_extension("")))
        };
        let pngs = files.iter().filter(|file| has_extension(file, "png") && selection.admits(&name_of(file, folder)));
        let mut orphans: Vec<PathBuf> = pngs.filter(|png| !has_scene(png) && !textures.holds(png)).cloned().collect();
        orphans.sort();
        Ok(Self { left_out: scenes.len() - cases.len(), cases, orphans, errors, textures })
    }
}

fn is_scene(file: &Path) -> bool {
    let of_a_tool = OTHER_TOOLS.split(' ').any(|tool| file.file_stem().is_some_and(|stem| stem == tool));
    has_extension(file, "toml") && (!of_a_tool || file.with_extension("png").exists() || reads_as_scene(file))
}

/// A scene may well be called `book`. An empty file is a valid scene too, but more likely a tool's.
fn reads_as_scene(file: &Path) -> bool {
    crate::scene::Scene::load(file).is_ok_and(|scene| !scene.objects.is_empty() || !scene.planes.is_empty())
}

fn name_of(file: &Path, folder: &Path) -> String {
    let stem = file.strip_prefix(folder).unwrap_or(file).with_extension("");
    stem.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
