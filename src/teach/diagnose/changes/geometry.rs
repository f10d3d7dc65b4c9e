//! Mistakes of units, order, sign and transposition on the way from a mesh to the screen.

use glam::{DAffine2, DMat2, DMat3, DMat4, DVec2, DVec3, DVec4};

use super::change::Change;
use crate::math::model_matrix;
use crate::scene::{ItemOwner, Mistake, Object, View};
use crate::teach::diagnose::faults::{FaultKind, Finding};
use crate::teach::diagnose::simulation::{Program, SceneMeshes};

/// Only this many items are each tried as the missing one.
const MAX_MISSING_ITEMS: usize = 12;

pub fn discrete_changes(program: &Program, meshes: &SceneMeshes) -> Vec<Change> {
    [projection(program), screen(), view_matrix(), matrix_product(), model_matrices(), missing_items(meshes)].concat()
}

fn scale_picture(program: &mut Program, x: f64, y: f64) {
    program.geometry.viewport = DAffine2::from_scale(DVec2::new(x, y)) * program.geometry.viewport;
}

fn projection(program: &Program) -> Vec<Change> {
    let Some(fov) = program.scene.camera.fov else { return Vec::new() };
    let [width, height] = program.scene.image.size.map(f64::from);
    let aspect = width / height;
    let with_tangent = move |tangent: f64| {
        let scale = (fov / 2.0).to_radians().tan() / tangent;
        move |program: &mut Program| scale_picture(program, scale, scale)
    };
    vec![
        Change::new(Finding::FovInDegrees, "", with_tangent((fov / 2.0).tan())),
        Change::new(Finding::FovInDegrees, "and not halved", with_tangent(fov.tan())),
        Change::new(Finding::FovNotHalved, "", with_tangent(fov.to_radians().tan())),
        Change::new(Finding::FovNotHalved, "halved twice instead", with_tangent((fov / 4.0).to_radians().tan())),
        Change::new(Finding::AspectWrong, "it is height / width", move |p| scale_picture(p, aspect * aspect, 1.0)),
        Change::new(Finding::AspectWrong, "it scales y in place of x", move |p| scale_picture(p, aspect, 1.0 / aspect)),
    ]
}

/// A mirror turns every triangle's winding round. That shows if the program decides there which side it sees.
fn screen() -> Vec<Change> {
    let mirrored = Change::new(Finding::Mirrored, "", |p| scale_picture(p, -1.0, 1.0));
    let upside_down = Change::new(Mistake::UpsideDown, "", |p| scale_picture(p, 1.0, -1.0)).rasterized();
    let with_winding = |change: &Change| {
        change.variant("so front and back change places too", |p| p.visibility.front_is_clockwise = true)
    };
    let transposed = |swaps_size: bool| {
        let edit = move |p: &mut Program| {
            p.geometry.viewport = DAffine2::from_mat2(DMat2::from_cols(DVec2::NEG_Y, DVec2::NEG_X));
            if swaps_size {
                p.scene.image.size.reverse();
            }
        };
        Change::new(Finding::PictureTransposed, "", edit).rasterized()
    };
    let quarter_turn = |sign: f64| {
        Change::new(Finding::PictureTransposed, "and mirrored, which makes a quarter turn", move |p| {
            p.geometry.viewport = DAffine2::from_angle(sign * std::f64::consts::FRAC_PI_2);
            p.scene.image.size.reverse();
        })
        .rasterized()
    };
    vec![
        with_winding(&mirrored),
        with_winding(&upside_down),
        mirrored,
        Change::new(Finding::PictureRotated, "by half a turn", |p| scale_picture(p, -1.0, -1.0)),
        transposed(true),
        transposed(false),
        quarter_turn(1.0),
        quarter_turn(-1.0),
    ]
}

