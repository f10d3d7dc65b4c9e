//! A small copy of the right picture, to recognise the scene by before anything about the student's picture is known.

use glam::{Vec2, Vec3};

use super::levels::{largest_difference, levels_of};
use crate::picture::Picture;
use crate::teach::diagnose::statistics::{Tally, median_color};

/// The number of points across and down at which outlines are compared.
const GRID: usize = 40;
/// A gradient changes by less than this many levels from one of those points to the next.
const SMOOTH_STEP: f32 = 12.0;

pub struct Reference {
    /// Transparent where nothing is drawn.
    pub picture: Picture,
    /// The scene's background, in levels.
    pub background: Vec3,
}

impl Reference {
    /// The right colour at a point of a picture whose width is `aspect` times its height, or `Some(None)` for the
    /// background. The point is from 0 to 1 across and down. `None` if the reference is too narrow to show it.
    pub fn at(&self, point: Vec2, aspect: f32) -> Option<Option<Vec3>> {
        let size = Vec2::from(self.picture.size().map(|side| side as f32));
        let x = 0.5 + (point.x - 0.5) * aspect * size.y / size.x;
        let pixel = (Vec2::new(x, point.y) * size).min(size - 1.0);
        (0.0..1.0).contains(&x).then(|| {
            let rgba = self.picture.pixel(pixel.x as u32, pixel.y as u32);
            (rgba[3] > 0).then(|| levels_of(rgba))
        })
    }

    /// A grid of points that covers a picture, row after row.
    pub fn grid() -> impl Iterator<Item = Vec2> {
        (0..GRID * GRID).map(|index| (Vec2::new((index % GRID) as f32, (index / GRID) as f32) + 0.5) / GRID as f32)
    }

    /// How well a picture has the right outline, whatever its colours: 1 if it does, and about 0.5 if it shows
    /// something else. The background must have one colour in each row, and what is drawn must differ from it.
    pub fn outline_score(&self, aspect: f32, color_at: &dyn Fn(Vec2) -> Vec3) -> f32 {
        let points: Vec<_> =
            Self::grid().map(|point| self.at(point, aspect).map(|right| (right.is_some(), color_at(point)))).collect();
        let mut background = None;
        // How many points agree, of those where the background should be and of those where something should be drawn.
        let (mut on_background, mut on_drawn) = (Tally::default(), Tally::default());
        for row in points.chunks(GRID) {
            let empty = row.iter().flatten().filter(|(is_drawn, _)| !is_drawn).map(|&(_, color)| color);
            background = median_color(empty.collect()).or(background);
            for &(is_drawn, color) in row.iter().flatten() {
                let looks_drawn = largest_difference(color, background.unwrap_or(self.background)) > SMOOTH_STEP;
                if is_drawn {
                    on_drawn.add(looks_drawn);
                } else {
                    on_background.add(!looks_drawn);
                }
            }
        }
        let score = |agreeing: Tally| if agreeing.total > 0 { agreeing.share() } else { 1.0 };
        (score(on_background) + score(on_drawn)) / 2.0
    }
}
