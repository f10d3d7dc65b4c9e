//! Reads the shader's values for a lesson's expressions, many points at a time.
//!
//! A round trip to the GPU for each point of a curve would be slow. So the expressions are first evaluated with zero
//! for every reading, which collects the points that they ask for. Those are all read together, and the expressions
//! are evaluated again.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use glam::{DQuat, DVec3, Vec3};

use super::views::Figure;
use crate::error::Result;
use crate::format::{Choice, Color};
use crate::render::{Evaluation, LightValues, SceneRenderer, SurfacePoint};
use crate::scene::{
    EvaluationPoint, Light, LightKind, LightPoint, PreparedScene, ShaderQuantity, ShaderReader, ShadowTechnique, Space,
    Term,
};

/// One draw call serves all the points that share these.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct ReadingBatch {
    view: usize,
    item: usize,
    /// Whether the item is lit by one white light, and not by the scene's lights.
    is_under_white_light: bool,
}

/// The bits of a point's two vectors. Floats themselves cannot be the keys of a map.
type PointKey = [[u64; 3]; 2];

#[derive(Default)]
pub struct ShaderReadings {
    evaluations: HashMap<(ReadingBatch, PointKey), Evaluation>,
    requests: RefCell<BTreeMap<ReadingBatch, BTreeMap<PointKey, EvaluationPoint>>>,
}

impl ShaderReader for ShaderReadings {
    fn measure(&self, view: usize, item: usize, location: EvaluationPoint, quantity: ShaderQuantity) -> DVec3 {
        let (batch, vectors) = match location {
            EvaluationPoint::InScene { point, normal } => {
                (ReadingBatch { view, item, is_under_white_light: false }, [point, normal])
            }
            EvaluationPoint::UnderWhiteLight { to_light, to_eye } => {
                (ReadingBatch { view, item, is_under_white_light: true }, [to_light, to_eye])
            }
        };
        let key = vectors.map(|vector| vector.to_array().map(f64::to_bits));
        let Some(evaluation) = self.evaluations.get(&(batch, key)) else {
            self.requests.borrow_mut().entry(batch).or_default().insert(key, location);
            return DVec3::ZERO;
        };
        let of_first_light =
            |factor: fn(&LightValues) -> f32| Vec3::splat(evaluation.lights.first().map_or(0.0, factor));
        let value = match quantity {
            ShaderQuantity::Color => evaluation.color,
            ShaderQuantity::Sum => evaluation.sum(),
            ShaderQuantity::Emission => evaluation.emission,
            ShaderQuantity::Ambient => evaluation.ambient,
            ShaderQuantity::Diffuse => evaluation.diffuse,
            ShaderQuantity::Specular => evaluation.specular,
            ShaderQuantity::Attenuation => of_first_light(|light| light.attenuation),
            ShaderQuantity::Spot => of_first_light(|light| light.spot),
            ShaderQuantity::Highlight => of_first_light(|light| light.highlight),
            ShaderQuantity::Visibility => of_first_light(|light| light.visibility),
            ShaderQuantity::Depth => of_first_light(|light| light.depths.map_or(0.0, |depths| depths.point)),
            // An expression holds only finite numbers.
            ShaderQuantity::MapDepth => of_first_light(|light| light.depths.map_or(0.0, |depths| depths.map.min(1e30))),
            ShaderQuantity::Bias => of_first_light(|light| light.depths.map_or(0.0, |depths| depths.bias)),
            ShaderQuantity::Distribution => of_first_light(|light| light.ggx.map_or(0.0, |ggx| ggx.distribution)),
            ShaderQuantity::Masking => of_first_light(|light| light.ggx.map_or(0.0, |ggx| ggx.visibility)),
            ShaderQuantity::Fresnel => {
                evaluation.lights.first().and_then(|light| light.ggx).map_or(Vec3::ZERO, |ggx| ggx.fresnel)
            }
        };
        value.as_dvec3()
    }
}

impl ShaderReadings {
    pub fn has_requests(&self) -> bool {
        !self.requests.borrow().is_empty()
    }

    /// Runs the shader at all the points that were asked for.
    pub async fn read(&mut self, figure: &Figure, scene_renderer: &mut SceneRenderer) -> Result<()> {
        for (batch @ ReadingBatch { view, item, is_under_white_light }, requests) in self.requests.take() {
            let prepared = &figure.views[view].prepared;
            let points: Vec<_> = requests.values().map(|&location| surface_point(prepared, location)).collect();
            let evaluations = if is_under_white_light {
                let white = Light { kind: LightKind::Directional, ..Light::default() };
                scene_renderer.evaluate(&lit_only_by(prepared, white, DVec3::Z), item, &points).await?
            } else {
                scene_renderer.evaluate(prepared, item, &points).await?
            };
            self.evaluations.extend(requests.into_keys().map(|key| (batch, key)).zip(evaluations));
        }
        Ok(())
    }
}

fn surface_point(prepared: &PreparedScene, location: EvaluationPoint) -> SurfacePoint {
    let view = prepared.view.view_from_world;
    match location {
        EvaluationPoint::InScene { point, normal } => SurfacePoint {
            position: view.transform_point3(point),
            normal: view.transform_vector3(normal).normalize_or_zero(),
        },
        EvaluationPoint::UnderWhiteLight { to_light, to_eye } => {
            // The one light shines from +Z, so the surface and the eye are turned to suit it.
            let rotation = DQuat::from_rotation_arc(to_light.normalize_or(DVec3::Y), DVec3::Z);
            SurfacePoint { position: rotation * -to_eye.normalize_or(DVec3::Y), normal: rotation * DVec3::Y }
        }
    }
}

/// The scene with all terms on, no ambient light, no shadow maps, a local viewer and only one light.
/// That light is at `position` in view space, and points down −Z.
pub fn lit_only_by(prepared: &PreparedScene, light: Light, position: DVec3) -> PreparedScene {
    let mut prepared = prepared.clone();
    let lighting = &mut prepared.scene.lighting;
    lighting.ambient = Color::grey(0.0);
    lighting.local_viewer = true;
    lighting.shadows = ShadowTechnique::Planar;
    lighting.terms = Term::ALL.to_vec();
    let w = f64::from(light.kind != LightKind::Directional);
    prepared.lights = vec![LightPoint { light: 0, position: position.extend(w), direction: DVec3::NEG_Z, share: 1.0 }];
    prepared.scene.lights = vec![Light { space: Space::Camera, ..light }];
    prepared
}
