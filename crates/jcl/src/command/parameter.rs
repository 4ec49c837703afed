//! What a command takes, described well enough to check it, ask for it and document it.

use super::Argument;
use crate::Workbench;
use peabody::syntax::{Dimension, Units, Value};
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub(super) type Current = Arc<dyn Fn(&Workbench, &[Argument]) -> Argument + Send + Sync>;

/// The sort of value that a parameter takes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// A figure.
    Figure,
    /// A figure that is a human.
    Human,
    /// A segment, or `world`.
    Segment,
    /// A segment that has a psurf.
    Shape,
    /// A segment that gives light.
    Light,
    /// A site.
    Site,
    /// A joint.
    Joint,
    /// A constraint.
    Constraint,
    /// A figure, or else a segment, a site, a joint or a constraint of that name.
    Thing,
    /// The number of a node of the segment given before it.
    Node,
    /// The number of an edge of the segment given before it.
    Edge,
    /// The number of a face of the segment given before it.
    Face,
    /// A view.
    View,
    /// A legal name, for something new.
    Name,
    /// One of the names that a function lists.
    Listed {
        /// What they are names of.
        noun: &'static str,
        /// The names there now are, given the earlier arguments.
        names: fn(&Workbench, &[Argument]) -> Vec<String>,
    },
    /// Any string.
    Text,
    /// A file to read, usually with one of these extensions.
    InputFile(Vec<&'static str>),
    /// A file to write, usually with one of these extensions.
    OutputFile(Vec<&'static str>),
    /// A folder that exists.
    Folder,
    /// A finite number.
    Number {
        /// What it measures.
        dimension: Dimension,
        /// The values allowed. A start of `f64::MIN_POSITIVE` means "above zero".
        range: RangeInclusive<f64>,
    },
    /// A whole number.
    Integer(RangeInclusive<i64>),
    /// A frame of the timeline.
    Frame,
    /// One number for each axis of the joint given before it.
    JointValues,
    /// A point in space.
    Point,
    /// Three numbers that are not a place, such as a direction or a size.
    Vector(Dimension),
    /// A rigid transform. A point will do for a translation.
    Transform,
    /// A point or a site, which leave orientation alone, or a transform or `frame(site)`.
    Goal,
    /// One of these words.
    Choice(Vec<&'static str>),
    /// On or off.
    Boolean,
    /// Red, green and blue, from 0 to 1.
    Color,
    /// Any number of these, in brackets. One needs no brackets.
    List(Box<Kind>),
    /// Any value of the language.
    Value,
    /// A human in the wider sense: also an imported character whose bones are recognised.
    Performer,
}

impl Kind {
    /// Whether its value is something in the scene, which the user can pick.
    pub(crate) fn is_picked(&self) -> bool {
        use Kind::{Constraint, Edge, Face, Figure, Human, Joint, Light, Node, Performer, Segment, Shape, Site, Thing};
        matches!(
            self.item(),
            Figure
                | Human
                | Performer
                | Segment
                | Shape
                | Light
                | Site
                | Joint
                | Constraint
                | Thing
                | Node
                | Edge
                | Face
        )
    }

    /// The kind of a list's items, or else this kind.
    pub fn item(&self) -> &Self {
        if let Self::List(item) = self { item.item() } else { self }
    }

    /// Whether its value is a name or a word.
    pub(crate) fn takes_names(&self) -> bool {
        let is_numbered = matches!(self, Self::Node | Self::Edge | Self::Face | Self::List(_));
        (self.is_picked() && !is_numbered)
            || matches!(self, Self::View | Self::Name | Self::Listed { .. } | Self::Choice(_))
    }
}

/// In words that finish "this must be ...".
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Figure => "a figure",
            Self::Human | Self::Performer => "a human",
            Self::Segment => "a segment",
            Self::Shape => "a segment with a psurf",
            Self::Light => "a light",
            Self::Site => "a site",
            Self::Joint => "a joint",
            Self::Constraint => "a constraint",
            Self::Thing => "a figure or a part of one",
            Self::Node => "a node's number",
            Self::Edge => "an edge's number",
            Self::Face => "a face's number",
            Self::View => "a view",
            Self::Name => "a name",
            Self::Listed { noun, .. } => return write!(f, "the name of {} {noun}", article(noun)),
            Self::Text => "a string",
            Self::InputFile(_) => "a file to read",
            Self::OutputFile(_) => "a file to write",
            Self::Folder => "a folder",
            Self::Number { dimension, range } => return describe_number(f, *dimension, range),
            Self::Integer(range) => return write!(f, "a whole number from {} to {}", range.start(), range.end()),
            Self::Frame => "a frame number",
            Self::JointValues => "a value for each of the joint's axes",
            Self::Point => "a point `(x, y, z)`",
            Self::Vector(_) => "three numbers `(x, y, z)`",
            Self::Transform => "a transform",
            Self::Goal => "a point `(x, y, z)`, a transform, a site or `frame(site)`",
            Self::Choice(words) => {
                let quoted: Vec<_> = words.iter().map(|word| format!("`\"{word}\"`")).collect();
                return match quoted.split_last() {
                    Some((last, rest)) if !rest.is_empty() => write!(f, "{} or {last}", rest.join(", ")),
                    _ => f.write_str(&quoted.concat()),
                };
            }
            Self::Boolean => "`on` or `off`",
            Self::Color => "a colour `(r, g, b)`, each from 0 to 1",
            Self::List(item) => return write!(f, "a list, each item {item}"),
            Self::Value => "any value",
        })
    }
}

