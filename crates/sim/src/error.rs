//! Why the simulation refused a request.

use pantin_files::Diagnostic;
use peabody::{ModelError, Name};

/// A request that was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum SimError {
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error("`{figure}` is not a human: it has no `{missing}`")]
    NotHuman { figure: Name, missing: String },
    #[error("joint `{joint}` is not between `{site}` and its figure's root")]
    NotOnPath { joint: String, site: String },
    #[error("{0}")]
    Refused(String),
}

impl SimError {
    pub(crate) fn refused(why: impl Into<String>) -> Self {
        Self::Refused(why.into())
    }
}

impl From<SimError> for Diagnostic {
    fn from(error: SimError) -> Self {
        Self::error(error)
    }
}
