//! What the first release promised to those who script its commands or keep files for it.
//!
//! Add to these tests and to the files beside them. To change one is to break someone's work, so mend the code instead.

mod course_files;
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
