//! The figures built into Pantin.

macro_rules! embed {
    ($($name:literal,)*) => { &[$(($name, include_bytes!($name)),)*] };
}

/// Each file's name and contents, in order of name.
pub const FILES: &[(&str, &[u8])] = embed![
    "box.fig",
    "box.pss",
    "chair.fig",
    "chair.pss",
    "drill.fig",
    "drill.pss",
    "pallet.fig",
    "pallet.pss",
    "robot_arm.fig",
    "robot_elbow.pss",
    "robot_finger.pss",
    "robot_forearm.pss",
    "robot_gripper.pss",
    "robot_pedestal.pss",
    "robot_turret.pss",
    "robot_upper_arm.pss",
    "robot_wrist.pss",
    "shelf.fig",
    "shelf.pss",
    "stairs.fig",
    "stairs.pss",
    "workbench.fig",
    "workbench.pss",
];
