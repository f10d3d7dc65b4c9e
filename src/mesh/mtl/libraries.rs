//! Finds the material libraries that a model names, and the materials in them.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use glam::{Affine2, Mat2};

use super::defaults;
use super::file_set::FileSet;
use super::library::{self, MapKind, MtlMaterial};
use super::pictures::find_texture;
use super::texture_map::TextureMap;
use crate::error::Warnings;
use crate::files::{Finder, case_folded, decodings, folder_of};
use crate::mesh::quote::quoted;
use crate::mesh::raw::FaceGroup;
use crate::mesh::syntax::name_without_comment;

/// Names that exporters write for "no material".
const NO_MATERIAL: [&str; 5] = ["", "(null)", "null", "none", "default"];
/// Three ways to compare the name after `usemtl` with the names after `newmtl`, from the strictest to the loosest.
const NAME_KEYS: [fn(&str) -> String; 3] = [str::to_owned, normalized_name, |name| case_folded(&normalized_name(name))];

/// The materials of one model.
pub struct MaterialLibraries<'a> {
    model: &'a Path,
    warnings: &'a mut Warnings,
    finder: Finder,
    /// The libraries that were read or looked for.
    paths: Vec<PathBuf>,
    /// The libraries that were read. Each is read once, however its name is spelt.
    read_files: FileSet,
    /// Whether a library is missing or unreadable. Missing materials then get no warnings of their own.
    lacks_library: bool,
    /// Each material, with the index of its library in `paths`.
    entries: Vec<(MtlMaterial, usize)>,
    /// For each of [`NAME_KEYS`], a map from a material's key to its index in `entries`.
    by_name: [HashMap<String, usize>; 3],
}

impl<'a> MaterialLibraries<'a> {
    pub fn new(model: &'a Path, warnings: &'a mut Warnings) -> Self {
        Self {
            model,
            warnings,
            finder: Finder::default(),
            paths: Vec::new(),
            read_files: FileSet::default(),
            lacks_library: false,
            entries: Vec::new(),
            by_name: Default::default(),
        }
    }

    /// Reads the libraries that the `mtllib` statements name. `used` holds the names after `usemtl`. Both lists come
    /// with line numbers.
    pub fn read_libraries(&mut self, statements: &[(String, usize)], used: &[(String, usize)]) {
        let mut written = HashSet::default();
        for (text, line) in statements {
            if !written.insert(text) {
                continue;
            }
            // A space may be part of one file name, or may separate two.
            let bare = name_without_comment(text);
            let whole = [text, bare].into_iter().find_map(|name| self.finder.search(folder_of(self.model), name));
            match whole {
                Some(path) => self.read_library(path, *line),
                None => {
                    for name in split_names(bare) {
                        self.read_named(name, *line);
                    }
                }
            }
        }
        // A model that was renamed along with its library still names the old one.
        if self.entries.is_empty()
            && let Some((_, line)) = used.first()
        {
            let name = Path::new(self.model.file_name().unwrap_or_default()).with_extension("mtl");
            let beside = self.finder.search(folder_of(self.model), &name.to_string_lossy());
            if let Some(path) = beside.filter(|path| !self.read_files.contains(path)) {
                let cause = || format!("materials are taken from {}, which has the model's name", path.display());
                self.warnings.add("library by name", self.model, *line, cause);
                self.read_library(path, *line);
            }
        }
    }

    fn read_named(&mut self, name: &str, line: usize) {
        let folder = folder_of(self.model);
        match self.finder.search(folder, name).or_else(|| self.finder.search(folder, &format!("{name}.mtl"))) {
            Some(path) => self.read_library(path, line),
            None => {
                self.lacks_library = true;
                self.paths.push(folder.join(name.replace('\\', "/").trim_start_matches('/')));
                let cause = || format!("the material library {} is not found", quoted(name));
                self.warnings.add("missing library", self.model, line, cause);
            }
        }
    }

