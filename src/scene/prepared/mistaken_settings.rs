//! The mistakes that are made by changing the scene's settings, rather than the shader or the renderer.

use std::f64::consts::TAU;

use glam::{DMat4, DQuat, DVec3, EulerRot};

use crate::math::model_matrix;
use crate::scene::mistakes::{Mistake, MistakeCategory};
use crate::scene::tables::{
    Camera, Encoding, Material, Object, Scene, Shading, ShadowStyle, ShadowTechnique, Space, SpecularModel,
    aspect_ratio,
};

impl Mistake {
    /// Changes the settings that this mistake gets wrong. Most mistakes are in the shader instead.
    pub fn change_settings(self, scene: &mut Scene) {
        let Scene { lighting, image, planes, lights, objects, camera, .. } = scene;
        match self {
            _ if self.category() == MistakeCategory::Geometry => {
                self.change_camera(camera, aspect_ratio(image.size));
                for object in objects.iter_mut().filter(|object| object.matrix.is_none()) {
                    self.change_transform(object);
                }
            }
            // The wrong shader step moves the light but not its shadows, whose matrices are computed on the CPU.
            Self::LightNotTransformed if !planes.is_empty() => {
                for light in lights {
                    light.space = Space::Camera;
                }
            }
            Self::FlatShading => lighting.shading = Shading::Flat,
            Self::GouraudShading => lighting.shading = Shading::Gouraud,
            Self::PhongShading => lighting.shading = Shading::Phong,
            Self::PhongHighlight => lighting.specular = SpecularModel::Phong,
            Self::BlinnHighlight => lighting.specular = SpecularModel::Blinn,
            Self::ViewerAtInfinity => lighting.local_viewer = false,
            Self::LocalViewer => lighting.local_viewer = true,
            Self::OneSidedLighting => lighting.two_sided = false,
            Self::TwoSidedLighting => lighting.two_sided = true,
            Self::SrgbEncodingMissing => image.encoding = Encoding::Raw,
            Self::RedBlueSwapped => image.background.0 = glam::Vec3Swizzles::zyx(image.background.0),
            Self::ShadowMissing => {
                lighting.shadows = ShadowTechnique::Planar;
                for plane in planes {
                    plane.shadow = ShadowStyle::None;
                }
            }
            _ => {}
        }
    }

    fn change_transform(self, object: &mut Object) {
        let radians = object.rotate.map(f64::to_radians);
        match self {
            Self::RotationInDegrees => object.rotate = object.rotate.map(|angle| angle.rem_euclid(TAU).to_degrees()),
            Self::RotationReversed => object.rotate = -object.rotate,
            Self::RotationOrder => {
                let (z, y, x) =
                    DQuat::from_euler(EulerRot::XYZ, radians.x, radians.y, radians.z).to_euler(EulerRot::ZYX);
                object.rotate = DVec3::new(x, y, z).map(f64::to_degrees);
            }
            Self::TransformOrder => {
                let rotation = model_matrix(DVec3::ZERO, object.rotate, DVec3::ONE);
                let matrix = DMat4::from_scale(object.scale.0) * rotation * DMat4::from_translation(object.translate);
                let Object { translate, rotate, scale, .. } = Object::default();
                *object = Object { matrix: Some(matrix), translate, rotate, scale, ..object.clone() };
            }
            _ => {}
        }
    }

    /// These mistakes are made with a field of view, so a camera that has another projection stays as it is.
    fn change_camera(self, camera: &mut Camera, aspect: f64) {
        if camera.ortho_height.is_some() || camera.frustum.is_some() {
            return;
        }
        let tangent = camera.tan_half_fov();
        match (self, camera.eye) {
            (Self::FovHorizontal, _) => camera.fov = Some(2.0 * (tangent / aspect).atan().to_degrees()),
            (Self::AspectIgnored, _) => {
                let side = tangent * camera.near.unwrap_or(1.0);
                camera.fov = None;
                camera.frustum = Some([-side, side, -side, side]);
            }
            (Self::ParallelProjection, Some(eye)) => {
                camera.fov = None;
                camera.ortho_height = Some(2.0 * tangent * eye.distance(camera.target.unwrap_or_default()));
            }
            _ => {}
        }
    }

    /// Whether a renderer of this scene can make the mistake at all. A setting that the scene asks for is no mistake.
    pub fn is_possible_in(self, scene: &Scene) -> bool {
        if self.is_setting() {
            let mut changed = scene.clone();
            self.change_settings(&mut changed);
            return changed != *scene;
        }
        let has_maps = scene.lighting.shadows == ShadowTechnique::Map;
        // A model's own materials are not in the scene, and may have any texture.
        let any_material = |has: fn(&Material) -> bool| {
            let of_object = |object: &Object| object.material.as_ref().map_or(object.file.is_some(), has);
            scene.objects.iter().any(of_object) || scene.planes.iter().any(|plane| has(&plane.material))
        };
        match self {
            Self::LightInterpolated => scene.lighting.shading == Shading::Phong,
            Self::NormalMapGreenFlipped | Self::NormalMapAsSrgb | Self::NormalMapInWorldSpace => {
                scene.lighting.shading == Shading::Phong && any_material(|material| material.normal_map.is_some())
            }
            Self::AlbedoNotDecoded => {
                any_material(|material| material.texture.is_some() && material.texture_encoding == Encoding::Srgb)
            }
            Self::RoughnessNotSquared | Self::PiMissing => scene.lighting.specular == SpecularModel::Ggx,
            Self::ShadowAcne | Self::ShadowFloating | Self::ShadowOutsideMap => has_maps,
            Self::ShadowMissing => has_maps || !scene.planes.is_empty(),
            _ => !self.is_in_shadows() || (!has_maps && !scene.planes.is_empty()),
        }
    }
}
