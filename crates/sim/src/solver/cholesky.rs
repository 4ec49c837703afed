//! Small, dense, symmetric linear systems.

/// Replaces `vector` with the `x` of `matrix · x = vector`, by `L·D·Lᵀ`. The matrix is positive definite, as wide as
/// the vector is long, and given by its lower triangle, row by row. It is overwritten.
pub(crate) fn solve_symmetric(matrix: &mut [f64], vector: &mut [f64]) {
    /// Rounding can leave a pivot of a nearly singular matrix at or below zero.
    const LEAST_PIVOT: f64 = 1e-14;
    let size = vector.len();
    for i in 0..size {
        let (above, rest) = matrix.split_at_mut(i * size);
        let row = &mut rest[..=i];
        // First the row of L·D, then that of L. The diagonal keeps one over D.
        for j in 1..i {
            row[j] -= dot(&row[..j], &above[j * size..][..j]);
        }
        let mut pivot = row[i];
        for j in 0..i {
            let scaled = row[j] * above[j * size + j];
            pivot -= scaled * row[j];
            row[j] = scaled;
        }
        row[i] = 1.0 / pivot.max(LEAST_PIVOT * row[i]);
        vector[i] -= dot(&row[..i], &vector[..i]);
    }
    for i in 0..size {
        vector[i] *= matrix[i * size + i];
    }
    for i in (1..size).rev() {
        let (earlier, own) = vector.split_at_mut(i);
        earlier.iter_mut().zip(&matrix[i * size..]).for_each(|(value, factor)| *value -= factor * own[0]);
    }
}

#[inline]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sum = a_fours.iter().zip(b_fours).fold([0.0; 4], |sum, (a, b)| std::array::from_fn(|i| sum[i] + a[i] * b[i]));
    a_rest.iter().zip(b_rest).fold((sum[0] + sum[2]) + (sum[1] + sum[3]), |sum, (a, b)| sum + a * b)
}
