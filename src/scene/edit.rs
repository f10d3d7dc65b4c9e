//! Changes a scene by its dotted keys. The scene is written as a tree of values, changed there, and read back.

use super::tables::{Scene, Source, Version};
use crate::error::Result;
use crate::format::{Detail, Field, KeyErrorKind, Node, TomlTable};

impl Scene {
    /// Sets one value as `--set` does: `scene.set("lights.0.position", "[2, 5, 3]")`.
    ///
    /// In a list, the index after the last item appends one, and `*` means every item. An empty value restores the
    /// default. If the result is not a valid scene, this scene is left unchanged.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        *self = self.with(&[(key.to_owned(), Node::parse_loosely(value))])?;
        Ok(())
    }

    /// A checked copy with some values set by key.
    pub(crate) fn with(&self, changes: &[(String, Node)]) -> Result<Self> {
        let mut scene = self.clone();
        // The changes are applied one at a time, so that each sees the result of the one before, such as a preset's
        // colours.
        for (key, value) in changes {
            let mut root = scene.to_tree(Detail::Full);
            let mut value = value;
            // Removing a key that is not set does nothing, so a misspelt key would go unnoticed. It is given a value
            // instead, which makes reading the tree report it.
            if *value == Node::Text(String::new()) && is_unknown_key(&root, key) {
                value = &Node::Bool(false);
            }
            scene.source.forget_line_of(key);
            root.set(key, value).map_err(|error| scene.source.without_lines().locate(error))?;
            scene = Self::from_tree(&root, scene.source)?;
        }
        scene.check().map_err(|error| scene.locate(error))?;
        Ok(scene)
    }

    /// Reads the values of a scene, but does not check them against each other.
    pub(super) fn from_tree(root: &Node, source: Source) -> Result<Self> {
        // The version is read first. A newer file may hold unknown keys, and then its version is the more useful error.
        let version = root.child("version").map_or(Ok(Version), Version::read).map_err(|error| error.under("version"));
        match version.and_then(|_| Self::default().read_over(root)) {
            Ok(scene) => Ok(Self { source, ..scene }),
            Err(error) => Err(source.locate(error)),
        }
    }
}

/// Whether `key` does not exist in the file format. This sets it in a copy of the scene `root`, and reads that back.
fn is_unknown_key(root: &Node, key: &str) -> bool {
    let mut trial = root.clone();
    trial.set(key, &Node::Bool(false)).is_ok()
        && Scene::default().read_over(&trial).is_err_and(|error| error.kind == KeyErrorKind::UnknownKey)
}
