//! The figures built into Pantin.
