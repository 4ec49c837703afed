//! Constraint blocks. They are gathered as they come, and made once everything that they can name exists.

use super::Result;
use super::document::At;
use super::draft::{PendingConstraint, add_constraint};
use super::fields::{self, Field, Fields, form, not_one_of, optional};
use super::references::own_joint;
use super::session::{Context, Scope, Session};
use crate::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use crate::syntax::{Dimension, Statement, Value, Word};
use crate::write::constraint_fields;
use crate::{Constraint, FigureId, JointKey, Name, Owner, PartId, SegmentId};
use glam::DVec3;
use pantin_files::Diagnostic;

const TYPES: [&str; 4] = ["reach", "rest_angle", "limit_spring", "keep_clear"];

impl<'a> Session<'a> {
    pub(super) fn constraint_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let fields = self.body(context, Scope::new("constraint", owner), body)?;
        let pending = PendingConstraint { at: context.at(name.offset), fields };
        if owner == Owner::Environment && !name.text.contains('.') {
            add_constraint(&mut self.unowned_constraints, Name::new(&name.text)?, pending);
        } else {
            let (id, name) = self.part_named(context, owner, &name.text)?;
            self.draft(id).add_constraint(Name::new(name)?, pending);
        }
        Ok(())
    }

    /// The figure of its end, joint or segments; or else the one that already has a constraint of its name.
    pub(super) fn constraint_owner(&self, name: &Name, pending: &PendingConstraint<'a>) -> Result<FigureId> {
        let named = ["end", "joint", "segments"].iter().find_map(|name| pending.fields.known.get(name));
        if let Some(field) = named {
            let first = form(&field.value).1.first().or(field.value.items().first());
            let path = first.and_then(Value::as_str).unwrap_or_default();
            return field.at.blame(self.existing_figure(path.split('.').next().unwrap_or_default()));
        }
        let has_it = |id: &FigureId| {
            self.figure(*id).find_constraint(name).is_some()
                || self.drafts.get(id).is_some_and(|draft| draft.constraints.contains_key(name))
        };
        match self.environment.figures().map(|(id, _)| id).filter(has_it).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            _ => Err(pending.at.error(format!("this constraint needs an `end`, or its full name `FIGURE.{name}`"))),
        }
    }

    /// One that cannot be met, as when its psurf is missing, is kept with a warning.
    pub(super) fn make_constraint(&mut self, id: FigureId, name: Name, pending: PendingConstraint<'a>) -> Result<()> {
        let PendingConstraint { at, mut fields } = pending;
        let existing = self.environment[id].find_constraint(&name);
        if let Some(key) = existing {
            fields = self.over_existing(id, &self.environment[id][key], fields, &at);
        }
        let mut constraint = Constraint::new(name, at.blame(self.objective(id, &mut fields))?);
        fields.assign("start", &mut constraint.start_joint, |value| optional(value, |name| self.joint(id, name)))?;
        fields.assign("weight", &mut constraint.weight, fields::plain)?;
        fields.assign("priority", &mut constraint.priority, Value::to_integer)?;
        fields.assign("on", &mut constraint.on, Value::to_bool)?;
        if let Some((name, field)) = fields.known.first() {
            return Err(field.at.error(format!("a constraint of this `type` has no `{name}`")));
        }
        constraint.properties = fields.kept;
        if let Err(fault) = self.environment.check_constraint(id, &constraint) {
            self.warnings.push(at.warning(fault));
        }
        Ok(self.environment.try_edit(id, |figure| match existing {
            Some(key) => figure.edit_constraint(key, |own| *own = constraint),
            None => figure.add_constraint(constraint).map(drop),
        })?)
    }

    /// A block that reopens a constraint leaves what it does not mention as it was.
    fn over_existing(&self, id: FigureId, existing: &Constraint, later: Fields<'a>, at: &At<'a>) -> Fields<'a> {
        let mut before = constraint_fields(&self.environment, id, existing).unwrap_or_default();
        let type_before = before.first().and_then(|(_, value)| value.as_str());
        if later.known.get("type").is_some_and(|field| field.value.as_str() != type_before) {
            before.retain(|(name, _)| matches!(*name, "start" | "weight" | "priority" | "on"));
        }
        let known = before.into_iter().map(|(name, value)| (name, Field { value, at: at.clone() })).collect();
        let mut fields = Fields { known, connect: None, kept: existing.properties.clone() };
        fields.reopen(later);
        fields
    }

    fn objective(&mut self, id: FigureId, fields: &mut Fields<'a>) -> Result<Objective> {
        let known_type = |value: &Value| {
            TYPES.into_iter().find(|own| form(value) == (own, &[])).ok_or_else(|| not_one_of(value, &TYPES))
        };
        Ok(match fields.read("type", known_type)?.unwrap_or("reach") {
            "rest_angle" => {
                let joint = required(fields, "joint", |name| self.joint(id, name))?;
                let axes = self.environment[id][joint].axes();
                let values = required(fields, "angles", |value| {
                    let dimensions =
                        axes.iter().map(|axis| axis.kind.dimension()).chain(std::iter::repeat(Dimension::Plain));
                    let read = |(item, dimension): (&Value, _)| match item.unwrapped() {
                        // The axes of a placeholder's joint are not known.
                        &Value::Number(_, own) if dimension == Dimension::Plain => fields::number(item, own),
                        _ => fields::number(item, dimension),
                    };
                    value.items().iter().zip(dimensions).map(read).collect()
                })?;
                Objective::RestAngle { joint, values }
            }
            "limit_spring" => Objective::LimitSpring {
                joint: required(fields, "joint", |name| self.joint(id, name))?,
                exponent: required(fields, "exponent", fields::plain)?,
            },
            "keep_clear" => {
                let segments = required(fields, "segments", |list| {
                    list.items().iter().map(|name| own(id, self.segment(id, name)?)).collect()
                })?;
                let obstacles = required(fields, "obstacles", |list| {
                    list.items().iter().map(|name| self.segment(id, name)).collect()
                })?;
                let clearance = fields.read("clearance", |value| fields::number(value, Dimension::Length))?;
                Objective::KeepClear(KeepClear::new(segments, obstacles, clearance.unwrap_or(0.0)))
            }
            _ => Objective::Reach(self.reach(id, fields)?),
        })
    }

    fn reach(&mut self, id: FigureId, fields: &mut Fields<'a>) -> Result<Reach> {
        let end = required(fields, "end", |value| self.end(id, value))?;
        let mut reach = Reach::new(end, required(fields, "goal", |value| self.goal(id, value))?);
        fields.assign("displacement", &mut reach.displacement, fields::frame)?;
        fields.assign("position", &mut reach.position, |value| optional(value, position))?;
        fields.assign("orientation", &mut reach.orientation, |value| optional(value, orientation))?;
        fields.assign("position_weight", &mut reach.position_share, fields::plain)?;
        Ok(reach)
    }

    fn end(&mut self, id: FigureId, value: &Value) -> Result<End> {
        match form(value) {
            ("centerofmass", [] | [_]) => Ok(End::CenterOfMass),
            ("node", [segment, node]) => Ok(End::Node(own(id, self.segment(id, segment)?)?, fields::index(node)?)),
            _ if let Some(path) = value.as_str() => own(id, self.any_site(Some(id), path)?).map(End::Site),
            _ => Err(not_one_of(value, &["segment.site", "node(segment, number)", "centerofmass"])),
        }
    }

    fn goal(&mut self, id: FigureId, value: &Value) -> Result<Goal> {
        match form(value) {
            ("segment", [segment]) => self.segment(id, segment).map(Goal::Segment),
            ("node", [segment, index]) => Ok(Goal::Node(self.segment(id, segment)?, fields::index(index)?)),
            ("edge", [segment, index]) => Ok(Goal::Edge(self.segment(id, segment)?, fields::index(index)?)),
            ("face", [segment, index]) => Ok(Goal::Face(self.segment(id, segment)?, fields::index(index)?)),
            _ if let Some(path) = value.as_str() => self.any_site(Some(id), path).map(Goal::Site),
            ("", _) => fields::frame(value).map(Goal::Held),
            _ => Err(not_one_of(
                value,
                &["trans(x, y, z)", "segment.site", "segment(name)", "node(segment, number)", "edge(…)", "face(…)"],
            )),
        }
    }

    fn segment(&mut self, id: FigureId, name: &Value) -> Result<SegmentId> {
        self.any_segment(Some(id), name.as_str().ok_or_else(|| name.mismatch("a segment"))?)
    }

    fn joint(&mut self, id: FigureId, name: &Value) -> Result<JointKey> {
        let path = name.as_str().ok_or_else(|| name.mismatch("a joint"))?;
        self.environment.edit(id, |figure| own_joint(figure, path))?
    }
}

