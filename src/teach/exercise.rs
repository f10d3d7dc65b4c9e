//! A scene for students to reproduce, whose two pictures tell all the mistakes apart.

use std::path::Path;

use crate::error::Result;

macro_rules! embedded {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!("../../assets/exercise/", $name)))),*] };
}

const FILES: [(&str, &[u8]); 6] =
    embedded!["README.md", "cup.obj", "blinn.toml", "blinn.png", "phong.toml", "phong.png"];

/// Writes nothing if that would replace another file, unless `force` is given.
pub fn write(folder: &Path, force: bool) -> Result<()> {
    super::starters::write_all(folder, &FILES, force)
}
