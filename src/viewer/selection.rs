//! What is selected, and adding and removing things.

use std::path::PathBuf;

use glam::DVec3;

use super::look::{icon, widgets::title};
use super::viewport::tidy;
use crate::math::Bounds;
use crate::mesh::Shape;
use crate::scene::{Choice, Color, Light, LightKind, Material, Object, Owner, Plane, Scale, Scene, Stage};

/// One thing of a scene, by its place in its list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Selection {
    /// The scene as a whole: nothing is selected.
    #[default]
    Scene,
    Light(usize),
    Object(usize),
    Plane(usize),
}

impl From<Owner> for Selection {
    fn from(owner: Owner) -> Self {
        match owner {
            Owner::Object(index) => Self::Object(index),
            Owner::Plane(index) => Self::Plane(index),
        }
    }
}

impl Selection {
    pub fn all(scene: &Scene) -> impl Iterator<Item = Self> + use<> {
        let lights = (0..scene.lights.len()).map(Self::Light);
        lights.chain((0..scene.objects.len()).map(Self::Object)).chain((0..scene.planes.len()).map(Self::Plane))
    }

    pub fn exists(self, scene: &Scene) -> bool {
        match self {
            Self::Scene => true,
            Self::Light(index) => index < scene.lights.len(),
            Self::Object(index) => index < scene.objects.len(),
            Self::Plane(index) => index < scene.planes.len(),
        }
    }

    /// The name that it was given, or else one made from what it is.
    pub fn name(self, scene: &Scene) -> String {
        let (given, made) = match self {
            Self::Scene => return "Scene".to_owned(),
            Self::Light(index) => {
                let light = &scene.lights[index];
                (&light.name, format!("{} light {}", title(light.kind.name()), index + 1))
            }
            Self::Object(index) => {
                let object = &scene.objects[index];
                let file = object
                    .file
                    .as_ref()
                    .and_then(|file| file.file_name())
                    .map(|name| name.to_string_lossy().into_owned());
                (
                    &object.name,
                    file.unwrap_or_else(|| {
                        format!("{} {}", title(object.mesh.map_or("object", Shape::name)), index + 1)
                    }),
                )
            }
            Self::Plane(index) => (&scene.planes[index].name, format!("Shadow plane {}", index + 1)),
        };
        if given.trim().is_empty() { made } else { given.clone() }
    }

    pub fn icon(self, scene: &Scene) -> &'static str {
        match self {
            Self::Scene => icon::SCENE,
            Self::Light(index) => light_icon(scene.lights[index].kind),
            Self::Object(index) if scene.objects[index].mesh == Some(Shape::Sphere) => icon::SPHERE,
            Self::Object(_) => icon::CUBE,
            Self::Plane(_) => icon::PLANE,
        }
    }

    /// Whether a light is on, or an object is shown.
    pub fn switch(self, scene: &mut Scene) -> Option<&mut bool> {
        match self {
            Self::Light(index) => Some(&mut scene.lights[index].enabled),
            Self::Object(index) => Some(&mut scene.objects[index].visible),
            Self::Scene | Self::Plane(_) => None,
        }
    }

    /// The box around an object or a plane that is drawn.
    pub fn bounds(self, stage: &Stage) -> Option<Bounds> {
        stage.items.iter().find(|item| Self::from(item.owner) == self).map(|item| item.bounds())
    }

    pub fn remove(self, scene: &mut Scene) {
        match self {
            Self::Scene => {}
            Self::Light(index) => drop(scene.lights.remove(index)),
            Self::Object(index) => drop(scene.objects.remove(index)),
            Self::Plane(index) => drop(scene.planes.remove(index)),
        }
    }

    /// Adds a copy, moved by `offset`, and gives it.
    pub fn duplicate(self, scene: &mut Scene, offset: DVec3) -> Self {
        let renamed = |name: &str| if name.is_empty() { String::new() } else { format!("{name} copy") };
        match self {
            Self::Scene => self,
            Self::Light(index) => {
                let light = &scene.lights[index];
                let offset = if light.kind == LightKind::Directional { DVec3::ZERO } else { offset };
                scene.lights.push(Light {
                    name: renamed(&light.name),
                    position: light.position + offset,
                    ..light.clone()
                });
                Self::Light(scene.lights.len() - 1)
            }
            Self::Object(index) => {
                let mut object = Object { name: renamed(&scene.objects[index].name), ..scene.objects[index].clone() };
                match &mut object.matrix {
                    Some(matrix) => matrix.w_axis += offset.extend(0.0),
                    None => object.translate += offset,
                }
                scene.objects.push(object);
                Self::Object(scene.objects.len() - 1)
            }
            Self::Plane(index) => {
                let plane = &scene.planes[index];
                scene.planes.push(Plane { name: renamed(&plane.name), center: plane.center + offset, ..plane.clone() });
                Self::Plane(scene.planes.len() - 1)
            }
        }
    }
}

