//! Edits the text of a scene file until it holds another scene. What is the same is not touched.

use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, TableLike, Value};

use crate::scene::Scene;
use crate::scene::format::{Detail, Node, with_plain_spaces};

/// Lists longer than this are paired by place, since pairing by likeness takes the square of the time.
const LONGEST_ALIGNED: usize = 400;

/// One value as it was and as it is to be, with all its parts; and the latter as briefly as a file can give it.
#[derive(Clone, Copy)]
struct Change<'a> {
    old: Option<&'a Node>,
    new: &'a Node,
    brief: Option<&'a Node>,
}

impl<'a> Change<'a> {
    /// The change of a part, which had the name `old` and has the name `new`.
    fn part(self, old: Option<&str>, new: &str) -> Option<Self> {
        let brief = match self.brief {
            // A material that is just a preset's name.
            Some(name @ Node::Text(_)) if new == "preset" => Some(name),
            brief => brief.and_then(|brief| brief.child(new)),
        };
        Some(Self {
            old: self.old.zip(old).and_then(|(node, name)| node.child(name)),
            new: self.new.child(new)?,
            brief,
        })
    }

    fn written(self) -> &'a Node {
        self.brief.unwrap_or(self.new)
    }
}

/// `None` if `text` is no scene.
pub fn edited_text(text: &str, scene: &Scene) -> Option<String> {
    let text = &*with_plain_spaces(text);
    let (heading, body) = text.split_at(heading_length(text));
    let (mut document, old) =
        (body.parse::<DocumentMut>().ok()?, Scene::from_toml(text, "").ok()?.to_tree(Detail::Full));
    let (new, mut brief) = (scene.to_tree(Detail::Full), scene.to_tree(Detail::Brief));
    // A file that does without `version` goes on doing so.
    brief.set("version", &Node::Text(String::new())).ok()?;
    edit_table(document.as_table_mut(), Change { old: Some(&old), new: &new, brief: Some(&brief) }, 0);
    Some(format!("{heading}{document}"))
}

/// Comments at the top with a blank line under them are about the whole file. Left in the document, they would
/// belong to its first table, and go when that goes.
fn heading_length(text: &str) -> usize {
    let (mut length, mut heading) = (0, 0);
    for line in text.split_inclusive('\n').take_while(|line| line.trim().is_empty() || line.trim().starts_with('#')) {
        length += line.len();
        if line.trim().is_empty() {
            heading = length;
        }
    }
    heading
}

fn edit_table(table: &mut dyn TableLike, change: Change, depth: usize) {
    let Node::Table(entries) = change.new else { return };
    let gone: Vec<String> =
        table.iter().map(|(key, _)| key.to_owned()).filter(|key| change.new.child(key).is_none()).collect();
    gone.iter().for_each(|key| drop(table.remove(key)));
    for (key, _) in entries {
        let Some(part) = change.part(Some(key), key) else { continue };
        match (table.get_mut(key), part.brief) {
            (Some(item), _) => edit_item(item, part, depth),
            (None, Some(brief)) => drop(table.insert(key, brief.to_item(depth))),
            (None, None) => {}
        }
    }
}

fn edit_item(item: &mut Item, change: Change, depth: usize) {
    match (item, change.new) {
        _ if change.old == Some(change.new) => {}
        (Item::Table(table), Node::Table(_)) => edit_table(table, change, depth + 1),
        (Item::ArrayOfTables(tables), Node::List(_)) => edit_tables(tables, change, depth + 1),
        (Item::Value(value), _) => edit_value(value, change),
        (item, _) => *item = change.written().to_item(depth),
    }
}

