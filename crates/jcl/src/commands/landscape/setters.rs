//! A command for each setting, made from the table of settings, and those for the landscape's own view.

use super::{LEVEL, change, landscape, settings_of, words};
use crate::commands::cameras::{move_camera, which_view};
use crate::param::{angle, choice, color, integer, length, number};
use crate::{Argument, Blame, Param, Projection, Table, Workbench};
use glam::{DQuat, DVec3};
use pantin_terrain::{MAX_FIGURE_LEVEL, Setting, SettingKind, ViewPart};
use peabody::FigureId;
use peabody::syntax::{Dimension, Value};

pub(super) fn add(table: &mut Table) {
    Setting::ALL.iter().for_each(|setting| add_setter(table, setting));
    let mut menu = table.menu("edit/landscape/picture");
    let help = "Has a landscape's own picture seen from its usual place, or from high up.";
    let which = choice("view", &[("default", false), ("alternate", true)]);
    menu.edit("reset_landscape_view", help, (landscape(), which.or("default")), |bench, (id, is_alternate)| {
        change(bench, id, |settings| {
            if is_alternate {
                settings.use_alternate_view()
            } else {
                settings.use_default_view()
            }
            Ok(())
        })
    });
    let help = "Changes one part of that view so that the front of the sea meets the bottom of the picture.";
    menu.edit("conform_landscape_view", help, (landscape(), choice("part", ViewPart::NAMED)), |bench, (id, part)| {
        change(bench, id, |settings| settings.conform(part).blame("part"))
    });
    let help = "Stands the camera where a landscape's own picture is seen from.";
    table.menu("view/look from").view("view_landscape", help, (landscape(), which_view()), |bench, (id, view)| {
        let (seen, frame) = (settings_of(bench, id)?.viewpoint(), bench.environment()[id].location());
        move_camera(bench, view, |camera| {
            camera.look_at(frame.transform_point3(seen.eye), frame.transform_point3(seen.target));
            (camera.projection, camera.field_of_view_deg) =
                (Projection::Perspective, seen.field_of_view_deg.clamp(1.0, 170.0));
        })
    });
}

fn add_setter(table: &mut Table, setting: &'static Setting) {
    let (path, name) = (format!("edit/landscape/{}", setting.group.name()), format!("set_landscape_{}", setting.name));
    let whole = |range| integer("value", range).map(|whole: u32| f64::from(whole).into());
    let parameter: Param<Value> = match &setting.kind {
        SettingKind::Number(range) => number("value").within(range.clone()).map(Value::from),
        SettingKind::Length(range) => length("value").within(range.clone()).map(Value::length),
        SettingKind::Whole(_) if setting.name == LEVEL => whole(1..=MAX_FIGURE_LEVEL),
        SettingKind::Whole(range) => whole(range.clone()),
        SettingKind::Word(all) => words("value", all).map(Value::from),
        SettingKind::Color => color("color").map(|color| Value::vector(color.to_array())),
        SettingKind::Direction => return add_sun(table, &path, &name),
        _ => crate::param::value("value"),
    };
    let parameter = parameter.current(move |bench, id: FigureId| match setting.value(&settings_of(bench, id).ok()?) {
        Value::Number(number, _) => Some(Argument::from(number)),
        Value::Text(word) => Some(word.into()),
        parts => parts.to_vector(Dimension::Plain).ok().map(Argument::from),
    });
    table.menu(&path).edit(&name, setting.help(), (landscape(), parameter), move |bench, (id, value)| {
        change(bench, id, |settings| Ok(settings.set(setting.name, value)?))
    });
}

fn add_sun(table: &mut Table, path: &str, name: &str) {
    let now = |angle: fn(DVec3) -> f64| {
        move |bench: &Workbench, id: FigureId| settings_of(bench, id).ok().map(|own| angle(own.to_sun()).to_degrees())
    };
    let azimuth = angle("azimuth").within(-180.0..=180.0).current(now(|way| way.x.atan2(way.z)));
    let elevation = angle("elevation").within(-90.0..=90.0).current(now(|way| way.y.clamp(-1.0, 1.0).asin()));
    let help = "Where the sun stands. At an azimuth of 0 it is over the land's front, and at 90 over its +x.";
    table.menu(path).edit(name, help, (landscape(), azimuth, elevation), |bench, (id, azimuth, elevation)| {
        let way =
            DQuat::from_rotation_y(azimuth.to_radians()) * DQuat::from_rotation_x(-elevation.to_radians()) * DVec3::Z;
        change(bench, id, |settings| Ok(settings.set("sun", Value::vector(way.with_z(-way.z)))?))
    });
}
