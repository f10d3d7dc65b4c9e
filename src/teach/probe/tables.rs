//! The probe's numbers as tables. The window and the command show the same ones.

use glam::Vec3;

use super::explanation::{PixelExplanation, ProbedView, in_colored_shadow};
use crate::render::{Evaluation, LightValues, ProbedSurface};
use crate::scene::{DiffuseModel, Encoding, PreparedScene, SpecularModel, Term};
use crate::teach::names::{light_name, owner_name};

const CHANNELS: &[&str] = &["red", "green", "blue"];

#[derive(Clone, Debug, PartialEq)]
pub struct ProbeTable {
    pub title: &'static str,
    pub columns: &'static [&'static str],
    pub rows: Vec<ProbeRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProbeRow {
    pub label: String,
    /// One for each column.
    pub values: Vec<f32>,
    /// Whether the row is computed from the rows above it.
    pub is_result: bool,
}

impl ProbeRow {
    fn new(label: impl Into<String>, value: Vec3) -> Self {
        Self { label: label.into(), values: value.to_array().into(), is_result: false }
    }

    fn result(label: &str, value: Vec3) -> Self {
        Self { is_result: true, ..Self::new(label, value) }
    }

    /// The values as text. They have three decimals, but large values have fewer, so that they fit into a column.
    pub fn cells(&self) -> impl Iterator<Item = String> {
        self.values.iter().map(|&value| match value.abs() {
            ..0.0005 => "0.000".to_owned(),
            f32::INFINITY => "∞".to_owned(),
            ..99.9995 => format!("{value:.3}"),
            ..9999.5 => format!("{value:.1}"),
            _ => format!("{value:.0e}"),
        })
    }
}

/// The light points of each light: one, or an area light's cells.
fn by_light(point: &Evaluation) -> impl Iterator<Item = &[LightValues]> {
    point.lights.chunk_by(|a, b| a.light == b.light)
}

/// The light point that stands for a whole light: its only one, or an area light's middle cell.
fn middle(cells: &[LightValues]) -> &LightValues {
    &cells[cells.len() / 2]
}

impl ProbeTable {
    /// All tables of one lit point, in the order in which the shader finds their values. Some may have no rows.
    pub fn of_point(prepared: &PreparedScene, hit: &ProbedSurface, point: &Evaluation) -> [Self; 6] {
        [
            Self::maps(prepared, hit, point),
            Self::vectors(prepared, point),
            Self::depths(prepared, point),
            Self::microfacets(prepared, point),
            Self::factors(prepared, point),
            Self::terms(prepared, point, hit.texel.is_some()),
        ]
    }

    /// What the textures hold that go into the equation.
    fn maps(prepared: &PreparedScene, hit: &ProbedSurface, point: &Evaluation) -> Self {
        let (maps, texels, lighting) = (&prepared.items[hit.item].maps, &hit.texels, &prepared.scene.lighting);
        let has_metal = maps.metallic_roughness.is_some() && lighting.specular == SpecularModel::Ggx;
        let rows = [
            ("Base colour", texels.color, hit.texel.is_some() && lighting.has_texel_in_equation()),
            ("Normal map", texels.normal, point.tangent_frame.is_some()),
            ("Metallic", Vec3::splat(texels.metallic), has_metal),
            ("Roughness", Vec3::splat(texels.roughness), has_metal),
            ("Occlusion", Vec3::splat(texels.occlusion), maps.occlusion.is_some()),
        ];
        let rows = rows.into_iter().filter(|&(.., is_used)| is_used).map(|(name, value, _)| ProbeRow::new(name, value));
        Self { title: "Texels", columns: CHANNELS, rows: rows.collect() }
    }

    /// The two depths that each shadow map compares. For an area light, they are those of its middle cell.
    fn depths(prepared: &PreparedScene, point: &Evaluation) -> Self {
        let row = |cells: &[LightValues]| {
            let LightValues { light, depths, .. } = *middle(cells);
            depths.map(|depths| {
                ProbeRow::new(light_name(&prepared.scene, light), Vec3::new(depths.point, depths.map, depths.bias))
            })
        };
        Self {
            title: "Shadow map",
            columns: &["point", "map", "bias"],
            rows: by_light(point).filter_map(row).collect(),
        }
    }

