//! Choosing a file. It is drawn in the window, so it needs no desktop service and never blocks the event loop.

use super::icons::Icon;
use super::{icons, theme, widgets};
use egui::{Align, Key, Layout, ScrollArea, TextEdit, Ui};
use pantin_files::BuiltInFile;
use std::path::{Path, PathBuf};

const ROWS: f32 = 12.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Open,
    Save,
    Folder,
}

pub(crate) enum Answer {
    Chosen(PathBuf),
    BuiltIn(BuiltInFile),
    Cancelled,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    is_file: bool,
    lower_case: String,
    name: String,
}

pub(crate) struct FileDialog {
    purpose: Purpose,
    /// Without dots. The first is added to a saved name that has none. With none, all files are listed.
    extensions: Vec<String>,
    folder: PathBuf,
    entries: Vec<Entry>,
    built_in: Vec<BuiltInFile>,
    shows_built_in: bool,
    name: String,
    notice: Option<String>,
    /// The existing file that the user has been warned about.
    replacing: Option<PathBuf>,
    wants_focus: bool,
}

/// The folders that cannot be found by going up and down from another, or only slowly.
fn places() -> impl Iterator<Item = (String, PathBuf)> {
    let named = [
        ("Working folder", std::env::current_dir().ok()),
        ("Home", dirs::home_dir()),
        ("Desktop", dirs::desktop_dir()),
        ("Documents", dirs::document_dir()),
        ("Downloads", dirs::download_dir()),
    ];
    let drives =
        ('A'..='Z').filter(|_| cfg!(windows)).map(|letter| (format!("{letter}:"), format!("{letter}:\\").into()));
    let named = named.into_iter().filter_map(|(name, folder)| Some((name.to_owned(), folder?)));
    named.chain(drives).filter(|(_, folder): &(String, PathBuf)| folder.is_dir())
}

impl FileDialog {
    pub(crate) fn new(purpose: Purpose, extensions: Vec<String>, folder: PathBuf) -> Self {
        let (entries, name) = Default::default();
        let mut dialog = Self {
            purpose,
            extensions,
            folder: folder.clone(),
            entries,
            built_in: Vec::new(),
            shows_built_in: false,
            name,
            notice: None,
            replacing: None,
            wants_focus: true,
        };
        dialog.enter(folder);
        dialog
    }

    /// Offers those of `files` that it could open, too.
    pub(crate) fn with_built_in(mut self, files: &[BuiltInFile]) -> Self {
        let fits = |(name, _): &&BuiltInFile| self.purpose == Purpose::Open && self.fits(name);
        self.built_in = files.iter().filter(fits).copied().collect();
        self
    }

    fn fits(&self, lower_case: &str) -> bool {
        self.extensions.is_empty() || self.extensions.iter().any(|end| lower_case.ends_with(&format!(".{end}")))
    }

