//! Writes the corners of faces for tobj to look up, in batches, and without most of their repeats.
//!
//! About six faces share a corner, and to parse and hash it six times would be most of a load's time. A batch is
//! one long `f` in an `o` of its own. Its corners all have the same attributes, so that tobj's arrays stay in
//! step, and they are few, so that its tables stay in the cache.

const BATCH: usize = 4096;

#[derive(Default)]
pub struct CornerWriter {
    /// The position of each corner that was written, counted from 0.
    pub positions: Vec<u32>,
    /// For each position, the corner that was last written with it, and that corner's place in `positions`.
    latest: Vec<([u32; 3], u32)>,
    batch: Vec<u8>,
    batch_size: usize,
    /// Whether the batch's corners have a uv, and a normal.
    batch_has: [bool; 2],
    /// The batches from the first that names a vertex before the file defines it. They go to tobj last.
    held_back: Option<Vec<u8>>,
}

impl CornerWriter {
    /// Returns the corner's place among those that were written. `defined` is how many positions there are so far.
    #[inline]
    pub fn add(&mut self, corner: [u32; 3], defined: usize, out: &mut Vec<u8>) -> u32 {
        match self.latest.get(corner[0] as usize - 1) {
            Some(&(known, place)) if known == corner => place,
            _ => self.write(corner, defined, out),
        }
    }

    fn write(&mut self, corner: [u32; 3], defined: usize, out: &mut Vec<u8>) -> u32 {
        let [position, uv, normal] = corner;
        let has = [uv > 0, normal > 0];
        if has != self.batch_has || self.batch_size == BATCH {
            self.end_batch(out);
            self.batch_has = has;
        }
        self.batch_size += 1;
        push_index(&mut self.batch, b' ', position);
        if has != [false; 2] {
            push_index(&mut self.batch, b'/', uv);
            push_index(&mut self.batch, b'/', normal);
        }

        let place = self.positions.len() as u32;
        self.positions.push(position - 1);
        self.latest.resize(defined, Default::default());
        if let Some(latest) = self.latest.get_mut(position as usize - 1) {
            *latest = (corner, place);
        }
        place
    }

    /// Keeps this batch and all later ones until the end of the file.
    pub fn hold_back(&mut self) {
        self.held_back.get_or_insert_default();
    }

    /// Writes all that is left.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        self.end_batch(out);
        out.extend(self.held_back.take().unwrap_or_default());
    }

    fn end_batch(&mut self, out: &mut Vec<u8>) {
        if std::mem::take(&mut self.batch_size) > 0 {
            let out = self.held_back.as_mut().unwrap_or(out);
            out.push(b'f');
            out.append(&mut self.batch);
            out.extend_from_slice(b"\no\n");
        }
    }
}

/// Writes nothing after the separator for 0, which stands for "none".
fn push_index(out: &mut Vec<u8>, separator: u8, mut index: u32) {
    let (mut text, mut start) = ([separator; 11], 10);
    while index > 0 {
        text[start] = b'0' + (index % 10) as u8;
        (index, start) = (index / 10, start - 1);
    }
    out.extend_from_slice(&text[start..]);
}
