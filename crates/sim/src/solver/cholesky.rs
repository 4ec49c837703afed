//! Small, dense, positive definite linear systems, solved by `L·D·Lᵀ` a few columns at a time.

/// Numbers are taken this many at a time, which the compiler turns into vector instructions.
pub(crate) const LANES: usize = 4;
pub(crate) type Lanes = [f64; LANES];

/// Rounding can leave a pivot of a nearly singular matrix at or below zero. It is raised to this share of its entry.
const LEAST_PIVOT: f64 = 1e-14;

/// `a + factor * b`.
#[inline(always)]
pub(crate) fn add_scaled(a: Lanes, factor: f64, b: &Lanes) -> Lanes {
    std::array::from_fn(|lane| a[lane] + factor * b[lane])
}

/// The upper triangle of a symmetric matrix, with the right-hand side as one more column.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symmetric {
    size: usize,
    width: usize,
    entries: Vec<Lanes>,
    inverse_pivots: Vec<f64>,
    /// Scratch for one row's multipliers, and then the solution.
    values: Vec<f64>,
}

impl Symmetric {
    /// Makes room, so that no later system up to this size allocates.
    pub(crate) fn reserve(&mut self, size: usize) {
        if self.values.len() < size {
            self.entries.resize(size * (size + 1).div_ceil(LANES), [0.0; LANES]);
            self.inverse_pivots.resize(size, 0.0);
            self.values.resize(size, 0.0);
        }
    }

    /// Starts a system of zeros.
    #[inline(always)]
    pub(crate) fn reset(&mut self, size: usize) {
        (self.size, self.width) = (size, (size + 1).div_ceil(LANES));
        self.entries[..size * self.width].fill([0.0; LANES]);
    }

    /// What is left of the diagonal's group does not matter.
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [Lanes] {
        &mut self.entries[row * self.width..][..self.width]
    }

    /// Destroys the matrix, and gives the solution.
    #[inline(always)]
    pub(crate) fn solve(&mut self) -> &[f64] {
        let (size, width) = (self.size, self.width);
        for row in 0..size {
            let (above, own) = self.entries[..(row + 1) * width].split_at_mut(row * width);
            let (group, lane) = (row / LANES, row % LANES);
            let (least, factors) = (LEAST_PIVOT * own[group][lane], &mut self.values[..row]);
            for ((factor, earlier), inverse) in
                factors.iter_mut().zip(above.chunks_exact(width)).zip(&self.inverse_pivots)
            {
                *factor = -earlier[group][lane] * inverse;
            }
            for (group, entry) in own.iter_mut().enumerate().skip(group) {
                let earlier = factors.iter().zip(above.chunks_exact(width));
                *entry = earlier.fold(*entry, |sum, (&factor, earlier)| add_scaled(sum, factor, &earlier[group]));
            }
            self.inverse_pivots[row] = 1.0 / own[group][lane].max(least);
        }
        for row in (0..size).rev() {
            let own = self.entries[row * width..][..width].as_flattened();
            // The newest value comes last, so the sum need not wait for it.
            let known = own[row + 1..size].iter().zip(&self.values[row + 1..size]).rev();
            self.values[row] =
                known.fold(own[size], |left, (entry, value)| left - entry * value) * self.inverse_pivots[row];
        }
        &self.values[..size]
    }
}
