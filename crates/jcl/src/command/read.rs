//! From a value of the language to a checked argument, and the names that would do for one.

use super::{Argument, Kind, locate};
use crate::{Thing, Workbench};
use glam::DVec3;
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::Psurf;
use pantin_sim::timeline::MAX_FRAME;
use pantin_sim::{Human, Target};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Name, SegmentId};

/// Keeps sums and products of arguments finite, and inside what a GPU's floats hold.
const LARGEST_NUMBER: f64 = 1e12;

const COLORS: [(&str, [f64; 3]); 11] = [
    ("black", [0.0, 0.0, 0.0]),
    ("grey", [0.5, 0.5, 0.5]),
    ("gray", [0.5, 0.5, 0.5]),
    ("white", [1.0, 1.0, 1.0]),
    ("red", [0.8, 0.15, 0.12]),
    ("orange", [0.95, 0.55, 0.1]),
    ("yellow", [0.95, 0.85, 0.2]),
    ("green", [0.2, 0.6, 0.25]),
    ("blue", [0.2, 0.4, 0.8]),
    ("purple", [0.55, 0.3, 0.7]),
    ("brown", [0.5, 0.35, 0.2]),
];

type Read<T> = Result<T, Diagnostic>;

/// Reads one argument. Its errors have no place.
pub(crate) struct Reader<'a> {
    pub(crate) bench: &'a Workbench,
    /// The script that files are relative to.
    pub(crate) script: Option<&'a FilePath>,
    pub(crate) earlier: &'a [Argument],
}

