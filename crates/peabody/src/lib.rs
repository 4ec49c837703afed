//! Articulated figures, and the peabody language that describes them.
