//! One baseline on disk: checking a picture against it, updating it, and the files that a failure leaves.

use std::io;
use std::path::{Path, PathBuf};

use super::compare::{Comparison, Thresholds};
use crate::error::{Error, Result, Warning};
use crate::picture::Picture;

/// What stands in place of `png` in the names of a failure's two files.
pub const LEFTOVERS: [&str; 2] = ["new.png", "diff.png"];

/// Which baselines are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Update {
    Nothing,
    Failing,
    All,
}

/// What stood where the baseline belongs.
pub enum Found {
    Nothing,
    Unreadable(Error),
    Picture(Picture, Comparison),
}

/// A picture that was checked against its baseline.
pub struct Check {
    pub baseline: PathBuf,
    pub found: Found,
    pub new: Picture,
    /// Where the two differ, if that is a failure.
    pub difference: Option<Picture>,
    /// Whether the new picture is now the baseline.
    pub written: bool,
    /// The files left for a person to look at.
    pub leftovers: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
}

impl Check {
    /// Fails only when a baseline is to be written and cannot be.
    pub fn run(baseline: &Path, new: Picture, thresholds: Thresholds, update: Update) -> Result<Self> {
        let found = match Picture::load(baseline) {
            Ok(old) => {
                let comparison = Comparison::new(&old, &new, thresholds);
                Found::Picture(old, comparison)
            }
            Err(_) if matches!(baseline.try_exists(), Ok(false)) => Found::Nothing,
            Err(error) => Found::Unreadable(error),
        };
        let (passes, difference) = match &found {
            Found::Picture(_, comparison) if comparison.passes() => (true, None),
            Found::Picture(old, comparison) => (false, Some(comparison.picture(old, &new))),
            Found::Nothing | Found::Unreadable(_) => (false, None),
        };
        let written = update == Update::All || (update == Update::Failing && !passes);
        if written {
            new.save_compact(baseline)?;
        }
        let pictures = if passes || written { [None, None] } else { [Some(&new), difference.as_ref()] };
        let (leftovers, warnings) = leave(baseline, pictures);
        Ok(Self { baseline: baseline.to_owned(), found, new, difference, written, leftovers, warnings })
    }

    pub fn comparison(&self) -> Option<&Comparison> {
        match &self.found {
            Found::Picture(_, comparison) => Some(comparison),
            Found::Nothing | Found::Unreadable(_) => None,
        }
    }

    /// Whether the baseline that was found and the new picture are alike enough.
    pub fn matched(&self) -> bool {
        self.comparison().is_some_and(Comparison::passes)
    }

    /// The result in one line.
    pub fn headline(&self) -> String {
        match &self.found {
            Found::Nothing if self.written => format!("wrote {}", self.baseline.display()),
            Found::Nothing => format!("the baseline {} is missing", self.baseline.display()),
            Found::Unreadable(error) if self.written => format!("replaced {error}"),
            Found::Unreadable(error) => error.to_string(),
            Found::Picture(_, comparison) => comparison.headline(),
        }
    }

    /// The lines below the headline.
    pub fn details(&self) -> Vec<String> {
        let mut lines = self.comparison().filter(|_| !self.matched()).map(Comparison::details).unwrap_or_default();
        lines.extend(self.leftovers.iter().map(|path| format!("see {}", path.display())));
        lines
    }
}

/// Writes each leftover that has a picture, and removes each that has none.
/// Trouble here is only a warning, since it must not hide the test's result.
fn leave(baseline: &Path, pictures: [Option<&Picture>; 2]) -> (Vec<PathBuf>, Vec<Warning>) {
    let (mut left, mut warnings) = (Vec::new(), Vec::new());
    for (ending, picture) in LEFTOVERS.into_iter().zip(pictures) {
        let path = baseline.with_extension(ending);
        let done = match picture {
            Some(picture) => picture.save(&path).map(|()| left.push(path)),
            None => remove(&path),
        };
        warnings.extend(done.err());
    }
    (left, warnings)
}

fn remove(path: &Path) -> Result<()> {
    // Looking first spares a read-only folder an error about a file that is not there.
    match path.symlink_metadata().and_then(|_| std::fs::remove_file(path)) {
        Err(e) if e.kind() != io::ErrorKind::NotFound => {
            Err(Error::input(format!("cannot remove it: {e}")).in_file(path))
        }
        _ => Ok(()),
    }
}
