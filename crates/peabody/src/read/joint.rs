//! Joint blocks.

use super::Result;
use super::document::At;
use super::fields::{self, Field, Fields, form, is_none, not_one_of, optional};
use super::references::{mention_joint, own_joint, warn_with_nearest};
use super::session::{Context, Role, Scope, Session};
use crate::syntax::{Dimension, Statement, Value, Word};
use crate::vocabulary::AXIS_FIELDS;
use crate::{Axis, Coupling, Figure, JointId, JointKey, MAX_AXES, Owner};

impl<'a> Session<'a> {
    pub(super) fn joint_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let at = context.at(name.offset);
        let (id, name) = self.part_named(context, owner, &name.text)?;
        let figure = &mut self.draft(id).figure;
        if matches!(context.role, Role::Posture(_))
            && figure.find_joint(name).is_none()
            && figure.missing_file().is_none()
        {
            let warning = at.warning(format!("`{}` has no joint named `{name}`, so it is passed over", figure.name()));
            let joints = self.drafts[&id].figure.joints().map(|(_, joint)| joint.name());
            warn_with_nearest(&mut self.warnings, warning, name, joints);
            return Ok(());
        }
        let joint = id.part(mention_joint(figure, name)?);
        let mut fields = self.body(context, Scope::new("joint", Owner::Joint(joint)), body)?;
        let draft = self.draft(id);
        draft.links.connections.extend(fields.connect.take().map(|sites| (joint.key, sites)));
        let figure = &mut draft.figure;
        if let Some(axes) = fields.read("type", axes)? {
            set_type(figure, joint.key, &axes, &mut fields, &at)?;
        }
        let mut state = *figure.joint_state(joint.key);
        fields.assign("frozen", &mut state.frozen, Value::to_bool)?;
        figure.set_joint_state(joint.key, state);
        if figure[joint.key].axes().is_empty() {
            self.without_axes(joint, &mut fields, at)?;
        } else {
            draft.links.couplings.extend(fields.take("coupling").map(|field| (joint.key, field)));
            set_limits(figure, joint.key, &mut fields)?;
            set_values(figure, joint.key, &mut fields)?;
        }
        if !fields.is_empty() {
            self.draft(id).figure.joint_mut(joint.key)?.properties.reopen(&fields.kept);
        }
        Ok(())
    }

    /// Values for axes that are not known yet, as in a placeholder, are kept until a `type` comes.
    fn without_axes(&mut self, joint: JointId, fields: &mut Fields<'a>, at: At<'a>) -> Result<()> {
        let draft = self.draft(joint.figure);
        for (name, field) in std::mem::take(&mut fields.known) {
            if name == "displacement" && matches!(field.value.unwrapped(), Value::Transform(_)) {
                let own = draft.figure.joint_mut(joint.key)?;
                own.fixed_displacement = field.read(fields::frame)?;
                own.properties.remove(name);
            } else if !field.value.items().is_empty() {
                fields.kept.set(name, field.value);
                draft.links.untyped.insert(joint.key, at.clone());
            }
        }
        Ok(())
    }
}

fn axes(value: &Value) -> Result<Vec<Axis>> {
    match value.unwrapped() {
        Value::Axes(axes) => Ok(axes.clone()),
        other if is_none(other) || other.items().is_empty() => Ok(Vec::new()),
        other => Err(other.mismatch("axes such as `R(x) * T(y)`")),
    }
}

/// Saying the same type again keeps the limits.
fn set_type<'a>(figure: &mut Figure, key: JointKey, axes: &[Axis], fields: &mut Fields<'a>, at: &At<'a>) -> Result<()> {
    let motion = |axis: &Axis| (axis.kind, axis.direction);
    if figure[key].axes().iter().map(motion).eq(axes.iter().map(motion)) {
        return Ok(());
    }
    figure.set_axes(key, axes)?;
    for name in AXIS_FIELDS {
        if figure[key].properties.get(name).is_some()
            && let Some(value) = figure.joint_mut(key)?.properties.remove(name).pop()
        {
            fields.known.entry(name).or_insert(Field { value, at: at.clone() });
        }
    }
    Ok(())
}

