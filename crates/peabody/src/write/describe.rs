//! From the model to trees of blocks.

use super::constraint::{constraint_fields, site_path, without_other_figures};
use super::node::{CONNECTION, Entry, FileName, Node};
use crate::syntax::Value;
use crate::vocabulary::{AXIS_FIELDS, NONE};
use crate::{
    Attachment, Axis, Constraint, Environment, Figure, FigureId, Geometry, JointKey, LightKind, Name, Properties,
    Segment, SiteKey, Skin,
};
use glam::DAffine3;
use pantin_psurf::{Alpha, Attribute, Sampling, Wrap};

/// All that is outside the figures.
pub(super) fn surroundings(environment: &Environment) -> Node {
    let mut node = Node::default();
    for (name, own) in environment.shared_attributes() {
        attribute(&mut node, name, own, environment.properties());
    }
    let world = environment.world();
    let (figure, own) = (&environment[world.figure], &environment[world]);
    let described = segment(&mut node, figure, own);
    described.children.retain(|(_, name), site| {
        name != "base"
            || site.fields.len() + site.children.len() > 1
            || own.find_site(name).is_some_and(|base| !is_identity(figure[base].location))
    });
    node.children.retain(|(kind, _), child| kind != "segment" || !child.is_empty());
    node.keep(environment.properties());
    node
}

pub(super) fn in_scene(environment: &Environment, id: FigureId) -> Node {
    let own = &environment[id];
    let mut node = figure(own);
    node.set_some("attachment", attachment(environment, own));
    own.constraints().for_each(|(_, own)| constraint(&mut node, environment, id, own));
    node
}

/// The site, and the figure's place on it too where working that out from its location would change the last digits.
fn attachment(environment: &Environment, rider: &Figure) -> Option<Value> {
    let Attachment { site, site_from_root } = rider.attachment()?;
    let name = Value::Path(environment.site_name(site));
    let is_implied = environment.site_frame(site).inverse() * rider.location() == site_from_root;
    Some(if is_implied { name } else { Value::List(vec![name, site_from_root.into()]) })
}

pub(super) fn standing_alone(environment: &Environment, id: FigureId) -> Node {
    let mut own = environment[id].clone();
    for (name, shared) in environment.shared_attributes() {
        let is_used = own.segments().any(|(_, segment)| segment.attributes.contains(name))
            || own.skin().is_some_and(|skin| skin.attributes().contains(name));
        if is_used && own.attribute(name).is_none() {
            *own.attribute_mut(name.clone()) = shared.clone();
            if let Some(kept) = environment.properties().block("attribute", name) {
                *own.properties_mut().block_mut("attribute", name) = kept.clone();
            }
        }
    }
    let mut node = Node { name: String::new(), ..figure(&own) };
    if is_identity(own.location()) {
        node.fields.shift_remove("location");
    }
    let constraints = own.constraints().filter_map(|(_, own)| without_other_figures(environment, id, own));
    constraints.for_each(|own| constraint(&mut node, environment, id, &own));
    node
}

/// All of a figure that does not depend on the scene around it.
pub(super) fn figure(figure: &Figure) -> Node {
    let mut node = Node::new("figure", figure.name());
    node.file = figure.missing_file().map(FileName::fixed);
    for (name, own) in figure.attributes() {
        attribute(&mut node, name, own, figure.properties());
    }
    for (_, own) in figure.segments() {
        segment(&mut node, figure, own);
    }
    for key in figure.loose_segments() {
        let location = Some(figure.loose_location(key)).filter(|&location| !is_identity(location));
        node.child("segment", figure[key].name()).set_some("location", location);
    }
    for (key, own) in figure.joints() {
        joint(node.child("joint", own.name()), figure, key);
    }
    node.set_some("root", figure.root().map(|root| Value::Path(site_path(figure, root))));
    node.set("location", figure.location());
    if let Some(own) = figure.skin() {
        skin(node.child("skin", ""), figure, own);
    }
    node.keep(figure.properties());
    node.children.retain(|(kind, name), _| kind != "skin" || !name.is_empty() || figure.skin().is_some());
    node
}

fn skin(node: &mut Node, figure: &Figure, skin: &Skin) {
    let bones = skin
        .bones()
        .iter()
        .map(|bone| Value::List(vec![figure[bone.segment].name().into(), bone.skin_from_segment.into()]));
    node.put("psurf", Entry::Geometry(Geometry::generated(skin.psurf().clone())));
    node.put("weights", Entry::Weights(skin.shared_weights().clone()));
    node.set("attributes", Value::from_iter(skin.attributes()));
    node.set("bones", Value::from_iter(bones));
    node.set_some("stretch", skin.stretch().map(Value::vector));
}

fn attribute(parent: &mut Node, name: &Name, attribute: &Attribute, owners: &Properties) {
    let node = parent.child("attribute", name);
    node.set("ambient", Value::vector(attribute.ambient.to_array()));
    node.set("diffuse", Value::vector(attribute.diffuse.to_array()));
    node.set("specular", Value::vector(attribute.specular.to_array()));
    node.set("glossiness", attribute.glossiness);
    node.set_some("opacity", Some(attribute.opacity).filter(|&opacity| opacity != 1.0));
    if let Some(texture) = &attribute.texture {
        node.put("texture", Entry::Texture(texture.clone(), owners.found_at(&texture.file).cloned()));
    }
    let Sampling { alpha, wrap, is_pixelated, .. } = attribute.sampling;
    let written_alpha = match alpha {
        Alpha::Cutoff(level) => Value::Call("cutoff".into(), vec![level.into()]),
        Alpha::Blended => "blended".into(),
        _ => "ignored".into(),
    };
    node.set_some("texture_alpha", (alpha != Alpha::default()).then_some(written_alpha));
    node.set_some("texture_wrap", (wrap != [Wrap::Repeat; 2]).then(|| Value::from_iter(wrap.map(Wrap::word))));
    node.set_some("texture_pixelated", is_pixelated.then_some(true));
}

