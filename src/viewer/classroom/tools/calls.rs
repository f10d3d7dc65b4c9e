//! The scene as OpenGL calls, whose numbers can be dragged.

use egui::{Button, Color32, DragValue, FontId, RichText, TextStyle, Ui, UiBuilder, vec2};

use super::help_text::help_text;
use super::scene_values::{is_read_only, set};
use super::subject::ToolContext;
use crate::format::Node;
use crate::teach::calls::{Argument, ListingLine, Quantity, listing, short_number, source};
use crate::viewer::look::{Palette, icon, parse_typed, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::freeze_auto_framing;

const FONT_SIZE: f32 = 11.5;

pub fn ui(ui: &mut Ui, context: &ToolContext, state: &mut ViewerState) {
    let lines = listing(context.prepared(), context.item);
    ui.horizontal(|ui| {
        let button = widgets::icon_button(ui, icon::COPY, "Copy the calls", false);
        if button.on_hover_text("Copy the calls for all objects, as C").clicked() {
            ui.copy_text(source(context.prepared()));
        }
        let verb = touch::mouse_or_finger(ui, "click", "tap");
        help_text(ui, &format!("Drag a boxed number, or {verb} a boxed constant."));
    });
    let (palette, font) = (Palette::of(ui), FontId::monospace(FONT_SIZE));
    let line_height = touch::mouse_or_finger(ui, 16.0, 26.0);
    let style = ui.style_mut();
    style.override_font_id = Some(font.clone());
    style.drag_value_text_style = TextStyle::Monospace;
    style.text_styles.insert(TextStyle::Monospace, font.clone());
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(0.0, 2.0);
    spacing.button_padding = vec2(2.0, 0.0);
    spacing.interact_size = vec2(12.0, line_height);
    for look in
        [&mut style.visuals.widgets.inactive, &mut style.visuals.widgets.hovered, &mut style.visuals.widgets.active]
    {
        look.fg_stroke.color = palette.accent;
        look.corner_radius = 3.into();
    }
    let letter = ui.painter().layout_no_wrap("0".to_owned(), font, Color32::WHITE).size().x;
    for line in &lines {
        let ListingLine::Call { start, arguments } = line else {
            ui.add_space(5.0);
            ui.weak(line.shown());
            continue;
        };
        // A call that is too long for one line is broken before its first argument.
        let breaks = (line.shown().chars().count() + arguments.len() / 3) as f32 * letter > ui.available_width();
        // An edit can add or remove a line above this one. The widgets' ids come from the call and not from its
        // position, so a drag stays on the same number.
        let mut builder = UiBuilder::new();
        if let Some(key) = arguments.iter().find_map(Argument::key) {
            builder = builder.scope_id(ui.scope_id().with((start, key)));
        }
        ui.scope_builder(builder, |ui| {
            if breaks {
                ui.label(RichText::new(start).color(palette.text));
            }
            ui.horizontal_wrapped(|ui| {
                ui.label(RichText::new(if breaks { "    " } else { start }).color(palette.text));
                for argument in arguments {
                    self::argument(ui, argument, state);
                }
                ui.label(RichText::new(");").color(palette.text));
            });
        });
    }
}

fn argument(ui: &mut Ui, argument: &Argument, state: &mut ViewerState) {
    match argument {
        Argument::Number { key, value, quantity } => {
            if is_read_only(&state.document.scene, key) {
                ui.weak(argument.shown()).on_hover_text("A lesson, a comparison or an MTL file sets this");
            } else if let Some(edited) = number(ui, key, *value, *quantity, state.scene_radius()) {
                set_number(state, key, *value, edited);
            }
        }
        Argument::Constant { key, chosen, options } if !is_read_only(&state.document.scene, key) => {
            let button = ui.add(Button::new(*chosen)).accessible_name(key).on_hover_text(key);
            widgets::scroll_to_focus(&button);
            if button.clicked() {
                let next = options.iter().cycle().skip_while(|(name, _)| name != chosen).nth(1);
                if let Some((_, value)) = next {
                    set(state, key, value.clone());
                }
            }
        }
        _ => drop(ui.label(RichText::new(argument.shown()).color(Palette::of(ui).text))),
    }
}

/// Shows a number that can be dragged, with `key` as its accessible name. Returns the new value, if it was changed.
fn number(ui: &mut Ui, key: &str, before: f64, quantity: Quantity, scene_radius: f64) -> Option<f64> {
    let speed = match quantity {
        Quantity::Length => scene_radius / 100.0,
        Quantity::Strength | Quantity::Ratio => 0.01,
        Quantity::Degrees => 1.0,
        Quantity::FieldOfView | Quantity::Cutoff => 0.25,
        Quantity::Exponent => 0.5,
    };
    let (least, most) = quantity.limits();
    let (mut value, shown) = (before, short_number(before));
    let field = DragValue::new(&mut value)
        .speed(speed)
        .update_while_editing(false)
        .custom_formatter(|value, _| short_number(value));
    let field = field.custom_parser(|text| parse_typed(text, &shown));
    let response = ui.add(field).accessible_name(key).on_hover_text(key);
    widgets::scroll_to_focus(&response);
    Some(if response.dragged() { value.clamp(least.min(before), most.max(before)) } else { value })
        .filter(|&value| value != before)
}

fn set_number(state: &mut ViewerState, key: &str, shown: f64, mut value: f64) {
    if key.starts_with("camera.") {
        // A camera that frames the objects automatically has no eye position to edit, so it is given one first.
        freeze_auto_framing(state);
        state.document.scene.camera.target.get_or_insert_default();
    }
    if key == "camera.fov" {
        // A narrow view is drawn with a wider angle than the scene stores, so the edit is applied as a difference.
        value += state.document.scene.camera.fov.unwrap_or(crate::scene::DEFAULT_FOV) - shown;
    }
    set(state, key, Node::Number(value));
}
