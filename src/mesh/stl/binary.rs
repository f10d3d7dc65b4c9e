//! Binary STL: a header of 80 bytes, the number of facets, and 50 bytes for each. Those are a normal, three corners,
//! and a 16-bit attribute in which some programs keep a colour. Numbers are little-endian.

use std::io::Read;
use std::path::Path;

use glam::Vec3;

use super::facets::Facets;
use crate::error::{Error, Result, Warnings};
use crate::files;
use crate::mesh::limits::check_triangles;
use crate::mesh::raw::RawModel;

/// The header and the count.
const HEADER_BYTES: usize = 84;
const FACET_BYTES: usize = 50;
const FACETS_PER_PROGRESS_REPORT: u64 = 1 << 16;

/// Whether a file that starts with `head` is exactly as long as its count of facets says.
pub fn has_binary_size(head: &[u8], size: u64) -> bool {
    declared_count(head).is_some_and(|count| count > 0 && size == end_of_facets(count))
}

fn declared_count(head: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*head.get(HEADER_BYTES - 4..)?.first_chunk()?).into())
}

fn end_of_facets(count: u64) -> u64 {
    HEADER_BYTES as u64 + FACET_BYTES as u64 * count
}

pub fn read(path: &Path, head: &[u8], size: u64, progress: &dyn Fn(f32)) -> Result<RawModel> {
    let mut warnings = Warnings::default();
    let count = facet_count(path, head, size, &mut warnings)?;
    check_triangles(count as usize)?;
    let mut file = files::open_at(path, HEADER_BYTES as u64)?;
    let mut facets = Facets::with_capacity(count as usize);
    let mut attributes = Vec::with_capacity(count as usize);
    for index in 0..count {
        let mut record = [0; FACET_BYTES];
        file.read_exact(&mut record)
            .map_err(|error| Error::input(format!("byte {}: {error}", end_of_facets(index))))?;
        attributes.push(u16::from_le_bytes([record[FACET_BYTES - 2], record[FACET_BYTES - 1]]));
        let number = |index: usize| f32::from_le_bytes(record.as_chunks().0[index]);
        // The first three numbers are the normal.
        for first in [3, 6, 9] {
            let position = Vec3::new(number(first), number(first + 1), number(first + 2));
            if !position.is_finite() {
                let byte = end_of_facets(index);
                warnings.add_about("not finite", path, || {
                    format!("byte {byte}: this facet has a vertex that is NaN or infinite, so it is not drawn")
                });
            }
            facets.add_corner(position.as_dvec3());
        }
        facets.faces.end_face();
        if index.is_multiple_of(FACETS_PER_PROGRESS_REPORT) {
            progress(index as f32 / count as f32);
        }
    }
    facets.faces.face_colors = colors(&head[..HEADER_BYTES], &attributes);
    facets.into_model(warnings)
}

/// The number of facets to read. The file is known to hold that many.
fn facet_count(path: &Path, head: &[u8], size: u64, warnings: &mut Warnings) -> Result<u64> {
    let Some(declared) = declared_count(head).filter(|_| size >= HEADER_BYTES as u64) else {
        return Err(Error::input(format!("byte {size}: the file ends inside the header of a binary STL file")));
    };
    let held = (size - HEADER_BYTES as u64) / FACET_BYTES as u64;
    if declared > held {
        return Err(Error::input(format!(
            "byte {size}: the file ends after {held} of the {declared} facets that its header counts; it is cut off, or it is no STL file"
        )));
    }
    // A program that writes facets as it makes them may never go back to fill in the count.
    let count = if size == end_of_facets(held) { held } else { declared };
    if declared < held {
        warnings.add_about("count", path, || {
            format!("its header counts {declared} facets, and it has room for {held}; {count} are read")
        });
    }
    Ok(count)
}

/// The facets' colours, or none. They have five bits a channel, under one of two conventions.
fn colors(header: &[u8], attributes: &[u16]) -> Vec<Vec3> {
    const COLOR_TAG: &[u8] = b"COLOR=";
    const FLAG: u16 = 1 << 15;
    let attributes = attributes.iter().copied();
    let channels = |attribute: u16, shifts: [u16; 3]| {
        Vec3::from_array(shifts.map(|shift| f32::from((attribute >> shift) & 31) / 31.0))
    };
    let whole_color =
        memchr::memmem::find(header, COLOR_TAG).and_then(|start| header[start + COLOR_TAG.len()..].first_chunk::<3>());
    match whole_color.map(|color| Vec3::from_array(color.map(f32::from)) / 255.0) {
        // Materialise Magics gives the whole object a colour, which a facet takes if its flag is set. Other programs
        // copy that header and leave all attributes at 0.
        Some(whole) => {
            let are_unused = attributes.clone().all(|attribute| attribute == 0);
            attributes
                .map(
                    |attribute| {
                        if are_unused || attribute & FLAG != 0 { whole } else { channels(attribute, [0, 5, 10]) }
                    },
                )
                .collect()
        }
        // VisCAM and SolidView set the flag if the facet has a colour.
        None if attributes.clone().any(|attribute| attribute & FLAG != 0) => attributes
            .map(|attribute| if attribute & FLAG != 0 { channels(attribute, [10, 5, 0]) } else { Vec3::NAN })
            .collect(),
        None => Vec::new(),
    }
}
