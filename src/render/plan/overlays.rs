//! Plans all that is unlit: what the scene's `[overlays]` asks for, and the caller's own shapes.

use glam::{DVec3, Vec4};

use super::axes::axis_lines;
use super::data::{DrawCall, FramePlan, Geometry, Phase};
use crate::render::mesh_lines::MeshLines;
use crate::render::pipeline_kinds::PipelineKind;
use crate::render::uniforms::{InstanceMatrices, MeshLineUniform};
use crate::render::unlit::{UnlitLine, UnlitShapes, UnlitTriangle};
use crate::render::view_space::ViewSpace;
use crate::scene::{ItemOwner, PreparedScene};

pub fn add_overlays(plan: &mut FramePlan, shapes: &UnlitShapes) {
    let prepared = plan.space.prepared;
    let overlays = &prepared.scene.overlays;
    if overlays.wireframe {
        add_mesh_lines(plan, MeshLines::Edges);
    }
    if overlays.vertex_normals {
        add_mesh_lines(plan, MeshLines::VertexNormals);
    }
    if overlays.face_normals {
        add_mesh_lines(plan, MeshLines::FaceNormals);
    }
    add_triangles(plan, &shapes.triangles);
    if overlays.axes {
        add_lines(plan, &axis_lines(prepared, 2.0 * line_width(prepared)));
    }
    add_lines(plan, &shapes.lines);
}

/// Overlay lines grow with the picture, so that they stay visible on a large or dense screen.
fn line_width(prepared: &PreparedScene) -> f32 {
    (prepared.scene.image.size[1] as f32 / 600.0).max(1.0)
}

fn add_mesh_lines(plan: &mut FramePlan, lines: MeshLines) {
    let space = plan.space;
    let (kind, color, width) = match lines {
        MeshLines::Edges => (PipelineKind::Edges, [0.02, 0.02, 0.04, 0.75], 1.0),
        MeshLines::VertexNormals => (PipelineKind::Normals, [0.1, 0.7, 1.0, 1.0], 1.3),
        MeshLines::FaceNormals => (PipelineKind::Normals, [1.0, 0.45, 0.1, 1.0], 1.3),
    };
    for item in space.prepared.items.iter().filter(|item| matches!(item.owner, ItemOwner::Object(_))) {
        // Normals are about as long as they are far apart, so that they do not hide a fine mesh.
        let relative_length = (2.5 / (item.model.triangle_count() as f64).sqrt()).clamp(0.02, 0.2);
        let InstanceMatrices { model_view_rows, normal_matrix } = space.instance(item);
        let extra_offset = plan.uniforms.push(&MeshLineUniform {
            rows: model_view_rows,
            normal_matrix,
            color: color.into(),
            width: width * line_width(space.prepared),
            normal_length: (item.bounds().radius() * relative_length * space.scale) as f32,
            padding: [0; 2],
        });
        let geometry = plan.add_geometry(Geometry::MeshLines { item, lines });
        plan.draw_calls.push(DrawCall { extra_offset, ..DrawCall::new(Phase::Unlit, kind, vec![geometry]) });
    }
}

fn add_triangles(plan: &mut FramePlan, triangles: &[UnlitTriangle]) {
    if triangles.is_empty() {
        return;
    }
    let to_view = to_view_with_w(plan.space);
    let mut vertices = Vec::new();
    for triangle in triangles {
        vertices
            .extend(triangle.corners.map(|corner| [to_view(corner, triangle.on_top.into()), triangle.color.into()]));
    }
    let geometry = plan.add_geometry(Geometry::UnlitTriangles(vertices));
    plan.draw_calls.push(DrawCall::new(Phase::Unlit, PipelineKind::UnlitTriangles, vec![geometry]));
}

fn add_lines(plan: &mut FramePlan, lines: &[UnlitLine]) {
    if lines.is_empty() {
        return;
    }
    let to_view = to_view_with_w(plan.space);
    let instance =
        |line: &UnlitLine| [to_view(line.from, line.width), to_view(line.to, line.on_top.into()), line.color.into()];
    let geometry = plan.add_geometry(Geometry::UnlitLines(lines.iter().map(instance).collect()));
    plan.draw_calls.push(DrawCall::new(Phase::Unlit, PipelineKind::UnlitLines, vec![geometry]));
}

/// A function that takes a point to view space. The shader finds one more number in its w.
fn to_view_with_w(space: &ViewSpace) -> impl Fn(DVec3, f32) -> Vec4 + use<> {
    let view_from_world = space.view_from_world();
    move |point, w| view_from_world.transform_point3(point).as_vec3().extend(w)
}
