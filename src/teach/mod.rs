//! The teaching tools.

pub mod lessons;
