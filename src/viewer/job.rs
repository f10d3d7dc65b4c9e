//! Work that may take longer than a frame. The interface starts it, and asks for its result in each frame.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use egui::Context;
use futures_channel::oneshot;
use futures_lite::future;

use crate::error::{Error, Result};
use crate::platform::tasks::{self, BackgroundTask};

/// Work that has not been started yet.
pub type Work<T> = Pin<Box<dyn Future<Output = Result<T>>>>;

/// Work that wakes the window when it is done. Dropping the job discards its result, and ends the work when it next
/// has to wait. On a desktop that is never.
pub struct Job<T> {
    receiver: Receiver<Result<T>>,
    result: Option<Result<T>>,
    task: Option<BackgroundTask>,
    _keep_alive: oneshot::Sender<()>,
}

impl<T: Send + 'static> Job<T> {
    /// Starts work in the background. It must not use the window's renderer.
    pub fn in_background(ctx: &Context, work: impl AsyncFnOnce() -> Result<T> + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let (keep_alive, dropped) = oneshot::channel();
        let ctx = ctx.clone();
        let task = tasks::spawn_in_background(async move || {
            if let Some(result) = unless_dropped(dropped, work()).await {
                // Sending fails only if the job was dropped, and then the result is not needed.
                let _ = sender.send(result);
                ctx.request_repaint();
            }
        });
        Self { receiver, result: None, task: Some(task), _keep_alive: keep_alive }
    }
}

impl<T: 'static> Job<T> {
    /// Starts work on the window's own thread. On a desktop it is done on return; in a browser, frames may pass.
    pub fn on_this_thread(ctx: &Context, work: impl Future<Output = Result<T>> + 'static) -> Self {
        let (sender, receiver) = channel();
        let (keep_alive, dropped) = oneshot::channel();
        let has_returned = Rc::new(Cell::new(false));
        let is_late = has_returned.clone();
        let ctx = ctx.clone();
        tasks::spawn(async move {
            if let Some(result) = unless_dropped(dropped, work).await {
                let _ = sender.send(result);
                if is_late.get() {
                    ctx.request_repaint();
                }
            }
        });
        has_returned.set(true);
        Self { receiver, result: None, task: None, _keep_alive: keep_alive }
    }

    /// Waits until work in the background has ended, where waiting is possible.
    pub fn join(&mut self) {
        if let Some(task) = self.task.take() {
            task.join();
        }
    }

    /// Returns `None` while the work is still running.
    pub fn result(&mut self) -> Option<&Result<T>> {
        self.result_within(Duration::ZERO)
    }

    /// Waits for at most `wait`, and returns `None` if the work is still running then.
    pub fn result_within(&mut self, wait: Duration) -> Option<&Result<T>> {
        if self.result.is_none() {
            self.result = match tasks::receive_within(&self.receiver, wait) {
                Ok(result) => Some(result),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => Some(Err(Error::input("the work stopped before it was done"))),
            };
        }
        self.result.as_ref()
    }

    /// If the job in `slot` is done, empties the slot and returns the result.
    pub fn take_result(slot: &mut Option<Self>) -> Option<Result<T>> {
        slot.take_if(|job| job.result().is_some())?.result
    }
}

/// The result of `work`, or `None` as soon as the sender of `dropped` is gone.
async fn unless_dropped<T>(dropped: oneshot::Receiver<()>, work: impl Future<Output = T>) -> Option<T> {
    future::or(async { dropped.await.ok().and(None) }, async { Some(work.await) }).await
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_waits_is_ended_once_its_job_is_dropped() {
        let (keep_alive, dropped) = oneshot::channel();
        let mut waiting = std::pin::pin!(unless_dropped(dropped, future::pending::<u8>()));
        assert_eq!(future::block_on(future::poll_once(&mut waiting)), None);
        drop(keep_alive);
        assert_eq!(future::block_on(future::poll_once(&mut waiting)), Some(None));
    }
}
