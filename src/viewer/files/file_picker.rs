//! Choosing a file: in the system's dialog where there is one, and else in our own.

use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Key, Label, RichText, ScrollArea, TextEdit, Ui};

use super::choosing::best_file;
use super::prompt::{Answer, buttons};
use crate::error::Error;
use crate::files::canonical_path;
use crate::platform::{FileRequest, Instant, RequestKind, user};
use crate::viewer::commands::FilePurpose;
use crate::viewer::job::Job;
use crate::viewer::look::theme::ROW_HEIGHT;
use crate::viewer::look::{Palette, icon, touch, widgets};

/// The rfd library reports a dialog that could not open as cancelled. A dialog that ends sooner than this is taken to
/// have failed, since no user cancels so quickly.
const MIN_TIME_TO_CANCEL: Duration = Duration::from_millis(400);

struct FolderEntry {
    name: PathBuf,
    is_file: bool,
}

pub struct FilePicker {
    pub purpose: FilePurpose,
    folder: PathBuf,
    /// Folders come first.
    entries: Vec<FolderEntry>,
    /// A name in the folder, or any path.
    name: String,
    problem: Option<String>,
    wants_focus: bool,
    /// The system's dialog, and when it was asked for.
    system_dialog: Option<(Instant, Job<Option<PathBuf>>)>,
    /// The system's dialog has asked already whether to replace the file.
    pub replace_confirmed: bool,
}

impl FilePicker {
    pub fn new(purpose: FilePurpose, folder: &Path, name: String) -> Self {
        let mut picker = Self {
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            name,
            problem: None,
            wants_focus: true,
            system_dialog: None,
            replace_confirmed: false,
        };
        if user::HAS_DISK {
            picker.enter(&Path::new(".").join(folder));
        }
        picker
    }

    /// Tries the system's dialog first.
    pub fn open_system_dialog(&mut self, ctx: &egui::Context) {
        let kind = match self.purpose {
            purpose if purpose.saves() => RequestKind::New { name: self.name.clone() },
            FilePurpose::OpenFolder => RequestKind::Folder,
            _ => RequestKind::Existing,
        };
        let purpose = self.purpose;
        let request =
            FileRequest { kind, title: purpose.title(), folder: self.folder.clone(), extensions: purpose.extensions() };
        let ask = user::ask_for_files(request);
        let job = Job::in_background(ctx, async move || Ok(best_file(purpose, &ask().await.map_err(Error::input)?)));
        self.system_dialog = Some((Instant::now(), job));
    }

    fn enter(&mut self, folder: &Path) {
        let listed = std::path::absolute(folder).and_then(|folder| Ok((folder.read_dir()?, without_dots(&folder))));
        let (entries, folder) = match listed {
            Ok(listed) => listed,
            Err(error) => return self.problem = Some(format!("Cannot open {}: {error}", folder.display())),
        };
        let shown = entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        let all = shown.map(|entry| FolderEntry { name: entry.file_name().into(), is_file: !entry.path().is_dir() });
        self.entries = all.filter(|entry| !entry.is_file || self.purpose.takes(&entry.name)).collect();
        self.entries.sort_by_cached_key(|entry| (entry.is_file, entry.name.to_string_lossy().to_lowercase()));
        self.folder = folder;
        self.problem = None;
    }

