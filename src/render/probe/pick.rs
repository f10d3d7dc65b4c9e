//! Finds the triangle that the rasteriser draws at a pixel.
//!
//! This is the CPU's side of step one in `shaders/probe.wgsl`. Casting a ray would be simpler, but on an edge it
//! could find another triangle than the GPU's own rules do.

use glam::{DMat4, Vec3};

use super::float_target::FloatTarget;
use super::texels::PickedTexels;
use crate::error::Result;
use crate::mesh::Mesh;
use crate::render::formats::DEPTH_FORMAT;
use crate::render::passes::FrameRecorder;
use crate::render::pipeline_kinds::PipelineKind;
use crate::render::plan::{DrawCall, FramePlan, Geometry, Phase, TextureBinding, lighting_inputs, surface_pipeline};
use crate::render::resources::GpuResources;
use crate::render::uniforms::DrawUniform;
use crate::render::vertex_arrays::VertexArrays;
use crate::render::view_space::ViewSpace;

pub struct PickedTriangle {
    /// Indices into the scene's items, and into that item's triangles.
    pub item: usize,
    pub triangle: usize,
    pub is_back: bool,
    /// The barycentric weights of the pixel's centre.
    pub weights: Vec3,
    pub texels: PickedTexels,
}

/// Finds the triangles at one pixel, from the nearest to the farthest. Holes and transparent surfaces count too.
pub struct TrianglePicker<'a> {
    space: &'a ViewSpace<'a>,
    pixel: [u32; 2],
    /// For each item, its triangles that may touch the pixel and have not been picked yet.
    candidates: Vec<Vec<usize>>,
}

impl<'a> TrianglePicker<'a> {
    pub fn new(space: &'a ViewSpace<'a>, pixel: [u32; 2]) -> Self {
        let size = space.prepared.scene.image.size;
        let near_pixel =
            |item| triangles_near(space.clip_from_view() * space.model_view(item), item.mesh(), pixel, size);
        Self { space, pixel, candidates: space.prepared.items.iter().map(near_pixel).collect() }
    }

    /// `None` once only the background is left.
    pub async fn next(&mut self, resources: &mut GpuResources) -> Result<Option<PickedTriangle>> {
        let split = |bits: [u32; 4]| (Vec3::from_array([0, 1, 2].map(|at| f32::from_bits(bits[at]))), bits[3]);
        let [[item_plus_one, triangle_and_side, b, c], texel] = self.draw(resources, PipelineKind::Pick).await?;
        let Some(item) = (item_plus_one as usize).checked_sub(1) else { return Ok(None) };
        let candidate = triangle_and_side as usize / 2;
        if self.candidates.get(item).is_none_or(|triangles| candidate >= triangles.len()) {
            return Ok(None);
        }
        let (color, alpha) = split(texel);
        let mut texels = PickedTexels { color, alpha: f32::from_bits(alpha), ..PickedTexels::NONE };
        let maps = &self.space.prepared.items[item].maps;
        if maps.normal.is_some() || maps.has_map_of_model() {
            let [(normal, occlusion), (emission, levels)] =
                self.draw(resources, PipelineKind::PickMaps).await?.map(split);
            let [metallic, roughness] = [levels & 0xffff, levels >> 16].map(|level| level as f32 / 65535.0);
            texels =
                PickedTexels { normal, metallic, roughness, emission, occlusion: f32::from_bits(occlusion), ..texels };
        }
        let [b, c] = [b, c].map(f32::from_bits);
        Ok(Some(PickedTriangle {
            item,
            triangle: self.candidates[item].remove(candidate),
            is_back: triangle_and_side % 2 == 1,
            weights: Vec3::new(1.0 - b - c, b, c),
            texels,
        }))
    }

    /// Draws the candidates, and returns what the pipeline's two targets hold at the pixel.
    async fn draw(&self, resources: &mut GpuResources, kind: PipelineKind) -> Result<[[u32; 4]; 2]> {
        let plan = self.plan_candidates(kind);
        // A GPU chooses the mipmap level from a 2×2 block of pixels, so the pixel's whole block is drawn.
        let gpu = resources.gpu.clone();
        let targets = gpu.checked(|| {
            let targets = [FloatTarget::new(&gpu, [2, 2]), FloatTarget::new(&gpu, [2, 2])];
            let depth = gpu.texture("pick depth", [2, 2], DEPTH_FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT);
            let block_corner = self.pixel.map(|coordinate| coordinate - coordinate % 2);
            let mut recorder = FrameRecorder::new(&gpu, &plan, resources.prepare(&plan)?);
            let views = targets.each_ref().map(FloatTarget::view);
            recorder.pick_pass(&views, &depth.create_view(&Default::default()), block_corner);
            recorder.submit(resources);
            Ok(targets)
        })?;
        let index_in_block = (self.pixel[1] % 2 * 2 + self.pixel[0] % 2) as usize;
        Ok([targets[0].read(&gpu).await?[index_in_block], targets[1].read(&gpu).await?[index_in_block]])
    }

    fn plan_candidates(&self, kind: PipelineKind) -> FramePlan<'a> {
        let space = self.space;
        let mut plan = FramePlan::empty(space);
        for (index, (item, triangles)) in space.prepared.items.iter().zip(&self.candidates).enumerate() {
            if triangles.is_empty() {
                continue;
            }
            let mesh = item.mesh();
            let arrays = VertexArrays::with_corners(mesh, triangles.iter().map(|&triangle| mesh.triangles[triangle]));
            let geometry = plan.add_geometry(Geometry::Triangles { arrays, instance: plan.instances.len() as u32 });
            plan.instances.push(space.instance(item));
            let (uniform, constants) = lighting_inputs(&plan, item);
            let key = surface_pipeline(space, item, kind, constants);
            plan.draw_calls.push(DrawCall {
                draw_offset: plan.uniforms.push(&DrawUniform { item_index: index as u32, ..uniform }),
                texture: TextureBinding::Material(item),
                ..DrawCall::new(Phase::Probe, key, vec![geometry])
            });
        }
        plan
    }
}

/// The triangles that may touch the pixel: all but those that lie wholly beyond one of its four sides.
fn triangles_near(clip_from_mesh: DMat4, mesh: &Mesh, pixel: [u32; 2], size: [u32; 2]) -> Vec<usize> {
    // A side of the pixel in normalised device coordinates, which run from −1 to 1.
    let side = |axis: usize, offset: f64| 2.0 * (f64::from(pixel[axis]) + offset) / f64::from(size[axis]) - 1.0;
    let [x, y, _, w] = [0, 1, 2, 3].map(|row| clip_from_mesh.row(row));
    // The four planes through the eye and the pixel's sides, each facing inward. In clip space, y points up.
    let planes = [x - w * side(0, 0.0), w * side(0, 1.0) - x, -y - w * side(1, 0.0), w * side(1, 1.0) + y];
    // As in Cohen and Sutherland's clipping, a vertex's outcode has one bit for each plane that it is outside of.
    let outcode = |position: &Vec3| {
        let position = position.as_dvec3().extend(1.0);
        planes.iter().fold(0u8, |bits, plane| bits << 1 | u8::from(plane.dot(position) < 0.0))
    };
    let outcodes: Vec<u8> = mesh.positions.iter().map(outcode).collect();
    let is_near = |&triangle: &usize| {
        let [a, b, c] = mesh.triangles[triangle].map(|vertex| outcodes[vertex as usize]);
        a & b & c == 0
    };
    (0..mesh.triangles.len()).filter(is_near).collect()
}