fn required<T>(fields: &mut Fields<'_>, name: &str, convert: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
    fields.read(name, convert)?.ok_or_else(|| Diagnostic::error(format!("this constraint needs `{name}`")))
}

fn own<K>(figure: FigureId, part: PartId<K>) -> Result<K> {
    let foreign = || Diagnostic::error("this must be part of the figure that has the constraint");
    (part.figure == figure).then_some(part.key).ok_or_else(foreign)
}

fn position(value: &Value) -> Result<Position> {
    match form(value) {
        ("point", []) => Ok(Position::Point),
        ("line", along) => direction(&Value::List(along.to_vec())).map(Position::Line),
        ("plane", normal) => direction(&Value::List(normal.to_vec())).map(Position::Plane),
        ("edge", []) => Ok(Position::Edge),
        ("face", []) => Ok(Position::Face),
        _ => Err(not_one_of(value, &["point", "line(x, y, z)", "plane(x, y, z)", "edge", "face", "none"])),
    }
}

fn orientation(value: &Value) -> Result<Orientation> {
    match form(value) {
        ("frame", []) => Ok(Orientation::Frame),
        ("view", []) => Ok(Orientation::View),
        ("aim", end) => Ok(Orientation::Aim { end: direction(&Value::List(end.to_vec()))? }),
        ("direction", [end, goal]) => Ok(Orientation::Direction { end: direction(end)?, goal: direction(goal)? }),
        ("plane_direction", [end, normal]) => {
            Ok(Orientation::PlaneDirection { end: direction(end)?, normal: direction(normal)? })
        }
        _ => Err(not_one_of(
            value,
            &["frame", "view", "aim(x, y, z)", "direction(end, goal)", "plane_direction(end, normal)", "none"],
        )),
    }
}

/// One that is of unit length already keeps its last digits.
fn direction(value: &Value) -> Result<DVec3> {
    let vector = fields::vector(value)?;
    Ok(if (vector.length_squared() - 1.0).abs() < 1e-9 { vector } else { vector.normalize_or_zero() })
}
