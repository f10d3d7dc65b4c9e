//! Mistakes on a normal's way from the file to the equation, and the forms of flat and Gouraud shading.

use glam::{Mat3, Vec3, Vec3Swizzles, Vec4Swizzles};

use super::change::Change;
use crate::scene::{FlatAt, Mistake, Scene, Shading};
use crate::teach::diagnose::faults::{FaultKind, Finding};
use crate::teach::diagnose::simulation::{NormalMatrices, Program};

pub fn discrete_changes(scene: &Scene) -> Vec<Change> {
    let mut changes = vertex_normals();
    for change in changes.clone() {
        changes.push(change.variant("on the objects only", |program| program.shading.keeps_plane_normals = true));
    }
    changes.extend([
        Change::new(Finding::NormalFacesEye, "", |p| p.shading.flips_normal = |_, n_dot_v| n_dot_v < 0.0),
        Change::new(Mistake::NormalFlipped, "as when clockwise counts as the front", |p| {
            p.shading.flips_normal = |is_back, _| !is_back;
        }),
        Change::new(Finding::FaceNormals, "", |p| p.shading.uses_face_normals = true),
        Change::new(Finding::FaceNormals, "each from its triangle's first corner", |p| {
            p.visibility.normal_weights = |_| Vec3::X;
        }),
        Change::new(Finding::FaceNormals, "each from its triangle's last corner", |p| {
            p.visibility.normal_weights = |_| Vec3::Z;
        }),
        Change::new(Finding::FaceNormals, "each the mean of its triangle's three", |p| {
            p.visibility.normal_weights = |_| Vec3::ONE;
        }),
        Change::new(Mistake::NormalNotNormalized, "it is normalised as a vec4 with w = 1", |p| {
            p.shading.pixel_normal = |n| n.extend(1.0).normalize().xyz();
        }),
        Change::new(Finding::NormalDataWrong, "it is 0.5·n + 0.5, as for showing it as a colour", |p| {
            p.shading.pixel_normal = |n| (0.5 * n.normalize_or_zero() + 0.5).normalize_or_zero();
        }),
    ]);
    changes.extend(shading_variants(scene));
    changes
}

/// A 3×3 matrix whose nine packed floats are read as three columns of four.
fn with_padded_columns(matrix: Mat3) -> Mat3 {
    let m = matrix.to_cols_array();
    Mat3::from_cols_array(&[m[0], m[1], m[2], m[4], m[5], m[6], m[8], 0.0, 0.0])
}

fn vertex_normals() -> Vec<Change> {
    fn normal(kind: impl Into<FaultKind>, detail: &str, step: fn(&NormalMatrices, Vec3, Vec3) -> Vec3) -> Change {
        Change::new(kind, detail, move |program| program.shading.vertex_normal = step)
    }
    fn right(matrices: &NormalMatrices, n: Vec3) -> Vec3 {
        (matrices.inverse_transpose * n).normalize_or_zero()
    }
    let never_normalized = |detail, step| {
        normal(Mistake::NormalNotNormalized, detail, step).variant("", |program| program.shading.pixel_normal = |n| n)
    };
    let padded = "a packed mat3 is read with each column padded to four floats";
    vec![
        normal(Mistake::NormalFlipped, "", |m, n, _| -right(m, n)),
        normal(Mistake::NormalAsPoint, "through V·M", |m, n, _| m.to_world((m.view * m.model).transform_point3(n))),
        normal(Mistake::NormalAsPoint, "through V", |m, n, _| m.to_world(m.view.transform_point3(right(m, n)))),
        normal(Mistake::NormalMatrixNotTransposed, "in world space", |m, n, _| {
            (m.inverse_transpose.transpose() * n).normalize_or_zero()
        }),
        normal(Finding::NormalMatrixWrong, "M is transposed, but not inverted", |m, n, _| {
            (Mat3::from_mat4(m.model).transpose() * n).normalize_or_zero()
        }),
        normal(Finding::NormalMatrixWrong, "V·M is transposed, but not inverted", |m, n, _| {
            m.to_world(Mat3::from_mat4(m.view * m.model).transpose() * n)
        }),
        normal(Finding::NormalMatrixWrong, "it includes the projection", |m, n, _| {
            m.to_world((m.projection * m.view * m.model).transform_vector3(n))
        }),
        normal(Finding::NormalMatrixWrong, "it is applied twice", |m, n, _| right(m, right(m, n))),
        normal(Finding::NormalMatrixWrong, padded, |m, n, _| m.to_world(with_padded_columns(m.in_view()) * n)),
        normal(Finding::NormalMatrixWrong, padded, |m, n, _| {
            (with_padded_columns(m.inverse_transpose) * n).normalize_or_zero()
        }),
        normal(Finding::NormalDataWrong, "it is the vertex's position", |m, _, position| right(m, position)),
        normal(Finding::NormalDataWrong, "its x has the wrong sign", |m, n, _| right(m, n.with_x(-n.x))),
        normal(Finding::NormalDataWrong, "its y has the wrong sign", |m, n, _| right(m, n.with_y(-n.y))),
        normal(Finding::NormalDataWrong, "its z has the wrong sign", |m, n, _| right(m, n.with_z(-n.z))),
        normal(Finding::NormalDataWrong, "its y and z are swapped", |m, n, _| right(m, n.xzy())),
        normal(Finding::NormalDataWrong, "it is (0, 0, 1) at every vertex", |m, _, _| right(m, Vec3::Z)),
        normal(Finding::NormalDataWrong, "it is (0, 1, 0) at every vertex", |m, _, _| right(m, Vec3::Y)),
        never_normalized("", |m, n, _| m.inverse_transpose * n),
        never_normalized("after the model matrix", |m, n, _| m.model.transform_vector3(n)),
    ]
}

/// Correct renderers differ in where they clamp, in how they cut a floor, and in whether they light it like an object.
/// These forms are no fault in a scene that asks for such shading.
fn shading_variants(scene: &Scene) -> Vec<Change> {
    let form = |mistake: Mistake, shading: Shading, detail: &str, edit: fn(&mut Program)| {
        Change::new(mistake, detail, move |program| {
            program.scene.lighting.shading = shading;
            edit(program);
        })
    };
    let asks_for = |shading: Shading| scene.lighting.shading == shading;
    let asks_for_flat = |point: FlatAt| asks_for(Shading::Flat) && scene.lighting.flat_at == point;
    let gouraud = |edit| (form(Mistake::GouraudShading, Shading::Gouraud, "", edit), asks_for(Shading::Gouraud));
    let flat = |point, detail, edit| (form(Mistake::FlatShading, Shading::Flat, detail, edit), asks_for_flat(point));
    let forms = [
        gouraud(|_| {}),
        gouraud(|p| p.shading.clamps_vertices = false),
        flat(FlatAt::Centroid, "lit at each polygon's middle", |p| p.scene.lighting.flat_at = FlatAt::Centroid),
        flat(FlatAt::Vertex, "lit at each polygon's last corner", |p| p.scene.lighting.flat_at = FlatAt::Vertex),
    ];
    let mut changes = Vec::new();
    for (mut form, is_asked_for) in forms {
        if is_asked_for {
            form.fault = None;
        } else {
            changes.push(form.variant("on the objects only", |program| program.shading.lights_planes_per_pixel = true));
            changes.extend(form.variant("with no shadows", |p| p.shadows.leak = 1.0).with_either_diagonal());
        }
        changes.extend(form.with_either_diagonal());
    }
    changes
}
