//! Polygon surfaces: their files, mass properties and distances.
