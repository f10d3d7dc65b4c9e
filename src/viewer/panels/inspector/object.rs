//! The inspector of an object.

use egui::Ui;
use glam::{DMat4, DVec3, EulerRot};

use super::fields::{ROTATION_SPEED_TOOLTIP, file_row, length, rotation_speed_field};
use super::ineffective::has_vertex_colors;
use super::material::{self, MaterialSide};
use super::spheres::PresetSpheres;
use crate::format::{Color, Scale};
use crate::mesh::{ModelFormat, Shape};
use crate::scene::{ColorMaterial, Object, ShadowTechnique};
use crate::viewer::commands::FilePurpose;
use crate::viewer::look::widgets::{disabled_if, section};
use crate::viewer::look::{NumberField, form, number_fields};
use crate::viewer::state::ViewerState;
use crate::viewer::state::rounding::round_to_scale;
use crate::viewer::state::scene_keys::SceneKeys;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, index: usize, state: &mut ViewerState, spheres: &mut PresetSpheres) {
    let mut object = state.document.scene.objects[index].clone();
    placement(ui, keys, &mut object, state.scene_radius());

    // A model uses the materials of its own file until the user edits the material. That edit starts from the first of
    // them.
    let shown = object.material.clone().or_else(|| state.drawn_material(index)).unwrap_or_default();
    let (mut front, mut restores) = (shown.clone(), false);
    section(ui, "Material", true, |ui| {
        material::ui(ui, &keys.under("material"), &mut front, MaterialSide::Front, state, spheres);
        if object.file.is_some() && object.material.is_some() {
            disabled_if(ui, keys.overridden("material"), |ui| {
                restores = ui.button("Use the file's own materials").clicked()
            });
        }
    });
    section(ui, "Texture", false, |ui| material::texture(ui, &keys.under("material"), &mut front, &mut state.commands));
    section(ui, "Transparency", false, |ui| material::transparency(ui, &keys.under("material"), &mut front));
    if front != shown || restores {
        object.material = (!restores).then(|| front.clone());
    }

    section(ui, "Mesh", false, |ui| mesh(ui, keys, &mut object, state));
    section(ui, "Back faces", false, |ui| {
        let mut own = object.back_material.is_some();
        let tooltip =
            keys.tooltip("back_material", "Back faces get a material of their own. It needs two-sided lighting.");
        if form::switch(ui, "Own material", tooltip, &mut own).changed() {
            object.back_material = own.then_some(front);
            state.document.scene.lighting.two_sided |= own;
        }
        if let Some(back) = &mut object.back_material {
            material::ui(ui, &keys.under("back_material"), back, MaterialSide::Back, state, spheres);
        }
    });
    section(ui, "Colour material", false, |ui| color_material(ui, keys, &mut object, has_vertex_colors(state)));
    section(ui, "Matrix", false, |ui| matrix(ui, keys, &mut object));
    state.document.scene.objects[index] = object;
}

fn placement(ui: &mut Ui, keys: &SceneKeys, object: &mut Object, scene_radius: f64) {
    if let Some(matrix) = &mut object.matrix {
        let mut origin = matrix.w_axis.truncate();
        let tooltip = keys.tooltip("matrix", "The last column of the matrix");
        form::vector(ui, "Position", tooltip, &mut origin, length(scene_radius));
        matrix.w_axis = origin.extend(matrix.w_axis.w);
        return;
    }
    let tooltip = keys.tooltip("translate", "T in M = T·Rz·Ry·Rx·S");
    form::vector(ui, "Position", tooltip, &mut object.translate, length(scene_radius));
    let tooltip = keys.tooltip("rotate", "Degrees about X, then Y, then Z");
    form::vector(ui, "Rotation", tooltip, &mut object.rotate, NumberField::free(1.0));
    let step = object.scale.0.abs().max_element().max(1e-9) / 150.0;
    let tooltip = keys.tooltip("scale", "A factor along each of the object's own axes. A negative one mirrors.");
    form::vector(ui, "Scale", tooltip, &mut object.scale.0, NumberField::free(step));
}

