//! The numbers of the lighting equation: those of each light and each material, and the strength of whole terms.

use glam::DVec3;

use super::change::VARIANT_COMPLEXITY;
use super::ggx::ggx_groups;
use super::group::{LIKELY_FACTORS, NumberKind, ValueGroup, components, likely_vectors};
use super::scene_parts::{MAX_CHANGED, enabled_lights, materials_of};
use crate::format::Color;
use crate::scene::{Light, LightKind, Material, Scene};
use crate::teach::diagnose::faults::{Fault, Finding, Stage};
use crate::teach::diagnose::simulation::{Program, SceneMeshes};
use crate::teach::diagnose::wording::{light_name, rounded, triple};

const LIKELY_EXPONENTS: [[f64; 1]; 8] = [[0.0], [1.0], [2.0], [8.0], [32.0], [64.0], [128.0], [512.0]];
const ATTENUATION: [NumberKind; 3] = [
    NumberKind::Bounded { step: 0.1, max: f64::INFINITY },
    NumberKind::Bounded { step: 0.02, max: f64::INFINITY },
    NumberKind::Bounded { step: 0.004, max: f64::INFINITY },
];

fn shading(scene: &Scene, kind: NumberKind, fields: impl Fn(&mut Scene) -> Vec<&mut f64> + 'static) -> ValueGroup {
    ValueGroup::of_scene(scene, Stage::Shading, kind, fields)
}

pub fn lighting_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let scene = &program.scene;
    let ambient = shading(scene, NumberKind::COLOR, |scene| components(&mut scene.lighting.ambient.0));
    let mut groups = [
        vec![ambient],
        materials(scene),
        ggx_groups(scene),
        term_factors(scene),
        viewers(scene),
        added_lights(scene, meshes),
    ]
    .concat();
    for index in enabled_lights(scene) {
        groups.extend(one_light(scene, index, meshes.extent()));
    }
    groups.retain(|group| !group.right.is_empty());
    groups
}

/// Larger groups, for when no small one fits: all of the lights' colours, attenuations or positions, or all materials.
pub fn joint_lighting_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    fn lights(scene: &mut Scene) -> impl Iterator<Item = &mut Light> {
        scene.lights.iter_mut().filter(|light| light.enabled).take(MAX_CHANGED / 2)
    }
    fn material_fields(material: &mut Material) -> Vec<&mut f64> {
        // A picture cannot tell emission from ambient light, so only one of them is fitted.
        let constant = if material.emission.0 == DVec3::ZERO { &mut material.ambient } else { &mut material.emission };
        let colors = [constant, &mut material.diffuse, &mut material.specular];
        colors.into_iter().flat_map(|color| components(&mut color.0)).chain([&mut material.shininess]).collect()
    }
    let scene = &program.scene;
    let positions = shading(scene, NumberKind::Free(0.06 * meshes.extent()), |scene| {
        lights(scene).flat_map(|light| [&mut light.position, &mut light.direction]).flat_map(components).collect()
    });
    let mirrored = |axis: usize| {
        let sign = |(index, value): (usize, &f64)| if index % 3 == axis { -value } else { *value };
        positions.right.iter().enumerate().map(sign).collect::<Vec<_>>()
    };
    let positions = positions.clone().with_guesses((0..3).map(mirrored));
    let material_kinds = [NumberKind::COLOR; 9].into_iter().chain([NumberKind::Exponent]).cycle();
    let mut groups = vec![
        shading(scene, NumberKind::COLOR, |scene| {
            let colors = lights(scene).flat_map(|light| [&mut light.diffuse, &mut light.specular]);
            colors.flat_map(|color| components(&mut color.0)).collect()
        }),
        shading(scene, NumberKind::COLOR, |scene| {
            lights(scene).flat_map(|light| components(&mut light.attenuation)).collect()
        })
        .with_kinds(ATTENUATION.into_iter().cycle()),
        shading(scene, NumberKind::COLOR, |scene| {
            materials_of(scene).take(MAX_CHANGED / 2).flat_map(material_fields).collect()
        })
        .with_kinds(material_kinds),
        positions.with_pinned_shadows(),
        positions,
    ];
    groups.retain(|group| !group.right.is_empty());
    groups
}

