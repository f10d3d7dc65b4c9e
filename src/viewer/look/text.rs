//! Turns names into the text that the user sees.

use std::path::Path;

/// Turns a name from a scene file into a label: `cook-torrance` into `Cook-Torrance`, and `separate_specular` into
/// `Separate specular`.
pub fn title(name: &str) -> String {
    match name {
        "cook-torrance" => "Cook-Torrance".to_owned(),
        "oren-nayar" => "Oren-Nayar".to_owned(),
        "ggx" => "GGX".to_owned(),
        "srgb" => "sRGB".to_owned(),
        _ => {
            let mut letters = name.chars().map(|letter| if matches!(letter, '-' | '_') { ' ' } else { letter });
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
        }
    }
}

/// A path without its folders.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
