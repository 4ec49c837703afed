//! Which format a file's name stands for.

use pantin_files::{Diagnostic, FilePath};

/// A file format of other programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Wavefront OBJ, with MTL materials.
    Obj,
    /// STL, text or binary.
    Stl,
    /// COLLADA meshes.
    Collada,
    /// A robot's links and joints.
    Urdf,
    /// BVH motion capture.
    Bvh,
    /// glTF 2.0, as JSON.
    Gltf,
    /// glTF 2.0, in its binary container.
    Glb,
    /// An avatar or its motion, which is read as the glTF that it is.
    Vrm,
}

impl Format {
    /// Every format; all can be imported.
    pub const ALL: &[Self] =
        &[Self::Obj, Self::Stl, Self::Collada, Self::Urdf, Self::Bvh, Self::Gltf, Self::Glb, Self::Vrm];

    /// The format of an extension given without its dot, in any letter case. A xacro file counts as URDF, so that
    /// importing it can say how to expand it.
    pub fn of(extension: &str) -> Option<Self> {
        let own = Self::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(extension));
        let others = [("xacro", Self::Urdf), ("vrma", Self::Vrm)];
        own.or(others.into_iter().find(|(other, _)| other.eq_ignore_ascii_case(extension)).map(|(_, format)| format))
    }

    /// Its extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Obj => "obj",
            Self::Stl => "stl",
            Self::Collada => "dae",
            Self::Urdf => "urdf",
            Self::Bvh => "bvh",
            Self::Gltf => "gltf",
            Self::Glb => "glb",
            Self::Vrm => "vrm",
        }
    }

    /// Whether [`export`](crate::export) writes it.
    pub fn can_export(self) -> bool {
        matches!(self, Self::Obj | Self::Stl | Self::Bvh | Self::Gltf | Self::Glb)
    }

    /// Whether it holds motions as well as figures.
    pub fn holds_motion(self) -> bool {
        matches!(self, Self::Bvh | Self::Gltf | Self::Glb | Self::Vrm)
    }

    /// Whether its files say what their lengths measure and which way is up, so that options for those are ignored.
    pub fn states_unit(self) -> bool {
        !matches!(self, Self::Obj | Self::Stl | Self::Bvh)
    }

    pub(crate) fn of_file(file: &FilePath) -> Result<Self, Diagnostic> {
        let unknown =
            || Diagnostic::error(format!("cannot import `{file}`: its name must end in {}", listed(|_| true)));
        Self::of(&file.extension()).ok_or_else(unknown)
    }
}

/// The extensions of some formats, for a message.
pub(crate) fn listed(is_wanted: impl Fn(&&Format) -> bool) -> String {
    let extensions = Format::ALL.iter().filter(is_wanted).map(|format| format!(".{}", format.extension()));
    extensions.collect::<Vec<_>>().join(" or ")
}
