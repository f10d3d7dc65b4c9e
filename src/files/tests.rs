use std::path::Path;

use super::{Finder, read, read_text, write_atomically};
use crate::error::Result;

fn decoded(bytes: &[u8]) -> Result<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.txt");
    std::fs::write(&path, bytes).unwrap();
    read_text(&path, 64 << 20)
}

fn refusal(bytes: &[u8]) -> String {
    decoded(bytes).unwrap_err().to_string()
}

#[test]
fn every_unicode_encoding_reads_the_same_with_or_without_a_mark() {
    // Long enough that characters straddle blocks.
    let text = "name = \"café 𝄞\"\n".repeat(20_000);
    for marked in [text.clone(), format!("\u{FEFF}{text}")] {
        let encodings: [Vec<u8>; 5] = [
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for (index, bytes) in encodings.iter().enumerate() {
            assert!(decoded(bytes).unwrap() == text, "encoding {index}");
        }
    }
}

#[test]
fn a_legacy_line_leaves_its_utf8_neighbours_alone() {
    assert_eq!(decoded(b"caf\xE9 \x80\ncaf\xC3\xA9\n").unwrap(), "café €\ncafé\n");
}

#[test]
fn every_line_end_is_one_line_wherever_a_block_ends() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for lead in ["", "x", "xx", "xxx"] {
            let text = format!("{lead}{}", "a\n".repeat(70_000));
            assert!(decoded(text.replace('\n', end).as_bytes()).unwrap() == text, "{end:?} after {lead:?}");
        }
    }
    assert_eq!(decoded(b"a\r\rb\r\n\nc").unwrap(), "a\n\nb\n\nc");
}

#[test]
fn stray_control_bytes_and_marks_go_and_lines_stay() {
    assert_eq!(decoded(b"a\0\nb\x0Cc\td\x07\n\xEF\xBB\xBFe\n\x1A").unwrap(), "a\nb c\td\ne\n");
    assert_eq!(decoded(&[b"a = 1\n".as_slice(), &[0; 5000]].concat()).unwrap(), "a = 1\n");
    assert_eq!(decoded(b"# a\x01\x02\x03\x04\x05\x06\x07\x08\0\0b\n").unwrap(), "# ab\n");
    assert_eq!(decoded(b"").unwrap(), "");
}

#[test]
fn binary_files_are_refused() {
    let noise: Vec<u8> = (0..9000_u32).map(|i| (i.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    assert!(refusal(&noise).ends_with("notes.txt: this is a binary file, not text"));
    assert!(refusal(&[0; 9000]).contains("binary"));
    assert!(refusal(b"\x89PNG\r\n\x1A\n").contains("a PNG picture"));
    let late = ["text\n".repeat(2000), "a\x01\x02".repeat(20)].concat();
    assert!(refusal(late.as_bytes()).contains("notes.txt:2001: there is binary data"));
}

#[test]
fn an_endless_line_is_refused() {
    assert!(refusal(&vec![b'a'; 40 << 20]).contains("notes.txt:1: a line is longer than the limit of 16 MiB"));
}

#[test]
fn only_ordinary_files_within_the_limit_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let message = |path: &Path| read(path, 1024).unwrap_err().to_string();
    assert!(message(&path).contains("no such file"));
    assert!(message(folder.path()).contains("a folder"));
    write_atomically(&path, &[1; 1024]).unwrap();
    assert_eq!(read(&path, 1024).unwrap(), [1; 1024]);
    write_atomically(&path, &[1; 1025]).unwrap();
    assert!(message(&path).contains("1025 bytes, and the limit is 1 KiB"));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    write_atomically(&path, b"old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(write_atomically(&path, b"new").unwrap_err().to_string().ends_with("it is read-only"));
    assert_eq!(read(&path, 9).unwrap(), b"old");
}

#[cfg(unix)]
#[test]
fn devices_and_pipes_are_refused_without_waiting() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    assert!(read_text(&pipe, 1024).unwrap_err().to_string().contains("this is a pipe"));
    assert!(read(Path::new("/dev/null"), 1024).unwrap_err().to_string().contains("this is a device"));
}

/// On Unix, `//tmp/a.png` is a local file, so finding it would show that the path was tried.
#[cfg(unix)]
#[test]
fn a_network_path_is_never_tried() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.png");
    write_atomically(&file, b"").unwrap();
    let find = |start: &str| Finder::default().find(folder.path(), &format!("{start}{}", file.display()));
    assert_eq!(["", "/", "\\", ".//"].map(find), [Some(file.clone()), None, None, None]);
}

#[test]
fn paths_from_another_machine_are_found() {
    let folder = tempfile::tempdir().unwrap();
    for name in [
        "model/maps/wood.png",
        "model/wood.png",
        "textures/old oak.png",
        "model/кора.png",
        "model/木.png",
        "model/é.png",
    ] {
        write_atomically(&folder.path().join(name), name.as_bytes()).unwrap();
    }
    let found = |written: &str| {
        Finder::default()
            .search(&folder.path().join("model"), written)
            .map(|path| std::fs::read_to_string(path).unwrap())
    };
    for (written, expected) in [
        (r"Maps\WOOD.PNG", "model/maps/wood.png"),
        (r"C:\Users\me\maps\\wood.png", "model/maps/wood.png"),
        (r"\\server\share\wood.png", "model/wood.png"),
        ("/home/me/pictures/wood.png", "model/wood.png"),
        ("\"old oak.png\"", "textures/old oak.png"),
        ("file:///D:/old%20oak.png", "textures/old oak.png"),
        ("E\u{301}.png", "model/é.png"),
        // Windows-1251 and Shift JIS, as they look once read as Windows-1252.
        ("êîðà.png", "model/кора.png"),
        ("–Ø.png", "model/木.png"),
    ] {
        assert_eq!(found(written).as_deref(), Some(expected), "{written}");
    }
    assert_eq!([found("pine.png"), found("maps"), found("")], [None, None, None]);

    let strictly = |written| Finder::default().find(folder.path(), written).is_some();
    assert!(strictly(r".\Model\Wood.png") && !strictly("old oak.png") && !strictly("/model/wood.png"));
}
