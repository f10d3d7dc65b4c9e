//! The numbers that place the scene in the picture: the camera, and each object's transform.

use glam::{DMat4, DQuat, DVec3};

use super::group::{NumberKind, ValueGroup, components, likely_vectors};
use super::scene_parts::MAX_CHANGED;
use super::viewport_values::viewport_groups;
use crate::scene::{Mistake, Object, Scene};
use crate::teach::diagnose::faults::{Fault, Finding, Stage};
use crate::teach::diagnose::simulation::{Program, SceneMeshes};
use crate::teach::diagnose::wording::{rounded, triple};

const ANGLE: NumberKind = NumberKind::Free(8.0);
const FIELD_OF_VIEW: NumberKind = NumberKind::Bounded { step: 2.0, max: 179.0 };

pub fn geometry_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let scene = &program.scene;
    [
        camera(scene),
        clip_planes(scene),
        viewport_groups(),
        object_groups(program, meshes),
        all_objects(meshes),
        planes(scene),
    ]
    .concat()
}

/// Larger groups, for when no small one fits: the whole camera, and each object's whole transform.
pub fn joint_geometry_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let scene = &program.scene;
    let (eye, target) = eye_and_target(scene);
    let step = NumberKind::Free(0.04 * eye.distance(target));
    let camera = ValueGroup::of_scene(scene, Stage::Geometry, step, |scene| {
        let camera = &mut scene.camera;
        let points = camera.eye.iter_mut().chain(&mut camera.target).flat_map(components);
        points.chain(&mut camera.fov).collect()
    });
    let rest: Vec<f64> = camera.right[3..].to_vec();
    let guesses = orbit(eye, target).into_iter().map(|eye| [&eye[..], &rest].concat());
    let kinds = [step; 6].into_iter().chain([FIELD_OF_VIEW]);
    let mut groups = vec![camera.with_kinds(kinds).with_guesses(guesses)];

    for index in movable_objects(scene) {
        let step = NumberKind::Free(0.03 * meshes.extent());
        let transform = ValueGroup::of_scene(scene, Stage::Geometry, step, move |scene| {
            let object = &mut scene.objects[index];
            [&mut object.translate, &mut object.rotate, &mut object.scale.0].into_iter().flat_map(components).collect()
        });
        let right = transform.right.clone();
        let guesses = other_angles(scene.objects[index].rotate).into_iter();
        let guesses = guesses.map(|angles| [&right[..3], &angles[..], &right[6..]].concat());
        groups.push(
            transform.with_kinds([[step; 3], [ANGLE; 3], [NumberKind::Factor; 3]].concat()).with_guesses(guesses),
        );
    }
    groups
}

fn eye_and_target(scene: &Scene) -> (DVec3, DVec3) {
    (scene.camera.eye.unwrap_or(DVec3::Z), scene.camera.target.unwrap_or_default())
}

/// Places for the eye all around its target.
fn orbit(eye: DVec3, target: DVec3) -> Vec<[f64; 3]> {
    let mut places = Vec::new();
    for turn in 0..12 {
        for (height, distance) in [(1.0, 1.0), (0.0, 1.0), (2.0, 0.8), (1.0, 0.6), (1.0, 1.6)] {
            let offset = (eye - target) * DVec3::new(1.0, height, 1.0) * distance;
            places.push((target + DQuat::from_rotation_y(f64::from(turn * 30).to_radians()) * offset).to_array());
        }
    }
    places
}

