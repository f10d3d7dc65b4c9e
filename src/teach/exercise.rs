//! A scene for students to reproduce, whose two pictures tell all the mistakes apart.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files;

macro_rules! embedded {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!("../../assets/exercise/", $name)))),*] };
}

const FILES: [(&str, &[u8]); 6] =
    embedded!["README.md", "cup.obj", "blinn.toml", "blinn.png", "phong.toml", "phong.png"];

/// Writes nothing if that would replace another file, unless `force` is given.
pub fn write(folder: &Path, force: bool) -> Result<()> {
    for (name, bytes) in FILES {
        let path = folder.join(name);
        if !force && path.exists() && !files::read(&path, bytes.len() as u64).is_ok_and(|found| found == bytes) {
            return Err(
                Error::input("this differs from the exercise's file; give --force to replace it").in_file(&path)
            );
        }
    }
    FILES.iter().try_for_each(|(name, bytes)| files::write_atomically(&folder.join(name), bytes))
}
