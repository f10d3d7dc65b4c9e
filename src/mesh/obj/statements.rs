//! Reads an OBJ file as a sequence of statements, and classifies their keywords.

use std::path::Path;

use super::limits;
use crate::error::Result;
use crate::mesh::syntax::{self, Statement};

/// The kinds of statement that the reader distinguishes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ObjKeyword {
    Position,
    Uv,
    Normal,
    Face,
    Smoothing,
    Library,
    Material,
    LineOrPoint,
    FreeForm,
    Polypaint,
    /// Names and hints that make no difference to a picture.
    Ignored,
}

impl ObjKeyword {
    #[inline]
    fn of(word: &str) -> Option<Self> {
        Some(match word {
            "v" => Self::Position,
            "f" | "fo" => Self::Face,
            "vn" => Self::Normal,
            "vt" => Self::Uv,
            "s" => Self::Smoothing,
            "mtllib" => Self::Library,
            "usemtl" => Self::Material,
            "#MRGB" => Self::Polypaint,
            "l" | "p" => Self::LineOrPoint,
            "curv" | "curv2" | "surf" => Self::FreeForm,
            "o" | "g" | "mg" | "vp" | "cstype" | "deg" | "bmat" | "step" | "parm" | "trim" | "hole" | "scrv" | "sp"
            | "end" | "con" | "bevel" | "c_interp" | "d_interp" | "lod" | "ctech" | "stech" => Self::Ignored,
            _ if word.bytes().any(|byte| byte.is_ascii_uppercase()) => return Self::of(&word.to_ascii_lowercase()),
            _ => return None,
        })
    }
}

/// Visits every statement of the file, with `None` for an unknown keyword. An error gets the statement's line number.
pub fn for_each_statement(
    path: &Path,
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(Option<ObjKeyword>, Statement) -> Result<()>,
) -> Result<()> {
    let is_keyword = |word: &str| ObjKeyword::of(word).is_some();
    syntax::for_each_statement(limits::open(path)?, is_keyword, progress, |statement| {
        visit(ObjKeyword::of(statement.keyword), statement).map_err(|error| error.at_line(statement.line))
    })
}
