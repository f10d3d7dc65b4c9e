//! The draw calls that put all casters into one shadow mask or one shadow map.

use wgpu::Face;

use super::culling::Solids;
use super::data::{DrawCall, FramePlan, InstancedBatch, Phase, TextureBinding};
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::shader_constants::ShaderConstants;
use crate::scene::{AlphaMode, DrawItem};

#[derive(Default)]
pub struct Casters<'a> {
    /// The geometry of the opaque ones, which need no uniform and no texture.
    opaque: Vec<(usize, Option<Solids>)>,
    cut_outs: Vec<CutOutCaster<'a>>,
}

/// A caster that may have holes. A blended surface counts as one: it blocks all light, unless its alpha is 0.
struct CutOutCaster<'a> {
    item: &'a DrawItem,
    geometry: usize,
    draw_offset: u32,
}

impl<'a> Casters<'a> {
    /// `geometry` is an index into the plan's geometry.
    pub fn add(&mut self, plan: &mut FramePlan, batch: &InstancedBatch<'a>, geometry: usize) {
        let item = batch.items[0];
        if item.front.alpha == AlphaMode::Opaque {
            self.opaque.push((geometry, batch.solids));
        } else {
            let draw_offset = plan.uniforms.push(&plan.space.draw_uniform(item));
            self.cut_outs.push(CutOutCaster { item, geometry, draw_offset });
        }
    }

    pub fn all_geometry(&self) -> Vec<usize> {
        self.opaque
            .iter()
            .map(|&(geometry, _)| geometry)
            .chain(self.cut_outs.iter().map(|caster| caster.geometry))
            .collect()
    }

    /// One call for all opaque casters that have the same cull mode, and one for each cut-out.
    pub fn draw_calls(
        &self,
        phase: Phase,
        opaque: PipelineKind,
        cut_out: PipelineKind,
        cull_mode_of: impl Fn(Solids) -> Option<Face>,
    ) -> Vec<DrawCall<'a>> {
        let mut calls: Vec<DrawCall> = Vec::new();
        for &(geometry, solids) in &self.opaque {
            let key = PipelineKey { cull_mode: solids.and_then(&cull_mode_of), ..opaque.into() };
            match calls.iter_mut().find(|call| call.pipeline == key) {
                Some(call) => call.geometry.push(geometry),
                None => calls.push(DrawCall::new(phase, key, vec![geometry])),
            }
        }
        for &CutOutCaster { item, geometry, draw_offset } in &self.cut_outs {
            let key = PipelineKey::new(cut_out, ShaderConstants::for_cut_out_shadow());
            calls.push(DrawCall {
                draw_offset,
                texture: TextureBinding::Material(item),
                ..DrawCall::new(phase, key, vec![geometry])
            });
        }
        calls
    }
}
