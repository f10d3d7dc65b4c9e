//! Reads OBJ files as people really have them.
//!
//! tobj is the parser, and it wants a clean file. So [`normalise`] rewrites the user's file as a clean one on
//! one thread, while tobj reads that on another ([`parse`]). Then [`precision`] and [`assemble`] repair what
//! tobj returns, with the notes that were taken on the way.

mod assemble;
mod corners;
mod face;
mod limits;
mod normalise;
mod parse;
mod precision;
mod vertex;

use std::path::Path;

use super::Model;
use super::syntax::Statement;
use crate::error::{Error, Result, Warnings};
pub use limits::{MAX_CORNERS, MAX_OBJ_BYTES, MAX_TRIANGLES};

/// The share of a load's time that goes into reading the text.
const PARSING_SHARE: f32 = 0.85;

/// Reads the OBJ file at `path`, with its materials. `progress` hears how much is done, from 0 to 1.
pub fn load_obj(path: &Path, progress: &(dyn Fn(f32) + Sync)) -> Result<Model> {
    let load = || {
        let mut warnings = Warnings::default();
        limits::survey(path)?;
        let (mut faces, notes) = parse::parse(path, &mut warnings, &|share| progress(share * PARSING_SHARE))?;
        let frame = precision::restore(path, &mut faces, &mut warnings)?;
        let model = assemble::assemble(path, &faces, &notes, frame, warnings)?;
        progress(1.0);
        Ok(model)
    };
    load().map_err(|e: Error| e.in_file(path))
}

/// The statements of the format, as far as we tell them apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyword {
    Position,
    Uv,
    Normal,
    Face,
    Smoothing,
    Library,
    Material,
    LineOrPoint,
    FreeForm,
    /// Names and hints that make no difference to a picture.
    Harmless,
}

impl Keyword {
    fn of(word: &str) -> Option<Self> {
        Some(match word {
            "v" => Self::Position,
            "f" | "fo" => Self::Face,
            "vn" => Self::Normal,
            "vt" => Self::Uv,
            "s" => Self::Smoothing,
            "mtllib" => Self::Library,
            "usemtl" => Self::Material,
            "l" | "p" => Self::LineOrPoint,
            "curv" | "curv2" | "surf" => Self::FreeForm,
            "o" | "g" | "mg" | "vp" | "cstype" | "deg" | "bmat" | "step" | "parm" | "trim" | "hole" | "scrv" | "sp"
            | "end" | "con" | "bevel" | "c_interp" | "d_interp" | "lod" | "ctech" | "stech" => Self::Harmless,
            _ if word.bytes().any(|byte| byte.is_ascii_uppercase()) => return Self::of(&word.to_ascii_lowercase()),
            _ => return None,
        })
    }
}

fn for_each_statement(
    path: &Path,
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(Option<Keyword>, Statement) -> Result<()>,
) -> Result<()> {
    let is_keyword = |word: &str| Keyword::of(word).is_some();
    super::syntax::for_each_statement(limits::open(path)?, is_keyword, progress, |statement| {
        visit(Keyword::of(statement.keyword), statement).map_err(|e| e.at_line(statement.line))
    })
}
