//! Reads PLY files, as text or binary in either byte order.
//!
//! The [`header`] declares elements, such as `vertex` and `face`, and their properties. [`text`] or [`binary`] reads
//! the values of any element, one [`row`] at a time. [`geometry`] picks out those that are drawn, and [`load`] adds
//! the textures.

mod binary;
mod geometry;
mod header;
mod load;
mod row;
mod text;

pub use header::has_signature;
pub use load::{read, texture_names};