fn segment<'n>(parent: &'n mut Node, figure: &Figure, segment: &Segment) -> &'n mut Node {
    let node = parent.child("segment", segment.name());
    if let Some(geometry) = segment.geometry.as_ref().filter(|own| own.psurf.is_some() || own.file_name.is_some()) {
        node.put("psurf", Entry::Geometry(geometry.clone()));
    }
    match &segment.attributes[..] {
        [] => {}
        [only] => node.set("attribute", only),
        several => node.set("attributes", Value::from_iter(several)),
    }
    node.set_some("mass", segment.mass.map(Value::mass));
    node.set_some("centerofmass", segment.center_of_mass.map(Value::point));
    node.set_some("inertia", segment.inertia.map(|own| Value::from_iter(own.to_cols_array_2d().map(Value::vector))));
    node.set_some("vrpd", segment.pivot_distance.map(Value::length));
    if let Some(light) = segment.light {
        let node = node.child("light", segment.name());
        node.set("type", word(if light.kind == LightKind::Sun { "sun" } else { "point" }));
        node.set("color", Value::vector(light.color));
        node.set("intensity", light.intensity);
    }
    segment.sites().for_each(|key| site(node, figure, key));
    node.keep(&segment.properties);
    if segment.light.is_none() {
        node.children.retain(|(kind, _), _| kind != "light");
    }
    node
}

fn site(parent: &mut Node, figure: &Figure, key: SiteKey) {
    let site = &figure[key];
    let node = parent.child("site", site.name());
    // Where a placeholder's site lies is for its missing file to say.
    if !is_identity(site.location) || figure.missing_file().is_none() {
        node.set("location", site.location);
    }
    node.keep(&site.properties);
}

fn joint(node: &mut Node, figure: &Figure, key: JointKey) {
    let (joint, state) = (&figure[key], figure.joint_state(key));
    let axes = joint.axes();
    if let Some(sites) = joint.sites() {
        node.put(CONNECTION, Entry::Connect(sites.map(|site| site_path(figure, site))));
    }
    if axes.is_empty() {
        node.set_some("displacement", Some(joint.fixed_displacement).filter(|&own| !is_identity(own)));
    } else {
        let number = |axis: &Axis, value: f64| value.is_finite().then(|| Value::Number(value, axis.kind.dimension()));
        let motions =
            axes.iter().map(|axis| Axis { kind: axis.kind, direction: axis.direction, ..Axis::turn(axis.direction) });
        node.set("type", Value::Axes(motions.collect()));
        node.set_some("llimit", for_each_axis(axes, |axis| number(axis, axis.lower)));
        node.set_some("ulimit", for_each_axis(axes, |axis| number(axis, axis.upper)));
        node.set_some("rest", state.rest.map(|rest| Value::joint_values(axes, &rest)));
        node.set_some("stiffness", for_each_axis(axes, |axis| axis.stiffness.map(Value::from)));
        node.set_some("coupling", for_each_axis(axes, |axis| coupling(figure, axis)));
        node.set("displacement", Value::joint_values(axes, figure.values(key)));
    }
    node.set_some("frozen", state.frozen.then_some(true));
    node.keep(&joint.properties);
    // Values that were kept for want of axes need not fit those that it has been given since.
    node.fields.retain(|name, entry| match entry {
        Entry::Kept(values) if !axes.is_empty() && AXIS_FIELDS.contains(&&**name) => {
            values.iter().all(|value| value.one_for_each(axes).is_ok())
        }
        _ => true,
    });
}

fn coupling(figure: &Figure, axis: &Axis) -> Option<Value> {
    let coupling = axis.coupling?;
    let (leader, offset) =
        (figure.joint(coupling.joint)?.name(), Value::Number(coupling.offset, axis.kind.dimension()));
    Some(call("follow", [leader.into(), counted_from_one(coupling.axis), coupling.ratio.into(), offset]))
}

/// A list with `none` in the gaps, unless it would be nothing else.
fn for_each_axis(axes: &[Axis], value: impl Fn(&Axis) -> Option<Value>) -> Option<Value> {
    let values: Vec<_> = axes.iter().map(value).collect();
    values
        .iter()
        .any(Option::is_some)
        .then(|| values.into_iter().map(|own| own.unwrap_or_else(|| word(NONE))).collect())
}

fn constraint(parent: &mut Node, environment: &Environment, id: FigureId, constraint: &Constraint) {
    if let Some(fields) = constraint_fields(environment, id, constraint) {
        let node = parent.child("constraint", constraint.name());
        fields.into_iter().for_each(|(name, value)| node.set(name, value));
        node.keep(&constraint.properties);
    }
}

pub(super) fn word(word: &str) -> Value {
    Value::Path(word.to_owned())
}

pub(super) fn call(name: &str, arguments: impl IntoIterator<Item = Value>) -> Value {
    Value::Call(name.to_owned(), arguments.into_iter().collect())
}

pub(super) fn counted_from_one(index: usize) -> Value {
    (index as f64 + 1.0).into()
}

fn is_identity(frame: DAffine3) -> bool {
    frame == DAffine3::IDENTITY
}
