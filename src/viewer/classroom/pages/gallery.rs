//! Each mistake: right, wrong and their difference, with its symptom, cause and cure.

use egui::{Align, Button, Layout, RichText, ScrollArea, Ui, vec2};

use super::mistake_widgets::{self, ASPECT, MistakePictures};
use crate::expression::Template;
use crate::format::{Choice, Entries, Node};
use crate::scene::{Compare, CompareView, Mistake, Scene};
use crate::teach::gallery;
use crate::viewer::commands::Command;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{form, icon, layout, title, widgets};
use crate::viewer::state::ViewerState;

#[derive(Default)]
pub struct Gallery {
    /// An index into `Mistake::ALL`.
    chosen: usize,
    /// Whether the list must scroll to the chosen mistake.
    needs_scroll: bool,
}

impl Gallery {
    pub fn step(&mut self, by: isize) {
        self.chosen = self.chosen.saturating_add_signed(by).min(Mistake::ALL.len() - 1);
        self.needs_scroll |= by != 0;
    }

    pub fn ui(&mut self, ui: &mut Ui, mistake_pictures: &mut MistakePictures, state: &mut ViewerState) {
        let room = ui.available_size();
        if layout::is_stacked(ui) {
            self.chooser(ui);
            let mistake = Mistake::ALL[self.chosen];
            let area = ScrollArea::vertical().id_salt(mistake).auto_shrink(false);
            area.show(ui, |ui| mistake_details(ui, mistake, room.y, mistake_pictures, state));
            return;
        }
        ui.horizontal_top(|ui| {
            let list = vec2((room.x * 0.24).min(290.0), room.y);
            ui.allocate_ui_with_layout(list, Layout::top_down_justified(Align::LEFT), |ui| {
                ScrollArea::vertical().id_salt("list").auto_shrink(false).show(ui, |ui| self.list(ui));
            });
            ui.add_space(8.0);
            let mistake = Mistake::ALL[self.chosen];
            ui.allocate_ui_with_layout(vec2(ui.available_width(), room.y), Layout::top_down(Align::LEFT), |ui| {
                ScrollArea::vertical()
                    .id_salt(mistake)
                    .auto_shrink(false)
                    .show(ui, |ui| mistake_details(ui, mistake, room.y, mistake_pictures, state));
            });
        });
    }

    /// Takes the place of the list where there is no room beside the pictures.
    fn chooser(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (by, icon, label) in
                [(-1, icon::CARET_LEFT, "Previous mistake"), (1, icon::CARET_RIGHT, "Next mistake")]
            {
                if widgets::icon_button(ui, icon, label, false).clicked() {
                    self.step(by);
                }
            }
            let names: Vec<_> = Mistake::ALL.iter().map(|mistake| title(mistake.name())).enumerate().collect();
            form::drop_down(ui, "Mistake", &mut self.chosen, &names);
        });
    }

    fn list(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (at, mistake) in Mistake::ALL.iter().enumerate() {
            if at == 0 || Mistake::ALL[at - 1].category() != mistake.category() {
                ui.add_space(if at == 0 { 0.0 } else { 10.0 });
                widgets::caption(ui, mistake.category().title());
                ui.add_space(2.0);
            }
            let row = ui.add(Button::selectable(at == self.chosen, title(mistake.name())).truncate());
            if row.clicked() || row.gained_focus() {
                self.chosen = at;
            }
            if at == self.chosen && (row.gained_focus() || std::mem::take(&mut self.needs_scroll)) {
                row.scroll_to_me(None);
            }
        }
    }
}

fn mistake_details(
    ui: &mut Ui,
    mistake: Mistake,
    height: f32,
    mistake_pictures: &mut MistakePictures,
    state: &mut ViewerState,
) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Open as a wipe").on_hover_text("Opens this scene, to turn it and probe it").clicked() {
                state.queue(Command::OpenScene(wipe(mistake).into()));
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let heading = egui::Label::new(RichText::new(mistake.note().title).font(bold(17.0)));
                ui.add(if layout::is_small(ui) { heading.wrap() } else { heading.truncate() });
            });
        });
    });
    ui.label(RichText::new(format!("lighting.mistake = \"{}\"", mistake.name())).monospace().weak());
    let size = mistake_widgets::picture_size(ui, 3, ASPECT, height * 0.45);
    match mistake_pictures.pictures(ui, mistake, size.x, state).map(Result::as_ref).transpose() {
        Ok(textures) => {
            mistake_widgets::pictures(ui, &["Right", "Wrong", "Difference × 4"], textures.map(|all| &all[..]), size)
        }
        Err(error) => widgets::failure(ui, error),
    }
    ui.add_space(8.0);
    mistake_widgets::note(ui, mistake.note());
}

/// The mistake's scene as a wipe, with the correct picture at the left of the divider and the wrong one at its right.
fn wipe(mistake: Mistake) -> Scene {
    let view = |label: &str, set| CompareView {
        label: Some(Template::literal(label)),
        set: Entries(set),
        ..CompareView::default()
    };
    let wrong = vec![("lighting.mistake".to_owned(), Node::Text(mistake.name().to_owned()))];
    let views = vec![view("Right", Vec::new()), view(mistake.name(), wrong)];
    let compare = Compare { layout: Some(crate::scene::Layout::Wipe), views, ..Compare::default() };
    Scene { compare: Some(compare), ..gallery::scene(mistake) }
}
