//! Reads the rows of a PLY file that is text.

use std::path::Path;

use super::header::PlyElement;
use super::row::{DeclaredRow, PlyRow, RowPlace, declared_rows};
use crate::error::{Error, Result, Warnings};
use crate::files::TextFile;
use crate::mesh::limits::MAX_MODEL_BYTES;
use crate::mesh::numbers::{number, required_number};
use crate::mesh::quote::quoted;
use crate::mesh::syntax::first_word;

/// A row is usually one line. It may go on for this many more, as long as it ends where one of them ends.
const MAX_CONTINUATION_LINES: usize = 64;

/// Visits each row of `elements`, which are the file's first, with the index of its element. Returns where the file
/// has more numbers after them, if it does.
pub fn for_each_row(
    path: &Path,
    elements: &[PlyElement],
    warnings: &mut Warnings,
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(usize, &PlyRow) -> Result<()>,
) -> Result<Option<RowPlace>> {
    let mut rows = declared_rows(elements);
    let mut next_row = rows.next();
    let mut row = PlyRow::new(RowPlace::Line(0));
    // The numbers of the row that is being read, and the line on which it starts.
    let mut numbers = Vec::new();
    let mut first_line = 0;
    let mut last_line = 0;
    let mut is_in_header = true;
    let mut remainder = None;
    TextFile::open(path, MAX_MODEL_BYTES)?.for_each_line(progress, |line| {
        last_line = line.number;
        if is_in_header {
            is_in_header = !first_word(line.text).0.eq_ignore_ascii_case("end_header");
            return Ok(());
        }
        let Some(DeclaredRow { element_index, element, .. }) = next_row else {
            if remainder.is_none() && number(first_word(line.text).0).is_some() {
                remainder = Some(RowPlace::Line(line.number));
            }
            return Ok(());
        };
        if numbers.is_empty() {
            first_line = line.number;
        }
        for word in line.text.split_ascii_whitespace().take_while(|word| !word.starts_with('#') && *word != "comment") {
            numbers.push(required_number(word).map_err(|error| error.at_line(line.number))?);
        }
        row.place = RowPlace::Line(first_line);
        let mut unread = numbers.iter();
        let too_few = || {
            Error::input(format!("this row of {} has fewer values than the header declares", quoted(&element.name)))
                .at_line(first_line)
        };
        if !row.fill(element, |_| unread.next().copied()).map_err(|error| error.at_line(first_line))? {
            return if line.number - first_line < MAX_CONTINUATION_LINES { Ok(()) } else { Err(too_few()) };
        }
        if unread.len() > 0 {
            // A row that ends in the middle of a later line has taken values of the next row.
            if first_line < line.number {
                return Err(too_few());
            }
            warnings.note("this row has more values than the header declares; the rest are skipped", path, line.number);
        }
        visit(element_index, &row).map_err(|error| error.at_line(first_line))?;
        numbers.clear();
        next_row = rows.next();
        Ok(())
    })?;
    match next_row {
        Some(missing) => Err(missing.cut_off_error().at_line(last_line)),
        None => Ok(remainder),
    }
}
