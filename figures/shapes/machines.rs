//! The robot arm, whose segments each run up y from their joint, and the drill.

use crate::Shape;
use crate::solid::Solid;

const PAINT: u32 = 0;
const DARK: u32 = 1;
const STEEL: u32 = 2;

pub(crate) fn shapes() -> Vec<Shape> {
    vec![pedestal(), turret(), upper_arm(), elbow(), forearm(), wrist(), gripper(), finger(), drill()]
}

/// A drum along x, at a height.
fn drum([from, to]: [f64; 2], y: f64, radius: f64, bevel: f64) -> Solid {
    Solid::rod([from, y, 0.0], [to, y, 0.0], radius, bevel)
}

fn pedestal() -> Shape {
    let mut shape = Shape::new("robot_pedestal");
    shape.add("plate", DARK, Solid::block([-9.0, 0.0, -9.0], [9.0, 1.4, 9.0], 0.4));
    shape.add("column", DARK, Solid::turned(&[(7.6, 1.4), (7.0, 5.4)], 32));
    shape.add("bearing", STEEL, Solid::turned(&[(6.6, 5.4), (6.6, 6.0)], 32));
    for (x, z) in [(-7.2, -7.2), (7.2, -7.2), (-7.2, 7.2), (7.2, 7.2)] {
        shape.add("bolt", STEEL, Solid::turned(&[(0.8, 1.4), (0.8, 2.0)], 6).moved([x, 0.0, z]));
    }
    shape
}

fn turret() -> Shape {
    let mut shape = Shape::new("robot_turret");
    shape.add("table", PAINT, Solid::turned(&[(7.0, 0.0), (7.0, 2.2), (6.2, 3.0)], 32));
    for side in [-1.0, 1.0] {
        let mut cheek = Solid::link([4.0, 4.8], 4.6, 2.4, 0.5).moved([side * 4.5, 4.4, 0.0]);
        cheek.rings.iter_mut().flatten().for_each(|node| node.y = node.y.max(2.0));
        shape.add("cheek", PAINT, cheek);
        shape.add("motor", DARK, drum([side * 5.5, side * 7.4], 9.0, 3.5, 0.5));
        shape.add("cap", STEEL, drum([side * 7.3, side * 7.6], 9.0, 1.6, 0.0));
    }
    shape
}

fn upper_arm() -> Shape {
    let mut shape = Shape::new("robot_upper_arm");
    shape.add("casting", PAINT, Solid::link([4.5, 3.2], 19.0, 6.2, 0.8));
    for side in [-1.0, 1.0] {
        shape.add("fork", PAINT, Solid::link([2.9, 3.8], 10.0, 1.6, 0.4).moved([side * 3.5, 15.0, 0.0]));
        shape.add("motor", DARK, drum([side * 4.2, side * 5.5], 25.0, 2.8, 0.4));
        shape.add("cap", STEEL, drum([side * 5.4, side * 5.7], 25.0, 1.3, 0.0));
    }
    shape
}

fn elbow() -> Shape {
    let mut shape = Shape::new("robot_elbow");
    shape.add("hub", DARK, drum([-2.7, 2.7], 0.0, 2.7, 0.0));
    shape.add("housing", PAINT, Solid::turned(&[(2.0, -2.6), (2.6, -2.0), (2.6, 2.6), (3.4, 4.4), (3.4, 7.0)], 24));
    shape.add("bearing", DARK, Solid::turned(&[(3.1, 7.0), (3.1, 8.0)], 24));
    shape
}

fn forearm() -> Shape {
    let mut shape = Shape::new("robot_forearm");
    shape.add("tube", PAINT, Solid::turned(&[(3.4, 0.0), (3.4, 1.5), (2.5, 7.5), (2.5, 9.6), (1.9, 10.2)], 24));
    for side in [-1.0, 1.0] {
        shape.add("fork", PAINT, Solid::link([1.6, 2.4], 6.5, 1.1, 0.3).moved([side * 2.35, 7.5, 0.0]));
        shape.add("cap", DARK, drum([side * 2.8, side * 3.4], 14.0, 1.6, 0.25));
    }
    shape
}

fn wrist() -> Shape {
    let mut shape = Shape::new("robot_wrist");
    shape.add("body", DARK, Solid::link([2.1, 1.6], 2.0, 3.5, 0.3));
    shape.add("flange", STEEL, Solid::turned(&[(1.6, 2.6), (1.6, 4.3), (2.2, 4.3), (2.2, 5.0)], 24));
    shape
}

fn gripper() -> Shape {
    let mut shape = Shape::new("robot_gripper");
    shape.add("coupling", PAINT, Solid::turned(&[(2.2, 0.0), (2.2, 1.0)], 24));
    shape.add("body", DARK, Solid::block([-4.6, 1.0, -1.9], [4.6, 4.0, 1.9], 0.5));
    shape.add("rail", STEEL, Solid::block([-4.4, 4.0, -0.6], [4.4, 4.4, 0.6], 0.0));
    shape
}

/// Its pad lies on x = 0, and faces -x.
fn finger() -> Shape {
    let mut shape = Shape::new("robot_finger");
    shape.add("carriage", STEEL, Solid::block([0.0, 0.0, -1.2], [1.5, 1.4, 1.2], 0.2));
    let blade = Solid::link([0.9, 0.7], 4.6, 0.8, 0.15).moved([0.7, 1.2, 0.0]);
    shape.add("blade", STEEL, blade);
    shape.add("pad", DARK, Solid::block([0.0, 3.4, -0.65], [0.35, 6.2, 0.65], 0.0));
    shape
}

/// It stands on its battery and points along +z, with its side handle to the left.
fn drill() -> Shape {
    let mut shape = Shape::new("drill");
    let along_barrel =
        |profile: &[(f64, f64)], sides| Solid::turned(profile, sides).tilted(90.0).moved([0.0, 19.5, 0.0]);
    shape.add("battery", DARK, Solid::block([-3.7, 0.0, -4.5], [3.7, 4.2, 7.0], 0.6));
    shape.add("foot", PAINT, Solid::block([-3.1, 4.0, -4.0], [3.1, 6.0, 5.0], 0.7));
    shape.add("handle", DARK, Solid::link([2.0, 2.2], 11.0, 3.2, 0.9).tilted(10.0).moved([0.0, 6.2, -1.0]));
    shape.add("trigger", PAINT, Solid::block([-0.7, 13.6, 2.0], [0.7, 16.4, 4.1], 0.35));
    shape.add("motor", PAINT, along_barrel(&[(2.2, -6.5), (3.1, -5.6), (3.3, -3.0), (3.3, 4.0), (2.8, 7.5)], 24));
    shape.add("collar", DARK, along_barrel(&[(2.9, 7.5), (2.9, 10.0), (2.0, 10.8), (2.0, 14.0), (1.0, 15.4)], 24));
    shape.add("bit", STEEL, along_barrel(&[(0.4, 15.4), (0.4, 23.6), (0.05, 24.0)], 12));
    shape.add("side stem", STEEL, Solid::rod([2.5, 19.5, 8.8], [5.0, 19.5, 8.8], 0.8, 0.0));
    shape.add("side guard", DARK, Solid::rod([4.6, 19.5, 8.8], [5.2, 19.5, 8.8], 2.4, 0.2));
    shape.add("side handle", DARK, Solid::rod([5.0, 19.5, 8.8], [16.0, 19.5, 8.8], 1.6, 0.4));
    shape
}
