//! A student's program, as a diagnosis imagines it: the values that it uses, and what it does at each step.

use glam::Vec3;

use super::steps::{GeometrySteps, OutputSteps, ShadingSteps, ShadowSteps, VisibilitySteps};
use crate::scene::{DEFAULT_FOV, ItemOwner, PreparedScene, Scene};

/// Where the scene leaves a clip plane out, the program's lies this many times farther from the objects.
const CLIP_PLANE_MARGIN: f64 = 20.0;

#[derive(Clone)]
pub struct Program {
    pub scene: Scene,
    pub geometry: GeometrySteps,
    pub visibility: VisibilitySteps,
    pub shading: ShadingSteps,
    pub shadows: ShadowSteps,
    pub output: OutputSteps,
}

impl Program {
    /// The program with no fault. Its scene spells out the values that the file leaves to be worked out, so that they
    /// can be fitted, and so that the camera does not follow an object that is moved.
    pub fn right(prepared: &PreparedScene) -> Self {
        let mut scene = prepared.scene.clone();
        let (view, camera) = (prepared.view, &mut scene.camera);
        camera.eye = Some(view.eye);
        camera.target = Some(view.target);
        camera.up = view.up;
        scene.animation.turntable = 0.0;
        if camera.frustum.is_none() && camera.ortho_height.is_none() {
            camera.fov.get_or_insert(DEFAULT_FOV);
        }
        if camera.near.is_none() {
            let (near, far) = (view.volume.near, view.volume.far);
            let near = if view.volume.parallel { near - (far - near) } else { near / CLIP_PLANE_MARGIN };
            camera.frustum = camera.frustum.map(|sides| sides.map(|side| side * near));
            camera.near = Some(near);
        }
        camera.far.get_or_insert(view.volume.far * CLIP_PLANE_MARGIN);
        for item in &prepared.items {
            if let (ItemOwner::Object(index), [part]) = (item.owner, &item.model.parts[..])
                && part.material.is_none()
            {
                scene.objects[index].material.get_or_insert_default();
            }
        }
        Self {
            scene,
            geometry: GeometrySteps::default(),
            visibility: VisibilitySteps::default(),
            shading: ShadingSteps::default(),
            shadows: ShadowSteps::default(),
            output: OutputSteps::default(),
        }
    }

    /// The scene's background as it is stored, in levels.
    pub fn background(&self) -> Vec3 {
        let image = &self.scene.image;
        (255.0 * image.encoding.apply(image.background.0)).round().as_vec3()
    }

    /// Keeps the shadows where they are now, whatever happens to the lights afterwards.
    pub fn pin_shadows(&mut self) {
        self.shadows.own_lights.get_or_insert_with(|| self.scene.lights.clone());
    }
}
