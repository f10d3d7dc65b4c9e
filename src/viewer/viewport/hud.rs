//! The tools that float over the picture.

use egui::{Align2, Area, Color32, FontId, Id, Order, Pos2, Rect, Slider, Stroke, Ui, Vec2, vec2};
use glam::DVec3;

use super::camera::is_z_up;
use super::projection::ScreenProjection;
use crate::viewer::command_widgets::{command_button, command_menu_item};
use crate::viewer::commands::{Command, Overlay, PointerTool, StandardView};
use crate::viewer::look::{Palette, icon, menu, theme, touch, widgets};
use crate::viewer::state::ViewerState;

const INSET: f32 = 10.0;

fn floating(ui: &Ui, name: &str, room: Rect, corner: Align2, body: impl FnOnce(&mut Ui)) {
    let area = Area::new(Id::unique(name)).accessible_name(name).order(Order::Middle).fade_in(false);
    area.pivot(corner).fixed_pos(corner.pos_in_rect(&room.shrink(INSET))).show(ui.ctx(), |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        ui.spacing_mut().interact_size = Vec2::splat(touch::target_size(ui, 28.0));
        theme::card(ui).show(ui, body);
    });
}

pub fn tools(ui: &Ui, room: Rect, state: &mut ViewerState, current: PointerTool) {
    floating(ui, "Tools", room, Align2::LEFT_TOP, |ui| {
        for (tool, icon) in PointerTool::ALL.into_iter().zip([icon::MOVE, icon::ROTATE, icon::SCALE, icon::HIGHLIGHT]) {
            command_button(ui, state, Command::Use(tool), icon, tool == current);
        }
    });
}

pub fn view_buttons(ui: &Ui, room: Rect, state: &mut ViewerState, shows_lights: bool) {
    floating(ui, "View tools", room, Align2::RIGHT_TOP, |ui| {
        command_button(ui, state, Command::Frame, icon::FRAME, false);
        let views = widgets::icon_button_with_tooltip(ui, icon::VIEW, "Standard views");
        menu::popup(&views, false, |ui| camera_entries(ui, state));
        let any = state.document.scene.overlays != Default::default();
        let overlays = widgets::icon_button(ui, icon::LAYERS, "Overlays", any).on_hover_text("Overlays");
        menu::popup(&overlays, false, |ui| overlay_entries(ui, state));
        command_button(ui, state, Command::ToggleLights, icon::BULB, shows_lights);
    });
}

pub fn camera_entries(ui: &mut Ui, state: &mut ViewerState) {
    let camera = &state.document.scene.camera;
    let (parallel, z_up, turns) =
        (camera.ortho_height.is_some(), is_z_up(camera), state.document.scene.animation.turntable != 0.0);
    command_menu_item(ui, state, Command::Frame, None);
    command_menu_item(ui, state, Command::ResetCamera, None);
    ui.separator();
    for view in StandardView::ALL {
        command_menu_item(ui, state, Command::LookFrom(view), None);
    }
    ui.separator();
    command_menu_item(ui, state, Command::ToggleParallel, Some(parallel));
    command_menu_item(ui, state, Command::ToggleUp, Some(z_up));
    command_menu_item(ui, state, Command::Turntable, Some(turns));
}

pub fn overlay_entries(ui: &mut Ui, state: &mut ViewerState) {
    for overlay in Overlay::ALL {
        let on = *overlay.flag(&mut state.document.scene.overlays);
        command_menu_item(ui, state, Command::Toggle(overlay), Some(on));
    }
}

/// Shows the play button and the time slider. Returns true while the user holds the slider.
pub fn timeline(ui: &Ui, room: Rect, state: &mut ViewerState) -> bool {
    let mut held = false;
    floating(ui, "Timeline", room, Align2::CENTER_BOTTOM, |ui| {
        ui.horizontal(|ui| {
            command_button(ui, state, Command::Play, if state.playing { icon::PAUSE } else { icon::PLAY }, false);
            let palette = Palette::of(ui);
            let (mut time, duration) =
                (state.document.scene.animation.time, state.document.scene.animation.duration.max(1e-3));
            widgets::style_sliders(ui, (room.width() * 0.25).clamp(60.0, 260.0));
            ui.add_space(4.0);
            let slider = Slider::new(&mut time, 0.0..=duration).show_value(false).clamping(egui::SliderClamping::Edits);
            let slider = ui.add(slider).accessible_name("Scrub").on_hover_text("The moment that is drawn");
            held = slider.is_pointer_button_down_on();
            if slider.changed() {
                state.playing = false;
                state.document.change_without_undo(|scene| scene.animation.time = time);
            }
            let (_, place) = ui.allocate_space(vec2(50.0, 28.0));
            let at = place.right_center() - vec2(7.0, 0.0);
            ui.painter().text(
                at,
                Align2::RIGHT_CENTER,
                format!("{time:.1} s"),
                FontId::proportional(12.0),
                palette.weak,
            );
        });
    });
    held
}

/// The world's axes as the camera sees them, in a corner.
pub fn axis_indicator(ui: &Ui, room: Rect, projection: &ScreenProjection) {
    let (middle, painter) = (room.left_bottom() + vec2(42.0, -42.0), ui.painter_at(room));
    let mut axes =
        [0, 1, 2].map(|index| (index, projection.view.view_from_world.transform_vector3(DVec3::AXES[index])));
    axes.sort_by(|a, b| a.1.z.total_cmp(&b.1.z));
    for (index, axis) in axes {
        let (end, color): (Pos2, _) = (middle + vec2(axis.x as f32, -axis.y as f32) * 24.0, theme::AXIS_COLORS[index]);
        painter.line_segment([middle, end], Stroke::new(1.5, color));
        painter.circle_filled(end, 7.0, color);
        painter.text(end, Align2::CENTER_CENTER, ["X", "Y", "Z"][index], theme::bold(9.5), Color32::from_gray(15));
    }
}
