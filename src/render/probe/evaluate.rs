//! Runs the real shader at points of our choosing, and reads every value of the equation back.
//!
//! This is the CPU's side of step two in `shaders/probe.wgsl`.

use glam::{DMat3, DMat4, DVec3, Vec3};

use super::columns::{InputRow, LightColumns, NormalSource, PointColumns, columns_of};
use super::float_target::FloatTarget;
use super::texels::PickedTexels;
use super::values::Evaluation;
use crate::error::{Error, Result};
use crate::render::mistakes::render_options;
use crate::render::passes::FrameRecorder;
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::plan::{Destination, DrawCall, FramePlan, Geometry, Phase, TextureBinding, lighting_inputs};
use crate::render::resources::GpuResources;
use crate::render::scene_renderer::SceneRenderer;
use crate::render::uniforms::InstanceMatrices;
use crate::render::unlit::UnlitShapes;
use crate::render::view_space::ViewSpace;
use crate::scene::{DrawItem, PreparedScene, ShadowTechnique};

/// Every adapter allows a texture with this many rows.
const MAX_ROWS: usize = 2048;

/// A point to light, in view space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurfacePoint {
    pub position: DVec3,
    /// It is used as it is, so it should have unit length.
    pub normal: DVec3,
}

impl SceneRenderer {
    /// Lights each point with the scene's lights and the front material of the item at `item_index`, with no planar
    /// shadow, texture or vertex colour. Shadow maps and replaced steps take effect.
    pub async fn evaluate(
        &mut self,
        prepared: &PreparedScene,
        item_index: usize,
        points: &[SurfacePoint],
    ) -> Result<Vec<Evaluation>> {
        let item = prepared.items.get(item_index).ok_or_else(|| Error::input("there is no object to light"))?;
        let item = item.with_plain_material();
        let space = ViewSpace::new(prepared, render_options(prepared));
        let input_row = |(row, point): (usize, &SurfacePoint)| InputRow {
            instance: InstanceMatrices::new(DMat4::IDENTITY, DMat3::IDENTITY),
            corners: [(point.position * space.scale).as_vec3().extend(1.0); 3],
            normals: [point.normal.as_vec3().extend(0.0); 3],
            weights: Vec3::X,
            normal_source: NormalSource::InViewSpace.into(),
            weight: 1.0,
            first_blended_row: row as f32,
            blended_row_count: 1.0,
            shadow_position: (point.position * space.scale).as_vec3(),
            face_normal: point.normal.as_vec3().extend(0.0),
            ..PickedTexels::NONE.input_row()
        };
        let mut evaluations = Vec::new();
        for points in points.chunks(MAX_ROWS) {
            let inputs: Vec<InputRow> = points.iter().enumerate().map(input_row).collect();
            let plan = match prepared.scene.lighting.shadows {
                ShadowTechnique::Planar => FramePlan::empty(&space),
                ShadowTechnique::Map => self.plan_shadows_on(&space, &item)?,
            };
            evaluations.extend(evaluate_rows(&mut self.resources, plan, &item, &inputs).await?);
        }
        Ok(evaluations)
    }

    /// A plan that draws the frame's shadow masks or maps if the item may read them, and otherwise nothing.
    pub(super) fn plan_shadows_on<'a>(&self, space: &'a ViewSpace<'a>, item: &DrawItem) -> Result<FramePlan<'a>> {
        let mut plan = self.plan(space, &UnlitShapes::default(), Destination::File)?;
        plan.draw_calls.retain(|call| matches!(call.phase, Phase::ShadowMask { .. } | Phase::ShadowMap { .. }));
        let has_shadows = plan.maps.is_some() || plan.masks.first_layers.contains_key(&item.owner);
        Ok(if has_shadows { plan } else { FramePlan::empty(space) })
    }
}

/// Draws the plan's shadow masks or maps, if it has any, and then evaluates the equation for `item` at each input.
pub async fn evaluate_rows<'a>(
    resources: &mut GpuResources,
    mut plan: FramePlan<'a>,
    item: &DrawItem,
    inputs: &'a [InputRow],
) -> Result<Vec<Evaluation>> {
    let (uniform, constants) = lighting_inputs(&plan, item);
    let screen = plan.add_geometry(Geometry::FullScreenTriangle);
    plan.draw_calls.push(DrawCall {
        draw_offset: plan.uniforms.push(&uniform),
        texture: TextureBinding::ProbeInputs {
            texels: bytemuck::cast_slice(inputs),
            columns: columns_of::<InputRow>() as u32,
        },
        ..DrawCall::new(Phase::Probe, PipelineKey::new(PipelineKind::Evaluate, constants), vec![screen])
    });

    let gpu = resources.gpu.clone();
    let columns = columns_of::<PointColumns>() + plan.lights.len() * columns_of::<LightColumns>();
    let output = gpu.checked(|| {
        let output = FloatTarget::new(&gpu, [columns as u32, inputs.len() as u32]);
        let mut recorder = FrameRecorder::new(&gpu, &plan, resources.prepare(&plan)?);
        recorder.shadow_passes();
        recorder.evaluate_pass(&output.view());
        recorder.submit(resources);
        Ok(output)
    })?;
    Ok(output.read(&gpu).await?.chunks(columns).map(|row| Evaluation::from_row(row, &plan, constants)).collect())
}
