//! Attributes: how surfaces look. A shared one is named alone, and a figure's own as `figure.attribute`.

use super::segments::edit_segment;
use crate::param::{color, input_file, listed, name, number, segment, thing};
use crate::{Argument, Blame, Failure, Outcome, Param, Table, Thing, Workbench};
use pantin_files::FilePath;
use pantin_psurf::{Attribute, Rgb, Texture};
use peabody::{Environment, Name, SegmentId};

type ColorOf = fn(&mut Attribute) -> &mut Rgb;

const COLORS: [(&str, &str, ColorOf); 3] = [
    ("set_ambient", "where no light falls", |attribute| &mut attribute.ambient),
    ("set_diffuse", "in full light", |attribute| &mut attribute.diffuse),
    ("set_specular", "in highlights", |attribute| &mut attribute.specular),
];

pub(super) fn add(table: &mut Table) {
    let help = "Makes an attribute that any segment can use.";
    let parameters = (name(), color("color").or(Rgb::grey(0.75)));
    table.menu("create").edit("create_attribute", help, parameters, |bench, (name, color)| {
        if find(bench.environment(), &name).is_some() {
            return Err(Failure::at("name", format!("there is already an attribute named `{name}`")));
        }
        bench.edit(|environment| *environment.shared_attribute_mut(name) = Attribute::from_rgb(color));
        Ok(())
    });

    let mut menu = table.menu("edit/attribute");
    let help = "Paints figures or segments one colour, with an attribute of their figure's own.";
    menu.edit("set_color", help, (thing().list().named("things"), color("color")), |bench, (things, color)| {
        things.into_iter().try_for_each(|thing| paint(bench, thing, color))
    });
    let help = "Chooses the attributes that a segment's faces number from 0.";
    menu.edit("set_attributes", help, (segment(), attribute().list().named("attributes")), set_attributes);
    for (name, when, color_of) in COLORS {
        let now = color("color").current(move |bench, name: String| current(bench, &name, |own| *color_of(own)));
        let help = format!("Sets an attribute's colour {when}.");
        menu.edit(name, &help, (attribute(), now), move |bench, (name, color)| {
            edit_attribute(bench, &name, |attribute| *color_of(attribute) = color)
        });
    }
    let glossiness = number("glossiness").within(0.0..=1000.0);
    let glossiness = glossiness.current(|bench, name: String| current(bench, &name, |own| own.glossiness));
    let help = "Sets how small an attribute's highlights are: about 1 for chalk, 100 for polish.";
    menu.edit("set_glossiness", help, (attribute(), glossiness), |bench, (name, glossiness)| {
        edit_attribute(bench, &name, |attribute| attribute.glossiness = glossiness)
    });
    let opacity = number("opacity").within(0.0..=1.0);
    let opacity = opacity.current(|bench, name: String| current(bench, &name, |own| own.opacity));
    menu.edit("set_opacity", "Sets how solid an attribute looks.", (attribute(), opacity), |bench, (name, opacity)| {
        edit_attribute(bench, &name, |attribute| attribute.opacity = opacity)
    });
    let help = "Lays a picture on an attribute, by its faces' texture coordinates. It multiplies the diffuse colour.";
    menu.edit("set_texture", help, (attribute(), input_file(&["png", "jpg", "jpeg", "gif"])), set_texture);
    menu.edit("clear_texture", "Takes an attribute's picture away.", attribute(), |bench, name| {
        edit_attribute(bench, &name, |attribute| attribute.texture = None)
    });
}

pub(super) fn attribute() -> Param<String> {
    listed("attribute", all_names)
}

pub(super) fn all_names(bench: &Workbench, _: &[Argument]) -> Vec<String> {
    let environment = bench.environment();
    let shared = environment.shared_attributes().map(|(name, _)| name.to_string());
    let figures = environment.figures().map(|(_, figure)| figure);
    let own = figures.flat_map(|figure| figure.attributes().map(|(name, _)| format!("{}.{name}", figure.name())));
    shared.chain(own).collect()
}

