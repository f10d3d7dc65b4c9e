//! A rough surface as a row of V-shaped grooves, after Torrance and Sparrow (1967).

use glam::DVec2;

/// Each groove's width, and its steepness relative to the others. The widths add up to 2.
const PATTERN: [(f64, f64); 5] = [(0.38, 1.1), (0.46, 0.8), (0.34, 1.25), (0.44, 1.0), (0.38, 0.85)];

/// Side by side from x = −1 to 1, with their peaks at y = 0.
pub struct Grooves(pub Vec<Groove>);

pub struct Groove {
    bottom: DVec2,
    half_width: f64,
}

impl Grooves {
    /// Grooves whose walls rise by about `slope` for each unit across.
    pub fn new(slope: f64) -> Self {
        let groove = |left: &mut f64, (width, steepness): (f64, f64)| {
            *left += width;
            let half_width = width / 2.0;
            Some(Groove { bottom: DVec2::new(*left - half_width, -half_width * steepness * slope.abs()), half_width })
        };
        Self(PATTERN.into_iter().scan(-1.0, groove).collect())
    }

    pub fn depth(&self) -> f64 {
        self.0.iter().map(|groove| -groove.bottom.y).fold(0.0, f64::max)
    }
}

impl Groove {
    pub fn corners(&self) -> [DVec2; 3] {
        [
            DVec2::new(self.bottom.x - self.half_width, 0.0),
            self.bottom,
            DVec2::new(self.bottom.x + self.half_width, 0.0),
        ]
    }

    /// For a viewer in the direction `toward`: the nearer peak, and the part of the walls that this peak does not hide.
    pub fn visible_from(&self, toward: DVec2) -> (DVec2, Vec<DVec2>) {
        let [left, bottom, right] = self.corners();
        let (near, far) = if toward.x < 0.0 { (left, right) } else { (right, left) };
        // How far down the far wall the ray that grazes the near peak lands.
        let fraction = (near - far).perp_dot(toward) / (bottom - far).perp_dot(toward);
        let is_partly_hidden = (0.0..1.0).contains(&fraction);
        let visible = if is_partly_hidden { vec![far.lerp(bottom, fraction), far] } else { vec![near, bottom, far] };
        (near, visible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Cook and Torrance's masking term for a V-groove is min(1, 2(n·h)(n·v)/(v·h)).
    #[test]
    fn the_part_of_a_wall_that_is_seen_is_the_masking_term() {
        let groove = Groove { bottom: DVec2::new(0.0, -0.7), half_width: 1.0 };
        let h = DVec2::new(0.7, 1.0).normalize();
        for degrees in [20.0_f64, 60.0, 75.0, 85.0] {
            let v = DVec2::from(degrees.to_radians().sin_cos());
            let (_, visible) = groove.visible_from(v);
            let share = visible[visible.len() - 2].distance(visible[visible.len() - 1]) / DVec2::new(1.0, 0.7).length();
            assert!((share - (2.0 * h.y * v.y / v.dot(h)).min(1.0)).abs() < 1e-12, "{degrees}°: {share}");
        }
    }
}
