//! Welding: positions that are equal become one point.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use glam::DVec3;
use hashbrown::HashTable;

const RECENT_SLOTS: usize = 1 << 15;

/// Numbers the different points among some positions, in the order in which they come.
pub struct Welder<P> {
    pub points: Vec<P>,
    /// Indices into `points`. A map with the coordinates as its keys would be too large for the processor's cache.
    numbers: HashTable<u32>,
    /// A direct-mapped cache in front of `numbers`: for each hash modulo its length, the latest point that had it. The
    /// faces around a point are usually close together in a file, so most searches end here.
    recent: Vec<u32>,
    hasher: RandomState,
}

impl<P: Copy + Into<DVec3>> Welder<P> {
    pub fn with_capacity(points: usize) -> Self {
        Self {
            points: Vec::with_capacity(points),
            numbers: HashTable::with_capacity(points),
            recent: vec![u32::MAX; RECENT_SLOTS],
            hasher: RandomState::default(),
        }
    }

    /// The index of `position` in `points`, to which it is added if it is new.
    #[inline(always)]
    pub fn add(&mut self, position: P) -> u32 {
        let Self { points, numbers, recent, hasher } = self;
        let wanted = bits(position);
        let hash = hasher.hash_one(wanted);
        let is_wanted = |number: &u32| points.get(*number as usize).is_some_and(|&point| bits(point) == wanted);
        let number = &mut recent[hash as usize % RECENT_SLOTS];
        if !is_wanted(number) {
            let hash_of = |number: &u32| hasher.hash_one(bits(points[*number as usize]));
            *number = *numbers.entry(hash, is_wanted, hash_of).or_insert(points.len() as u32).get();
            if *number as usize == points.len() {
                points.push(position);
            }
        }
        *number
    }
}

#[inline]
fn bits(position: impl Into<DVec3>) -> (u64, u64, u64) {
    // Adding zero turns −0 into 0.
    let DVec3 { x, y, z } = position.into() + 0.0;
    (x.to_bits(), y.to_bits(), z.to_bits())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_keeps_its_number_however_long_ago_it_came() {
        let count = 3 * RECENT_SLOTS as u32;
        let mut welder = Welder::with_capacity(0);
        for zero in [0.0, -0.0] {
            assert!((0..count).all(|number| welder.add(DVec3::new(zero, number.into(), 1.0)) == number));
        }
        assert_eq!(welder.points.len(), count as usize);
    }
}
