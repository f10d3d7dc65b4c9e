//! Reads and writes the scene file format: TOML text ⇄ a tree of values ([`Node`]) ⇄ Rust types ([`Field`]).
//!
//! The tables that a scene file can hold are declared in `scene::tables`, with the macros of this module.

mod entries;
mod field;
mod key_error;
mod node;
mod number_hints;
mod print;
mod set;
mod spans;
mod syntax_hints;
mod table;

pub use entries::{Entries, MAX_ENTRIES};
pub use field::{Color, Detail, Field, Scale};
pub use key_error::{KeyError, KeyErrorKind};
pub use node::{KeyLines, Node};
pub use spans::{SpanKind, spans};
#[cfg(feature = "viewer")]
pub use syntax_hints::with_plain_spaces;
pub use table::{Choice, TomlTable, same_name};
pub(crate) use table::{choice, table};
