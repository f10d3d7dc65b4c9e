//! The latest message for the user, such as "Saved" or an error.

use std::fmt::Display;

use egui::Ui;

use crate::viewer::look::{Palette, banner, icon};

/// How long an information message is shown, in seconds.
const INFO_SECONDS: f64 = 4.0;

/// The latest message. Information disappears by itself, and an error stays until it is dismissed or replaced.
#[derive(Default)]
pub struct Notices {
    latest: Option<Notice>,
}

struct Notice {
    text: String,
    is_error: bool,
    shown_at: Option<f64>,
}

impl Notices {
    pub fn show_info(&mut self, text: impl Display) {
        self.latest = Some(Notice { text: text.to_string(), is_error: false, shown_at: None });
    }

    pub fn show_error(&mut self, error: impl Display) {
        self.latest = Some(Notice { text: error.to_string(), is_error: true, shown_at: None });
    }

    pub fn clear(&mut self) {
        self.latest = None;
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let Some(notice) = &mut self.latest else { return };
        let (now, palette) = (ui.input(|input| input.time), Palette::of(ui));
        let left = INFO_SECONDS - (now - *notice.shown_at.get_or_insert(now));
        let mut dismissed = false;
        if notice.is_error {
            banner::show(ui, icon::ERROR, palette.error, &notice.text, |ui| dismissed = ui.button("Dismiss").clicked());
        } else {
            banner::show(ui, icon::CHECK, palette.accent, &notice.text, |_| {});
            ui.request_repaint_after_secs(left.max(0.0) as f32);
        }
        if dismissed || (!notice.is_error && left <= 0.0) {
            self.clear();
            ui.request_repaint();
        }
    }
}
