//! Typed parameters, for declaring commands.
//!
//! A parameter that stands for a thing is named after its kind; [`Param::named`] changes that.

use super::{Argument, FromArguments, Kind, Need, Parameter};
use crate::{Thing, ViewId, Workbench};
use glam::{DAffine3, DVec3};
use pantin_files::FilePath;
use pantin_psurf::Rgb;
use pantin_sim::{Side, Target};
use peabody::syntax::{Dimension, Value};
use peabody::{ConstraintId, FigureId, JointId, Name, SegmentId, SiteId};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

type Take<T> = Arc<dyn Fn(&Argument) -> Option<T> + Send + Sync>;

/// A parameter whose value reaches the handler as a `T`.
#[derive(Clone)]
#[must_use]
pub struct Param<T> {
    parameter: Parameter,
    take: Take<T>,
}

impl<T: 'static> Param<T> {
    /// A parameter of any kind, with the way from its checked argument to its value.
    pub fn new(name: &'static str, kind: Kind, take: impl Fn(&Argument) -> Option<T> + Send + Sync + 'static) -> Self {
        Self { parameter: Parameter { name, kind, need: Need::Required, current: None }, take: Arc::new(take) }
    }

    /// The same under another name.
    pub fn named(mut self, name: &'static str) -> Self {
        self.parameter.name = name;
        self
    }

    /// Gives it a default. A menu still asks for it.
    pub fn or(mut self, default: impl Into<Argument>) -> Self {
        self.parameter.need = Need::Default(default.into());
        self
    }

    /// Lets it be left out. A menu does not ask for it.
    pub fn optional(mut self) -> Param<Option<T>> {
        self.parameter.need = Need::Optional;
        self.wrap(|take, argument| match argument {
            Argument::Omitted => Some(None),
            given => take(given).map(Some),
        })
    }

    /// Makes it a list of such values.
    pub fn list(mut self) -> Param<Vec<T>> {
        self.parameter.kind = Kind::List(Box::new(self.parameter.kind));
        self.wrap(|take, argument| match argument {
            Argument::List(items) => items.iter().map(|item| take(item)).collect(),
            _ => None,
        })
    }

    /// Converts its value on the way to the handler.
    pub fn map<U: 'static>(self, convert: impl Fn(T) -> U + Send + Sync + 'static) -> Param<U> {
        self.wrap(move |take, argument| take(argument).map(&convert))
    }

    /// Offers the present value when the user is asked. `value` gets `()`, the command's first argument, or a pair of
    /// its first two.
    pub fn current<A: FromArguments, V: Into<Argument>>(
        mut self,
        value: impl Fn(&Workbench, A) -> V + Send + Sync + 'static,
    ) -> Self {
        self.parameter.current = Some(Arc::new(move |bench, earlier| {
            A::from_arguments(earlier).map(|earlier| value(bench, earlier)).into()
        }));
        self
    }

    fn wrap<U>(self, take: impl Fn(&Take<T>, &Argument) -> Option<U> + Send + Sync + 'static) -> Param<U> {
        let inner = self.take;
        Param { parameter: self.parameter, take: Arc::new(move |argument| take(&inner, argument)) }
    }
}

impl Param<f64> {
    /// Allows only these values.
    pub fn within(mut self, allowed: RangeInclusive<f64>) -> Self {
        if let Kind::Number { range, .. } = &mut self.parameter.kind {
            *range = allowed;
        }
        self
    }

    /// Allows only values above zero.
    pub fn positive(self) -> Self {
        self.within(f64::MIN_POSITIVE..=f64::INFINITY)
    }

    /// Allows only zero and above.
    pub fn not_negative(self) -> Self {
        self.within(0.0..=f64::INFINITY)
    }
}

fn plain<T: FromArguments + 'static>(name: &'static str, kind: Kind) -> Param<T> {
    Param::new(name, kind, |argument| T::from_arguments(std::slice::from_ref(argument)))
}

