//! The machinery of the file format: TOML text ⇄ a tree of values ⇄ Rust types.

mod field;
mod node;
mod print;
mod set;
mod slips;
mod table;

pub use field::{Color, Detail, Fault, Field, Scale};
pub use node::{Lines, Node};
pub use slips::with_plain_spaces;
pub use table::{Choice, Table, same_name};
pub(crate) use table::{choice, table};
