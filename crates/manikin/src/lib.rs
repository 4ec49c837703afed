//! Builds a human figure from body measurements.
