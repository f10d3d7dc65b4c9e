//! Results that are kept from frame to frame, so that slow work is not repeated.

use egui::Context;

use super::job::{Job, Work};
use crate::error::Result;

/// Remembers one value, and computes it again only when the key changes.
pub struct Cached<K, V>(Option<(K, V)>);

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Cached<K, V> {
    pub fn get(&mut self, key: K, make: impl FnOnce() -> V) -> &V {
        self.0.take_if(|(known, _)| *known != key);
        &self.0.get_or_insert_with(|| (key, make())).1
    }
}

/// Like [`Cached`], for a value that has to be waited for, such as one that is read back from the GPU.
pub struct AsyncCached<K, V> {
    /// The key of the latest work that was started.
    key: Option<K>,
    job: Option<Job<V>>,
    result: Option<Result<V>>,
}

impl<K, V> Default for AsyncCached<K, V> {
    fn default() -> Self {
        Self { key: None, job: None, result: None }
    }
}

impl<K: PartialEq, V: 'static> AsyncCached<K, V> {
    /// Returns the latest result, which may still be that of an earlier key. New work starts only when the last has
    /// ended, so a key that changes in every frame does not pile work up.
    pub fn get(&mut self, ctx: &Context, key: K, start: impl FnOnce() -> Work<V>) -> Option<&Result<V>> {
        self.collect();
        if self.job.is_none() && self.key.as_ref() != Some(&key) {
            self.key = Some(key);
            self.job = Some(Job::on_this_thread(ctx, start()));
            self.collect();
        }
        self.latest()
    }

    pub fn latest(&self) -> Option<&Result<V>> {
        self.result.as_ref()
    }

    fn collect(&mut self) {
        self.result = Job::take_result(&mut self.job).or(self.result.take());
    }
}

/// Like [`AsyncCached`], but it starts the work only after a frame has shown a placeholder, and never returns the result of
/// another key.
///
/// This is for slow work on the window's device, which only the window's thread may use: see
/// [`Gpu`](crate::render::Gpu).
pub struct DelayedCached<K, V> {
    /// The key, and the first frame that showed its placeholder.
    placeholder: Option<(K, u64)>,
    job: Option<Job<V>>,
}

impl<K, V> Default for DelayedCached<K, V> {
    fn default() -> Self {
        Self { placeholder: None, job: None }
    }
}

impl<K: PartialEq, V: 'static> DelayedCached<K, V> {
    /// Returns `None` if the caller should show a placeholder in `ui`. Nothing is computed for a key that lasts a
    /// single frame.
    pub fn get(&mut self, ui: &egui::Ui, key: K, start: impl FnOnce() -> Work<V>) -> Option<&Result<V>> {
        let frame = ui.ctx().cumulative_frame_nr();
        match &self.placeholder {
            Some((known, since)) if *known == key && *since < frame => {
                return self.job.get_or_insert_with(|| Job::on_this_thread(ui.ctx(), start())).result();
            }
            // While a page is still fading in, the user has not yet seen its placeholder.
            _ => self.placeholder = (ui.is_visible() && ui.opacity() >= 1.0).then_some((key, frame)),
        }
        self.job = None;
        ui.request_repaint();
        None
    }
}
