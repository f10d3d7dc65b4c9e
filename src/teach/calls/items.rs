//! The calls that draw an object or a plane.

use super::line::{Argument, Quantity, array, constant, derived, list, number, numbers, rgba, text};
use super::writer::CallWriter;
use crate::format::Choice;
use crate::math::rotation_from_y;
use crate::scene::{ColorMaterial, ColorOverride, DrawItem, ItemOwner, Material, Object, Plane, Term};
use crate::teach::names::{owner_key, owner_name};
use crate::teach::opengl;

/// Writes the calls that draw one item of the prepared scene. Whatever they enable is disabled again at the end,
/// because OpenGL keeps its state for the next object and the next frame.
pub fn item(writer: &mut CallWriter, item_index: usize) {
    let scene = &writer.prepared.scene;
    let item = &writer.prepared.items[item_index];
    let key = owner_key(item.owner);
    let has_back_material =
        matches!(item.owner, ItemOwner::Object(index) if scene.objects[index].back_material.is_some());
    let part = if item.model.parts.len() > 1 { format!(", part {}", item.part) } else { String::new() };
    writer.comment(owner_name(scene, item.owner) + &part);
    if has_back_material {
        material(writer, "GL_FRONT", &format!("{key}.material"), &item.front);
        material(writer, "GL_BACK", &format!("{key}.back_material"), &item.back);
    } else {
        material(writer, "GL_FRONT_AND_BACK", &format!("{key}.material"), &item.front);
    }

    let mut resets = Vec::new();
    if let Some(mode) = opengl::color_material(item, scene) {
        color_material(writer, &key, item, mode);
        resets.push("glDisable(GL_COLOR_MATERIAL");
    }
    if item.texture.is_some() {
        texture(writer, item_index, &item.front);
        resets.push("glDisable(GL_TEXTURE_2D");
    }
    writer.call("glPushMatrix(", []);
    match item.owner {
        ItemOwner::Object(index) => object_transform(writer, &key, &scene.objects[index], item),
        ItemOwner::Plane(index) => plane_transform(writer, &key, &scene.planes[index]),
    }
    if opengl::is_mirrored(item) {
        writer.comment("A mirror reverses the order of the vertices");
        writer.call("glFrontFace(GL_CW", []);
        resets.push("glFrontFace(GL_CCW");
    }
    writer.comment(format!("Your function: it sends {}", mesh_description(item)));
    writer.call(format!("draw_mesh({item_index}"), []);
    writer.call("glPopMatrix(", []);
    for reset in resets {
        writer.call(reset, []);
    }
}

fn mesh_description(item: &DrawItem) -> String {
    let colors = if matches!(item.color_override, ColorOverride::VertexColors(_)) { "colours, " } else { "" };
    let uvs = if item.texture.is_some() { "texture coordinates, " } else { "" };
    let square =
        if matches!(item.owner, ItemOwner::Plane(_)) { " of a square from (-1, 0, -1) to (1, 0, 1)" } else { "" };
    format!("the {colors}{uvs}normals and vertices{square}")
}

fn material(writer: &mut CallWriter, face: &str, key: &str, material: &Material) {
    for (name, color) in [("ambient", material.ambient), ("diffuse", material.diffuse), ("specular", material.specular)]
    {
        let color = rgba(numbers(&format!("{key}.{name}"), color.0, Quantity::Strength));
        writer.call(format!("glMaterialfv({face}, GL_{}, ", name.to_uppercase()), color);
    }
    let emission = writer.term_color(Term::Emission, &format!("{key}.emission"), material.emission, 1.0);
    writer.call(format!("glMaterialfv({face}, GL_EMISSION, "), emission);
    let shininess = material.shininess.min(opengl::MAX_EXPONENT);
    let shininess = number(&format!("{key}.shininess"), shininess, Quantity::Exponent);
    writer.call(format!("glMaterialf({face}, GL_SHININESS, "), [shininess]);
}

fn color_material(writer: &mut CallWriter, key: &str, item: &DrawItem, mode: ColorMaterial) {
    // The mode must be set first, because `glEnable` at once copies the current colour into the part of the material
    // that the current mode names.
    let mode = constant(&format!("{key}.color_material"), mode, ColorMaterial::ALL, opengl::color_material_mode);
    writer.call("glColorMaterial(GL_FRONT_AND_BACK, ", [mode]);
    writer.call("glEnable(GL_COLOR_MATERIAL", []);
    if let ColorOverride::Color(_, color) = item.color_override {
        writer.call("glColor3f(", list(numbers(&format!("{key}.color"), color.0, Quantity::Strength)));
    }
}

fn texture(writer: &mut CallWriter, item_index: usize, material: &Material) {
    let file = material.texture.as_deref().and_then(|path| path.file_name()).unwrap_or_default();
    writer.comment(format!("Your function: it binds {}, with mipmaps", file.display()));
    writer.call(format!("bind_texture({item_index}"), []);
    writer.call("glEnable(GL_TEXTURE_2D", []);
    let wrap = opengl::texture_wrap(material.texture_wrap);
    for (name, value) in [("MIN_FILTER", "GL_LINEAR_MIPMAP_LINEAR"), ("WRAP_S", wrap), ("WRAP_T", wrap)] {
        writer.call(format!("glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_{name}, "), [text(value)]);
    }
    // This setting need not be reset, because without a texture both of its values give the same colour.
    writer.call("glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, ", [text(opengl::color_control(material.texture_mode))]);
}

/// The transform that is given last acts first: M = spin·T·Rz·Ry·Rx·S.
fn object_transform(writer: &mut CallWriter, key: &str, object: &Object, item: &DrawItem) {
    let center = item.model.object_from_stored().transform_point3(item.model.bounds.center());
    writer.animated_rotation(object.spin, object.placement().transform_point3(center));
    if let Some(matrix) = object.matrix {
        writer.call("glMultMatrixf(", array(matrix.to_cols_array().map(Argument::Derived)));
        return;
    }
    writer.call("glTranslatef(", list(numbers(&format!("{key}.translate"), object.translate, Quantity::Length)));
    let angles = numbers(&format!("{key}.rotate"), object.rotate, Quantity::Degrees);
    for (angle, axis) in angles.into_iter().zip([", 1, 0, 0", ", 0, 1, 0", ", 0, 0, 1"]).rev() {
        writer.call("glRotatef(", [angle, text(axis)]);
    }
    writer.call("glScalef(", list(numbers(&format!("{key}.scale"), object.scale.0, Quantity::Ratio)));
}

fn plane_transform(writer: &mut CallWriter, key: &str, plane: &Plane) {
    writer.call("glTranslatef(", list(numbers(&format!("{key}.center"), plane.center, Quantity::Length)));
    let (axis, angle) = rotation_from_y(plane.normal).to_axis_angle();
    if angle != 0.0 {
        writer.call("glRotatef(", list([Argument::Derived(angle.to_degrees())].into_iter().chain(derived(axis))));
    }
    writer.call("glScalef(", list(derived(glam::DVec3::splat(plane.size / 2.0))));
}
