//! Weighted linear least squares for a few unknowns.

/// AᵀWA and AᵀWb, gathered one row of A at a time.
pub struct NormalEquations {
    /// Each row ends with its entry of the right-hand side.
    rows: Vec<Vec<f64>>,
}

impl NormalEquations {
    pub fn new(unknowns: usize) -> Self {
        Self { rows: vec![vec![0.0; unknowns + 1]; unknowns] }
    }

    /// Asks that `coefficients` · x be `value`.
    pub fn add(&mut self, coefficients: &[f32], value: f32, weight: f32) {
        for (row, &coefficient) in self.rows.iter_mut().zip(coefficients) {
            if coefficient != 0.0 {
                let factor = f64::from(weight * coefficient);
                for (entry, &other) in row.iter_mut().zip(coefficients.iter().chain([&value])) {
                    *entry += factor * f64::from(other);
                }
            }
        }
    }

    /// Solves by Gauss–Jordan elimination. The diagonal is first made larger by the fraction `damping`, so the matrix
    /// is positive definite and needs no pivoting. An unknown that no row mentions becomes 0.
    pub fn solve(mut self, damping: f64) -> Vec<f64> {
        let count = self.rows.len();
        for (index, row) in self.rows.iter_mut().enumerate() {
            row[index] += damping * row[index] + 1e-9;
        }
        for index in 0..count {
            let pivot = self.rows[index].clone();
            for (_, row) in self.rows.iter_mut().enumerate().filter(|&(other, _)| other != index) {
                let factor = row[index] / pivot[index];
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    *entry -= factor * above;
                }
            }
        }
        let solution = self.rows.iter().enumerate().map(|(index, row)| row[count] / row[index]);
        solution.map(|value| if value.is_finite() { value } else { 0.0 }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_fitted_to_the_points_that_have_weight() {
        let mut equations = NormalEquations::new(3);
        for x in [0.0, 1.0, 2.0, 5.0] {
            equations.add(&[1.0, x, 0.0], 3.0 - 2.0 * x, 1.0);
        }
        equations.add(&[1.0, 3.0, 0.0], 100.0, 0.0);
        let solution = equations.solve(0.0);
        assert!(
            solution.iter().zip([3.0, -2.0, 0.0]).all(|(found, right)| (found - right).abs() < 1e-6),
            "{solution:?}"
        );
    }
}
