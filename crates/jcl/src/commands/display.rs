//! What is drawn and how: for a whole view, and for single things in every view.

use super::cameras::{view_mut, which_view};
use crate::param::{boolean, choice, color, figure, point, site, thing, vector};
use crate::view::{MODE_FIELD, STYLE_FIELD, TRACE_FIELD};
use crate::{BodyDisplay, Failure, Looks, Outcome, Overlay, Param, Style, Table, Thing, Workbench};
use pantin_psurf::Plane;
use peabody::Properties;

pub(super) fn add(table: &mut Table) {
    add_for_views(table);
    add_for_things(table);
}

fn add_for_views(table: &mut Table) {
    let mut menu = table.menu("view/display");
    let style = choice("style", &Style::WORDS[..Style::Hidden as usize]);
    let help = "Chooses how a view draws what has no style of its own.";
    menu.view("set_view_style", help, (style, which_view()), |bench, (style, view)| {
        view_mut(bench, view).display.style = style;
        Ok(())
    });
    menu.view("switch_wireframe", "Changes a view from shaded to wireframe, or back.", which_view(), |bench, view| {
        let style = &mut view_mut(bench, view).display.style;
        *style = if *style == Style::Wireframe { Style::Shaded } else { Style::Wireframe };
        Ok(())
    })
    .shortcut("Shift+Z");
    let parameters = (choice("mode", BodyDisplay::WORDS), which_view());
    menu.view("set_view_mode", "Chooses how a view draws humans.", parameters, |bench, (mode, view)| {
        view_mut(bench, view).display.bodies = mode;
        Ok(())
    });
    let parameters = (color("color"), which_view());
    menu.view("set_background", "Sets the colour behind everything.", parameters, |bench, (color, view)| {
        view_mut(bench, view).display.background = Some(color);
        Ok(())
    });
    menu.view("clear_background", "Puts back the usual background.", which_view(), |bench, view| {
        view_mut(bench, view).display.background = None;
        Ok(())
    });
    let help = "Cuts away all that lies on the side of a plane that its normal points to.";
    menu.view("set_section", help, (point("point"), vector("normal"), which_view()), |bench, (point, normal, view)| {
        view_mut(bench, view).display.section = Some(Plane::new(point, super::measures::unit("normal", normal)?));
        Ok(())
    });
    menu.view("clear_section", "Cuts nothing away.", which_view(), |bench, view| {
        view_mut(bench, view).display.section = None;
        Ok(())
    });

    let mut menu = table.menu("view/show");
    for &(word, overlay) in Overlay::WORDS {
        let help = format!("Draws {}, or stops. With no argument it changes from one to the other.", overlay.meaning());
        let parameters = (boolean("on").optional(), which_view());
        menu.view(&format!("show {word}"), &help, parameters, move |bench, (on, view)| {
            let display = &mut view_mut(bench, view).display;
            display.show(overlay, on.unwrap_or(!display.shows(overlay)));
            if matches!(overlay, Overlay::ArmReach | Overlay::TrunkReach) {
                bench.frame_again();
            }
            Ok(())
        });
    }
}

fn add_for_things(table: &mut Table) {
    let mut menu = table.menu("view/things");
    let things = || thing().list().named("things");
    menu.edit("hide", "Stops drawing figures or segments.", things(), |bench, things| {
        set_style(bench, (things, Some(Style::Hidden.word())))
    })
    .shortcut("H");
    menu.edit("reveal_all", "Draws all that was hidden.", (), |bench, ()| {
        let Looks { figure_styles, segment_styles, .. } = Looks::of(bench.environment());
        let figures = figure_styles.into_iter().map(|(id, style)| (Thing::Figure(id), style));
        let all = figures.chain(segment_styles.into_iter().map(|(id, style)| (Thing::Segment(id), style)));
        set_style(bench, (all.filter(|(_, style)| *style == Style::Hidden).map(|(thing, _)| thing).collect(), None))
    })
    .shortcut("Alt+H");
    let help = "Chooses how figures or segments are drawn in every view. It is saved with the scene.";
    menu.edit("set_style", help, (things(), word_or_default("style", Style::WORDS)), set_style);
    let mode = word_or_default("mode", BodyDisplay::WORDS).current(|bench, id: peabody::FigureId| {
        let modes = Looks::of(bench.environment()).figure_modes;
        modes.into_iter().find(|(own, _)| *own == id).map_or("default", |(_, mode)| mode.word())
    });
    let help = "Chooses how one figure is drawn in every view. It is saved with the scene.";
    menu.edit("set_display_mode", help, (figure(), mode), |bench, (id, mode)| {
        bench.change_figure(id, |figure| set_word(figure.properties_mut(), MODE_FIELD, mode))
    });
    let is_traced =
        boolean("on").or(true).current(|bench, id| Looks::of(bench.environment()).traced_sites.contains(&id));
    let help = "Draws the path that a site takes over the timeline.";
    menu.edit("trace_site", help, (site(), is_traced), |bench, (site, on)| {
        bench.edit_figure(site.figure, |figure| {
            figure.site_mut(site.key).map(|site| set_word(&mut site.properties, TRACE_FIELD, on.then_some("on")))
        })
    });
}

fn word_or_default<T>(name: &'static str, words: &[(&'static str, T)]) -> Param<Option<&'static str>> {
    let words: Vec<_> = words.iter().map(|&(word, _)| (word, Some(word))).chain([("default", None)]).collect();
    choice(name, &words)
}

fn set_word(properties: &mut Properties, field: &str, word: Option<&str>) {
    properties.set_all(field, word.into_iter().map(Into::into).collect());
}

fn set_style(bench: &mut Workbench, (things, style): (Vec<Thing>, Option<&str>)) -> Outcome {
    things.into_iter().try_for_each(|thing| match thing {
        Thing::Figure(id) => bench.change_figure(id, |figure| set_word(figure.properties_mut(), STYLE_FIELD, style)),
        Thing::Segment(id) => bench.edit_figure(id.figure, |figure| {
            figure.segment_mut(id.key).map(|segment| set_word(&mut segment.properties, STYLE_FIELD, style))
        }),
        _ => Err(Failure::at("things", "only figures and segments have a style")),
    })
}