fn article(noun: &str) -> &'static str {
    if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" }
}

fn describe_number(f: &mut fmt::Formatter<'_>, dimension: Dimension, range: &RangeInclusive<f64>) -> fmt::Result {
    if dimension == Dimension::Plain { f.write_str("a number") } else { write!(f, "{dimension}") }?;
    let (unit, least, most) = (Units::default().of(dimension).symbol(), *range.start(), *range.end());
    match (least == f64::MIN_POSITIVE, least.is_finite(), most.is_finite()) {
        (true, _, false) => write!(f, " above 0"),
        (true, _, true) => write!(f, " above 0 and up to {most}{unit}"),
        (_, true, true) => write!(f, " from {least}{unit} to {most}{unit}"),
        (_, true, false) => write!(f, " of {least}{unit} or more"),
        (_, false, true) => write!(f, " up to {most}{unit}"),
        (_, false, false) => Ok(()),
    }
}

/// What happens when an argument is left out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Need {
    /// It is an error in a script, and a menu asks for it.
    Required,
    /// The command does without, and a menu does not ask.
    Optional,
    /// This value is used, and a menu offers it.
    Default(Argument),
}

/// One of a command's parameters.
#[derive(Clone)]
#[non_exhaustive]
pub struct Parameter {
    /// What the signature and the prompt call it.
    pub name: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// Whether it may be left out.
    pub need: Need,
    pub(super) current: Option<Current>,
}

impl Parameter {
    /// Whether a script must give it.
    pub fn is_required(&self) -> bool {
        matches!(self.need, Need::Required)
    }

    /// `()` leaves an argument out, where it does not mean an empty list.
    pub(crate) fn is_skipped_by(&self, value: &Value) -> bool {
        let may_be_empty = matches!(self.kind, Kind::List(_) | Kind::JointValues | Kind::Value);
        !self.is_required() && !may_be_empty && value.items().is_empty()
    }

    /// Whether it offers a present value, which makes its command a live control.
    pub fn has_current(&self) -> bool {
        self.current.is_some()
    }

    /// Its present value given the earlier arguments, if it has one.
    pub fn present(&self, bench: &Workbench, earlier: &[Argument]) -> Option<Argument> {
        Some(self.current.as_ref()?(bench, earlier)).filter(|value| !matches!(value, Argument::Omitted))
    }

    /// What to offer when asking for it: the present value, or else its default. Whoever asks for a switch means to
    /// change it, so that is offered the other way.
    pub fn offer(&self, bench: &Workbench, earlier: &[Argument]) -> Option<Argument> {
        match (self.present(bench, earlier), &self.need) {
            (Some(Argument::Boolean(on)), _) => Some(Argument::Boolean(!on)),
            (None, Need::Default(value)) => Some(value.clone()),
            (present, _) => present,
        }
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.kind)
    }
}
