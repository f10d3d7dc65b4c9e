//! Reads a ZIP archive as if it were a folder: `cow.zip/maps/skin.png` is a path like any other.
//!
//! Nothing is unpacked to a disk, so no name in an archive can overwrite a file.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;
use zip::result::ZipError;

use super::encoding::decode_line;
use super::extension::has_extension;
use super::units::in_units;
use crate::error::{Error, Result};
use crate::platform::{self, FileInfo, FileKind};

/// The most that all files of an archive may unpack to.
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
const MAX_FILES: usize = 20_000;

/// Where a path leads.
pub enum PathTarget {
    Outside(PathBuf),
    /// An archive, and a path from its root.
    Inside(Arc<Archive>, PathBuf),
}

/// An archive's table of contents.
pub struct Archive {
    path: PathBuf,
    info: FileInfo,
    files: BTreeMap<PathBuf, PackedFile>,
}

struct PackedFile {
    index: usize,
    /// What the archive says that it unpacks to.
    size: u64,
}

/// The archive that `path` goes through, if there is one.
pub fn archive_around(path: &Path) -> Option<&Path> {
    let is_file = |path: &Path| platform::fs::info(path).is_ok_and(|info| info.kind == FileKind::Ordinary);
    path.ancestors().skip(1).find(|ancestor| has_extension(ancestor, "zip") && is_file(ancestor))
}

/// Whether `path` leads into `archive`, and no `..` leads out again.
pub fn stays_inside(archive: &Path, path: &Path) -> bool {
    path.strip_prefix(archive).is_ok_and(|name| !normalized(name).starts_with(".."))
}

/// Tells whether a path leads into an archive, and if so, reads that archive's table of contents.
pub fn follow(path: &Path) -> io::Result<PathTarget> {
    let Some(archive) = archive_around(path) else { return Ok(PathTarget::Outside(path.to_owned())) };
    let name = normalized(path.strip_prefix(archive).unwrap_or(path));
    // A scene from an archive may have been given a file that lies beside the archive.
    match name.strip_prefix("..") {
        Ok(beside) => follow(&archive.with_file_name(beside)),
        Err(_) => Ok(PathTarget::Inside(Archive::cached(archive)?, name)),
    }
}

/// The paths of all files in an archive, with their sizes.
pub fn files_in_archive(archive: &Path) -> Result<Vec<(PathBuf, u64)>> {
    let contents = Archive::cached(archive).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::input("cannot read it: no such file").in_file(archive),
        _ => Error::input(error).in_file(archive),
    })?;
    Ok(contents.files.iter().map(|(name, file)| (archive.join(name), file.size)).collect())
}

/// A relative path with no `.`, and with `..` only at its start.
fn normalized(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            _ => plain.push(component),
        }
    }
    plain
}

impl Archive {
    /// A search for a model's textures looks up many names in one archive, so the latest archive is kept.
    fn cached(path: &Path) -> io::Result<Arc<Self>> {
        static LATEST: Mutex<Option<Arc<Archive>>> = Mutex::new(None);
        let info = platform::fs::info(path)?;
        if info.kind != FileKind::Ordinary {
            return Err(io::Error::other("this is not an ordinary file"));
        }
        let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        match latest.as_ref().filter(|latest| latest.path == path && latest.info == info) {
            Some(latest) => Ok(latest.clone()),
            None => Ok(latest.insert(Arc::new(Self::read(path, info)?)).clone()),
        }
    }

    fn read(path: &Path, info: FileInfo) -> io::Result<Self> {
        let mut zip = open_zip(path)?;
        if zip.len() > MAX_FILES {
            return Err(io::Error::other(format!("the ZIP archive holds more than the limit of {MAX_FILES} files")));
        }
        let mut files = BTreeMap::new();
        let mut total_size: u64 = 0;
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(with_advice)?;
            // A name in a legacy code page is decoded as it is in an MTL file, so that the two match.
            let written = decode_line(file.name_raw()).replace('\\', "/");
            let name = normalized(Path::new(&written));
            if written.starts_with('/') || written.get(1..2) == Some(":") || name.starts_with("..") {
                return Err(io::Error::other(format!("the ZIP archive names a file outside itself: {written}")));
            }
            total_size = total_size.saturating_add(file.size());
            if total_size > MAX_UNPACKED_BYTES {
                let limit = in_units(MAX_UNPACKED_BYTES);
                return Err(io::Error::other(format!("the ZIP archive unpacks to more than the limit of {limit}")));
            }
            // macOS adds files of its own, whose names end as the real files' do.
            let is_hidden = name.iter().any(|part| part == "__MACOSX" || part.as_encoded_bytes().starts_with(b"._"));
            if !written.ends_with('/') && !is_hidden {
                files.insert(name, PackedFile { index, size: file.size() });
            }
        }
        Ok(Self { path: path.to_owned(), info, files })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn info(&self, name: &Path) -> io::Result<FileInfo> {
        match self.files.range(name.to_owned()..).next() {
            Some((found, file)) if found == name => Ok(FileInfo { size: file.size, ..self.info }),
            Some((found, _)) if found.starts_with(name) => Ok(FileInfo { kind: FileKind::Folder, ..self.info }),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }

    pub fn list(&self, folder: &Path) -> Vec<OsString> {
        let names = self.files.keys().filter_map(|name| name.strip_prefix(folder).ok()?.iter().next());
        names.collect::<BTreeSet<_>>().into_iter().map(OsString::from).collect()
    }

    /// The first `count` bytes of a file, or all of a shorter one.
    pub fn unpack(&self, name: &Path, count: u64) -> io::Result<Vec<u8>> {
        let file = self.files.get(name).ok_or(io::ErrorKind::NotFound)?;
        let mut zip = open_zip(&self.path)?;
        let mut bytes = Vec::new();
        // The stated size was checked against the limit, but it may be untrue. One byte more shows that.
        let wanted = if count < file.size { count } else { file.size + 1 };
        let read = zip.by_index(file.index).map_err(with_advice)?.take(wanted).read_to_end(&mut bytes);
        read.map_err(|error| with_advice(error.into()))?;
        if bytes.len() as u64 != file.size.min(count) {
            return Err(io::Error::other("the ZIP archive is damaged: the file does not unpack to its stated size"));
        }
        Ok(bytes)
    }
}

fn open_zip(path: &Path) -> io::Result<ZipArchive<io::BufReader<platform::fs::File>>> {
    ZipArchive::new(io::BufReader::new(platform::fs::open(path)?)).map_err(with_advice)
}

fn with_advice(error: ZipError) -> io::Error {
    const CURE: &str = "unpack it, and open the model or the scene itself";
    io::Error::other(match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => format!("the ZIP archive has a password; {CURE}"),
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            format!("the ZIP archive is packed in a way that shadelab cannot read ({error}); {CURE}")
        }
        error => format!("the ZIP archive is damaged or cut short: {error}"),
    })
}
