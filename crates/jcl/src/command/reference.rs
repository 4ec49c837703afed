//! The table as a manual: one command's help, and the page that lists them all.

use super::{Command, Kind, Menu, MenuItem, Need, Parameter, Table};
use crate::Workbench;
use std::fmt::Write;

const INTRODUCTION: &str = "# Commands

Every command, by menu. [JCL](jcl.md) explains how to write them. A parameter marked `?` may be left out.

<!-- Generated from the command table: UPDATE_DOCS=1 cargo test -p pantin-jcl reference -->
";

impl Command {
    /// Its signature, its help and a line for each parameter.
    pub fn describe(&self, bench: &Workbench) -> String {
        let lines = self.parameters.iter().map(|own| format!("\n  {}: {}", own.name, describe(own, bench)));
        format!("{}\n  {}{}", self.signature(), self.help, lines.collect::<String>())
    }
}

impl Table {
    /// The reference to every command, in Markdown.
    pub fn reference(&self) -> String {
        let bench = Workbench::new(());
        let mut page = INTRODUCTION.to_owned();
        for menu in self.menus() {
            write_menu(&mut page, &menu, 2, &bench);
        }
        page
    }
}

fn describe(parameter: &Parameter, bench: &Workbench) -> String {
    let extensions = match &parameter.kind {
        Kind::InputFile(extensions) | Kind::OutputFile(extensions) if !extensions.is_empty() => {
            format!(" (.{})", extensions.join(", ."))
        }
        _ => String::new(),
    };
    let default = match &parameter.need {
        Need::Default(value) => value.to_jcl(bench).map(|text| format!(", by default `{text}`")).unwrap_or_default(),
        _ => String::new(),
    };
    format!("{}{extensions}{default}", parameter.kind)
}

fn write_menu(page: &mut String, menu: &Menu, level: usize, bench: &Workbench) {
    writeln!(page, "\n{} {}", "#".repeat(level), menu.name).ok();
    for item in &menu.items {
        if let MenuItem::Command(command) = item {
            let key = command.shortcut.as_ref().map(|key| format!(" (key: {key})")).unwrap_or_default();
            writeln!(page, "\n**`{}`**{key}\\\n{}", command.signature(), command.help).ok();
            // `figure: a figure` tells nothing.
            let told = command.parameters.iter().map(|own| (own.name, describe(own, bench)));
            let told: Vec<_> = told.filter(|(name, kind)| *kind != format!("a {name}")).collect();
            page.push_str(if told.is_empty() { "" } else { "\n" });
            page.extend(told.iter().map(|(name, kind)| format!("- `{name}`: {kind}\n")));
        }
    }
    for item in &menu.items {
        if let MenuItem::Menu(submenu) = item {
            write_menu(page, submenu, level + 1, bench);
        }
    }
}