fn camera(scene: &Scene) -> Vec<ValueGroup> {
    let (eye, target) = eye_and_target(scene);
    let distance = eye.distance(target);
    let step = NumberKind::Free(0.04 * distance);
    let of_scene =
        |kind, fields: fn(&mut Scene) -> Vec<&mut f64>| ValueGroup::of_scene(scene, Stage::Geometry, kind, fields);
    let up = scene.camera.up;
    let roll = ValueGroup::new(vec![0.0], NumberKind::Free(4.0), move |program, degrees| {
        program.scene.camera.up = DQuat::from_axis_angle((eye - target).normalize(), degrees[0].to_radians()) * up;
    });
    let slide = ValueGroup::new(vec![0.0; 3], step, move |program, offset| {
        let (camera, offset) = (&mut program.scene.camera, DVec3::from_slice(offset));
        (camera.eye, camera.target) = (Some(eye + offset), Some(target + offset));
    });
    let slide_name = |offset: &[f64]| {
        Fault::new(Finding::LookAtWrong, format!("the camera faces the right way, but is moved by {}", triple(offset)))
    };
    let mut groups = vec![
        slide.with_guesses(likely_vectors(DVec3::ZERO, 0.15 * distance)).named(slide_name).rasterized().in_scene_only(),
        of_scene(step, |scene| scene.camera.eye.iter_mut().flat_map(components).collect())
            .with_guesses(likely_vectors(eye, 0.2 * distance))
            .with_guesses(orbit(eye, target)),
        of_scene(step, |scene| scene.camera.target.iter_mut().flat_map(components).collect())
            .with_guesses(likely_vectors(target, 0.15 * distance))
            .with_guesses([[0.0; 3]]),
        of_scene(FIELD_OF_VIEW, |scene| scene.camera.fov.iter_mut().collect())
            .with_guesses([5.0, 10.0, 20.0, 30.0, 45.0, 60.0, 75.0, 90.0, 120.0, 150.0].map(|fov| [fov])),
        of_scene(NumberKind::Factor, |scene| scene.camera.ortho_height.iter_mut().collect())
            .with_multiples(&[0.5, 2.0]),
        roll.with_guesses((1..24).map(|turn| [f64::from(turn * 15 - 180)]))
            .named(|degrees| Fault::new(Finding::PictureRotated, format!("by {}°", rounded(degrees[0], 3))))
            .rasterized()
            .in_scene_only(),
    ];
    if let Some(fov) = scene.camera.fov {
        let height = 2.0 * distance * (fov / 2.0).to_radians().tan();
        let parallel = ValueGroup::new(vec![height], NumberKind::Factor, |program, height| {
            program.scene.camera.fov = None;
            program.scene.camera.ortho_height = Some(height[0]);
        });
        let name = |height: &[f64]| Fault::new(Mistake::ParallelProjection, format!("{} high", rounded(height[0], 3)));
        groups.push(parallel.with_multiples(&[0.2, 0.35, 0.6, 1.5, 2.5, 4.0]).named(name).rasterized().in_scene_only());
    }
    groups.retain(|group| !group.right.is_empty());
    groups
}

fn clip_planes(scene: &Scene) -> Vec<ValueGroup> {
    if scene.camera.frustum.is_some() {
        return Vec::new();
    }
    let (eye, target) = eye_and_target(scene);
    let distance = eye.distance(target);
    let guesses: Vec<[f64; 1]> = (10..30).map(|twentieths| [distance * f64::from(twentieths) / 20.0]).collect();
    let fields: [fn(&mut Scene) -> Vec<&mut f64>; 2] =
        [|scene| scene.camera.near.iter_mut().collect(), |scene| scene.camera.far.iter_mut().collect()];
    let kind = NumberKind::Free(0.02 * distance);
    fields
        .map(|fields| ValueGroup::of_scene(scene, Stage::Visibility, kind, fields).with_guesses(guesses.clone()))
        .to_vec()
}

/// The first objects that are placed by `translate`, `rotate` and `scale`.
fn movable_objects(scene: &Scene) -> Vec<usize> {
    let is_movable = |&index: &usize| scene.objects[index].visible && scene.objects[index].matrix.is_none();
    (0..scene.objects.len()).filter(is_movable).take(MAX_CHANGED).collect()
}

