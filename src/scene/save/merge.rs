//! Edits the text of a scene file so that it describes a changed scene. Values that did not change keep their text.

use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, TableLike, Value};

use crate::format::{Detail, Node, with_plain_spaces};
use crate::scene::tables::Scene;

/// Longer lists are paired by index, because pairing by similarity takes quadratic time.
const MAX_ALIGNED_ITEMS: usize = 400;

/// When items are paired, another name counts as this many more differing keys.
const RENAME_COST: f64 = 3.0;

/// How one value changes. `old` and `new` have every default filled in. `brief` is the new value in its shortest form,
/// or `None` if a file would leave it out.
#[derive(Clone, Copy)]
struct ValueChange<'a> {
    old: Option<&'a Node>,
    new: &'a Node,
    brief: Option<&'a Node>,
}

impl<'a> ValueChange<'a> {
    /// The change of one child. Its key or index was `old`, and is now `new`.
    fn part(self, old: Option<&str>, new: &str) -> Option<Self> {
        let brief = match self.brief {
            // The brief form of a material may be only the name of its preset.
            Some(name @ Node::Text(_)) if new == "preset" => Some(name),
            brief => brief.and_then(|brief| brief.child(new)),
        };
        Some(Self {
            old: self.old.zip(old).and_then(|(node, name)| node.child(name)),
            new: self.new.child(new)?,
            brief,
        })
    }

    fn value_to_write(self) -> &'a Node {
        self.brief.unwrap_or(self.new)
    }
}

/// Edits `text` so that it describes `scene`. Returns `None` if `text` is not a valid scene.
pub fn edited_text(text: &str, scene: &Scene) -> Option<String> {
    let text = &*with_plain_spaces(text);
    let (heading, body) = text.split_at(heading_length(text));
    let mut document = body.parse::<DocumentMut>().ok()?;
    let old = Scene::from_toml(text, "").ok()?.to_tree(Detail::Full);
    let new = scene.to_tree(Detail::Full);
    let mut brief = scene.to_tree(Detail::Brief);
    // If the file has no `version`, none is added.
    brief.set("version", &Node::Text(String::new())).ok()?;
    edit_table(document.as_table_mut(), ValueChange { old: Some(&old), new: &new, brief: Some(&brief) }, 0);
    Some(format!("{heading}{document}"))
}

/// The length of the comments at the top that are followed by a blank line. They describe the whole file. `toml_edit`
/// would attach them to the first table, and remove them along with it.
fn heading_length(text: &str) -> usize {
    let mut length = 0;
    let mut heading = 0;
    for line in text.split_inclusive('\n').take_while(|line| line.trim().is_empty() || line.trim().starts_with('#')) {
        length += line.len();
        if line.trim().is_empty() {
            heading = length;
        }
    }
    heading
}

fn edit_table(table: &mut dyn TableLike, change: ValueChange, depth: usize) {
    let Node::Table(entries) = change.new else { return };
    let removed: Vec<String> =
        table.iter().map(|(key, _)| key.to_owned()).filter(|key| change.new.child(key).is_none()).collect();
    for key in &removed {
        table.remove(key);
    }
    for (key, _) in entries {
        let Some(part) = change.part(Some(key), key) else { continue };
        match (table.get_mut(key), part.brief) {
            (Some(item), _) => edit_item(item, part, depth),
            (None, Some(brief)) => drop(table.insert(key, brief.to_item(depth))),
            (None, None) => {}
        }
    }
}

fn edit_item(item: &mut Item, change: ValueChange, depth: usize) {
    match (item, change.new) {
        _ if change.old == Some(change.new) => {}
        (Item::Table(table), Node::Table(_)) => edit_table(table, change, depth + 1),
        (Item::ArrayOfTables(tables), Node::List(_)) => edit_tables(tables, change, depth + 1),
        (Item::Value(value), _) => edit_value(value, change),
        (item, _) => *item = change.value_to_write().to_item(depth),
    }
}