impl Reader<'_> {
    pub(crate) fn read(&self, kind: &Kind, value: &Value) -> Read<Argument> {
        let text = || value.as_str().ok_or_else(|| value.mismatch(kind));
        if !matches!(kind, Kind::Value) && !is_moderate(value) {
            return Err(Diagnostic::error(format!("a number here is over the limit of {LARGEST_NUMBER:e}")));
        }
        if let (Kind::Thing, Value::Call(noun, inner)) = (kind, value.unwrapped())
            && let Some((_, meant)) = HIDDEN_KINDS.iter().find(|(own, _)| own == noun)
            && let [name] = &inner[..]
        {
            return self.read(meant, name);
        }
        Ok(match kind {
            Kind::Figure
            | Kind::Human
            | Kind::Performer
            | Kind::Segment
            | Kind::Shape
            | Kind::Light
            | Kind::Site
            | Kind::Joint
            | Kind::Constraint
            | Kind::Thing => self.thing(kind, text()?)?.into(),
            Kind::Node => self.item("node", value, |psurf| psurf.nodes().len(), Thing::Node)?,
            Kind::Edge => self.item("edge", value, |psurf| psurf.edges().len(), Thing::Edge)?,
            Kind::Face => self.item("face", value, Psurf::face_count, Thing::Face)?,
            Kind::View => self.bench.views().find(&self.one_of(kind, "view", text()?)?).into(),
            Kind::Listed { noun, .. } => self.one_of(kind, noun, text()?)?.into(),
            Kind::Name => Name::new(text()?)?.into(),
            Kind::Text => text()?.into(),
            Kind::InputFile(_) => locate::input_file(self.bench.finder(), text()?, self.script)?.into(),
            Kind::OutputFile(_) => locate::output_file(text()?, self.script)?.into(),
            Kind::Folder => locate::folder(text()?, self.script)?.into(),
            Kind::Number { dimension, range } => {
                let number = value.to_number(*dimension).ok().filter(|number| range.contains(number));
                number.ok_or_else(|| value.mismatch(kind))?.into()
            }
            Kind::Integer(range) => {
                let whole = value.to_integer().ok().filter(|whole| range.contains(whole));
                (whole.ok_or_else(|| value.mismatch(kind))? as f64).into()
            }
            Kind::Frame => self.read(&Kind::Integer(0..=i64::from(MAX_FRAME)), value)?,
            Kind::JointValues => self.joint_values(value)?.into(),
            Kind::Point => value.to_point()?.into(),
            Kind::Vector(dimension) => value.to_vector(*dimension)?.into(),
            Kind::Transform => value.to_transform()?.into(),
            Kind::Goal => self.goal(value)?.into(),
            Kind::Choice(words) => {
                let given = text()?;
                let word = words.iter().find(|word| word.eq_ignore_ascii_case(&given.replace('_', " ")));
                let word = word.or_else(|| words.iter().find(|word| word.eq_ignore_ascii_case(given)));
                (*word.ok_or_else(|| value.mismatch(kind).suggest(given, words))?).into()
            }
            Kind::Boolean => value.to_bool()?.into(),
            Kind::Color => color(value).ok_or_else(|| value.mismatch(kind))?.into(),
            Kind::List(item) => self.list(item, value)?.into(),
            Kind::Value => value.clone().into(),
        })
    }

    /// The names or words that would do, without quotes.
    pub(crate) fn candidates(&self, kind: &Kind) -> Vec<String> {
        let environment = self.bench.environment();
        let all = |kind| environment.full_names(kind);
        let fits = |name: &String| self.thing_in(environment, kind, name).is_ok();
        let fitting = |names: Vec<String>| names.into_iter().filter(fits).collect();
        match kind {
            Kind::Figure => all(peabody::Kind::Figure),
            Kind::Human | Kind::Performer => fitting(all(peabody::Kind::Figure)),
            Kind::Segment => all(peabody::Kind::Segment),
            Kind::Shape | Kind::Light => fitting(all(peabody::Kind::Segment)),
            Kind::Site | Kind::Goal => all(peabody::Kind::Site),
            Kind::Joint => all(peabody::Kind::Joint),
            Kind::Constraint => all(peabody::Kind::Constraint),
            Kind::Thing => THING_KINDS.iter().flat_map(|kind| self.candidates(kind)).collect(),
            Kind::View => self.bench.views().iter().map(|(_, view)| view.name().to_string()).collect(),
            Kind::Listed { names, .. } => names(self.bench, self.earlier),
            Kind::Choice(words) => words.iter().map(|&word| word.to_owned()).collect(),
            Kind::Boolean => vec!["on".to_owned(), "off".to_owned()],
            Kind::Color => COLORS.iter().map(|(name, _)| (*name).to_owned()).collect(),
            Kind::List(item) => self.candidates(item),
            _ => Vec::new(),
        }
    }

    fn list(&self, item: &Kind, value: &Value) -> Read<Vec<Argument>> {
        let each = value.items().iter().map(|own| self.read(item, own)).collect::<Read<_>>();
        // One point is itself in brackets.
        each.or_else(|error| self.read(item, value).map(|only| vec![only]).map_err(|_| error))
    }

    fn goal(&self, value: &Value) -> Read<Target> {
        let site = |name| {
            let environment = self.bench.environment_with(|start| start.find_site(name).is_some());
            let found = environment.find_site(&environment.respell(peabody::Kind::Site, name));
            found.ok_or_else(|| environment.not_found(peabody::Kind::Site, name))
        };
        Ok(match value.unwrapped() {
            Value::Transform(frame) => Target::Frame(*frame),
            Value::List(items) if items.len() == 3 => Target::Point(value.to_point()?),
            Value::Text(name) | Value::Path(name) if name.contains('.') => Target::Site(site(name)?),
            Value::Call(function, inner) if function == "frame" && inner.len() == 1 => {
                Target::SiteFrame(site(inner[0].to_text()?)?)
            }
            _ => return Err(value.mismatch(Kind::Goal)),
        })
    }

    fn thing(&self, kind: &Kind, name: &str) -> Read<Thing> {
        // Only constraints come and go with the frames.
        let first = self.bench.environment_with(|_| !matches!(kind, Kind::Constraint));
        let at_start = self.thing_in(first, kind, name);
        at_start.or_else(|_| self.thing_in(self.bench.environment(), kind, name)).or_else(|error| {
            let part = if matches!(kind, Kind::Joint) { peabody::Kind::Joint } else { peabody::Kind::Site };
            let respelled = Some(self.bench.environment().respell(part, name)).filter(|other| other != name);
            respelled.and_then(|other| self.thing_in(self.bench.environment(), kind, &other).ok()).ok_or(error)
        })
    }

    fn thing_in(&self, environment: &Environment, kind: &Kind, name: &str) -> Read<Thing> {
        let missing = |kind| Diagnostic::from(environment.not_found(kind, name));
        let figure = || environment.find_figure(name).ok_or_else(|| missing(peabody::Kind::Figure));
        let segment = || environment.find_segment(name).ok_or_else(|| missing(peabody::Kind::Segment));
        let unless = |holds: bool, otherwise: &str, thing: Thing| {
            if holds { Ok(thing) } else { Err(Diagnostic::error(format!("`{name}` {otherwise}"))) }
        };
        match kind {
            Kind::Figure => figure().map(Thing::Figure),
            Kind::Human => {
                let id = figure()?;
                Ok(Human::require(&environment[id]).map(|_| Thing::Figure(id))?)
            }
            Kind::Performer => {
                let id = figure()?;
                pantin_retarget::check_performer(&environment[id]).map(|()| Thing::Figure(id))
            }
            Kind::Segment => segment().map(Thing::Segment),
            Kind::Shape => {
                let id = segment()?;
                unless(environment[id].psurf().is_some(), "has no psurf", Thing::Segment(id))
            }
            Kind::Light => {
                let id = segment()?;
                unless(environment[id].light.is_some(), "is not a light", Thing::Segment(id))
            }
            Kind::Site => environment.find_site(name).map(Thing::Site).ok_or_else(|| missing(peabody::Kind::Site)),
            Kind::Joint => environment.find_joint(name).map(Thing::Joint).ok_or_else(|| missing(peabody::Kind::Joint)),
            Kind::Constraint => {
                let found = environment.find_constraint(name).map(Thing::Constraint);
                found.ok_or_else(|| missing(peabody::Kind::Constraint))
            }
            _ => any_thing(environment, name).ok_or_else(|| {
                Diagnostic::error(format!("nothing is named `{name}`")).suggest(name, self.candidates(kind))
            }),
        }
    }

    fn one_of(&self, kind: &Kind, noun: &str, name: &str) -> Read<String> {
        let names = self.candidates(kind);
        if names.iter().any(|own| own == name) {
            return Ok(name.to_owned());
        }
        Err(Diagnostic::error(format!("no {noun} is named `{name}`")).suggest(name, names))
    }

    fn latest<T>(&self, pick: impl Fn(Thing) -> Option<T>) -> Option<T> {
        self.earlier.iter().rev().find_map(|argument| match argument {
            Argument::Thing(thing) if thing.exists(self.bench.environment_with(|start| thing.exists(start))) => {
                pick(*thing)
            }
            _ => None,
        })
    }

    fn item(
        &self,
        noun: &str,
        value: &Value,
        count: impl Fn(&Psurf) -> usize,
        thing: fn(SegmentId, usize) -> Thing,
    ) -> Read<Argument> {
        let environment = self.bench.environment();
        let segment = self.latest(|thing| thing.segment(environment));
        let segment = segment.ok_or_else(|| Diagnostic::error(format!("a {noun} needs a segment before it")))?;
        let count = environment[segment].psurf().map_or(0, |psurf| count(psurf));
        match value.to_integer::<i64>()? {
            number if (1..=count as i64).contains(&number) => Ok(thing(segment, number as usize - 1).into()),
            number => Err(Diagnostic::error(format!(
                "`{}` has no {noun} {number}: it has {count}, counted from 1",
                environment.segment_name(segment)
            ))),
        }
    }

    fn joint_values(&self, value: &Value) -> Read<Vec<f64>> {
        let joint = self.latest(|thing| if let Thing::Joint(id) = thing { Some(id) } else { None });
        let joint = joint.ok_or_else(|| Diagnostic::error("joint values need a joint before them"))?;
        value.to_joint_values(self.bench.environment_with(|start| start.joint(joint).is_some())[joint].axes())
    }
}

