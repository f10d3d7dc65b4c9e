//! STL as text: `solid`, then for each facet `facet normal`, `outer loop`, a `vertex` for each corner, `endloop` and
//! `endfacet`, and at last `endsolid`. A file may hold several solids.

use std::path::Path;

use glam::DVec3;

use super::facets::Facets;
use crate::error::{Error, Result, Warnings};
use crate::files::TextFile;
use crate::mesh::limits::{MAX_MODEL_BYTES, MAX_TRIANGLES, check_corners, check_triangles};
use crate::mesh::numbers::required_number;
use crate::mesh::quote::quoted;
use crate::mesh::raw::RawModel;
use crate::mesh::storage::is_drawable;

/// Only for guessing how much memory to reserve.
const USUAL_FACET_BYTES: u64 = 220;

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<RawModel> {
    precheck(path)?;
    let file = TextFile::open(path, MAX_MODEL_BYTES)?;
    let mut reader = StlTextReader {
        path,
        facets: Facets::with_capacity((file.size() / USUAL_FACET_BYTES) as usize),
        warnings: Warnings::default(),
        corners: Vec::new(),
        triangles: 0,
        is_in_solid: false,
    };
    let mut last_line = 0;
    file.for_each_line(progress, |line| {
        last_line = line.number;
        reader.read_line(line.text, line.number).map_err(|error| error.at_line(line.number))
    })?;
    if !reader.corners.is_empty() {
        return Err(Error::input("the file is cut off in the middle of a facet").at_line(last_line));
    } else if reader.is_in_solid {
        reader.warnings.note("there is no `endsolid`, so the file may be cut off", path, last_line);
    }
    reader.facets.into_model(reader.warnings)
}

/// Counts the facets of a very large file at the speed of the disk, to refuse too many before they take any memory.
fn precheck(path: &Path) -> Result<()> {
    const MIN_FACET_BYTES: u64 = 50;
    let mut file = TextFile::open(path, MAX_MODEL_BYTES)?;
    let may_be_over_limit = file.size() > MIN_FACET_BYTES * MAX_TRIANGLES as u64;
    let mut count = 0;
    while may_be_over_limit && let Ok(Some(block)) = file.next_block() {
        count += memchr::memmem::find_iter(block, b"endfacet").count();
        check_triangles(count)?;
    }
    Ok(())
}

struct StlTextReader<'a> {
    path: &'a Path,
    facets: Facets,
    warnings: Warnings,
    /// The corners of the facet that is being read.
    corners: Vec<DVec3>,
    triangles: usize,
    is_in_solid: bool,
}

impl StlTextReader<'_> {
    /// A line usually holds one statement, but may hold any number.
    fn read_line(&mut self, text: &str, line: usize) -> Result<()> {
        let mut words = text.split_ascii_whitespace();
        // Whether the words up to the next keyword are a name or a normal, and so of no use.
        let mut skips_words = false;
        // Whether an `endfacet` is known to come later on the line. Searching again for each `solid` would take
        // quadratic time.
        let mut has_facet_ahead = false;
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("vertex") {
                let position = read_position(&mut words)?;
                if !is_drawable(position) {
                    self.warnings.note("this vertex is NaN or infinite, so its facet is not drawn", self.path, line);
                }
                self.corners.push(position);
                check_corners(self.corners.len())?;
                skips_words = false;
            } else if is("facet") || is("endloop") || is("endfacet") || is("end") {
                self.end_facet(line)?;
                has_facet_ahead &= !is("endfacet");
                // Some programs write `end solid`.
                if is("end") && words.next().is_some_and(|what| what.eq_ignore_ascii_case("solid")) {
                    self.is_in_solid = false;
                    break;
                }
            } else if is("normal") || is("color") {
                skips_words = true;
            } else if is("solid") || is("endsolid") {
                self.end_facet(line)?;
                self.is_in_solid = is("solid");
                // A name may hold keywords. It runs to the end of the line, unless facets follow on the same line.
                has_facet_ahead = has_facet_ahead || words.clone().any(|word| word.eq_ignore_ascii_case("endfacet"));
                if !has_facet_ahead {
                    break;
                }
                skips_words = true;
            } else if word.starts_with(['#', ';']) {
                break;
            } else if !(skips_words || is("outer") || is("loop")) {
                return Err(Error::input(format!(
                    "expected a word of STL, such as `facet` or `vertex`, and found {}",
                    quoted(word)
                )));
            }
        }
        Ok(())
    }

    fn end_facet(&mut self, line: usize) -> Result<()> {
        match self.corners.len() {
            0 => return Ok(()),
            1 | 2 => self.warnings.note("a facet with fewer than three corners is not drawn", self.path, line),
            count => {
                self.triangles += count - 2;
                check_triangles(self.triangles)?;
                for &corner in &self.corners {
                    self.facets.add_corner(corner);
                }
                self.facets.faces.end_face();
            }
        }
        self.corners.clear();
        Ok(())
    }
}

fn read_position<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<DVec3> {
    let mut position = DVec3::ZERO;
    for axis in 0..3 {
        let cut_off = || Error::input(format!("this line is cut off: a vertex needs three numbers and has {axis}"));
        let word = words.next().ok_or_else(cut_off)?;
        position[axis] = required_number(word)?;
    }
    Ok(position)
}
