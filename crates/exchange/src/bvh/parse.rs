//! BVH text to joints and rows of numbers. Keywords are in any letter case.

use crate::reading::{Reading, Words, parse_number};
use crate::rig::MOST_BONES;
use glam::DVec3;
use pantin_files::{Diagnostic, Source};

/// Each holds 0, 1 or 2 for x, y or z.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channel {
    Position(usize),
    Rotation(usize),
    Scale(usize),
}

#[derive(Default)]
pub(super) struct Node<'a> {
    pub(super) name: &'a str,
    /// An earlier node.
    pub(super) parent: Option<usize>,
    pub(super) offset: DVec3,
    channels: Vec<Channel>,
    first_column: usize,
    pub(super) ends: Vec<DVec3>,
    /// Whether its position channels add to its offset.
    pub(super) keeps_offset: bool,
}

impl Node<'_> {
    /// Each channel with its place in a row.
    pub(super) fn columns(&self) -> impl Iterator<Item = (Channel, usize)> + Clone {
        self.channels.iter().copied().zip(self.first_column..)
    }
}

#[derive(Default)]
pub(super) struct Document<'a> {
    /// At least one.
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) rate_hz: f64,
    pub(super) values: Vec<f64>,
    columns: usize,
}

impl Document<'_> {
    pub(super) fn rows(&self) -> std::slice::Chunks<'_, f64> {
        self.values.chunks(self.columns.max(1))
    }
}

pub(super) fn parse<'a>(source: &'a Source, reading: &mut Reading<'_>) -> Result<Document<'a>, Diagnostic> {
    let mut parser = Parser { source, rest: source.text(), document: Document::default() };
    parser.expect("HIERARCHY")?;
    parser.expect("ROOT")?;
    parser.skeleton()?;
    while parser.take("ROOT") {
        parser.skeleton()?;
    }
    if !parser.peek().is_empty() {
        parser.expect("MOTION")?;
        parser.motion(reading)?;
    }
    Ok(parser.document)
}

struct Parser<'a> {
    source: &'a Source,
    rest: &'a str,
    document: Document<'a>,
}