macro_rules! named_after_kind {
    ($($(#[$doc:meta])* $function:ident: $kind:ident => $type:ty;)+) => {$(
        $(#[$doc])*
        pub fn $function() -> Param<$type> {
            plain(stringify!($function), Kind::$kind)
        }
    )+};
}

named_after_kind! {
    /// A figure.
    figure: Figure => FigureId;
    /// A figure that is a human.
    human: Human => FigureId;
    /// A segment, or `world`.
    segment: Segment => SegmentId;
    /// A segment that gives light.
    light: Light => SegmentId;
    /// A site.
    site: Site => SiteId;
    /// A joint.
    joint: Joint => JointId;
    /// A constraint.
    constraint: Constraint => ConstraintId;
    /// A figure or any named part of one.
    thing: Thing => Thing;
    /// A node of the segment before it: counted from 1 in JCL, from 0 in the handler.
    node: Node => usize;
    /// An edge of the segment before it: counted from 1 in JCL, from 0 in the handler.
    edge: Edge => usize;
    /// A face of the segment before it: counted from 1 in JCL, from 0 in the handler.
    face: Face => usize;
    /// A view.
    view: View => ViewId;
    /// A legal name.
    name: Name => Name;
}

macro_rules! named_by_caller {
    ($($(#[$doc:meta])* $function:ident: $kind:expr => $type:ty;)+) => {$(
        $(#[$doc])*
        pub fn $function(name: &'static str) -> Param<$type> {
            plain(name, $kind)
        }
    )+};
}

named_by_caller! {
    /// Any string.
    text: Kind::Text => String;
    /// A number with no unit.
    number: measure(Dimension::Plain) => f64;
    /// Centimetres.
    length: measure(Dimension::Length) => f64;
    /// Degrees.
    angle: measure(Dimension::Angle) => f64;
    /// Kilograms.
    mass: measure(Dimension::Mass) => f64;
    /// A frame of the timeline.
    frame: Kind::Frame => u32;
    /// One value for each axis of the joint before it.
    joint_values: Kind::JointValues => Vec<f64>;
    /// A point.
    point: Kind::Point => DVec3;
    /// Three lengths.
    lengths: Kind::Vector(Dimension::Length) => DVec3;
    /// Three numbers with no unit.
    vector: Kind::Vector(Dimension::Plain) => DVec3;
    /// A rigid transform.
    transform: Kind::Transform => DAffine3;
    /// A point, a transform, a site or `frame(site)`.
    goal: Kind::Goal => Target;
    /// On or off.
    boolean: Kind::Boolean => bool;
    /// A colour.
    color: Kind::Color => Rgb;
    /// Any value of the language.
    value: Kind::Value => Value;
}

fn measure(dimension: Dimension) -> Kind {
    Kind::Number { dimension, range: f64::NEG_INFINITY..=f64::INFINITY }
}

/// A human, or an imported character that can perform a recording.
pub(crate) fn performer() -> Param<FigureId> {
    plain("human", Kind::Performer)
}

/// A segment that has a psurf.
pub fn shape() -> Param<SegmentId> {
    plain("segment", Kind::Shape)
}

/// `"left"` or `"right"`.
pub fn side() -> Param<Side> {
    choice("side", &[("left", Side::Left), ("right", Side::Right)])
}

/// A whole number.
pub fn integer<T>(name: &'static str, range: RangeInclusive<T>) -> Param<T>
where
    T: Copy + Into<i64> + TryFrom<i64> + 'static,
{
    Param::new(name, Kind::Integer((*range.start()).into()..=(*range.end()).into()), |argument| match argument {
        Argument::Number(number) => T::try_from(*number as i64).ok(),
        _ => None,
    })
}

/// One of some words, each with its value.
pub fn choice<T: Clone + Send + Sync + 'static>(name: &'static str, words: &[(&'static str, T)]) -> Param<T> {
    let words = words.to_vec();
    Param::new(name, Kind::Choice(words.iter().map(|(word, _)| *word).collect()), move |argument| match argument {
        Argument::Text(text) => words.iter().find(|(word, _)| word == text).map(|(_, value)| value.clone()),
        _ => None,
    })
}

/// One of the names that `names` lists, given the earlier arguments. The parameter is named `noun`.
pub fn listed(noun: &'static str, names: fn(&Workbench, &[Argument]) -> Vec<String>) -> Param<String> {
    plain(noun, Kind::Listed { noun, names })
}

/// A file that exists: beside the script, on the search path or built in.
pub fn input_file(extensions: &[&'static str]) -> Param<FilePath> {
    plain("file", Kind::InputFile(extensions.to_vec()))
}

/// A file to write, relative to the script.
pub fn output_file(extensions: &[&'static str]) -> Param<PathBuf> {
    plain("file", Kind::OutputFile(extensions.to_vec()))
}

/// A folder that exists, relative to the script.
pub fn folder() -> Param<PathBuf> {
    plain("folder", Kind::Folder)
}

/// A command's parameters: `()`, one [`Param`], or a tuple of up to twelve.
pub trait Params: Send + Sync + 'static {
    /// What the handler gets.
    type Values;
    /// The parameters, without their types.
    fn describe(&self) -> Vec<Parameter>;
    /// The handler's values, from one checked argument for each parameter.
    fn take(&self, arguments: &[Argument]) -> Option<Self::Values>;
}

impl<T: 'static> Params for Param<T> {
    type Values = T;
    fn describe(&self) -> Vec<Parameter> {
        vec![self.parameter.clone()]
    }
    fn take(&self, arguments: &[Argument]) -> Option<T> {
        (self.take)(arguments.first()?)
    }
}

macro_rules! tuples {
    ($(($($index:tt $type:ident)*))+) => {$(
        impl<$($type: 'static),*> Params for ($(Param<$type>,)*) {
            type Values = ($($type,)*);
            fn describe(&self) -> Vec<Parameter> {
                vec![$(self.$index.parameter.clone()),*]
            }
            fn take(&self, _arguments: &[Argument]) -> Option<Self::Values> {
                Some(($((self.$index.take)(_arguments.get($index)?)?,)*))
            }
        }
    )+};
}

tuples! {
    ()
    (0 A 1 B)
    (0 A 1 B 2 C)
    (0 A 1 B 2 C 3 D)
    (0 A 1 B 2 C 3 D 4 E)
    (0 A 1 B 2 C 3 D 4 E 5 F)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L)
}
