//! Shows a model upright whether Y or Z is up in it. The model keeps its own coordinates, and the camera is turned.

use glam::DVec3;

use super::tables::FRAMING_DIRECTION;
use crate::format::{Detail, Field, Node};

/// The axis that points up in a model's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum UpAxis {
    #[value(alias = "+y")]
    Y,
    #[value(alias = "+z")]
    Z,
}

impl UpAxis {
    /// The values that make a scene's camera upright about this axis, and its turntable turn about it. A camera with
    /// no `eye` then sees a model as it would see the same model made for Y.
    pub fn changes(self) -> Vec<(String, Node)> {
        let turned = |DVec3 { x, y, z }| if self == Self::Z { DVec3::new(x, 0.0 - z, y) } else { DVec3::new(x, y, z) };
        let values = [("camera.up", DVec3::Y), ("camera.seen_from", FRAMING_DIRECTION), ("animation.axis", DVec3::Y)];
        values
            .into_iter()
            .filter_map(|(key, vector)| Some((key.to_owned(), turned(vector).write(Detail::Full)?)))
            .collect()
    }
}