    /// GGX's factors, with the three channels of F. For an area light, they are those of its middle cell.
    fn microfacets(prepared: &PreparedScene, point: &Evaluation) -> Self {
        let row = |cells: &[LightValues]| {
            let LightValues { light, ggx, .. } = *middle(cells);
            let values = ggx.map(|ggx| [&[ggx.distribution, ggx.visibility][..], &ggx.fresnel.to_array()].concat())?;
            Some(ProbeRow { label: light_name(&prepared.scene, light), values, is_result: false })
        };
        let columns = &["D", "V", "F red", "F green", "F blue"];
        Self { title: "GGX", columns, rows: by_light(point).filter_map(row).collect() }
    }

    #[cfg(feature = "viewer")]
    pub fn is_of_colors(&self) -> bool {
        self.columns == CHANNELS
    }

    /// The point and the vectors n, v, l, r and h. For an area light, they are those of its middle cell.
    fn vectors(prepared: &PreparedScene, point: &Evaluation) -> Self {
        let mut rows = vec![
            ProbeRow::new("Point", point.position.as_vec3()),
            ProbeRow::new("n", point.n),
            ProbeRow::new("v", point.v),
        ];
        if let Some(frame) = point.tangent_frame {
            let axes = [("t", frame.t), ("b", frame.b), ("n of the mesh", frame.n)];
            rows.splice(1..1, axes.map(|(name, axis)| ProbeRow::new(name, axis)));
        }
        for cells in by_light(point) {
            let LightValues { light, l, r, h, .. } = *middle(cells);
            let name = light_name(&prepared.scene, light);
            rows.extend(
                [("l", l), ("r", r), ("h", h)]
                    .map(|(symbol, vector)| ProbeRow::new(format!("{name}: {symbol}"), vector)),
            );
        }
        Self { title: "In view space", columns: &["x", "y", "z"], rows }
    }

    /// The scalar factors of each light. For an area light, they are the means over its cells.
    fn factors(prepared: &PreparedScene, point: &Evaluation) -> Self {
        // Lambert's factor is n·l itself, and needs no column.
        let lambert = prepared.scene.lighting.diffuse == DiffuseModel::Lambert
            && prepared.shader.is_none()
            && prepared.scene.lighting.specular != SpecularModel::Ggx;
        let row = |cells: &[LightValues]| {
            let mean = |factor: fn(&LightValues) -> f32| cells.iter().map(factor).sum::<f32>() / cells.len() as f32;
            let mut values = vec![
                mean(|cell| cell.n_dot_l),
                mean(|cell| cell.highlight),
                mean(|cell| cell.attenuation),
                mean(|cell| cell.spot),
                mean(|cell| cell.visibility),
            ];
            if !lambert {
                values.insert(1, mean(|cell| cell.diffuse_factor));
            }
            ProbeRow { label: light_name(&prepared.scene, cells[0].light), values, is_result: false }
        };
        let columns: &[_] = match lambert {
            true => &["n·l", "highlight", "atten.", "spot", "visibility"],
            false => &["n·l", "diffuse", "highlight", "atten.", "spot", "visibility"],
        };
        Self { title: "Factors", columns, rows: by_light(point).map(row).collect() }
    }

    /// The terms of the lighting equation, their sum, and the sum after clamping.
    pub(super) fn terms(prepared: &PreparedScene, point: &Evaluation, textured: bool) -> Self {
        let mut rows =
            vec![ProbeRow::new("Emission", point.emission), ProbeRow::new("Scene's ambient", scene_ambient(point))];
        for cells in by_light(point) {
            let name = light_name(&prepared.scene, cells[0].light);
            let sum = |term: fn(&LightValues) -> Vec3| cells.iter().map(term).sum::<Vec3>();
            if prepared.scene.lights[cells[0].light].ambient.0 != glam::DVec3::ZERO {
                rows.push(ProbeRow::new(format!("{name}: ambient"), sum(|cell| cell.ambient)));
            }
            rows.push(ProbeRow::new(format!("{name}: diffuse"), sum(|cell| cell.diffuse)));
            rows.push(ProbeRow::new(format!("{name}: specular"), sum(|cell| cell.specular)));
        }
        rows.push(ProbeRow::result("Sum", point.sum()));
        if textured && point.clamped_specular != Vec3::ZERO {
            rows.extend([
                ProbeRow::new("Clamped, no specular", point.clamped),
                ProbeRow::new("Clamped specular", point.clamped_specular),
            ]);
        } else {
            rows.push(ProbeRow::new("Clamped", point.clamped));
        }
        Self { title: "Terms", columns: CHANNELS, rows }
    }
}

