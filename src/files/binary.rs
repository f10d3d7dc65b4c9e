//! Tells binary data from text.

/// Text may have this many control bytes…
const MAX_CONTROL_BYTES: usize = 8;
/// …or one among every so many bytes, if that is more. Random data has one among nine.
const BYTES_PER_CONTROL_BYTE: usize = 25;

/// Whether a byte has no place in text.
pub fn is_control(byte: u8) -> bool {
    // With no branches, a search for these runs on many bytes at once.
    ((byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r')) | (byte == 0x7F)
}

/// Whether there are too many control bytes for text. Those at a line's ends and in comments are not counted.
pub fn looks_binary(bytes: &[u8]) -> bool {
    let inside = |line: &[u8]| {
        let is_text = |&byte: &u8| byte > b' ' && byte != 0x7F;
        let (first, last) = (line.iter().position(is_text)?, line.iter().rposition(is_text)?);
        let is_stray = |&&byte: &&u8| is_control(byte) && !matches!(byte, b'\x0B' | b'\x0C');
        (line[first] != b'#').then(|| line[first..last].iter().filter(is_stray).count())
    };
    let count: usize = bytes.split(|&byte| byte == b'\n' || byte == b'\r').filter_map(inside).sum();
    count > MAX_CONTROL_BYTES && count * BYTES_PER_CONTROL_BYTE > bytes.len()
}

/// What a file that starts with `head` is, if it is not text.
pub fn binary_kind(head: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 9] = [
        (b"\x89PNG", "a PNG picture"),
        (b"\xFF\xD8\xFF", "a JPEG picture"),
        (b"PK\x03\x04", "a binary ZIP archive"),
        (b"\x1F\x8B", "a binary gzip archive"),
        (b"glTF\x02", "a binary glTF model"),
        (b"Kaydara FBX Binary", "a binary FBX model"),
        (b"BLENDER-", "a binary Blender file"),
        (b"\x64\x86", "a compiler's binary object file"),
        (b"\x7FELF", "a compiler's binary object file"),
    ];
    let known = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)).map(|&(_, kind)| kind);
    let only_controls = head.len() > MAX_CONTROL_BYTES && head.iter().all(|&byte| is_control(byte));
    known.or((only_controls || looks_binary(head)).then_some("a binary file"))
}
