//! Finds the student's picture in the file that was handed in.
//!
//! A [`Submission`] is the file. [`locate`] finds the [`viewport`] in it, chooses the [`color_space`] that its
//! numbers are in and finds its [`background`]. The result is a [`GivenPicture`], which also knows its own [`noise`].

mod background;
mod color_space;
mod levels;
mod locate;
mod noise;
mod palette;
mod pixels;
mod reference;
mod rows;
mod submission;
mod viewport;

pub use background::Background;
pub use levels::{largest_difference, levels_of, to_ycbcr};
pub use locate::{Located, locate};
pub use pixels::GivenPicture;
pub use reference::Reference;
pub use rows::{RowFault, row_fault};
pub use submission::Submission;
pub use viewport::PictureArea;