fn edit_value(value: &mut Value, change: ValueChange) {
    /// A depth at which no table gets a `[header]`.
    const INLINE_DEPTH: usize = 9;
    match (value, change.new) {
        _ if change.old == Some(change.new) => {}
        (Value::InlineTable(table), Node::Table(_)) => {
            let keys = |table: &toml_edit::InlineTable| table.iter().map(|(key, _)| key.to_owned()).collect::<Vec<_>>();
            let before = keys(table);
            edit_table(table, change, INLINE_DEPTH);
            // The space before the closing brace belongs to the last value. After a change of keys it could end up in
            // the middle, so the table is formatted again.
            if keys(table) != before && !table.to_string().contains('\n') {
                table.fmt();
            }
        }
        (Value::Array(array), Node::List(_)) => edit_array(array, change),
        (value, _) => {
            let decor = value.decor().clone();
            *value = change.value_to_write().to_value();
            *value.decor_mut() = decor;
        }
    }
}

fn edit_array(array: &mut Array, change: ValueChange) {
    let old: Vec<Value> = array.iter().cloned().collect();
    let pairs = pair_items(change, old.len());
    let has_new_shape = !pairs.iter().map(|(old_index, _)| *old_index).eq((0..old.len()).map(Some));
    let has_one_item_per_line =
        old.last().and_then(|last| last.decor().prefix()?.as_str()).is_some_and(|space| space.contains('\n'));
    array.clear();
    for (old_index, part) in pairs {
        let mut value = old_index.map_or_else(|| part.value_to_write().to_value(), |old_index| old[old_index].clone());
        if old_index.is_some() {
            edit_value(&mut value, part);
        } else if has_one_item_per_line {
            value.decor_mut().set_prefix("\n    ");
        }
        array.push_formatted(value);
    }
    if has_new_shape && !array.to_string().contains('\n') {
        array.fmt();
    }
}

fn edit_tables(tables: &mut ArrayOfTables, change: ValueChange, depth: usize) {
    let old: Vec<toml_edit::Table> = tables.iter().cloned().collect();
    let pairs = pair_items(change, old.len());
    tables.clear();
    for (old_index, part) in pairs {
        // A new table has no position in the file, so it is printed after the previous one.
        let mut table = old_index.map(|old_index| old[old_index].clone()).unwrap_or_default();
        edit_table(&mut table, part, depth);
        tables.push(table);
    }
}

/// For each item of the new list, returns the index of the old item that it comes from, if any, and its change.
fn pair_items(change: ValueChange, old_count: usize) -> Vec<(Option<usize>, ValueChange)> {
    let Node::List(new) = change.new else { return Vec::new() };
    let sources = match change.old {
        Some(Node::List(old)) if old.len() == old_count && old.len().max(new.len()) <= MAX_ALIGNED_ITEMS => {
            align(old, new)
        }
        _ => (0..new.len()).map(|index| Some(index).filter(|&index| index < old_count)).collect(),
    };
    let part = |(index, old_index): (usize, Option<usize>)| {
        Some((old_index, change.part(old_index.map(|old_index| old_index.to_string()).as_deref(), &index.to_string())?))
    };
    sources.into_iter().enumerate().filter_map(part).collect()
}

/// Pairs the items of two lists, in order, so that the pairs are as similar as possible. The method is the dynamic
/// programming that finds a longest common subsequence. It keeps a comment with its light when an earlier light is
/// removed.
fn align(old: &[Node], new: &[Node]) -> Vec<Option<usize>> {
    let similarity = |a: &Node, b: &Node| match (a, b) {
        (Node::Table(entries), Node::Table(_)) => {
            let differences = entries.iter().filter(|(key, value)| b.child(key) != Some(value)).count();
            let renamed = a.child("name") != b.child("name");
            1.0 / (1.0 + differences as f64 + if renamed { RENAME_COST } else { 0.0 })
        }
        _ => 1.0,
    };
    // `best[i][j]` is the highest total similarity with which `old[i..]` and `new[j..]` can be paired.
    let mut best = vec![vec![0.0_f64; new.len() + 1]; old.len() + 1];
    for (i, a) in old.iter().enumerate().rev() {
        for (j, b) in new.iter().enumerate().rev() {
            best[i][j] = (similarity(a, b) + best[i + 1][j + 1]).max(best[i + 1][j]).max(best[i][j + 1]);
        }
    }
    let mut sources = vec![None; new.len()];
    let mut i = 0;
    let mut j = 0;
    while i < old.len() && j < new.len() {
        if best[i][j] == similarity(&old[i], &new[j]) + best[i + 1][j + 1] {
            sources[j] = Some(i);
            i += 1;
            j += 1;
        } else if best[i][j] == best[i + 1][j] {
            i += 1;
        } else {
            j += 1;
        }
    }
    sources
}
