//! Whether a human can see a point, and what hides it.

use crate::bulk::Ball;
use crate::{Analysis, BodyPart};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Bounds, Ray};
use pantin_sim::Side;
use peabody::{SegmentId, SiteId};

/// A surface this many centimetres before a target is the one that the target is on.
const ON_SURFACE: f64 = 0.5;
/// A hand this many centimetres from a target is at work on it, and is not said to hide it.
const AT_WORK: f64 = 15.0;
/// What is less opaque than this is seen through.
const LEAST_OPACITY: f64 = 0.5;
const MOST_PANES: usize = 16;

/// How a point lies in a human's view.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sight {
    /// Between the eyes.
    pub from: DVec3,
    /// What is looked for.
    pub target: DVec3,
    /// Between the two, in centimetres.
    pub distance: f64,
    /// From where the head faces, in degrees.
    pub angle: f64,
    /// Whether that is within the field of view.
    pub in_view: bool,
    /// If both eyes are blocked, what stops the one that sees farther.
    pub hidden_by: Option<SegmentId>,
    /// Where the line of sight meets it.
    pub hidden_at: Option<DVec3>,
}

impl Sight {
    /// Whether it is in view and not hidden.
    pub fn is_visible(&self) -> bool {
        self.in_view && self.hidden_by.is_none()
    }
}

impl Analysis<'_> {
    /// The frame between the eyes, which looks along its -z.
    pub fn eye_frame(&self) -> DAffine3 {
        self.figure.site_frame(self.human.sight())
    }

    /// How a site is seen. One that is inside its own segment, as at the middle of a ball, is not hidden by it.
    pub fn sight_of(&self, site: SiteId) -> Sight {
        let (own, point) =
            (site.figure.part(self.environment[site].segment()), self.environment[site].location.translation);
        let is_inside = self.environment[own].psurf().is_some_and(|psurf| {
            psurf.contains(point)
                && psurf.nearest_to_point(point).is_some_and(|near| near.point.distance(point) > ON_SURFACE)
        });
        self.sight(self.environment.site_frame(site).translation, is_inside.then_some(own))
    }

    /// How a point in the world is seen.
    pub fn sight_of_point(&self, target: DVec3) -> Sight {
        self.sight(target, None)
    }

    fn sight(&self, target: DVec3, container: Option<SegmentId>) -> Sight {
        let (frame, balls) = (self.eye_frame(), self.bulk().unwrap_or_default());
        let (from, forward) = (frame.translation, -frame.matrix3.z_axis);
        let angle = forward.cross(target - from).length().atan2(forward.dot(target - from)).to_degrees();
        let [left, right] = ["left_eyeball", "right_eyeball"]
            .map(|eye| self.figure.find_site(eye, "sight").map_or(from, |site| self.at(site)));
        let blocker = |eye| self.first_in_the_way(eye, target, container, &balls);
        let hidden =
            blocker(left).and_then(|one| blocker(right).map(|other| if other.1 > one.1 { other } else { one }));
        Sight {
            from,
            target,
            distance: from.distance(target),
            angle,
            in_view: angle <= self.settings.field_of_view,
            hidden_by: hidden.map(|(segment, _)| segment),
            hidden_at: hidden.map(|(_, distance)| from + (target - from).normalize_or_zero() * distance),
        }
    }

    fn first_in_the_way(
        &self,
        eye: DVec3,
        target: DVec3,
        container: Option<SegmentId>,
        balls: &[Ball],
    ) -> Option<(SegmentId, f64)> {
        let (ray, length) = (Ray::new(eye, (target - eye).try_normalize()?), eye.distance(target) - ON_SURFACE);
        let is_at_work = Side::BOTH.map(|side| self.palm(side).distance(target) < AT_WORK);
        let can_hide = |part| match part {
            BodyPart::Neck => false,
            BodyPart::Hand(side) | BodyPart::LowerArm(side) => !is_at_work[side],
            _ => true,
        };
        let span = Bounds { min: eye.min(target), max: eye.max(target) };
        let segments = self.environment.figures().filter(|&(id, _)| id != self.id || balls.is_empty());
        let segments =
            segments.flat_map(|(id, figure)| figure.segment_frames().map(move |(key, frame)| (id.part(key), frame)));
        let surfaces = segments.filter_map(|(id, frame)| {
            let is_near = self.environment[id].psurf()?.bounds()?.transformed(frame).distance(span) == 0.0;
            let counts = is_near && Some(id) != container && (id.figure != self.id || can_hide(self.part_of(id.key)));
            Some((id, counts.then(|| self.opaque_hit(id, frame, ray))??))
        });
        let flesh = balls.iter().filter(|ball| can_hide(ball.part)).filter_map(|ball| {
            let along = (ball.center - eye).dot(ray.direction);
            let half_chord = (ball.radius.powi(2) - ray.at(along).distance_squared(ball.center)).sqrt();
            (along > half_chord).then(|| (self.id.part(ball.segment), along - half_chord))
        });
        surfaces.chain(flesh).filter(|&(_, distance)| distance < length).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// How far along a ray the first face is that cannot be seen through.
    fn opaque_hit(&self, id: SegmentId, frame: DAffine3, ray: Ray) -> Option<f64> {
        let (psurf, from_world) = (self.environment[id].psurf()?, frame.inverse());
        let ray = Ray::new(from_world.transform_point3(ray.origin), from_world.transform_vector3(ray.direction));
        let mut passed = 0.0;
        for _ in 0..MOST_PANES {
            let hit = psurf.cast_ray(Ray::new(ray.at(passed), ray.direction))?;
            let attribute = self.environment.attribute(id, psurf.face(hit.face as usize)?.attribute() as usize);
            if attribute.is_none_or(|own| own.opacity >= LEAST_OPACITY) {
                return Some(passed + hit.distance);
            }
            passed += hit.distance + 1e-6;
        }
        None
    }
}