fn mesh(ui: &mut Ui, keys: &SceneKeys, object: &mut Object, state: &mut ViewerState) {
    if let Some(mut shape) = object.mesh {
        let tooltip = keys.tooltip("mesh", "A built-in mesh");
        form::choice(ui, "Shape", tooltip, &mut shape);
        let before = f64::from(object.tessellation.unwrap_or(shape.default_tessellation()));
        let mut steps = before;
        let tooltip = keys
            .tooltip("tessellation", "How finely the shape is divided. A coarse one shows the shading modes apart.");
        form::number(ui, "Tessellation", tooltip, &mut steps, NumberField::within(1.0..=128.0).quadratic().whole());
        if steps != before || object.mesh != Some(shape) {
            object.mesh = Some(shape);
            object.tessellation = (steps != before).then_some(steps as u32);
        }
    }
    let text = format!("An {} file, in place of a built-in shape", ModelFormat::NAMES);
    let tooltip = keys.tooltip("file", &text);
    file_row(ui, "Model file", tooltip, &mut object.file, FilePurpose::Model, &mut state.commands);
    if object.file.is_none() {
        object.mesh.get_or_insert(Shape::Sphere);
    } else {
        let text =
            "Mends faces that are wound backward or stand twice, stray pieces, and vertex colours that are not meant";
        form::switch(ui, "Repair", keys.tooltip("repair", text), &mut object.repair);
    }
    let tooltip = keys.tooltip("casts_shadow", "Whether the object throws a shadow");
    form::switch(ui, "Casts shadow", tooltip, &mut object.casts_shadow);
    if state.any_lighting(|lighting| lighting.shadows == ShadowTechnique::Map) {
        let tooltip = keys.tooltip("receives_shadow", "Whether shadows fall on the object, its own too");
        form::switch(ui, "Receives shadow", tooltip, &mut object.receives_shadow);
    }
    form::number(ui, "Spin", keys.tooltip("spin", ROTATION_SPEED_TOOLTIP), &mut object.spin, rotation_speed_field());
}

fn color_material(ui: &mut Ui, keys: &SceneKeys, object: &mut Object, has_vertex_colors: bool) {
    let text = "As glColorMaterial: the part of the material that the object's colour, or its vertex colours, replace";
    let tooltip = keys.tooltip("color_material", text);
    form::optional_choice(ui, "Replaces", tooltip, &mut object.color_material, "Nothing");
    let mut given = object.color.is_some();
    let tooltip = if has_vertex_colors {
        "One colour, in place of the file's vertex colours"
    } else {
        "Gives the object a colour"
    };
    if form::switch(ui, "Own colour", keys.tooltip("color", tooltip), &mut given).changed() {
        object.color = given.then_some(Color::rgb(0.9, 0.5, 0.2));
        object.color_material = object.color_material.or(given.then_some(ColorMaterial::AmbientAndDiffuse));
    }
    if let Some(color) = &mut object.color {
        let mut tooltip = keys.tooltip("color", "As glColor");
        if object.color_material.is_none() && !keys.varies("color_material") {
            tooltip.disabled_reason = Some("This colour replaces nothing yet. Choose what, above.");
        }
        form::color(ui, "Colour", tooltip, color, 1.0);
    }
}

fn matrix(ui: &mut Ui, keys: &SceneKeys, object: &mut Object) {
    let mut given = object.matrix.is_some();
    let tooltip = keys.tooltip("matrix", "Any affine matrix, in place of position, rotation and scale. It can shear.");
    if form::switch(ui, "Use a matrix", tooltip, &mut given).changed() {
        let (matrix, plain) = (object.placement(), Object::default());
        object.matrix = given.then_some(matrix);
        object.translate = plain.translate;
        object.rotate = plain.rotate;
        object.scale = plain.scale;
        if !given && !crate::math::is_singular(matrix) {
            decompose(matrix, object);
        }
    }
    let Some(matrix) = &mut object.matrix else { return };
    let mut rows = matrix.transpose().to_cols_array_2d();
    for (index, row) in rows.iter_mut().enumerate().take(3) {
        let fields = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            number_fields(ui, &format!("Row {} column", index + 1), row, ["1", "2", "3", "4"], NumberField::free(0.01));
        };
        disabled_if(ui, keys.overridden(&format!("matrix.{index}")), |ui| drop(ui.horizontal(fields)));
    }
    *matrix = DMat4::from_cols_array_2d(&rows).transpose();
}

/// Sets the object's position, rotation and scale so that they give `matrix`. Any shear is lost.
fn decompose(matrix: DMat4, object: &mut Object) {
    let [x, y, z] = [0, 1, 2].map(|column| matrix.col(column).truncate());
    let (across, up) = (x.normalize(), y.reject_from(x).normalize());
    let axes = glam::DMat3::from_cols(across, up, across.cross(up));
    let (about_z, about_y, about_x) = axes.to_euler(EulerRot::ZYX);
    let scale = DVec3::new(x.length(), y.dot(up), z.dot(axes.z_axis));
    object.translate = matrix.w_axis.truncate();
    object.rotate = round_to_scale(DVec3::new(about_x, about_y, about_z).map(f64::to_degrees), 1.0);
    object.scale = Scale(round_to_scale(scale, scale.abs().min_element() / 100.0));
}
