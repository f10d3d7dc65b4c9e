//! A scene file as a tree of plain values, addressed by dotted keys such as `lights.0.position`.

use std::collections::HashMap;

use crate::error::{Error, Result};

/// One TOML value. Tables keep their order.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Node>),
    Table(Vec<(String, Node)>),
}

/// The line on which each dotted key of a file stands.
pub type Lines = HashMap<String, usize>;

/// `parent.child`, or `child` at the root.
pub fn join(parent: &str, child: impl std::fmt::Display) -> String {
    if parent.is_empty() { child.to_string() } else { format!("{parent}.{child}") }
}

/// The text with plain spaces for the no-break and other wide ones that a web page or a slide pastes
/// in, and TOML refuses. Strings and comments keep theirs.
pub fn with_plain_spaces(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    // What ends the string or comment that we are in.
    let mut end: Option<&str> = None;
    while let Some(next) = rest.chars().next() {
        let mut taken = &rest[..next.len_utf8()];
        match end {
            Some("\"" | "\"\"\"") if rest.starts_with("\\\"") || rest.starts_with("\\\\") => taken = &rest[..2],
            Some(mark) if rest.starts_with(mark) => {
                // A long string may have quotes of its own just before the three that end it.
                let length = if mark.len() == 3 { rest.len() - rest.trim_start_matches(next).len() } else { 1 };
                (taken, end) = (&rest[..length], None);
            }
            Some(_) => {}
            None if next == '#' => end = Some("\n"),
            None => {
                end = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|mark| rest.starts_with(mark));
                taken = end.unwrap_or(taken);
            }
        }
        plain.push_str(if end.is_none() && next.is_whitespace() && !next.is_ascii() { " " } else { taken });
        rest = &rest[taken.len()..];
    }
    plain
}

impl Node {
    /// Parses a TOML document.
    pub fn parse(text: &str) -> Result<(Self, Lines)> {
        let text = &with_plain_spaces(text);
        let mut parser =
            Parser { line_ends: text.match_indices('\n').map(|(at, _)| at).collect(), lines: Lines::new() };
        let document = toml_edit::Document::parse(text.as_str()).map_err(|error| parser.syntax_error(text, &error))?;
        let root = parser.table(document.as_table(), "");
        Ok((root, parser.lines))
    }

    /// Parses a value as it is typed on a command line: TOML, or `1,2,3`, or else bare text.
    pub fn parse_loosely(text: &str) -> Self {
        let mut parser = Parser { line_ends: Vec::new(), lines: Lines::new() };
        let text = text.trim();
        let as_list = || text.contains(',').then(|| format!("[{text}]").parse().ok()).flatten();
        match text.parse::<toml_edit::Value>().ok().or_else(as_list) {
            Some(value) => parser.value(&value, ""),
            None => text.parse().map_or_else(|_| Self::Text(text.to_owned()), Self::Number),
        }
    }

    /// The entry of a table, or the item of a list, that `name` names.
    pub fn child(&self, name: &str) -> Option<&Self> {
        match self {
            Self::Table(entries) => entries.iter().find(|(key, _)| key == name).map(|(_, node)| node),
            Self::List(items) => items.get(if name == "*" { 0 } else { name.parse().ok()? }),
            _ => None,
        }
    }

    /// The value at a dotted key. A `*` reads the first item of a list.
    pub fn get(&self, key: &str) -> Option<&Self> {
        key.split('.').try_fold(self, Self::child)
    }

    /// The value in a few words, for a message.
    pub fn describe(&self) -> String {
        match self {
            Self::Bool(value) => value.to_string(),
            Self::Number(value) => format!("the number {value:?}").trim_end_matches(".0").to_owned(),
            Self::Text(text) => format!("the text {:?}", text.chars().take(40).collect::<String>()),
            Self::List(items) => format!("a list of {}", items.len()),
            Self::Table(_) => "a table".to_owned(),
        }
    }
}

struct Parser {
    line_ends: Vec<usize>,
    lines: Lines,
}

