//! Typed arguments, and calls built from them.

use crate::{Thing, ViewId, Workbench};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::Rgb;
use pantin_sim::{Side, Target};
use peabody::syntax::Value;
use peabody::{ConstraintId, FigureId, JointId, Name, SegmentId, SiteId, xyz};
use std::path::{Path, PathBuf};

/// The value of one argument. Numbers are in centimetres, degrees and kilograms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Argument {
    /// Left out.
    Omitted,
    /// To be asked for, like `$`.
    Ask,
    /// Something in the scene. A node, an edge or a face is written as its number alone.
    Thing(Thing),
    /// A view.
    View(ViewId),
    /// A name, a word of a choice, or any string.
    Text(String),
    /// A file.
    File(FilePath),
    /// Any number.
    Number(f64),
    /// A point, a direction, a size or a colour.
    Vector(DVec3),
    /// A rigid transform.
    Transform(DAffine3),
    /// Somewhere to send an end effector.
    Goal(Target),
    /// On or off.
    Boolean(bool),
    /// Several, such as a joint's values.
    List(Vec<Argument>),
    /// Any value of the language.
    Value(Value),
}

impl Argument {
    /// As a value of the language. It is an error if it is not finite, or names something that is gone.
    pub fn to_value(&self, bench: &Workbench) -> Result<Value, Diagnostic> {
        let gone = || Diagnostic::error("what this refers to no longer exists");
        let value = match self {
            Self::Omitted => Value::List(Vec::new()),
            Self::Ask => Value::Ask,
            Self::Thing(Thing::Node(_, index) | Thing::Edge(_, index) | Thing::Face(_, index)) => {
                (*index as f64 + 1.0).into()
            }
            Self::Thing(thing) => {
                Value::Path(thing.name(bench.environment_with(|start| thing.exists(start))).ok_or_else(gone)?)
            }
            Self::View(view) => bench.views().get(*view).ok_or_else(gone)?.name().into(),
            Self::Text(text) => text.as_str().into(),
            Self::File(file) => file.to_string().into(),
            Self::Number(number) => (*number).into(),
            Self::Vector(vector) => Value::vector(*vector),
            Self::Transform(transform) => (*transform).into(),
            Self::Goal(goal) => goal.to_value(bench.environment_with(|start| goal.frame(start).is_some())),
            Self::Boolean(on) => Value::Path(if *on { "on" } else { "off" }.to_owned()),
            Self::List(items) => Value::List(items.iter().map(|item| item.to_value(bench)).collect::<Result<_, _>>()?),
            Self::Value(value) => value.clone(),
        };
        if value.is_finite() { Ok(value) } else { Err(Diagnostic::error("a number here is not finite")) }
    }

    /// The same, with a rotation moved by up to 10⁻¹³ radians so that it is echoed and recorded as three angles.
    pub(crate) fn with_plain_rotation(&self) -> Self {
        match *self {
            Self::Transform(frame) => xyz::as_written(frame).into(),
            Self::Goal(Target::Frame(frame)) => Target::Frame(xyz::as_written(frame)).into(),
            _ => self.clone(),
        }
    }

    /// As JCL.
    pub fn to_jcl(&self, bench: &Workbench) -> Result<String, Diagnostic> {
        Ok(match self.to_value(bench)? {
            // In quotes, so that a variable of the same name is not taken for it.
            Value::Path(name) if bench.variables().get(&name).is_some() => Value::Text(name).to_string(),
            value => value.to_string(),
        })
    }
}

/// A command with its arguments, for [`Workbench::call`] and [`Workbench::preview`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Call {
    /// The command's name.
    pub name: String,
    /// Its arguments in order.
    pub arguments: Vec<Argument>,
}

impl Call {
    /// With no arguments yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), arguments: Vec::new() }
    }

    /// With one more argument.
    #[must_use]
    pub fn with(mut self, argument: impl Into<Argument>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    pub(crate) fn with_plain_rotations(&self) -> Self {
        Self { name: self.name.clone(), arguments: self.arguments.iter().map(Argument::with_plain_rotation).collect() }
    }

    /// As a JCL statement.
    pub fn to_jcl(&self, bench: &Workbench) -> Result<String, Diagnostic> {
        let given = self.arguments.iter().rposition(|own| *own != Argument::Omitted).map_or(0, |last| last + 1);
        let parameters = bench.commands().get(&self.name).map_or(&[][..], |command| command.parameters());
        let spell = |(index, own): (usize, &Argument)| match parameters.get(index) {
            Some(parameter) => own.for_kind(&parameter.kind, bench.start_environment()).to_jcl(bench),
            None => own.to_jcl(bench),
        };
        let arguments: Result<Vec<_>, _> = self.arguments[..given].iter().enumerate().map(spell).collect();
        Ok(format!("{}({});", self.name, arguments?.join(", ")))
    }
}