pub(super) fn find<'a>(environment: &'a Environment, full_name: &str) -> Option<&'a Attribute> {
    match full_name.split_once('.') {
        Some((figure, name)) => environment[environment.find_figure(figure)?].attribute(name),
        None => environment.shared_attributes().find(|(name, _)| &***name == full_name).map(|(_, attribute)| attribute),
    }
}

fn current<T>(bench: &Workbench, name: &str, field: impl Fn(&mut Attribute) -> T) -> Option<T> {
    find(bench.environment(), name).map(|attribute| field(&mut attribute.clone()))
}

fn edit_attribute(bench: &mut Workbench, full_name: &str, edit: impl FnOnce(&mut Attribute)) -> Outcome {
    let (owner, name) = full_name.split_once('.').unwrap_or(("", full_name));
    let name = Name::legalize(name);
    if let Some(id) = bench.environment().find_figure(owner) {
        return bench.change_figure(id, |figure| edit(figure.attribute_mut(name)));
    }
    bench.edit(|environment| edit(environment.shared_attribute_mut(name)));
    Ok(())
}

fn set_attributes(bench: &mut Workbench, (id, full_names): (SegmentId, Vec<String>)) -> Outcome {
    let figure = &bench.environment()[id.figure];
    let local = |full_name: &String| match full_name.split_once('.') {
        Some((owner, name)) if owner == &**figure.name() => Ok(Name::legalize(name)),
        None if figure.attribute(full_name).is_none() => Ok(Name::legalize(full_name)),
        Some(_) => Err(Failure::new(format!("`{full_name}` belongs to another figure"))),
        None => Err(Failure::new(format!("`{}` has its own `{full_name}`, which hides the shared one", figure.name()))),
    };
    let names = full_names.iter().map(local).collect::<Outcome<_>>().blame("attributes")?;
    edit_segment(bench, id, |segment| segment.attributes = names)
}

fn paint(bench: &mut Workbench, thing: Thing, color: Rgb) -> Outcome {
    let figure = &bench.environment()[thing.figure()];
    let (stem, segments, skin): (&str, Vec<_>, _) = match thing {
        Thing::Figure(_) => (figure.name(), figure.segments().map(|(key, _)| key).collect(), figure.skin().cloned()),
        Thing::Segment(id) if id != bench.environment().world() => (figure[id.key].name(), vec![id.key], None),
        _ => return Err(Failure::at("things", "only figures and segments have a colour")),
    };
    let is_used_elsewhere = |name: &str| {
        let mut others = figure.segments().filter(|(key, _)| matches!(thing, Thing::Segment(id) if id.key != *key));
        others.any(|(_, segment)| segment.attributes.iter().any(|own| &**own == name))
    };
    let name = Name::legalize(&format!("{stem}_paint")).unique(is_used_elsewhere);
    bench.edit_figure(thing.figure(), |figure| {
        for own in skin.iter().flat_map(|skin| skin.attributes()).chain([&name]) {
            *figure.attribute_mut(own.clone()) = Attribute::from_rgb(color);
        }
        segments.into_iter().try_for_each(|key| figure.segment_mut(key).map(|own| own.attributes = vec![name.clone()]))
    })
}

fn set_texture(bench: &mut Workbench, (name, mut file): (String, FilePath)) -> Outcome {
    const SIGNATURES: [&[u8]; 3] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8"];
    let bytes = file.read_bytes()?;
    if !SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        return Err(Failure::at("file", format!("`{file}` is not a PNG, JPEG or GIF picture")));
    }
    // Whole, since the scene may be saved in any folder.
    if let FilePath::Disk(path) = &mut file {
        *path = std::path::absolute(&*path).map_err(Failure::new)?;
    }
    let texture = Texture::new(file.to_string(), Some(bytes.into()));
    edit_attribute(bench, &name, |attribute| {
        (attribute.texture, attribute.sampling) = (Some(texture), Default::default())
    })
}
