//! The constraint solver, human behaviours, motions and collisions.
//!
//! A [`Scene`] is an environment together with what moves it. Change it with [`Scene::edit`], then let it
//! [`settle`](Scene::settle), or [`step`](Scene::step) it once a frame.
//!
//! ```
//! use glam::DVec3;
//! use pantin_manikin::{Body, Sex};
//! use pantin_sim::{Puppet, Scene, Side, Target};
//!
//! let mut scene = Scene::default();
//! let figure = Body::percentile(Sex::Female, 50.0)?.skeleton(peabody::Name::new("ada")?);
//! let ada = scene.edit(|environment| environment.add_figure(figure))?;
//! let shelf = DVec3::new(20.0, 140.0, 50.0);
//! scene.edit(|environment| Puppet::new(environment, ada)?.move_hand(Side::Left, Target::Point(shelf)))?;
//! scene.settle();
//!
//! let environment = scene.environment();
//! let palm = environment.find_site("ada.left_palm.palmcenter").unwrap();
//! assert!(environment.site_frame(palm).translation.distance(shelf) < 0.1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod collision;
mod error;
mod ground;
mod handles;
mod human;
mod miss;
mod reach;
mod riders;
mod scene;
mod solver;
mod target;
pub mod timeline;

pub use collision::{Collision, CollisionSet};
pub use error::SimError;
pub use ground::ground_below;
pub use handles::{Handle, HandleKind};
pub use human::{
    Balance, BalanceMode, Control, FootMode, Footing, HandMode, Human, Limb, NamedPosture, PelvisMode, Puppet, Side,
    TorsoBend, TorsoMode,
};
pub use miss::Miss;
pub use reach::{has_floating_base, reach, set_floating_base, solved_tree};
pub use scene::{Pace, Scene};
pub use solver::{Bumper, Capsule, Solver};
pub use target::Target;
