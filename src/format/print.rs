//! Prints a tree as TOML, laid out as a person would type it.

use toml_edit::{DocumentMut, Item, Table, Value};

use super::node::Node;

/// A whole number of this size or more is printed as a float, since `f64` may not hold all its digits.
const MAX_PRINTED_INTEGER: f64 = 1e15;

impl Node {
    /// The value on one line, as it is written after an `=`.
    pub fn to_value(&self) -> Value {
        match self {
            Self::Bool(value) => (*value).into(),
            Self::Number(value) if value.fract() == 0.0 && value.abs() < MAX_PRINTED_INTEGER => (*value as i64).into(),
            // `{:?}` gives the shortest text that reads back the same, with an exponent if that is shorter.
            Self::Number(value) => format!("{value:?}").parse().unwrap_or_else(|_| (*value).into()),
            Self::Text(text) => text.into(),
            Self::List(items) => Value::Array(items.iter().map(Self::to_value).collect()),
            Self::Table(entries) => {
                Value::InlineTable(entries.iter().map(|(key, node)| (key, node.to_value())).collect())
            }
        }
    }

    /// The value as an entry that is `depth` tables below the root. Tables at the root, and lists of tables at the root
    /// or just under it, get `[headers]`. Everything else is written inline.
    pub fn to_item(&self, depth: usize) -> Item {
        let is_table = |node: &Self| matches!(node, Self::Table(_));
        match self {
            Self::Table(_) if depth == 0 => Item::Table(self.to_table(depth + 1)),
            Self::List(items) if depth <= 1 && !items.is_empty() && items.iter().all(is_table) => {
                Item::ArrayOfTables(items.iter().map(|item| item.to_table(depth + 1)).collect())
            }
            _ => Item::Value(self.to_value()),
        }
    }

    fn to_table(&self, depth: usize) -> Table {
        let Self::Table(entries) = self else { return Table::new() };
        entries.iter().map(|(key, node)| (key, node.to_item(depth))).collect()
    }

    /// A root table as a whole file.
    pub fn to_document(&self) -> DocumentMut {
        self.to_table(0).into()
    }
}
