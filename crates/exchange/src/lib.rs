//! Reads and writes other programs' files as peabody figures.
