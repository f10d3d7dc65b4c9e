//! A texture statement: options, and the name of a file that may hold spaces.

use glam::Vec2;

use crate::mesh::syntax::{first_word, name_without_comment, number};

pub struct Map {
    pub file: String,
    pub line: usize,
    pub scale: Vec2,
    pub offset: Vec2,
    pub clamp: bool,
}

impl Map {
    /// `None` if it names no file.
    pub fn read(text: &str, line: usize) -> Option<Self> {
        let mut map = Self { file: String::new(), line, scale: Vec2::ONE, offset: Vec2::ZERO, clamp: false };
        let name = map.read_options(text);
        // Some exporters put the options last.
        let options_at = name.match_indices(" -").map(|(at, _)| at).find(|&at| {
            name[..at].rsplit_once('.').is_some_and(|(_, extension)| matches!(extension.len(), 3 | 4))
                && arguments(first_word(&name[at..]).0).is_some()
        });
        let (name, options) = name.split_at(options_at.unwrap_or(name.len()));
        map.read_options(options);
        map.file = name.into();
        (!name.is_empty()).then_some(map)
    }

    /// What its file may be called, the likeliest first.
    pub fn names(&self) -> Vec<String> {
        let bare = name_without_comment(&self.file);
        // Game textures are converted, and the library is left as it was.
        let stem = bare.rsplit_once('.').filter(|(_, end)| !end.contains(['/', '\\'])).map_or(bare, |(stem, _)| stem);
        let converted = ["png", "jpg", "jpeg", "tga", "bmp"].map(|extension| format!("{stem}.{extension}"));
        [self.file.clone(), bare.to_owned()].into_iter().chain(converted).collect()
    }

    /// Takes the options from the start of `text`, and returns the rest.
    fn read_options<'a>(&mut self, mut text: &'a str) -> &'a str {
        loop {
            let (option, mut rest) = first_word(text);
            let is_unknown_option = option.starts_with('-') && number(first_word(rest).0).is_some();
            let Some(kind) = arguments(option).or(is_unknown_option.then_some(Arguments::Numbers(3))) else {
                return text;
            };
            let option = option.to_ascii_lowercase();
            match kind {
                Arguments::Word => {
                    let word;
                    (word, rest) = first_word(rest);
                    if option == "-clamp" {
                        self.clamp = word.eq_ignore_ascii_case("on") || word == "1";
                    }
                }
                Arguments::Numbers(most) => {
                    for axis in 0..most {
                        let (word, after) = first_word(rest);
                        let Some(value) = number(word).map(|value| value as f32).filter(|v| v.is_finite()) else {
                            break;
                        };
                        match (option.as_str(), axis) {
                            ("-s", 0 | 1) => self.scale[axis] = value,
                            ("-o", 0 | 1) => self.offset[axis] = value,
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
enum Arguments {
    Word,
    /// At most so many.
    Numbers(usize),
}

fn arguments(option: &str) -> Option<Arguments> {
    Some(match option.to_ascii_lowercase().as_str() {
        "-s" | "-o" | "-t" => Arguments::Numbers(3),
        "-mm" => Arguments::Numbers(2),
        "-bm" | "-boost" | "-texres" => Arguments::Numbers(1),
        "-clamp" | "-blendu" | "-blendv" | "-cc" | "-imfchan" | "-type" | "-colorspace" => Arguments::Word,
        _ => return None,
    })
}