fn view_matrix() -> Vec<Change> {
    fn rotation(view: &View) -> DMat4 {
        DMat4::from_mat3(DMat3::from_mat4(view.view_from_world))
    }
    fn to_origin(view: &View) -> DMat4 {
        DMat4::from_translation(-view.eye)
    }
    fn from_rows(view: &View, right: DVec3, up: DVec3) -> DMat4 {
        DMat4::from_mat3(DMat3::from_cols(right, up, back(view)).transpose()) * to_origin(view)
    }
    fn back(view: &View) -> DVec3 {
        (view.eye - view.target).normalize()
    }
    let look_at = |detail, step| with_view_matrix(Finding::LookAtWrong, detail, step);
    vec![
        look_at("the camera's own matrix is used, and not its inverse", |view| view.view_from_world.inverse()),
        look_at("the axes are columns, and not rows", |view| rotation(view).transpose() * to_origin(view)),
        look_at("the axes are columns, and not rows", |view| DMat4 {
            w_axis: view.view_from_world.w_axis,
            ..rotation(view).transpose()
        }),
        look_at("the axes are columns, and not rows", |view| {
            let away = DMat4::from_translation(DVec3::NEG_Z * view.eye.distance(view.target));
            away * rotation(view).transpose() * DMat4::from_translation(-view.target)
        }),
        look_at("the translation is −eye, and is not rotated", |view| to_origin(view) * rotation(view)),
        look_at("the right axis is not normalised", |view| {
            let right = view.up.cross(back(view));
            from_rows(view, right, back(view).cross(right))
        }),
        look_at("the up vector is used as it is, and not made perpendicular", |view| {
            from_rows(view, view.up.cross(back(view)).normalize(), view.up.normalize())
        }),
        look_at("the eye is not added to a direction, or the target is taken for one", |view| {
            crate::math::look_at(view.eye, view.eye + view.target, view.up)
        }),
        with_view_matrix(Finding::MatrixMissing, "the view matrix", |_| DMat4::IDENTITY),
        with_view_matrix(Finding::MatrixMissing, "the view's rotation", to_origin),
        with_view_matrix(Finding::MatrixMissing, "the view's translation", rotation),
    ]
}

fn with_view_matrix(finding: Finding, detail: &str, step: fn(&View) -> DMat4) -> Change {
    Change::new(finding, detail, move |program| program.geometry.view_matrix = step)
}

fn matrix_product() -> Vec<Change> {
    let product = |finding, detail: &str, step: fn(DMat4, DMat4, DMat4) -> DMat4| {
        Change::new(finding, detail, move |program: &mut Program| {
            program.geometry.clip_matrix = step;
            program.geometry.scales_planes = false;
        })
    };
    vec![
        product(Finding::MatrixTransposed, "the projection", |p, v, m| p.transpose() * v * m),
        product(Finding::MatrixTransposed, "the view matrix", |p, v, m| p * v.transpose() * m),
        product(Finding::MatrixTransposed, "the model matrix", |p, v, m| p * v * m.transpose()),
        product(Finding::MatrixTransposed, "the product V·M", |p, v, m| p * (v * m).transpose()),
        product(Finding::MatrixTransposed, "the product P·V·M", |p, v, m| (p * v * m).transpose()),
        product(Finding::MatrixTransposed, "each of the three", |p, v, m| (m * v * p).transpose()),
        product(Finding::MatrixOrder, "M·V·P", |p, v, m| m * v * p),
        product(Finding::MatrixOrder, "P·M·V", |p, v, m| p * m * v),
        product(Finding::MatrixOrder, "V·P·M", |p, v, m| v * p * m),
        product(Finding::MatrixOrder, "M·P·V", |p, v, m| m * p * v),
        product(Finding::PerspectiveDivideMissing, "", |p, v, m| {
            // Such a program does not clip either, so the depth is made small.
            let mut rows = (p * v * m).transpose();
            rows.z_axis *= 1e-6;
            rows.w_axis = DVec4::W;
            rows.transpose()
        }),
    ]
}

/// T, R and S of an object.
fn parts(object: &Object) -> [DMat4; 3] {
    if let Some(matrix) = object.matrix {
        return [DMat4::IDENTITY, matrix, DMat4::IDENTITY];
    }
    let rotation = model_matrix(DVec3::ZERO, object.rotate, DVec3::ONE);
    [DMat4::from_translation(object.translate), rotation, DMat4::from_scale(object.scale.0)]
}

/// M, with the rotations about these axes multiplied from left to right.
fn with_axis_order(object: &Object, axes: [usize; 3]) -> DMat4 {
    let [translation, _, scale] = parts(object);
    let [a, b, c] = axes.map(|axis| DMat4::from_axis_angle(DVec3::AXES[axis], object.rotate[axis].to_radians()));
    object.matrix.unwrap_or(translation * a * b * c * scale)
}

/// The product of some of T, R and S, given by their indices.
fn product(object: &Object, factors: &[usize]) -> DMat4 {
    factors.iter().map(|&factor| parts(object)[factor]).product()
}

