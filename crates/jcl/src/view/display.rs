//! What a view draws, and how.

use crate::choices;
use pantin_ergo::{Analysis, Envelope, Reaching};
use pantin_psurf::{Plane, Rgb};
use pantin_sim::Side;

choices! {
    /// How surfaces are drawn.
    #[derive(Default)]
    pub enum Style {
        /// Solid and lit.
        #[default]
        Shaded = "shaded",
        /// Edges alone.
        Wireframe = "wireframe",
        /// Lit, and seen through.
        Transparent = "transparent",
        /// Neither drawn nor picked.
        Hidden = "hidden",
    }
}

choices! {
    /// How a human is drawn.
    #[derive(Default)]
    pub enum BodyDisplay {
        /// One smooth skin, where the figure has one.
        #[default]
        Skin = "skin",
        /// Each segment's own shape.
        Segments = "segments",
        /// Bones between the joints.
        Skeleton = "skeleton",
    }
}

choices! {
    /// Something that a view can draw besides the figures.
    pub enum Overlay {
        /// The grid on the floor.
        Grid = "grid",
        /// Grids on the four walls and the ceiling too.
        Walls = "walls",
        /// The figures' outlines on the planes that have grids.
        Projections = "projections",
        /// Shadows on the floor.
        Shadows = "shadows",
        /// Every site's axes.
        Sites = "sites",
        /// Every joint's axes.
        JointAxes = "joint axes",
        /// Goals, with their handles and remaining errors.
        Goals = "goals",
        /// The paths of traced sites.
        Traces = "traces",
        /// Where the lights are.
        Lights = "lights",
        /// Centres of mass and support polygons.
        Balance = "balance",
        /// What a hand reaches by the arm alone.
        ArmReach = "arm reach",
        /// What a hand reaches when the trunk bends too.
        TrunkReach = "trunk reach",
        /// Each human's cones of vision.
        ViewCones = "view cones",
        /// The lines to the sites that must be seen.
        SightLines = "sight lines",
        /// The gaps to the figures that must be kept clear of.
        Clearances = "clearances",
        /// The torque at each human's main joints.
        Torques = "torques",
        /// The compression of each human's low back.
        LowBack = "low back",
        /// Each human in the colours of its RULA scores.
        Rula = "rula",
        /// Each human in the colours of its REBA scores.
        Reba = "reba",
        /// The distances that the lifting equation measures.
        Lifting = "lifting",
    }
}

/// A view's options.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Display {
    /// For segments with no style of their own.
    pub style: Style,
    /// How humans are drawn.
    pub bodies: BodyDisplay,
    /// The colour behind everything, where the user has chosen one.
    pub background: Option<Rgb>,
    /// Cuts away all that lies on the side that its normal points to.
    pub section: Option<Plane>,
    overlays: u32,
}

impl Default for Display {
    fn default() -> Self {
        use Overlay::{Balance, Clearances, Goals, Grid, Lights, Shadows, SightLines, Traces};
        let mut display =
            Self { style: Style::Shaded, bodies: BodyDisplay::Skin, background: None, section: None, overlays: 0 };
        [Grid, Shadows, Goals, Traces, Lights, Balance, SightLines, Clearances]
            .into_iter()
            .for_each(|overlay| display.show(overlay, true));
        display
    }
}

impl Display {
    /// Whether it draws that.
    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays & (1 << overlay as u32) != 0
    }

    /// The reach envelopes that it draws of a human, the larger first.
    pub fn envelopes(&self, body: &Analysis) -> Vec<(Reaching, Envelope)> {
        let kinds = [(Overlay::TrunkReach, Reaching::Trunk), (Overlay::ArmReach, Reaching::Arm)];
        let sides = Side::BOTH.into_iter().filter(|&side| body.settings().envelopes[side]);
        let shown = kinds.into_iter().filter(|&(overlay, _)| self.shows(overlay));
        shown.flat_map(|(_, kind)| sides.clone().map(move |side| (kind, body.envelope(side, kind)))).collect()
    }

    /// Draws that, or stops.
    pub fn show(&mut self, overlay: Overlay, shown: bool) {
        self.overlays = self.overlays & !(1 << overlay as u32) | u32::from(shown) << overlay as u32;
    }
}

impl Overlay {
    /// What it draws, in words.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Grid => "the grid on the floor",
            Self::Walls => "grids on the walls and the ceiling",
            Self::Projections => "the figures' outlines on the planes that have grids",
            Self::Shadows => "shadows",
            Self::Sites => "every site's axes",
            Self::JointAxes => "every joint's axes",
            Self::Goals => "goals and their handles",
            Self::Traces => "the paths of traced sites",
            Self::Lights => "where the lights are",
            Self::Balance => "centres of mass and support polygons",
            Self::ArmReach => "what a hand reaches by the arm alone",
            Self::TrunkReach => "what a hand reaches when the trunk bends too",
            Self::ViewCones => "each human's cones of vision",
            Self::SightLines => "the lines to the sites that must be seen",
            Self::Clearances => "the gaps to the figures that must be kept clear of",
            Self::Torques => "the torque at each human's main joints",
            Self::LowBack => "the compression of each human's low back",
            Self::Rula => "each human in the colours of its RULA scores",
            Self::Reba => "each human in the colours of its REBA scores",
            Self::Lifting => "the distances that the lifting equation measures",
        }
    }
}