fn edit_value(value: &mut Value, change: Change) {
    /// So deep, nothing gets a `[header]`.
    const INLINE: usize = 9;
    match (value, change.new) {
        _ if change.old == Some(change.new) => {}
        (Value::InlineTable(table), Node::Table(_)) => {
            let keys = |table: &toml_edit::InlineTable| table.iter().map(|(key, _)| key.to_owned()).collect::<Vec<_>>();
            let before = keys(table);
            edit_table(table, change, INLINE);
            // The space before the brace belongs to the last value, and would be left in the middle.
            if keys(table) != before && !table.to_string().contains('\n') {
                table.fmt();
            }
        }
        (Value::Array(array), Node::List(_)) => edit_array(array, change),
        (value, _) => {
            let decor = value.decor().clone();
            *value = change.written().to_value();
            *value.decor_mut() = decor;
        }
    }
}

fn edit_array(array: &mut Array, change: Change) {
    let old: Vec<Value> = array.iter().cloned().collect();
    let pairs = pairs(change, old.len());
    let reshaped = !pairs.iter().map(|(from, _)| *from).eq((0..old.len()).map(Some));
    array.clear();
    for (from, part) in pairs {
        let mut value = from.map_or_else(|| part.written().to_value(), |from| old[from].clone());
        match (
            from,
            old.last().filter(|last| {
                last.decor().prefix().and_then(|space| space.as_str()).is_some_and(|s| s.contains('\n'))
            }),
        ) {
            (Some(_), _) => edit_value(&mut value, part),
            (None, Some(_)) => value.decor_mut().set_prefix("\n    "),
            (None, None) => {}
        }
        array.push_formatted(value);
    }
    if reshaped && !array.to_string().contains('\n') {
        array.fmt();
    }
}

fn edit_tables(tables: &mut ArrayOfTables, change: Change, depth: usize) {
    let old: Vec<toml_edit::Table> = tables.iter().cloned().collect();
    let pairs = pairs(change, old.len());
    tables.clear();
    for (from, part) in pairs {
        // A new table has no place in the file, so it is printed after the one before it.
        let mut table = from.map(|from| old[from].clone()).unwrap_or_default();
        edit_table(&mut table, part, depth);
        tables.push(table);
    }
}

/// For each item of the new list, the item of the old one that it comes from, if any, and its change.
fn pairs(change: Change, old_count: usize) -> Vec<(Option<usize>, Change)> {
    let Node::List(new) = change.new else { return Vec::new() };
    let sources = match change.old {
        Some(Node::List(old)) if old.len() == old_count && old.len().max(new.len()) <= LONGEST_ALIGNED => {
            align(old, new)
        }
        _ => (0..new.len()).map(|at| Some(at).filter(|&at| at < old_count)).collect(),
    };
    let part = |(at, from): (usize, Option<usize>)| {
        Some((from, change.part(from.map(|from| from.to_string()).as_deref(), &at.to_string())?))
    };
    sources.into_iter().enumerate().filter_map(part).collect()
}

/// Pairs two lists in order so that the pairs are as alike as can be, as in finding a longest common subsequence.
/// That keeps a comment with its light when the light before it is removed.
fn align(old: &[Node], new: &[Node]) -> Vec<Option<usize>> {
    let likeness = |a: &Node, b: &Node| match (a, b) {
        (Node::Table(entries), Node::Table(_)) => {
            let differences = entries.iter().filter(|(key, value)| b.child(key) != Some(value)).count();
            let renamed = a.child("name") != b.child("name");
            1.0 / (1.0 + differences as f64 + if renamed { 3.0 } else { 0.0 })
        }
        _ => 1.0,
    };
    let mut best = vec![vec![0.0_f64; new.len() + 1]; old.len() + 1];
    for (i, a) in old.iter().enumerate().rev() {
        for (j, b) in new.iter().enumerate().rev() {
            best[i][j] = (likeness(a, b) + best[i + 1][j + 1]).max(best[i + 1][j]).max(best[i][j + 1]);
        }
    }
    let (mut sources, mut i, mut j) = (vec![None; new.len()], 0, 0);
    while i < old.len() && j < new.len() {
        if best[i][j] == likeness(&old[i], &new[j]) + best[i + 1][j + 1] {
            sources[j] = Some(i);
            (i, j) = (i + 1, j + 1);
        } else if best[i][j] == best[i + 1][j] {
            i += 1;
        } else {
            j += 1;
        }
    }
    sources
}
