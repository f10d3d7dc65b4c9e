//! The material presets as lit spheres, drawn by the real renderer.

use egui::{Color32, ColorImage, Rect, Role, Sense, Stroke, TextureHandle, Ui, Vec2, WidgetInfo, vec2};
use glam::DVec3;

use crate::mesh::Shape;
use crate::scene::{Material, Object, Scene};
use crate::viewer::cache::AsyncCached;
use crate::viewer::job::Work;
use crate::viewer::look::widgets::focus_ring;
use crate::viewer::look::{Palette, title};
use crate::viewer::state::preview::Preview;

/// The side of each sphere's square in the texture, in pixels.
const CELL: u32 = 64;

/// The side of that square in the scene, whose spheres have the radius 1.
const SPACING: f64 = 2.2;

/// With directional lights and an infinite viewer, a sphere looks the same wherever it is in the row.
const PRESET_SCENE: &str = r#"
image = { samples = 4, transparent = true, background = 0 }
camera = { eye = [0, 0, 5], ortho_height = 2.2 }
lighting = { ambient = 0.8, local_viewer = false }
lights = [
    { type = "directional", position = [-0.6, 0.8, 0.9] },
    { type = "directional", position = [1, -0.5, 0.1], diffuse = 0.25, specular = 0.1 },
]"#;

#[derive(Default)]
pub struct PresetSpheres {
    /// This is cached by the device's number. The old device may have been lost while drawing the spheres, so a new one
    /// draws them again.
    texture: AsyncCached<u64, TextureHandle>,
}

impl PresetSpheres {
    /// Shows the presets in a grid, and returns the one that was clicked.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        preview: &Preview,
        side: &str,
        current: Option<&str>,
    ) -> Option<&'static Material> {
        let presets = Material::presets();
        let texture = self.texture.get(ui.ctx(), preview.device_number, || draw(preview, ui.ctx().clone()));
        let columns = if ui.available_width() >= 360.0 { 12 } else { 8 };
        let step = (ui.available_width() / columns as f32).max(1.0);
        let (id, grid) = ui.allocate_space(vec2(step * columns as f32, step * presets.len().div_ceil(columns) as f32));
        let mut chosen = None;
        for (index, preset) in presets.iter().enumerate() {
            let cell = Rect::from_min_size(
                grid.min + vec2((index % columns) as f32, (index / columns) as f32) * step,
                Vec2::splat(step),
            );
            let (name, selected) =
                (title(preset.preset.as_deref().unwrap_or_default()), preset.preset.as_deref() == current);
            let response = ui.interact(cell, id.with(index), Sense::click());
            response.widget_info(|| {
                WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), selected, format!("{side}{name}"))
            });
            let palette = Palette::of(ui);
            if selected || response.hovered() {
                ui.painter().circle_stroke(
                    cell.center(),
                    step / 2.0 - 1.0,
                    Stroke::new(1.5, if selected { palette.accent } else { palette.weak }),
                );
            }
            // Without this lighter disc behind it, a black sphere would be invisible on a dark panel.
            let picture = cell.shrink(2.5);
            ui.painter().circle_filled(
                cell.center(),
                picture.width() / SPACING as f32 + 0.7,
                palette.weak.gamma_multiply(0.3),
            );
            let across = index as f32 / presets.len() as f32..=(index + 1) as f32 / presets.len() as f32;
            if let Some(Ok(texture)) = texture {
                ui.painter().image(texture.id(), picture, Rect::from_x_y_ranges(across, 0.0..=1.0), Color32::WHITE);
            }
            focus_ring(ui, &response);
            chosen = chosen.or(response.on_hover_text(name).clicked().then_some(preset));
        }
        chosen
    }
}

fn draw(preview: &Preview, ctx: egui::Context) -> Work<TextureHandle> {
    let presets = Material::presets();
    let mut scene = Scene::from_toml(PRESET_SCENE, "").expect("a test shows the presets");
    scene.image.size = [CELL * presets.len() as u32, CELL];
    scene.objects.extend(presets.iter().enumerate().map(|(index, preset)| Object {
        mesh: Some(Shape::Sphere),
        translate: DVec3::X * SPACING * (index as f64 + 0.5 - presets.len() as f64 / 2.0),
        material: Some(preset.clone()),
        ..Object::default()
    }));
    let picture = preview.render(&scene);
    Box::pin(async move {
        let picture = picture.await?;
        let image = ColorImage::from_rgba_unmultiplied(picture.size().map(|side| side as usize), &picture.rgba);
        Ok(ctx.load_texture("presets", image, egui::TextureOptions::LINEAR))
    })
}
