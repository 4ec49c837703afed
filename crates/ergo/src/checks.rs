//! What the scene's humans must keep clear of, and what they must see.
//!
//! The mark is kept on the figure or the site itself, so it follows a renaming and goes with a deletion.

use crate::settings::{BLOCK, store};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, FigureId, ModelError, SiteId};

const CLEARANCE: &str = "clearance";
const MUST_BE_SEEN: &str = "must_be_seen";

/// A figure that humans must keep clear of.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// The figure.
    pub figure: FigureId,
    /// The least gap that counts as clear, in centimetres.
    pub margin: f64,
}

/// The figures that were chosen as obstacles, oldest first.
pub fn obstacles(environment: &Environment) -> Vec<Obstacle> {
    let chosen = environment.figures().filter_map(|(figure, own)| {
        let margin = own.properties().block(BLOCK, "")?.get(CLEARANCE)?;
        Some(Obstacle { figure, margin: margin.to_number(Dimension::Length).unwrap_or(0.0) })
    });
    chosen.collect()
}

/// Makes a figure an obstacle with a margin, or with none no longer one.
pub fn set_obstacle(environment: &mut Environment, figure: FigureId, margin: Option<f64>) -> Result<(), ModelError> {
    environment.edit(figure, |figure| store(figure.properties_mut(), CLEARANCE, margin.map(Value::length)))
}

/// The sites that were chosen to be seen.
pub fn sight_targets(environment: &Environment) -> Vec<SiteId> {
    let figures = std::iter::once(environment.world().figure).chain(environment.figures().map(|(id, _)| id));
    let sites = figures.flat_map(|id| environment[id].sites().map(move |(key, site)| (id.part(key), site)));
    let is_chosen = |site: &peabody::Site| {
        let mark = || site.properties.block(BLOCK, "")?.get(MUST_BE_SEEN)?.to_bool().ok();
        !site.properties.is_empty() && mark() == Some(true)
    };
    sites.filter(|(_, site)| is_chosen(site)).map(|(id, _)| id).collect()
}

/// Says whether a site must be seen.
pub fn set_sight_target(environment: &mut Environment, site: SiteId, must_be_seen: bool) -> Result<(), ModelError> {
    environment.try_edit(site.figure, |figure| {
        store(&mut figure.site_mut(site.key)?.properties, MUST_BE_SEEN, must_be_seen.then(|| "on".into()));
        Ok(())
    })
}
