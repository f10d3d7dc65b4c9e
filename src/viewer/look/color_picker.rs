//! The colour picker.

use egui::ecolor::HsvaGamma;
use egui::{Color32, Mesh, Rect, Response, Sense, Stroke, Ui, Vec2, vec2};
use glam::DVec3;

use super::color::color32;
use super::number::{NumberField, number_fields};
use super::widgets;
use crate::format::Color;

const WIDTH: f32 = 220.0;

const SWATCHES: [(&str, Color); 8] = [
    ("White", Color::grey(1.0)),
    ("Warm white", Color::rgb(1.0, 0.87, 0.7)),
    ("Cool white", Color::rgb(0.78, 0.87, 1.0)),
    ("Amber", Color::rgb(1.0, 0.6, 0.2)),
    ("Red", Color::rgb(1.0, 0.2, 0.2)),
    ("Green", Color::rgb(0.25, 1.0, 0.35)),
    ("Blue", Color::rgb(0.2, 0.4, 1.0)),
    ("Violet", Color::rgb(0.75, 0.3, 1.0)),
];

pub fn ui(ui: &mut Ui, label: &str, color: &mut Color) {
    ui.set_width(WIDTH);
    ui.spacing_mut().item_spacing = vec2(3.0, 7.0);
    // A grey has no hue, so the picker remembers its own hue, saturation and value until something else changes the
    // colour.
    let memory = ui.make_persistent_id("picked");
    let kept = ui.data(|data| data.get_temp::<(HsvaGamma, Color)>(memory)).filter(|(_, given)| given == color);
    let before = kept.map_or_else(|| color32(*color).into(), |(hsv, _)| hsv);
    let (mut shade, mut hue) = (vec2(before.s, 1.0 - before.v), vec2(before.h, 0.5));
    let square = gradient(ui, 140.0, &mut shade, |at| HsvaGamma { s: at.x, v: 1.0 - at.y, ..before });
    let bar = gradient(ui, 14.0, &mut hue, |at| HsvaGamma { h: at.x, s: 1.0, v: 1.0, a: 1.0 });
    let hsv = HsvaGamma { h: hue.x, s: shade.x, v: 1.0 - shade.y, a: 1.0 };
    if square.is_pointer_button_down_on() || bar.is_pointer_button_down_on() {
        let [r, g, b, _] = Color32::from(hsv).to_array().map(|byte| f64::from(byte) / 255.0);
        *color = Color((DVec3::new(r, g, b) * color.0.max_element().max(1.0) * 1e3).round() / 1e3);
    }
    ui.data_mut(|data| data.insert_temp(memory, (hsv, *color)));

    ui.horizontal(|ui| {
        for (name, swatch) in SWATCHES {
            let response = widgets::icon_button_with_tooltip(ui, "", name);
            ui.painter().circle(response.rect.center(), 9.0, color32(swatch), ui.visuals().window_stroke);
            if response.clicked() {
                let level = color.0.max_element();
                *color = Color((swatch.0 * if level > 0.0 { level } else { 1.0 } * 1e3).round() / 1e3);
            }
        }
    });
    ui.horizontal(|ui| {
        number_fields(ui, label, color.0.as_mut(), ["red", "green", "blue"], NumberField::within(0.0..=1.0))
    });
}

/// A colour gradient with a knob at `place`, which runs from 0 to 1 on both axes. Keyboard users edit the numbers
/// instead.
fn gradient(ui: &mut Ui, height: f32, place: &mut Vec2, color_at: impl Fn(Vec2) -> HsvaGamma) -> Response {
    const CELLS: u32 = 12;
    let response = ui.allocate_response(vec2(WIDTH, height), Sense::CLICK | Sense::DRAG);
    let (rect, mut mesh): (Rect, _) = (response.rect, Mesh::default());
    if let Some(pointer) = response.interact_pointer_pos() {
        *place = ((pointer - rect.min) / rect.size()).clamp(Vec2::ZERO, Vec2::splat(1.0));
    }
    for (row, column) in (0..=CELLS).flat_map(|row| (0..=CELLS).map(move |column| (row, column))) {
        let (at, index) = (vec2(column as f32, row as f32) / CELLS as f32, row * (CELLS + 1) + column);
        mesh.colored_vertex(rect.lerp_inside(at), color_at(at).into());
        if row < CELLS && column < CELLS {
            mesh.add_triangle(index, index + 1, index + CELLS + 1);
            mesh.add_triangle(index + 1, index + CELLS + 2, index + CELLS + 1);
        }
    }
    ui.painter().add(mesh);
    let knob = rect.lerp_inside(vec2(place.x, if height < 20.0 { 0.5 } else { place.y }));
    ui.painter().circle_stroke(knob, 5.0, Stroke::new(3.5, Color32::from_black_alpha(120)));
    ui.painter().circle_stroke(knob, 5.5, Stroke::new(2.0, Color32::WHITE));
    response
}