impl<'a> Parser<'a> {
    /// The next word, brace or colon. Empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        // BVH has no comments, but some exporters sign their files with one.
        while self.rest.starts_with('#') || self.rest.starts_with("//") {
            self.rest = self.rest.trim_start_matches(|c| c != '\n').trim_start();
        }
        let end = self.rest.find(|c: char| c.is_whitespace() || "{}:".contains(c));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn word(&mut self) -> &'a str {
        let word = self.peek();
        self.rest = &self.rest[word.len()..];
        word
    }

    fn take(&mut self, keyword: &str) -> bool {
        self.peek().eq_ignore_ascii_case(keyword) && !self.word().is_empty()
    }

    fn expect(&mut self, keyword: &str) -> Result<(), Diagnostic> {
        if self.take(keyword) { Ok(()) } else { Err(self.expected(&format!("`{keyword}`"))) }
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        let word = self.peek();
        let found = if word.is_empty() { "the end of the file".into() } else { format!("`{word:.40}`") };
        self.source.error_at(word, format!("expected {what}, found {found}"))
    }

    fn number(&mut self) -> Result<f64, Diagnostic> {
        if self.peek().is_empty() {
            return Err(self.expected("a number"));
        }
        let word = self.word();
        parse_number(word).map_err(|cause| self.source.error_at(word, cause))
    }

    fn count(&mut self) -> Result<usize, Diagnostic> {
        let count = self.peek().parse().map_err(|_| self.expected("a whole number"))?;
        self.word();
        Ok(count)
    }

    fn offset(&mut self) -> Result<DVec3, Diagnostic> {
        Ok(DVec3::new(self.number()?, self.number()?, self.number()?))
    }

    /// A name runs to the end of its line or to its brace, which is taken too.
    fn name_and_brace(&mut self) -> Result<&'a str, Diagnostic> {
        let (name, rest) = self.rest.split_at(self.rest.find(['\n', '{']).unwrap_or(self.rest.len()));
        self.rest = rest;
        self.expect("{").map(|()| name.trim())
    }

    fn open(&mut self, parent: Option<usize>) -> Result<usize, Diagnostic> {
        let name = self.name_and_brace()?;
        if self.document.nodes.len() == MOST_BONES {
            return Err(self.source.error_at(name, format!("this is over the limit of {MOST_BONES} joints")));
        }
        self.document.nodes.push(Node { name, parent, ..Node::default() });
        Ok(self.document.nodes.len() - 1)
    }

    fn skeleton(&mut self) -> Result<(), Diagnostic> {
        let mut open = Some(self.open(None)?);
        while let Some(node) = open {
            if self.take("OFFSET") {
                self.document.nodes[node].offset = self.offset()?;
            } else if self.document.nodes[node].channels.is_empty() && self.take("CHANNELS") {
                self.channels(node)?;
            } else if self.take("JOINT") {
                open = Some(self.open(open)?);
            } else if self.take("End") || self.take("EndSite") {
                self.name_and_brace()?;
                self.expect("OFFSET")?;
                let end = self.offset()?;
                self.document.nodes[node].ends.push(end);
                if self.take("CHANNELS") {
                    self.expect("0")?;
                }
                self.expect("}")?;
            } else if self.take("}") {
                open = self.document.nodes[node].parent;
            } else {
                return Err(self.expected("`OFFSET`, one `CHANNELS`, `JOINT`, `End Site` or `}`"));
            }
        }
        Ok(())
    }

    fn channels(&mut self, node: usize) -> Result<(), Diagnostic> {
        let mut channels = Vec::new();
        for _ in 0..self.count()? {
            let word = self.peek();
            let channel = channel(word).ok_or_else(|| self.expected("a channel such as `Xposition` or `Zrotation`"))?;
            let is_turn = |channel: &&Channel| matches!(channel, Channel::Rotation(_));
            match channel {
                Channel::Rotation(_) if channels.iter().filter(is_turn).count() == 3 => {
                    return Err(self.source.error_at(word, "a joint has at most three rotation channels"));
                }
                Channel::Rotation(_) => {}
                _ if channels.contains(&channel) => {
                    return Err(self.source.error_at(word, format!("this joint already has `{word}`")));
                }
                Channel::Position(_) | Channel::Scale(_) => {}
            }
            channels.push(channel);
            self.word();
        }
        self.document.nodes[node].first_column = self.document.columns;
        self.document.columns += channels.len();
        self.document.nodes[node].channels = channels;
        Ok(())
    }

    fn motion(&mut self, reading: &mut Reading<'_>) -> Result<(), Diagnostic> {
        self.expect("Frames")?;
        self.take(":");
        let (count_word, promised) = (self.peek(), self.count()?);
        if !self.take("FrameTime") {
            self.expect("Frame")?;
            self.expect("Time")?;
        }
        self.take(":");
        let (time_word, seconds) = (self.peek(), self.number()?);
        self.document.values = super::rows::read(self.source, self.rest, self.document.columns, promised, reading)?;
        self.warn_of_scales(reading);
        let found = self.document.rows().len();
        if seconds < 1e-9 && found > 1 {
            return Err(self.source.error_at(time_word, "the frame time must be above zero"));
        }
        self.document.rate_hz = if found > 1 { rate_hz(seconds, time_word) } else { 1.0 };
        if found != promised && self.document.columns > 0 {
            reading
                .warn(self.source.error_at(count_word, format!("this says {promised} frames, and there are {found}")));
        }
        Ok(())
    }

    fn warn_of_scales(&self, reading: &mut Reading<'_>) {
        let resizes = |(channel, column): (Channel, usize)| {
            matches!(channel, Channel::Scale(_)) && self.document.rows().any(|row| (row[column] - 1.0).abs() > 1e-3)
        };
        if let Some(node) = self.document.nodes.iter().find(|node| node.columns().any(resizes)) {
            reading.warn(self.source.error_at(node.name, "scale channels are left out, and this joint's are not 1"));
        }
    }
}

fn channel(word: &str) -> Option<Channel> {
    let word = word.to_ascii_lowercase();
    let (axis, kind) = word.split_at_checked(1)?;
    let axis = "xyz".find(axis)?;
    match kind {
        "position" => Some(Channel::Position(axis)),
        "rotation" => Some(Channel::Rotation(axis)),
        "scale" => Some(Channel::Scale(axis)),
        _ => None,
    }
}

/// `.03333` means thirty a second: a whole rate is taken where it agrees with every digit that was written.
fn rate_hz(seconds: f64, written: &str) -> f64 {
    let decimals = written.split_once('.').map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count());
    let whole = seconds.recip().round();
    let slack = 0.1_f64.powi(decimals.min(8) as i32).min(2e-3 * seconds);
    if (whole.recip() - seconds).abs() < slack { whole } else { seconds.recip() }
}
