//! The tools that float over the picture.

use egui::{Align2, Area, Color32, FontId, Id, Order, Pos2, Rect, Slider, Stroke, Ui, Vec2, vec2};
use glam::DVec3;

use super::lens::Lens;
use super::{Side, Tool, is_z_up};
use crate::viewer::commands::{Command, Overlay};
use crate::viewer::lab::Lab;
use crate::viewer::look::{Palette, icon, theme, widgets};

const INSET: f32 = 10.0;

fn floating(ui: &Ui, name: &str, room: Rect, corner: Align2, body: impl FnOnce(&mut Ui)) {
    let area = Area::new(Id::unique(name)).accessible_name(name).order(Order::Middle).fade_in(false);
    area.pivot(corner).fixed_pos(corner.pos_in_rect(&room.shrink(INSET))).show(ui.ctx(), |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        ui.spacing_mut().interact_size = Vec2::splat(28.0);
        theme::card(ui).show(ui, body);
    });
}

pub fn tools(ui: &Ui, room: Rect, lab: &mut Lab, current: Tool) {
    floating(ui, "Tools", room, Align2::LEFT_TOP, |ui| {
        let tools = [
            (Tool::Move, icon::MOVE),
            (Tool::Turn, icon::TURN),
            (Tool::Scale, icon::SCALE),
            (Tool::Highlight, icon::HIGHLIGHT),
        ];
        for (tool, icon) in tools {
            Command::Use(tool).in_button(ui, lab, icon, tool == current);
        }
    });
}

pub fn view_buttons(ui: &Ui, room: Rect, lab: &mut Lab, shows_lights: bool) {
    floating(ui, "View tools", room, Align2::RIGHT_TOP, |ui| {
        Command::Frame.in_button(ui, lab, icon::FRAME, false);
        let views = widgets::icon_button(ui, icon::VIEW, "Standard views", false).on_hover_text("Standard views");
        widgets::menu_under(&views, false, |ui| camera_entries(ui, lab));
        let any = lab.document.scene.overlays != Default::default();
        let overlays = widgets::icon_button(ui, icon::LAYERS, "Overlays", any).on_hover_text("Overlays");
        widgets::menu_under(&overlays, false, |ui| overlay_entries(ui, lab));
        Command::ToggleLights.in_button(ui, lab, icon::BULB, shows_lights);
    });
}

pub fn camera_entries(ui: &mut Ui, lab: &mut Lab) {
    let camera = &lab.document.scene.camera;
    let (parallel, z_up, turns) =
        (camera.ortho_height.is_some(), is_z_up(camera), lab.document.scene.animation.turntable != 0.0);
    Command::Frame.in_menu(ui, lab, None);
    Command::ResetCamera.in_menu(ui, lab, None);
    ui.separator();
    Side::ALL.into_iter().for_each(|side| Command::LookFrom(side).in_menu(ui, lab, None));
    ui.separator();
    Command::ToggleParallel.in_menu(ui, lab, Some(parallel));
    Command::ToggleUp.in_menu(ui, lab, Some(z_up));
    Command::Turntable.in_menu(ui, lab, Some(turns));
}

pub fn overlay_entries(ui: &mut Ui, lab: &mut Lab) {
    for overlay in Overlay::ALL {
        let on = *overlay.flag(&mut lab.document.scene.overlays);
        Command::Toggle(overlay).in_menu(ui, lab, Some(on));
    }
}

/// Play, pause and scrub. Says whether time is being held.
pub fn timeline(ui: &Ui, room: Rect, lab: &mut Lab) -> bool {
    let mut held = false;
    floating(ui, "Timeline", room, Align2::CENTER_BOTTOM, |ui| {
        ui.horizontal(|ui| {
            Command::Play.in_button(ui, lab, if lab.playing { icon::PAUSE } else { icon::PLAY }, false);
            let palette = Palette::of(ui);
            let (mut time, duration) =
                (lab.document.scene.animation.time, lab.document.scene.animation.duration.max(1e-3));
            widgets::style_sliders(ui, (room.width() * 0.25).clamp(60.0, 260.0));
            ui.add_space(4.0);
            let slider = Slider::new(&mut time, 0.0..=duration).show_value(false).clamping(egui::SliderClamping::Edits);
            let slider = ui.add(slider).accessible_name("Scrub").on_hover_text("The moment that is drawn");
            held = slider.is_pointer_button_down_on();
            if slider.changed() {
                lab.playing = false;
                lab.document.look_around(|scene| scene.animation.time = time);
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
pub fn compass(ui: &Ui, room: Rect, lens: &Lens) {
    let (middle, painter) = (room.left_bottom() + vec2(42.0, -42.0), ui.painter_at(room));
    let mut axes = [0, 1, 2].map(|index| (index, lens.view.view_from_world.transform_vector3(DVec3::AXES[index])));
    axes.sort_by(|a, b| a.1.z.total_cmp(&b.1.z));
    for (index, axis) in axes {
        let (end, color): (Pos2, _) = (middle + vec2(axis.x as f32, -axis.y as f32) * 24.0, theme::AXIS_COLORS[index]);
        painter.line_segment([middle, end], Stroke::new(1.5, color));
        painter.circle_filled(end, 7.0, color);
        painter.text(end, Align2::CENTER_CENTER, ["X", "Y", "Z"][index], theme::bold(9.5), Color32::from_gray(15));
    }
}
