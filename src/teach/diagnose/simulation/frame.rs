//! What a program works out once for a whole picture: matrices, lights and materials.

use glam::{DAffine2, DMat3, DMat4, DVec3, Mat3, Mat4, Vec3};

use super::inputs::{Fragment, LightInputs, MaterialInputs, NormalMatrices};
use super::meshes::{MeshItem, SceneMeshes};
use super::program::Program;
use super::spaces::CoordinateSpace;
use crate::math::normal_matrix;
use crate::scene::{ItemOwner, LightKind, Material, Scene, light_points};

/// A plane's two triangles, when it is cut along the other diagonal.
const OTHER_DIAGONAL: [[u32; 3]; 2] = [[1, 2, 3], [1, 3, 0]];

pub struct SimulatedFrame<'a> {
    pub program: &'a Program,
    pub(super) items: Vec<PlacedItem<'a>>,
    pub(super) lights: Vec<LightInputs>,
    pub(super) view: DMat4,
    pub(super) eye: Vec3,
    /// v for a viewer at infinity.
    pub(super) toward_viewer: Vec3,
    pub(super) extent: f32,
}

pub(super) struct PlacedItem<'a> {
    pub item: &'a MeshItem,
    pub triangles: &'a [[u32; 3]],
    pub is_drawn: bool,
    pub casts_shadow: bool,
    pub clip_from_mesh: DMat4,
    /// Whether the model matrix turns counter-clockwise into clockwise.
    pub is_mirrored: bool,
    pub object_from_mesh: Mat4,
    pub world_from_mesh: Mat4,
    pub mesh_from_world: Mat4,
    /// Gives the point that is lit. It equals `world_from_mesh`, unless the program mixes spaces.
    pub lit_from_mesh: Mat4,
    pub normal_matrices: NormalMatrices,
    /// Is applied to a normal in world space. It is the identity, unless the program mixes spaces.
    pub normal_space_error: Mat3,
    /// The front's and the back's.
    pub materials: [MaterialInputs; 2],
}

impl<'a> SimulatedFrame<'a> {
    pub fn new(meshes: &'a SceneMeshes, program: &'a Program) -> Self {
        let Program { scene, geometry, shading, .. } = program;
        let camera = scene.camera.view(scene.image.size, &scene.animation, meshes.subject, &[]);
        let view = (geometry.view_matrix)(&camera);
        let projection = camera.volume.opengl_matrix();
        // The simulation always lights in world space. If a program has an input in one space and takes it for the
        // intended one, that is the same as moving the input in world space by the matrix that `mistaken` gives.
        let spaces = shading.spaces;
        let world_from_intended = spaces.intended.matrix(DMat4::IDENTITY, view, projection).inverse();
        let mistaken = |space: CoordinateSpace, model| world_from_intended * space.matrix(model, view, projection);

        let place = |item: &'a MeshItem| {
            let (model, object_from_mesh) = model_matrix(item, program);
            let world_from_mesh = model * object_from_mesh;
            let object = if let ItemOwner::Object(index) = item.draw.owner { scene.objects.get(index) } else { None };
            let normal_space =
                if spaces.normal == CoordinateSpace::Object { CoordinateSpace::World } else { spaces.normal };
            let has_other_diagonal = geometry.other_diagonal && item.is_plane();
            PlacedItem {
                item,
                triangles: if has_other_diagonal { &OTHER_DIAGONAL } else { &item.draw.mesh().triangles },
                is_drawn: geometry.left_out != Some(item.draw.owner) && object.is_none_or(|object| object.visible),
                casts_shadow: object.is_some_and(|object| object.visible && object.casts_shadow),
                clip_from_mesh: (geometry.clip_matrix)(projection, view, model) * object_from_mesh,
                is_mirrored: model.determinant() < 0.0,
                object_from_mesh: object_from_mesh.as_mat4(),
                world_from_mesh: world_from_mesh.as_mat4(),
                mesh_from_world: world_from_mesh.inverse().as_mat4(),
                lit_from_mesh: (mistaken(spaces.position, model) * world_from_mesh).as_mat4(),
                normal_matrices: NormalMatrices {
                    model: model.as_mat4(),
                    inverse_transpose: normal_matrix(model).as_mat3(),
                    view: view.as_mat4(),
                    projection: projection.as_mat4(),
                },
                normal_space_error: DMat3::from_mat4(mistaken(normal_space, model)).as_mat3(),
                materials: materials(item, scene).map(material_inputs),
            }
        };

