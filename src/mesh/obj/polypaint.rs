//! ZBrush's vertex colours, which it calls polypaint. They are in comments that start with `#MRGB`, with eight
//! hexadecimal digits for each vertex. The first two are a mask for sculpting.

use glam::Vec3;

use crate::mesh::faces::Faces;

#[derive(Default)]
pub struct Polypaint {
    blocks: Vec<PolypaintBlock>,
}

/// The colours of `#MRGB` lines that have no `v` between them.
struct PolypaintBlock {
    line: usize,
    /// How many vertices came before the block.
    vertices_before: usize,
    colors: Vec<Vec3>,
}

impl Polypaint {
    pub fn add(&mut self, text: &str, line: usize, vertices_before: usize) {
        if self.blocks.last().is_none_or(|block| block.vertices_before != vertices_before) {
            self.blocks.push(PolypaintBlock { line, vertices_before, colors: Vec::new() });
        }
        let color = |digits: &[u8]| {
            let [_, r, g, b] = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?.to_be_bytes();
            Some(Vec3::new(r.into(), g.into(), b.into()) / 255.0)
        };
        let entries = text.split_ascii_whitespace().flat_map(|word| word.as_bytes().chunks_exact(8));
        if let Some(block) = self.blocks.last_mut() {
            block.colors.extend(entries.map(|digits| color(digits).unwrap_or(Vec3::NAN)));
        }
    }

    pub fn first_line(&self) -> Option<usize> {
        self.blocks.first().map(|block| block.line)
    }

    /// A block paints the vertices just before it. If there are too few of those, it paints the next unpainted ones.
    pub fn apply(&self, faces: &mut Faces) {
        faces.colors.resize(faces.positions.len(), Vec3::NAN);
        let mut painted = 0;
        for block in &self.blocks {
            let start = block.vertices_before.saturating_sub(block.colors.len()).max(painted);
            for (color, &paint) in faces.colors.iter_mut().skip(start).zip(&block.colors) {
                *color = paint;
            }
            painted = start + block.colors.len();
        }
    }
}
