//! A scene file as a tree of plain values, addressed by dotted keys such as `lights.0.position`.

use std::collections::HashMap;

use super::syntax_hints::{syntax_error, with_plain_spaces};
use crate::error::Result;

/// The key of each value repeats that of its parent, so a very long name before a long list would take gigabytes. A
/// value inside a longer key than this has no line of its own, and is reported at its parent's.
const MAX_PARENT_KEY_BYTES: usize = 128;

/// One TOML value. Tables keep their order.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Node>),
    Table(Vec<(String, Node)>),
}

/// The line number of each dotted key in a file.
pub type KeyLines = HashMap<String, usize>;

/// Returns `parent.child`, or just `child` if `parent` is the root, whose key is empty.
pub fn join_keys(parent: &str, child: impl std::fmt::Display) -> String {
    if parent.is_empty() { child.to_string() } else { format!("{parent}.{child}") }
}

impl Node {
    /// Parses a TOML document.
    pub fn parse(text: &str) -> Result<(Self, KeyLines)> {
        let text = &with_plain_spaces(text);
        let mut builder = TreeBuilder {
            line_ends: text.match_indices('\n').map(|(offset, _)| offset).collect(),
            lines: KeyLines::new(),
        };
        let document = toml_edit::Document::parse(text.as_str()).map_err(|error| syntax_error(text, &error))?;
        let root = builder.table(document.as_table(), "");
        Ok((root, builder.lines))
    }

    /// Parses a value as it is typed on a command line: TOML, or `1,2,3`, or else bare text.
    pub fn parse_loosely(text: &str) -> Self {
        let mut builder = TreeBuilder { line_ends: Vec::new(), lines: KeyLines::new() };
        let text = text.trim();
        let as_list = || text.contains(',').then(|| format!("[{text}]").parse().ok()).flatten();
        match text.parse::<toml_edit::Value>().ok().or_else(as_list) {
            Some(value) => builder.value(&value, ""),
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

/// Converts a `toml_edit` document to a [`Node`], and records the line of each key on the way.
struct TreeBuilder {
    /// The byte offset of each line feed in the text.
    line_ends: Vec<usize>,
    lines: KeyLines,
}

impl TreeBuilder {
    /// Records the line of a table's entry or a list's item, and returns the key for the values inside it.
    fn enter(&mut self, parent: &str, child: impl std::fmt::Display, span: Option<std::ops::Range<usize>>) -> String {
        let mut key = join_keys(parent, child);
        if let Some(span) = span {
            let line = self.line_ends.partition_point(|&end| end < span.start) + 1;
            self.lines.entry(key.clone()).or_insert(line);
        }
        key.truncate(key.floor_char_boundary(MAX_PARENT_KEY_BYTES));
        key
    }

    fn table(&mut self, table: &dyn toml_edit::TableLike, key: &str) -> Node {
        let entries = table.iter().map(|(name, item)| {
            let key = self.enter(key, name, table.key(name).and_then(toml_edit::Key::span));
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
                    let key = self.enter(key, index, table.span());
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
                    let key = self.enter(key, index, item.span());
                    self.value(item, &key)
                });
                Node::List(items.collect())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Node;

    #[test]
    fn a_long_key_keeps_its_line_and_is_not_copied_for_each_item() {
        let key = "a".repeat(10_000);
        let (_, lines) = Node::parse(&format!("\n{key} = [{}]", "0,".repeat(1000))).unwrap();
        assert_eq!(lines[&key], 2);
        assert_eq!(lines.keys().filter(|known| known.starts_with(&key)).count(), 1);
    }
}
