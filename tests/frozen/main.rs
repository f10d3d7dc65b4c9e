//! What the releases have promised to those who call the library, script the commands, or keep files and links.
//!
//! Add to these tests and to `files/`. To change one is to break someone's work, so mend the code instead.
//! The window's tests read the settings and the unsaved edits in `files/`, and the site's tests follow `links/`.

mod api;
mod commands;
mod diagnosis;
#[path = "../own_baselines/mod.rs"]
mod own_baselines;
mod stored;
mod teaching_commands;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// The binary, with the blank-separated `arguments`, to be run in `folder`.
fn shadelab(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadelab"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

/// What a command prints to standard output. It must exit with `status`.
#[track_caller]
fn printed(command: &mut Command, status: i32) -> String {
    let ran = command.output().unwrap();
    assert_eq!(ran.status.code(), Some(status), "{command:?}: {}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
}

/// A lit ball in the middle of the picture.
const BALL: &str = "
image = { size = [64, 48], samples = 1 }
camera.eye = [0, 0, 4]
lights = [{ position = [3, 3, 5] }]
objects = [{ mesh = 'sphere', tessellation = 12, material = { diffuse = [0.8, 0.4, 0.1] } }]
";

fn folder_with_ball() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ball.toml"), BALL).unwrap();
    folder
}

#[track_caller]
fn assert_json(folder: &Path, arguments: &str, status: i32, shape: Value) {
    let found = serde_json::from_str(&printed(shadelab(folder, arguments).arg("--json"), status)).unwrap();
    assert_shape(&found, &shape, arguments);
}

/// `found` has every field of `shape`, and may have more. The words `number`, `integer`, `text` and `switch` stand
/// for any value of that type, and all else for itself. A list of one item stands for one or more of that shape.
#[track_caller]
fn assert_shape(found: &Value, shape: &Value, place: &str) {
    let fits = match (shape, found) {
        (Value::Object(wanted), Value::Object(fields)) => {
            for (name, shape) in wanted {
                assert!(fields.contains_key(name), "{place}.{name} is gone");
                assert_shape(&fields[name], shape, &format!("{place}.{name}"));
            }
            true
        }
        (Value::Array(shapes), Value::Array(items)) => {
            for (index, (item, shape)) in items.iter().zip(shapes.iter().cycle()).enumerate() {
                assert_shape(item, shape, &format!("{place}[{index}]"));
            }
            items.len() == shapes.len() || (shapes.len() == 1 && !items.is_empty())
        }
        _ => match shape.as_str() {
            Some("number") => found.is_number(),
            Some("integer") => found.is_i64(),
            Some("text") => found.is_string(),
            Some("switch") => found.is_boolean(),
            _ => found == shape,
        },
    };
    assert!(fits, "{place} is {found}, and was promised as {shape}");
}
