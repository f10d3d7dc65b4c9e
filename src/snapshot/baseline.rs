//! One baseline on disk: checking a picture against it, updating it, and the files that a failure leaves.

use std::io;
use std::path::{Path, PathBuf};

use super::compare::{Comparison, Thresholds};
use crate::error::{Error, Result, Warning};
use crate::files::{LFS_POINTER_MESSAGE, case_folded, is_lfs_pointer, read_start};
use crate::picture::Picture;

/// A failure leaves two files. Their names are the baseline's, with these endings in place of `png`.
pub const FAILURE_ENDINGS: [&str; 2] = ["new.png", "diff.png"];

/// Which baselines are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UpdateMode {
    Nothing,
    Failing,
    All,
}

/// What was found at the baseline's path.
pub enum BaselineState {
    Missing,
    /// It is missing, but there is this file, whose name differs only in letter case.
    InOtherCase(PathBuf),
    Unreadable(Error),
    Picture(Picture, Comparison),
}

/// A picture that was checked against its baseline.
pub struct BaselineCheck {
    pub baseline: PathBuf,
    pub found: BaselineState,
    pub new: Picture,
    /// Where the two differ, if that is a failure.
    pub difference: Option<Picture>,
    /// Whether the new picture is now the baseline.
    pub written: bool,
    /// The files left for a person to look at.
    pub failure_files: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
}

impl BaselineCheck {
    /// Fails only when a baseline is to be written, and cannot or must not be.
    pub fn run(baseline: &Path, new: Picture, thresholds: Thresholds, update: UpdateMode) -> Result<Self> {
        let found = match Picture::load(baseline) {
            Ok(old) => {
                let comparison = Comparison::new(&old, &new, thresholds);
                BaselineState::Picture(old, comparison)
            }
            Err(_) if matches!(baseline.try_exists(), Ok(false)) => {
                in_other_case(baseline).map_or(BaselineState::Missing, BaselineState::InOtherCase)
            }
            Err(error) => BaselineState::Unreadable(error),
        };
        let (passes, difference) = match &found {
            BaselineState::Picture(_, comparison) if comparison.passes() => (true, None),
            BaselineState::Picture(old, comparison) => (false, Some(comparison.picture(old, &new))),
            _ => (false, None),
        };
        let written = update == UpdateMode::All || (update == UpdateMode::Failing && !passes);
        if written {
            check_may_replace(baseline, &found)?;
            new.save_compact(baseline)?;
        }
        let pictures = if passes || written { [None, None] } else { [Some(&new), difference.as_ref()] };
        let (failure_files, warnings) = write_failure_files(baseline, pictures);
        Ok(Self { baseline: baseline.to_owned(), found, new, difference, written, failure_files, warnings })
    }

    pub fn comparison(&self) -> Option<&Comparison> {
        match &self.found {
            BaselineState::Picture(_, comparison) => Some(comparison),
            _ => None,
        }
    }

    /// Whether the baseline that was found and the new picture are alike enough.
    pub fn matched(&self) -> bool {
        self.comparison().is_some_and(Comparison::passes)
    }

    /// The old baseline's adapter and the new one's, if an update has changed it.
    pub fn replaced_adapter(&self) -> Option<&[String; 2]> {
        self.comparison()?.changed_adapter.as_ref().filter(|_| self.written)
    }

    /// The result in one line.
    pub fn headline(&self) -> String {
        match &self.found {
            BaselineState::Missing if self.written => format!("wrote {}", self.baseline.display()),
            BaselineState::Missing => format!("the baseline {} is missing", self.baseline.display()),
            BaselineState::InOtherCase(other) => {
                format!("the baseline {} is missing: {}", self.baseline.display(), other_case_advice(other))
            }
            BaselineState::Unreadable(error) if self.written => format!("replaced {error}"),
            BaselineState::Unreadable(error) => error.to_string(),
            BaselineState::Picture(_, comparison) => comparison.headline(),
        }
    }

    /// The lines below the headline.
    pub fn details(&self) -> Vec<String> {
        let mut lines = self.comparison().filter(|_| !self.matched()).map(Comparison::details).unwrap_or_default();
        if let Some([old, new]) = self.replaced_adapter() {
            lines.push(format!("this update changed the baseline's adapter from \"{old}\" to \"{new}\""));
        }
        lines.extend(self.failure_files.iter().map(|path| format!("see {}", path.display())));
        lines
    }
}

/// A file beside the baseline whose name differs from it only in letter case, and that is no other scene's baseline.
fn in_other_case(baseline: &Path) -> Option<PathBuf> {
    let name = case_folded(&baseline.file_name()?.to_string_lossy());
    let folder = Path::new(".").join(baseline.parent()?);
    let names = folder.read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let others = names.filter(|other| case_folded(&other.to_string_lossy()) == name);
    let belongs_to_other_scene =
        |other: &PathBuf| other.file_stem() != baseline.file_stem() && other.with_extension("toml").exists();
    others.map(|other| baseline.with_file_name(other)).filter(|other| !belongs_to_other_scene(other)).min()
}

fn other_case_advice(other: &Path) -> String {
    format!(
        "{} differs from it only in letter case, which Windows and macOS ignore; \
         if that is the baseline, rename it with `git mv`, and otherwise give one of them another name",
        other.display()
    )
}

/// Fails if a baseline exists but was not found, because of its letter case or because Git LFS has not fetched it.
/// Writing a new one would hide it.
fn check_may_replace(baseline: &Path, found: &BaselineState) -> Result<()> {
    let is_pointer = || read_start(baseline, 1024).is_ok_and(|start| is_lfs_pointer(&start));
    let cause = match found {
        BaselineState::InOtherCase(other) => other_case_advice(other),
        BaselineState::Unreadable(_) if is_pointer() => LFS_POINTER_MESSAGE.to_owned(),
        _ => return Ok(()),
    };
    Err(Error::input(format!("not updated: {cause}")).in_file(baseline))
}

/// Writes the new picture and the difference beside the baseline. For `None`, the file of an earlier failure is
/// removed. An error here is only a warning, since it must not hide the test's result.
fn write_failure_files(baseline: &Path, pictures: [Option<&Picture>; 2]) -> (Vec<PathBuf>, Vec<Warning>) {
    let mut written = Vec::new();
    let mut warnings = Vec::new();
    for (ending, picture) in FAILURE_ENDINGS.into_iter().zip(pictures) {
        let path = baseline.with_extension(ending);
        let done = match picture {
            Some(picture) => picture.save(&path).map(|()| written.push(path)),
            None => remove(&path),
        };
        warnings.extend(done.err());
    }
    (written, warnings)
}

fn remove(path: &Path) -> Result<()> {
    // In a read-only folder, removing a file fails even if there is none, so that is checked first.
    match path.symlink_metadata().and_then(|_| std::fs::remove_file(path)) {
        Err(e) if e.kind() != io::ErrorKind::NotFound => {
            Err(Error::input(format!("cannot remove it: {e}")).in_file(path))
        }
        _ => Ok(()),
    }
}
