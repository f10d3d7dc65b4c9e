//! Finds the picture files that a material library names.

use std::path::{Path, PathBuf};

use super::library;
use super::texture_map::TextureMap;
use crate::files::{Finder, decodings, folder_of};
use crate::mesh::quote::quoted;
use crate::mesh::syntax::name_without_comment;
use crate::picture::Picture;

/// Finds a usable picture beside one of `files`. The error is the kind and the text of the warning to give.
pub fn find_texture(
    finder: &mut Finder,
    map: &TextureMap,
    files: [&Path; 2],
    has_uvs: bool,
) -> Result<PathBuf, (&'static str, String)> {
    let bare = name_without_comment(&map.file);
    let mut first_error = None;
    for name in map.names() {
        let Some(path) = files.iter().find_map(|file| finder.search(folder_of(file), &name)) else { continue };
        match Picture::check_format(&path) {
            Ok(()) if !has_uvs => {
                let cause = format!("the texture {} is not drawn: its faces have no texture coordinates", quoted(bare));
                return Err(("no uvs", cause));
            }
            Ok(()) => return Ok(path),
            Err(error) => {
                first_error = first_error.or(Some(("unread texture", format!("a texture is not drawn: {error}"))))
            }
        }
    }
    Err(first_error.unwrap_or_else(|| ("missing texture", format!("the texture {} is not found", quoted(bare)))))
}

/// The names, without folders, of the picture files that a library may refer to. This includes maps that are not drawn.
pub fn library_picture_names(library: &Path) -> Vec<String> {
    let mut finder = Finder::default();
    let mut names = Vec::new();
    for map in library::maps(library) {
        let written = map.names();
        let mut found = written.iter().filter_map(|name| finder.search(folder_of(library), name));
        match found.find(|path| Picture::check_format(path).is_ok()) {
            Some(path) => names.extend(path.file_name().map(|name| name.to_string_lossy().into_owned())),
            // The picture may be beside a model, which the library does not know, so every possible name is listed.
            None => {
                let last = |name: &String| name.trim_matches(['"', '\'']).rsplit(['/', '\\']).next().map(decodings);
                names.extend(written.iter().filter_map(last).flatten());
            }
        }
    }
    names
}

/// The textures that are drawn, as a library writes their names.
#[cfg(feature = "viewer")]
pub fn drawn_map_names(library: &Path) -> Vec<String> {
    let materials = library::read(library, &mut crate::error::Warnings::default()).unwrap_or_default();
    let maps = materials.iter().flat_map(|material| library::MapKind::ALL.map(|kind| material.map(kind))).flatten();
    maps.map(|map| name_without_comment(&map.file).to_owned()).collect()
}
