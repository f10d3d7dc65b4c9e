//! Finds the rendered picture inside a screenshot that also shows a title bar, a border or the desktop.
//!
//! Each side of the viewport is either the screenshot's own, or a long straight edge.

use glam::{Vec2, Vec3};

use super::levels::levels_of;
use super::reference::Reference;
use crate::picture::Picture;

/// Neighbouring pixels that differ by this many levels lie on an edge.
const EDGE_LEVELS: u8 = 6;
/// Only this many of the longest edges in each direction are tried as sides.
const MAX_LINES: usize = 20;
/// A side must be an edge for this fraction of its length. The picture may have the frame's colour in places.
const MIN_EDGE_SHARE: f32 = 0.7;
/// The viewport is at least this fraction of the screenshot's width, and of its height, and this many pixels.
const MIN_SIDE_SHARE: f32 = 0.2;
const MIN_SIDE: f32 = 32.0;
/// A title bar, a menu and a border together leave at least this fraction of a window's area.
const MIN_SHARE_INSIDE_FRAME: f32 = 0.8;
/// An outline with this score is taken to be right, and two scores that differ by less than the tie to be equal.
const RIGHT_SCORE: f32 = 0.9;
const SCORE_TIE: f32 = 0.01;

/// A rectangle of pixels. `right` and `bottom` are just outside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PictureArea {
    pub left: u32,
    pub top: u32,
    pub right: u32,
    pub bottom: u32,
}

impl PictureArea {
    pub fn whole(picture: &Picture) -> Self {
        Self { left: 0, top: 0, right: picture.width, bottom: picture.height }
    }

    pub fn size(self) -> [u32; 2] {
        [self.right - self.left, self.bottom - self.top]
    }

    pub fn aspect(self) -> f32 {
        self.size()[0] as f32 / self.size()[1] as f32
    }

    fn area(self) -> f32 {
        self.size()[0] as f32 * self.size()[1] as f32
    }

    fn contains(self, other: Self) -> bool {
        self.left <= other.left && self.top <= other.top && self.right >= other.right && self.bottom >= other.bottom
    }

    /// The screenshot's pixel at a point that is from 0 to 1 across and down the viewport.
    pub fn pixel_at(self, point: Vec2) -> [u32; 2] {
        let [width, height] = self.size();
        let along = |fraction: f32, length: u32| ((fraction * length as f32) as u32).min(length - 1);
        [self.left + along(point.x, width), self.top + along(point.y, height)]
    }

    pub fn color_at(self, picture: &Picture, point: Vec2) -> Vec3 {
        let [x, y] = self.pixel_at(point);
        levels_of(picture.pixel(x, y))
    }
}

/// A line between two rows or two columns of pixels.
struct StraightEdge {
    /// The row below it, or the column to its right.
    position: u32,
    /// For each pixel along it, how many before that one lie on an edge.
    counts: Vec<u32>,
}

impl StraightEdge {
    /// Whether enough of the line between these pixels is an edge for it to be a side of the viewport.
    fn is_side(&self, from: u32, to: u32) -> bool {
        (self.counts[to as usize] - self.counts[from as usize]) as f32 >= MIN_EDGE_SHARE * (to - from) as f32
    }
}

/// The picture's two borders and its longest edges, in order. `pixel` takes a position along a line, and one across.
fn straight_edges(length: u32, count: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<StraightEdge> {
    let is_edge = |along: u32, position: u32| {
        let is_border = position == 0 || position == count;
        is_border || {
            let (a, b) = (pixel(along, position - 1), pixel(along, position));
            a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2])) >= EDGE_LEVELS
        }
    };
    let longest_run = |position: u32| {
        let (mut run, mut longest) = (0, 0);
        for along in (0..length).step_by(2) {
            run = if is_edge(along, position) { run + 2 } else { 0 };
            longest = longest.max(run);
        }
        longest
    };
    let mut lines: Vec<(u32, u32)> = (1..count).map(|position| (longest_run(position), position)).collect();
    lines.retain(|&(run, _)| run as f32 >= MIN_SIDE_SHARE * length as f32 / 2.0);
    lines.sort_by_key(|&(run, _)| std::cmp::Reverse(run));
    let mut positions: Vec<u32> = lines.iter().take(MAX_LINES).map(|line| line.1).chain([0, count]).collect();
    positions.sort_unstable();
    let edge = |position: u32| {
        let mut counts = vec![0];
        for along in 0..length {
            counts.push(counts[along as usize] + u32::from(is_edge(along, position)));
        }
        StraightEdge { position, counts }
    };
    positions.into_iter().map(edge).collect()
}

/// Every large rectangle whose four sides are edges.
fn bounded_rectangles(picture: &Picture) -> Vec<PictureArea> {
    let rows = straight_edges(picture.width, picture.height, |x, y| picture.pixel(x, y));
    let columns = straight_edges(picture.height, picture.width, |y, x| picture.pixel(x, y));
    let far_apart = |edges: &[StraightEdge], length: u32| {
        let pairs = (0..edges.len()).flat_map(|first| (first + 1..edges.len()).map(move |second| (first, second)));
        let is_far = |&(first, second): &(usize, usize)| {
            (edges[second].position - edges[first].position) as f32 >= (MIN_SIDE_SHARE * length as f32).max(MIN_SIDE)
        };
        pairs.filter(is_far).collect::<Vec<_>>()
    };
    let column_pairs = far_apart(&columns, picture.width);
    let mut rectangles = Vec::new();
    for (top, bottom) in far_apart(&rows, picture.height).into_iter().map(|(a, b)| (&rows[a], &rows[b])) {
        for (left, right) in column_pairs.iter().map(|&(a, b)| (&columns[a], &columns[b])) {
            let found =
                PictureArea { left: left.position, top: top.position, right: right.position, bottom: bottom.position };
            if [top, bottom].iter().all(|edge| edge.is_side(found.left, found.right))
                && [left, right].iter().all(|edge| edge.is_side(found.top, found.bottom))
            {
                rectangles.push(found);
            }
        }
    }
    rectangles
}

/// `has_scene_size` says that the file has just the size that the scene asks for, as a screenshot hardly would.
pub fn find_viewport(picture: &Picture, reference: &Reference, has_scene_size: bool) -> PictureArea {
    /// Scoring more rectangles than this would take long, and only a picture full of stripes has more.
    const MAX_RECTANGLES: usize = 500;
    let score =
        |viewport: PictureArea| reference.outline_score(viewport.aspect(), &|at| viewport.color_at(picture, at));
    let whole = PictureArea::whole(picture);
    let mut rectangles = bounded_rectangles(picture);
    rectangles.sort_by(|a, b| a.area().total_cmp(&b.area()));
    let scored: Vec<(PictureArea, f32)> =
        rectangles.iter().take(MAX_RECTANGLES).map(|&found| (found, score(found))).collect();
    let (best, best_score) = scored.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((whole, 0.0));
    if has_scene_size && (best_score < RIGHT_SCORE || best_score < score(whole) + SCORE_TIE) {
        return whole;
    }
    // A thin frame hardly changes the score, so the smallest rectangle that is nearly the same is the picture itself.
    // If no outline is right, the scores say nothing about a frame.
    let is_inside_best = |(inner, score): &(PictureArea, f32)| {
        let is_as_good = *score >= best_score - SCORE_TIE || best_score < RIGHT_SCORE;
        best.contains(*inner) && inner.area() >= MIN_SHARE_INSIDE_FRAME * best.area() && is_as_good
    };
    scored.into_iter().find(is_inside_best).map_or(whole, |(inner, _)| inner)
}
