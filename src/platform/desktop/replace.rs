//! Replaces a file so that a crash leaves the old one or the new one, never a part.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

/// The pauses between attempts to replace a file that is in use. A virus scanner lets go within them.
const PAUSES_MS: [u64; 6] = [10, 20, 40, 80, 160, 320];

/// Writes `bytes` beside `path`, then renames them over it. Missing folders are made.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Follow a link, so that its target is replaced and the link stays.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = std::fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    // A rename needs only the folder's permission, so it would replace a read-only file.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Made with `File::create_new`, the file gets the user's usual permissions, not a private file's.
    let mut new = tempfile::Builder::new()
        .prefix(".shadelab-")
        .suffix(".tmp")
        .make_in(folder, |p| std::fs::File::create_new(p))?;
    new.write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
        // Only an old file can be lost to a power cut, so only then is the wait worth it.
        new.as_file().sync_all()?;
    }
    // On Windows, tempfile's `persist` fails past 260 characters, and whenever the old file is open. The standard
    // library's `rename` takes long paths, and replaces an open file unless its reader has forbidden that.
    let mut new = new.into_temp_path();
    retry_while_in_use(|| std::fs::rename(&new, &path), cfg!(windows), std::thread::sleep)?;
    new.disable_cleanup(true);
    Ok(())
}

/// Repeats `rename` for a moment while Windows refuses it because another program has one of the files open.
fn retry_while_in_use(
    mut rename: impl FnMut() -> io::Result<()>,
    on_windows: bool,
    mut sleep: impl FnMut(Duration),
) -> io::Result<()> {
    /// `ERROR_ACCESS_DENIED`, `ERROR_SHARING_VIOLATION`, `ERROR_LOCK_VIOLATION` and `ERROR_USER_MAPPED_FILE`.
    const IN_USE: [i32; 4] = [5, 32, 33, 1224];
    let mut pauses = PAUSES_MS.into_iter();
    loop {
        match rename() {
            Err(error) if on_windows && error.raw_os_error().is_some_and(|code| IN_USE.contains(&code)) => {
                let Some(pause) = pauses.next() else {
                    let advice = "if another program has it open, close it there and try again";
                    return Err(io::Error::new(error.kind(), format!("{error}; {advice}")));
                };
                sleep(Duration::from_millis(pause));
            }
            outcome => return outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The outcome and the number of attempts, when the first `failures` of them end with the system's `code`.
    fn rename_failing(failures: usize, code: i32, on_windows: bool) -> (io::Result<()>, usize) {
        let mut attempts = 0;
        let rename = || {
            attempts += 1;
            if attempts <= failures { Err(io::Error::from_raw_os_error(code)) } else { Ok(()) }
        };
        let outcome = retry_while_in_use(rename, on_windows, |_| {});
        (outcome, attempts)
    }

    #[test]
    fn a_file_that_is_open_for_a_moment_is_replaced() {
        assert!(matches!(rename_failing(3, 32, true), (Ok(()), 4)));
        assert!(matches!(rename_failing(1, 5, true), (Ok(()), 2)));
    }

    #[test]
    fn a_file_that_stays_open_gets_advice() {
        let (outcome, attempts) = rename_failing(usize::MAX, 32, true);
        assert!(outcome.unwrap_err().to_string().ends_with("close it there and try again"));
        assert_eq!(attempts, PAUSES_MS.len() + 1);
    }

    #[test]
    fn other_errors_are_reported_at_once() {
        // 112 is a full disk on Windows, and 5 is a failing one elsewhere.
        assert!(matches!(rename_failing(1, 112, true), (Err(_), 1)));
        assert!(matches!(rename_failing(1, 5, false), (Err(_), 1)));
    }

    #[test]
    fn a_long_path_is_written_and_replaced_while_it_is_open() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("a".repeat(150)).join("b".repeat(150));
        let path = folder.join("picture.png");
        replace(&path, b"old").unwrap();
        let viewer = std::fs::File::open(&path).unwrap();
        replace(&path, b"new").unwrap();
        assert_eq!(io::read_to_string(viewer).unwrap(), "old");
        assert_eq!(std::fs::read(&path).unwrap(), b"new");
        assert_eq!(folder.read_dir().unwrap().count(), 1);
    }
}
