//! Screenshots and exports that are still being made. In a browser, a picture takes some frames to come back from the GPU.

use std::path::PathBuf;

use egui::Context;

use super::exporting::NewFile;
use crate::error::Result;
use crate::viewer::job::{Job, Work};
use crate::viewer::state::notices::Notices;

#[derive(Default)]
pub struct PendingExports(Vec<Job<String>>);

impl PendingExports {
    /// Saves the file once it is made. On a desktop it goes into the first of `folders` that is writable.
    pub fn start(&mut self, file: Result<Work<NewFile>>, folders: Vec<PathBuf>, ctx: &Context) {
        self.0.push(Job::on_this_thread(ctx, async move { file?.await?.save(&folders) }));
    }

    /// Tells the user of those that have ended.
    pub fn report(&mut self, notices: &mut Notices) {
        self.0.retain_mut(|job| {
            match job.result() {
                None => return true,
                Some(Ok(message)) => notices.show_info(message),
                Some(Err(error)) => notices.show_error(error),
            }
            false
        });
    }
}