    pub fn ui(&mut self, ui: &mut Ui) -> Answer<PathBuf> {
        ui.heading(self.purpose.title());
        ui.add_space(6.0);
        if let Some((since, job)) = &mut self.system_dialog {
            match job.result() {
                Some(Ok(Some(file))) => {
                    self.replace_confirmed = true;
                    return Answer::Given(file.clone());
                }
                // Our own dialog lists a disk, so without one there is nothing to fall back on.
                result if !user::HAS_DISK => {
                    match result {
                        Some(Ok(_)) => return Answer::Cancelled,
                        Some(Err(error)) => widgets::failure(ui, error),
                        None if self.purpose.extensions().contains(&"obj") => {
                            ui.label("Choose a model together with its materials and textures. Nothing is uploaded.");
                        }
                        None => drop(ui.label("Nothing is uploaded.")),
                    }
                    return buttons(ui, &["Cancel"], false).map_or(Answer::Pending, |_| Answer::Cancelled);
                }
                Some(Ok(None)) if since.elapsed() > MIN_TIME_TO_CANCEL => return Answer::Cancelled,
                None if !ui.button("Choose here instead").clicked() => return Answer::Pending,
                _ => self.system_dialog = None,
            }
        }
        self.folder_buttons(ui);
        let mut chosen = self.list(ui);
        ui.add_space(4.0);
        let field = TextEdit::singleline(&mut self.name)
            .hint_text("A name, or any path")
            .desired_width(f32::INFINITY)
            .margin(6);
        let field = ui.add(field).accessible_name("File name");
        if std::mem::take(&mut self.wants_focus)
            || ui.memory(|memory| memory.focused().is_none()) && !field.lost_focus()
        {
            select_all(ui, &field, &self.name);
        }
        if let Some(problem) = &self.problem {
            ui.add(Label::new(RichText::new(problem).color(Palette::of(ui).error)).wrap());
        }
        let pressed = buttons(ui, &[if self.purpose.saves() { "Save" } else { "Open" }, "Cancel"], false);
        if pressed == Some(0) || field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            chosen = self.submit();
        }
        if pressed == Some(1) { Answer::Cancelled } else { chosen.map_or(Answer::Pending, Answer::Given) }
    }

    fn folder_buttons(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let places = [
                (icon::UP, "Parent folder", self.folder.parent().map(Path::to_owned)),
                (icon::HOME, "Home folder", user::home_folder()),
            ];
            for (icon, label, place) in places {
                let clicked = widgets::icon_button_with_tooltip(ui, icon, label).clicked();
                if clicked && let Some(place) = place {
                    self.enter(&place);
                }
            }
            ui.add(Label::new(RichText::new(self.folder.display().to_string()).weak()).truncate());
        });
    }

    /// Shows the folder's entries. A click selects a file, and a second click on it chooses it.
    fn list(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let height = (ui.content_rect().height() - 290.0).clamp(2.0 * ROW_HEIGHT, 13.0 * ROW_HEIGHT);
        let mut clicked = None;
        egui::Frame::new().stroke(ui.visuals().window_stroke).corner_radius(8).inner_margin(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical()
                .id_salt(&self.folder)
                .auto_shrink(false)
                .max_height(height)
                .min_scrolled_height(height);
            area.show_rows(ui, touch::row_height(ui), self.entries.len(), |ui, rows| {
                for FolderEntry { name, is_file } in &self.entries[rows] {
                    let (icon, text) = (if *is_file { icon::FILE } else { icon::FOLDER }, name.to_string_lossy());
                    let row = widgets::list_row(ui, (icon, None), &text, text == self.name, ui.available_width());
                    // The first click of a double click may have opened a folder. The second must not choose an entry
                    // inside it.
                    if row.clicked() && (!row.double_clicked() || text == self.name) {
                        clicked = Some((*is_file, name.clone(), text == self.name));
                    }
                }
            });
        });
        let (is_file, name, was_selected) = clicked?;
        if !is_file {
            self.enter(&self.folder.join(name));
        } else if was_selected {
            return Some(self.folder.join(name));
        } else {
            self.name = name.to_string_lossy().into_owned();
        }
        None
    }

    /// Enters the typed path if it is a folder, and returns it if it is a file.
    fn submit(&mut self) -> Option<PathBuf> {
        let typed = Path::new(self.name.trim());
        let at_home = typed.strip_prefix("~").ok().zip(user::home_folder()).map(|(rest, home)| home.join(rest));
        let path = at_home.unwrap_or_else(|| self.folder.join(typed));
        self.wants_focus = true;
        if path.is_dir() {
            self.name.clear();
            self.enter(&path);
        } else if self.purpose.saves() || path.exists() {
            return Some(path);
        } else {
            self.problem = Some(format!("There is no {}", path.display()));
        }
        None
    }
}

/// Turns `a/b/..` into `a`, so that removing the path's last component gives the folder above.
fn without_dots(folder: &Path) -> PathBuf {
    let dotted = folder.components().any(|part| part == std::path::Component::ParentDir);
    canonical_path(folder).ok().filter(|_| dotted).unwrap_or_else(|| folder.components().collect())
}

/// Focuses the field so that typing replaces its text.
fn select_all(ui: &Ui, field: &egui::Response, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    field.request_focus();
    let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), field.id);
}