impl Parser {
    fn line_at(&self, byte: usize) -> usize {
        self.line_ends.partition_point(|&end| end < byte) + 1
    }

    fn note(&mut self, key: &str, span: Option<std::ops::Range<usize>>) {
        if let Some(span) = span {
            let line = self.line_at(span.start);
            self.lines.entry(key.to_owned()).or_insert(line);
        }
    }

    fn syntax_error(&self, text: &str, error: &toml_edit::TomlError) -> Error {
        let line = self.line_at(error.span().map_or(0, |span| span.start));
        let quoted: String = text.lines().nth(line - 1).unwrap_or_default().trim().chars().take(60).collect();
        let cause = likely_slip(&quoted).unwrap_or(error.message().trim());
        Error::input(format!("not valid TOML in `{quoted}`: {cause}")).at_line(line)
    }

    fn table(&mut self, table: &dyn toml_edit::TableLike, key: &str) -> Node {
        let entries = table.iter().map(|(name, item)| {
            let key = join(key, name);
            self.note(&key, table.key(name).and_then(toml_edit::Key::span));
            (name.to_owned(), self.item(item, &key))
        });
        Node::Table(entries.collect())
    }

    fn item(&mut self, item: &toml_edit::Item, key: &str) -> Node {
        match item {
            toml_edit::Item::None => Node::Table(Vec::new()),
            toml_edit::Item::Value(value) => self.value(value, key),
            toml_edit::Item::Table(table) => self.table(table, key),
            toml_edit::Item::ArrayOfTables(tables) => {
                let items = tables.iter().enumerate().map(|(index, table)| {
                    let key = join(key, index);
                    self.note(&key, table.span());
                    self.table(table, &key)
                });
                Node::List(items.collect())
            }
        }
    }

    fn value(&mut self, value: &toml_edit::Value, key: &str) -> Node {
        use toml_edit::Value;
        match value {
            Value::Boolean(value) => Node::Bool(*value.value()),
            Value::Integer(value) => Node::Number(*value.value() as f64),
            Value::Float(value) => Node::Number(*value.value()),
            Value::String(value) => Node::Text(value.value().clone()),
            Value::Datetime(value) => Node::Text(value.value().to_string()),
            Value::InlineTable(table) => self.table(table, key),
            Value::Array(array) => {
                let items = array.iter().enumerate().map(|(index, item)| {
                    let key = join(key, index);
                    self.note(&key, item.span());
                    self.value(item, &key)
                });
                Node::List(items.collect())
            }
        }
    }
}

/// The cure for a line that TOML refuses, if it shows a slip that people often make. The parser's own
/// message for these tends to mislead.
fn likely_slip(line: &str) -> Option<&'static str> {
    let value = line.split_once('=').map_or("", |(_, value)| value.split('#').next().unwrap_or(value).trim());
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let words = || value.split([' ', ',', '[', ']']).filter(|word| !word.is_empty());
    let has_bare_point = |word: &str| word.trim_start_matches('-').starts_with('.') || word.ends_with('.');
    let runs_together = |item: &str| item.split_whitespace().filter(|word| is_number(word)).count() > 1;
    Some(if line.contains(['“', '”', '‘', '’', '„']) {
        "write straight quotes (\")"
    } else if line.contains('\\') {
        "write a path with / or in 'single quotes'"
    } else if line.contains(['−', '–']) {
        "write a minus as -"
    } else if words().any(|word| is_number(word) && has_bare_point(word)) {
        "write a digit on each side of a decimal point, as in 0.5"
    } else if value.split([',', '[', ']']).any(runs_together) {
        "write a list in brackets and with commas, as in [2, 5, 3]"
    } else if value.contains(',') && words().all(is_number) && !value.contains('[') {
        "write a decimal with a point, and a list in [brackets]"
    } else if value.starts_with(char::is_alphabetic) && value.parse::<toml_edit::Value>().is_err() {
        "write text in \"quotes\", and true and false in small letters"
    } else {
        return None;
    })
}