fn one_light(scene: &Scene, index: usize, extent: f64) -> Vec<ValueGroup> {
    let light = &scene.lights[index];
    let of_light = |kind, fields: fn(&mut Light) -> Vec<&mut f64>| {
        shading(scene, kind, move |scene| fields(&mut scene.lights[index]))
    };
    let reach = if light.kind == LightKind::Directional { light.position.length() } else { extent };
    let position = of_light(NumberKind::Free(0.06 * reach), |light| components(&mut light.position))
        .with_guesses(likely_vectors(light.position, 0.4 * reach))
        .with_guesses([[0.0; 3], scene.camera.eye.unwrap_or_default().to_array()]);
    let name = light_name(scene, index);
    let strength =
        factor_group(move |scene, factor| scale_light(&mut scene.lights[index], factor)).named(move |factor| {
            if (factor[0] - 2.0).abs() < 0.05 {
                Fault::new(Finding::LightDoubled, &name)
            } else {
                Fault::wrong_value(Stage::Shading)
            }
        });
    // Where a picture cannot tell a light's colour from a material's, the material is the likelier.
    let color = |fields| of_light(NumberKind::COLOR, fields).with_extra_complexity(VARIANT_COMPLEXITY);
    let mut groups = vec![
        color(|light| components(&mut light.diffuse.0)),
        color(|light| components(&mut light.specular.0)),
        color(|light| components(&mut light.ambient.0)),
        strength,
    ];
    if !scene.planes.is_empty() {
        groups.push(position.with_pinned_shadows());
    }
    groups.push(position);
    if light.kind != LightKind::Directional {
        groups.push(of_light(NumberKind::COLOR, |light| components(&mut light.attenuation)).with_kinds(ATTENUATION));
    }
    if light.kind == LightKind::Spot {
        let length = light.direction.length();
        groups.extend([
            of_light(NumberKind::Free(0.08 * length), |light| components(&mut light.direction))
                .with_guesses(likely_vectors(light.direction, 0.3 * length))
                .with_guesses([[0.0, -length, 0.0], [0.0, 0.0, -length]]),
            of_light(NumberKind::Bounded { step: 1.5, max: 90.0 }, |light| vec![&mut light.cutoff])
                .with_guesses((1..=18).map(|step| [f64::from(step * 5)])),
            of_light(NumberKind::Exponent, |light| vec![&mut light.exponent]).with_guesses(LIKELY_EXPONENTS),
        ]);
    }
    groups
}

/// Each value of each material, and then each value where all materials share it.
fn materials(scene: &Scene) -> Vec<ValueGroup> {
    type MaterialFields = fn(&mut Material) -> Vec<&mut f64>;
    let colors: [MaterialFields; 4] = [
        |material| components(&mut material.diffuse.0),
        |material| components(&mut material.specular.0),
        |material| components(&mut material.ambient.0),
        |material| components(&mut material.emission.0),
    ];
    let shininess: MaterialFields = |material| vec![&mut material.shininess];
    let values =
        colors.map(|fields| (fields, NumberKind::COLOR, 3)).into_iter().chain([(shininess, NumberKind::Exponent, 1)]);
    let count = materials_of(&mut scene.clone()).count();
    let mut groups = Vec::new();
    for (fields, kind, numbers) in values {
        let guesses = LIKELY_EXPONENTS.into_iter().filter(|_| numbers == 1);
        for index in 0..count.min(MAX_CHANGED) {
            let group =
                shading(scene, kind, move |scene| materials_of(scene).nth(index).map(fields).unwrap_or_default());
            groups.push(group.with_guesses(guesses.clone()));
        }
        if count > 1 {
            let group = shading(scene, kind, move |scene| materials_of(scene).flat_map(fields).collect());
            groups.push(group.shared(numbers).with_guesses(guesses));
        }
    }
    groups
}

fn scale_light(light: &mut Light, factor: f64) {
    light.diffuse.0 *= factor;
    light.specular.0 *= factor;
}

