//! What a posture asks of one body: reach, vision, clearance, static loads, RULA, REBA and the NIOSH lifting equation.
//!
//! An [`Analysis`] reads a human as it stands in an environment. It works on any figure that is a
//! [`Human`](pantin_sim::Human), with or without geometry.
//!
//! ```
//! use pantin_ergo::{Analysis, LowBack, Settings};
//! use pantin_manikin::{Body, Sex};
//! use pantin_sim::Side;
//!
//! let mut environment = peabody::Environment::default();
//! let ada = environment.add_figure(Body::percentile(Sex::Female, 50.0)?.skeleton(peabody::Name::new("ada")?))?;
//! let mut settings = Settings::default();
//! settings.hand_loads = [4.0, 4.0];
//! let analysis = Analysis::new(&environment, ada, &settings)?;
//! assert_eq!(analysis.rula(Side::Right).score, 3);
//! assert!(analysis.low_back().unwrap().compression < LowBack::ACTION_LIMIT);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Lengths are centimetres, angles degrees, masses kilograms, forces newtons and moments newton metres.

mod analysis;
mod bulk;
mod checks;
mod clearance;
mod history;
mod loads;
mod low_back;
mod metric;
pub mod niosh;
mod posture;
mod reach;
mod scores;
mod settings;
mod torques;
mod vision;

pub use analysis::{Analysis, BodyPart};
pub use checks::{Obstacle, obstacles, set_obstacle, set_sight_target, sight_targets};
pub use clearance::Gap;
pub use history::History;
pub use loads::{Load, Loads};
pub use low_back::LowBack;
pub use metric::{Concern, Metric};
pub use posture::{ArmPosture, Bend, Posture, Support};
pub use reach::{Envelope, Reaching};
pub use scores::{Adjustment, Part, Reba, Rula};
pub use settings::{Grip, LegSupport, Setting, SettingGroup, SettingKind, Settings};
pub use torques::{JointLoad, MainJoint, holding_torques};
pub use vision::Sight;
