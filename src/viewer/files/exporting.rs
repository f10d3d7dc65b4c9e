//! The files that the window hands to the user: screenshots, a scene with its files, a program, and the exercise.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::figure::Figure;
use crate::files::{self, zip_of};
use crate::platform::user;
use crate::scene::{Scene, climbing_path};
use crate::teach::{exercise, export};
use crate::viewer::commands::Export;
use crate::viewer::job::Work;
use crate::viewer::state::ViewerState;

/// The most that one file of a scene may hold, to be packed with it.
const MAX_PACKED_BYTES: u64 = 1 << 30;

/// A file that is ready to be saved.
pub struct NewFile {
    stem: String,
    extension: &'static str,
    bytes: Vec<u8>,
}

impl NewFile {
    /// Saves or downloads the file under a name that is free, and returns the message for the user.
    pub fn save(&self, folders: &[PathBuf]) -> Result<String> {
        let Self { stem, extension, bytes } = self;
        let name = |number| match (*extension, number) {
            // Screenshots come in series, so even the first has a number.
            ("png", _) => format!("{stem}-{number:03}.png"),
            (_, 1) => format!("{stem}.{extension}"),
            _ => format!("{stem}-{number}.{extension}"),
        };
        let file =
            user::save_new_file(name, bytes, folders).map_err(|error| Error::input(format!("Not saved. {error}")))?;
        Ok(format!("Saved {}", file.display()))
    }
}

/// The picture without panels or handles. Without a `size`, it has the size at which it is displayed.
pub fn screenshot(size: Option<[u32; 2]>, state: &ViewerState) -> Result<Work<NewFile>> {
    // The scene that was drawn may differ from the document's: it may be the last valid one, or have the presentation's
    // background.
    let mut scene = state.preview.drawn().ok_or_else(|| Error::input("there is no picture yet"))?.scene.clone();
    let own_size = Some(state.displayed_size()).filter(|_| state.preview.current_prepared().is_some());
    scene.image.size = size.or(own_size).unwrap_or(scene.image.size);
    let picture = state.preview.render(&scene);
    let stem = state.document.stem();
    Ok(Box::pin(async move { Ok(NewFile { stem, extension: "png", bytes: picture.await?.png()? }) }))
}

/// `old_text` is the text of the scene's file, whose comments are kept.
pub fn export(kind: Export, old_text: Option<&str>, state: &ViewerState) -> Result<Work<NewFile>> {
    let stem = state.document.stem();
    let mut scene = state.displayed_scene();
    let archive = |stem, files: &[(PathBuf, Vec<u8>)]| Ok(NewFile { stem, extension: "zip", bytes: zip_of(files)? });
    let file = match kind {
        Export::Scene => match &scene_with_files(&scene, &stem, old_text, state)?[..] {
            [(_, text)] => NewFile { stem, extension: "toml", bytes: text.clone() },
            files => archive(stem, files)?,
        },
        Export::Test => {
            // Adapters differ in their sample positions, so a baseline has one sample per pixel.
            scene.image.samples = 1;
            let stem = format!("{stem}-test");
            let mut files = scene_with_files(&scene, &stem, old_text, state)?;
            let baseline = state.preview.render(&scene);
            return Ok(Box::pin(async move {
                files.push((files[0].0.with_extension("png"), baseline.await?.compact_png()?));
                archive(stem, &files)
            }));
        }
        Export::OpenGl => {
            let program = export::export(&scene, &mut state.preview.assets())?.c;
            let sources = [("main.c", program.as_str())].into_iter().chain(export::SHADERS);
            let files: Vec<_> = sources.map(|(name, text)| (name.into(), text.into())).collect();
            archive(format!("{stem}-opengl"), &files)?
        }
        Export::Exercise => NewFile { stem: "exercise".into(), extension: "zip", bytes: zip_of(&exercise::FILES)? },
    };
    Ok(Box::pin(async { Ok(file) }))
}

/// The scene's own file, and then all that it needs. They keep their places under the innermost folder that holds them
/// all, so every relative path in them stays true.
fn scene_with_files(
    scene: &Scene,
    stem: &str,
    old_text: Option<&str>,
    state: &ViewerState,
) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut needed = Figure::new(scene, &mut state.preview.assets())?.files();
    needed.retain(|file| files::is_file(file));
    let scene_file = scene.source.folder.join(format!("{stem}.toml"));
    let mut packed = vec![(scene_file.clone(), scene.portable_text(&scene_file, old_text)?.into_bytes())];
    for file in needed {
        let bytes = files::read(&file, MAX_PACKED_BYTES)?;
        packed.push((file, bytes));
    }
    let mut root = scene.source.folder.clone();
    for (file, _) in &packed {
        let way = climbing_path(&root, file);
        if way.has_root() {
            return Err(
                Error::input("this file is on another drive than the scene, so it cannot be packed").in_file(file)
            );
        }
        root.extend(way.iter().take_while(|part| Path::new(part) == Path::new("..")));
    }
    let mut packed: Vec<_> = packed.into_iter().map(|(file, bytes)| (climbing_path(&root, &file), bytes)).collect();
    // One file may have been named in two ways.
    packed[1..].sort();
    packed.dedup_by(|a, b| a.0 == b.0);
    Ok(packed)
}
