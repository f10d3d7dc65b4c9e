//! The built-in lessons as thumbnails: in a row on the welcome screen, and all on one page.

use std::collections::HashMap;

use egui::{
    Align, Color32, FontId, Frame, Image, Layout, Margin, Panel, Rect, RichText, Role, Sense, TextureHandle, Ui,
    WidgetInfo, vec2,
};

use super::mistake_widgets::texture;
use crate::teach::lessons;
use crate::viewer::commands::{Command, Page};
use crate::viewer::job::Job;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, icon, layout, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::state::built_in::titles;

const THUMBNAIL_PIXELS: u32 = 320;
const ASPECT: f32 = 1.6;
const PADDING: f32 = 5.0;
const NARROWEST_CARD: f32 = 130.0;

#[derive(Default)]
pub struct LessonCards {
    /// The thumbnails by their lessons' indices. Each loads in the background when its card first shows.
    thumbnails: HashMap<usize, Job<TextureHandle>>,
}

impl LessonCards {
    /// Shows one row of cards, or all of them in the panel of a small window. Returns false if the user has closed it.
    pub fn strip(&mut self, ui: &mut Ui, state: &mut ViewerState) -> bool {
        let frame =
            Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin { left: 8, right: 8, top: 6, bottom: 2 });
        let mut stays = true;
        if let Some(panel) = layout::only_panel(ui, "Lessons on offer") {
            panel.frame(frame).show(ui, |ui| {
                stays = strip_heading(ui, state);
                self.grid(ui, state);
            });
            return stays;
        }
        let width = (ui.available_height() * 0.2).clamp(104.0, 170.0);
        Panel::bottom("Lessons on offer").frame(frame).resizable(false).show(ui, |ui| {
            stays = strip_heading(ui, state);
            // The row has as many cards as fit, chosen evenly from the whole course.
            let all = lessons::all().len();
            let count = ((ui.available_width() / width) as usize).clamp(1, all);
            let width = ui.available_width() / count as f32;
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                for slot in 0..count {
                    self.card(ui, slot * all / count, width, 1, state);
                }
            });
        });
        stays
    }

    pub fn grid(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        // The cards are as large as they can be with all lessons visible. If that makes them too small, the page
        // scrolls.
        let (room, all) = (ui.available_size() - vec2(10.0, 0.0), lessons::all().len());
        let width = |columns: usize| (room.x / columns as f32).floor();
        let fits = |columns: usize| all.div_ceil(columns) as f32 * card_height(width(columns), 2) <= room.y;
        let width =
            width((1..all).find(|&columns| fits(columns) || width(columns + 1) < NARROWEST_CARD).unwrap_or(all));
        layout::panel_scroll_area(ui).id_salt("lessons").show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
                for index in 0..all {
                    self.card(ui, index, width, 2, state);
                }
            });
        });
    }

    /// Shows a button with a lesson's thumbnail, and under it at most `rows` lines of its title.
    fn card(&mut self, ui: &mut Ui, index: usize, width: f32, rows: usize, state: &mut ViewerState) {
        let (lesson, palette) = (&lessons::all()[index], Palette::of(ui));
        let thumbnail = self.thumbnails.entry(index).or_insert_with(|| {
            let ctx = ui.ctx().clone();
            Job::in_background(ui.ctx(), async move || Ok(texture(&ctx, &lesson.thumbnail(THUMBNAIL_PIXELS).await?)))
        });
        let title = format!("{}. {}", index + 1, titles()[index]);

        let inner = width - 2.0 * PADDING;
        let response = ui.allocate_response(vec2(width, card_height(width, rows)), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &title));
        widgets::selectable_background(ui, &response, false);
        let place =
            Rect::from_min_size(response.rect.min + vec2(PADDING, PADDING), vec2(inner, inner / ASPECT).round());
        match thumbnail.result() {
            Some(Ok(picture)) => Image::new((picture.id(), place.size())).corner_radius(5).paint_at(ui, place),
            _ => drop(ui.painter().rect_filled(place, 5, palette.field)),
        }
        ui.painter().rect_stroke(place, 5, (1.0, palette.hovered), egui::StrokeKind::Inside);
        let mut text =
            egui::text::LayoutJob::simple(title.clone(), FontId::proportional(12.0), Color32::PLACEHOLDER, inner);
        text.wrap.max_rows = rows;
        let text = ui.painter().layout_job(text);
        let is_cut = text.elided;
        ui.painter().galley(place.left_bottom() + vec2(0.0, 4.0), text, palette.text);
        let response = if is_cut { response.on_hover_text(title) } else { response };
        if response.clicked() {
            state.queue(Command::OpenScene(lesson.scene().into()));
        }
    }
}

/// Returns false if the user has closed the strip.
fn strip_heading(ui: &mut Ui, state: &mut ViewerState) -> bool {
    let mut stays = true;
    ui.horizontal(|ui| {
        ui.add_space(PADDING);
        ui.label(RichText::new("Learn how lighting works").font(bold(13.0)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            stays = !widgets::icon_button_with_tooltip(ui, icon::CLOSE, "Hide the lessons").clicked();
            if !layout::is_small(ui) && ui.button(format!("All {} lessons", lessons::all().len())).clicked() {
                state.queue(Command::OpenPage(Page::Lessons));
            }
        });
    });
    stays
}

fn card_height(width: f32, rows: usize) -> f32 {
    ((width - 2.0 * PADDING) / ASPECT).round() + 15.0 * rows as f32 + 2.0 * PADDING + 4.0
}
