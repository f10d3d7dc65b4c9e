//! Explains one pixel: picks its triangle, and evaluates the equation where the scene's shading mode did.

use glam::{DVec3, Vec3, Vec4};

use super::columns::{InputRow, NormalSource};
use super::evaluate::evaluate_rows;
use super::pick::{PickedTriangle, TrianglePicker};
use super::texels::PickedTexels;
use super::values::Evaluation;
use crate::error::{Error, Result};
use crate::render::averaged_normals::with_averaged_normals;
use crate::render::mistakes::render_options;
use crate::render::scene_renderer::SceneRenderer;
use crate::render::vertex_arrays::LitPoint;
use crate::render::view_space::ViewSpace;
use crate::scene::{AlphaMode, ItemOwner, PreparedScene, Shading};

/// The probe looks through at most this many holes and transparent surfaces.
const MAX_LAYERS: usize = 32;

/// Why the centre of a pixel has its colour. Multisampling, unlit shapes and painted shadows are left out, so where
/// those touch the pixel, the picture differs.
#[derive(Clone, Debug, PartialEq)]
pub struct PixelProbe {
    /// From 0 to 1, as it is stored.
    pub color: Vec3,
    /// The nearest surface that can be seen. `None` for the background.
    pub hit: Option<ProbedSurface>,
    /// All surfaces at the pixel, from the nearest to the first that is opaque. If none is, the background follows.
    pub layers: Vec<ProbedLayer>,
}

/// One surface's part in a pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProbedLayer {
    /// Its index in the prepared scene's `items`.
    pub item: usize,
    /// It is 0 in a hole, and 1 on an opaque surface.
    pub alpha: f32,
    /// Its lit colour, before any encoding.
    pub color: Vec3,
}

/// The surface at a pixel.
#[derive(Clone, Debug, PartialEq)]
pub struct ProbedSurface {
    /// Its index in the prepared scene's `items`.
    pub item: usize,
    /// Its index in the item's mesh.
    pub triangle: usize,
    /// Whether two-sided lighting lit it as a back face.
    pub back: bool,
    /// The point at the pixel's centre, in world space.
    pub position: DVec3,
    /// The texture's colour, if there is a texture.
    pub texel: Option<Vec3>,
    pub texels: PickedTexels,
    /// Where the equation ran, each with its weight in the pixel: the pixel itself under Phong shading,
    /// the three corners under Gouraud shading, and the polygon's one point under flat shading.
    pub points: Vec<(f32, Evaluation)>,
}

impl SceneRenderer {
    /// Explains the pixel at `[x, y]`, counted from the top left.
    pub async fn probe(&mut self, prepared: &PreparedScene, pixel: [u32; 2]) -> Result<PixelProbe> {
        let [x, y] = pixel;
        let [width, height] = prepared.scene.image.size;
        if x >= width || y >= height {
            return Err(Error::input(format!(
                "pixel {x}, {y} is outside the picture, which is {width}x{height} and counts from 0"
            )));
        }
        let space = ViewSpace::new(prepared, render_options(prepared));
        let encoding = prepared.scene.image.encoding;
        let mut picker = TrianglePicker::new(&space, pixel);
        let mut hit = None;
        let mut layers = Vec::new();
        while let Some(picked) = picker.next(&mut self.resources).await? {
            let item = &prepared.items[picked.item];
            let alpha = match item.front.alpha {
                AlphaMode::Opaque => 1.0,
                AlphaMode::Mask => f32::from(picked.texels.alpha >= item.alpha_cutoff() as f32),
                AlphaMode::Blend => picked.texels.alpha,
            };
            let mut color = Vec3::ZERO;
            if alpha > 0.0 {
                let surface = self.probe_surface(&space, &picked, pixel).await?;
                color = encoding.decode(surface.points[0].1.color.as_dvec3()).as_vec3();
                hit.get_or_insert(surface);
            }
            layers.push(ProbedLayer { item: picked.item, alpha, color });
            if alpha >= 1.0 || layers.len() == MAX_LAYERS {
                break;
            }
        }
        let color = match &hit {
            Some(hit) if layers.iter().all(|layer| layer.alpha == 0.0 || layer.alpha >= 1.0) => hit.points[0].1.color,
            Some(_) => blended_color(&space, &layers),
            None => rgb(space.background()),
        };
        Ok(PixelProbe { color, hit, layers })
    }

