//! Windows, and the panes in them.

use super::cameras::{view_mut, which_view};
use crate::param::{self, boolean, choice, name, text};
use crate::view::Outline;
use crate::{Camera, Failure, Outcome, Projection, Split, StandardView, Table, ViewId, Workbench};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("view/window");
    let title = text("name").current(|bench, ()| bench.views().free_name("window"));
    let help = "Opens another window with a copy of the current view, and makes that the current one.";
    menu.view("create_window", help, title, |bench, title| {
        let views = bench.views_mut();
        let view = views.open_window(views.free_name(&title))?;
        views.set_current(view);
        Ok(())
    })
    .shortcut("Ctrl+Shift+N");
    menu.view("close_window", "Closes the window that a view is in.", which_view(), |bench, view| {
        let window = bench.views().window_of(view.unwrap_or(bench.views().current()));
        if window.is_some_and(|window| bench.views_mut().close_window(window)) {
            return Ok(());
        }
        Err(Failure::new("the last window cannot be closed; `quit()` ends the program"))
    });
    let split = choice("split", &[("side by side", Split::SideBySide), ("stacked", Split::Stacked)]).or("side by side");
    let help = "Gives half of a view's pane to a copy of it, and makes that the current view.";
    menu.view("split_view", help, (split, name().optional(), which_view()), |bench, (split, name, view)| {
        let views = bench.views_mut();
        let copy = views.split(view.unwrap_or(views.current()), split, name.unwrap_or(views.free_name("view")))?;
        views.set_current(copy);
        Ok(())
    });
    let help = "Fills a view's window with it and orthographic views from the top, the front and the right.";
    menu.view("four_views", help, which_view(), four_views).shortcut("Ctrl+4");
    menu.view("single_view", "Closes the other views in a view's window.", which_view(), |bench, view| {
        single_view(bench, view).map(drop)
    })
    .shortcut("Alt+4");
    menu.view("close_view", "Closes a view, and its window if that has no other.", which_view(), |bench, view| {
        let views = bench.views_mut();
        Ok(views.close(view.unwrap_or(views.current()))?)
    });
    menu.view("rename_view", "Renames a view.", (name(), which_view()), |bench, (name, view)| {
        let views = bench.views_mut();
        Ok(views.rename(view.unwrap_or(views.current()), name)?)
    });
    menu.view(
        "use_view",
        "Chooses the view that commands act on when they name none.",
        param::view(),
        |bench, view| {
            bench.views_mut().set_current(view);
            Ok(())
        },
    );
    let frozen =
        boolean("frozen").or(true).current(|bench, ()| bench.views()[bench.views().current()].frozen.is_some());
    let help = "Makes a view go on showing the scene as it now is, to compare with what comes after.";
    menu.view("freeze_view", help, (frozen, which_view()), |bench, (frozen, view)| {
        view_mut(bench, view).frozen = frozen.then(|| bench.environment().clone());
        Ok(())
    });
}

fn single_view(bench: &mut Workbench, view: Option<ViewId>) -> Outcome<ViewId> {
    let views = bench.views_mut();
    let kept = view.unwrap_or(views.current());
    let window = views.window_of(kept).and_then(|window| views.window(window));
    let all: Vec<_> = window.into_iter().flat_map(|window| window.layout.views()).collect();
    all.into_iter().filter(|&other| other != kept).try_for_each(|other| views.close(other))?;
    Ok(kept)
}

fn four_views(bench: &mut Workbench, view: Option<ViewId>) -> Outcome {
    let kept = single_view(bench, view)?;
    let outline = Outline::of_scene(bench.environment());
    let views = bench.views_mut();
    let front = views.split(kept, Split::Stacked, views.free_name("front"))?;
    let top = views.split(kept, Split::SideBySide, views.free_name("top"))?;
    let right = views.split(front, Split::SideBySide, views.free_name("right"))?;
    for (id, standard) in [(front, StandardView::Front), (top, StandardView::Top), (right, StandardView::Right)] {
        let (orientation, projection) = (standard.orientation(), Projection::Orthographic);
        views[id].camera = Camera { orientation, projection, ..Camera::default() };
        views[id].follow(outline.clone());
    }
    Ok(())
}
