//! The selection, and the operations that apply to lights, objects and planes alike.

use glam::DVec3;

use crate::format::Choice;
use crate::math::Bounds;
use crate::mesh::Shape;
use crate::scene::{DrawItem, ItemOwner, Light, LightKind, Object, Plane, PreparedScene, Scene};
use crate::viewer::look::{icon, title};

/// A light, an object or a plane, by its index in the scene's list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Selection {
    /// The scene as a whole: nothing is selected.
    #[default]
    Scene,
    Light(usize),
    Object(usize),
    Plane(usize),
}

impl From<ItemOwner> for Selection {
    fn from(owner: ItemOwner) -> Self {
        match owner {
            ItemOwner::Object(index) => Self::Object(index),
            ItemOwner::Plane(index) => Self::Plane(index),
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

    /// The dotted key of its table, which is empty for the scene.
    pub fn key(self) -> String {
        match self {
            Self::Scene => String::new(),
            Self::Light(index) => format!("lights.{index}"),
            Self::Object(index) => format!("objects.{index}"),
            Self::Plane(index) => format!("planes.{index}"),
        }
    }

    /// The item's own name, or else its kind and its index. The index counts from 0, as in scene keys and the probe.
    pub fn name(self, scene: &Scene) -> String {
        let (given, made) = match self {
            Self::Scene => return "Scene".to_owned(),
            Self::Light(index) => {
                let light = &scene.lights[index];
                (&light.name, format!("{} light {index}", title(light.kind.name())))
            }
            Self::Object(index) => {
                let object = &scene.objects[index];
                let file = object.file.as_ref().and_then(|file| file.file_name());
                let shape = format!("{} {index}", title(object.mesh.map_or("object", Shape::name)));
                (&object.name, file.map_or(shape, |name| name.to_string_lossy().into_owned()))
            }
            Self::Plane(index) => (&scene.planes[index].name, format!("Plane {index}")),
        };
        if given.trim().is_empty() { made } else { given.clone() }
    }

    pub fn icon(self, scene: &Scene) -> &'static str {
        match self {
            Self::Scene => icon::SCENE,
            Self::Light(index) => light_icon(scene.lights[index].kind),
            Self::Object(index) => scene.objects[index].mesh.map_or(icon::CUBE, shape_icon),
            Self::Plane(_) => icon::PLANE,
        }
    }

    /// The flag that says whether a light is on, or whether an object is visible.
    pub fn enabled_flag(self, scene: &mut Scene) -> Option<&mut bool> {
        match self {
            Self::Light(index) => Some(&mut scene.lights[index].enabled),
            Self::Object(index) => Some(&mut scene.objects[index].visible),
            Self::Scene | Self::Plane(_) => None,
        }
    }

    /// What is drawn for an object or a plane. A model with several materials has an item for each; this is the first.
    pub fn first_item(self, prepared: &PreparedScene) -> Option<&DrawItem> {
        prepared.items.iter().find(|item| Self::from(item.owner) == self)
    }

    /// The box around an object or a plane that is drawn.
    pub fn bounds(self, prepared: &PreparedScene) -> Option<Bounds> {
        self.first_item(prepared).map(DrawItem::bounds)
    }

    pub fn remove(self, scene: &mut Scene) {
        match self {
            Self::Scene => {}
            Self::Light(index) => drop(scene.lights.remove(index)),
            Self::Object(index) => drop(scene.objects.remove(index)),
            Self::Plane(index) => drop(scene.planes.remove(index)),
        }
    }

    /// Adds a copy that is moved by `offset`, and returns it as a selection.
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

pub fn shape_icon(shape: Shape) -> &'static str {
    if shape == Shape::Sphere { icon::SPHERE } else { icon::CUBE }
}
