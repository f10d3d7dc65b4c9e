//! A scene as the calls of classic OpenGL that would set it up. Each argument knows the key that it came from.

#[cfg(test)]
mod tests;

use glam::DVec3;

use crate::scene::{
    Choice, Color, ColorMaterial, DEFAULT_FOV, DiffuseModel, Item, LightKind, Material, Node, Owner, Scene, Shading,
    Space, SpecularModel, Stage,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    Comment(String),
    /// A function, with the constants that it starts with, as in `glLightfv(GL_LIGHT0, GL_POSITION`.
    Call {
        start: String,
        arguments: Vec<Argument>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Punctuation, or a value that the scene has no key for.
    Text(String),
    /// `place` is its place in the list at `key`, if that is one.
    Number { key: String, place: Option<usize>, value: f64, quantity: Quantity },
    /// Each option is a constant, and the value that it gives to `key`.
    Constant { key: String, chosen: &'static str, options: Vec<(&'static str, Node)> },
}

/// What a number measures, which decides how far and how fast it is dragged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Length,
    /// A colour's channel, or an attenuation: never below 0.
    Strength,
    Ratio,
    Degrees,
    /// An angle between 0° and 180°.
    Opening,
    Exponent,
}

/// The calls for the camera, the lights and one item, in an order that gives the stage's picture.
pub fn listing(stage: &Stage, item: Option<&Item>) -> Vec<Line> {
    let mut listing = Listing::default();
    listing.light_model(stage);
    listing.projection(stage);
    let scene = &stage.scene;
    let lights_in = |space| (0..scene.lights.len()).filter(move |&index| scene.lights[index].space == space);
    listing.call("glLoadIdentity(", []);
    // A position goes through the model-view matrix of the moment, so these come before the camera.
    lights_in(Space::Camera).for_each(|index| listing.light(scene, index));
    let view = &stage.view;
    // A turntable moves the eye away from the numbers that the scene holds.
    let camera = &stage.scene.camera;
    let look = [("eye", camera.eye.unwrap_or(view.eye)), ("target", view.target), ("up", camera.up)];
    let look = look.map(|(key, value)| numbers(&format!("camera.{key}"), value, Quantity::Length));
    listing.call("gluLookAt(", look.join(&text(", ")));
    lights_in(Space::World).for_each(|index| listing.light(scene, index));
    item.into_iter().for_each(|item| listing.item(stage, item));
    listing.0
}

#[derive(Default)]
struct Listing(Vec<Line>);

impl Listing {
    fn comment(&mut self, text: impl Into<String>) {
        self.0.push(Line::Comment(text.into()));
    }

    fn call(&mut self, start: impl Into<String>, arguments: impl IntoIterator<Item = Argument>) {
        self.0.push(Line::Call { start: start.into(), arguments: arguments.into_iter().collect() });
    }

    fn light_model(&mut self, stage: &Stage) {
        let lighting = &stage.scene.lighting;
        let in_shader = [
            (lighting.shading == Shading::Phong, "Phong shading"),
            (lighting.specular == SpecularModel::Phong, "Phong's highlight"),
            (lighting.specular == SpecularModel::CookTorrance, "Cook-Torrance"),
            (lighting.diffuse == DiffuseModel::OrenNayar, "Oren-Nayar"),
        ];
        let in_shader: Vec<_> = in_shader.into_iter().filter_map(|(used, name)| used.then_some(name)).collect();
        if !in_shader.is_empty() {
            self.comment(format!("Only with a shader: {}", in_shader.join(", ")));
        }
        let chosen = if lighting.shading == Shading::Flat { "GL_FLAT" } else { "GL_SMOOTH" };
        let options = vec![("GL_FLAT", named(Shading::Flat)), ("GL_SMOOTH", named(Shading::Gouraud))];
        self.call("glShadeModel(", [Argument::Constant { key: "lighting.shading".to_owned(), chosen, options }]);
        self.call("glLightModelfv(GL_LIGHT_MODEL_AMBIENT, ", color("lighting.ambient", lighting.ambient));
        self.call(
            "glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, ",
            [flag("lighting.local_viewer", lighting.local_viewer)],
        );
        self.call("glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, ", [flag("lighting.two_sided", lighting.two_sided)]);
    }

