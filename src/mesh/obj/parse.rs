//! Runs tobj on the clean text while another thread is still writing it, and joins the batches that tobj returns.

use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::Receiver;

use glam::{Vec2, Vec3};

use super::preprocess::{ObjMetadata, ObjStructure, preprocess};
use crate::error::{Error, Result, Warnings};
use crate::mesh::faces::Faces;
use crate::platform::tasks;

/// The channel holds this many blocks of text, which is enough to keep both threads busy.
const BLOCKS_IN_FLIGHT: usize = 16;

pub fn parse(path: &Path, warnings: &mut Warnings, progress: &(dyn Fn(f32) + Sync)) -> Result<(Faces, ObjMetadata)> {
    // tobj drops its end of the pipe when it fails. The rest is then sent nowhere, and tobj's error is reported.
    let (send, blocks) = tasks::pipe(BLOCKS_IN_FLIGHT);
    let (preprocessed, parsed) = tasks::join(
        move || preprocess(path, warnings, progress, send),
        move || {
            let mut text = BufReader::new(ChannelReader { blocks, current: Cursor::default() });
            let options = tobj::LoadOptions { single_index: true, ..Default::default() };
            tobj::load_obj_buf(&mut text, &options, |_| Ok(Default::default()))
        },
    );
    let ObjStructure { mut faces, written_positions, metadata } = preprocessed?;
    let (batches, _) = parsed.map_err(|error| Error::missed_by_checks(format!("cannot parse it: {error}")))?;

    let mut start = 0;
    for batch in batches {
        add_batch(&mut faces, &batch.mesh, start, &written_positions[start..]);
        start += batch.mesh.indices.len();
    }
    Ok((faces, metadata))
}

/// Copies one batch's coordinates into `faces`. `start` is the number of corners in earlier batches, and
/// `position_indices` gives each corner's index in `faces.positions`.
fn add_batch(faces: &mut Faces, batch: &tobj::Mesh, start: usize, position_indices: &[u32]) {
    let vertices = || batch.indices.iter().map(|&vertex| vertex as usize);
    for (vertex, &index) in vertices().zip(position_indices) {
        faces.positions[index as usize] = Vec3::from_slice(&batch.positions[3 * vertex..]);
    }
    if !batch.normals.is_empty() {
        let unit = |vertex: usize| Vec3::from_slice(&batch.normals[3 * vertex..]).as_dvec3().normalize_or_zero();
        faces.normals.resize(start, Vec3::ZERO);
        faces.normals.extend(vertices().map(|vertex| unit(vertex).as_vec3()));
    }
    if !batch.texcoords.is_empty() {
        faces.uvs.resize(start, Vec2::NAN);
        faces.uvs.extend(vertices().map(|vertex| Vec2::from_slice(&batch.texcoords[2 * vertex..])));
    }
}

/// Reads the blocks that arrive through a channel as one stream of bytes.
struct ChannelReader {
    blocks: Receiver<Vec<u8>>,
    current: Cursor<Vec<u8>>,
}

impl Read for ChannelReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.current.position() == self.current.get_ref().len() as u64 {
            let Ok(block) = self.blocks.recv() else { break };
            self.current = Cursor::new(block);
        }
        self.current.read(buffer)
    }
}