        let mut lights = lights_in_world(scene, view);
        let for_positions = mistaken(spaces.light, DMat4::IDENTITY).as_mat4();
        let for_directions = mistaken(spaces.spot_direction, DMat4::IDENTITY).as_mat4();
        for light in &mut lights {
            light.position = (for_positions * light.position.extend(f32::from(!light.is_directional))).truncate();
            let mut direction = for_directions.transform_vector3(light.direction * light.direction_length);
            if spaces.spot_direction == CoordinateSpace::ViewWithTranslation {
                direction += world_from_intended.transform_vector3(view.w_axis.truncate()).as_vec3();
            }
            light.direction = direction.normalize_or_zero();
        }
        let world_from_view = view.inverse();
        let eye = mistaken(spaces.eye, DMat4::IDENTITY).transform_point3(world_from_view.transform_point3(DVec3::ZERO));
        Self {
            program,
            items: meshes.items.iter().map(place).collect(),
            lights,
            view,
            eye: eye.as_vec3(),
            toward_viewer: world_from_view.transform_vector3(DVec3::Z).as_vec3(),
            extent: meshes.extent() as f32,
        }
    }

    pub fn light_count(&self) -> usize {
        self.lights.len()
    }

    /// The angle in degrees between a light point's axis and its ray to a fragment. `None` unless it is a spot.
    pub fn angle_in_cone(&self, fragment: &Fragment, light: usize) -> Option<f32> {
        let point = self.world_position(fragment, fragment.weights);
        let light = &self.lights[light];
        light.is_spot.then(|| (point - light.position).angle_between(light.direction).to_degrees())
    }

    /// The point of a fragment's triangle that has these barycentric weights, in world space.
    pub(super) fn world_position(&self, fragment: &Fragment, weights: Vec3) -> Vec3 {
        self.items[fragment.item].world_from_mesh.transform_point3(self.corners(fragment) * weights)
    }

    /// The normal of a fragment's triangle, in world space.
    pub fn face_normal(&self, fragment: &Fragment) -> Vec3 {
        let corners = Mat3::from_mat4(self.items[fragment.item].world_from_mesh) * self.corners(fragment);
        (corners.y_axis - corners.x_axis).cross(corners.z_axis - corners.x_axis).normalize_or_zero()
    }

    /// From normalised device coordinates to pixels, counted from the top left.
    pub(super) fn pixels_from_device(&self, size: [u32; 2]) -> DAffine2 {
        let [half_width, half_height] = size.map(|side| f64::from(side) / 2.0);
        let to_pixels = DAffine2::from_cols_array(&[half_width, 0.0, 0.0, -half_height, half_width, half_height]);
        to_pixels * self.program.geometry.crop * self.program.geometry.viewport
    }

    /// The corners of a fragment's triangle, in the mesh's own coordinates.
    pub(super) fn corners(&self, fragment: &Fragment) -> Mat3 {
        let placed = &self.items[fragment.item];
        let positions = &placed.item.draw.mesh().positions;
        let [a, b, c] = placed.triangles[fragment.triangle];
        Mat3::from_cols(positions[a as usize], positions[b as usize], positions[c as usize])
    }
}

/// M, and the matrix from the mesh's stored positions to the coordinates that M applies to.
fn model_matrix(item: &MeshItem, program: &Program) -> (DMat4, DMat4) {
    match item.draw.owner {
        ItemOwner::Object(index) => {
            let model = (program.geometry.model_matrix)(&program.scene.objects, index);
            (item.spin * model, program.geometry.mesh_matrix * item.draw.model.object_from_stored())
        }
        ItemOwner::Plane(index) => {
            let plane = &program.scene.planes[index];
            let half_side = if program.geometry.scales_planes { 1.0 } else { plane.size / 2.0 };
            let object_from_mesh = DMat4::from_scale(DVec3::splat(half_side));
            (plane.world_from_square() * object_from_mesh.inverse(), object_from_mesh)
        }
    }
}

fn materials<'a>(item: &'a MeshItem, scene: &'a Scene) -> [&'a Material; 2] {
    match item.draw.owner {
        ItemOwner::Object(index) => {
            let object = &scene.objects[index];
            let front = object.material.as_ref().unwrap_or(&item.draw.front);
            [front, object.back_material.as_ref().unwrap_or(front)]
        }
        ItemOwner::Plane(index) => [&scene.planes[index].material; 2],
    }
}

fn material_inputs(material: &Material) -> MaterialInputs {
    MaterialInputs {
        emission: material.emission.0.as_vec3(),
        ambient: material.ambient.0.as_vec3(),
        diffuse: material.diffuse.0.as_vec3(),
        specular: material.specular.0.as_vec3(),
        shininess: material.shininess as f32,
        metallic: material.metallic as f32,
        roughness: material.roughness as f32,
    }
}

pub(super) fn lights_in_world(scene: &Scene, view: DMat4) -> Vec<LightInputs> {
    let world_from_view = view.inverse();
    let mut lights = Vec::new();
    for point in light_points(scene, view) {
        let light = &scene.lights[point.light];
        let is_directional = light.kind == LightKind::Directional;
        lights.push(LightInputs {
            position: (world_from_view * point.position).truncate().as_vec3(),
            is_directional,
            is_spot: light.kind == LightKind::Spot,
            direction: world_from_view.transform_vector3(point.direction).normalize_or_zero().as_vec3(),
            direction_length: light.direction.length() as f32,
            cutoff: light.cutoff as f32,
            cos_cutoff: light.cutoff.to_radians().cos() as f32,
            exponent: light.exponent as f32,
            attenuation: if is_directional { Vec3::X } else { light.attenuation.as_vec3() },
            ambient: (light.ambient.0 * point.share).as_vec3(),
            diffuse: (light.diffuse.0 * point.share).as_vec3(),
            specular: (light.specular.0 * point.share).as_vec3(),
        });
    }
    lights
}