pub fn light_icon(kind: LightKind) -> &'static str {
    match kind {
        LightKind::Directional => icon::SUN,
        LightKind::Point => icon::BULB,
        LightKind::Spot => icon::SPOT,
        LightKind::Area => icon::AREA,
    }
}

/// What [`New::Plane`] adds to the scene.
pub fn next_plane(scene: &Scene) -> &'static str {
    if scene.planes.is_empty() { "Floor" } else { "Wall" }
}

/// Something to add to a scene.
#[derive(Clone, Debug, PartialEq)]
pub enum New {
    Light(LightKind),
    Shape(Shape),
    Model(PathBuf),
    Plane,
}

impl New {
    /// Adds it where it is of use at once, whatever the units and the up direction of what `stage` holds.
    pub fn add(self, scene: &mut Scene, stage: &Stage) -> Selection {
        let (subject, up) = (stage.subject, scene.camera.up.normalize_or(DVec3::Y));
        let (center, radius) = (subject.center(), if subject.radius() > 0.0 { subject.radius() } else { 1.0 });
        let right = stage.view.view_from_world.row(0).truncate();
        let front = right.cross(up);
        let half = (subject.max - subject.min) / 2.0;
        let ground = center - up * half.dot(up.abs());
        match self {
            Self::Light(kind) => {
                // Each new light comes from another side, so that none hides the one before.
                let around = 0.7 - 1.3 * scene.lights.len() as f64;
                let toward = (right * around.sin() + front * around.cos().abs() + up * 1.1).normalize();
                let side = toward.cross(up).normalize_or(right);
                let mut light =
                    Light { kind, diffuse: Color::grey(0.6), specular: Color::grey(0.6), ..Light::default() };
                light.position = tidy(center + toward * radius * 1.6, radius * 10.0);
                aim_new_light(&mut light, toward, side, radius);
                scene.lights.push(light);
                Selection::Light(scene.lights.len() - 1)
            }
            Self::Shape(shape) => {
                let material = Material::preset(SHAPE_MATERIALS[scene.objects.len() % SHAPE_MATERIALS.len()]).ok();
                let mut object = Object { mesh: Some(shape), material, ..Object::default() };
                if !scene.objects.is_empty() {
                    let size = tidy(DVec3::splat(half.dot(up.abs()).clamp(radius / 8.0, radius / 2.0)), radius * 10.0);
                    object.scale = Scale(size);
                    object.translate =
                        tidy(ground + up * size.x + right * (half.dot(right.abs()) + size.x * 1.3), radius);
                }
                if up.z > 0.9 {
                    object.rotate.x = 90.0;
                }
                scene.objects.push(object);
                Selection::Object(scene.objects.len() - 1)
            }
            Self::Model(file) => {
                scene.objects.push(Object { file: Some(file), ..Object::default() });
                Selection::Object(scene.objects.len() - 1)
            }
            Self::Plane => {
                // After the floor comes a wall behind the objects.
                let wall = (!scene.planes.is_empty()).then(|| {
                    let axis = DVec3::AXES[front.abs().max_position()];
                    axis * axis.dot(front).signum() + 0.0
                });
                let center = wall.map_or(ground, |normal| center - normal * radius * 1.5);
                let size = tidy(DVec3::splat(radius * 6.0), radius * 100.0).x;
                let material = Material { diffuse: Color::grey(0.6), ..Material::default() };
                scene.planes.push(Plane {
                    name: next_plane(scene).to_owned(),
                    center: tidy(center, radius),
                    normal: wall.unwrap_or(up),
                    size,
                    material,
                    ..Plane::default()
                });
                Selection::Plane(scene.planes.len() - 1)
            }
        }
    }
}

const SHAPE_MATERIALS: [&str; 5] = ["pearl", "copper", "turquoise", "red-plastic", "gold"];

fn aim_new_light(light: &mut Light, toward: DVec3, side: DVec3, radius: f64) {
    match light.kind {
        LightKind::Directional => light.position = tidy(toward, 10.0),
        LightKind::Point => {}
        LightKind::Spot => (light.direction, light.exponent) = (tidy(-toward, 10.0), 8.0),
        LightKind::Area => {
            light.edges = [side, side.cross(toward)].map(|edge| tidy(edge * radius * 0.5, radius * 10.0))
        }
    }
}
