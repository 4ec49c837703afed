//! The names that the language gives a meaning to.

/// The version of the files that are written. A reader opens every version up to its own.
pub(crate) const FORMAT_VERSION: u32 = 2;

pub(crate) const VERSION_FIELD: &str = "pantin_version";

/// The kind of block that stands for a whole file.
pub(crate) const ENVIRONMENT: &str = "environment";

/// Holds a shape or a picture that has no file. As a function, it refers to such a block.
pub(crate) const EMBEDDED: &str = "embedded";

/// In place of a value, says that there is none.
pub(crate) const NONE: &str = "none";

/// The one field whose entries add up from block to block.
pub(crate) const BEHAVIOR: &str = "behavior";

pub(crate) const BLOCKS: [&str; 9] =
    ["figure", "segment", "site", "joint", "attribute", "light", "constraint", "jointcouple", "postureref"];

/// The fields of a joint that hold a value for each axis.
pub(crate) const AXIS_FIELDS: [&str; 6] = ["displacement", "llimit", "ulimit", "rest", "stiffness", "coupling"];

/// Fields that hold bare names, which a variable of the same name must not replace.
pub(crate) const NAMING_FIELDS: [&str; 6] = ["attribute", "attributes", "start", "joint", "segments", "obstacles"];

/// A figure's kept fields that name files.
pub(crate) const FILE_FIELDS: [&str; 2] = ["mesh", "postureref"];

/// The fields of a kind of block that the model has a place for.
pub(crate) fn fields(kind: &str) -> &'static [&'static str] {
    match kind {
        "figure" => &["root", "location", "attachment"],
        "segment" => &["psurf", "attribute", "attributes", "mass", "centerofmass", "inertia", "vrpd", "location"],
        "site" => &["location"],
        "skin" => &["psurf", "attributes", "bones", "weights", "stretch"],
        "joint" => &["type", "displacement", "llimit", "ulimit", "rest", "stiffness", "coupling", "frozen"],
        "attribute" => &[
            "rgb",
            "ambient",
            "diffuse",
            "specular",
            "glossiness",
            "opacity",
            "texture",
            "texture_alpha",
            "texture_wrap",
            "texture_pixelated",
        ],
        "light" => &["type", "color", "intensity", "location", "attachment"],
        "constraint" => &[
            "type",
            "end",
            "goal",
            "displacement",
            "position",
            "orientation",
            "position_weight",
            "joint",
            "angles",
            "exponent",
            "segments",
            "obstacles",
            "clearance",
            "start",
            "weight",
            "priority",
            "on",
        ],
        _ => &[],
    }
}

/// Jack's fields that are kept among the properties.
pub(crate) fn kept_fields(kind: &str) -> &'static [&'static str] {
    match kind {
        "figure" => &["archive", BEHAVIOR, "support", "mesh", "postureref"],
        "joint" => &["tolerance"],
        _ => &[],
    }
}
