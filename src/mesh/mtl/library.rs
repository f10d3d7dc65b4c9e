//! Reads one MTL file. Each line is corrected or left out first, and tobj then parses the clean text.

use std::path::Path;

use super::texture_map::TextureMap;
use crate::error::{Error, Result, Warnings};
use crate::files::TextFile;
use crate::mesh::numbers::{number, numeric_text};
use crate::mesh::quote::quoted;
use crate::mesh::syntax::{Statement, for_each_statement};

const MAX_BYTES: u64 = 64 << 20;
const MAX_MATERIALS: usize = 200_000;
/// A larger number counts as unreadable, so that every value is finite in `f32`.
const MAX_VALUE: f64 = 1e30;

const AMBIENT_MAP_WARNING: &str = "ambient maps are read but not drawn";

/// One material, as the file gives it.
#[derive(Default)]
pub struct MtlMaterial {
    pub name: String,
    pub line: usize,
    pub values: tobj::Material,
    /// A later map of one kind replaces an earlier one.
    maps: Vec<(MapKind, TextureMap)>,
    /// `d`, which is 1 for an opaque material.
    pub dissolve: Option<f64>,
    /// `Tr`, which is 0 for an opaque material in most files.
    pub transparency: Option<f64>,
    pub roughness: Option<f64>,
    pub metallic: Option<f64>,
    /// Warnings about features that are not drawn, with their line numbers. They are given only if the material is
    /// used.
    pub undrawn: Vec<(&'static str, usize)>,
}

/// What a texture map is for.
#[derive(Clone, Copy, PartialEq)]
pub enum MapKind {
    Diffuse,
    Opacity,
    Normal,
    Bump,
    Emission,
    Roughness,
    Metallic,
}

impl MapKind {
    pub const ALL: [Self; 7] =
        [Self::Diffuse, Self::Opacity, Self::Normal, Self::Bump, Self::Emission, Self::Roughness, Self::Metallic];
}

enum MtlKeyword {
    NewMaterial,
    /// A colour, in the spelling that tobj knows.
    Color(&'static str),
    Shininess,
    Illumination,
    Dissolve,
    Transparency,
    Roughness,
    Metallic,
    Map(MapKind),
    Undrawn(&'static str),
    /// A statement that has no effect without refraction or ray tracing.
    Ignored,
}

impl MtlKeyword {
    fn is_known(word: &str) -> bool {
        Self::of(word).is_some()
    }

    fn of(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "newmtl" => Self::NewMaterial,
            "ka" => Self::Color("Ka"),
            "kd" => Self::Color("Kd"),
            "ks" => Self::Color("Ks"),
            "ke" => Self::Color("Ke"),
            "ns" => Self::Shininess,
            "illum" => Self::Illumination,
            "d" => Self::Dissolve,
            "tr" => Self::Transparency,
            "pr" => Self::Roughness,
            "pm" => Self::Metallic,
            "map_kd" => Self::Map(MapKind::Diffuse),
            "map_d" | "map_opacity" => Self::Map(MapKind::Opacity),
            "norm" | "map_kn" => Self::Map(MapKind::Normal),
            "bump" | "map_bump" => Self::Map(MapKind::Bump),
            "map_ke" => Self::Map(MapKind::Emission),
            "map_pr" => Self::Map(MapKind::Roughness),
            "map_pm" => Self::Map(MapKind::Metallic),
            "map_ka" => Self::Undrawn(AMBIENT_MAP_WARNING),
            "map_tr" => Self::Undrawn("map_Tr is read but not drawn; give the opacity as map_d"),
            "disp" | "map_disp" => Self::Undrawn("displacement maps are read but not drawn"),
            "map_ks" | "map_ns" | "refl" | "map_refl" | "decal" => {
                Self::Undrawn("specular, reflection and decal maps are read but not drawn")
            }
            "ps" | "pc" | "pcr" | "aniso" | "anisor" | "map_ps" => {
                Self::Undrawn("sheen, clear coat and anisotropy are read but not drawn")
            }
            "ni" | "tf" | "km" | "sharpness" | "map_aat" => Self::Ignored,
            _ => return None,
        })
    }
}

pub fn read(path: &Path, warnings: &mut Warnings) -> Result<Vec<MtlMaterial>> {
    let mut entries = Vec::<MtlMaterial>::new();
    let mut text = String::new();
    let file = TextFile::open(path, MAX_BYTES)?;
    let outcome = for_each_statement(file, MtlKeyword::is_known, &|_| {}, |statement| {
        let Statement { line, keyword, rest, .. } = statement;
        match (MtlKeyword::of(keyword), entries.last_mut()) {
            (Some(MtlKeyword::NewMaterial), _) => {
                if entries.len() == MAX_MATERIALS {
                    return Err(
                        Error::input(format!("it is over the limit of {MAX_MATERIALS} materials")).at_line(line)
                    );
                }
                entries.push(MtlMaterial { name: rest.into(), line, ..MtlMaterial::default() });
                // tobj refuses an empty name, which Blender writes.
                text.push_str("newmtl material\n");
            }
            (Some(known), Some(entry)) => {
                if entry.add(known, statement, &mut text).is_none() {
                    let cause =
                        || format!("cannot read {}, so it is skipped", quoted(format!("{keyword} {rest}").trim()));
                    warnings.add("unreadable in MTL", path, line, cause);
                }
            }
            (Some(_), None) => warnings.note("a statement before the first newmtl is skipped", path, line),
            (None, _) => {
                warnings.add("unknown in MTL", path, line, || {
                    format!("the unknown statement {} is skipped", quoted(keyword))
                });
            }
        }
        Ok(())
    });
    if let Err(error) = outcome {
        let Some(line) = error.line() else { return Err(error) };
        warnings.add("rest of MTL", path, line, || format!("{}; the rest of the library is skipped", error.cause()));
    }
    let (materials, _) = tobj::load_mtl_buf(&mut text.as_bytes()).map_err(|error| Error::input(error).in_file(path))?;
    for (entry, values) in entries.iter_mut().zip(materials) {
        entry.values = values;
        // A diffuse map colours the ambient light too, and exporters name the same picture for both.
        if entry.map(MapKind::Diffuse).is_some() {
            entry.undrawn.retain(|&(cause, _)| cause != AMBIENT_MAP_WARNING);
        }
    }
    Ok(entries)
}

/// Every statement that may name a picture, up to the first error in the file.
pub fn maps(path: &Path) -> Vec<TextureMap> {
    let mut maps = Vec::new();
    let visit = |Statement { line, keyword, rest, .. }: Statement| {
        if let None | Some(MtlKeyword::Map(_) | MtlKeyword::Undrawn(_)) = MtlKeyword::of(keyword) {
            maps.extend(TextureMap::read(rest, line).filter(|map| number(&map.file).is_none()));
        }
        Ok(())
    };
    let _ =
        TextFile::open(path, MAX_BYTES).and_then(|file| for_each_statement(file, MtlKeyword::is_known, &|_| {}, visit));
    maps
}

impl MtlMaterial {
    pub fn map(&self, kind: MapKind) -> Option<&TextureMap> {
        self.maps.iter().rfind(|(known, _)| *known == kind).map(|(_, map)| map)
    }

