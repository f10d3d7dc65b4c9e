//! Rewrites the user's OBJ file as text that tobj reads correctly, and records what tobj does not keep.

use std::path::Path;

use foldhash::HashMap;

use super::corners::CornerWriter;
use super::face::{ATTRIBUTES, NORMAL, ObjFace, POSITION, UV, out_of_range};
use super::limits;
use super::polypaint::Polypaint;
use super::statements::{ObjKeyword, for_each_statement};
use super::vertex::{self, NumberProblem, VertexExtras};
use crate::error::{Error, Result, Warnings};
use crate::mesh::faces::Faces;
use crate::mesh::normals::Smoothing;
use crate::mesh::numbers::numeric_text;
use crate::mesh::quote::quoted;
use crate::mesh::syntax::{Statement, first_word, name_without_comment};

const BLOCK_BYTES: usize = 64 << 10;
/// How many numbers tobj expects after `v`, `vt` and `vn`.
const NUMBER_COUNTS: [usize; 3] = [3, 2, 3];

/// A value from the file, and its line number.
type WithLine<T> = (T, usize);

/// What the file says about materials, smoothing and ZBrush's vertex colours.
#[derive(Default)]
pub struct ObjMetadata {
    /// The text after each `mtllib`.
    pub libraries: Vec<WithLine<String>>,
    /// Each distinct name that follows a `usemtl`.
    pub materials: Vec<WithLine<String>>,
    /// For each `usemtl`, the first face after it and the index of its name in `materials`.
    pub material_changes: Vec<(usize, usize)>,
    /// For each `s`, the first face after it and the smoothing that it selects.
    pub smoothing_changes: Vec<(usize, Smoothing)>,
    pub polypaint: Polypaint,
}

/// Everything about a file except its coordinates, which tobj parses.
pub struct ObjStructure {
    /// The positions are still zero, and there are no normals or uvs yet.
    pub faces: Faces,
    /// For each corner that was sent to tobj, its index in `faces.positions`.
    pub written_positions: Vec<u32>,
    pub metadata: ObjMetadata,
}

/// Passes the clean text to `send`, one block at a time.
pub fn preprocess(
    path: &Path,
    warnings: &mut Warnings,
    progress: &dyn Fn(f32),
    send: impl Fn(Vec<u8>),
) -> Result<ObjStructure> {
    let mut preprocessor = Preprocessor { path, warnings, state: PreprocessorState::default() };
    for_each_statement(path, progress, |keyword, statement| {
        preprocessor.statement(keyword, statement)?;
        if preprocessor.state.text.len() > BLOCK_BYTES {
            send(std::mem::replace(&mut preprocessor.state.text, Vec::with_capacity(BLOCK_BYTES + 256)));
        }
        Ok(())
    })?;
    preprocessor.check_whole_file()?;
    let PreprocessorState { mut text, mut corners, mut faces, metadata, extras, counts, .. } = preprocessor.state;
    corners.finish(&mut text);
    send(text);
    faces.positions = vec![glam::Vec3::ZERO; counts[POSITION]];
    faces.colors = extras.into_colors(counts[POSITION]);
    Ok(ObjStructure { faces, written_positions: corners.positions, metadata })
}

struct Preprocessor<'a> {
    path: &'a Path,
    warnings: &'a mut Warnings,
    state: PreprocessorState,
}

#[derive(Default)]
struct PreprocessorState {
    /// The clean text that has not been sent yet.
    text: Vec<u8>,
    corners: CornerWriter,
    faces: Faces,
    metadata: ObjMetadata,
    extras: VertexExtras,
    /// How many `v`, `vt` and `vn` there were so far.
    counts: [usize; 3],
    triangles: usize,
    face: ObjFace,
    /// For `v`, `vt` and `vn`: the indices that a face used before the file had defined them. An index is recorded only
    /// if it is higher than the one before.
    forward_references: [Vec<WithLine<u32>>; 3],
    /// How many `v` had only x and y, and the line of the first.
    positions_without_z: Option<WithLine<usize>>,
    material_indices: HashMap<String, usize>,
    group_indices: HashMap<String, u32>,
    has_lines_or_points: bool,
    has_free_forms: bool,
    /// The line of the first face with fewer than three corners.
    short_face: Option<usize>,
    /// The format that the file seems to have, judging by its unknown statements.
    other_format: Option<&'static str>,
}

