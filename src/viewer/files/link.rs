//! Links that hold a whole scene: `SITE?QUERY#v1=DATA`.
//!
//! `DATA` is the text of a scene file, compressed by zlib and written in URL-safe Base64. People store links, so every
//! later version must read `v1`. A browser does not send the fragment to the server. The query says where the scene's
//! files are, or which lesson it is.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use crate::error::{Error, Result};
use crate::files::portable_path;
use crate::platform::fs::is_on_server;
use crate::scene::{Scene, climbing_path};
use crate::teach::lessons;
use crate::viewer::look::file_name;
use crate::viewer::state::built_in;
use crate::viewer::state::site::Site;

const VERSION: u32 = 1;

/// The most text that a link may unpack to. A browser would hardly take a longer link.
const MAX_SCENE_BYTES: u64 = 2 << 20;

pub struct Link {
    pub address: String,
    /// The user's own files that the scene uses. They cannot travel, so the link's scene does without them.
    pub left_out: Vec<PathBuf>,
}

pub fn link_to(scene: &Scene, site: &Site) -> Result<Link> {
    scene.check().map_err(|error| scene.locate(error))?;
    let mut scene = scene.with_inline_shader()?;
    let left_out: Vec<_> = scene.named_files().into_iter().filter(|file| !is_on_server(file)).collect();
    remove_files(&mut scene, &left_out);
    let is_whole = scene.check().is_ok() && scene.named_files().iter().all(|file| is_on_server(file));
    if !left_out.is_empty() && (!is_whole || scene.objects.is_empty()) {
        return Err(Error::input(format!(
            "No link was copied: a link cannot carry your own files ({}). Put them on the site, or save the scene with \
             its files.",
            names(&left_out)
        )));
    }
    let text = scene.to_toml();
    if text.len() as u64 > MAX_SCENE_BYTES {
        return Err(Error::input("No link was copied: the scene is too large for one. Put it on the site as a file."));
    }
    let query = query_for(&scene, site).map_or(String::new(), |query| format!("?{query}"));
    Ok(Link { address: format!("{}{query}#{}", site.address, fragment_of(&text)?), left_out })
}

/// File names, as a list for a message.
pub fn names(files: &[PathBuf]) -> String {
    files.iter().map(|file| file_name(file)).collect::<Vec<_>>().join(", ")
}

/// Removes the objects and the textures that come from `files`.
fn remove_files(scene: &mut Scene, files: &[PathBuf]) {
    let original = scene.clone();
    let is_removed = |path: &PathBuf| files.contains(&original.resolve(path));
    scene.objects.retain(|object| !object.file.as_ref().is_some_and(is_removed));
    let of_objects =
        scene.objects.iter_mut().flat_map(|object| object.material.iter_mut().chain(&mut object.back_material));
    for material in of_objects.chain(scene.planes.iter_mut().map(|plane| &mut plane.material)) {
        material.texture.take_if(|path| is_removed(path));
        material.normal_map.take_if(|path| is_removed(path));
    }
}

/// The query that opens the lesson or the file on the site that the scene came from, if it came from one.
pub fn query_for(scene: &Scene, site: &Site) -> Option<String> {
    if let Some(index) = built_in::lesson_index(scene).filter(|_| scene.named_files().is_empty()) {
        return Some(format!("lesson={}", lessons::all()[index].name));
    }
    let folder = &scene.source.folder;
    let model =
        || Some(scene.resolve(scene.objects.first()?.file.as_ref()?)).filter(|file| file.parent() == Some(folder));
    let path = match scene.source.file.clone().or_else(model) {
        Some(file) if is_on_server(&file) => portable_path(&climbing_path(&site.folder, &file)),
        None if scene.named_files().iter().any(|file| is_on_server(file)) => {
            format!("./{}/", portable_path(&climbing_path(&site.folder, folder))).replace("//", "/")
        }
        _ => return None,
    };
    let escape = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'/' | b'.' | b'-' | b'_' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    Some(format!("scene={}", path.bytes().map(escape).collect::<String>()))
}

fn fragment_of(text: &str) -> Result<String> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    let packed = encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).map_err(Error::input)?;
    Ok(format!("v{VERSION}={}", BASE64_URL_SAFE_NO_PAD.encode(packed)))
}

/// The version and the data of a fragment, or `None` if it is not one of ours.
fn parts(fragment: &str) -> Option<(u32, &str)> {
    let (version, data) = fragment.strip_prefix('v')?.split_once('=')?;
    // Options of the page may follow.
    Some((version.parse().ok()?, data.split('&').next()?))
}

