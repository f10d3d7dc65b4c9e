//! Reads OBJ files, including the many dialects and small errors that real files have.
//!
//! The parser is the crate tobj, which needs a clean file. [`load`] runs these steps:
//!
//! 1. [`limits`] refuses a file that is too large, before it takes any memory.
//! 2. [`preprocess`] rewrites the user's file as clean text on one thread, and records what tobj would drop. At the
//!    same time, tobj reads that text on another thread ([`parse`]).
//! 3. [`precision`] reads the positions again in `f64` if `f32` is not precise enough for them.
//! 4. [`groups`] reads the materials, and groups the faces by them.

mod corners;
mod face;
mod groups;
mod limits;
mod load;
mod parse;
mod polypaint;
mod precision;
mod preprocess;
mod statements;
mod vertex;

pub use load::read;
