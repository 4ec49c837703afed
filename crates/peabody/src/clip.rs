//! Recorded motion: a figure's joint values and place, sampled at a steady rate.

use crate::syntax::{Dimension, Value};
use crate::{Axis, Figure, Name, sampling};
use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::MAX_COORDINATE;
use std::sync::{Arc, OnceLock};

/// The version of the text that [`Clip::to_value`] makes.
const VERSION: u32 = 1;

/// What a [`Track`] moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mover {
    /// A joint. A sample has a value for each axis.
    Joint(Name),
    /// The whole figure, by the world frame of this segment. A sample has a value for each of [`sampling::free_axes`].
    Place(Name),
    /// Like `Place`, for a character that walks on a floor at y = 0 and is to stay upright wherever it plays.
    Stand(Name),
}

/// The samples of one joint, or of the figure's place. A copy shares them.
#[derive(Clone, Debug)]
pub struct Track {
    /// What it moves.
    pub mover: Mover,
    width: usize,
    values: Arc<[f64]>,
    text: Arc<OnceLock<String>>,
}

impl Track {
    /// `values` are the samples one after another, `width` numbers each. If all are alike, one is kept.
    pub fn new(mover: Mover, width: usize, mut values: Vec<f64>) -> Self {
        if values.chunks(width.max(1)).all(|sample| Some(sample) == values.get(..width)) {
            values.truncate(width);
        }
        Self { mover, width, values: values.into(), text: Arc::default() }
    }

    /// A track of the world frames of `segment`.
    pub fn of_place(segment: Name, frames: impl IntoIterator<Item = DAffine3>) -> Self {
        let mut samples = Vec::new();
        for frame in frames {
            samples.push(sampling::free_values(frame, samples.last()));
        }
        Self::new(Mover::Place(segment), 6, samples.into_flattened())
    }

    /// Its values at a place between samples, counted from 0, for a joint with these `axes`. Past the end it holds.
    pub fn at(&self, position: f64, axes: &[Axis]) -> [f64; crate::MAX_AXES] {
        let last = (self.values.len() / self.width.max(1)).saturating_sub(1);
        let sample = |index: usize| self.values.chunks(self.width.max(1)).nth(index.min(last)).unwrap_or_default();
        let index = position as usize;
        sampling::between(axes, sample(index), sample(index.saturating_add(1)), position.fract())
    }

    /// For a track of a place, the frame there.
    pub fn frame_at(&self, position: f64) -> DAffine3 {
        let [z, y, x, place @ ..] = self.at(position, &sampling::free_axes());
        crate::xyz::transform(DVec3::new(x, y, z), place.into())
    }

    fn to_value(&self) -> Value {
        let (kind, name) = match &self.mover {
            Mover::Joint(name) => ("joint", name),
            Mover::Place(name) => ("place", name),
            Mover::Stand(name) => ("stand", name),
        };
        let text = self.text.get_or_init(|| self.values.iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
        Value::Call(kind.into(), vec![(**name).into(), (self.width as f64).into(), text.as_str().into()])
    }

    fn from_value(value: &Value) -> Result<Self, Diagnostic> {
        let wrong = || value.mismatch("`joint(name, width, numbers)` or `place(segment, 6, numbers)`");
        let Value::Call(kind, items) = value else { return Err(wrong()) };
        let [name, width, numbers] = &items[..] else { return Err(wrong()) };
        let mover = match kind.as_str() {
            "joint" => Mover::Joint,
            "place" => Mover::Place,
            "stand" => Mover::Stand,
            _ => return Err(wrong()),
        };
        let number =
            |word: &str| word.parse().map_err(|_| Diagnostic::error(format!("expected a number, found `{word:.40}`")));
        let values = numbers.to_text()?.split_whitespace().map(number).collect::<Result<_, _>>()?;
        Ok(Self::new(mover(Name::new(name.to_text()?)?), width.to_integer()?, values))
    }
}

/// Tracks that share their times.
#[derive(Clone, Debug)]
pub struct Clip {
    rate_hz: f64,
    samples: usize,
    tracks: Vec<Track>,
}

impl Clip {
    /// Each track must have `samples` samples, or one.
    pub fn new(rate_hz: f64, samples: usize, tracks: Vec<Track>) -> Result<Self, Diagnostic> {
        if !(rate_hz > 0.0 && rate_hz.is_finite()) || samples == 0 {
            return Err(Diagnostic::error("a clip needs a sample, and a rate above zero"));
        }
        for Track { mover, width, values, .. } in &tracks {
            let (name, widths) = match mover {
                Mover::Joint(name) => (name, 1..=crate::MAX_AXES),
                Mover::Place(name) | Mover::Stand(name) => (name, 6..=6),
            };
            if !widths.contains(width) || ![*width, width.saturating_mul(samples)].contains(&values.len()) {
                let found = values.len();
                return Err(Diagnostic::error(format!(
                    "`{name}` has {found} numbers, not {samples} samples of {width}"
                )));
            }
            if let Some(value) = values.iter().find(|value| value.is_nan() || value.abs() > MAX_COORDINATE) {
                return Err(Diagnostic::error(format!("`{name}` has the value {value:e}, which is out of range")));
            }
        }
        Ok(Self { rate_hz, samples, tracks })
    }

