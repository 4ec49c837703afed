//! Masses, shapes and sites that were set by hand on a figure that a later command makes again from its recipe.
//!
//! Each is marked in a field of its segment or site, which is saved with it, so that replacing it can be warned of.

use crate::{Outcome, Thing, Workbench};
use glam::{DAffine3, DMat3, DVec3};
use pantin_psurf::Psurf;
use peabody::{Environment, Figure, FigureId, Properties, SegmentId, SiteId};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) enum Setting {
    Mass(SegmentId),
    Shape(SegmentId),
    Location(SiteId),
}

#[derive(PartialEq)]
enum Reading {
    Mass(Option<f64>, Option<DVec3>, Option<DMat3>),
    Shape(Option<*const Psurf>),
    Location(DAffine3),
}

impl Setting {
    fn noun(self) -> &'static str {
        match self {
            Self::Mass(_) => "mass",
            Self::Shape(_) => "shape",
            Self::Location(_) => "location",
        }
    }

    fn field(self) -> String {
        format!("{}_by_hand", self.noun())
    }

    fn thing(self) -> Thing {
        match self {
            Self::Mass(id) | Self::Shape(id) => Thing::Segment(id),
            Self::Location(id) => Thing::Site(id),
        }
    }

    fn read(self, environment: &Environment) -> Option<Reading> {
        Some(match self {
            Self::Mass(id) => {
                environment.segment(id).map(|it| Reading::Mass(it.mass, it.center_of_mass, it.inertia))?
            }
            Self::Shape(id) => Reading::Shape(environment.segment(id)?.psurf().map(Arc::as_ptr)),
            Self::Location(id) => Reading::Location(environment.site(id)?.location),
        })
    }

    fn set_mark(self, bench: &mut Workbench, is_marked: bool) -> Outcome {
        let mark = |properties: &mut Properties| {
            properties.set_all(&self.field(), is_marked.then(|| true.into()).into_iter().collect());
        };
        let change = |figure: &mut Figure| match self {
            Self::Mass(id) | Self::Shape(id) => figure.segment_mut(id.key).map(|segment| mark(&mut segment.properties)),
            Self::Location(id) => figure.site_mut(id.key).map(|site| mark(&mut site.properties)),
        };
        Ok(bench.scene_mut().edit_start(|environment| environment.try_edit(self.thing().figure(), change))?)
    }
}

/// For a command that has just made the setting.
pub(super) fn note(bench: &mut Workbench, setting: Setting) -> Outcome {
    let figure = &bench.start_environment()[setting.thing().figure()];
    let has_recipe = pantin_manikin::Body::of(figure).is_ok()
        || pantin_plants::Recipe::of(figure).is_some()
        || pantin_terrain::Settings::are_in(figure)
        // A patch's sites are its recipe.
        || matches!(setting, Setting::Shape(_)) && pantin_patches::Patches::segment_in(figure).is_some();
    if has_recipe { setting.set_mark(bench, true) } else { Ok(()) }
}

/// Runs a change that makes a figure again, and warns of the settings that it replaces.
pub(super) fn remaking(bench: &mut Workbench, id: FigureId, remake: impl FnOnce(&mut Workbench) -> Outcome) -> Outcome {
    let before = bench.start_environment().clone();
    remake(bench)?;
    let on_segments = before[id].segments().flat_map(|(key, segment)| {
        [Setting::Mass(id.part(key)), Setting::Shape(id.part(key))].map(|setting| (setting, &segment.properties))
    });
    let on_sites = before[id].sites().map(|(key, site)| (Setting::Location(id.part(key)), &site.properties));
    for (setting, properties) in on_segments.chain(on_sites).filter(|(_, properties)| !properties.is_empty()) {
        let now = setting.read(bench.start_environment());
        if properties.get(&setting.field()).is_some() && now != setting.read(&before) {
            let (noun, name) = (setting.noun(), setting.thing().name(&before).unwrap_or_default());
            bench.warn(format!("the {noun} that was set by hand for `{name}` is replaced"));
            now.map_or(Ok(()), |_| setting.set_mark(bench, false))?;
        }
    }
    Ok(())
}
