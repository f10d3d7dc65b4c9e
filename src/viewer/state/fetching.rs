//! Gets a scene's files ready to be read. In a browser they are fetched from the site; on a disk there is nothing to do.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files::{Finder, has_extension};
use crate::mesh::files_named_by;
use crate::platform::fs;
use crate::scene::Scene;

/// At most this many material libraries, buffers and textures are fetched for one model.
const MAX_FILES_OF_MODEL: usize = 500;

/// Fetches a file, or the ZIP archive that it is in. Returns whether that exists.
pub async fn fetch_file(path: &Path) -> Result<bool> {
    let fetch = async |path| {
        fs::fetch(path).await.map_err(|error| Error::input(format!("cannot fetch it: {error}")).in_file(path))
    };
    match path.ancestors().skip(1).find(|ancestor| has_extension(ancestor, "zip")) {
        Some(archive) if fetch(archive).await? => Ok(true),
        _ => fetch(path).await,
    }
}

/// Fetches the files that the scene names, and those that they name in turn. `announce` is told of each. A file that
/// is missing is no error here, since its reader can say more about it.
pub async fn fetch_files_of(scene: &Scene, announce: impl Fn(&Path)) -> Result<()> {
    for file in scene.named_files() {
        announce(&file);
        let exists = fetch_file(&file).await?;
        if exists && fs::is_on_server(&file) && crate::files::archive_around(&file).is_none() {
            fetch_materials(&file, &announce).await;
        }
    }
    Ok(())
}

/// Fetches the files that a model names, and then the textures that its material libraries name.
async fn fetch_materials(model: &Path, announce: impl Fn(&Path)) {
    let mut unread = vec![model.to_owned()];
    let mut seen = Vec::new();
    while let Some(file) = unread.pop() {
        let folder = file.parent().unwrap_or(&file);
        for written in files_named_by(&file).into_iter().take(MAX_FILES_OF_MODEL.saturating_sub(seen.len())) {
            // A server does not list its folders, so only the likeliest of the places that `Finder` knows are tried.
            let slashed = written.trim_matches(['"', '\'']).replace('\\', "/");
            let name = slashed.rsplit('/').next().unwrap_or(&slashed);
            for place in [slashed.trim_start_matches('/'), name, &format!("textures/{name}")] {
                let place = folder.join(place);
                if seen.contains(&place) || Finder::default().search(folder, &written).is_some() {
                    continue;
                }
                announce(&place);
                // A model still shows without its materials.
                let _ = fetch_file(&place).await;
                seen.push(place);
            }
            unread.extend(Finder::default().search(folder, &written).filter(|_| file == model));
        }
    }
}