    fn read_library(&mut self, path: PathBuf, line: usize) {
        if !self.read_files.insert(&path) {
            return;
        }
        let entries = library::read(&path, self.warnings).unwrap_or_else(|error| {
            self.lacks_library = true;
            self.warnings.add("unread library", self.model, line, || format!("a material library is skipped: {error}"));
            Vec::new()
        });
        for entry in entries {
            if self.by_name[0].contains_key(&entry.name) {
                let cause = || format!("the material {} is defined again; the first stands", quoted(&entry.name));
                self.warnings.add("defined again", &path, entry.line, cause);
            }
            for (key, indices) in NAME_KEYS.iter().zip(&mut self.by_name) {
                indices.entry(key(&entry.name)).or_insert(self.entries.len());
            }
            self.entries.push((entry, self.paths.len()));
        }
        self.paths.push(path);
    }

    /// The index of the material that a `usemtl` names, to be passed to [`Self::apply`].
    pub fn find(&mut self, (name, line): &(String, usize)) -> Option<usize> {
        let look_up =
            |name: &String| NAME_KEYS.iter().zip(&self.by_name).find_map(|(key, indices)| indices.get(&key(name)));
        let found = decodings(name).iter().find_map(look_up).copied();
        if found.is_none()
            && !self.lacks_library
            && !NO_MATERIAL.contains(&normalized_name(name).to_lowercase().as_str())
        {
            let cause = || format!("the material {} is in no library, so it gets the default", quoted(name));
            self.warnings.add("missing material", self.model, *line, cause);
        }
        found
    }

    /// Gives `group` the material as it will be drawn, and the scale and offset of its first map.
    pub fn apply(&mut self, index: usize, has_uvs: bool, group: &mut FaceGroup) {
        let (entry, library) = &self.entries[index];
        let library = &self.paths[*library];
        for &(cause, line) in &entry.undrawn {
            self.warnings.note(cause, library, line);
        }
        let mut pictures: Vec<(MapKind, &TextureMap, PathBuf)> = Vec::new();
        for (kind, map) in MapKind::ALL.into_iter().filter_map(|kind| Some((kind, entry.map(kind)?))) {
            match find_texture(&mut self.finder, map, [library, self.model], has_uvs) {
                Ok(path) => pictures.push((kind, map, path)),
                Err((kind, cause)) => self.warnings.add(kind, library, map.line, || cause),
            }
        }
        if let Some(&(_, first, _)) = pictures.first() {
            group.uv_transform = Affine2::from_mat2_translation(Mat2::from_diagonal(first.scale), first.offset);
            for (_, map, _) in
                pictures.iter().filter(|(_, map, _)| (map.scale, map.offset) != (first.scale, first.offset))
            {
                self.warnings.note("all maps of a material are drawn with the -s and -o of one", library, map.line);
            }
        }
        let picture = |kind| pictures.iter().find(|(known, ..)| *known == kind).map(|(.., path)| path.clone());
        group.material = Some(defaults::complete(entry, picture));
    }

    /// The libraries that were read or looked for.
    pub fn into_paths(self) -> Vec<PathBuf> {
        self.paths
    }
}

/// The file names in the text after `mtllib`.
#[cfg(feature = "viewer")]
pub fn library_names(text: &str) -> Vec<String> {
    split_names(name_without_comment(text)).into_iter().map(str::to_owned).collect()
}

/// A material's name without quotes or a comment, and with underscores for spaces, as exporters write them.
fn normalized_name(name: &str) -> String {
    name_without_comment(name).trim_matches(['"', '\'']).split_whitespace().collect::<Vec<_>>().join("_")
}

/// Splits the text after `mtllib` into file names: at quotes if it has any, else after each `.mtl`, else at white
/// space.
fn split_names(text: &str) -> Vec<&str> {
    let lower = text.to_ascii_lowercase();
    if text.contains('"') {
        return text.split('"').map(str::trim).filter(|name| !name.is_empty()).collect();
    } else if !lower.contains(".mtl") {
        return text.split_whitespace().collect();
    }
    let mut names = Vec::new();
    let mut start = 0;
    for (offset, extension) in lower.match_indices(".mtl") {
        let end = offset + extension.len();
        if text[end..].starts_with(char::is_whitespace) {
            names.push(text[start..end].trim());
            start = end;
        }
    }
    names.push(text[start..].trim());
    names
}
