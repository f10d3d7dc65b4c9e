//! Finds a picture's background: one colour, a gradient, or something that cannot be told from what is drawn.

use std::collections::BTreeMap;

use glam::{Vec2, Vec3};

use super::levels::{largest_difference, levels_of, pixel_at};
use super::reference::Reference;
use crate::picture::Picture;
use crate::teach::diagnose::least_squares::NormalEquations;
use crate::teach::diagnose::statistics::share;

/// The terms of a cubic polynomial in x and y.
const TERMS: usize = 10;
/// A pixel has the background's colour if it is within this many levels.
const SAME_LEVELS: f32 = 4.0;
/// The scene is taken to be drawn correctly if more than this fraction of it has about the right colour.
const RIGHT_SCENE_SHARE: f32 = 0.8;

#[derive(Clone, Debug)]
pub enum Background {
    Plain(Vec3),
    /// The coefficients of a polynomial, for the terms of [`terms`].
    Gradient([Vec3; TERMS]),
    /// A photograph or a pattern, or nothing at all because the scene fills the picture.
    Unknown,
}

impl Background {
    pub fn of(picture: &Picture, reference: &Reference) -> Self {
        let aspect = picture.width as f32 / picture.height as f32;
        let color_at = |point: Vec2| {
            let [x, y] = pixel_at(picture, point);
            levels_of(picture.pixel(x, y))
        };
        let everywhere: Vec<(Vec2, Vec3)> = Reference::grid().map(|point| (point, color_at(point))).collect();
        // The points where the scene shows its background. With a wrong camera, the picture shows objects at some.
        let mut empty = everywhere.clone();
        empty.retain(|&(point, _)| matches!(reference.at(point, aspect), Some(None)));

        let is_right = |(point, color): &(Vec2, Vec3)| {
            reference.at(*point, aspect).flatten().map(|right| largest_difference(right, *color) <= 2.0 * SAME_LEVELS)
        };
        let is_scene_right = share(everywhere.iter().filter_map(is_right), |is_right| is_right) > RIGHT_SCENE_SHARE;

        let commonest = commonest_color(&empty).map_or(Self::Unknown, Self::Plain);
        let of_scene = Self::Plain(reference.background);
        let gradient = fitted_gradient(&empty);
        let plain_share = commonest.share_of(&empty);
        // A gradient must fit clearly better than one colour does.
        if gradient.share_of(&empty) > (plain_share + 0.1).max(0.6) && of_scene.share_of(&empty) < 0.3 {
            // Around a scene that is right, what a gradient misses is clouds and not a fault.
            return if is_scene_right && gradient.share_of(&empty) < 0.97 { Self::Unknown } else { gradient };
        }
        // If objects cover much of where the background should be, the scene's own colour is looked for anywhere.
        if of_scene.share_of(&everywhere) > 0.03 && plain_share < 0.9 {
            let near: Vec<_> = everywhere.iter().copied().filter(|point| of_scene.share_of(&[*point]) > 0.0).collect();
            return commonest_color(&near).map_or(of_scene, Self::Plain);
        }
        match commonest {
            _ if empty.is_empty() => of_scene,
            _ if is_scene_right && plain_share < 0.8 => Self::Unknown,
            plain if plain_share > 0.15 && !plain.is_part_of_pattern(&empty) => plain,
            _ => Self::Unknown,
        }
    }

    /// The colour at a point, from 0 to 1 across and down.
    pub fn at(&self, point: Vec2) -> Option<Vec3> {
        match self {
            Self::Plain(color) => Some(*color),
            Self::Gradient(coefficients) => {
                Some(coefficients.iter().zip(terms(point)).map(|(coefficient, term)| coefficient * term).sum())
            }
            Self::Unknown => None,
        }
    }

    pub fn plain(&self) -> Option<Vec3> {
        if let Self::Plain(color) = self { Some(*color) } else { None }
    }

    /// Whether a surface that is unlit or burnt out would look just like the background.
    pub fn is_black_or_white(&self) -> bool {
        matches!(self, Self::Plain(color) if color.max_element() < 12.0 || color.min_element() > 245.0)
    }

    /// Whether nearly every part of the picture has both this background and something else, as a pattern would.
    fn is_part_of_pattern(&self, points: &[(Vec2, Vec3)]) -> bool {
        let mut parts: BTreeMap<[u32; 2], Vec<(Vec2, Vec3)>> = BTreeMap::new();
        for point in points {
            parts.entry((6.0 * point.0).as_uvec2().to_array()).or_default().push(*point);
        }
        parts.retain(|_, part| part.len() >= 20);
        share(parts.values(), |part| (0.1..0.9).contains(&self.share_of(part))) > 0.8
    }

    /// The fraction of the points that show this background.
    fn share_of(&self, points: &[(Vec2, Vec3)]) -> f32 {
        share(points, |(point, color)| {
            self.at(*point).is_some_and(|background| largest_difference(background, *color) <= SAME_LEVELS)
        })
    }
}

fn terms(point: Vec2) -> [f32; TERMS] {
    let Vec2 { x, y } = 2.0 * point - 1.0;
    [1.0, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y]
}

fn commonest_color(points: &[(Vec2, Vec3)]) -> Option<Vec3> {
    let mut counts: BTreeMap<[u8; 3], usize> = BTreeMap::new();
    for (_, color) in points {
        *counts.entry(color.to_array().map(|level| level as u8)).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(color, _)| Vec3::from(color.map(f32::from)))
}

/// Iteratively reweighted least squares: each round gives less weight to the points that the last one missed.
fn fitted_gradient(points: &[(Vec2, Vec3)]) -> Background {
    let mut fit = Background::Unknown;
    for scale in [64.0, 32.0, 16.0, 8.0, 4.0, 2.0, 2.0] {
        let mut channels = [(); 3].map(|()| NormalEquations::new(TERMS));
        for &(point, color) in points {
            let miss = fit.at(point).map_or(0.0, |fitted| largest_difference(fitted, color)) / scale;
            for (equations, level) in channels.iter_mut().zip(color.to_array()) {
                equations.add(&terms(point), level, (1.0 + miss * miss).powi(-2));
            }
        }
        let [r, g, b] = channels.map(|equations| equations.solve(1e-6));
        fit =
            Background::Gradient(std::array::from_fn(|term| Vec3::new(r[term] as f32, g[term] as f32, b[term] as f32)));
    }
    fit
}
