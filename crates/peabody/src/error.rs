//! Why the model refused a change.

use crate::{Kind, MAX_AXES, Name};
use pantin_files::Diagnostic;

/// A change or a look-up that the model refused. The model is left as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ModelError {
    #[error("`{text}` is not a legal name: use letters, digits and `_`, as in `{legal}`")]
    IllegalName { text: String, legal: Name },
    #[error("there is already a {kind} named `{name}`")]
    NameTaken { kind: Kind, name: Name },
    #[error("no {kind} is named `{name}`{}", nearest.as_ref().map(|near| format!("; did you mean `{near}`?")).unwrap_or_default())]
    NotFound { kind: Kind, name: String, nearest: Option<String> },
    #[error("that {0} no longer exists")]
    Deleted(Kind),
    #[error("a figure cannot have a closed loop of joints, as these would make: {}", joints.join(", "))]
    JointLoop { joints: Vec<Name> },
    #[error("a figure cannot be attached to itself, as it would be through: {}", figures.join(", "))]
    AttachmentLoop { figures: Vec<Name> },
    #[error("a joint has at most {MAX_AXES} axes, not {0}")]
    TooManyAxes(usize),
    #[error("a joint's axis needs a direction, and a lower limit that is not above its upper one")]
    BadAxis,
    #[error("the world cannot be moved, renamed, deleted or jointed")]
    World,
    #[error("{0}")]
    BadConstraint(String),
    #[error("{0}")]
    BadCoupling(String),
    #[error("a skin {0}")]
    BadSkin(String),
}

impl From<ModelError> for Diagnostic {
    fn from(error: ModelError) -> Self {
        Self::error(error)
    }
}
