//! What is drawn for a segment that has no psurf, and for every segment of a skeleton.
//!
//! A ball sits where the segment hangs, and a bone points from there to each of its other joints, or else to its
//! farthest site. All are stretched copies of two meshes, so they cost two draw calls.

use glam::{DAffine3, DQuat, DVec3};
use pantin_psurf::Psurf;
use peabody::{Figure, Segment, SegmentKey};
use std::sync::{Arc, LazyLock};

/// Sites nearer than this are at one place.
const LEAST_LENGTH: f64 = 1e-3;
/// Robot descriptions give their helper frames a token mass, up to about this.
const TOKEN_MASS_KG: f64 = 0.01;
const LONE_MARKER_RADIUS: f64 = 3.0;

static BALL: LazyLock<Arc<Psurf>> = LazyLock::new(|| Arc::new(Psurf::sphere(1.0, 12).expect("the size is valid")));

/// From the origin to y = 1, with a radius of 1 where it is widest.
static BONE: LazyLock<Arc<Psurf>> = LazyLock::new(|| {
    let mut builder = Psurf::builder();
    let [start, end] = [DVec3::ZERO, DVec3::Y].map(|tip| builder.add_node(tip));
    let waist = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
    let waist = waist.map(|(x, z)| builder.add_node(DVec3::new(x * 0.7, 0.16, z * 0.7)));
    for side in 0..4 {
        let (one, next) = (waist[side], waist[(side + 1) % 4]);
        builder.add_face(&[one, next, end], 0);
        builder.add_face(&[next, one, start], 0);
    }
    builder.set_crease_angle_rad(0.0);
    Arc::new(builder.build().expect("the faces name its own nodes"))
});

pub(crate) struct StandIn {
    pub(crate) segment: SegmentKey,
    pub(crate) psurf: &'static Arc<Psurf>,
    pub(crate) segment_from_mesh: DAffine3,
    /// Whether it is drawn among the figure's psurfs too, and not only in its skeleton.
    pub(crate) is_needed: bool,
}

pub(crate) fn stand_ins(figure: &Figure) -> Vec<StandIn> {
    let spans: Vec<_> = figure.segments().map(|(key, segment)| (key, segment, Span::of(figure, key))).collect();
    let mut radii: Vec<_> = spans.iter().filter_map(|(_, _, span)| span.radius()).collect();
    radii.sort_by(f64::total_cmp);
    let marker_radius = radii.get(radii.len() / 2).map_or(LONE_MARKER_RADIUS, |radius| radius * 0.8);
    let has_psurfs = figure.segments().any(|(_, segment)| segment.psurf().is_some());
    let has_masses = figure.mass() > 0.0;

    let mut stand_ins = Vec::new();
    for (key, segment, span) in spans {
        let is_needed = segment.psurf().is_none() && !(has_psurfs && is_helper(segment, &span, has_masses));
        let mut add = |psurf, scale, rotation| {
            let segment_from_mesh = DAffine3::from_scale_rotation_translation(scale, rotation, span.start);
            stand_ins.push(StandIn { segment: key, psurf, segment_from_mesh, is_needed });
        };
        add(&*BALL, DVec3::splat(span.radius().map_or(marker_radius, |radius| radius * 0.7)), DQuat::IDENTITY);
        for reach in &span.reaches {
            let (direction, length) = reach.normalize_and_length();
            let radius = bone_radius(length);
            add(&*BONE, DVec3::new(radius, length, radius), DQuat::from_rotation_arc(DVec3::Y, direction));
        }
    }
    stand_ins
}

/// Whether a segment with no psurf, in a figure that has some, is only a frame and not a body.
fn is_helper(segment: &Segment, span: &Span, figure_has_masses: bool) -> bool {
    let should_be_seen = segment.geometry.is_some() || segment.light.is_some();
    let is_massless = figure_has_masses && segment.mass.is_none_or(|mass| mass <= TOKEN_MASS_KG);
    !should_be_seen && (is_massless || span.reaches.is_empty())
}

/// Short bones are stouter, so that fingers and vertebrae can be seen and picked.
fn bone_radius(length: f64) -> f64 {
    (0.33 * length.powf(0.6)).min(0.3 * length)
}

struct Span {
    start: DVec3,
    /// From the start to the tip of each bone.
    reaches: Vec<DVec3>,
}

impl Span {
    /// It follows the order in which joints name their sites, so that re-rooting leaves the picture alone.
    fn of(figure: &Figure, key: SegmentKey) -> Self {
        let segment = &figure[key];
        let joints = segment.joints().iter().filter_map(|&joint| figure[joint].sites());
        let places = |side: usize| {
            let sites = joints.clone().map(move |sites| &figure[sites[side]]);
            sites.filter(|site| site.segment() == key).map(|site| site.location.translation)
        };
        let sites = segment.sites().map(|site| figure[site].location.translation);
        let start = places(1).next().or(sites.clone().next()).unwrap_or_default();
        let from_start = |place: DVec3| Some(place - start).filter(|reach| reach.length() > LEAST_LENGTH);
        let mut reaches: Vec<_> = places(0).chain(places(1)).filter_map(from_start).collect();
        if reaches.is_empty() {
            reaches.extend(sites.filter_map(from_start).max_by(|a, b| a.length().total_cmp(&b.length())));
        }
        Self { start, reaches }
    }

    fn radius(&self) -> Option<f64> {
        self.reaches.iter().map(|reach| bone_radius(reach.length())).reduce(f64::min)
    }
}