fn set_limits(figure: &mut Figure, key: JointKey, fields: &mut Fields<'_>) -> Result<()> {
    let mut axes = figure[key].axes().to_vec();
    let limit = |value: &Value, axis: &Axis| optional(value, |value| value.to_number(axis.kind.dimension()));
    let at = ["ulimit", "llimit"].iter().find_map(|name| fields.known.get(name)).map(|field| field.at.clone());
    for_each_axis(fields, "llimit", &mut axes, |value, axis| {
        limit(value, axis).map(|lower| axis.lower = lower.unwrap_or(f64::NEG_INFINITY))
    })?;
    for_each_axis(fields, "ulimit", &mut axes, |value, axis| {
        limit(value, axis).map(|upper| axis.upper = upper.unwrap_or(f64::INFINITY))
    })?;
    if let Some(Field { value: value @ Value::Number(..), .. }) = fields.known.get_mut("stiffness") {
        *value = Value::List(vec![value.clone(); axes.len()]);
    }
    for_each_axis(fields, "stiffness", &mut axes, |value, axis| {
        optional(value, |value| fields::not_negative(value, Dimension::Plain)).map(|own| axis.stiffness = own)
    })?;
    if let (Some(at), Some(axis)) = (at, axes.iter().find(|axis| axis.lower > axis.upper)) {
        let [lower, upper] = [axis.lower, axis.upper].map(|limit| Value::Number(limit, axis.kind.dimension()));
        return Err(at.error(format!("the lower limit {lower} is above the upper limit {upper}")));
    }
    if axes != figure[key].axes() {
        figure.set_axes(key, &axes)?;
    }
    Ok(())
}

fn for_each_axis(
    fields: &mut Fields<'_>,
    name: &str,
    axes: &mut [Axis],
    set: impl Fn(&Value, &mut Axis) -> Result<()>,
) -> Result<()> {
    fields
        .read(name, |value| value.one_for_each(axes)?.iter().zip(axes).try_for_each(|(item, axis)| set(item, axis)))?;
    Ok(())
}

/// Values outside the limits are kept as written.
fn set_values(figure: &mut Figure, key: JointKey, fields: &mut Fields<'_>) -> Result<()> {
    let axes = figure[key].axes();
    let values = |value: &Value| {
        let mut values = [0.0; MAX_AXES];
        for ((own, item), axis) in values.iter_mut().zip(value.one_for_each(axes)?).zip(axes) {
            *own = fields::number(item, axis.kind.dimension())?;
        }
        Ok(values)
    };
    let mut state = *figure.joint_state(key);
    fields.assign("displacement", &mut state.values, values)?;
    fields.assign("rest", &mut state.rest, |value| optional(value, values))?;
    figure.set_joint_state(key, state);
    Ok(())
}

/// `coupling = (follow(joint, axis, ratio, offset), none)`
pub(super) fn couple(figure: &mut Figure, key: JointKey, value: &Value) -> Result<()> {
    let mut axes = figure[key].axes().to_vec();
    for (item, axis) in value.one_for_each(&axes)?.iter().zip(&mut axes) {
        axis.coupling = optional(item, |item| match form(item) {
            ("follow", [joint, index, ratio, offset]) => {
                let (ratio, offset) = (fields::plain(ratio)?, fields::number(offset, axis.kind.dimension())?);
                Ok(Coupling::new(own_joint(figure, joint.to_text()?)?, fields::index(index)?, ratio, offset))
            }
            _ => Err(not_one_of(item, &["follow(joint, axis, ratio, offset)", "none"])),
        })?;
    }
    let lacks_leader = axes.iter().filter_map(|axis| axis.coupling).any(|own| figure[own.joint].axes().is_empty());
    if lacks_leader && figure.missing_file().is_some() {
        figure.joint_mut(key)?.properties.set("coupling", value.clone());
        return Ok(());
    }
    figure.joint_mut(key)?.properties.remove("coupling");
    Ok(figure.set_axes(key, &axes)?)
}
