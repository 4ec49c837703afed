//! The figures built into Pantin.

macro_rules! embed {
    ($($name:literal,)*) => { &[$(($name, include_bytes!($name)),)*] };
}

/// Each file's name and contents, in order of name.
pub const FILES: &[(&str, &[u8])] = embed![
    "birch.lsys",
    "botany.inc",
    "box.fig",
    "box.pss",
    "chair.fig",
    "chair.pss",
    "cherry.lsys",
    "daisies.lsys",
    "drill.fig",
    "drill.pss",
    "far_oak.lsys",
    "far_spruce.lsys",
    "fern.lsys",
    "grass.lsys",
    "lupin.lsys",
    "oak.lsys",
    "pallet.fig",
    "pallet.pss",
    "palm.lsys",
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
    "spruce.lsys",
    "stairs.fig",
    "stairs.pss",
    "topiary.lsys",
    "vase.patch",
    "vine.lsys",
    "willow.lsys",
    "workbench.fig",
    "workbench.pss",
];