const THING_KINDS: [Kind; 5] = [Kind::Figure, Kind::Segment, Kind::Site, Kind::Joint, Kind::Constraint];

/// Those whose names a segment can have too, with the function that tells them from it.
const HIDDEN_KINDS: [(&str, Kind); 2] = [("joint", Kind::Joint), ("constraint", Kind::Constraint)];

impl Argument {
    /// The same, spelled so that a parameter of that kind cannot take it for something else of the same name.
    pub(crate) fn for_kind(&self, kind: &Kind, environment: &Environment) -> Self {
        let (noun, thing) = match (kind.item(), self) {
            (Kind::Thing, Self::List(items)) => {
                return Self::List(items.iter().map(|item| item.for_kind(kind, environment)).collect());
            }
            (Kind::Thing, Self::Thing(thing @ Thing::Joint(_))) => ("joint", *thing),
            (Kind::Thing, Self::Thing(thing @ Thing::Constraint(_))) => ("constraint", *thing),
            _ => return self.clone(),
        };
        match thing.name(environment).filter(|name| any_thing(environment, name) != Some(thing)) {
            Some(name) => Self::Value(Value::Call(noun.into(), vec![Value::Path(name)])),
            None => self.clone(),
        }
    }
}

fn any_thing(environment: &Environment, name: &str) -> Option<Thing> {
    (environment.find_figure(name).map(Thing::Figure))
        .or_else(|| environment.find_segment(name).map(Thing::Segment))
        .or_else(|| environment.find_site(name).map(Thing::Site))
        .or_else(|| environment.find_joint(name).map(Thing::Joint))
        .or_else(|| environment.find_constraint(name).map(Thing::Constraint))
}

fn is_moderate(value: &Value) -> bool {
    match value {
        Value::Number(number, _) => number.abs() <= LARGEST_NUMBER,
        Value::List(items) => items.iter().all(is_moderate),
        Value::Transform(transform) => transform.translation.abs().max_element() <= LARGEST_NUMBER,
        _ => true,
    }
}

fn color(value: &Value) -> Option<DVec3> {
    let named = value.as_str().and_then(|word| COLORS.iter().find(|(name, _)| *name == word));
    let parts = named.map(|(_, parts)| DVec3::from(*parts)).or_else(|| value.to_vector(Dimension::Plain).ok());
    parts.filter(|parts| parts.min_element() >= 0.0 && parts.max_element() <= 1.0)
}
