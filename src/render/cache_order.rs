//! Orders triangles so that a vertex is still in the GPU's cache when the next triangle needs it.
//!
//! This is the "Tipsify" method of Sander, Nehab and Barczak, "Fast Triangle Reordering for Vertex
//! Locality and Reduced Overdraw", SIGGRAPH 2007. It draws all the triangles around one vertex, then
//! moves to a neighbour that will still be cached when its own triangles are done.

/// How many vertices the cache is taken to hold.
const CACHE: u32 = 32;

/// The same triangles in another order. Their indices are all below `vertex_count`.
pub fn cache_order(triangles: &[[u32; 3]], vertex_count: usize) -> Vec<[u32; 3]> {
    // How many triangles around each vertex are still to be drawn, and where its list of them starts.
    let mut left = vec![0u32; vertex_count];
    triangles.as_flattened().iter().for_each(|&vertex| left[vertex as usize] += 1);
    let mut starts: Vec<u32> =
        left.iter().scan(0, |end, count| Some(*end + count).inspect(|&next| *end = next)).collect();
    starts.push(3 * triangles.len() as u32);
    let mut around = vec![0u32; 3 * triangles.len()];
    for (triangle, corners) in triangles.iter().enumerate().rev() {
        for &vertex in corners {
            starts[vertex as usize] -= 1;
            around[starts[vertex as usize] as usize] = triangle as u32;
        }
    }

    let mut ordered = Vec::with_capacity(triangles.len());
    let mut drawn = vec![false; triangles.len()];
    let (mut cached_at, mut now) = (vec![0u32; vertex_count], CACHE + 1);
    // Recent vertices, to go back to from a dead end, and then all vertices in turn.
    let (mut recent, mut all) = (Vec::new(), 0..vertex_count);
    let mut center = all.next();
    while let Some(vertex) = center {
        let first_neighbour = recent.len();
        for &triangle in &around[starts[vertex] as usize..starts[vertex + 1] as usize] {
            if !std::mem::replace(&mut drawn[triangle as usize], true) {
                for corner in *ordered.push_mut(triangles[triangle as usize]) {
                    let at = corner as usize;
                    left[at] -= 1;
                    recent.extend((left[at] > 0).then_some(corner));
                    if now - cached_at[at] > CACHE {
                        (cached_at[at], now) = (now, now + 1);
                    }
                }
            }
        }
        let unfinished = |vertex: &usize| left[*vertex] > 0;
        let age_if_it_lasts =
            |&vertex: &usize| Some(now - cached_at[vertex]).filter(|age| age + 2 * left[vertex] <= CACHE);
        center = (recent[first_neighbour..]
            .iter()
            .map(|&vertex| vertex as usize)
            .filter(unfinished)
            .max_by_key(age_if_it_lasts))
        .or_else(|| std::iter::from_fn(|| recent.pop()).map(|vertex| vertex as usize).find(unfinished))
        .or_else(|| all.find(unfinished));
    }
    ordered
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;
    use crate::mesh::Shape;

    fn misses_per_triangle(triangles: &[[u32; 3]]) -> f64 {
        let (mut cache, mut misses) = (VecDeque::new(), 0);
        for vertex in triangles.as_flattened() {
            if !cache.contains(vertex) {
                misses += 1;
                cache.push_front(*vertex);
                cache.truncate(CACHE as usize);
            }
        }
        f64::from(misses) / triangles.len() as f64
    }

    #[test]
    fn a_grid_keeps_its_triangles_and_nears_half_a_vertex_for_each() {
        let mesh = Shape::Plane.mesh(Some(100));
        let mut ordered = cache_order(&mesh.triangles, mesh.positions.len());
        // Row by row, each vertex is lit twice, and a grid has half as many vertices as triangles.
        assert!(misses_per_triangle(&mesh.triangles) >= 1.0);
        assert!(misses_per_triangle(&ordered) < 0.65);
        let mut given = mesh.triangles;
        given.sort_unstable();
        ordered.sort_unstable();
        assert_eq!(ordered, given);
    }

    #[test]
    fn loose_and_collapsed_triangles_are_kept() {
        let triangles = [[5, 5, 5], [1, 2, 3], [7, 8, 7]];
        let mut ordered = cache_order(&triangles, 10);
        ordered.sort_unstable();
        assert_eq!(ordered, [[1, 2, 3], [5, 5, 5], [7, 8, 7]]);
    }
}
