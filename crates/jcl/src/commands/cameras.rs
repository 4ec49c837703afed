//! Moving cameras, and their lenses.

use super::json::xyz;
use crate::param::{self, angle, choice, human, length, number, point, site, thing, transform};
use crate::view::Outline;
use crate::{Camera, Failure, Outcome, Param, Placement, Projection, StandardView, Table, View, ViewId, Workbench};
use glam::{DVec2, DVec3};
use peabody::{FigureId, SiteId};
use serde_json::json;

const PROJECTIONS: &[(&str, Projection)] =
    &[("perspective", Projection::Perspective), ("orthographic", Projection::Orthographic)];
const STANDARD_VIEWS: [(&str, &str, StandardView, &str); 7] = [
    ("view_front", "from +z, which shows a new human's face", StandardView::Front, "1"),
    ("view_back", "from -z", StandardView::Back, "Ctrl+1"),
    ("view_right", "from +x", StandardView::Right, "3"),
    ("view_left", "from -x", StandardView::Left, "Ctrl+3"),
    ("view_top", "from above", StandardView::Top, "7"),
    ("view_bottom", "from below", StandardView::Bottom, "Ctrl+7"),
    ("view_corner", "from in front, a little above and to one side", StandardView::Home, "0"),
];

/// The last parameter of a command about a view. Left out, it is the current view.
pub(super) fn which_view() -> Param<Option<ViewId>> {
    param::view().optional()
}

pub(super) fn view_mut(bench: &mut Workbench, view: Option<ViewId>) -> &mut View {
    let view = view.unwrap_or(bench.views().current());
    &mut bench.views_mut()[view]
}

pub(super) fn add(table: &mut Table) {
    add_framing(table);
    add_moves(table);
    add_lens(table);
    let help = "Prints a view's `name`, `eye`, `pivot`, `up`, `projection` and `field_of_view`.";
    table.menu("info/view").query("print_view", help, which_view(), print_view);
}

fn add_framing(table: &mut Table) {
    let mut menu = table.menu("view");
    menu.view("frame_scene", "Shows the whole scene.", which_view(), |bench, view| {
        show(bench, view, Outline::of_scene(bench.environment()))
    })
    .shortcut("Home");
    let help = "Fills the view with what is selected, or else the scene.";
    menu.view("frame_selection", help, which_view(), |bench, view| {
        let outline = match bench.selection() {
            [] => Outline::of_scene(bench.environment()),
            selected => Outline::of_things(bench.environment(), selected),
        };
        show(bench, view, outline)
    })
    .shortcut("F");
    let things = thing().list().named("things");
    menu.view("frame_things", "Fills the view with these.", (things, which_view()), |bench, (things, view)| {
        show(bench, view, Outline::of_things(bench.environment(), &things))
    });
    menu.view("reset_view", "Puts the camera back as it starts, framing the scene.", which_view(), |bench, view| {
        let outline = Outline::of_scene(bench.environment());
        let view = view_mut(bench, view);
        view.camera = Camera::default();
        view.follow(outline);
        Ok(())
    })
    .shortcut("Shift+Home");

    let mut menu = table.menu("view/look from");
    for (name, whence, standard, key) in STANDARD_VIEWS {
        menu.view(name, &format!("Looks {whence}."), which_view(), move |bench, view| {
            let view = view_mut(bench, view);
            view.camera.orientation = standard.orientation();
            if let Placement::Attached(_) = view.placement {
                view.placement = Placement::Set;
            }
            Ok(())
        })
        .shortcut(key);
    }
}

fn add_moves(table: &mut Table) {
    let mut menu = table.menu("view/camera");
    let help = "Stands the camera upright at a point, looking at another that it then turns about.";
    menu.view("set_view", help, (eye(), target(), which_view()), |bench, (eye, target, view)| {
        check_apart(eye, target)?;
        move_camera(bench, view, |camera| camera.look_at(eye, target))
    });
    let help = "Stands the camera at a frame, looking along its -z at a pivot that far ahead.";
    let parameters = (transform("transform"), length("distance").positive().or(300.0), which_view());
    menu.view("set_camera", help, parameters, |bench, (frame, distance, view)| {
        move_camera(bench, view, |camera| camera.place(frame, distance))
    });
    let parameters = (angle("right"), angle("up").or(0.0), which_view());
    menu.view("orbit_view", "Carries the camera round its pivot.", parameters, |bench, (right, up, view)| {
        move_camera(bench, view, |camera| camera.orbit(right, up))
    });
    let parameters = (length("right"), length("up").or(0.0), which_view());
    menu.view("pan_view", "Slides the camera and its pivot.", parameters, |bench, (right, up, view)| {
        move_camera(bench, view, |camera| camera.pan(DVec2::new(right, up)))
    });
    let parameters = (number("factor").within(0.001..=1000.0).or(2.0), which_view());
    menu.view("zoom_view", "Makes things look so many times as large.", parameters, |bench, (factor, view)| {
        move_camera(bench, view, |camera| camera.zoom(factor))
    });
    let help = "Makes the camera ride on a site, looking along its -z, until it is moved by hand.";
    menu.view("attach_camera", help, (site(), which_view()), |bench, (site, view)| attach(bench, site, view));
    menu.view("look_through_eyes", "Shows what a human sees.", (human(), which_view()), look_through_eyes);
    menu.view("detach_camera", "Leaves the camera where it is, riding on nothing.", which_view(), |bench, view| {
        move_camera(bench, view, |_| {})
    });
}

