//! Text layout. It places the pieces of a text on lines, and leaves the drawing of letters to its caller.
//!
//! All lengths are in ems, with y downward. An em is the size of the type.

use glam::DVec2;

use super::math_text::{MathText, Script, TextPiece};

/// From the middle of a line down to its baseline.
const BASELINE: f64 = 0.36;
/// The sizes of the type in a subscript or superscript, and in a matrix.
const SCRIPT_SIZE: f64 = 0.7;
const MATRIX_SIZE: f64 = 0.85;
/// How far the middle of a script is from the middle of its line.
const SUBSCRIPT_DROP: f64 = 0.26;
const SUPERSCRIPT_RISE: f64 = 0.28;
/// A matrix leaves this much of a line free for what stands before it, such as "M =", if that keeps it legible.
const WIDTH_BESIDE_MATRIX: f64 = 2.5;
const MIN_MATRIX_SCALE: f64 = 0.6;

#[derive(Clone, Copy)]
pub struct LayoutOptions {
    /// Lines are broken at spaces to stay within this width. It may be infinite.
    pub max_width: f64,
    pub line_height: f64,
    /// Whether the lines are centred on each other. Otherwise they are aligned on the left.
    pub centered: bool,
}

/// What the caller needs to choose a font and a colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunStyle {
    pub role: RunRole,
    pub size: f64,
    /// Whether it is the value of an expression.
    pub live: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RunRole {
    Text,
    /// The light vector l. In a sans-serif font it is a bare stroke, which reads as 1 or as a bar.
    LoneL,
    MatrixCell,
}

/// Letters in one style, on one line.
#[derive(Clone, Debug, PartialEq)]
pub struct TextRun {
    pub text: String,
    pub style: RunStyle,
    /// The left end of its baseline.
    pub origin: DVec2,
}

/// A text that has been laid out, measured from its top left.
#[derive(Debug, Default)]
pub struct TextLayout {
    pub runs: Vec<TextRun>,
    /// The four corners of each bracket of a matrix.
    pub brackets: Vec<[DVec2; 4]>,
    pub size: DVec2,
}

/// Gives the width of some letters in a style.
type MeasureText<'a> = &'a dyn Fn(&str, RunStyle) -> f64;

pub fn typeset(text: &MathText, options: LayoutOptions, measure: MeasureText) -> TextLayout {
    let mut typesetter =
        Typesetter { options, measure, lines: Vec::new(), line: Default::default(), word: Default::default() };
    for piece in &text.0 {
        match piece {
            TextPiece::Text { text, script, live } => typesetter.add_text(text, *script, *live),
            TextPiece::Matrix(rows) => typesetter.add_matrix(rows),
        }
    }
    typesetter.finish()
}

/// While a line or a word is being built, y = 0 is its middle.
struct Typesetter<'a> {
    options: LayoutOptions,
    measure: MeasureText<'a>,
    lines: Vec<TextLayout>,
    line: TextLayout,
    /// What has come since the last space. It stays together, as `k_d` must.
    word: TextLayout,
}

