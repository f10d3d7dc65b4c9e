//! Reads a model of any format.

use std::path::Path;

use super::assemble::assemble;
use super::format::{ModelFormat, refuse_other_format};
use super::limits::MAX_MODEL_BYTES;
use super::model::Model;
use super::{gltf, obj, ply, stl};
use crate::error::{Error, Result};
use crate::files;

/// The fraction of the loading time that is spent on reading the file.
const READING_FRACTION: f32 = 0.85;
/// Enough for the first line of a Git LFS pointer, in any encoding.
const LFS_HEAD_BYTES: u64 = 256;

/// Reads the model at `path`, with its materials. With `repair`, the usual faults of downloaded models are mended.
/// `progress` is called with the fraction that is done, from 0 to 1.
pub fn load_model(path: &Path, repair: bool, progress: &(dyn Fn(f32) + Sync)) -> Result<Model> {
    run_steps(path, repair, progress).map_err(|error| error.in_file(path))
}

fn run_steps(path: &Path, repair: bool, progress: &(dyn Fn(f32) + Sync)) -> Result<Model> {
    files::size_within(path, MAX_MODEL_BYTES)?;
    if files::is_lfs_pointer(&files::read_start(path, LFS_HEAD_BYTES)?) {
        return Err(Error::input(files::LFS_POINTER_MESSAGE));
    }
    let reading = |done| progress(done * READING_FRACTION);
    let raw = match ModelFormat::of(path) {
        Some(ModelFormat::Gltf) => gltf::read(path, &reading),
        Some(ModelFormat::Stl) => stl::read(path, &reading),
        Some(ModelFormat::Ply) => ply::read(path, &reading),
        Some(ModelFormat::Obj) => obj::read(path, repair, &reading),
        // OBJ has no signature, so a file with any other name may be one.
        None => refuse_other_format(path).and_then(|()| obj::read(path, repair, &reading)),
    }?;
    let model = assemble(path, raw, repair)?;
    progress(1.0);
    Ok(model)
}
