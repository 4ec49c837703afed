//! Pantin's WGSL shaders.
//!
//! Each pass is one file with the entry points `vertex` and `fragment`. WGSL has no includes, so [`Pass::source`] puts
//! the shared files in front of it.

/// How the vertices of a figure get to where they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// With their segment.
    Rigid,
    /// With a blend of segments.
    Skinned,
    /// With their segment, then outwards by some pixels, to give lines and points a width.
    Stroke,
}

/// A shader. The header of its file says what it draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is described in its file")]
pub enum Pass {
    Surface(Shape),
    Unlit(Shape),
    Shadow(Shape),
    Silhouette(Shape),
    Pick(Shape),
    Backdrop,
    GroundMask,
    GroundBlur,
    Ground,
    Outline,
    OverlayLine,
    OverlayTriangle,
    Composite,
}

impl Pass {
    /// Every shader.
    pub fn all() -> impl Iterator<Item = Self> {
        use Pass::*;
        let of_figures = [Surface, Unlit, Shadow, Silhouette, Pick];
        let others = [Backdrop, GroundMask, GroundBlur, Ground, Outline, OverlayLine, OverlayTriangle, Composite];
        of_figures.into_iter().flat_map(|pass| [Shape::Rigid, Shape::Skinned, Shape::Stroke].map(pass)).chain(others)
    }

    /// The shape that it draws, if it draws figures.
    pub fn shape(self) -> Option<Shape> {
        use Pass::*;
        match self {
            Surface(shape) | Unlit(shape) | Shadow(shape) | Silhouette(shape) | Pick(shape) => Some(shape),
            _ => None,
        }
    }

    /// A whole WGSL module.
    pub fn source(self) -> String {
        let mut files = vec![include_str!("frame.wgsl")];
        if matches!(self, Self::Surface(_) | Self::Backdrop) {
            files.push(include_str!("grid.wgsl"));
        }
        if let Some(shape) = self.shape() {
            files.push(include_str!("instance.wgsl"));
            files.push(match shape {
                Shape::Rigid => include_str!("rigid.wgsl"),
                Shape::Skinned => include_str!("skinned.wgsl"),
                Shape::Stroke => include_str!("stroke.wgsl"),
            });
        }
        files.push(match self {
            Self::Surface(_) => include_str!("surface.wgsl"),
            Self::Unlit(_) => include_str!("unlit.wgsl"),
            Self::Shadow(_) => include_str!("shadow.wgsl"),
            Self::Silhouette(_) => include_str!("silhouette.wgsl"),
            Self::Pick(_) => include_str!("pick.wgsl"),
            Self::Backdrop => include_str!("backdrop.wgsl"),
            Self::GroundMask => include_str!("ground_mask.wgsl"),
            Self::GroundBlur => include_str!("ground_blur.wgsl"),
            Self::Ground => include_str!("ground.wgsl"),
            Self::Outline => include_str!("outline.wgsl"),
            Self::OverlayLine => include_str!("overlay_line.wgsl"),
            Self::OverlayTriangle => include_str!("overlay_triangle.wgsl"),
            Self::Composite => include_str!("composite.wgsl"),
        });
        files.join("\n")
    }
}
