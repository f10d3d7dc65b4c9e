//! Reads the positions again in `f64` if the model is too far away, too small or too large for tobj's `f32`.

use std::path::Path;

use glam::DVec3;

use super::statements::{ObjKeyword, for_each_statement};
use crate::error::{Error, Result, Warnings};
use crate::math::Bounds;
use crate::mesh::faces::Faces;
use crate::mesh::numbers::{numeric_text, required_number};
use crate::mesh::repair::has_outliers;
use crate::mesh::storage::{is_drawable, suits_f32};

/// `None` if the positions that `faces` has will do. Once a repair has left out outliers, the rest may need more
/// precision than the whole did.
pub fn exact_positions(
    path: &Path,
    faces: &Faces,
    repair: bool,
    warnings: &mut Warnings,
) -> Result<Option<Vec<DVec3>>> {
    let is_used = faces.used_positions(faces.positions.len());
    let used = || {
        faces.positions.iter().zip(&is_used).filter(|(_, is_used)| **is_used).map(|(position, _)| position.as_dvec3())
    };
    let is_ordinary = used().all(|position| position.is_finite()) && Bounds::around(used()).is_some_and(suits_f32);
    if is_ordinary && !(repair && has_outliers(faces)) {
        return Ok(None);
    }
    read_positions(path, &is_used, warnings).map(Some)
}

/// Reads every `v` in `f64`. A position that is unused or not finite becomes NaN.
fn read_positions(path: &Path, is_used: &[bool], warnings: &mut Warnings) -> Result<Vec<DVec3>> {
    let mut positions = Vec::with_capacity(is_used.len());
    for_each_statement(path, &|_| {}, |keyword, statement| {
        if keyword != Some(ObjKeyword::Position) {
            return Ok(());
        }
        let mut position = DVec3::NAN;
        if is_used.get(positions.len()) == Some(&true) {
            position = DVec3::ZERO;
            for (axis, word) in numeric_text(statement.rest).split_ascii_whitespace().take(3).enumerate() {
                position[axis] = required_number(word)?;
            }
            if !is_drawable(position) {
                warnings.note("this vertex is NaN or infinite, so its faces are not drawn", path, statement.line);
                position = DVec3::NAN;
            }
        }
        positions.push(position);
        Ok(())
    })?;
    if positions.len() != is_used.len() {
        return Err(Error::input("the file changed while it was being read"));
    }
    Ok(positions)
}
