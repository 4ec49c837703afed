//! Poses a URDF as `benchmarks/peers/peers.py fk` did, and prints its link frames in that script's terms.
//!
//! Reads the script's JSON on standard input. `benchmarks/peers/check_robots.py` compares the two.

use glam::{DMat3, DVec3};
use pantin_exchange::{ImportOptions, import};
use pantin_files::{FilePath, Finder};
use peabody::{AxisKind, Figure, Name};
use serde_json::{Map, Value, json};
use std::error::Error;

const URDF_FROM_WORLD: DMat3 = DMat3::from_cols(DVec3::X, DVec3::Z, DVec3::NEG_Y);

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: robot_frames URDF < fk.json")?;
    let mut warnings = Vec::new();
    let mut robot = import(&FilePath::from(path), &Finder::default(), &ImportOptions::default(), &mut warnings)?;
    let asked: Value = serde_json::from_reader(std::io::stdin().lock())?;
    let samples = asked["samples"].as_array().ok_or("the input has no samples")?;
    let samples = samples.iter().map(|sample| measure(&mut robot, sample)).collect::<Result<Vec<_>, _>>()?;
    let faces: Map<_, _> = (robot.segments())
        .map(|(_, segment)| (segment.name().to_string(), segment.psurf().map_or(0, |psurf| psurf.face_count()).into()))
        .collect();
    let warnings: Vec<_> = warnings.iter().map(|warning| &warning.message).collect();
    println!("{}", json!({"mass": robot.mass(), "faces": faces, "warnings": warnings, "samples": samples}));
    Ok(())
}

fn measure(robot: &mut Figure, sample: &Value) -> Result<Value, Box<dyn Error>> {
    for (name, value) in sample["joints"].as_object().ok_or("a sample has no joints")? {
        let joint = robot.find_joint(&Name::legalize(name)).ok_or_else(|| format!("no joint `{name}`"))?;
        let value = value.as_f64().ok_or("a joint's value is not a number")?;
        let turns = robot[joint].axes().first().is_some_and(|axis| axis.kind == AxisKind::Turn);
        // Limits of 1e16 give angles that keep no digits of their last turn once they are in degrees.
        let angle_rad = if value.abs() > 1e3 { value.sin().atan2(value.cos()) } else { value };
        robot.set_values(joint, &[if turns { angle_rad.to_degrees() } else { value * 100.0 }]);
    }
    let metres = |point: DVec3| (URDF_FROM_WORLD * point / 100.0).to_array();
    let mut links = Map::new();
    for name in sample["links"].as_object().ok_or("a sample has no links")?.keys() {
        let frame = robot
            .site_frame(robot.find_site(&Name::legalize(name), "base").ok_or_else(|| format!("no link `{name}`"))?);
        let rows = (URDF_FROM_WORLD * frame.matrix3).transpose().to_cols_array_2d();
        links.insert(name.clone(), json!({"position": metres(frame.translation), "rotation": rows}));
    }
    Ok(json!({"links": links, "com": robot.center_of_mass().map(metres)}))
}
