//! Reads the rows of a binary PLY file.

use std::io::{self, Read};
use std::path::Path;

use super::header::{PlyElement, PlyEncoding, PlyHeader, PlyType};
use super::row::{PlyRow, RowPlace, declared_rows};
use crate::error::{Error, Result};
use crate::files;
use crate::mesh::limits::MAX_MODEL_BYTES;
use crate::mesh::quote::quoted;

/// Some programs end even a binary file with CR, LF and Ctrl-Z.
const MAX_TRAILING_BYTES: u64 = 3;
const ROWS_PER_PROGRESS_REPORT: usize = 1 << 16;

/// Visits each row of `elements`, which are the file's first, with the index of its element. Returns where the file
/// goes on after them, if it does.
pub fn for_each_row(
    path: &Path,
    header: &PlyHeader,
    elements: &[PlyElement],
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(usize, &PlyRow) -> Result<()>,
) -> Result<Option<RowPlace>> {
    let size = files::size_within(path, MAX_MODEL_BYTES)?;
    check_size(size, header, elements)?;
    let mut byte = header.length as u64;
    let mut file = files::open_at(path, byte)?;
    let mut row = PlyRow::new(RowPlace::Byte(byte));
    for declared in declared_rows(elements) {
        let place = RowPlace::Byte(byte);
        row.place = place;
        let mut failure = None;
        let is_complete = row.fill(declared.element, |value_type| {
            byte += value_type.size();
            read_value(&mut file, value_type, header.encoding).map_err(|error| failure = Some(error)).ok()
        });
        if !is_complete.map_err(|error| place.locate(error))? {
            return Err(place.locate(match failure {
                Some(error) if error.kind() != io::ErrorKind::UnexpectedEof => Error::input(error),
                _ => declared.cut_off_error(),
            }));
        }
        visit(declared.element_index, &row).map_err(|error| place.locate(error))?;
        if declared.number.is_multiple_of(ROWS_PER_PROGRESS_REPORT) {
            progress(byte as f32 / size as f32);
        }
    }
    Ok((size > byte + MAX_TRAILING_BYTES).then_some(RowPlace::Byte(byte)))
}

/// Refuses a file of `size` bytes unread if it is too short for its rows even with all their lists empty.
fn check_size(size: u64, header: &PlyHeader, elements: &[PlyElement]) -> Result<()> {
    let mut needed = header.length as u64;
    for element in elements {
        let types = element.properties.iter().map(|property| property.length_type.unwrap_or(property.value_type));
        needed = needed.saturating_add(types.map(PlyType::size).sum::<u64>().saturating_mul(element.count as u64));
        if needed > size {
            return Err(Error::input(format!(
                "byte {size}: the file is cut off: the {} rows of {} that its header counts need at least {needed} bytes",
                element.count,
                quoted(&element.name)
            )));
        }
    }
    Ok(())
}

#[inline]
fn read_value(file: &mut impl Read, value_type: PlyType, encoding: PlyEncoding) -> io::Result<f64> {
    macro_rules! read {
        ($type:ty) => {{
            let mut bytes = [0; size_of::<$type>()];
            file.read_exact(&mut bytes)?;
            if encoding == PlyEncoding::BigEndian {
                <$type>::from_be_bytes(bytes)
            } else {
                <$type>::from_le_bytes(bytes)
            }
        }};
    }
    Ok(match value_type {
        PlyType::I8 => read!(i8).into(),
        PlyType::U8 => read!(u8).into(),
        PlyType::I16 => read!(i16).into(),
        PlyType::U16 => read!(u16).into(),
        PlyType::I32 => read!(i32).into(),
        PlyType::U32 => read!(u32).into(),
        PlyType::I64 => read!(i64) as f64,
        PlyType::U64 => read!(u64) as f64,
        PlyType::F32 => read!(f32).into(),
        PlyType::F64 => read!(f64),
    })
}