fn add_lens(table: &mut Table) {
    let mut menu = table.menu("view/lens");
    let parameters = (choice("projection", PROJECTIONS), which_view());
    menu.view("set_projection", "Chooses whether far things look smaller.", parameters, |bench, (projection, view)| {
        view_mut(bench, view).camera.projection = projection;
        Ok(())
    });
    menu.view(
        "switch_projection",
        "Changes from perspective to orthographic, or back.",
        which_view(),
        |bench, view| {
            let projection = &mut view_mut(bench, view).camera.projection;
            *projection = PROJECTIONS[usize::from(*projection == Projection::Perspective)].1;
            Ok(())
        },
    )
    .shortcut("5");
    let field = angle("angle").within(1.0..=170.0).current(|bench, ()| current_camera(bench).field_of_view_deg);
    let help = "Sets the angle from the bottom of the picture to its top.";
    menu.view("set_field_of_view", help, (field, which_view()), |bench, (angle, view)| {
        view_mut(bench, view).camera.field_of_view_deg = angle;
        Ok(())
    });
    let parameters = (length("near").positive(), length("far").positive(), which_view());
    menu.view("set_clipping", "Draws only what is between two depths.", parameters, |bench, (near, far, view)| {
        if far <= near {
            return Err(Failure::at("far", "the far plane must be beyond the near one"));
        }
        view_mut(bench, view).camera.clipping = Some([near, far]);
        Ok(())
    });
    menu.view("clear_clipping", "Draws things at every depth.", which_view(), |bench, view| {
        view_mut(bench, view).camera.clipping = None;
        Ok(())
    });
}

pub(super) fn eye() -> Param<DVec3> {
    point("eye").current(|bench, ()| current_camera(bench).eye())
}

pub(super) fn target() -> Param<DVec3> {
    point("target").current(|bench, ()| current_camera(bench).pivot)
}

pub(super) fn check_apart(eye: DVec3, target: DVec3) -> Outcome {
    if eye == target {
        return Err(Failure::at("target", "the camera cannot look at the point where it stands"));
    }
    Ok(())
}

fn current_camera(bench: &Workbench) -> Camera {
    let view = bench.views().current();
    bench.camera(view, bench.aspect(view))
}

pub(super) fn move_camera(bench: &mut Workbench, view: Option<ViewId>, change: impl FnOnce(&mut Camera)) -> Outcome {
    let view = view.unwrap_or(bench.views().current());
    bench.move_camera(view, bench.aspect(view), change);
    Ok(())
}

fn show(bench: &mut Workbench, view: Option<ViewId>, outline: Outline) -> Outcome {
    view_mut(bench, view).frame(outline);
    Ok(())
}

fn attach(bench: &mut Workbench, site: SiteId, view: Option<ViewId>) -> Outcome {
    let view = view_mut(bench, view);
    (view.placement, view.camera.projection) = (Placement::Attached(site), Projection::Perspective);
    Ok(())
}

fn look_through_eyes(bench: &mut Workbench, (human, view): (FigureId, Option<ViewId>)) -> Outcome {
    const FIELD_OF_VIEW_DEG: f64 = 70.0;
    /// Past the tip of the nose.
    const NEAR_CM: f64 = 6.0;
    let figure = &bench.environment()[human];
    let sight = ["bottom_head", "left_eyeball", "right_eyeball"].iter().find_map(|own| figure.find_site(own, "sight"));
    let sight = sight.ok_or_else(|| Failure::at("human", format!("`{}` has no `sight` site", figure.name())))?;
    let camera = &mut view_mut(bench, view).camera;
    (camera.field_of_view_deg, camera.clipping) = (FIELD_OF_VIEW_DEG, Some([NEAR_CM, 1e6]));
    attach(bench, human.part(sight), view)
}

fn print_view(bench: &mut Workbench, view: Option<ViewId>) -> Outcome {
    let view = view.unwrap_or(bench.views().current());
    let camera = bench.with_host(|host, bench| bench.camera(view, host.aspect(bench, view)));
    bench.print(json!({
        "name": &**bench.views()[view].name(),
        "eye": xyz(camera.eye()),
        "pivot": xyz(camera.pivot),
        "up": xyz(camera.world_from_camera().y_axis),
        "projection": PROJECTIONS[usize::from(camera.projection == Projection::Orthographic)].0,
        "field_of_view": camera.field_of_view_deg,
    }));
    Ok(())
}
