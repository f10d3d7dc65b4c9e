//! Unlit aids that are drawn over the lit scene: the caller's, and those of `[overlays]`.

use glam::{DVec3, Vec4};

use super::features::Features;
use super::geometry::Strokes;
use super::meshes::buffer_of;
use super::painter::Resources;
use super::pipelines::Job;
use super::plan::Call;
use super::space::ShaderSpace;
use super::uniforms::{Pen, Slots};
use crate::error::Result;
use crate::scene::{Owner, Stage};

/// A line in the world, with soft edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub from: DVec3,
    pub to: DVec3,
    /// Red, green, blue and opacity, as they are stored in the picture.
    pub color: [f32; 4],
    /// In pixels.
    pub width: f32,
    /// Whether it shows through what is in front of it.
    pub on_top: bool,
}

/// A triangle of one colour in the world. Its edges are smooth in a multisampled picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangle {
    pub corners: [DVec3; 3],
    pub color: [f32; 4],
    pub on_top: bool,
}

/// The triangles are drawn first, then the lines, each in their order. None hides another by depth.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    pub lines: Vec<Line>,
    pub triangles: Vec<Triangle>,
}

/// One draw call of marks.
pub struct MarkCall {
    pub call: Call,
    pub buffer: wgpu::Buffer,
    pub vertices: u32,
    pub instances: u32,
}

/// The vertices of the strip that draws a line.
const STRIP: u32 = 4;

pub fn plan(space: &ShaderSpace, marks: &Marks, resources: &mut Resources, slots: &mut Slots) -> Result<Vec<MarkCall>> {
    let mut calls = mesh_overlays(space, resources, slots)?;
    let view_from_world = space.view_from_world();
    let place = |point: DVec3, w: f32| view_from_world.transform_point3(point).as_vec3().extend(w);
    let mut add = |job, data: Vec<Vec4>, vertices: usize, instances: usize| {
        if !data.is_empty() {
            let buffer = buffer_of(&resources.gpu.device, &data, wgpu::BufferUsages::VERTEX);
            calls.push(MarkCall {
                call: call(space.stage, resources, job, 0)?,
                buffer,
                vertices: vertices as u32,
                instances: instances as u32,
            });
        }
        Result::<()>::Ok(())
    };
    let corners =
        marks.triangles.iter().flat_map(|t| t.corners.map(|corner| [place(corner, t.on_top.into()), t.color.into()]));
    add(Job::Triangles, corners.flatten().collect(), 3 * marks.triangles.len(), 1)?;
    let lines = [axes(space.stage), marks.lines.clone()].concat();
    let ends = lines
        .iter()
        .flat_map(|line| [place(line.from, line.width), place(line.to, line.on_top.into()), line.color.into()]);
    add(Job::Lines, ends.collect(), STRIP as usize, lines.len())?;
    Ok(calls)
}

fn call(stage: &Stage, resources: &mut Resources, job: Job, pen: u32) -> Result<Call> {
    let pipeline = resources.pipelines.get(stage, job, Features::default())?;
    Ok(Call { pipeline, slots: [0, pen], texture: resources.textures.blank().clone() })
}

/// Overlay lines grow with the picture, so that they stay visible on a large or dense screen.
fn line_width(stage: &Stage) -> f32 {
    (stage.scene.image.size[1] as f32 / 600.0).max(1.0)
}

fn mesh_overlays(space: &ShaderSpace, resources: &mut Resources, slots: &mut Slots) -> Result<Vec<MarkCall>> {
    let (stage, overlays) = (space.stage, &space.stage.scene.overlays);
    let kinds = [
        (overlays.wireframe, Strokes::Edges, Job::Edges, [0.02, 0.02, 0.04, 0.75], 1.0),
        (overlays.vertex_normals, Strokes::VertexNormals, Job::Normals, [0.1, 0.7, 1.0, 1.0], 1.3),
        (overlays.face_normals, Strokes::FaceNormals, Job::Normals, [1.0, 0.45, 0.1, 1.0], 1.3),
    ];
    let mut calls = Vec::new();
    for (_, strokes, job, color, width) in kinds.into_iter().filter(|kind| kind.0) {
        for item in stage.items.iter().filter(|item| matches!(item.owner, Owner::Object(_))) {
            // Normals are about as long as they are far apart, so that a fine mesh does not turn into fur.
            let share = (2.5 / (item.model.triangle_count() as f64).sqrt()).clamp(0.02, 0.2);
            let reach = (item.bounds().radius() * share * space.zoom) as f32;
            let pen = Pen {
                instance: space.instance(item),
                color: color.into(),
                width: width * line_width(stage),
                reach,
                padding: [0; 2],
            };
            let call = call(stage, resources, job, slots.push(&pen))?;
            let buffers = resources.meshes.strokes(item, strokes).into_iter();
            calls.extend(buffers.map(|(buffer, instances)| MarkCall {
                call: call.clone(),
                buffer,
                vertices: STRIP,
                instances,
            }));
        }
    }
    Ok(calls)
}

/// The world's axes, each with its letter at its tip. They start at the origin, or at the objects if
/// the origin is too far from them to be seen.
fn axes(stage: &Stage) -> Vec<Line> {
    if !stage.scene.overlays.axes {
        return Vec::new();
    }
    const LETTERS: [&[[f64; 4]]; 3] = [
        &[[-0.8, -1.0, 0.8, 1.0], [-0.8, 1.0, 0.8, -1.0]],
        &[[-0.8, 1.0, 0.0, 0.0], [0.8, 1.0, 0.0, 0.0], [0.0, 0.0, 0.0, -1.0]],
        &[[-0.8, 1.0, 0.8, 1.0], [0.8, 1.0, -0.8, -1.0], [-0.8, -1.0, 0.8, -1.0]],
    ];
    let colors = [[0.95, 0.3, 0.3, 1.0], [0.3, 0.8, 0.35, 1.0], [0.3, 0.55, 1.0, 1.0]];
    let (subject, width) = (stage.subject, 2.0 * line_width(stage));
    let origin = if subject.center().length() > 3.0 * subject.radius() { subject.center() } else { DVec3::ZERO };
    let world_from_view = stage.view.view_from_world.inverse();
    let on_screen =
        |x: f64, y: f64| world_from_view.transform_vector3(DVec3::new(x, y, 0.0)) * 0.035 * subject.radius();
    let mut lines = Vec::new();
    for (index, axis) in DVec3::AXES.into_iter().enumerate() {
        let length = ((subject.max - origin)[index] + 0.15 * subject.radius()).max(0.5 * subject.radius());
        let line = |from, to, opacity: f32, on_top| {
            let [r, g, b, _] = colors[index];
            Line { from, to, color: [r, g, b, opacity], width, on_top }
        };
        // Faint where it is hidden, and solid where it is not.
        lines.extend([
            line(origin, origin + axis * length, 0.3, true),
            line(origin, origin + axis * length, 1.0, false),
        ]);
        let tip = origin + axis * (length + 0.08 * subject.radius());
        lines.extend(
            LETTERS[index]
                .iter()
                .map(|&[x0, y0, x1, y1]| line(tip + on_screen(x0, y0), tip + on_screen(x1, y1), 1.0, true)),
        );
    }
    lines
}
