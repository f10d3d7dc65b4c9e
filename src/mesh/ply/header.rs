//! A PLY file's header, which is text even in a binary file.

use std::borrow::Cow;
use std::path::Path;

use crate::error::{Error, Result};
use crate::files;
use crate::mesh::quote::quoted;
use crate::mesh::syntax::first_word;

const MAX_HEADER_BYTES: u64 = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum PlyEncoding {
    Text,
    LittleEndian,
    BigEndian,
}

#[derive(Clone, Copy, PartialEq)]
pub enum PlyType {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
}

impl PlyType {
    /// In bytes.
    pub fn size(self) -> u64 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }

    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "char" | "int8" => Self::I8,
            "uchar" | "uint8" => Self::U8,
            "short" | "int16" => Self::I16,
            "ushort" | "uint16" => Self::U16,
            "int" | "int32" => Self::I32,
            "uint" | "uint32" => Self::U32,
            "int64" => Self::I64,
            "uint64" => Self::U64,
            "float" | "float32" => Self::F32,
            "double" | "float64" => Self::F64,
            _ => {
                return Err(Error::input(format!("{} is not a type of PLY, such as `uchar` or `float`", quoted(name))));
            }
        })
    }
}

pub struct PlyProperty {
    /// In lower case.
    pub name: String,
    pub value_type: PlyType,
    /// For a list, the type of the length that comes before its values.
    pub length_type: Option<PlyType>,
}

pub struct PlyElement {
    /// In lower case.
    pub name: String,
    pub count: usize,
    pub properties: Vec<PlyProperty>,
    pub line: usize,
}

impl PlyElement {
    /// The index of the first property with one of these names that is a single value.
    pub fn scalar(&self, names: &[&str]) -> Option<usize> {
        self.properties.iter().position(|property| property.length_type.is_none() && names.contains(&&*property.name))
    }

    /// The same for a list.
    pub fn list(&self, names: &[&str]) -> Option<usize> {
        self.properties.iter().position(|property| property.length_type.is_some() && names.contains(&&*property.name))
    }
}

pub struct PlyHeader {
    pub encoding: PlyEncoding,
    pub elements: Vec<PlyElement>,
    /// The pictures that `comment TextureFile` lines name, as MeshLab writes them, with their line numbers.
    pub textures: Vec<(String, usize)>,
    /// In bytes, for a binary file.
    pub length: usize,
}

pub fn has_signature(head: &[u8]) -> bool {
    let start = files::decode_text(&head[..head.len().min(32)]);
    start.trim_start().lines().next().is_some_and(|line| line.trim_end().eq_ignore_ascii_case("ply"))
}

impl PlyHeader {
    pub fn read(path: &Path) -> Result<Self> {
        let head = files::read_start(path, MAX_HEADER_BYTES)?;
        if !has_signature(&head) {
            return Err(Error::input(if head.is_empty() {
                "the file is empty"
            } else {
                "this is no PLY file: its first line is not `ply`"
            }));
        }
        let head = if head.starts_with(b"ply") { Cow::from(&head) } else { files::to_ascii_compatible(&head) };
        // Binary data may start with the byte of a line feed, so a line ends only as the first line does.
        let first_end = memchr::memchr2(b'\r', b'\n', &head).unwrap_or(0);
        let has_line_feeds = head[first_end..].iter().find(|&&byte| byte != b'\r') == Some(&b'\n');
        let line_end = if has_line_feeds { b'\n' } else { b'\r' };

        let mut encoding = None;
        let mut header = Self { encoding: PlyEncoding::Text, elements: Vec::new(), textures: Vec::new(), length: 0 };
        for (line, bytes) in (1..).zip(head.split_inclusive(|&byte| byte == line_end)) {
            header.length += bytes.len();
            let text = files::decode_text(bytes);
            let lower = text.to_ascii_lowercase();
            let words: Vec<&str> = lower.split_whitespace().take(6).collect();
            if words.first() == Some(&"end_header") {
                let encoding = encoding.ok_or_else(|| Error::input("the header has no `format` line").at_line(line))?;
                return Ok(Self { encoding, ..header });
            }
            match words[..] {
                ["format", name, ..] => encoding_named(name).map(|named| encoding = Some(named)),
                ["element", ..] => header.add_element(&words[1..], line),
                ["property", ..] => header.add_property(&words[1..]),
                ["comment", "texturefile", _, ..] => {
                    header.textures.push((first_word(first_word(&text).1).1.trim().to_owned(), line));
                    Ok(())
                }
                // Some programs write a comment without its keyword.
                _ => Ok(()),
            }
            .map_err(|error| error.at_line(line))?;
        }
        Err(Error::input("the header has no `end_header` line; the file may be cut off"))
    }

    fn add_element(&mut self, words: &[&str], line: usize) -> Result<()> {
        let malformed = || Error::input("an element needs a name and a count, as in `element vertex 8`");
        let [name, count, ..] = *words else { return Err(malformed()) };
        let count = count.parse::<u128>().map_err(|_| malformed())?.try_into().unwrap_or(usize::MAX);
        self.elements.push(PlyElement { name: name.to_owned(), count, properties: Vec::new(), line });
        Ok(())
    }

    fn add_property(&mut self, words: &[&str]) -> Result<()> {
        let (length_type, value_type, name) = match *words {
            ["list", length_type, value_type, name, ..] => (Some(PlyType::named(length_type)?), value_type, name),
            [value_type, name, ..] if value_type != "list" => (None, value_type, name),
            _ => return Err(Error::input("a property needs a type and a name, as in `property float x`")),
        };
        let element = self.elements.last_mut().ok_or_else(|| Error::input("this property comes before any element"))?;
        element.properties.push(PlyProperty {
            name: name.to_owned(),
            value_type: PlyType::named(value_type)?,
            length_type,
        });
        Ok(())
    }
}

fn encoding_named(name: &str) -> Result<PlyEncoding> {
    match name {
        "ascii" => Ok(PlyEncoding::Text),
        "binary_little_endian" => Ok(PlyEncoding::LittleEndian),
        "binary_big_endian" => Ok(PlyEncoding::BigEndian),
        _ => Err(Error::input(format!(
            "the format {} is not `ascii`, `binary_little_endian` or `binary_big_endian`",
            quoted(name)
        ))),
    }
}
