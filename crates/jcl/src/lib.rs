//! The workbench's state and its one table of commands. It knows no GPU and no window.
//!
//! Menus, keys, drags, typed lines, scripts and sockets all end in a statement of JCL, which a [`Workbench`] runs as a
//! transaction. That is why recording and undo cover everything. Output goes to a [`Host`].
//!
//! ```
//! use pantin_jcl::param::{figure, length};
//! use pantin_jcl::{Capture, Workbench};
//!
//! let output = Capture::default();
//! let mut bench = Workbench::new(output.clone());
//! let mut menu = bench.commands_mut().menu("crane");
//! menu.edit("hoist", "Raises a figure.", (figure(), length("height").or(10.0)), |bench, (figure, height)| {
//!     let raised = glam::DAffine3::from_translation(glam::DVec3::Y * height) * bench.environment()[figure].location();
//!     bench.change_figure(figure, |figure| figure.set_location(raised))
//! });
//!
//! bench.run("create_figure(load); hoist(load, 2m); hoist(load); undo(); print_site(load.load.base);")?;
//! assert!(output.take_lines()[0].starts_with(r#"{"position":[0.0,200.0,0.0]"#));
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod command;
mod commands;
mod formats;
mod host;
mod thing;
mod view;
mod workbench;

pub use command::{
    Argument, Blame, Call, Command, Effect, Failure, FromArguments, Kind, Menu, MenuBuilder, MenuItem, Need, Outcome,
    Param, Parameter, Params, Table, param,
};
pub use formats::convert;
pub use host::{Capture, Host};
pub use thing::Thing;
pub use view::{
    BodyDisplay, Camera, Display, Layout, Looks, Overlay, Pane, Placement, Projection, Split, StandardView, Style,
    View, ViewId, Views, Window, WindowId,
};
pub use workbench::{
    Binding, Completion, Fed, Feed, Message, MessageKind, Meter, Metered, Playback, Question, Quit, SceneFile,
    Workbench,
};
