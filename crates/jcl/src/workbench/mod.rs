//! The workbench: a scene, what is seen of it, and the running of commands on it.

mod ask;
mod complete;
mod drag;
mod feed;
mod history;
mod invocation;
mod keying;
mod keys;
mod known_files;
mod meters;
mod output;
mod playback;
mod posing;
mod record;
mod saving;
mod scene_file;
mod script;
mod statements;
mod ties;
mod watch;

pub use ask::Question;
pub use complete::Completion;
pub use feed::{Fed, Feed};
pub use keys::Binding;
pub use meters::{Meter, Metered};
pub use output::{Message, MessageKind};
pub use playback::Playback;
pub use scene_file::SceneFile;

use crate::{Host, Table, Thing, Views};
use pantin_files::Finder;
use pantin_sim::Scene;
use peabody::syntax::{Units, Variables};
use peabody::{Environment, Extensions, Figure, FigureId, ModelError};
use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

type FrameFunction = Box<dyn FnMut(&mut Workbench, Duration) -> bool + Send>;

/// All that undo puts back.
#[derive(Clone)]
struct State {
    scene: Scene,
    finder: Arc<Finder>,
    record: record::Record,
    /// The figure that each foreign file became, so that reading it again adds nothing.
    imports: Arc<HashMap<String, FigureId>>,
    /// Names the edit that led here.
    edit: u64,
    /// Changes when the scene is replaced by another, which must not be saved over the last.
    lineage: u64,
    posing: Option<posing::Posing>,
    /// As they were when this was put aside.
    ties: ties::Ties,
}

/// Who asked to quit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quit {
    /// A script or a stream. Nothing is to be asked.
    Script,
    /// The user, who may want to save first.
    User,
}

/// A scene and the commands that change it.
///
/// Every method that runs commands reports its error to the [`Host`] as well as returning it.
pub struct Workbench {
    state: State,
    history: history::History,
    saved_edit: u64,
    /// The file that the scene of some lineage is kept in.
    document: Option<(u64, std::path::PathBuf)>,
    known_files: known_files::KnownFiles,
    variables: Variables,
    units: Units,
    extensions: Extensions,
    table: Arc<Table>,
    host: Box<dyn Host>,
    views: Views,
    watched: watch::Watched,
    selection: Vec<Thing>,
    playback: Playback,
    bindings: Vec<(String, Option<String>)>,
    meters: Vec<Meter>,
    frame_functions: Vec<FrameFunction>,
    messages: VecDeque<Message>,
    status: String,
    /// While a file, a typed line or a statement of a stream runs.
    warning_count: Option<output::WarningCount>,
    /// The commands whose handlers are running, outermost first.
    running: Vec<Arc<invocation::Invocation>>,
    posed: Option<posing::Posed>,
    /// A script that the running command wants run after it.
    included: Option<pantin_files::FilePath>,
    /// How many scripts have been read since the outermost last read one.
    scripts_read: usize,
    pending: Option<ask::Pending>,
    drag: Option<drag::Drag>,
    quit: Option<Quit>,
    revision: u64,
}

impl Workbench {
    /// An empty scene with the standard commands. The search path is taken from `PANTIN_PATH`.
    pub fn new(host: impl Host + 'static) -> Self {
        let mut finder = Finder::default();
        finder.search_path.extend(std::env::var_os("PANTIN_PATH").iter().flat_map(std::env::split_paths));
        finder.search_path.retain(|folder| !folder.as_os_str().is_empty());
        finder.built_in.extend(pantin_figures::FILES.iter().chain(pantin_scenes::FILES));
        Self {
            state: State {
                scene: Scene::default(),
                finder: Arc::new(finder),
                record: Default::default(),
                imports: Arc::default(),
                edit: 0,
                lineage: 0,
                posing: None,
                ties: Default::default(),
            },
            history: Default::default(),
            saved_edit: 0,
            document: None,
            known_files: Default::default(),
            variables: Variables::default(),
            units: Units::default(),
            extensions: Extensions::default(),
            table: Arc::new(Table::standard()),
            host: Box::new(host),
            views: Views::default(),
            watched: Default::default(),
            selection: Vec::new(),
            playback: Playback::default(),
            bindings: Vec::new(),
            meters: Vec::new(),
            frame_functions: Vec::new(),
            messages: VecDeque::new(),
            status: String::new(),
            warning_count: None,
            running: Vec::new(),
            posed: None,
            included: None,
            scripts_read: 0,
            pending: None,
            drag: None,
            quit: None,
            revision: 0,
        }
    }

    /// Lends the host together with the workbench.
    pub fn with_host<T>(&mut self, ask: impl FnOnce(&mut dyn Host, &Self) -> T) -> T {
        self.frame_scene();
        let mut host = std::mem::replace(&mut self.host, Box::new(()));
        let answer = ask(&mut *host, self);
        self.host = host;
        answer
    }

