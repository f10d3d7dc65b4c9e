//! Finds the PNGs that are textures, so that none is called an orphan or overwritten as a baseline.
//!
//! Only scene files and MTL files are read, never a mesh: every shard of a large suite does this.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::super::baseline::LEFTOVERS;
use super::walk::has_extension;
use crate::error::{Error, Result};
use crate::files;
use crate::picture::Picture;
use crate::scene::Node;

/// No scene or MTL file that can be used is larger.
const LARGEST_FILE: u64 = 256 << 20;

#[derive(Default)]
pub struct Textures {
    /// The real paths of those that scenes name.
    in_scenes: HashSet<PathBuf>,
    /// MTL lines that end in a PNG's name, in lower case and without folders. An MTL file's paths are often
    /// wrong in their folder or their letter case, and are found all the same.
    in_libraries: HashSet<String>,
}

impl Textures {
    /// What the scenes and MTL files among `paths` name. A file that cannot be read names nothing.
    pub fn named_by(paths: &[PathBuf]) -> Self {
        let mut textures = Self::default();
        for path in paths.iter().filter(|path| has_extension(path, "toml") || has_extension(path, "mtl")) {
            let Ok(text) = files::read_text(path, LARGEST_FILE) else { continue };
            if has_extension(path, "mtl") {
                textures.note_library(&text.to_lowercase());
            } else if text.contains("texture")
                && let Ok((root, _)) = Node::parse(&text)
            {
                textures.note_scene(&root, "", path.parent().unwrap_or(path));
            }
        }
        textures
    }

    fn note_library(&mut self, text: &str) {
        for line in text.split(['\n', '\r']).map(str::trim).filter(|line| !line.starts_with('#')) {
            let Some(end) = line.rfind(".png").map(|at| at + ".png".len()) else { continue };
            let name = line[..end].rsplit(['/', '\\', '"']).next().unwrap_or_default();
            // Options may stand before a name, and a name may hold spaces: each tail could be it.
            let starts = name.match_indices([' ', '\t']).map(|(at, _)| at + 1).rev().take(16).chain([0]);
            self.in_libraries.extend(starts.map(|start| name[start..].to_owned()));
        }
    }

    fn note_scene(&mut self, node: &Node, key: &str, folder: &Path) {
        match node {
            Node::Text(name) if key.ends_with("texture") => {
                self.in_scenes.extend(folder.join(name.replace('\\', "/")).canonicalize());
            }
            Node::List(items) => items.iter().for_each(|item| self.note_scene(item, key, folder)),
            Node::Table(entries) => entries.iter().for_each(|(key, item)| self.note_scene(item, key, folder)),
            _ => {}
        }
    }

    /// Whether the file at `path` is a texture.
    pub fn holds(&self, path: &Path) -> bool {
        if !self.in_scenes.is_empty() && path.canonicalize().is_ok_and(|real| self.in_scenes.contains(&real)) {
            return true;
        }
        // A name alone is weak proof, so it does not count against a picture that shadelab drew.
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        self.in_libraries.contains(&name) && Picture::load(path).is_ok_and(|picture| picture.adapter.is_none())
    }

    /// The path of a scene's baseline, unless testing the scene would write over a file that is needed.
    pub fn baseline_for(&self, scene: &Path) -> Result<PathBuf> {
        let refuse = |cause: String| Err(Error::input(cause).in_file(scene));
        let baseline = scene.with_extension("png");
        if let Some(ending) =
            LEFTOVERS.iter().find(|ending| baseline.to_string_lossy().ends_with(&format!(".{ending}")))
        {
            return refuse(format!("its baseline would end in .{ending}, as a failure's files do; rename the scene"));
        }
        let mut written = ["png"].iter().chain(&LEFTOVERS).map(|ending| scene.with_extension(ending));
        match written.find(|path| self.holds(path)) {
            Some(path) => {
                refuse(format!("its test would write over the texture {}; rename one of them", path.display()))
            }
            None => Ok(baseline),
        }
    }
}
