//! How unlike two pictures may be and still pass.

use crate::scene::TestSettings;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    /// A pixel differs when one of its channels is off by more than this many levels of 255.
    pub tolerance: u8,
    /// This many pixels may differ, besides those that are forgiven.
    pub max_pixels: u64,
    /// Forgives differing pixels that lie on an edge.
    pub forgive_edges: bool,
    /// Forgives the differences that two correct rasterisers may have.
    pub any_adapter: bool,
}

impl Thresholds {
    /// Rounding alone can make the same shader's results differ by two levels on another adapter.
    pub const DEFAULT: Self = Self { tolerance: 2, max_pixels: 0, forgive_edges: false, any_adapter: false };

    /// These thresholds, except for each one that a scene's `[test]` table sets.
    pub fn overridden_by(self, table: &TestSettings) -> Self {
        Self {
            tolerance: table.tolerance.map_or(self.tolerance, |levels| levels.try_into().unwrap_or(u8::MAX)),
            max_pixels: table.max_pixels.map_or(self.max_pixels, u64::from),
            forgive_edges: table.forgive_edges.unwrap_or(self.forgive_edges),
            any_adapter: table.any_adapter.unwrap_or(self.any_adapter),
        }
    }
}
