//! Reads the positions again in `f64` where tobj's `f32` has not done them justice.

use std::ops::RangeInclusive;
use std::path::Path;

use glam::{DVec3, Vec3};

use super::Keyword;
use crate::error::{Error, Result, Warnings};
use crate::math::Bounds;
use crate::mesh::faces::Faces;
use crate::mesh::syntax::{data, number, quoted};

/// Radii at which lengths, areas and their squares are all safe in `f32`.
const SAFE_RADII: RangeInclusive<f64> = 1e-3..=1e6;
/// A model this many radii from the origin has lost five of the 24 bits of an `f32`.
const FAR: f64 = 32.0;
/// The cube of a coordinate must still fit in an `f64`, so a larger one counts as infinite.
const LARGEST: f64 = 1e100;

/// Where stored positions lie in the file's own coordinates: at `origin + unit * position`.
pub struct Frame {
    pub origin: DVec3,
    pub unit: f64,
}

pub fn restore(path: &Path, faces: &mut Faces, warnings: &mut Warnings) -> Result<Frame> {
    // Positions that no face uses must not count: they are often far off, or not numbers at all.
    let mut is_used = vec![false; faces.positions.len()];
    faces.corner_positions.iter().for_each(|&position| is_used[position as usize] = true);
    let used = || faces.positions.iter().zip(&is_used).filter(|(_, is_used)| **is_used).map(|(p, _)| p.as_dvec3());
    let is_ordinary =
        |bounds: Bounds| SAFE_RADII.contains(&bounds.radius()) && bounds.center().length() <= FAR * bounds.radius();
    let as_it_is = Frame { origin: DVec3::ZERO, unit: 1.0 };
    if used().all(|position| position.is_finite()) && Bounds::around(used()).is_some_and(is_ordinary) {
        return Ok(as_it_is);
    }

    let exact = read_positions(path, &is_used, warnings)?;
    let frame = match Bounds::around(exact.iter().copied().filter(|position| position.is_finite())) {
        Some(bounds) if !is_ordinary(bounds) => {
            let unit = if bounds.radius() * LARGEST > 1.0 { bounds.radius() } else { 1.0 };
            Frame { origin: bounds.center(), unit }
        }
        _ => as_it_is,
    };
    let stored = |position: &DVec3| -> Vec3 { ((position - frame.origin) / frame.unit).as_vec3() };
    faces.positions = exact.iter().map(stored).collect();
    Ok(frame)
}

/// NaN for those that are not used or not finite.
fn read_positions(path: &Path, is_used: &[bool], warnings: &mut Warnings) -> Result<Vec<DVec3>> {
    let mut positions = Vec::with_capacity(is_used.len());
    super::for_each_statement(path, &|_| {}, |keyword, statement| {
        if keyword != Some(Keyword::Position) {
            return Ok(());
        }
        let mut position = DVec3::NAN;
        if is_used.get(positions.len()) == Some(&true) {
            position = DVec3::ZERO;
            for (axis, word) in data(statement.rest).split_ascii_whitespace().take(3).enumerate() {
                position[axis] =
                    number(word).ok_or_else(|| Error::input(format!("{} is not a number", quoted(word))))?;
            }
            if !position.abs().cmple(DVec3::splat(LARGEST)).all() {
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
