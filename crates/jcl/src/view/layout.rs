//! Windows, and the panes that they are split into.

use super::ViewId;
use glam::DVec2;
use peabody::Name;

/// A window of the operating system.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Window {
    /// Its title, which is also the name of the view that it opened with.
    pub name: Name,
    /// How its views share it.
    pub layout: Layout,
}

/// Which way a pane is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// The first part is on the left.
    SideBySide,
    /// The first part is above.
    Stacked,
}

/// A rectangle that shows one view, or is cut in two.
#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    /// One view.
    Pane(ViewId),
    /// Two layouts.
    Split {
        /// Which way it is cut.
        split: Split,
        /// The first part's share, from 0 to 1.
        share: f64,
        /// The two parts.
        parts: Box<[Layout; 2]>,
    },
}

/// Where a view lies, in fractions of its window's viewing area from the top left.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pane {
    /// The view that it shows.
    pub view: ViewId,
    /// Its top left corner.
    pub min: DVec2,
    /// Its bottom right corner.
    pub max: DVec2,
}

impl Layout {
    pub(crate) fn halves(split: Split, first: Self, second: Self) -> Self {
        Self::Split { split, share: 0.5, parts: Box::new([first, second]) }
    }

    /// Its panes, the top left one first.
    pub fn panes(&self) -> Vec<Pane> {
        let mut panes = Vec::new();
        let mut pending = vec![(self, DVec2::ZERO, DVec2::ONE)];
        while let Some((layout, min, max)) = pending.pop() {
            match layout {
                Self::Pane(view) => panes.push(Pane { view: *view, min, max }),
                Self::Split { split, share, parts } => {
                    let across = usize::from(*split == Split::Stacked);
                    let cut = min.lerp(max, *share)[across];
                    let (mut first_max, mut second_min) = (max, min);
                    (first_max[across], second_min[across]) = (cut, cut);
                    pending.extend([(&parts[1], second_min, max), (&parts[0], min, first_max)]);
                }
            }
        }
        panes
    }

    /// Its views, the top left one first.
    pub fn views(&self) -> impl Iterator<Item = ViewId> + use<> {
        self.panes().into_iter().map(|pane| pane.view)
    }

    pub(super) fn pane_mut(&mut self, view: ViewId) -> Option<&mut Self> {
        match self {
            Self::Pane(own) => (*own == view).then_some(self),
            Self::Split { parts, .. } => parts.iter_mut().find_map(|part| part.pane_mut(view)),
        }
    }

    /// What is left when a view's neighbour takes its room.
    pub(super) fn without(&self, view: ViewId) -> Option<Self> {
        match self {
            Self::Pane(own) => (*own != view).then(|| self.clone()),
            Self::Split { split, share, parts } => match (parts[0].without(view), parts[1].without(view)) {
                (Some(first), Some(second)) => {
                    Some(Self::Split { split: *split, share: *share, parts: Box::new([first, second]) })
                }
                (first, second) => first.or(second),
            },
        }
    }
}
