//! How a picture is laid on a face.

/// How an attribute's picture is read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sampling {
    /// What its alpha channel means.
    pub alpha: Alpha,
    /// What lies beyond its edges, across and then up.
    pub wrap: [Wrap; 2],
    /// Whether its pixels stay sharp squares when it is enlarged.
    pub is_pixelated: bool,
}

/// What a picture's alpha channel does to a face.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Alpha {
    /// Nothing.
    Ignored,
    /// The face is cut away where alpha is below this, from 0 to 1.
    Cutoff(f64),
    /// It multiplies the attribute's opacity.
    Blended,
}

impl Default for Alpha {
    fn default() -> Self {
        Self::Cutoff(0.5)
    }
}

/// What texture coordinates outside 0 to 1 show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// The picture again.
    #[default]
    Repeat,
    /// Its nearest edge.
    Clamp,
    /// The picture again, mirrored each time.
    Mirror,
}

impl Wrap {
    /// Every way to wrap.
    pub const ALL: &[Self] = &[Self::Repeat, Self::Clamp, Self::Mirror];

    /// How it is written.
    pub const fn word(self) -> &'static str {
        match self {
            Self::Repeat => "repeat",
            Self::Clamp => "clamp",
            Self::Mirror => "mirror",
        }
    }
}
