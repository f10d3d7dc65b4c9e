//! Discrete changes and numbers that only GGX has.

use std::f64::consts::PI;

use super::change::Change;
use super::group::{NumberKind, ValueGroup};
use super::scene_parts::{MAX_CHANGED, materials_of};
use crate::scene::{Material, Mistake, Scene, SpecularModel};
use crate::teach::diagnose::faults::Stage;

/// The catalogue's own form of `pi-missing` loses the π of c/π. These lose another.
pub fn discrete_changes(scene: &Scene) -> Vec<Change> {
    if scene.lighting.specular != SpecularModel::Ggx {
        return Vec::new();
    }
    let scaled = |detail: &str, diffuse: f64, specular: f64| {
        Change::of_scene(Mistake::PiMissing, detail, move |scene| {
            for light in &mut scene.lights {
                light.diffuse.0 *= diffuse;
                light.specular.0 *= specular;
            }
        })
    };
    vec![
        scaled("in D, so highlights are too bright", 1.0, PI),
        scaled("in both c/π and D, so all direct light is too bright", PI, PI),
        scaled("before the BRDF, so all direct light is too dim", 1.0 / PI, 1.0 / PI),
    ]
}

/// Each material's roughness, and its metalness.
pub fn ggx_groups(scene: &Scene) -> Vec<ValueGroup> {
    if scene.lighting.specular != SpecularModel::Ggx {
        return Vec::new();
    }
    let fields: [fn(&mut Material) -> &mut f64; 2] =
        [|material| &mut material.roughness, |material| &mut material.metallic];
    let fraction = NumberKind::Bounded { step: 0.1, max: 1.0 };
    let mut groups = Vec::new();
    for index in 0..materials_of(&mut scene.clone()).count().min(MAX_CHANGED) {
        for field in fields {
            let group = ValueGroup::of_scene(scene, Stage::Shading, fraction, move |scene| {
                Vec::from_iter(materials_of(scene).nth(index).map(field))
            });
            groups.push(group.with_guesses([[0.0], [0.25], [0.5], [1.0]]));
        }
    }
    groups
}
