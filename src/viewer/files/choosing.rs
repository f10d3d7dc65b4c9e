//! Decides what to do with a file that the user picks in a dialog, or drops on the window.

use std::path::PathBuf;

use crate::files::{has_extension, info};
use crate::scene::{Material, main_file};
use crate::viewer::commands::{Command, FilePurpose, NewItem};
use crate::viewer::state::ViewerState;
use crate::viewer::state::selection::Selection;

/// Opens an existing file, or makes it part of the scene. Does nothing for the purposes that save.
pub fn use_file(purpose: FilePurpose, file: PathBuf, state: &mut ViewerState) {
    let scene = &mut state.document.scene;
    let path = scene.path_to(&file);
    match (purpose, state.selection) {
        (FilePurpose::SaveAs | FilePurpose::SaveTest, _) => {}
        (FilePurpose::Open | FilePurpose::OpenFolder, _) => state.queue(Command::OpenFile(file)),
        (FilePurpose::Diagnose, _) => state.queue(Command::Diagnose(file)),
        (FilePurpose::AddModel, _) => state.queue(Command::Add(NewItem::Model(path))),
        (FilePurpose::Shader, _) => {
            scene.lighting.shader = Some(path);
            scene.lighting.shader_code = None;
        }
        (FilePurpose::Model, Selection::Object(index)) => {
            let object = &mut scene.objects[index];
            object.file = Some(path);
            object.mesh = None;
            object.tessellation = None;
        }
        (FilePurpose::Texture | FilePurpose::NormalMap, Selection::Object(index)) => {
            // An object without a material of its own starts from the one that it is drawn with.
            let drawn = state.drawn_material(index).unwrap_or_default();
            set_picture(state.document.scene.objects[index].material.get_or_insert(drawn), purpose, path);
        }
        (FilePurpose::Texture | FilePurpose::NormalMap, Selection::Plane(index)) => {
            set_picture(&mut scene.planes[index].material, purpose, path)
        }
        (FilePurpose::Model | FilePurpose::Texture | FilePurpose::NormalMap, _) => {
            state.notices.show_info("Select an object first, and the picture becomes its texture.")
        }
    }
}

fn set_picture(material: &mut Material, purpose: FilePurpose, path: PathBuf) {
    let picture = if purpose == FilePurpose::NormalMap { &mut material.normal_map } else { &mut material.texture };
    *picture = Some(path);
}

/// Of several files that were chosen together, the one that is meant. The others are its materials and textures.
pub fn best_file(purpose: FilePurpose, files: &[PathBuf]) -> Option<PathBuf> {
    let suitable = files.iter().filter(|file| purpose.takes(file));
    let sized: Vec<_> = suitable.map(|file| (file.clone(), info(file).map_or(0, |info| info.size))).collect();
    main_file(&sized).or(sized.first().map(|(file, _)| file)).or(files.first()).cloned()
}

/// Uses one of the dropped files. A scene or a model is opened, and a shader is applied. A picture becomes the texture
/// of the selected object or plane; with neither selected, it is diagnosed.
pub fn use_dropped_files(files: &[PathBuf], state: &mut ViewerState) {
    let Some(file) = best_file(FilePurpose::Open, files) else { return };
    // In a browser, a file that is dropped again has replaced the old one.
    state.preview.reload_files();
    if ["mtl", "bin"].iter().any(|extension| has_extension(&file, extension)) && state.preview.files().contains(&file) {
        return;
    }
    let has_surface = matches!(state.selection, Selection::Object(_) | Selection::Plane(_));
    let picture_purpose = if has_surface { FilePurpose::Texture } else { FilePurpose::Diagnose };
    let purpose = [FilePurpose::Shader, picture_purpose].into_iter().find(|purpose| purpose.takes(&file));
    use_file(purpose.unwrap_or(FilePurpose::Open), file, state);
}
