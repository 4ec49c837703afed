//! Finding, decoding and saving files, and messages that point into them.
//!
//! Every reader and writer in Pantin goes through this crate, so encodings, search paths, backups and the form of an
//! error are decided once.
//!
//! ```
//! use pantin_files::Source;
//!
//! let source = Source::new("arm.fig", "joint elbw {}");
//! let error = source.error(6, "no joint is named `elbw`").suggest("elbw", ["elbow", "wrist"]);
//! assert!(error.to_string().starts_with("arm.fig:1:7: error: no joint is named `elbw`; did you mean `elbow`?"));
//! ```

mod decode;
mod diagnostic;
mod find;
mod outputs;
mod relative;
mod save;
mod source;
mod stamp;

pub use decode::decode_text;
pub use diagnostic::{Diagnostic, Place, Severity, nearest};
pub use find::{BuiltInFile, FilePath, Finder, MAX_FILE_BYTES};
pub use outputs::{FilesRead, check_writable, is_same_file};
pub use relative::{canonical, relative_name};
pub use save::{save, save_to_reopen};
pub use source::Source;
pub use stamp::{Stamp, keep_their_version};
