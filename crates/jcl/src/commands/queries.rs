//! Queries about figures and their parts, and about the picture.

use super::attributes::{self, attribute};
use super::json::{joined, matrix, numbers, pose, xyz};
use crate::param::{choice, figure, joint, number, segment, site};
use crate::{Failure, Outcome, Table, Thing, Workbench};
use glam::DVec2;
use peabody::syntax::Value;
use peabody::{FigureId, JointId, Kind, SegmentId, SiteId};
use serde_json::json;

const KINDS: &[(&str, Option<Kind>)] = &[
    ("figures", Some(Kind::Figure)),
    ("segments", Some(Kind::Segment)),
    ("sites", Some(Kind::Site)),
    ("joints", Some(Kind::Joint)),
    ("constraints", Some(Kind::Constraint)),
    ("attributes", None),
];

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("info");
    let help = "Prints a figure's counts of `segments`, `joints` and `dofs`, its `mass`, `center_of_mass`, `root` and \
        `attachment`, and whether it is `within_limits`.";
    menu.query("print_figure", help, figure(), print_figure);
    let help = "Prints a segment's `position` and axes, `sites`, `joints`, `attributes` and `mass`, and in its own \
        frame its `center_of_mass` and `inertia`.";
    menu.query("print_segment", help, segment(), print_segment);
    menu.query("print_site", "Prints a site's `position`, and its axes `x`, `y` and `z`.", site(), |bench, id| {
        bench.print(pose(bench.environment().site_frame(id)));
        Ok(())
    });
    let help = "Prints a joint's `angles`, `llimit`, `ulimit`, `type` and `sites`, and whether it is `frozen`. An \
        absent limit is `null`.";
    menu.query("print_joint", help, joint(), print_joint);
    let help = "Prints the `joints` crossed on the way from one segment to another.";
    menu.query("print_joint_path", help, (segment().named("from"), segment().named("to")), print_joint_path);
    let help = "Prints an attribute's `ambient`, `diffuse`, `specular`, `glossiness`, `opacity` and `texture`.";
    menu.query("print_attribute", help, attribute(), print_attribute);
    let help = "Prints the full `names` of a kind, in the scene or in one figure.";
    menu.query("print_names", help, (choice("kind", KINDS).or("figures"), figure().optional()), print_names);

    let mut menu = table.menu("info/view");
    let help = "Prints the `pixel` where the first view shows a site, from the top left of its window; `null` if it is \
        behind the camera.";
    menu.query("print_pixel", help, site(), print_pixel);
    let help = "Prints the name of the `segment` that is drawn at a pixel of the first window, or `null`.";
    menu.query("print_pick", help, (number("x"), number("y")), |bench, (x, y)| {
        let picked = bench.with_host(|host, bench| host.pick(bench, DVec2::new(x, y)))?;
        bench.print(json!({"segment": picked.and_then(|id| Thing::Segment(id).name(bench.environment()))}));
        Ok(())
    });
}

fn print_figure(bench: &mut Workbench, id: FigureId) -> Outcome {
    let environment = bench.environment();
    let figure = &environment[id];
    let axes = figure.joints().flat_map(|(_, joint)| joint.axes());
    bench.print(json!({
        "segments": figure.segments().len(),
        "joints": figure.joints().len(),
        "dofs": axes.filter(|axis| axis.coupling.is_none()).count(),
        "mass": figure.mass(),
        "center_of_mass": figure.center_of_mass().map(xyz),
        "within_limits": figure.is_within_limits(),
        "root": figure.root().map(|root| environment.site_name(id.part(root))),
        "attachment": figure.attachment().map(|attachment| environment.site_name(attachment.site)),
    }));
    Ok(())
}

fn print_segment(bench: &mut Workbench, id: SegmentId) -> Outcome {
    let environment = bench.environment();
    let (figure, segment) = (&environment[id.figure], &environment[id]);
    let own = json!({
        "sites": segment.sites().map(|site| &**figure[site].name()).collect::<Vec<_>>(),
        "joints": segment.joints().iter().map(|&joint| &**figure[joint].name()).collect::<Vec<_>>(),
        "attributes": segment.attributes.iter().map(|name| &**name).collect::<Vec<_>>(),
        "mass": segment.mass,
        "center_of_mass": xyz(segment.mass_center()),
        "inertia": segment.inertia.map(matrix),
    });
    bench.print(joined(pose(environment.segment_frame(id)), own));
    Ok(())
}

fn print_joint(bench: &mut Workbench, id: JointId) -> Outcome {
    let environment = bench.environment();
    let (figure, joint) = (&environment[id.figure], &environment[id]);
    bench.print(json!({
        "angles": numbers(figure.values(id.key).iter().copied()),
        "llimit": numbers(joint.axes().iter().map(|axis| axis.lower)),
        "ulimit": numbers(joint.axes().iter().map(|axis| axis.upper)),
        "type": Value::Axes(joint.axes().to_vec()).to_string(),
        "sites": joint.sites().map(|sites| sites.map(|site| environment.site_name(id.figure.part(site)))),
        "frozen": figure.joint_state(id.key).frozen,
    }));
    Ok(())
}

fn print_joint_path(bench: &mut Workbench, (from, to): (SegmentId, SegmentId)) -> Outcome {
    let environment = bench.environment();
    let path = (from.figure == to.figure).then(|| environment[from.figure].joint_path(from.key, to.key)).flatten();
    let path = path.ok_or_else(|| Failure::at("to", "no joints connect these segments"))?;
    let names: Vec<_> = path.into_iter().map(|joint| environment.joint_name(from.figure.part(joint))).collect();
    bench.print(json!({"joints": names}));
    Ok(())
}

fn print_attribute(bench: &mut Workbench, name: String) -> Outcome {
    let attribute = attributes::find(bench.environment(), &name).cloned().unwrap_or_default();
    bench.print(json!({
        "ambient": attribute.ambient.to_array(),
        "diffuse": attribute.diffuse.to_array(),
        "specular": attribute.specular.to_array(),
        "glossiness": attribute.glossiness,
        "opacity": attribute.opacity,
        "texture": attribute.texture.map(|texture| texture.file),
    }));
    Ok(())
}

fn print_names(bench: &mut Workbench, (kind, figure): (Option<Kind>, Option<FigureId>)) -> Outcome {
    let environment = bench.environment();
    let mut names = kind.map_or_else(|| attributes::all_names(bench, &[]), |kind| environment.full_names(kind));
    names.retain(|name| figure.is_none_or(|id| name.split('.').next() == Some(environment[id].name())));
    bench.print(json!({"names": names}));
    Ok(())
}

fn print_pixel(bench: &mut Workbench, id: SiteId) -> Outcome {
    let point = bench.environment().site_frame(id).translation;
    let pixel = bench.with_host(|host, bench| host.pixel(bench, point))?;
    bench.print(json!({"pixel": pixel.map(|pixel| pixel.to_array())}));
    Ok(())
}