    /// The scene.
    pub fn scene(&self) -> &Scene {
        &self.state.scene
    }

    /// The scene, for a command's handler or a per-frame function to change.
    pub fn scene_mut(&mut self) -> &mut Scene {
        self.touch();
        &mut self.state.scene
    }

    /// The scene's figures, as they stand at the present frame.
    pub fn environment(&self) -> &Environment {
        self.state.scene.environment()
    }

    /// The scene's figures before any motion has acted. This is what an edit changes, and it costs nothing to look at.
    pub(crate) fn start_environment(&self) -> &Environment {
        self.state.scene.start()
    }

    /// The start if it has what is looked for, which saves working the frame out, and otherwise the present frame.
    pub(crate) fn environment_with(&self, has: impl FnOnce(&Environment) -> bool) -> &Environment {
        if has(self.start_environment()) { self.start_environment() } else { self.environment() }
    }

    /// For a handler: changes the figures. See [`Scene::edit`].
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        self.scene_mut().edit(edit)
    }

    /// For a handler: changes one figure.
    pub fn change_figure(&mut self, id: FigureId, change: impl FnOnce(&mut Figure)) -> crate::Outcome {
        Ok(self.edit(|environment| environment.edit(id, change))?)
    }

    /// For a handler: changes one figure in a way that the model may refuse.
    pub fn edit_figure<T>(
        &mut self,
        id: FigureId,
        edit: impl FnOnce(&mut Figure) -> Result<T, ModelError>,
    ) -> crate::Outcome<T> {
        Ok(self.edit(|environment| environment.try_edit(id, edit))?)
    }

    /// Like [`edit_figure`](Self::edit_figure), for a change of shapes or axes that constraints may depend on.
    pub(crate) fn edit_and_mend<T>(
        &mut self,
        id: FigureId,
        edit: impl FnOnce(&mut Figure) -> Result<T, ModelError>,
    ) -> crate::Outcome<T> {
        Ok(self.scene_mut().edit_start(|environment| environment.mending(|own| own.try_edit(id, edit)))?)
    }

    /// The commands.
    pub fn commands(&self) -> &Arc<Table> {
        &self.table
    }

    /// The commands, to add to them.
    pub fn commands_mut(&mut self) -> &mut Table {
        self.touch();
        Arc::make_mut(&mut self.table)
    }

    /// What scripts have assigned.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// Where files are looked for.
    pub fn finder(&self) -> &Finder {
        &self.state.finder
    }

    pub(crate) fn finder_mut(&mut self) -> &mut Finder {
        Arc::make_mut(&mut self.state.finder)
    }

    /// The units that files are written in and values are shown in.
    pub fn units(&self) -> Units {
        self.units
    }

    pub(crate) fn set_units(&mut self, units: Units) {
        self.touch();
        self.units = units;
    }

    /// The views and windows.
    pub fn views(&self) -> &Views {
        &self.views
    }

    /// The views and windows, to change. That is never a step to undo.
    pub fn views_mut(&mut self) -> &mut Views {
        self.touch();
        &mut self.views
    }

    /// What is selected, the latest last. All of it exists.
    pub fn selection(&self) -> &[Thing] {
        &self.selection
    }

    /// Selects these things and nothing else.
    pub fn select(&mut self, things: impl IntoIterator<Item = Thing>) {
        let mut seen = std::collections::HashSet::new();
        let things = things.into_iter().filter(|thing| thing.exists(self.environment()) && seen.insert(*thing));
        self.selection = things.collect();
        self.touch();
    }

    /// Whether `quit` has been run, and by whom.
    pub fn quit_request(&self) -> Option<Quit> {
        self.quit
    }

    /// Asks to quit, or takes that back.
    pub fn set_quit_request(&mut self, quit: Option<Quit>) {
        self.quit = quit;
    }

    /// Whether a question or a drag is open. Whoever feeds it statements should wait, since an edit would cancel those.
    pub fn is_busy(&self) -> bool {
        self.pending.is_some() || self.drag.is_some()
    }

    /// Grows whenever anything that can be shown may have changed.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub(crate) fn clear_scene(&mut self) {
        *self.scene_mut() = Scene::default();
        (self.state.imports, self.state.lineage) = (Arc::default(), self.revision);
        self.playback = Playback::default();
        // The new scene gives out the same handles again.
        self.follow_scene();
    }

    pub(crate) fn has_imported(&self, stamp: &str) -> bool {
        self.state.imports.get(stamp).is_some_and(|&id| self.start_environment().figure(id).is_some())
    }

    pub(crate) fn note_import(&mut self, stamp: String, figure: FigureId) {
        Arc::make_mut(&mut self.state.imports).insert(stamp, figure);
    }

    fn touch(&mut self) {
        self.revision += 1;
    }
}
