//! Writes objects and planes as C. Each gets its materials, and a function that places and draws it.

use glam::{DMat4, DVec3};

use super::arrays::ArrayWriter;
use super::template::body;
use super::titles::title_of;
use crate::math::{plane_through, rotation_from_y};
use crate::scene::*;
use crate::teach::opengl;
use crate::teach::opengl::c::{comment, number, numbers, vector};

/// The pieces of the program that come from the prepared scene's items.
#[derive(Default)]
pub struct ItemCode {
    pub definitions: String,
    /// The statements that draw all the items.
    pub calls: Vec<String>,
    /// The statements that draw the shadow casters, without setting their materials.
    pub casters: Vec<String>,
    /// The optional sections of the template that these statements need.
    pub template_sections: Vec<&'static str>,
}

impl ItemCode {
    pub fn new(prepared: &PreparedScene, arrays: &mut ArrayWriter) -> Self {
        let mut code = Self::default();
        for item in &prepared.items {
            code.add(prepared, item, arrays);
        }
        code
    }

    fn add(&mut self, prepared: &PreparedScene, item: &DrawItem, arrays: &mut ArrayWriter) {
        let scene = &prepared.scene;
        let (name, title) = match item.owner {
            ItemOwner::Object(index) => {
                (format!("object_{index}"), title_of("objects", index, &scene.objects[index].name))
            }
            ItemOwner::Plane(index) => (format!("plane_{index}"), title_of("planes", index, &scene.planes[index].name)),
        };
        let name = if item.model.parts.len() > 1 { format!("{name}_part_{}", item.part) } else { name };
        self.template_sections.push("items");
        self.definitions += &format!("\n/* {} */\n", comment(&title));
        if !self.calls.is_empty() {
            self.calls.push(String::new());
        }
        self.calls.push(format!("/* {} */", comment(&title)));
        self.set_material(scene, item, &name, arrays);

        let mut shape = vec!["glPushMatrix();".to_owned()];
        shape.extend(placement(scene, item));
        let draw = format!("draw_mesh(&{});", arrays.mesh(item));
        if opengl::is_mirrored(item) {
            shape.extend([
                "glFrontFace(GL_CW); /* a mirror turns the corners' order */".into(),
                draw,
                "glFrontFace(GL_CCW);".into(),
            ]);
        } else {
            shape.push(draw);
        }
        shape.push("glPopMatrix();".into());
        self.definitions += &format!("\nstatic void draw_{name}(void)\n{{\n{}}}\n", body(shape));
        self.casters.extend(item.casts_shadow.then(|| format!("draw_{name}();")));

        let call = match prepared.plane_of(item).filter(|plane| plane.shadow != ShadowStyle::None) {
            Some(plane) => {
                self.template_sections.push("shadows");
                let equation = numbers(plane_through(plane.center, plane.normal).to_array());
                let color = (plane.shadow == ShadowStyle::Color)
                    .then(|| format!("COLOR({})", vector(opengl::unlit_color(plane.shadow_color, scene))));
                format!(
                    "draw_with_shadows(draw_{name}, (const GLdouble[]){{{equation}}}, {});",
                    color.as_deref().unwrap_or("NULL")
                )
            }
            None => format!("draw_{name}();"),
        };
        self.calls.push(call);
    }

    /// Defines an item's materials, and adds the calls that select its materials, its colour and its texture.
    fn set_material(&mut self, scene: &Scene, item: &DrawItem, name: &str, arrays: &mut ArrayWriter) {
        let front = format!("{name}_material");
        let back = if item.back == item.front { front.clone() } else { format!("{name}_back") };
        self.definitions += &material(&front, &item.front, scene);
        if back != front {
            self.definitions += &material(&back, &item.back, scene);
        }
        self.calls.push(format!("set_material(&{front}, &{back});"));

        if let Some(mode) = opengl::color_material(item, scene) {
            self.template_sections.push("colors");
            self.calls.push(format!("set_color_material({});", opengl::color_material_mode(mode)));
            if let ColorOverride::Color(_, color) = item.color_override {
                self.calls.push(format!("glColor3f({});", vector(color.0)));
            }
        }
        if let Some(texture) = &item.texture {
            self.template_sections.push("textures");
            let wrap = opengl::texture_wrap(item.front.texture_wrap);
            let control = opengl::color_control(item.front.texture_mode);
            self.calls.push(format!("set_texture(&{}, {wrap}, {control});", arrays.texture(&texture.picture)));
        }
    }
}

/// Defines a material. Its shininess is not limited to 128 here, because the GLSL shaders can use a larger one. The
/// program limits it when it calls `glMaterialf`.
fn material(name: &str, material: &Material, scene: &Scene) -> String {
    let fields = [
        format!(".ambient = {{{}, 1}},", vector(material.ambient.0)),
        format!(".diffuse = {{{}, 1}},", vector(material.diffuse.0)),
        format!(".specular = {{{}, 1}},", vector(material.specular.0)),
        format!(".emission = {{{}, 1}},", vector(opengl::term_color(Term::Emission, material.emission.0, scene))),
        format!(".shininess = {},", number(material.shininess)),
    ];
    format!("static const Material {name} = {{\n{}}};\n", body(fields))
}

/// The calls that multiply by the model matrix. They use the scene's translation, rotation and scale where possible,
/// and otherwise the whole matrix.
fn placement(scene: &Scene, item: &DrawItem) -> Vec<String> {
    let translate = |by: DVec3| (by != DVec3::ZERO).then(|| format!("glTranslated({});", vector(by)));
    let rotate = |degrees: f64, axis: DVec3| {
        (degrees != 0.0).then(|| format!("glRotated({}, {});", number(degrees), vector(axis)))
    };
    let scale = |by: DVec3| (by != DVec3::ONE).then(|| format!("glScaled({});", vector(by)));
    let mut calls = match item.owner {
        ItemOwner::Plane(index) => {
            let plane = &scene.planes[index];
            let (axis, angle) = rotation_from_y(plane.normal).to_axis_angle();
            vec![translate(plane.center), rotate(angle.to_degrees(), axis), scale(DVec3::splat(plane.size / 2.0))]
        }
        ItemOwner::Object(index) => match &scene.objects[index] {
            object if object.matrix.is_some() || object.placement() != item.world_from_object => {
                vec![Some(multiply_by_matrix(item.world_from_object))]
            }
            object => {
                let [z, y, x] = [2, 1, 0].map(|axis| rotate(object.rotate[axis], DVec3::AXES[axis]));
                vec![translate(object.translate), z, y, x, scale(object.scale.0)]
            }
        },
    };
    calls.extend([translate(item.model.origin), scale(DVec3::splat(item.model.unit))]);
    calls.into_iter().flatten().collect()
}

fn multiply_by_matrix(matrix: DMat4) -> String {
    let rows = [0, 1, 2, 3].map(|row| format!("        {},\n", numbers(matrix.row(row).to_array())));
    format!("glMultTransposeMatrixd((const GLdouble[]){{\n{}    }});", rows.concat())
}