impl Preprocessor<'_> {
    fn statement(&mut self, keyword: Option<ObjKeyword>, statement: Statement) -> Result<()> {
        let Statement { line, rest, .. } = statement;
        let state = &mut self.state;
        let next_face = state.faces.count();
        match keyword {
            Some(ObjKeyword::Position) => return self.vertex(POSITION, statement),
            Some(ObjKeyword::Uv) => return self.vertex(UV, statement),
            Some(ObjKeyword::Normal) => return self.vertex(NORMAL, statement),
            Some(ObjKeyword::Face) => return self.face(statement),
            Some(ObjKeyword::Library) => state.metadata.libraries.push((rest.into(), line)),
            Some(ObjKeyword::Material) => {
                let index = *state.material_indices.entry(rest.into()).or_insert_with(|| {
                    state.metadata.materials.push((rest.into(), line));
                    state.metadata.materials.len() - 1
                });
                state.metadata.material_changes.push((next_face, index));
            }
            Some(ObjKeyword::Smoothing) => {
                let name = first_word(name_without_comment(rest)).0.trim_start_matches('0').to_ascii_lowercase();
                let next = state.group_indices.len() as u32;
                let smoothing = match name.as_str() {
                    "" | "off" | "null" => Smoothing::Off,
                    _ => Smoothing::Group(*state.group_indices.entry(name).or_insert(next)),
                };
                state.metadata.smoothing_changes.push((next_face, smoothing));
            }
            Some(ObjKeyword::LineOrPoint) => {
                state.has_lines_or_points = true;
                self.warnings.note("lines and points are not drawn", self.path, line);
            }
            Some(ObjKeyword::FreeForm) => {
                state.has_free_forms = true;
                self.warnings.note("free-form curves and surfaces are not drawn", self.path, line);
            }
            Some(ObjKeyword::Polypaint) => state.metadata.polypaint.add(rest, line, state.counts[POSITION]),
            Some(ObjKeyword::Ignored) => {}
            None => {
                state.other_format = state.other_format.or_else(|| other_format(statement));
                let cause = || format!("the unknown statement {} is skipped", quoted(statement.keyword));
                self.warnings.add("unknown in OBJ", self.path, line, cause);
            }
        }
        Ok(())
    }

    /// Handles a `v`, `vt` or `vn`. `attribute` is an index into [`ATTRIBUTES`].
    fn vertex(&mut self, attribute: usize, statement: Statement) -> Result<()> {
        if !vertex::write_if_plain(
            &mut self.state.text,
            ATTRIBUTES[attribute].1.as_bytes(),
            NUMBER_COUNTS[attribute],
            statement.rest,
        ) {
            self.irregular_vertex(attribute, statement)?;
        }
        self.state.counts[attribute] += 1;
        limits::check(self.state.triangles, self.state.counts.iter().sum())
    }

    /// Handles a vertex statement whose numbers must be rewritten, or that has too few or too many of them.
    fn irregular_vertex(&mut self, attribute: usize, statement: Statement) -> Result<()> {
        let state = &mut self.state;
        let (name, keyword) = ATTRIBUTES[attribute];
        let data = numeric_text(statement.rest);
        let mut words = data.split_ascii_whitespace();
        match vertex::write(&mut state.text, keyword.as_bytes(), NUMBER_COUNTS[attribute], &mut words) {
            None => {}
            Some(NumberProblem::TooFew(1)) if attribute == UV => {}
            Some(NumberProblem::TooFew(2)) if attribute == POSITION => {
                state.positions_without_z.get_or_insert((0, statement.line)).0 += 1
            }
            Some(NumberProblem::TooFew(count)) => return Err(too_few_numbers(attribute, count)),
            Some(NumberProblem::Unreadable(word)) if !statement.is_ended => {
                return Err(Error::input(format!("the file is cut off: {} is not a number", quoted(word))));
            }
            // This is only a warning for now. It becomes an error later if it is a position that a face uses.
            Some(NumberProblem::Unreadable(word)) => {
                let cause = || format!("{} is not a number, so this {name} is not used", quoted(word));
                self.warnings.add("unreadable in OBJ", self.path, statement.line, cause);
            }
        }
        if attribute == POSITION {
            state.extras.add(state.counts[POSITION], &mut words);
        }
        Ok(())
    }

    fn face(&mut self, statement: Statement) -> Result<()> {
        let state = &mut self.state;
        let face = &mut state.face;
        face.read(statement.rest, state.counts)?;
        if !statement.is_ended && (face.corners.len() < 3 || face.has_partial_attributes) {
            return Err(Error::input("the file is cut off in the middle of this face"));
        } else if face.corners.len() < 3 {
            state.short_face.get_or_insert(statement.line);
            self.warnings.note("a face with fewer than three corners is not drawn", self.path, statement.line);
            return Ok(());
        } else if face.has_partial_attributes {
            let cause = "only some corners of this face have a normal or a texture coordinate, so those are not used";
            self.warnings.note(cause, self.path, statement.line);
        }
        state.triangles += face.corners.len() - 2;
        limits::check(state.triangles, 0)?;

        for ((&highest, &count), forward_references) in
            face.highest.iter().zip(&state.counts).zip(&mut state.forward_references)
        {
            if highest as usize > count && forward_references.last().is_none_or(|&(index, _)| highest > index) {
                forward_references.push((highest, statement.line));
                state.corners.defer_batches();
            }
        }
        for &corner in &face.corners {
            state.faces.corner_positions.push(corner[0] - 1);
            state.faces.corner_attributes.push(state.corners.add(corner, state.counts[POSITION], &mut state.text));
        }
        state.faces.end_face();
        Ok(())
    }

    /// Reports the errors that are known only once the whole file has been read.
    fn check_whole_file(&mut self) -> Result<()> {
        let state = &self.state;
        // A 2D drawing has no z in any vertex. If only some vertices lack it, their lines are cut off.
        if let Some((_, line)) =
            state.positions_without_z.filter(|&(count, _)| count < state.counts[POSITION] || count < 3)
        {
            return Err(too_few_numbers(POSITION, 2).at_line(line));
        }
        if state.faces.count() == 0 {
            return Err(match state.short_face {
                Some(line) => Error::input("there are no faces in it: this one has under three corners").at_line(line),
                None => Error::input(format!("there are no faces in it{}", state.why_no_faces())),
            });
        }
        let mut errors = Vec::new();
        for (attribute, (forward_references, &count)) in state.forward_references.iter().zip(&state.counts).enumerate()
        {
            match forward_references.iter().find(|&&(index, _)| index as usize > count) {
                // Some exporters write all three indices, even when they were told to leave out uvs or normals.
                Some(&(_, line)) if attribute != POSITION && count == 0 => {
                    let (name, keyword) = ATTRIBUTES[attribute];
                    let cause = || format!("faces name {name}s, but the file has no {keyword} statement");
                    self.warnings.add(keyword, self.path, line, cause);
                }
                Some(&(index, line)) => errors.push(out_of_range(attribute, index, count, "").at_line(line)),
                None => {}
            }
        }
        match errors.into_iter().min_by_key(Error::line) {
            Some(first) => Err(first),
            None => Ok(()),
        }
    }
}

impl PreprocessorState {
    fn why_no_faces(&self) -> String {
        match (self.other_format, self.counts[POSITION]) {
            (Some(format), 0) => format!(": this looks like {format}, not an OBJ file"),
            _ if self.has_free_forms => ", only free-form curves or surfaces; export it as a polygon mesh".into(),
            _ if self.has_lines_or_points => ", only lines or points, which are not drawn".into(),
            (_, 0) => ", and no vertices".into(),
            _ => ", only vertices: it is a point cloud, or it is cut off".into(),
        }
    }
}

fn too_few_numbers(attribute: usize, count: usize) -> Error {
    let needed = ["three numbers", "a number", "three numbers"][attribute];
    let keyword = ATTRIBUTES[attribute].1;
    Error::input(format!("this line is cut off: {keyword} needs {needed} and has {count}"))
}

fn other_format(statement: Statement) -> Option<&'static str> {
    Some(match statement.keyword {
        "OFF" => "an OFF file",
        "newmtl" => "a material library",
        word if word.starts_with('<') => "a web page or XML",
        _ => return None,
    })
}