fn model_matrices() -> Vec<Change> {
    const T: usize = 0;
    const R: usize = 1;
    const S: usize = 2;
    fn model(kind: impl Into<FaultKind>, detail: &str, step: fn(&[Object], usize) -> DMat4) -> Change {
        Change::new(kind, detail, move |program| program.geometry.model_matrix = step)
    }
    vec![
        model(Mistake::TransformOrder, "T·S·R", |all, i| product(&all[i], &[T, S, R])),
        model(Mistake::TransformOrder, "R·T·S", |all, i| product(&all[i], &[R, T, S])),
        model(Mistake::TransformOrder, "R·S·T", |all, i| product(&all[i], &[R, S, T])),
        model(Mistake::TransformOrder, "S·T·R", |all, i| product(&all[i], &[S, T, R])),
        model(Mistake::RotationOrder, "Rx·Rz·Ry", |all, i| with_axis_order(&all[i], [0, 2, 1])),
        model(Mistake::RotationOrder, "Ry·Rx·Rz", |all, i| with_axis_order(&all[i], [1, 0, 2])),
        model(Mistake::RotationOrder, "Ry·Rz·Rx", |all, i| with_axis_order(&all[i], [1, 2, 0])),
        model(Mistake::RotationOrder, "Rz·Rx·Ry", |all, i| with_axis_order(&all[i], [2, 0, 1])),
        model(Finding::MatrixTransposed, "the model's rotation", |all, i| {
            product(&all[i], &[T]) * product(&all[i], &[R]).transpose() * product(&all[i], &[S])
        }),
        model(Finding::MatrixTransposed, "the upper 3×3 of the model matrix", |all, i| {
            product(&all[i], &[T]) * product(&all[i], &[R, S]).transpose()
        }),
        model(Finding::MatrixMissing, "the model matrix", |_, _| DMat4::IDENTITY),
        model(Finding::MatrixMissing, "the model's translation, as if w were 0", |all, i| product(&all[i], &[R, S])),
        model(Finding::MatrixMissing, "the model's rotation", |all, i| product(&all[i], &[T, S])),
        model(Finding::MatrixMissing, "the model's scale", |all, i| product(&all[i], &[T, R])),
        model(Finding::MatrixMissing, "the model's rotation and scale", |all, i| product(&all[i], &[T])),
        model(Finding::MatrixOrder, "M is applied twice", |all, i| all[i].placement() * all[i].placement()),
        model(Finding::TransformShared, "all have the first object's", |all, _| all[0].placement()),
        model(Finding::TransformShared, "all have the last object's", |all, _| all[all.len() - 1].placement()),
        model(Finding::TransformShared, "each has the previous object's", |all, i| {
            all[(i + all.len() - 1) % all.len()].placement()
        }),
        model(Finding::TransformShared, "each is multiplied onto those before it", |all, i| {
            all[..=i].iter().map(Object::placement).product()
        }),
        model(Finding::TransformShared, "each is multiplied onto those before it", |all, i| {
            all[..=i].iter().rev().map(Object::placement).product()
        }),
    ]
    .into_iter()
    .chain((0..3).flat_map(one_axis_changes))
    .collect()
}

/// Mistakes that concern one axis of every object.
fn one_axis_changes(axis: usize) -> [Change; 2] {
    let name = ["x", "y", "z"][axis];
    [
        Change::of_scene(Mistake::RotationReversed, format!("about {name} only"), move |scene| {
            for object in &mut scene.objects {
                object.rotate[axis] *= -1.0;
            }
        }),
        Change::of_scene(Finding::MatrixMissing, format!("the model's rotation about {name}"), move |scene| {
            for object in &mut scene.objects {
                object.rotate[axis] = 0.0;
            }
        }),
    ]
}

fn missing_items(meshes: &SceneMeshes) -> Vec<Change> {
    // Many mistakes throw the objects out of the picture, which cannot tell them apart. This one is to win over them.
    let all = Change::of_scene(Finding::ObjectMissing, "no object shows", |scene| {
        for object in &mut scene.objects {
            object.visible = false;
        }
    });
    let but_shadows = Change::new(Finding::ObjectMissing, "no object shows, but their shadows do", |program| {
        program.visibility.is_culled = |fragment| !fragment.is_plane;
    });
    let mut changes = vec![all.with_complexity(-0.5), but_shadows.with_complexity(-0.5)];
    for item in meshes.items.iter().filter(|item| item.draw.part == 0).take(MAX_MISSING_ITEMS) {
        let owner = item.draw.owner;
        if let ItemOwner::Object(index) = owner {
            changes.push(Change::of_scene(Finding::ObjectMissing, &item.name, move |scene| {
                scene.objects[index].visible = false;
            }));
        }
        let detail = if item.is_plane() { item.name.clone() } else { format!("{}, but not its shadow", item.name) };
        changes.push(Change::new(Finding::ObjectMissing, detail, move |p| p.geometry.left_out = Some(owner)));
    }
    changes
}
