//! What scenery adds to a view: a landscape's sky, and the control nets of the selected patches.

use super::marks::RIM;
use glam::DVec3;
use pantin_jcl::Workbench;
use pantin_patches::Patches;
use pantin_render::{Color, Marks, Outdoors, View};
use pantin_terrain::{Atmosphere, Settings};
use peabody::{Environment, SegmentId, SiteId};
use std::collections::BTreeSet;

const NET: Color = Color::rgb(255, 214, 130);

pub(super) fn go_outdoors(seen: &mut View, environment: &Environment) {
    let Some(air) = Atmosphere::of(environment) else { return };
    let mut outdoors = Outdoors::default();
    (outdoors.sky, outdoors.clouds) = (air.sky.map(Color::from), air.clouds);
    (outdoors.fog_color, outdoors.fog_distance) = (air.fog_color.into(), air.fog_distance);
    (outdoors.to_sun, outdoors.sunlight, outdoors.ambient) = (air.to_sun, air.sunlight, air.ambient);
    (seen.outdoors, seen.backdrop.floor_grid) = (Some(outdoors), false);
    let landscapes = environment.figures().filter(|(_, figure)| Settings::are_in(figure));
    seen.appearance.shadowless.extend(landscapes.map(|(id, _)| id));
}

fn selected_patches(bench: &Workbench) -> impl Iterator<Item = SegmentId> {
    let figures: BTreeSet<_> = bench.selection().iter().map(|thing| thing.figure()).collect();
    figures.into_iter().filter_map(|id| Some(id.part(Patches::segment_in(&bench.environment()[id])?)))
}

/// Those that are shown, and where each is.
pub(crate) fn control_points(bench: &Workbench) -> impl Iterator<Item = (SiteId, DVec3)> {
    let environment = bench.environment();
    let sites = selected_patches(bench).flat_map(|id| environment[id].sites().map(move |key| id.figure.part(key)));
    let points = sites.filter(|&site| Patches::index_of(&environment[site]).is_some());
    points.map(|site| (site, environment.site_frame(site).translation))
}

pub(super) fn draw_control_nets(marks: &mut Marks, bench: &Workbench) {
    for id in selected_patches(bench) {
        let frame = bench.environment().segment_frame(id);
        let patches = Patches::of(&bench.environment()[id.figure], id.key);
        for [from, to] in patches.iter().flat_map(Patches::control_lines) {
            marks.line(frame.transform_point3(from), frame.transform_point3(to), 1.0, NET.with_alpha(110));
        }
    }
    control_points(bench).for_each(|(_, point)| marks.rimmed_marker(point, 8.0, NET, RIM));
}
