//! Gives a scene's task to every body of a population, and reports who can do it.
//!
//! ```
//! use pantin_manikin::{Body, Sex};
//! use pantin_sim::{Puppet, Scene, Side, Target};
//! use pantin_study::{Population, Settings, Study};
//!
//! let mut scene = Scene::default();
//! let figure = Body::percentile(Sex::Female, 50.0)?.skeleton(peabody::Name::new("ada")?);
//! let ada = scene.edit(|environment| environment.add_figure(figure))?;
//! let hook = Target::Point(glam::dvec3(-15.0, 205.0, 20.0));
//! scene.edit(|environment| Puppet::new(environment, ada)?.move_hand(Side::Right, hook))?;
//!
//! let study = Study::new(&scene, &Settings::default(), Population::sample(40, 1).into())?;
//! let [women, men] = study.run(&mut |_, _| Ok(()))?.summary().by_sex;
//! assert!(women.count < men.count);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod live;
mod parameter;
mod population;
mod report;
mod roster;
mod settings;
mod shard;
mod study;
mod summary;
mod sweep;
mod task;
mod verdict;

pub use live::{Live, Outlook};
pub use parameter::Parameter;
pub use population::{Person, Population, PopulationSource};
pub use report::{Format, Photographer, Report, Shot};
pub use settings::Settings;
pub use shard::Shard;
pub use study::{Findings, Progress, Study};
pub use summary::{Point, Reason, Share, Spread, Summary};
pub use sweep::{Sweep, SweepAxis};
pub use verdict::{Cause, CauseKind, Fault, Scores, Verdict};
