//! Turns a view of the workbench into what the renderer draws.

mod area;
mod ergonomics;
mod file;
mod marks;
mod scenery;

pub(crate) use area::Area;
pub(crate) use file::{encode, save, still_format};
pub(crate) use marks::{SEEN_ERROR, add_marks, draw_site, handle_color, joint_axes, lights, springs};
pub(crate) use scenery::control_points;

use pantin_jcl::{BodyDisplay, Looks, Overlay, ViewId, Workbench};
use pantin_render::{Camera, ClipPlane, DisplayMode, Highlight, Projection, Style, View, Wall};
use peabody::Environment;

pub(crate) type Drawer = Box<dyn Fn(&Workbench, &mut pantin_render::Overlay) + Send + Sync>;

/// The figures that a view shows, which are old ones if it is frozen.
pub(crate) fn environment(bench: &Workbench, view: ViewId) -> &Environment {
    bench.views()[view].frozen.as_ref().unwrap_or(bench.environment())
}

pub(crate) fn camera(bench: &Workbench, view: ViewId, area: Area) -> Camera {
    let own = bench.camera(view, area.aspect());
    let projection = match own.projection {
        pantin_jcl::Projection::Perspective => Projection::Perspective { field_of_view_deg: own.field_of_view_deg },
        pantin_jcl::Projection::Orthographic => Projection::Orthographic { height: own.height_at_pivot() },
    };
    let mut camera = Camera::new(own.world_from_camera(), projection);
    (camera.near, camera.far) = own.clipping.map(|[near, far]| (near, far)).unzip();
    camera
}

/// The figures and their backdrop, with no marks.
pub(crate) fn plain(bench: &Workbench, view: ViewId, area: Area) -> View {
    let display = bench.views()[view].display;
    let mut seen = View::new(camera(bench, view, area));
    seen.pixels_per_point = area.scale;
    seen.appearance.style = style(display.style);
    seen.appearance.shadows = display.shows(Overlay::Shadows);
    seen.appearance.mode = mode(display.bodies);
    let looks = Looks::of(environment(bench, view));
    seen.appearance.figure_styles.extend(looks.figure_styles.into_iter().map(|(id, own)| (id, style(own))));
    seen.appearance.segment_styles.extend(looks.segment_styles.into_iter().map(|(id, own)| (id, style(own))));
    seen.appearance.figure_modes.extend(looks.figure_modes.into_iter().map(|(id, own)| (id, mode(own))));
    seen.appearance.clip_planes.extend(display.section.map(|own| ClipPlane { point: own.point, normal: own.normal }));
    if let Some(color) = display.background {
        (seen.backdrop.top, seen.backdrop.bottom) = (color.into(), color.into());
    }
    seen.backdrop.floor_grid = display.shows(Overlay::Grid);
    if display.background.is_none() {
        scenery::go_outdoors(&mut seen, environment(bench, view));
    }
    if display.shows(Overlay::Walls) {
        seen.backdrop.room.grids = Wall::ALL.to_vec();
    }
    if display.shows(Overlay::Projections) {
        // Only on the far sides, since those on the near ones would hide the figures.
        let sides = [[Wall::Left, Wall::Right], [Wall::Floor, Wall::Ceiling], [Wall::Back, Wall::Front]];
        let far = sides
            .into_iter()
            .zip(seen.camera.forward().to_array())
            .map(|(pair, ahead)| pair[usize::from(ahead > 1e-6)]);
        seen.backdrop.room.projections = if display.shows(Overlay::Walls) { far.collect() } else { vec![Wall::Floor] };
    }
    if bench.views()[view].frozen.is_none() {
        let colliding = bench.scene().collisions().iter().flat_map(|collision| collision.segments);
        seen.highlights.extend(colliding.map(Highlight::collision));
    }
    seen
}

/// One of a study's people, with the goals of the hands marked.
pub(crate) fn of_shot(shot: &pantin_study::Shot) -> View {
    let mut own = pantin_jcl::Camera::default();
    own.look_at(shot.eye, shot.target);
    let projection = Projection::Perspective { field_of_view_deg: shot.field_of_view };
    let mut seen = View::new(Camera::new(own.world_from_camera(), projection));
    seen.appearance.mode = DisplayMode::Skin;
    let ring = marks::color(crate::ui::theme::SELECTED);
    shot.goals.iter().for_each(|&goal| seen.overlay.on_top.rimmed_marker(goal, 16.0, ring, marks::RIM));
    seen
}

fn mode(bodies: BodyDisplay) -> DisplayMode {
    match bodies {
        BodyDisplay::Segments => DisplayMode::Segments,
        BodyDisplay::Skeleton => DisplayMode::Skeleton,
        _ => DisplayMode::Skin,
    }
}

fn style(style: pantin_jcl::Style) -> Style {
    match style {
        pantin_jcl::Style::Wireframe => Style::Wireframe,
        pantin_jcl::Style::Transparent => Style::Transparent,
        pantin_jcl::Style::Hidden => Style::Hidden,
        _ => Style::Shaded,
    }
}
