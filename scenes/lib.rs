//! The scenes built into Pantin.

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_bytes!($name))),*] };
}

/// Each file's name and bytes. `demo.jcl` is what opens when no file is given.
pub const FILES: &[(&str, &[u8])] = files![
    "demo.jcl",
    "garden.jcl",
    "landscape.jcl",
    "postures.jcl",
    "robot.jcl",
    "shelf_study.jcl",
    "stairs.jcl",
    "lifting.jcl"
];
