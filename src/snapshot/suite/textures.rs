//! Finds the PNGs that are textures, so that none is called an orphan or overwritten as a baseline.
//!
//! Only scenes, MTL files and the headers of models are read, never a mesh: every shard of a large suite does this.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::files::{self, Finder, case_folded, has_extension};
use crate::format::Node;
use crate::mesh;
use crate::picture::Picture;
use crate::scene::MAX_SCENE_BYTES;
use crate::snapshot::baseline::FAILURE_ENDINGS;

#[derive(Default)]
pub struct NamedTextures {
    /// The canonical paths of the textures that scenes name.
    in_scenes: HashSet<PathBuf>,
    /// The case-folded file names of those that models and MTL files name, and may find in several folders.
    in_libraries: HashSet<String>,
}

impl NamedTextures {
    /// What the scenes, models and MTL files among `paths` name. A file that cannot be read names nothing.
    pub fn named_by(paths: &[PathBuf]) -> Self {
        let mut textures = Self::default();
        let mut finder = Finder::default();
        for path in paths {
            textures.in_libraries.extend(mesh::picture_names(path).iter().map(|name| case_folded(name)));
            if has_extension(path, "toml")
                && let Ok(text) = files::read_text(path, MAX_SCENE_BYTES)
                && (text.contains("texture") || text.contains("normal_map"))
                && let Ok((root, _)) = Node::parse(&text)
            {
                textures.add_from_scene(&root, files::folder_of(path), &mut finder);
            }
        }
        textures
    }

    /// Comparisons and lessons set a texture under keys of many kinds, so any text that leads to a PNG counts.
    fn add_from_scene(&mut self, node: &Node, folder: &Path, finder: &mut Finder) {
        match node {
            // A comparison may list its values as `a.png,b.png`, and an expression quotes them.
            Node::Text(text) => {
                for name in text.split([',', '\'', '"']).map(str::trim).chain([text.as_str()]) {
                    let found = has_extension(Path::new(name), "png").then(|| finder.find(folder, name)).flatten();
                    self.in_scenes.extend(found.and_then(|path| path.canonicalize().ok()));
                }
            }
            Node::List(items) => {
                for item in items {
                    self.add_from_scene(item, folder, finder);
                }
            }
            Node::Table(entries) => {
                for (_, item) in entries {
                    self.add_from_scene(item, folder, finder);
                }
            }
            Node::Bool(_) | Node::Number(_) => {}
        }
    }

    /// Whether the file at `path` is a texture.
    pub fn contains(&self, path: &Path) -> bool {
        if !self.in_scenes.is_empty() && path.canonicalize().is_ok_and(|real| self.in_scenes.contains(&real)) {
            return true;
        }
        // A matching name is weak evidence, so a picture that shadelab drew is still taken for a baseline.
        let name = case_folded(&path.file_name().unwrap_or_default().to_string_lossy());
        self.in_libraries.contains(&name)
            && path.exists()
            && Picture::load(path).ok().is_none_or(|p| p.adapter.is_none())
    }

    /// The path of a scene's baseline, unless testing the scene would write over a file that is needed.
    pub fn baseline_for(&self, scene: &Path) -> Result<PathBuf> {
        let refuse = |cause: String| Err(Error::input(cause).in_file(scene));
        let baseline = scene.with_extension("png");
        if let Some(ending) =
            FAILURE_ENDINGS.iter().find(|ending| baseline.to_string_lossy().ends_with(&format!(".{ending}")))
        {
            return refuse(format!("its baseline would end in .{ending}, as a failure's files do; rename the scene"));
        }
        let mut written = ["png"].iter().chain(&FAILURE_ENDINGS).map(|ending| scene.with_extension(ending));
        match written.find(|path| self.contains(path)) {
            Some(path) => {
                refuse(format!("its test would write over the texture {}; rename one of them", path.display()))
            }
            None => Ok(baseline),
        }
    }
}