    fn projection(&mut self, stage: &Stage) {
        let (camera, volume) = (&stage.scene.camera, stage.view.volume);
        let depth = [
            text(", "),
            number("camera.near", volume.near, Quantity::Length),
            text(", "),
            number("camera.far", volume.far, Quantity::Length),
        ];
        self.comment("The camera");
        self.call("glMatrixMode(GL_PROJECTION", []);
        self.call("glLoadIdentity(", []);
        if volume.parallel || camera.frustum.is_some() {
            let sides = [volume.left, volume.right, volume.bottom, volume.top].map(short).join(", ");
            self.call(if volume.parallel { "glOrtho(" } else { "glFrustum(" }, [text(sides)].into_iter().chain(depth));
        } else {
            let fov = number("camera.fov", camera.fov.unwrap_or(DEFAULT_FOV), Quantity::Opening);
            self.call(
                "gluPerspective(",
                [fov, text(format!(", {}", short(volume.right / volume.top)))].into_iter().chain(depth),
            );
        }
        self.call("glMatrixMode(GL_MODELVIEW", []);
    }

    fn light(&mut self, scene: &Scene, index: usize) {
        let light = &scene.lights[index];
        let (key, id) = (|name: &str| format!("lights.{index}.{name}"), format!("GL_LIGHT{index}"));
        let remarks = [
            (light.space == Space::Camera, ", fixed to the camera"),
            (light.kind == LightKind::Area, ", as one point of its area"),
            (light.orbit != 0.0, ", before its orbit turns it"),
            (index >= super::OPENGL_LIGHTS, ", past OpenGL's eight"),
        ];
        let remarks: String = remarks.into_iter().filter_map(|(holds, remark)| holds.then_some(remark)).collect();
        self.comment(super::probe::light_name(scene, index) + &remarks);
        self.call(format!("{}({id}", if light.enabled { "glEnable" } else { "glDisable" }), []);
        if !light.enabled {
            return;
        }
        let w = match light.kind {
            LightKind::Spot | LightKind::Area => text("1"),
            kind => Argument::Constant {
                key: key("type"),
                chosen: if kind == LightKind::Point { "1" } else { "0" },
                options: vec![("0", named(LightKind::Directional)), ("1", named(LightKind::Point))],
            },
        };
        let position = numbers(&key("position"), light.position, Quantity::Length).into_iter().chain([text(", "), w]);
        self.call(format!("glLightfv({id}, GL_POSITION, "), braced(position));
        for (name, value) in [("ambient", light.ambient), ("diffuse", light.diffuse), ("specular", light.specular)] {
            self.call(format!("glLightfv({id}, GL_{}, ", name.to_uppercase()), color(&key(name), value));
        }
        if light.kind != LightKind::Directional {
            let factors = numbers(&key("attenuation"), light.attenuation, Quantity::Strength).into_iter().step_by(2);
            for (name, factor) in ["CONSTANT", "LINEAR", "QUADRATIC"].into_iter().zip(factors) {
                self.call(format!("glLightf({id}, GL_{name}_ATTENUATION, "), [factor]);
            }
        }
        if light.kind == LightKind::Spot {
            let direction = numbers(&key("direction"), light.direction, Quantity::Length);
            self.call(format!("glLightfv({id}, GL_SPOT_DIRECTION, "), braced(direction));
            self.call(
                format!("glLightf({id}, GL_SPOT_CUTOFF, "),
                [number(&key("cutoff"), light.cutoff, Quantity::Opening)],
            );
            self.call(
                format!("glLightf({id}, GL_SPOT_EXPONENT, "),
                [number(&key("exponent"), light.exponent, Quantity::Exponent)],
            );
        }
    }