impl Typesetter<'_> {
    fn add_text(&mut self, text: &str, script: Script, live: bool) {
        let (size, lowered_by) = match script {
            Script::Normal => (1.0, 0.0),
            Script::Subscript => (SCRIPT_SIZE, SUBSCRIPT_DROP),
            Script::Superscript => (SCRIPT_SIZE, -SUPERSCRIPT_RISE),
        };
        for (letters, role) in split_into_runs(text) {
            let style = RunStyle { role, size, live };
            match letters {
                "\n" => self.end_line(),
                " " => {
                    self.end_word();
                    self.line.append(self.run(letters, style), lowered_by);
                }
                _ => self.add_letters(letters, style, lowered_by),
            }
        }
    }

    fn add_letters(&mut self, letters: &str, style: RunStyle, lowered_by: f64) {
        let run = self.run(letters, style);
        if self.word.size.x + run.size.x <= self.options.max_width {
            return self.word.append(run, lowered_by);
        }
        // A word that is longer than a line may be broken anywhere.
        for letter in letters.split_inclusive(|_| true) {
            self.end_word();
            self.word.append(self.run(letter, style), lowered_by);
        }
    }

    fn add_matrix(&mut self, rows: &[Vec<String>]) {
        let mut matrix = self.matrix(rows, 1.0);
        let scale = (self.options.max_width - WIDTH_BESIDE_MATRIX) / matrix.size.x;
        if scale < 1.0 {
            matrix = self.matrix(rows, scale.max(MIN_MATRIX_SCALE));
        }
        self.end_word();
        self.word = matrix;
        self.end_word();
    }

    fn end_word(&mut self) {
        let word = std::mem::take(&mut self.word);
        if word.size.x > 0.0 && self.line.size.x > 0.0 && self.line.size.x + word.size.x > self.options.max_width {
            self.lines.push(std::mem::take(&mut self.line));
        }
        self.line.append(word, 0.0);
    }

    fn end_line(&mut self) {
        self.end_word();
        self.lines.push(std::mem::take(&mut self.line));
    }

    fn finish(mut self) -> TextLayout {
        self.end_line();
        let mut layout = TextLayout::default();
        layout.size.x = self.lines.iter().map(|line| line.size.x).fold(0.0, f64::max);
        for line in self.lines {
            let left = if self.options.centered { (layout.size.x - line.size.x) / 2.0 } else { 0.0 };
            let height = line.size.y.max(self.options.line_height);
            layout.place(line, DVec2::new(left, layout.size.y + height / 2.0));
            layout.size.y += height;
        }
        layout
    }

    fn run(&self, letters: &str, style: RunStyle) -> TextLayout {
        let run = TextRun { text: letters.to_owned(), style, origin: DVec2::new(0.0, BASELINE * style.size) };
        TextLayout { runs: vec![run], brackets: Vec::new(), size: DVec2::new((self.measure)(letters, style), 0.0) }
    }

    /// Columns that are aligned on the right, between brackets.
    fn matrix(&self, rows: &[Vec<String>], scale: f64) -> TextLayout {
        let style = RunStyle { role: RunRole::MatrixCell, size: MATRIX_SIZE * scale, live: true };
        let [column_gap, margin, bracket_offset, serif] = [0.7, 0.45, 0.1, 0.22].map(|length| length * scale);
        let row_height = self.options.line_height * style.size;
        let half_height = row_height * rows.len() as f64 / 2.0;

        let mut matrix = TextLayout::default();
        let mut right = margin - column_gap;
        for column in 0..rows.first().map_or(0, Vec::len) {
            let cells: Vec<_> = rows.iter().map(|row| self.run(&row[column], style)).collect();
            right += column_gap + cells.iter().map(|cell| cell.size.x).fold(0.0, f64::max);
            for (row, cell) in cells.into_iter().enumerate() {
                let offset = DVec2::new(right - cell.size.x, row_height * (row as f64 + 0.5) - half_height);
                matrix.place(cell, offset);
            }
        }
        matrix.size = DVec2::new(right + margin, 2.0 * half_height + 0.3);
        for (x, serif) in [(bracket_offset, serif), (matrix.size.x - bracket_offset, -serif)] {
            let corners = [(x + serif, -half_height), (x, -half_height), (x, half_height), (x + serif, half_height)];
            matrix.brackets.push(corners.map(DVec2::from));
        }
        matrix
    }
}

impl TextLayout {
    /// Puts `more` at the right end. Letters that continue the last run join it, so that a font can kern them.
    fn append(&mut self, mut more: Self, lowered_by: f64) {
        let offset = DVec2::new(self.size.x, lowered_by);
        self.size = DVec2::new(self.size.x + more.size.x, self.size.y.max(more.size.y));
        if let (Some(last), Some(first)) = (self.runs.last_mut(), more.runs.first())
            && last.style == first.style
            && last.style.role == RunRole::Text
            && last.origin.y == first.origin.y + lowered_by
        {
            last.text += &more.runs.remove(0).text;
        }
        self.place(more, offset);
    }

