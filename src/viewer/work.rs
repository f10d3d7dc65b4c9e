//! Two ways to keep the window quick: remembering a result, and working it out on another thread.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use crate::error::{Error, Result};

/// The value for the latest key.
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

/// Work on another thread, which wakes the window when it is done. Dropping it abandons the result.
pub struct Job<T> {
    receiver: Receiver<Result<T>>,
    result: Option<Result<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(ctx: &egui::Context, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let ((sender, receiver), ctx) = (channel(), ctx.clone());
        std::thread::spawn(move || {
            // Nobody listens for a job that was abandoned.
            let _ = sender.send(work());
            ctx.request_repaint();
        });
        Self { receiver, result: None }
    }

    /// `None` while it runs.
    pub fn result(&mut self) -> Option<&Result<T>> {
        self.result_within(Duration::ZERO)
    }

    /// `None` if it still runs after so long a wait.
    pub fn result_within(&mut self, wait: Duration) -> Option<&Result<T>> {
        if self.result.is_none() {
            self.result = match self.receiver.recv_timeout(wait) {
                Ok(result) => Some(result),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => Some(Err(Error::input("the work stopped before it was done"))),
            };
        }
        self.result.as_ref()
    }
}
