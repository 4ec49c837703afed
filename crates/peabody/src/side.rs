//! Left and right, which also index a pair.

use std::fmt;
use std::ops::{Index, IndexMut};

/// The body's own left or right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// Left, then right.
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// `left` or `right`.
    pub fn name(self) -> &'static str {
        ["left", "right"][self]
    }

    /// The other one.
    pub fn opposite(self) -> Self {
        [Self::Right, Self::Left][self]
    }

    /// 1 for the left, which is +X on a new human, and -1 for the right.
    pub fn sign(self) -> f64 {
        [1.0, -1.0][self]
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl<T> Index<Side> for [T; 2] {
    type Output = T;
    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}