    fn place(&mut self, other: Self, offset: DVec2) {
        self.runs.extend(other.runs.into_iter().map(|run| TextRun { origin: run.origin + offset, ..run }));
        self.brackets.extend(other.brackets.into_iter().map(|corners| corners.map(|corner| corner + offset)));
    }
}

/// Splits text so that each space, each line end and each lone l is a part of its own.
fn split_into_runs(text: &str) -> Vec<(&str, RunRole)> {
    let mut runs = Vec::new();
    let mut start = 0;
    for (index, found) in text.match_indices([' ', '\n', 'l']) {
        let [before, after] = [&text[..index], &text[index + 1..]];
        if found == "l" && (before.ends_with(char::is_alphabetic) || after.starts_with(char::is_alphabetic)) {
            continue;
        }
        runs.push((&text[start..index], RunRole::Text));
        runs.push((found, if found == "l" { RunRole::LoneL } else { RunRole::Text }));
        start = index + 1;
    }
    runs.push((&text[start..], RunRole::Text));
    runs.retain(|(letters, _)| !letters.is_empty());
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In a font whose letters are all one em wide, on lines that are two ems high.
    fn set(text: &MathText, max_width: f64, centered: bool) -> TextLayout {
        let measure = |letters: &str, style: RunStyle| letters.chars().count() as f64 * style.size;
        typeset(text, LayoutOptions { max_width, line_height: 2.0, centered }, &measure)
    }

    /// Each run's text, its x and the number of its line.
    fn runs(text: &str, max_width: f64, centered: bool) -> Vec<(String, f64, u32)> {
        let runs = set(&MathText::marked_up(text), max_width, centered).runs.into_iter();
        runs.map(|run| (run.text, run.origin.x, (run.origin.y / 2.0) as u32)).collect()
    }

    fn run(text: &str, x: f64, line: u32) -> (String, f64, u32) {
        (text.to_owned(), x, line)
    }

    #[test]
    fn lines_break_at_spaces_and_keep_a_subscript_with_its_letter() {
        assert_eq!(runs("one two three", 7.0, false), [run("one two ", 0.0, 0), run("three", 0.0, 1)]);
        assert_eq!(runs("abcd k_d", 6.0, false), [run("abcd ", 0.0, 0), run("k", 0.0, 1), run("d", 1.0, 1)]);
    }

    #[test]
    fn a_word_longer_than_a_line_is_broken() {
        assert_eq!(runs("abcdefg", 3.0, false), [run("abc", 0.0, 0), run("def", 0.0, 1), run("g", 0.0, 2)]);
    }

    #[test]
    fn lines_can_be_centred() {
        assert_eq!(runs("abcd\nef", f64::INFINITY, true), [run("abcd", 0.0, 0), run("ef", 1.0, 1)]);
    }

    #[test]
    fn only_an_l_that_is_no_part_of_a_word_is_set_apart() {
        let layout = set(&MathText::marked_up("n·l falls"), f64::INFINITY, false);
        let roles: Vec<_> = layout.runs.iter().map(|run| (run.text.as_str(), run.style.role)).collect();
        assert_eq!(roles, [("n·", RunRole::Text), ("l", RunRole::LoneL), (" falls", RunRole::Text)]);
    }

    #[test]
    fn a_matrix_has_its_columns_aligned_on_the_right_and_shrinks_to_fit() {
        let rows = [["1", "200"], ["30", "4"]].map(|row| row.map(String::from).to_vec());
        let matrix = MathText(vec![TextPiece::Matrix(rows.to_vec())]);
        let layout = set(&matrix, f64::INFINITY, false);
        let right_ends: Vec<_> =
            layout.runs.iter().map(|run| run.origin.x + run.text.len() as f64 * run.style.size).collect();
        assert!((right_ends[0] - right_ends[1]).abs() < 1e-9 && (right_ends[2] - right_ends[3]).abs() < 1e-9);
        assert_eq!(layout.brackets.len(), 2);
        assert!((set(&matrix, 4.0 + WIDTH_BESIDE_MATRIX, false).size.x - 4.0).abs() < 1e-9);
    }
}
