//! Loads a scene, and writes it as text. Every scene that these functions return has been checked.

use std::path::Path;

use super::main_file::main_file;
use super::tables::{Scene, Source};
use super::up_axis::UpAxis;
use crate::error::{Error, Result};
use crate::files;
use crate::format::{Detail, Node};
use crate::mesh::{ModelFormat, refuse_other_format};

/// The largest scene file, in bytes.
pub const MAX_SCENE_BYTES: u64 = 16 << 20;

/// How the scene around a glTF model differs from `assets/model-rig.toml`. Its materials are meant for GGX in linear
/// light, where weaker lights look as bright. A metal shows only highlights and the ambient light, so every light gives
/// a strong highlight.
const GLTF_RIG: [(&str, &str); 10] = [
    ("lighting.specular", "ggx"),
    ("image.encoding", "srgb"),
    ("image.background", "[0.0174, 0.0301, 0.0684]"),
    ("lighting.ambient", "0.16"),
    ("lights.0.diffuse", "[0.76, 0.73, 0.68]"),
    ("lights.1.diffuse", "0.2"),
    ("lights.2.diffuse", "0.25"),
    ("lights.0.specular", "0.9"),
    ("lights.1.specular", "0.35"),
    ("lights.2.specular", "0.5"),
];

impl Scene {
    /// Reads a scene file. Given an OBJ, glTF, GLB, STL or PLY file instead, it makes a scene with that model, a
    /// camera that frames it, and default lights. Given a ZIP archive, it opens the scene in it, or else its model.
    ///
    /// Meshes and textures are read when the scene is drawn.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path.as_ref(), &[])
    }

    /// Like [`Self::load`], but sets some values by key before the scene is checked.
    pub(crate) fn load_with(path: &Path, changes: &[(String, Node)]) -> Result<Self> {
        if files::has_extension(path, "zip") && files::archive_around(path).is_none() {
            let missing = || {
                Error::input(format!("this ZIP archive holds no scene and no {} file", ModelFormat::NAMES))
                    .in_file(path)
            };
            return Self::load_with(main_file(&files::files_in_archive(path)?).ok_or_else(missing)?, changes);
        }
        // A scene's own text may hold a line that looks like a model's.
        let format = if files::has_extension(path, "toml") { None } else { ModelFormat::of(path) };
        let scene = match format {
            Some(format) => Self::for_model(path, format)?,
            None => refuse_other_format(path).and_then(|()| Self::read_file(path))?,
        };
        if let Some(archive) = files::archive_around(path)
            && let Some(outside) = scene.named_files().iter().find(|file| !files::stays_inside(archive, file))
        {
            let cause = format!("a scene in a ZIP archive cannot use a file outside it: {}", outside.display());
            return Err(Error::input(cause).in_file(path));
        }
        scene.with(changes)
    }

    /// Reads a scene from TOML text. Paths in it are relative to `folder`.
    pub fn from_toml(text: &str, folder: impl AsRef<Path>) -> Result<Self> {
        Self::read(text, None, folder.as_ref())?.with(&[])
    }

    fn read_file(path: &Path) -> Result<Self> {
        let text = files::read_text(path, MAX_SCENE_BYTES)?;
        Self::read(&text, Some(path), files::folder_of(path)).map_err(|error| match error.line() {
            // In encodings such as Shift JIS, one byte of a character may be read as a backslash or a curly quote.
            Some(line) if Node::parse(&text).is_err() && !files::is_unicode_line(path, line) => {
                Error::input("this line is not UTF-8, and not valid TOML as it was read; save the file as UTF-8")
                    .in_file(path)
                    .at_line(line)
            }
            _ => error.in_file(path),
        })
    }

    fn read(text: &str, file: Option<&Path>, folder: &Path) -> Result<Self> {
        let (root, lines) = Node::parse(text)?;
        let source = Source::new(file.map(Path::to_owned), folder.to_owned(), lines, text);
        Self::from_tree(&root, source)
    }

    /// The scene for a model that is opened on its own.
    fn for_model(path: &Path, format: ModelFormat) -> Result<Self> {
        let mut scene = Self::embedded(include_str!("../../assets/model-rig.toml"));
        scene.source.folder = files::folder_of(path).to_owned();
        scene.objects[0].file = Some(path.file_name().unwrap_or_default().into());
        if format == ModelFormat::Gltf {
            scene = scene.with(&GLTF_RIG.map(|(key, value)| (key.to_owned(), Node::parse_loosely(value))))?;
        }
        if format.has_z_up() { scene.with(&UpAxis::Z.changes()) } else { Ok(scene) }
    }

    /// The scene that the window opens when it is given no file.
    pub(crate) fn welcome() -> Self {
        Self::embedded(include_str!("../../assets/scenes/welcome.toml"))
    }

    fn embedded(text: &str) -> Self {
        let scene = Self::from_toml(text, "").expect("a test reads each embedded scene");
        Self { source: Source::default(), ..scene }
    }

    /// A copy that holds the text of its `lighting.shader` file as `lighting.shader_code`, and no longer names the
    /// file.
    #[cfg(any(test, feature = "viewer"))]
    pub(crate) fn with_inline_shader(&self) -> Result<Self> {
        let mut scene = self.clone();
        if let Some(path) = scene.lighting.shader.take() {
            let code = files::read_text(&self.resolve(&path), super::check::MAX_SHADER_BYTES)?;
            // TOML would write each carriage return as an escape.
            scene.lighting.shader_code = Some(code.replace("\r\n", "\n"));
        }
        Ok(scene)
    }

    /// The scene as the text of a file. Values that equal their defaults are left out, and paths stay as they were
    /// given.
    pub fn to_toml(&self) -> String {
        self.to_tree(Detail::Brief).to_document().to_string()
    }
}
