//! Banners: cards with a message, which float at the top of the picture.

use egui::{Align2, Area, Color32, Id, Label, Order, Rect, RichText, ScrollArea, Ui, vec2};

use super::{layout, theme, widgets};

/// Lays `banners` out under each other, at the top of `over`.
pub fn stack(ui: &Ui, over: Rect, banners: impl FnOnce(&mut Ui)) {
    let area = Area::new(Id::unique("notices")).order(Order::Middle).pivot(Align2::CENTER_TOP).fade_in(false);
    let width = (over.width() - 120.0).clamp(260.0, 560.0);
    let before = ui.memory(|memory| memory.area_rect(area.layer().id)).map(|rect| rect.size());
    let shown = area.fixed_pos(over.center_top() + vec2(0.0, 12.0)).default_width(width).show(ui.ctx(), |ui| {
        ui.set_max_width(width);
        banners(ui);
    });
    // egui centres the area by its size in the last frame, so a change of size needs another frame.
    if before.is_none_or(|size| (size - shown.response.rect.size()).length() > 1.0) {
        ui.request_repaint();
    }
}

/// Shows a card with an icon, a message, and under them whatever `below` adds.
pub fn show(ui: &mut Ui, symbol: &str, color: Color32, text: &str, below: impl FnOnce(&mut Ui)) {
    /// Longer messages are cut, because a shader's error can be several pages long.
    const MAX_LETTERS: usize = 700;
    let text: String = text.chars().take(MAX_LETTERS).collect();
    theme::card(ui).inner_margin(egui::Margin::symmetric(12, 9)).shadow(ui.visuals().popup_shadow).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            let (_, place) = ui.allocate_space(vec2(18.0, 16.0));
            let symbol = widgets::truncated_line(ui, symbol, egui::FontId::proportional(17.0), 40.0);
            ui.painter().galley(place.center() - symbol.size() / 2.0, symbol, color);
            ui.vertical(|ui| {
                let label = Label::new(RichText::new(&text)).wrap();
                if layout::is_small(ui) {
                    // A long message scrolls, so that the buttons under it stay in the window.
                    let height = ui.content_rect().height() * 0.4;
                    // Two banners can have the same text, so each is known by its place in the stack.
                    let area = ScrollArea::vertical()
                        .id_salt(ui.next_auto_id())
                        .max_height(height)
                        .min_scrolled_height(height);
                    area.show(ui, |ui| ui.add(label));
                } else {
                    ui.add(label);
                }
                below(ui);
            });
        });
    });
}

/// Shows a banner with two buttons. Returns `Some(true)` if the first was pressed, and `Some(false)` for the second.
pub fn question(ui: &mut Ui, symbol: &str, color: Color32, text: &str, answers: [&str; 2]) -> Option<bool> {
    let mut pressed = [false; 2];
    show(ui, symbol, color, text, |ui| {
        pressed = ui.horizontal_wrapped(|ui| answers.map(|name| ui.button(name).clicked())).inner
    });
    pressed.contains(&true).then_some(pressed[0])
}
