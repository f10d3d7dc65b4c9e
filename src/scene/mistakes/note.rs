//! Reads the comment at the head of a mistake's file.
//!
//! Its first line is the title. Then come the fields, each `// Name: text`, with further lines indented.

use std::fmt;

const INDENT: &str = "//     ";
/// In characters, not counting the name of the field.
const PROSE_WIDTH: usize = 88;

/// The explanation of a mistake that users are shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    /// A few words, with no full stop.
    pub title: String,
    /// How the mistake looks in the picture.
    pub symptom: String,
    pub cause: String,
    pub cure: String,
    /// The cure as lines of code. They are empty for a fault that has many forms.
    pub glsl: String,
    pub wgsl: String,
}

/// The length in bytes of the comment at the top of a file.
pub fn header_length(file: &str) -> usize {
    file.split_inclusive('\n').take_while(|line| line.starts_with("//")).map(str::len).sum()
}

impl Note {
    pub(super) fn read(file: &str) -> Self {
        let header = &file[..header_length(file)];
        let field = |name: &str, separator: &str| {
            let start = format!("// {name}:");
            let mut lines = header.lines().skip_while(|line| !line.starts_with(&start));
            let first = lines.next().map(|line| line[start.len()..].trim()).filter(|text| !text.is_empty());
            first
                .into_iter()
                .chain(lines.map_while(|line| line.strip_prefix(INDENT)))
                .collect::<Vec<_>>()
                .join(separator)
        };
        Self {
            title: header.lines().next().unwrap_or_default().trim_start_matches(['/', ' ']).to_owned(),
            symptom: field("Symptom", " "),
            cause: field("Cause", " "),
            cure: field("Cure", " "),
            glsl: field("GLSL", "\n"),
            wgsl: field("WGSL", "\n"),
        }
    }
}

/// Prints every field except the title, indented for a terminal.
impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prose = [("Symptom", &self.symptom), ("Cause", &self.cause), ("Cure", &self.cure)];
        let code = [("GLSL", &self.glsl), ("WGSL", &self.wgsl)];
        let prose = prose.map(|(name, text)| (name, wrap_text(text, PROSE_WIDTH)));
        let code = code.map(|(name, text)| (name, text.lines().map(str::to_owned).collect()));
        let fields = prose.into_iter().chain(code).filter(|(_, lines)| !lines.is_empty());
        let fields = fields.map(|(name, lines)| format!("  {name:9}{}", lines.join("\n           ")));
        f.write_str(&fields.collect::<Vec<_>>().join("\n"))
    }
}

/// Breaks `text` at spaces into lines of at most `width` characters.
pub fn wrap_text(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