/// One factor, by which `edit` multiplies some of the scene's values.
fn factor_group(edit: impl Fn(&mut Scene, f64) + 'static) -> ValueGroup {
    let group =
        ValueGroup::new(vec![1.0], NumberKind::Factor, move |program, factor| edit(&mut program.scene, factor[0]));
    group.with_multiples(&LIKELY_FACTORS).in_scene_only()
}

fn term_factors(scene: &Scene) -> Vec<ValueGroup> {
    let count = enabled_lights(scene).len() as f64;
    let scaled = move |what: &'static str, is_sum: bool| {
        move |factor: &[f64]| match is_sum && (factor[0] * count - 1.0).abs() < 0.02 {
            true => Fault::new(Finding::LightsNotSummed, format!("{what} is divided by the number of lights")),
            false => {
                Fault::new(Finding::TermScaled, format!("{what} is {} times what it should be", rounded(factor[0], 3)))
            }
        }
    };
    let for_each_light = |edit: fn(&mut Light, f64)| {
        factor_group(move |scene, factor| {
            for light in &mut scene.lights {
                edit(light, factor);
            }
        })
    };
    let shininess = factor_group(|scene, factor| {
        for material in materials_of(scene) {
            material.shininess *= factor;
        }
    });
    vec![
        for_each_light(|light, factor| light.diffuse.0 *= factor).named(scaled("the diffuse term", false)),
        for_each_light(|light, factor| light.specular.0 *= factor).named(scaled("the specular term", false)),
        for_each_light(scale_light).named(scaled("the direct light", true)),
        shininess.named(|_| Fault::wrong_value(Stage::Shading)),
    ]
}

/// The point, or the direction, that v is worked out from.
fn viewers(scene: &Scene) -> Vec<ValueGroup> {
    let eye = scene.camera.eye.unwrap_or(DVec3::Z);
    let group = |w: f32, words: &'static str| {
        let start = if w == 0.0 { eye.normalize_or(DVec3::Z) } else { eye };
        let edit = move |program: &mut Program, values: &[f64]| {
            program.shading.viewer = Some(DVec3::from_slice(values).as_vec3().extend(w));
        };
        let name = move |values: &[f64]| Fault::new(Finding::HighlightWrong, format!("v {words} {}", triple(values)));
        ValueGroup::new(start.to_array().to_vec(), NumberKind::Free(0.1 * start.length()), edit)
            .with_guesses(likely_vectors(start, start.length()))
            .named(name)
    };
    vec![group(1.0, "points to"), group(0.0, "is everywhere along")]
}

/// A white light that the scene does not have: its position, and the strength of its diffuse and specular terms.
fn added_lights(scene: &Scene, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let (center, extent) = (meshes.subject.center(), meshes.extent());
    let eye = scene.camera.eye.unwrap_or_default();
    let group = |kind: LightKind, origin: DVec3| {
        let edit = move |program: &mut Program, values: &[f64]| {
            let (position, diffuse, specular) =
                (DVec3::from_slice(values), Color::grey(values[3]), Color::grey(values[4]));
            program.scene.lights.push(Light {
                kind,
                position,
                diffuse,
                specular,
                casts_shadow: false,
                ..Light::default()
            });
        };
        let places = DVec3::AXES.map(|axis| center + extent * axis).into_iter().chain([eye, DVec3::ZERO]);
        let guesses = places
            .flat_map(|place| [0.3, 1.0].map(|strength| [&(place - origin).to_array()[..], &[strength; 2]].concat()));
        let name = move |values: &[f64]| {
            let strength = rounded(values[3], 2);
            let place = if kind == LightKind::Point { "at" } else { "from the direction" };
            Fault::new(Finding::LightAdded, format!("of strength {strength}, {place} {}", triple(values)))
        };
        ValueGroup::new([&(eye - origin).to_array()[..], &[0.0; 2]].concat(), NumberKind::COLOR, edit)
            .with_kinds([vec![NumberKind::Free(0.1 * extent); 3], vec![NumberKind::COLOR; 2]].concat())
            .with_guesses(guesses)
            .named(name)
            .in_scene_only()
    };
    vec![group(LightKind::Point, DVec3::ZERO), group(LightKind::Directional, center)]
}
