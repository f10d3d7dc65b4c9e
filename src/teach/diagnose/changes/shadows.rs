//! Discrete changes and numbers that concern where shadows fall, and what they take away.

use glam::{DVec3, Vec3};

use super::change::Change;
use super::group::{NumberKind, ValueGroup, likely_vectors};
use super::scene_parts::{MAX_CHANGED, enabled_lights};
use crate::scene::{ItemOwner, Mistake, Scene, ShadowTechnique};
use crate::teach::diagnose::faults::{Fault, Finding};
use crate::teach::diagnose::simulation::{LightBits, Program, SceneMeshes, ShadowPaint};
use crate::teach::diagnose::wording::{item_name, light_name, percent, rounded, triple};

pub fn discrete_changes(scene: &Scene) -> Vec<Change> {
    let on_objects = Change::new(Finding::ShadowOnObjects, "", |p| p.shadows.rays.from_objects = true);
    if scene.planes.is_empty() {
        return vec![on_objects];
    }
    let blocked = |finding: Finding, detail: &str, step: fn(LightBits, usize) -> bool| {
        Change::new(finding, detail, move |program| program.shadows.is_blocked = step)
    };
    let wrong_light = Finding::ShadowOfWrongLight;
    let mut changes = vec![
        on_objects,
        blocked(Finding::ShadowInverted, "", |blocked, light| blocked >> light & 1 == 0),
        blocked(wrong_light, "one blocked light puts them all out", |blocked, _| blocked != 0),
        blocked(wrong_light, "a blocked light puts out those after it", |blocked, light| {
            blocked << (LightBits::BITS as usize - 1 - light) != 0
        }),
        blocked(wrong_light, "every light has the first one's", |blocked, _| blocked & 1 == 1),
        blocked(wrong_light, "every light has the second one's", |blocked, _| blocked & 2 == 2),
        blocked(wrong_light, "two lights have each other's", |blocked, light| blocked >> (light ^ 1) & 1 == 1),
        blocked(wrong_light, "there is a shadow only where two lights are blocked", |blocked, _| {
            blocked.count_ones() > 1
        }),
        Change::new(Finding::ShadowMisplaced, "a light's position is taken for its direction", |p| {
            p.shadows.rays.are_parallel = true;
        }),
        Change::new(Finding::ShadowStrength, "they are black, so the ambient light is lost too", |p| {
            p.shadows.paint = Some(ShadowPaint { factor: 0.0, added: Vec3::ZERO, for_each_light: false });
        }),
    ];
    for index in enabled_lights(scene) {
        changes.push(Change::of_scene(
            Mistake::ShadowMissing,
            format!("for {}", light_name(scene, index)),
            move |scene| {
                scene.lights[index].casts_shadow = false;
            },
        ));
    }
    for index in 0..scene.objects.len().min(MAX_CHANGED) {
        let name = item_name(scene, ItemOwner::Object(index));
        changes.push(Change::of_scene(Mistake::ShadowMissing, format!("of {name}"), move |scene| {
            scene.objects[index].casts_shadow = false;
        }));
    }
    changes
}

pub fn shadow_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    if !Mistake::ShadowMissing.is_possible_in(&program.scene) {
        return Vec::new();
    }
    [strengths(), places(&program.scene, meshes.extent())].concat()
}

fn strengths() -> Vec<ValueGroup> {
    let fraction = NumberKind::Bounded { step: 0.1, max: 1.0 };
    let strength = |detail: String| Fault::new(Finding::ShadowStrength, detail);
    let painted = |for_each_light: bool| {
        let edit = move |program: &mut Program, values: &[f64]| {
            program.shadows.paint = Some(ShadowPaint { factor: values[0] as f32, added: Vec3::ZERO, for_each_light });
        };
        ValueGroup::new(vec![0.5], fraction, edit)
            .named(move |factor| strength(format!("they multiply the whole colour by {}", rounded(factor[0], 2))))
    };
    let colored = ValueGroup::new(vec![0.2; 3], fraction, |program, color| {
        let added = DVec3::from_slice(color).as_vec3();
        program.shadows.paint = Some(ShadowPaint { factor: 0.0, added, for_each_light: false });
    });
    vec![
        ValueGroup::new(vec![0.0], fraction, |program, leak| program.shadows.leak = leak[0] as f32).named(
            move |leak| {
                strength(format!(
                    "about {} of a blocked light still arrives",
                    percent((20.0 * leak[0] as f32).round() / 20.0)
                ))
            },
        ),
        painted(false),
        painted(true),
        colored.named(move |color| strength(format!("they are painted in one colour, {}", triple(color)))),
    ]
}

fn places(scene: &Scene, extent: f64) -> Vec<ValueGroup> {
    let misplaced = |detail: String| Fault::new(Finding::ShadowMisplaced, detail);
    let length = NumberKind::Bounded { step: 0.02 * extent, max: f64::INFINITY };
    let has_maps = scene.lighting.shadows == ShadowTechnique::Map;
    let lengths = [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6].map(|share| [share * extent]);
    let mut groups = vec![
        ValueGroup::new(vec![0.0], length, |program, bias| program.shadows.rays.bias = bias[0] as f32)
            .with_guesses(lengths)
            .named(move |bias| {
                let detail = format!("a bias ignores what is nearer than {}", rounded(bias[0], 2));
                if has_maps { Fault::new(Mistake::ShadowFloating, detail) } else { misplaced(detail) }
            }),
        ValueGroup::new(vec![extent], length, |program, reach| program.shadows.rays.reach = Some(reach[0] as f32))
            .with_guesses(lengths)
            .named(move |reach| misplaced(format!("the ray ends after a distance of {}", rounded(reach[0], 2)))),
        ValueGroup::new(vec![0.0; 3], NumberKind::Free(0.03 * extent), |program, shift| {
            program.shadows.rays.shift = DVec3::from_slice(shift).as_vec3();
        })
        .with_guesses(likely_vectors(DVec3::ZERO, 0.1 * extent))
        .named(move |shift| misplaced(format!("they are moved by {}", triple(shift)))),
    ];
    for index in enabled_lights(scene) {
        let (position, name) = (scene.lights[index].position, light_name(scene, index));
        let moved =
            ValueGroup::new(position.to_array().to_vec(), NumberKind::Free(0.06 * extent), move |program, place| {
                program.pin_shadows();
                if let Some(light) = program.shadows.own_lights.as_mut().and_then(|lights| lights.get_mut(index)) {
                    light.position = DVec3::from_slice(place);
                }
            });
        let naming = move |place: &[f64]| misplaced(format!("that of {name} is cast from {}", triple(place)));
        groups.push(moved.with_guesses(likely_vectors(position, 0.4 * extent)).named(naming));
    }
    groups
}
