//! Rewrites the paths in a scene, so that they stay valid when it is saved in another folder.

use std::path::{Component, Path, PathBuf};

use crate::files;
use crate::format::{Detail, Field, Node};
use crate::platform;
use crate::scene::named_files::names_a_file;
use crate::scene::prepared::DrawItem;
use crate::scene::tables::{Material, Scene};

impl Scene {
    /// A copy of the scene whose paths are relative to `folder`.
    pub(crate) fn moved_to(&self, folder: &Path) -> Self {
        let mut moved = self.clone();
        folder.clone_into(&mut moved.source.folder);
        // A path that the user typed into a file is kept as it is, as long as it stays valid.
        let is_from_file = self.source.file.is_some();
        if is_from_file && resolved_path(folder) == resolved_path(&self.source.folder) {
            return moved;
        }
        for path in moved.paths_mut().filter(|path| !is_from_file || !path.has_root()) {
            *path = relative_path(folder, &self.resolve(path));
        }
        moved.compare = self.with_paths_from(folder, &self.compare).unwrap_or(moved.compare);
        moved.lesson = self.with_paths_from(folder, &self.lesson).unwrap_or(moved.lesson);
        moved
    }

    /// Rewrites the paths in a comparison or a lesson. Their values can be for keys of any type, so text counts as a
    /// path if it leads to a file.
    fn with_paths_from<T: Field>(&self, folder: &Path, table: &T) -> Option<T> {
        let mut tree = table.write(Detail::Brief)?;
        let mut unvisited = vec![&mut tree];
        while let Some(node) = unvisited.pop() {
            match node {
                Node::List(items) => unvisited.extend(items),
                Node::Table(entries) => unvisited.extend(entries.iter_mut().map(|(_, node)| node)),
                Node::Text(text) => {
                    let path = PathBuf::from(&*text);
                    if !path.has_root() && path.extension().is_some() && files::is_file(&self.resolve(&path)) {
                        *node = relative_path(folder, &self.resolve(&path)).write(Detail::Brief)?;
                    }
                }
                Node::Bool(_) | Node::Number(_) => {}
            }
        }
        T::read(&tree).ok()
    }

    /// Converts a path that is relative to the working folder to the path that the scene would hold.
    pub(crate) fn path_to(&self, file: &Path) -> PathBuf {
        relative_path(&self.source.folder, file)
    }

    /// The material that a model's file gave to an item, as the scene would hold it.
    pub(crate) fn material_of(&self, item: &DrawItem) -> Material {
        let mut material = item.with_plain_material().front;
        for picture in material.pictures_mut() {
            *picture = self.path_to(picture);
        }
        material
    }

    /// Every path in the scene that names a file.
    pub(super) fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let of_objects = self.objects.iter_mut().flat_map(|object| {
            let materials = object.material.iter_mut().chain(&mut object.back_material);
            materials.flat_map(Material::pictures_mut).chain(&mut object.file)
        });
        let of_planes = self.planes.iter_mut().flat_map(|plane| plane.material.pictures_mut());
        of_objects.chain(of_planes).chain(&mut self.lighting.shader).filter(|path| names_a_file(path))
    }
}

/// The absolute path, with links resolved in the part of it that exists. Without that, `..` could lead somewhere
/// unexpected.
pub fn resolved_path(path: &Path) -> PathBuf {
    let absolute = platform::fs::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolve = |part| Some(files::canonical_path(part).ok()?.join(absolute.strip_prefix(part).ok()?));
    absolute.ancestors().find_map(resolve).as_ref().unwrap_or(&absolute).components().collect()
}

/// The relative path from `folder` to `file`. If that would climb to the root, or cross to another drive, the absolute
/// path is returned instead.
pub fn relative_path(folder: &Path, file: &Path) -> PathBuf {
    let relative = climbing_path(folder, file);
    let climbed = relative.components().take_while(|part| *part == Component::ParentDir).count();
    let depth = resolved_path(folder).components().filter(|part| matches!(part, Component::Normal(_))).count();
    if climbed > 0 && climbed == depth { with_resolved_folder(file) } else { relative }
}

/// The relative path from `folder` to `file`, however far it climbs. It is absolute only if they are on two drives.
pub fn climbing_path(folder: &Path, file: &Path) -> PathBuf {
    let to = with_resolved_folder(file);
    let from = resolved_path(folder);
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return to;
    }
    from.components().skip(shared).map(|_| Component::ParentDir).chain(to.components().skip(shared)).collect()
}

/// If the file itself is a link, it is not resolved, because a model's materials are looked for beside the link.
fn with_resolved_folder(file: &Path) -> PathBuf {
    resolved_path(file.parent().unwrap_or(file)).join(file.file_name().unwrap_or_default())
}
