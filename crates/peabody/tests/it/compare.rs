//! Whether two scenes are the same, judged from the model and not by the writer.

use glam::DAffine3;
use peabody::constraint::{End, Goal, Objective};
use peabody::{Constraint, Environment, Figure, FigureId, JointKey, Kind};

/// All of it must be equal exactly.
#[derive(Default)]
struct Facts {
    exact: Vec<String>,
    frames: Vec<DAffine3>,
}

macro_rules! note {
    ($facts:ident: $($fact:expr),+) => {
        $facts.exact.push(format!("{:?}", ($(&$fact),+)).replace("-0.0,", "0.0,").replace("-0.0)", "0.0)"))
    };
}

#[track_caller]
pub(crate) fn assert_same(one: &Environment, other: &Environment) {
    let (a, b) = (facts(one), facts(other));
    a.exact.iter().zip(&b.exact).for_each(|(a, b)| assert_eq!(a, b));
    assert_eq!((a.exact.len(), a.frames.len()), (b.exact.len(), b.frames.len()));
    a.frames.iter().zip(&b.frames).for_each(|(a, b)| assert_eq!(a, b));
    assert_eq!(one.properties(), other.properties());
    for ((_, a), (_, b)) in one.figures().zip(other.figures()) {
        assert_eq!(a.properties(), b.properties());
        assert!(a.segments().map(|(_, own)| &own.properties).eq(b.segments().map(|(_, own)| &own.properties)));
        assert!(a.sites().map(|(_, own)| &own.properties).eq(b.sites().map(|(_, own)| &own.properties)));
        assert!(a.joints().map(|(_, own)| &own.properties).eq(b.joints().map(|(_, own)| &own.properties)));
        assert!(a.constraints().map(|(_, own)| &own.properties).eq(b.constraints().map(|(_, own)| &own.properties)));
    }
}

fn facts(environment: &Environment) -> Facts {
    let mut facts = Facts::default();
    for kind in [Kind::Figure, Kind::Segment, Kind::Site, Kind::Joint, Kind::Constraint] {
        note!(facts: environment.full_names(kind));
    }
    let own_attributes = environment.figures().flat_map(|(_, figure)| figure.attributes());
    for (name, own) in environment.shared_attributes().chain(own_attributes) {
        let bytes = own.texture.as_ref().map(|texture| texture.bytes.as_ref().ok_or(&texture.file));
        note!(facts: name, own.ambient, own.diffuse, own.specular, own.glossiness, own.opacity, own.sampling, bytes);
    }
    for id in environment.figures().map(|(id, _)| id).chain([environment.world().figure]) {
        figure_facts(&mut facts, environment, id);
    }
    facts
}

fn figure_facts(facts: &mut Facts, environment: &Environment, id: FigureId) {
    let figure = &environment[id];
    let site_name = |key| environment.site_name(id.part(key));
    let carrier = figure.attachment().map(|attachment| environment.site_name(attachment.site));
    note!(facts: figure.root().map(site_name), carrier, figure.missing_file(), figure.location().translation);
    facts.frames.extend(figure.attachment().map(|attachment| attachment.site_from_root));
    note!(facts: environment.riders(id).iter().map(|&rider| environment[rider].name()).collect::<Vec<_>>());
    note!(facts: figure.segment_frames().map(|(key, _)| figure[key].name()).collect::<Vec<_>>());
    for (key, own) in figure.segments() {
        note!(facts: own.psurf(), own.attributes, own.mass, own.center_of_mass, own.inertia, own.light, own.pivot_distance);
        note!(facts: own.geometry.as_ref().filter(|own| own.psurf.is_none()));
        facts.frames.push(figure.segment_frame(key));
    }
    for (key, own) in figure.sites() {
        note!(facts: own.location.translation);
        facts.frames.push(figure.site_frame(key));
    }
    for (key, own) in figure.joints() {
        note!(facts: own.sites().map(|sites| sites.map(site_name)), figure.joint_state(key));
        for axis in own.axes() {
            let coupling = axis.coupling.map(|own| (figure[own.joint].name(), own.axis, own.ratio, own.offset));
            note!(facts: axis.kind, axis.direction, axis.lower, axis.upper, axis.stiffness, coupling);
        }
        facts.frames.push(own.displacement(figure.values(key)));
    }
    figure.constraints().for_each(|(_, own)| constraint_facts(facts, environment, figure, own));
    if let Some(skin) = figure.skin() {
        let segments: Vec<_> = skin.bones().iter().map(|bone| figure[bone.segment].name()).collect();
        note!(facts: skin.psurf(), skin.weights(), skin.attributes(), skin.stretch(), segments);
        facts.frames.extend(skin.bones().iter().map(|bone| bone.skin_from_segment));
    }
}

fn constraint_facts(facts: &mut Facts, environment: &Environment, figure: &Figure, own: &Constraint) {
    let joint_name = |key: JointKey| figure[key].name();
    note!(facts: own.weight, own.priority, own.on, own.start_joint.map(joint_name));
    match &own.objective {
        Objective::Reach(reach) => {
            match reach.end {
                End::Site(site) => note!(facts: figure[figure[site].segment()].name(), figure[site].name()),
                End::Node(segment, node) => note!(facts: figure[segment].name(), node),
                other => note!(facts: other),
            }
            match reach.goal {
                Goal::Site(site) => note!(facts: environment.site_name(site)),
                Goal::Segment(on) => note!(facts: environment.segment_name(on)),
                Goal::Node(on, item) | Goal::Edge(on, item) | Goal::Face(on, item) => {
                    note!(facts: environment.segment_name(on), item);
                }
                _ => {}
            }
            note!(facts: std::mem::discriminant(&reach.goal), reach.position, reach.orientation, reach.position_share);
            facts.frames.extend(environment.goal_frame(reach).into_iter().chain([reach.displacement]));
        }
        Objective::RestAngle { joint, values } => note!(facts: joint_name(*joint), values),
        Objective::LimitSpring { joint, exponent } => note!(facts: joint_name(*joint), exponent),
        Objective::KeepClear(clear) => {
            let segments: Vec<_> = clear.segments.iter().map(|&key| figure[key].name()).collect();
            let obstacles: Vec<_> = clear.obstacles.iter().map(|&id| environment.segment_name(id)).collect();
            note!(facts: segments, obstacles, clear.clearance);
        }
        other => panic!("{other:?} is not compared"),
    }
}
