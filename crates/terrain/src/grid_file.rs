//! Grid files: a level n, then (2ⁿ + 1)² heights, all as big-endian signed 16-bit numbers.

use crate::{Heights, MAX_LEVEL};
use pantin_files::{Diagnostic, FilePath};

impl Heights {
    /// Reads a grid file.
    pub fn load_grid(file: &FilePath) -> Result<Self, Diagnostic> {
        Self::from_grid_bytes(&file.read_bytes()?).map_err(|error| error.in_file(file))
    }

    /// From the bytes of a grid file.
    pub fn from_grid_bytes(bytes: &[u8]) -> Result<Self, Diagnostic> {
        let Some((&first, rest)) = bytes.split_first_chunk() else {
            return Err(Diagnostic::error("a grid file starts with its level, and this one is too short for that"));
        };
        let level = u32::from(u16::from_be_bytes(first));
        if level > MAX_LEVEL {
            let is_swapped = u32::from(u16::from_le_bytes(first)) <= MAX_LEVEL;
            let hint = if is_swapped { "; it seems little-endian, and must be big-endian" } else { "" };
            return Err(Diagnostic::error(format!("a grid's level must be from 0 to {MAX_LEVEL}, not {level}{hint}")));
        }
        let wanted = 2 * ((1_usize << level) + 1).pow(2);
        if rest.len() != wanted {
            let (wanted, found) = (wanted + 2, bytes.len());
            return Err(Diagnostic::error(format!("a grid of level {level} has {wanted} bytes, and this has {found}")));
        }
        Self::from_grid_values(rest.as_chunks().0.iter().map(|&pair| i16::from_be_bytes(pair).into()).collect())
    }

    pub(crate) fn from_grid_values(values: Vec<f32>) -> Result<Self, Diagnostic> {
        let side = values.len().isqrt();
        let is_grid = side * side == values.len() && side > 1 && (side - 1).is_power_of_two();
        if !is_grid || values.iter().any(|height| !(-32768.0..=32767.0).contains(height)) {
            return Err(Diagnostic::error("a grid has (2ⁿ + 1)² heights, each from -32768 to 32767"));
        }
        let grid = Self { side, values };
        // Four corners alone would pass for Miller's first level.
        let doubled = |column: usize, row: usize| {
            let corners = [column / 2, column.div_ceil(2)].map(|x| grid.at(x, row / 2) + grid.at(x, row.div_ceil(2)));
            (corners[0] + corners[1]) / 4.0
        };
        Ok(if side == 2 { Self::from_fn(3, doubled) } else { grid })
    }

    /// The bytes of a grid file, which only Carpenter's heights fit.
    pub fn to_grid_bytes(&self) -> Result<Vec<u8>, Diagnostic> {
        if self.side.is_power_of_two() {
            return Err(Diagnostic::error("a grid file holds only land made with the algorithm `carpenter`"));
        }
        if self.range().iter().any(|height| height.abs() > 32767.0) {
            return Err(Diagnostic::error("a grid file holds heights up to 32767; raise `hwratio` or `h_factor`"));
        }
        let words = self.values.iter().map(|height| height.round() as i16);
        Ok([self.level() as i16].into_iter().chain(words).flat_map(i16::to_be_bytes).collect())
    }
}
