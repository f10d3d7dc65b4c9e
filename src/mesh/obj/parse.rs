//! Runs tobj on the normalised text while it is being written, and joins the batches that it returns.

use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};

use glam::{Vec2, Vec3};

use super::normalise::{Notes, normalise};
use crate::error::{Error, Result};
use crate::mesh::faces::Faces;
use crate::mesh::warnings::Warnings;

/// Enough to keep both threads busy.
const BLOCKS_IN_FLIGHT: usize = 16;

pub fn parse(path: &Path, warnings: &mut Warnings, progress: &(dyn Fn(f32) + Sync)) -> Result<(Faces, Notes)> {
    let (sender, blocks) = sync_channel(BLOCKS_IN_FLIGHT);
    let (normalised, parsed) = std::thread::scope(|scope| {
        // A block is refused only after tobj has failed, and then tobj's error tells.
        let writer = scope.spawn(move || normalise(path, warnings, progress, |block| drop(sender.send(block))));
        let mut text = BufReader::new(Pipe { blocks, current: Cursor::default() });
        let options = tobj::LoadOptions { triangulate: false, ..tobj::GPU_LOAD_OPTIONS };
        let parsed = tobj::load_obj_buf(&mut text, &options, |_| Ok(Default::default()));
        drop(text);
        (writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), parsed)
    });
    let (mut faces, notes) = normalised?;
    let (batches, _) = parsed.map_err(|e| Error::input(format!("cannot parse it: {e}")))?;

    faces.corner_attributes.reserve(faces.corner_positions.len());
    let mut start = 0;
    for batch in batches {
        add_batch(&mut faces, &batch.mesh, start);
        start += batch.mesh.positions.len() / 3;
    }
    Ok((faces, notes))
}

/// `start` is how many vertices the batches before this one have.
fn add_batch(faces: &mut Faces, batch: &tobj::Mesh, start: usize) {
    // tobj numbers vertices anew. Its corners are in the file's order, which leads back to the file's numbers.
    let positions = batch.positions.as_chunks().0;
    for (&vertex, &position) in batch.indices.iter().zip(&faces.corner_positions[faces.corner_attributes.len()..]) {
        faces.positions[position as usize] = Vec3::from_array(positions[vertex as usize]);
    }
    faces.corner_attributes.extend(batch.indices.iter().map(|vertex| start as u32 + vertex));
    if !batch.normals.is_empty() {
        faces.normals.resize(start, Vec3::ZERO);
        let unit = |&normal| Vec3::from_array(normal).as_dvec3().normalize_or_zero().as_vec3();
        faces.normals.extend(batch.normals.as_chunks().0.iter().map(unit));
    }
    if !batch.texcoords.is_empty() {
        faces.uvs.resize(start, Vec2::NAN);
        faces.uvs.extend(batch.texcoords.as_chunks().0.iter().copied().map(Vec2::from_array));
    }
}

/// Blocks from another thread, read as one stream.
struct Pipe {
    blocks: Receiver<Vec<u8>>,
    current: Cursor<Vec<u8>>,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.current.position() == self.current.get_ref().len() as u64 {
            let Ok(block) = self.blocks.recv() else { break };
            self.current = Cursor::new(block);
        }
        self.current.read(buffer)
    }
}
