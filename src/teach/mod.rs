//! The teaching tools.

pub mod diagnose;
pub mod gallery;
pub mod lessons;
