//! `[lesson]`: text, controls and drawn aids around a scene, joined to it by small expressions.

mod aid;
mod arithmetic;
mod control;
mod data;
mod evaluate;
mod expression;
mod functions;
mod phrase;
#[cfg(test)]
mod tests;

pub use aid::{Aid, AidKind, Ink, Side, Symbol};
pub use arithmetic::{matrix, number, points, vector};
pub use control::{Control, Widget};
pub use data::{Entries, Lesson, Tool, VARIABLES};
pub use evaluate::{Context, Meter, Place};
pub use expression::Expression;
pub use functions::Quantity;
pub use phrase::{Phrase, Piece, Script, Template, plain};