    fn choose_place(&mut self, ui: &mut Ui) {
        if self.built_in.is_empty() {
            return;
        }
        if ui.selectable_value(&mut self.shows_built_in, true, "Built in").changed() {
            let entry =
                |&(name, _): &BuiltInFile| Entry { is_file: true, lower_case: name.to_lowercase(), name: name.into() };
            self.entries = self.built_in.iter().map(entry).collect();
            self.entries.sort();
        }
        if ui.selectable_value(&mut self.shows_built_in, false, "This computer").changed() {
            self.enter(self.folder.clone());
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) -> Option<Answer> {
        ui.set_width((ui.ctx().content_rect().width() - 50.0).clamp(100.0, 520.0));
        ui.horizontal(|ui| {
            self.choose_place(ui);
            if self.shows_built_in {
                return;
            }
            ui.menu_button("Go to", |ui| {
                places().for_each(|(name, folder)| _ = ui.button(name).clicked().then(|| self.enter(folder)))
            });
            if icons::button(ui, Icon::Up, "Parent folder", None, false).clicked()
                && let Some(parent) = self.folder.parent()
            {
                self.enter(parent.to_owned());
            }
            ui.add(egui::Label::new(self.folder.display().to_string()).truncate());
        });
        let mut accepted = self.list(ui);
        let field = ui.add(TextEdit::singleline(&mut self.name).hint_text("File name").desired_width(f32::INFINITY));
        accepted |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if field.changed() {
            (self.notice, self.replacing) = (None, None);
        }
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        match &self.notice {
            Some(notice) => ui.colored_label(theme::WARNING, notice),
            None => ui.weak(self.extensions.iter().map(|extension| format!(".{extension} ")).collect::<String>()),
        };
        let verb = match (self.purpose, &self.replacing) {
            (Purpose::Open, _) => "Open",
            (Purpose::Folder, _) => "Choose",
            (Purpose::Save, None) => "Save",
            (Purpose::Save, Some(_)) => "Replace",
        };
        let cancelled = ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let is_ready = !self.name.is_empty() || self.purpose == Purpose::Folder;
                accepted |= ui.add_enabled(is_ready, widgets::main_button(verb)).clicked();
                ui.button("Cancel").clicked()
            })
        });
        if cancelled.inner.inner {
            return Some(Answer::Cancelled);
        }
        let built_in = self.built_in.iter().find(|(name, _)| self.shows_built_in && *name == self.name).copied();
        accepted.then(|| built_in.map(Answer::BuiltIn).or_else(|| self.accept().map(Answer::Chosen))).flatten()
    }

    /// Whether an entry was chosen.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let mut chosen = false;
        let height = (ROWS * widgets::ROW_HEIGHT).min(ui.ctx().content_rect().height() * 0.45);
        egui::Frame::new().fill(theme::DEEP).corner_radius(3).inner_margin(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
            let area = area.max_height(height).min_scrolled_height(height);
            area.show_rows(ui, widgets::ROW_HEIGHT, self.entries.len(), |ui, rows| {
                for entry in &self.entries[rows] {
                    let icon = if entry.is_file { Icon::File } else { Icon::Folder };
                    let row = widgets::Row::new(&entry.name).icon(icon).selected(entry.name == self.name).show(ui);
                    if row.clicked() {
                        (self.name, self.notice, self.replacing) = (entry.name.clone(), None, None);
                        self.wants_focus = true;
                    }
                    chosen |= row.double_clicked();
                }
            });
        });
        chosen
    }

    fn accept(&mut self) -> Option<PathBuf> {
        self.wants_focus = true;
        if self.purpose == Purpose::Folder && self.name.is_empty() {
            return Some(self.folder.clone());
        }
        let from_home =
            Path::new(&self.name).strip_prefix("~").ok().and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        let mut path = from_home.unwrap_or_else(|| self.folder.join(&self.name));
        if path.is_dir() {
            self.name.clear();
            self.enter(path);
            return None;
        }
        if let (Purpose::Save, None, Some(extension)) = (self.purpose, path.extension(), self.extensions.first()) {
            path.set_extension(extension);
        }
        let name = path.file_name()?.display();
        self.notice = Some(match self.purpose {
            Purpose::Open if !path.exists() => format!("There is no file named {name}."),
            Purpose::Folder => format!("There is no folder named {name}."),
            Purpose::Save if path.exists() && self.replacing.as_ref() != Some(&path) => {
                self.replacing = Some(path.clone());
                format!("{name} exists. Replace it?")
            }
            _ => return Some(path),
        });
        None
    }

    fn enter(&mut self, folder: PathBuf) {
        match folder.read_dir() {
            Ok(entries) => {
                self.entries = entries.flatten().filter_map(|entry| self.entry(&entry.path())).collect();
                self.entries.sort();
                (self.folder, self.notice, self.shows_built_in) = (folder, None, false);
            }
            Err(cause) => self.notice = Some(format!("Cannot open {}: {cause}", folder.display())),
        }
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        let name = path.file_name()?.to_str()?.to_owned();
        let (is_file, lower_case) = (!path.is_dir(), name.to_lowercase());
        let fits = self.fits(&lower_case) && self.purpose != Purpose::Folder;
        (!name.starts_with('.') && (fits || !is_file)).then_some(Entry { is_file, lower_case, name })
    }
}
