//! Finds and names the pictures that are given to `shadelab diagnose`.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::files::has_extension;
use crate::picture::PICTURE_EXTENSIONS;

/// The end of each output's name when several pictures are diagnosed. A later run skips files with such a name.
pub const OUTPUT_SUFFIX: &str = ".explained.png";

pub fn has_picture_extension(path: &Path) -> bool {
    PICTURE_EXTENSIONS.iter().any(|extension| has_extension(path, extension))
}

/// The path with its control characters replaced. Students choose the names, and a line break in one would split a row.
pub fn printable(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

/// The files as they are given, and the pictures under each folder in the order of their names.
pub fn list_pictures(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut pictures = Vec::new();
    for path in paths {
        if !path.is_dir() {
            pictures.push(path.clone());
            continue;
        }
        let before = pictures.len();
        let is_not_hidden =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.');
        for entry in walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_not_hidden) {
            let file = entry.map_err(|cause| Error::input(cause).in_file(path))?.into_path();
            let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            if file.is_dir() || name.ends_with(OUTPUT_SUFFIX) {
                continue;
            }
            match has_picture_extension(&file) {
                true => pictures.push(file),
                false => {
                    eprintln!("warning: {}: left out, since it is not a picture that shadelab reads", printable(&file))
                }
            }
        }
        if pictures.len() == before {
            return Err(Error::input("there are no pictures in this folder").in_file(path));
        }
    }
    Ok(pictures)
}

/// Each picture's path from the folder that holds them all, so no two names are the same.
pub fn short_names(pictures: &[PathBuf]) -> Vec<PathBuf> {
    let absolute_paths: Vec<PathBuf> =
        pictures.iter().map(|path| path.canonicalize().or(std::path::absolute(path)).unwrap_or_default()).collect();
    let common_folder =
        absolute_paths[0].ancestors().skip(1).find(|folder| absolute_paths.iter().all(|path| path.starts_with(folder)));
    let name = |path: &PathBuf| {
        let parts = path.strip_prefix(common_folder.unwrap_or(Path::new(""))).unwrap_or(path).components();
        parts.filter(|part| matches!(part, std::path::Component::Normal(_))).collect()
    };
    absolute_paths.iter().map(name).collect()
}