fn other_angles(right: DVec3) -> Vec<[f64; 3]> {
    let nearby =
        (0..27).map(|at| right + 35.0 * DVec3::from([at % 3, at / 3 % 3, at / 9].map(|step| f64::from(step - 1))));
    let far = [90.0, 180.0].into_iter().flat_map(|distance| likely_vectors(right, distance));
    nearby.map(|angles| angles.to_array()).chain(far).chain([[0.0; 3]]).collect()
}

/// Each object's translation, rotation and scale.
pub fn object_groups(program: &Program, meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let (scene, extent) = (&program.scene, meshes.extent());
    let mut groups = Vec::new();
    for index in movable_objects(scene) {
        let object = &scene.objects[index];
        let step = NumberKind::Free(0.03 * extent);
        groups.extend([
            ValueGroup::of_scene(scene, Stage::Geometry, step, move |scene| {
                components(&mut scene.objects[index].translate)
            })
            .with_guesses([0.08, 0.25].into_iter().flat_map(|share| likely_vectors(object.translate, share * extent)))
            .with_guesses([[0.0; 3]]),
            ValueGroup::of_scene(scene, Stage::Geometry, ANGLE, move |scene| {
                components(&mut scene.objects[index].rotate)
            })
            .with_guesses(other_angles(object.rotate)),
            ValueGroup::of_scene(scene, Stage::Geometry, NumberKind::Factor, move |scene| {
                components(&mut scene.objects[index].scale.0)
            })
            .with_multiples(&[0.5, 0.75, 1.4, 2.0]),
        ]);
    }
    groups
}

/// What happens to every object alike: a factor on its angles or its translation, or a change of its mesh.
fn all_objects(meshes: &SceneMeshes) -> Vec<ValueGroup> {
    let factor = |what: &'static str, field: fn(&mut Object) -> &mut DVec3| {
        let edit = move |program: &mut Program, factor: &[f64]| {
            for object in &mut program.scene.objects {
                *field(object) *= factor[0];
            }
        };
        let name = move |factor: &[f64]| {
            Fault::new(Finding::ObjectsMisplaced, format!("every {what} is multiplied by {}", rounded(factor[0], 3)))
        };
        let guesses = [-1.0, 1f64.to_radians(), 0.5, 2.0];
        ValueGroup::new(vec![1.0], NumberKind::Factor, edit)
            .with_multiples(&guesses)
            .named(name)
            .rasterized()
            .in_scene_only()
    };
    let step = NumberKind::Free(0.02 * meshes.extent());
    let mesh = ValueGroup::new(vec![1.0, 0.0, 0.0, 0.0], step, |program, values| {
        let shift = DMat4::from_translation(DVec3::from_slice(&values[1..]));
        program.geometry.mesh_matrix = shift * DMat4::from_scale(DVec3::splat(values[0]));
    });
    let mesh_name = |values: &[f64]| {
        let (scale, shift) = (rounded(values[0], 2), triple(&values[1..]));
        Fault::new(Finding::ObjectsMisplaced, format!("each mesh is scaled by {scale} and moved by {shift}"))
    };
    vec![
        factor("angle", |object| &mut object.rotate),
        factor("translation", |object| &mut object.translate),
        mesh.with_kinds([NumberKind::Factor, step, step, step])
            .with_multiples(&[0.5, 2.0])
            .named(mesh_name)
            .rasterized(),
    ]
}

fn planes(scene: &Scene) -> Vec<ValueGroup> {
    let mut groups = Vec::new();
    for (index, plane) in scene.planes.iter().enumerate().take(MAX_CHANGED) {
        let step = NumberKind::Free(0.03 * plane.size);
        groups.extend([
            ValueGroup::of_scene(scene, Stage::Geometry, NumberKind::Factor, move |scene| {
                vec![&mut scene.planes[index].size]
            })
            .with_multiples(&[0.5, 2.0, 10.0, 1000.0]),
            ValueGroup::of_scene(scene, Stage::Geometry, step, move |scene| {
                components(&mut scene.planes[index].center)
            })
            .with_guesses(likely_vectors(plane.center, plane.size / 6.0)),
        ]);
    }
    groups
}
