//! Finds the scenes of a suite, and the pictures that belong to none of them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::select::SceneSelection;
use super::textures::NamedTextures;
use super::walk;
use crate::error::{Error, Result};
use crate::files::{folder_of, has_extension};
use crate::snapshot::baseline::FAILURE_ENDINGS;
use crate::snapshot::compare::counted;

/// The TOML files of other tools. Any other is taken for a scene, so that a scene that is too broken to be
/// recognised is not skipped silently.
const OTHER_TOOLS: &str = "book Cargo cliff clippy Cross deny dist-workspace Makefile mise netlify nextest pixi \
                           pyproject release-plz ruff rust-toolchain rustfmt taplo Trunk typos _typos";

/// One scene of a suite.
#[derive(Clone, Debug, PartialEq)]
pub struct TestCase {
    /// Its path from the suite's folder, with `/` on every system, and without `.toml`.
    pub name: String,
    pub file: PathBuf,
}

pub struct Suite {
    /// The selected scenes, sorted by name.
    pub cases: Vec<TestCase>,
    /// How many scenes the filters or the shard left out.
    pub left_out: usize,
    /// PNGs that belong to no scene, whichever shard that is in, and that match the filters.
    pub orphans: Vec<PathBuf>,
    /// The folders that could not be read.
    pub errors: Vec<Error>,
    pub(super) textures: NamedTextures,
}

impl Suite {
    /// Finds the scenes under the folder `root`. A scene file in its place is a suite of one.
    pub fn find(root: &Path, selection: &SceneSelection) -> Result<Self> {
        let fail = |cause: String| Error::input(cause).in_file(root);
        let is_folder = root.metadata().map_err(|e| fail(format!("cannot read it: {e}")))?.is_dir();
        let folder = if is_folder { root } else { folder_of(root) };
        let (files, errors) = if is_folder { walk::files_under(root) } else { (vec![root.to_owned()], Vec::new()) };
        let scenes: Vec<&PathBuf> = files.iter().filter(|file| is_scene(file)).collect();
        if scenes.is_empty() {
            let cause =
                if is_folder { "no scenes: no folder here holds a name.toml" } else { "not a folder or a scene file" };
            return Err(errors.into_iter().next().unwrap_or_else(|| fail(cause.into())));
        }

        let cases = scenes.iter().map(|&file| TestCase { name: name_of(file, folder), file: file.clone() });
        let mut cases: Vec<TestCase> = cases.filter(|case| selection.matches_filters(&case.name)).collect();
        if cases.is_empty() {
            return Err(fail(format!(
                "no scenes match the filters, of {} here; each argument after the first is a filter, not a path",
                counted(scenes.len() as u64, "scene")
            )));
        }
        cases.sort_by(|a, b| a.name.cmp(&b.name));
        let in_shard =
            cases.into_iter().enumerate().filter_map(|(index, case)| selection.is_in_shard(index).then_some(case));
        let cases: Vec<TestCase> = in_shard.collect();

        let nearby = if is_folder { &files } else { &walk::visible_in(folder).unwrap_or_default() };
        let textures = NamedTextures::named_by(nearby);
        let stems: HashSet<PathBuf> = scenes.iter().map(|scene| scene.with_extension("")).collect();
        let has_scene = |png: &Path| {
            let stem = png.with_extension("");
            let is_failure_file = FAILURE_ENDINGS.iter().any(|ending| stem.with_extension(ending) == png);
            stems.contains(&stem) || (is_failure_file && stems.contains(&stem.with_extension("")))
        };
        let pngs =
            files.iter().filter(|file| has_extension(file, "png") && selection.matches_filters(&name_of(file, folder)));
        let mut orphans: Vec<PathBuf> =
            pngs.filter(|png| !has_scene(png) && !textures.contains(png)).cloned().collect();
        orphans.sort();
        Ok(Self { left_out: scenes.len() - cases.len(), cases, orphans, errors, textures })
    }
}

fn is_scene(file: &Path) -> bool {
    let of_a_tool = OTHER_TOOLS.split(' ').any(|tool| file.file_stem().is_some_and(|stem| stem == tool));
    has_extension(file, "toml") && (!of_a_tool || file.with_extension("png").exists() || reads_as_scene(file))
}

/// A scene may have the name of a tool's file, such as `book`. An empty file is a valid scene too, but is more
/// likely to be the tool's.
fn reads_as_scene(file: &Path) -> bool {
    crate::scene::Scene::load(file).is_ok_and(|scene| !scene.objects.is_empty() || !scene.planes.is_empty())
}

pub(super) fn name_of(file: &Path, folder: &Path) -> String {
    let stem = file.strip_prefix(folder).unwrap_or(file).with_extension("");
    stem.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
