//! Runs tobj on the normalised text while it is being written, and joins the batches that it returns.

use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};

use glam::{Vec2, Vec3};

use super::normalise::{Notes, Outline, normalise};
use crate::error::{Error, Result, Warnings};
use crate::mesh::faces::Faces;

/// Enough to keep both threads busy.
const BLOCKS_IN_FLIGHT: usize = 16;

pub fn parse(path: &Path, warnings: &mut Warnings, progress: &(dyn Fn(f32) + Sync)) -> Result<(Faces, Notes)> {
    let (sender, blocks) = sync_channel(BLOCKS_IN_FLIGHT);
    let (normalised, parsed) = std::thread::scope(|scope| {
        // A block is refused only after tobj has failed, and then tobj's error tells.
        let writer = scope.spawn(move || normalise(path, warnings, progress, |block| drop(sender.send(block))));
        let mut text = BufReader::new(Pipe { blocks, current: Cursor::default() });
        let options = tobj::LoadOptions { single_index: true, ..Default::default() };
        let parsed = tobj::load_obj_buf(&mut text, &options, |_| Ok(Default::default()));
        drop(text);
        (writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), parsed)
    });
    let Outline { mut faces, written_positions, notes } = normalised?;
    let (batches, _) = parsed.map_err(|e| Error::input(format!("cannot parse it: {e}")))?;

    let mut start = 0;
    for batch in batches {
        add_batch(&mut faces, &batch.mesh, start, &written_positions[start..]);
        start += batch.mesh.indices.len();
    }
    Ok((faces, notes))
}

/// `start` is how many corners the batches before this one have, and `places` says where its positions belong.
fn add_batch(faces: &mut Faces, batch: &tobj::Mesh, start: usize, places: &[u32]) {
    let vertices = || batch.indices.iter().map(|&vertex| vertex as usize);
    for (vertex, &place) in vertices().zip(places) {
        faces.positions[place as usize] = Vec3::from_slice(&batch.positions[3 * vertex..]);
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
