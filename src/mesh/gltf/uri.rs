//! The URI of a buffer or an image: either the data itself, or a file's path. Nothing is fetched from a network.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use crate::error::{Error, Result};
use crate::files::{Finder, folder_of};
use crate::mesh::quote::quoted;

pub fn holds_data(uri: &str) -> bool {
    uri.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("data:"))
}

/// The bytes of a URI such as `data:image/png;base64,iVBO…`.
pub fn data(uri: &str) -> Result<Vec<u8>> {
    let (kind, text) = uri.split_once(',').ok_or_else(|| Error::input("its data URI has no comma before the data"))?;
    if !kind.to_ascii_lowercase().ends_with(";base64") {
        return Ok(percent_decoded(text));
    }
    let config = GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true);
    let base64 = GeneralPurpose::new(&base64::alphabet::STANDARD, config);
    let decode_cleaned = |_| {
        let mut cleaned = percent_decoded(text);
        cleaned.retain(|byte| !byte.is_ascii_whitespace());
        base64.decode(cleaned)
    };
    base64
        .decode(text)
        .or_else(decode_cleaned)
        .map_err(|error| Error::input(format!("its data URI is damaged: {error}")))
}

/// The path that a URI names, with `%20` and the like decoded.
pub fn path_text(uri: &str) -> String {
    String::from_utf8(percent_decoded(uri)).unwrap_or_else(|_| uri.to_owned())
}

/// Finds the file near `model`. For an address on the web, that is a copy with the same name.
pub fn find_file(finder: &mut Finder, model: &Path, uri: &str) -> Result<PathBuf> {
    // Some exporters do not escape a name, and a `%` is then itself.
    let found = [&path_text(uri), uri].into_iter().find_map(|name| finder.search(folder_of(model), name));
    found.ok_or_else(|| {
        let is_remote = uri.starts_with("//") || (uri.contains("://") && !uri.starts_with("file:"));
        Error::input(match is_remote {
            true => format!(
                "{} is on a network, from which shadelab fetches nothing; download it into the model's folder",
                quoted(uri)
            ),
            false => format!("the file {} is not found", quoted(&path_text(uri))),
        })
    })
}

fn percent_decoded(text: &str) -> Vec<u8> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    let mut decoded = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        if let [b'%', high, low, after @ ..] = rest
            && let Some((high, low)) = digit(high).zip(digit(low))
        {
            decoded.push(16 * high + low);
            rest = after;
        } else {
            decoded.push(*byte);
            rest = after;
        }
    }
    decoded
}