    /// Samples in a second.
    pub fn rate_hz(&self) -> f64 {
        self.rate_hz
    }

    /// How many samples it has: at least one.
    pub fn samples(&self) -> usize {
        self.samples
    }

    /// How many frames it takes at another rate, up to one that shows its last sample.
    pub fn frames(&self, rate_hz: f64) -> u32 {
        (((self.samples - 1) as f64 / self.rate_hz * rate_hz - 1e-4).ceil() as u32).saturating_add(1)
    }

    /// The place between samples of a frame at another rate.
    pub fn position(&self, frame: f64, rate_hz: f64) -> f64 {
        let position = frame * self.rate_hz / rate_hz;
        let is_on_sample = (position - position.round()).abs() < 1e-7;
        (if is_on_sample { position.round() } else { position }).min((self.samples - 1) as f64)
    }

    /// Its tracks.
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// Poses a figure as at a place between samples. Parts that the figure lacks are passed over.
    pub fn pose(&self, figure: &mut Figure, position: f64) {
        let mut values = Vec::new();
        for track in &self.tracks {
            if let Mover::Joint(name) = &track.mover
                && let Some(key) = figure.find_joint(name)
            {
                let sample = track.at(position, figure[key].axes()).into_iter().take(track.width);
                values.extend(sample.enumerate().map(|(axis, value)| (key, axis, value)));
            }
        }
        figure.set_axis_values(values);
        for track in &self.tracks {
            if let Mover::Place(name) | Mover::Stand(name) = &track.mover
                && let Some(key) = figure.find_segment(name)
            {
                figure.set_location(track.frame_at(position) * figure.segment_frame(key).inverse() * figure.location());
            }
        }
    }

    /// `clip(version, rate, samples, track..)`, with every digit.
    pub fn to_value(&self) -> Value {
        let head = [f64::from(VERSION), self.rate_hz, self.samples as f64].map(Value::from);
        Value::Call("clip".into(), head.into_iter().chain(self.tracks.iter().map(Track::to_value)).collect())
    }

    /// Reads what [`to_value`](Self::to_value) made.
    pub fn from_value(value: &Value) -> Result<Self, Diagnostic> {
        let wrong = || value.mismatch("`clip(version, rate, samples, track..)`");
        let Value::Call(name, items) = value.unwrapped() else { return Err(wrong()) };
        let ("clip", [version, rate, samples, tracks @ ..]) = (name.as_str(), &items[..]) else { return Err(wrong()) };
        let version: u32 = version.to_integer()?;
        if version != VERSION {
            return Err(Diagnostic::error(format!("this clip is of version {version}, and only {VERSION} is read")));
        }
        let tracks = tracks.iter().map(Track::from_value).collect::<Result<_, _>>()?;
        Self::new(rate.to_number(Dimension::Plain)?, samples.to_integer()?, tracks)
    }
}
