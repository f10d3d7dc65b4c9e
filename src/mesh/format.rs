//! The one list of model formats, and how a file's format is told.

use std::path::Path;

use super::numbers::number;
use super::syntax::first_word;
use super::{ply, stl};
use crate::error::{Error, Result};
use crate::files::{self, has_extension};

/// The format is told from this many bytes at the start of a file.
const HEAD_BYTES: u64 = 4096;

/// The extensions of well-known formats that have no reader here.
const OTHER_EXTENSIONS: [&str; 19] = [
    "3dm", "3ds", "3mf", "blend", "dae", "dwg", "dxf", "fbx", "iges", "igs", "max", "off", "skp", "step", "stp", "usd",
    "usda", "usdc", "usdz",
];

/// The richer a format's materials are, the earlier it comes. Among several models, the earliest format is opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ModelFormat {
    /// As JSON, or as a binary GLB file.
    Gltf,
    Obj,
    Ply,
    Stl,
}

impl ModelFormat {
    pub const EXTENSIONS: [(&str, Self); 5] =
        [("obj", Self::Obj), ("glb", Self::Gltf), ("gltf", Self::Gltf), ("stl", Self::Stl), ("ply", Self::Ply)];

    /// The formats as a message lists them.
    pub const NAMES: &str = "OBJ, glTF, GLB, STL or PLY";

    /// The format that a file's content shows, or else the one that its name claims.
    pub fn of(path: &Path) -> Option<Self> {
        let by_content = || Self::by_content(&files::read_start(path, HEAD_BYTES).ok()?, files::info(path).ok()?.size);
        by_content().or_else(|| Self::by_extension(path))
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        Self::EXTENSIONS.iter().find(|(extension, _)| has_extension(path, extension)).map(|&(_, format)| format)
    }

    fn by_content(head: &[u8], size: u64) -> Option<Self> {
        // The header of a binary STL file is free text, which may look like any other format.
        if stl::has_binary_size(head, size) {
            return Some(Self::Stl);
        } else if head.starts_with(b"glTF") {
            return Some(Self::Gltf);
        } else if ply::has_signature(head) {
            return Some(Self::Ply);
        }
        let text = files::decode_text(head).to_ascii_lowercase();
        let is_vertex = |line: &str| matches!(first_word(line), ("v", rest) if number(first_word(rest).0).is_some());
        if text.trim_start().starts_with('{') && text.contains('"') {
            Some(Self::Gltf)
        } else if text.trim_start().starts_with("solid") && text.contains("facet") {
            Some(Self::Stl)
        } else {
            text.lines().any(is_vertex).then_some(Self::Obj)
        }
    }

    /// CAD programs and 3D printers have Z up. glTF prescribes Y, and most OBJ and PLY files have it too.
    pub fn has_z_up(self) -> bool {
        self == Self::Stl
    }
}

/// Fails if the file is named as a model that shadelab cannot read, and says what to do.
pub fn refuse_other_format(path: &Path) -> Result<()> {
    let cause = if has_extension(path, "mtl") {
        "this is a material library; open the OBJ file that names it".to_owned()
    } else if OTHER_EXTENSIONS.iter().any(|extension| has_extension(path, extension)) {
        format!("shadelab cannot read this format; export the model as {}", ModelFormat::NAMES)
    } else {
        return Ok(());
    };
    Err(Error::input(cause).in_file(path))
}