/// The part of the ambient term that comes from the scene's ambient light, and not from any of the lights.
pub(super) fn scene_ambient(point: &Evaluation) -> Vec3 {
    point.ambient - point.lights.iter().map(|light| light.ambient).sum::<Vec3>()
}

impl PixelExplanation {
    /// What the corners of a triangle are called under Gouraud shading.
    pub const CORNERS: [&str; 3] = ["A", "B", "C"];

    /// The steps from the clamped colours to the pixel: interpolation, the texture, a coloured shadow and the encoding.
    pub fn pixel_table(&self) -> Option<ProbeTable> {
        let (prepared, hit) = self.surface()?;
        let blend =
            |part: fn(&Evaluation) -> Vec3| hit.points.iter().map(|(weight, point)| *weight * part(point)).sum();
        let base: Vec3 = blend(|point| point.clamped);
        let specular: Vec3 = blend(|point| point.clamped_specular);
        let mut rows = Vec::new();
        if hit.points.len() > 1 {
            let corner = |(name, (weight, point)): (_, &(f32, Evaluation))| {
                ProbeRow::new(format!("{weight:.3} of corner {name}"), point.clamped)
            };
            rows.extend(Self::CORNERS.iter().zip(&hit.points).map(corner));
            rows.push(ProbeRow::result("Blend", base));
        }
        if let Some(texel) = hit.texel.filter(|_| !prepared.scene.lighting.has_texel_in_equation()) {
            rows.extend([ProbeRow::new("Texel", texel), ProbeRow::new("Light × texel", base * texel)]);
            rows.extend((specular != Vec3::ZERO).then(|| ProbeRow::new("Plus specular", base * texel + specular)));
        }
        let item = &prepared.items[hit.item];
        if item.maps.emission.is_some() && prepared.scene.lighting.terms.contains(&Term::Emission) {
            rows.push(ProbeRow::new("Emission map adds", hit.texels.emission * item.front.emission.0.as_vec3()));
        }
        let shadow = prepared.plane_of(item).filter(|_| in_colored_shadow(prepared, hit));
        rows.extend(shadow.map(|plane| ProbeRow::new("Shadow colour", plane.shadow_color.0.as_vec3())));
        let last = if prepared.scene.image.encoding == Encoding::Srgb { "Colour, as sRGB" } else { "Colour" };
        rows.push(ProbeRow::result(last, hit.points[0].1.color));
        Some(ProbeTable { title: "Pixel", columns: CHANNELS, rows })
    }

    /// The surfaces that are blended at the pixel, from the nearest. `None` unless one of them is transparent.
    pub fn layer_table(&self) -> Option<ProbeTable> {
        let ProbedView { prepared, probe, .. } = self.probed_view.as_ref()?;
        probe.layers.iter().find(|layer| 0.0 < layer.alpha && layer.alpha < 1.0)?;
        let row = |label, color: Vec3, alpha| ProbeRow {
            label,
            values: color.extend(alpha).to_array().into(),
            is_result: false,
        };
        let mut rows = Vec::new();
        for layer in probe.layers.iter().filter(|layer| layer.alpha > 0.0) {
            rows.push(row(owner_name(&prepared.scene, prepared.items[layer.item].owner), layer.color, layer.alpha));
        }
        let image = &prepared.scene.image;
        if probe.layers.last()?.alpha < 1.0 && !image.transparent {
            rows.push(row("Background".to_owned(), image.background.0.as_vec3(), 1.0));
        }
        let label = if image.encoding == Encoding::Srgb { "Blend, as sRGB" } else { "Blend" };
        rows.push(ProbeRow { is_result: true, ..row(label.to_owned(), probe.color, f32::from(self.bytes[3]) / 255.0) });
        Some(ProbeTable { title: "Layers", columns: &["red", "green", "blue", "alpha"], rows })
    }
}
