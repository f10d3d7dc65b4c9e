//! A row of a PLY file's data: one vertex, one face, or one of any other element. All its values become `f64`.

use super::header::{PlyElement, PlyType};
use crate::error::{Error, Result};
use crate::mesh::limits::{MAX_CORNERS, check_corners, check_triangles};
use crate::mesh::quote::quoted;

/// A triangle of a strip takes at most this many values: its three indices, and the −1 that ends the strip.
const MAX_VALUES_PER_STRIP_TRIANGLE: usize = 4;

/// Where a row starts in its file.
#[derive(Clone, Copy)]
pub enum RowPlace {
    Line(usize),
    Byte(u64),
}

impl RowPlace {
    pub fn locate(self, error: Error) -> Error {
        match self {
            Self::Line(line) => error.at_line(line),
            Self::Byte(byte) => Error::input(format!("byte {byte}: {}", error.cause())),
        }
    }
}

/// The values of one row. Its buffers are reused for the next.
pub struct PlyRow {
    pub place: RowPlace,
    values: Vec<f64>,
    /// Where each property's values end in `values`.
    ends: Vec<usize>,
}

impl PlyRow {
    pub fn new(place: RowPlace) -> Self {
        Self { place, values: Vec::new(), ends: Vec::new() }
    }

    pub fn scalar(&self, property: usize) -> f64 {
        self.values[self.ends[property] - 1]
    }

    pub fn list(&self, property: usize) -> &[f64] {
        let start = if property == 0 { 0 } else { self.ends[property - 1] };
        &self.values[start..self.ends[property]]
    }

    /// Reads a row of `element` with values from `next`. Returns false if those run out.
    pub fn fill(&mut self, element: &PlyElement, mut next: impl FnMut(PlyType) -> Option<f64>) -> Result<bool> {
        self.values.clear();
        self.ends.clear();
        for property in &element.properties {
            let Some(length) = property.length_type.map_or(Some(1.0), &mut next) else { return Ok(false) };
            for _ in 0..checked_length(element, length)? {
                let Some(value) = next(property.value_type) else { return Ok(false) };
                self.values.push(value);
            }
            self.ends.push(self.values.len());
        }
        Ok(true)
    }
}

/// Refuses a list's length before its values take any memory.
#[inline]
fn checked_length(element: &PlyElement, length: f64) -> Result<usize> {
    if f64::from(length as u32) != length {
        return Err(Error::input(format!("a list cannot have {length} values")));
    }
    let length = length as usize;
    // A face has at most two texture coordinates for each corner, but one list of strips may be a whole model.
    if length > 2 * MAX_CORNERS {
        match element.name.as_str() {
            "face" => check_corners(length)?,
            _ => check_triangles(length / MAX_VALUES_PER_STRIP_TRIANGLE)?,
        }
    }
    Ok(length)
}

/// A row that the header declares.
pub struct DeclaredRow<'a> {
    pub element_index: usize,
    pub element: &'a PlyElement,
    /// Counted from 0 within its element.
    pub number: usize,
}

/// All rows of these elements, in the order of the file.
pub fn declared_rows(elements: &[PlyElement]) -> impl Iterator<Item = DeclaredRow<'_>> {
    // An element without properties takes no room, whatever its count.
    let stored = elements.iter().enumerate().filter(|(_, element)| !element.properties.is_empty());
    stored.flat_map(|(element_index, element)| {
        (0..element.count).map(move |number| DeclaredRow { element_index, element, number })
    })
}

impl DeclaredRow<'_> {
    /// The error for a file that ends before this row does.
    pub fn cut_off_error(&self) -> Error {
        let PlyElement { name, count, .. } = self.element;
        Error::input(format!(
            "the file is cut off: it has {} of the {count} rows of {} that its header counts",
            self.number,
            quoted(name)
        ))
    }
}
