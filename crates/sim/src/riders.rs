//! Figures that ride on other figures.

use glam::DVec3;
use peabody::{Environment, FigureId};

/// A figure, then everything that rides on it, however indirectly.
pub(crate) fn with_riders(environment: &Environment, id: FigureId) -> Vec<FigureId> {
    let mut all = vec![id];
    for index in 0.. {
        let Some(&carrier) = all.get(index) else { break };
        all.extend(environment.riders(carrier));
    }
    all
}

/// The centre of mass of a figure together with what it carries.
pub(crate) fn loaded_center_of_mass(environment: &Environment, id: FigureId) -> Option<DVec3> {
    let figures = with_riders(environment, id).into_iter().map(|id| &environment[id]);
    let parts = figures.filter_map(|figure| Some((figure.mass(), figure.center_of_mass()?)));
    let (mass, moment) = parts.fold((0.0, DVec3::ZERO), |sum, (mass, at)| (sum.0 + mass, sum.1 + at * mass));
    (mass > 0.0).then(|| moment / mass)
}