    async fn probe_surface(
        &mut self,
        space: &ViewSpace<'_>,
        picked: &PickedTriangle,
        pixel: [u32; 2],
    ) -> Result<ProbedSurface> {
        let item = &space.prepared.items[picked.item];
        let inputs = input_rows(space, picked, pixel);
        let plan = self.plan_shadows_on(space, item)?;
        let evaluations = evaluate_rows(&mut self.resources, plan, item, &inputs).await?;
        let corners = item.mesh().triangles[picked.triangle].map(|vertex| item.mesh().positions[vertex as usize]);
        Ok(ProbedSurface {
            item: picked.item,
            triangle: picked.triangle,
            back: picked.is_back,
            position: item.world_from_mesh().transform_point3(interpolate(corners, picked.weights).as_dvec3()),
            texel: item.texture.is_some().then_some(picked.texels.color),
            texels: picked.texels,
            points: inputs.iter().map(|input| input.weight).zip(evaluations).collect(),
        })
    }
}

/// Blends the layers over the background from back to front, as the GPU does, and encodes the result.
fn blended_color(space: &ViewSpace, layers: &[ProbedLayer]) -> Vec3 {
    let background = space.linear_background();
    let mut premultiplied = rgb(background).extend(background.a as f32);
    for layer in layers.iter().rev() {
        premultiplied = premultiplied.lerp(layer.color.extend(1.0), layer.alpha);
    }
    space.prepared.scene.image.encoding.apply((premultiplied.truncate() / premultiplied.w).as_dvec3()).as_vec3()
}

fn rgb(wgpu::Color { r, g, b, .. }: wgpu::Color) -> Vec3 {
    DVec3::new(r, g, b).as_vec3()
}

/// The points at which the scene's shading mode runs the equation for this pixel.
fn input_rows(space: &ViewSpace, picked: &PickedTriangle, pixel: [u32; 2]) -> Vec<InputRow> {
    let item = &space.prepared.items[picked.item];
    let averaged = space.options.average_normals.then(|| with_averaged_normals(item.mesh()));
    let mesh = averaged.as_ref().unwrap_or(item.mesh());

    let lighting = &space.prepared.scene.lighting;
    let triangle = &mesh.triangles[picked.triangle];
    let model_view = space.model_view(item);
    let [a, b, c] = triangle.map(|vertex| model_view.transform_point3(mesh.positions[vertex as usize].as_dvec3()));
    // As `vs_normal_mapped` and the rasteriser find t and b.
    let in_view = |direction: &dyn Fn(Vec3, Vec4) -> Vec3| {
        let at_corners = triangle.map(|vertex| {
            let tangent = mesh.tangents.get(vertex as usize).copied().unwrap_or_default();
            let in_object = direction(mesh.normals[vertex as usize], tangent);
            model_view.transform_vector3(in_object.as_dvec3()).normalize_or_zero().as_vec3()
        });
        interpolate(at_corners, picked.weights).normalize_or_zero()
    };
    let tangent = in_view(&|_, tangent| tangent.truncate());
    let bitangent = in_view(&|normal, tangent| tangent.w * normal.cross(tangent.truncate()));

    let row = |corners: [LitPoint; 3], weights: Vec3, normal_source: NormalSource| InputRow {
        instance: space.instance(item),
        corners: corners.map(|corner| corner.position.extend(1.0)),
        normals: corners.map(|corner| corner.normal.extend(0.0)),
        weights,
        normal_source: normal_source.into(),
        vertex_color: interpolate(corners.map(|corner| corner.color), weights),
        is_back: picked.is_back.into(),
        weight: 1.0,
        pixel: pixel.map(|coordinate| coordinate as f32),
        first_blended_row: 0.0,
        blended_row_count: 1.0,
        tangent,
        bitangent: bitangent.extend(0.0),
        shadow_position: interpolate([a, b, c].map(DVec3::as_vec3), picked.weights),
        at_vertex: (lighting.shading != Shading::Phong && matches!(item.owner, ItemOwner::Object(_))).into(),
        face_normal: (b - a).cross(c - a).normalize_or_zero().as_vec3().extend(0.0),
        ..picked.texels.input_row()
    };
    let row_at = |point: LitPoint| row([point; 3], Vec3::X, NormalSource::AtVertex);

    let corners = triangle.map(|vertex| LitPoint::of_vertex(mesh, vertex));
    match lighting.shading {
        Shading::Phong => vec![row(corners, picked.weights, NormalSource::Interpolated)],
        Shading::Gouraud => (0..3)
            .map(|i| InputRow { weight: picked.weights[i], blended_row_count: 3.0, ..row_at(corners[i]) })
            .collect(),
        Shading::Flat => {
            let polygon = mesh.polygons().find(|polygon| polygon.triangles.contains(&picked.triangle));
            let polygon_corners = polygon.map_or(&triangle[..], |polygon| polygon.corners);
            vec![row_at(LitPoint::of_polygon(mesh, polygon_corners, lighting.flat_at))]
        }
    }
}

fn interpolate(corners: [Vec3; 3], weights: Vec3) -> Vec3 {
    corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z
}
