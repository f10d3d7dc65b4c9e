//! Progress bars. They are drawn on standard error, and only if that is a terminal.

use std::path::Path;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A load that is quicker than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Counts scenes or frames, and is wiped when it is dropped.
pub fn counting(total: u64) -> ProgressBar {
    bar(total, "{bar:30} {pos}/{len}, {eta} left  {wide_msg}")
}

/// Calls `load` with a callback for the file that is being read, and how far along that is.
pub fn loading<T>(load: impl FnOnce(crate::scene::Progress) -> T) -> T {
    let (started, shown) = (Instant::now(), OnceLock::new());
    load(&|file: &Path, done: f32| {
        if started.elapsed() > PATIENCE {
            let bar = shown.get_or_init(|| bar(100, "{bar:30} {percent}%  reading {wide_msg}"));
            bar.set_message(file.display().to_string());
            bar.set_position((100.0 * done) as u64);
        }
    })
}

fn bar(total: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are constants");
    ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear)
}