    fn item(&mut self, stage: &Stage, item: &Item) {
        self.comment(super::probe::owner_name(&stage.scene, item.owner));
        let index = match item.owner {
            Owner::Plane(index) => {
                return self.material("GL_FRONT_AND_BACK", &format!("planes.{index}.material"), &item.front);
            }
            Owner::Object(index) => index,
        };
        let (object, key) = (&stage.scene.objects[index], |name: &str| format!("objects.{index}.{name}"));
        if object.back_material.is_some() {
            self.material("GL_FRONT", &key("material"), &item.front);
            self.material("GL_BACK", &key("back_material"), &item.back);
        } else {
            self.material("GL_FRONT_AND_BACK", &key("material"), &item.front);
        }
        if let Some(mode) = object.color_material {
            let names = ["GL_AMBIENT", "GL_DIFFUSE", "GL_SPECULAR", "GL_EMISSION", "GL_AMBIENT_AND_DIFFUSE"];
            let options = names.into_iter().zip(ColorMaterial::ALL.iter().copied().map(named)).collect();
            let mode = Argument::Constant { key: key("color_material"), chosen: names[mode as usize], options };
            self.call("glEnable(GL_COLOR_MATERIAL", []);
            self.call("glColorMaterial(GL_FRONT_AND_BACK, ", [mode]);
            object
                .color
                .into_iter()
                .for_each(|color| self.call("glColor3f(", numbers(&key("color"), color.0, Quantity::Strength)));
        }
        if let Some(matrix) = object.matrix {
            let columns = matrix.to_cols_array_2d().map(|column| text(column.map(short).join(", ") + ", "));
            return self.call("glMultMatrixf(", braced(columns));
        }
        self.call("glTranslatef(", numbers(&key("translate"), object.translate, Quantity::Length));
        let angles = numbers(&key("rotate"), object.rotate, Quantity::Degrees).into_iter().step_by(2);
        for (angle, axis) in angles.zip([", 1, 0, 0", ", 0, 1, 0", ", 0, 0, 1"]).rev() {
            self.call("glRotatef(", [angle, text(axis)]);
        }
        self.call("glScalef(", numbers(&key("scale"), object.scale.0, Quantity::Ratio));
    }

    fn material(&mut self, face: &str, key: &str, material: &Material) {
        let Material { ambient, diffuse, specular, emission, shininess, .. } = *material;
        for (name, value) in
            [("ambient", ambient), ("diffuse", diffuse), ("specular", specular), ("emission", emission)]
        {
            self.call(
                format!("glMaterialfv({face}, GL_{}, ", name.to_uppercase()),
                color(&format!("{key}.{name}"), value),
            );
        }
        self.call(
            format!("glMaterialf({face}, GL_SHININESS, "),
            [number(&format!("{key}.shininess"), shininess, Quantity::Exponent)],
        );
    }
}

/// A number as a call shows it: with up to three decimals.
pub fn short(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        0.001..1e6 => format!("{value:.3}").trim_end_matches('0').trim_end_matches('.').to_owned(),
        _ => format!("{value:.1e}"),
    }
}

fn text(text: impl Into<String>) -> Argument {
    Argument::Text(text.into())
}

fn named(choice: impl Choice) -> Node {
    Node::Text(choice.name().to_owned())
}

fn number(key: &str, value: f64, quantity: Quantity) -> Argument {
    Argument::Number { key: key.to_owned(), place: None, value, quantity }
}

/// Three numbers, with commas between them.
fn numbers(key: &str, values: DVec3, quantity: Quantity) -> Vec<Argument> {
    let [x, y, z] =
        [0, 1, 2].map(|at| Argument::Number { key: key.to_owned(), place: Some(at), value: values[at], quantity });
    vec![x, text(", "), y, text(", "), z]
}

fn braced(inside: impl IntoIterator<Item = Argument>) -> Vec<Argument> {
    [text("{")].into_iter().chain(inside).chain([text("}")]).collect()
}

fn color(key: &str, color: Color) -> Vec<Argument> {
    braced(numbers(key, color.0, Quantity::Strength).into_iter().chain([text(", 1")]))
}

fn flag(key: &str, on: bool) -> Argument {
    let options = vec![("GL_FALSE", Node::Bool(false)), ("GL_TRUE", Node::Bool(true))];
    Argument::Constant { key: key.to_owned(), chosen: options[usize::from(on)].0, options }
}

/// As C, but for the cast that an array in braces would need.
impl std::fmt::Display for Line {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Comment(comment) => write!(f, "// {}", comment.replace(['\n', '\r', '\\'], " ")),
            Self::Call { start, arguments } => {
                write!(f, "{start}{});", arguments.iter().map(Argument::shown).collect::<String>())
            }
        }
    }
}

impl Argument {
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number { value, .. } => short(*value),
            Self::Constant { chosen, .. } => (*chosen).to_owned(),
        }
    }
}