macro_rules! into_argument {
    ($($type:ty: |$value:ident| $argument:expr;)+) => {$(
        impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                $argument
            }
        }
    )+};
}

into_argument! {
    Thing: |thing| Self::Thing(thing);
    FigureId: |id| Self::Thing(Thing::Figure(id));
    SegmentId: |id| Self::Thing(Thing::Segment(id));
    SiteId: |id| Self::Thing(Thing::Site(id));
    JointId: |id| Self::Thing(Thing::Joint(id));
    ConstraintId: |id| Self::Thing(Thing::Constraint(id));
    ViewId: |id| Self::View(id);
    String: |text| Self::Text(text);
    &str: |text| Self::Text(text.to_owned());
    Name: |name| Self::Text(name.to_string());
    &Name: |name| Self::Text(name.to_string());
    Side: |side| (if side == Side::Left { "left" } else { "right" }).into();
    FilePath: |file| Self::File(file);
    PathBuf: |path| Self::File(path.into());
    &Path: |path| Self::File(path.into());
    f64: |number| Self::Number(number);
    i32: |number| Self::Number(number.into());
    u32: |number| Self::Number(number.into());
    DVec3: |vector| Self::Vector(vector);
    Rgb: |color| Self::Vector(color.to_array().into());
    DAffine3: |transform| Self::Transform(transform);
    bool: |on| Self::Boolean(on);
    &[f64]: |numbers| numbers.to_vec().into();
    Value: |value| Self::Value(value);
    Target: |goal| Self::Goal(goal);
}

impl<T: Into<Argument>> From<Option<T>> for Argument {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Omitted, Into::into)
    }
}

impl<T: Into<Argument>> From<Vec<T>> for Argument {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

/// What can be taken from the front of a list of checked arguments.
pub trait FromArguments: Sized {
    /// Nothing if the arguments are too few or of other kinds.
    fn from_arguments(arguments: &[Argument]) -> Option<Self>;
}

macro_rules! from_arguments {
    ($($type:ty: $($pattern:pat => $value:expr),+;)+) => {$(
        impl FromArguments for $type {
            fn from_arguments(arguments: &[Argument]) -> Option<Self> {
                match arguments.first()? {
                    $($pattern => $value.into(),)+
                    _ => None,
                }
            }
        }
    )+};
}

from_arguments! {
    Thing: Argument::Thing(thing) => *thing;
    FigureId: Argument::Thing(Thing::Figure(id)) => *id;
    SegmentId: Argument::Thing(Thing::Segment(id)) => *id;
    SiteId: Argument::Thing(Thing::Site(id)) => *id;
    JointId: Argument::Thing(Thing::Joint(id)) => *id;
    ConstraintId: Argument::Thing(Thing::Constraint(id)) => *id;
    usize: Argument::Thing(Thing::Node(_, index) | Thing::Edge(_, index) | Thing::Face(_, index)) => *index;
    ViewId: Argument::View(id) => *id;
    String: Argument::Text(text) => text.clone();
    Name: Argument::Text(text) => Name::new(text).ok();
    Side: Argument::Text(word) => if word == "left" { Side::Left } else { Side::Right };
    FilePath: Argument::File(file) => file.clone();
    PathBuf: Argument::File(FilePath::Disk(path)) => path.clone();
    f64: Argument::Number(number) => *number;
    u32: Argument::Number(number) => *number as u32;
    DVec3: Argument::Vector(vector) => *vector;
    Rgb: Argument::Vector(vector) => Rgb::from(vector.to_array());
    DAffine3: Argument::Transform(transform) => *transform;
    Target: Argument::Goal(goal) => *goal;
    bool: Argument::Boolean(on) => *on;
    Value: Argument::Value(value) => value.clone();
    Vec<f64>: Argument::List(items) => items.chunks(1).map(f64::from_arguments).collect::<Option<_>>();
}

impl FromArguments for () {
    fn from_arguments(_: &[Argument]) -> Option<Self> {
        Some(())
    }
}

impl<A: FromArguments, B: FromArguments> FromArguments for (A, B) {
    fn from_arguments(arguments: &[Argument]) -> Option<Self> {
        Some((A::from_arguments(arguments)?, B::from_arguments(arguments.get(1..)?)?))
    }
}
