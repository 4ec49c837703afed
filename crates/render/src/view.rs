//! Everything about a picture but the scene itself.

use crate::{Camera, Color, Outdoors, Overlay};
use glam::DVec3;
use pantin_psurf::Bounds;
use peabody::{FigureId, SegmentId};
use std::collections::{HashMap, HashSet};

/// What one view shows, and how. It is plain data, cheap to make anew for each frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// Where it looks from.
    pub camera: Camera,
    /// How figures are drawn.
    pub appearance: Appearance,
    /// What is behind them.
    pub backdrop: Backdrop,
    /// Sky, fog and sun, in place of the backdrop's colours and the built-in light.
    pub outdoors: Option<Outdoors>,
    /// Parts that stand out. Later ones lie over earlier ones, and those on a segment over those on its figure.
    pub highlights: Vec<Highlight>,
    /// Handles and other marks, which are not picked.
    pub overlay: Overlay,
    /// The display's scale factor, which multiplies every width given in pixels.
    pub pixels_per_point: f32,
}

impl View {
    /// A shaded view with the floor grid and shadows.
    pub fn new(camera: Camera) -> Self {
        Self {
            camera,
            appearance: Appearance::default(),
            backdrop: Backdrop::default(),
            outdoors: None,
            highlights: Vec::new(),
            overlay: Overlay::default(),
            pixels_per_point: 1.0,
        }
    }
}

/// How a segment's faces are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Lit, with its attributes.
    #[default]
    Shaded,
    /// Only their edges. They are still picked anywhere inside.
    Wireframe,
    /// Lit, and seen through.
    Transparent,
    /// Neither drawn nor picked.
    Hidden,
}

/// Which of a figure's shapes is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DisplayMode {
    /// Its skin; or its segments, if it has none.
    #[default]
    Skin,
    /// Each segment's psurf.
    Segments,
    /// Bones between its joints.
    Skeleton,
}

/// How figures are drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Appearance {
    /// For whatever has no style of its own.
    pub style: Style,
    /// For those segments of a figure that have no style of their own.
    pub figure_styles: HashMap<FigureId, Style>,
    /// For single segments.
    pub segment_styles: HashMap<SegmentId, Style>,
    /// For figures that have no mode of their own.
    pub mode: DisplayMode,
    /// For single figures.
    pub figure_modes: HashMap<FigureId, DisplayMode>,
    /// Whether the first light casts shadows.
    pub shadows: bool,
    /// Figures that receive shadows and cast none, such as land that has its own painted on.
    pub shadowless: HashSet<FigureId>,
    /// Cuts through the scene. The first six count.
    pub clip_planes: Vec<ClipPlane>,
}

impl Default for Appearance {
    fn default() -> Self {
        Self {
            style: Style::default(),
            figure_styles: HashMap::new(),
            segment_styles: HashMap::new(),
            mode: DisplayMode::default(),
            figure_modes: HashMap::new(),
            shadows: true,
            shadowless: HashSet::new(),
            clip_planes: Vec::new(),
        }
    }
}

impl Appearance {
    pub(crate) fn style_of(&self, segment: SegmentId) -> Style {
        *self.segment_styles.get(&segment).or_else(|| self.figure_styles.get(&segment.figure)).unwrap_or(&self.style)
    }

    pub(crate) fn mode_of(&self, figure: FigureId) -> DisplayMode {
        *self.figure_modes.get(&figure).unwrap_or(&self.mode)
    }
}

/// Cuts away all that lies on the side that its normal points to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClipPlane {
    /// Any point of it.
    pub point: DVec3,
    /// Of any length.
    pub normal: DVec3,
}

/// The background and the grids.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Backdrop {
    /// The colour at the top of the picture.
    pub top: Color,
    /// The colour at its bottom.
    pub bottom: Color,
    /// Whether the endless grid at y = 0 is drawn.
    pub floor_grid: bool,
    /// The six-plane grid.
    pub room: Room,
}

impl Default for Backdrop {
    fn default() -> Self {
        Self { top: Color::rgb(58, 62, 70), bottom: Color::rgb(104, 107, 113), floor_grid: true, room: Room::default() }
    }
}

/// A box whose sides may carry grids, and the projections of the figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// Where its sides are.
    pub bounds: Bounds,
    /// Between thin lines.
    pub minor_spacing: f64,
    /// Between strong lines.
    pub major_spacing: f64,
    /// The sides that carry a grid; none by default.
    pub grids: Vec<Wall>,
    /// The sides that the figures are flattened onto, in wireframe; none by default.
    pub projections: Vec<Wall>,
}

impl Default for Room {
    fn default() -> Self {
        Self {
            bounds: Bounds { min: DVec3::new(-200.0, 0.0, -200.0), max: DVec3::new(200.0, 300.0, 200.0) },
            minor_spacing: 25.0,
            major_spacing: 100.0,
            grids: Vec::new(),
            projections: Vec::new(),
        }
    }
}

/// A side of a [`Room`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wall {
    /// At the lowest x.
    Left,
    /// At the highest x.
    Right,
    /// At the lowest y.
    Floor,
    /// At the highest y.
    Ceiling,
    /// At the lowest z.
    Back,
    /// At the highest z.
    Front,
}

impl Wall {
    /// All six.
    pub const ALL: [Self; 6] = [Self::Left, Self::Right, Self::Floor, Self::Ceiling, Self::Back, Self::Front];

    /// The axis that it is square to.
    pub(crate) fn axis(self) -> usize {
        self as usize / 2
    }

    /// Where it crosses that axis.
    pub(crate) fn level(self, bounds: Bounds) -> f64 {
        [bounds.min, bounds.max][self as usize % 2][self.axis()]
    }
}

/// What a highlight is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// Every segment of a figure.
    Figure(FigureId),
    /// One segment.
    Segment(SegmentId),
}

impl From<FigureId> for Subject {
    fn from(figure: FigureId) -> Self {
        Self::Figure(figure)
    }
}

impl From<SegmentId> for Subject {
    fn from(segment: SegmentId) -> Self {
        Self::Segment(segment)
    }
}

/// Makes a segment or a figure stand out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Highlight {
    /// What stands out.
    pub subject: Subject,
    /// Mixed into its colour, as strongly as the alpha says.
    pub tint: Option<Color>,
    /// Drawn round it, even where it is behind something.
    pub outline: Option<Color>,
}

impl Highlight {
    /// In any colours.
    pub fn new(subject: impl Into<Subject>, tint: Option<Color>, outline: Option<Color>) -> Self {
        Self { subject: subject.into(), tint, outline }
    }

    /// For what is under the pointer: lighter, with a pale outline.
    pub fn hover(subject: impl Into<Subject>) -> Self {
        Self::new(subject, Some(Color::rgba(255, 236, 190, 70)), Some(Color::rgb(255, 240, 205)))
    }

    /// For what is selected: an orange outline.
    pub fn selection(subject: impl Into<Subject>) -> Self {
        Self::new(subject, None, Some(Color::rgb(255, 160, 40)))
    }

    /// For what collides: red.
    pub fn collision(subject: impl Into<Subject>) -> Self {
        Self::new(subject, Some(Color::rgba(240, 50, 40, 190)), None)
    }
}
