//! A view's highlights, merged into one tint and one outline for each segment.

use crate::{Color, Highlight, Subject};
use peabody::SegmentId;
use std::collections::HashMap;

/// Each is clear where there is none.
#[derive(Clone, Copy, Default)]
pub(crate) struct Emphasis {
    pub(crate) tint: Color,
    pub(crate) outline: Color,
}

impl Emphasis {
    fn over(self, under: Self) -> Self {
        let outline = if self.outline.alpha() > 0 { self.outline } else { under.outline };
        Self { tint: self.tint.over(under.tint), outline }
    }
}

pub(crate) struct Emphases(HashMap<Subject, Emphasis>);

impl Emphases {
    pub(crate) fn new(highlights: &[Highlight]) -> Self {
        let mut merged = HashMap::<Subject, Emphasis>::new();
        for highlight in highlights {
            let outline = highlight.outline.map_or(Color::CLEAR, |color| color.with_alpha(255));
            let under = merged.entry(highlight.subject).or_default();
            *under = Emphasis { tint: highlight.tint.unwrap_or_default(), outline }.over(*under);
        }
        Self(merged)
    }

    /// A segment's own lies over its figure's.
    pub(crate) fn of(&self, segment: SegmentId) -> Emphasis {
        let of = |subject: Subject| self.0.get(&subject).copied();
        match (of(segment.into()), of(segment.figure.into())) {
            (Some(own), Some(inherited)) => own.over(inherited),
            (own, inherited) => own.or(inherited).unwrap_or_default(),
        }
    }
}