/// The fragment of a text that is a link to a scene.
pub fn fragment_in(text: &str) -> Option<&str> {
    text.trim().split_once('#').map(|(_, fragment)| fragment).filter(|fragment| parts(fragment).is_some())
}

/// The scene in a link's fragment. Its paths are relative to `folder`.
pub fn scene_in(fragment: &str, folder: &Path) -> Result<Scene> {
    let damaged = || Error::input("The link is damaged or cut short. Copy all of it again, or ask for a new one.");
    let data = match parts(fragment) {
        Some((VERSION, data)) => data,
        Some((newer, _)) if newer > VERSION => {
            return Err(Error::input(format!(
                "The link has version {newer}, so it was made by a newer shadelab. This one reads version {VERSION}."
            )));
        }
        _ => return Err(damaged()),
    };
    // A link at the end of a sentence may have gained its punctuation.
    let packed = BASE64_URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ')', '>'])).map_err(|_| damaged())?;
    let mut text = Vec::new();
    let mut decoder = ZlibDecoder::new(&packed[..]).take(MAX_SCENE_BYTES + 1);
    decoder.read_to_end(&mut text).map_err(|_| damaged())?;
    if text.len() as u64 > MAX_SCENE_BYTES {
        return Err(Error::input(format!("The link unpacks to more than the limit of {} MiB.", MAX_SCENE_BYTES >> 20)));
    }
    let text = String::from_utf8(text).ok().filter(|text| !text.is_empty()).ok_or_else(damaged)?;
    Scene::from_toml(&text, folder).map_err(|error| Error::input(format!("The link's scene is not valid: {error}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn site() -> Site {
        Site { address: "https://school.example/lab/".into(), folder: PathBuf::new() }
    }

    fn opened(link: &str) -> Result<Scene> {
        scene_in(fragment_in(link).unwrap(), Path::new(""))
    }

    fn error_of(fragment: &str) -> String {
        scene_in(fragment, Path::new("")).unwrap_err().to_string()
    }

    #[test]
    fn every_lesson_travels_whole_in_a_link_that_names_it() {
        for lesson in lessons::all() {
            let mut scene = lesson.scene();
            scene.set("camera.eye", "[1.25, 2, 7]").unwrap();
            let link = link_to(&scene, &site()).unwrap().address;
            assert!(link.starts_with(&format!("https://school.example/lab/?lesson={}#v1=", lesson.name)), "{link}");
            assert_eq!(opened(&link).unwrap(), scene);
        }
    }

    /// The link was made with Python's `zlib` and `base64`, from the scene beside it.
    #[test]
    fn a_stored_link_of_version_1_opens() {
        let scene = Scene::from_toml(include_str!("../../../tests/frozen/links/v1.toml"), "").unwrap();
        assert_eq!(opened(include_str!("../../../tests/frozen/links/v1.txt")).unwrap(), scene);
    }

    #[test]
    fn a_link_that_is_cut_or_changed_anywhere_is_refused() {
        let scene = Scene::welcome();
        let fragment = fragment_of(&scene.to_toml()).unwrap();
        for length in 0..fragment.len() {
            assert!(error_of(&fragment[..length]).contains("damaged or cut short"), "{length}");
            let other = if &fragment[length..=length] == "A" { "B" } else { "A" };
            let changed = format!("{}{other}{}", &fragment[..length], &fragment[length + 1..]);
            // A few bits of a compressed stream are padding, and change nothing.
            assert!(scene_in(&changed, Path::new("")).ok().is_none_or(|read| read == scene), "{length}");
        }
    }

    #[test]
    fn a_newer_link_and_a_huge_one_say_what_they_are() {
        assert!(error_of("v2=anything").contains("newer shadelab"));
        assert!(error_of(&fragment_of(&" ".repeat(3 << 20)).unwrap()).contains("limit of 2 MiB"));
    }

    #[test]
    fn the_users_own_files_are_left_out_and_named() {
        let text = "objects = [{ file = 'cow.obj' }, { mesh = 'cube', material = { texture = 'wood.png' } }]";
        let link = link_to(&Scene::from_toml(text, "").unwrap(), &site()).unwrap();
        assert_eq!(names(&link.left_out), "cow.obj, wood.png");
        let expected = Scene::from_toml("objects = [{ mesh = 'cube', material = {} }]", "").unwrap();
        assert_eq!(opened(&link.address).unwrap(), expected);

        let alone = Scene::from_toml("objects = [{ file = 'cow.obj' }]", "").unwrap();
        assert!(link_to(&alone, &site()).is_err_and(|error| error.to_string().contains("(cow.obj)")));
    }
}