    /// Writes the statement to `text` for tobj, or records it in `self`. Returns `None` if it cannot be read.
    fn add(&mut self, keyword: MtlKeyword, Statement { line, rest, .. }: Statement, text: &mut String) -> Option<()> {
        let data = numeric_text(rest);
        // Two options are skipped: `xyz` is a colour space that is close enough to RGB, and `-halo` is a kind of
        // transparency.
        let words = data.split_ascii_whitespace().skip_while(|word| matches!(*word, "xyz" | "-halo"));
        let mut numbers = words.map(|word| number(word).filter(|value| value.abs() < MAX_VALUE));
        match keyword {
            MtlKeyword::Color(name) => {
                let red = numbers.next()??;
                let green = numbers.next().unwrap_or(Some(red))?;
                // The format says that a missing component is the same as the first.
                let blue = numbers.next().unwrap_or(Some(red))?;
                text.push_str(&format!("{name} {red:e} {green:e} {blue:e}\n"));
            }
            MtlKeyword::Shininess => text.push_str(&format!("Ns {:e}\n", numbers.next()??)),
            MtlKeyword::Illumination => text.push_str(&format!("illum {}\n", numbers.next()?? as u8)),
            MtlKeyword::Dissolve => self.dissolve = Some(numbers.next()??),
            MtlKeyword::Transparency => self.transparency = Some(numbers.next()??),
            MtlKeyword::Roughness => self.roughness = Some(numbers.next()??),
            MtlKeyword::Metallic => self.metallic = Some(numbers.next()??),
            MtlKeyword::Map(kind) => self.maps.push((kind, TextureMap::read(rest, line)?)),
            MtlKeyword::Undrawn(cause) => self.undrawn.push((cause, line)),
            MtlKeyword::NewMaterial | MtlKeyword::Ignored => {}
        }
        Some(())
    }
}
