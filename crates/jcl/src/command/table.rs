//! Every command, by name and by menu.

use super::{Command, Effect, Outcome, Params};
use crate::{Failure, Workbench};
use indexmap::IndexMap;
use pantin_files::Diagnostic;
use std::sync::Arc;

/// The order of the standard menus. Others follow them, oldest first.
const MENU_ORDER: [&str; 10] =
    ["file", "view", "create", "write", "edit", "info", "options", "utility", "human", "motion"];

/// The commands that a workbench knows.
#[derive(Clone, Debug, Default)]
pub struct Table {
    commands: IndexMap<String, Arc<Command>>,
}

/// A menu or a submenu.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Menu {
    /// Its title.
    pub name: String,
    /// What it holds, from the top.
    pub items: Vec<MenuItem>,
}

/// A line of a menu.
#[derive(Clone, Debug)]
pub enum MenuItem {
    /// Runs a command.
    Command(Arc<Command>),
    /// Opens a submenu.
    Menu(Menu),
}

impl Table {
    /// Pantin's own commands.
    pub fn standard() -> Self {
        let mut table = Self::default();
        crate::commands::add_all(&mut table);
        table
    }

    /// Starts adding commands to a menu such as `"edit"` or `"edit/joint"`, which is made if need be.
    pub fn menu<'a>(&'a mut self, path: &'a str) -> MenuBuilder<'a> {
        MenuBuilder { table: self, path }
    }

    /// The command of that name.
    pub fn get(&self, name: &str) -> Option<&Arc<Command>> {
        self.commands.get(name)
    }

    /// Every command, oldest first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Arc<Command>> + Clone {
        self.commands.values()
    }

    /// The menu bar.
    pub fn menus(&self) -> Vec<Menu> {
        let mut bar = Menu { name: String::new(), items: Vec::new() };
        for command in self.iter() {
            let menu = command.menu.split('/').fold(&mut bar, Menu::submenu);
            menu.items.push(MenuItem::Command(command.clone()));
        }
        let menus = bar.items.into_iter().filter_map(|item| match item {
            MenuItem::Menu(menu) => Some(menu),
            MenuItem::Command(_) => None,
        });
        let mut menus: Vec<_> = menus.collect();
        menus.sort_by_key(|menu| MENU_ORDER.iter().position(|&name| name == menu.name).unwrap_or(usize::MAX));
        menus
    }

    /// The commands whose name, menu or help holds every word of `query`, those that match by name first.
    pub fn search(&self, query: &str) -> Vec<Arc<Command>> {
        let query = query.to_lowercase().replace('_', " ");
        let matches = |text: &str| query.split_whitespace().all(|word| text.contains(word));
        let rank = |command: &Command| {
            let label = command.label();
            let all = format!("{label} {} {}", command.menu, command.help).to_lowercase();
            [label == query.trim(), label.starts_with(query.trim()), matches(&label), matches(&all)]
                .iter()
                .position(|&holds| holds)
        };
        let mut found: Vec<_> = self.iter().filter_map(|command| Some((rank(command)?, command.clone()))).collect();
        found.sort_by_key(|(rank, _)| *rank);
        found.into_iter().map(|(_, command)| command).collect()
    }

    pub(crate) fn require(&self, name: &str) -> Result<Arc<Command>, Diagnostic> {
        let unknown = || Diagnostic::error(format!("no command is named `{name}`")).suggest(name, self.commands.keys());
        self.get(name).cloned().ok_or_else(unknown)
    }
}

impl Menu {
    fn submenu<'a>(&'a mut self, name: &str) -> &'a mut Self {
        if !self.items.iter().any(|item| matches!(item, MenuItem::Menu(menu) if menu.name == name)) {
            self.items.push(MenuItem::Menu(Self { name: name.to_owned(), items: Vec::new() }));
        }
        let found = self.items.iter_mut().find_map(|item| match item {
            MenuItem::Menu(menu) if menu.name == name => Some(menu),
            _ => None,
        });
        found.expect("it was there or was just added")
    }
}

/// Adds commands to one menu. A command with a name that is taken replaces the earlier one.
///
/// The parameters are `()`, one [`Param`](super::Param) or a tuple of them, and the handler gets their values in the
/// same shape.
#[derive(Debug)]
pub struct MenuBuilder<'a> {
    table: &'a mut Table,
    path: &'a str,
}

macro_rules! adders {
    ($($(#[$doc:meta])* $method:ident => $effect:ident;)+) => {$(
        $(#[$doc])*
        pub fn $method<P: Params>(
            &mut self,
            name: &str,
            help: &str,
            parameters: P,
            handler: impl Fn(&mut Workbench, P::Values) -> Outcome + Send + Sync + 'static,
        ) -> &mut Command {
            let described = parameters.describe();
            let handler = move |bench: &mut Workbench, arguments: &[_]| match parameters.take(arguments) {
                Some(values) => handler(bench, values),
                None => Err(Failure::new("the arguments do not fit the command")),
            };
            self.add(name, help, Effect::$effect, described, Arc::new(handler))
        }
    )+};
}

impl MenuBuilder<'_> {
    adders! {
        /// Adds a command that changes the scene. If it fails, the scene is put back as it was.
        edit => Edit;
        /// Adds a command that changes views, the selection or preferences.
        view => View;
        /// Adds a command that prints or writes a file.
        query => Query;
        /// Adds a command that steers the workbench, or only runs other commands.
        control => Control;
    }

    fn add(
        &mut self,
        name: &str,
        help: &str,
        effect: Effect,
        parameters: Vec<super::Parameter>,
        handler: super::Handler,
    ) -> &mut Command {
        let (name, menu, help) = (name.replace(' ', "_"), self.path.to_owned(), help.to_owned());
        let command = Command {
            name: name.clone(),
            menu,
            help,
            shortcut: None,
            effect,
            is_barred_from_scenes: false,
            saves_scenes: false,
            parameters,
            handler,
        };
        Arc::make_mut(self.table.commands.entry(name).insert_entry(Arc::new(command)).into_mut())
    }
}
