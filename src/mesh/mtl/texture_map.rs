//! Parses a texture statement such as `map_Kd`: options, and a file name that may contain spaces.

use glam::Vec2;

use crate::mesh::numbers::number;
use crate::mesh::syntax::{first_word, name_without_comment};

pub struct TextureMap {
    pub file: String,
    pub line: usize,
    pub scale: Vec2,
    pub offset: Vec2,
    pub clamp: bool,
    /// `-bm`, the strength of a bump map.
    pub strength: f32,
}

impl TextureMap {
    /// Returns `None` if the statement names no file.
    pub fn read(text: &str, line: usize) -> Option<Self> {
        let mut map =
            Self { file: String::new(), line, scale: Vec2::ONE, offset: Vec2::ZERO, clamp: false, strength: 1.0 };
        let name = map.read_options(text);
        // Some exporters put the options last.
        let options_start = name.match_indices(" -").map(|(start, _)| start).find(|&start| {
            name[..start].rsplit_once('.').is_some_and(|(_, extension)| matches!(extension.len(), 3 | 4))
                && arguments(first_word(&name[start..]).0).is_some()
        });
        let (name, options) = name.split_at(options_start.unwrap_or(name.len()));
        map.read_options(options);
        map.file = name.into();
        (!name.is_empty()).then_some(map)
    }

    /// The names that the file may have on disk, the likeliest first.
    pub fn names(&self) -> Vec<String> {
        let bare = name_without_comment(&self.file);
        // Textures from games are often converted to another format while the library keeps the old extension.
        let stem = bare.rsplit_once('.').filter(|(_, end)| !end.contains(['/', '\\'])).map_or(bare, |(stem, _)| stem);
        let converted =
            ["png", "jpg", "jpeg", "tga", "bmp", "webp", "tif", "dds"].map(|extension| format!("{stem}.{extension}"));
        [self.file.clone(), bare.to_owned()].into_iter().chain(converted).collect()
    }

    /// Takes the options from the start of `text`, and returns the rest.
    fn read_options<'a>(&mut self, mut text: &'a str) -> &'a str {
        loop {
            let (option, mut rest) = first_word(text);
            let is_unknown_option = option.starts_with('-') && number(first_word(rest).0).is_some();
            let Some(kind) = arguments(option).or(is_unknown_option.then_some(OptionArguments::Numbers(3))) else {
                return text;
            };
            let option = option.to_ascii_lowercase();
            match kind {
                OptionArguments::Word => {
                    let word;
                    (word, rest) = first_word(rest);
                    if option == "-clamp" {
                        self.clamp = word.eq_ignore_ascii_case("on") || word == "1";
                    }
                }
                OptionArguments::Numbers(max_count) => {
                    for axis in 0..max_count {
                        let (word, after) = first_word(rest);
                        let Some(value) = number(word).map(|value| value as f32).filter(|v| v.is_finite()) else {
                            break;
                        };
                        match (option.as_str(), axis) {
                            ("-s", 0 | 1) => self.scale[axis] = value,
                            ("-o", 0 | 1) => self.offset[axis] = value,
                            ("-bm", _) => self.strength = value,
                            _ => {}
                        }
                        rest = after;
                    }
                }
            }
            text = rest;
        }
    }
}

/// What follows an option.
enum OptionArguments {
    Word,
    /// Up to this many numbers.
    Numbers(usize),
}

fn arguments(option: &str) -> Option<OptionArguments> {
    Some(match option.to_ascii_lowercase().as_str() {
        "-s" | "-o" | "-t" => OptionArguments::Numbers(3),
        "-mm" => OptionArguments::Numbers(2),
        "-bm" | "-boost" | "-texres" => OptionArguments::Numbers(1),
        "-clamp" | "-blendu" | "-blendv" | "-cc" | "-imfchan" | "-type" | "-colorspace" => OptionArguments::Word,
        _ => return None,
    })
}
