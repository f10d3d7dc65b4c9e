//! An explanation as `probe --json` prints it. `docs/classroom.md` lists the fields.

use glam::Vec3;
use serde_json::{Value, json};

use super::explanation::{PixelExplanation, ProbedView};
use super::tables::scene_ambient;
use crate::format::Choice;
use crate::render::{Evaluation, LightValues, ProbedLayer, ProbedSurface};
use crate::scene::PreparedScene;
use crate::teach::names::{owner_key, owner_name};

/// Converts through decimal text, so that the JSON has only the digits of the shader's `f32`. A cast to `f64` would add
/// meaningless ones.
fn number(value: f32) -> Value {
    (value + 0.0).to_string().parse::<f64>().map_or(Value::Null, Value::from)
}

fn triple(value: Vec3) -> Value {
    value.to_array().map(number).into()
}

impl PixelExplanation {
    pub fn to_json(&self) -> Value {
        let view = self.probed_view.as_ref().map(
            |probed_view| json!({ "index": probed_view.view, "label": probed_view.label, "pixel": probed_view.pixel }),
        );
        json!({
            "pixel": self.pixel,
            "color": triple(self.color()),
            "rgba": self.bytes,
            "center_color": self.probed_view.as_ref().map(|probed_view| triple(probed_view.probe.color)),
            "agrees": self.agrees(),
            "notes": self.notes,
            "view": view,
            "surface": self.surface().map(|(prepared, hit)| surface(prepared, hit)),
            "layers": self.probed_view.iter().flat_map(layers).collect::<Value>(),
        })
    }
}

fn layers(ProbedView { prepared, probe, .. }: &ProbedView) -> impl Iterator<Item = Value> {
    probe.layers.iter().map(|&ProbedLayer { item, alpha, color }| {
        json!({ "key": owner_key(prepared.items[item].owner), "alpha": number(alpha), "color": triple(color) })
    })
}

fn surface(prepared: &PreparedScene, hit: &ProbedSurface) -> Value {
    let item = &prepared.items[hit.item];
    json!({
        "key": owner_key(item.owner),
        "name": owner_name(&prepared.scene, item.owner),
        "part": item.part,
        "triangle": hit.triangle,
        "lit_as_back": hit.back,
        "world_position": hit.position.to_array(),
        "shading": prepared.scene.lighting.shading.name(),
        "texel": hit.texel.map(triple),
        "points": hit.points.iter().map(|(weight, point)| lit_point(prepared, *weight, point)).collect::<Value>(),
    })
}

fn lit_point(prepared: &PreparedScene, weight: f32, point: &Evaluation) -> Value {
    let lights =
        point.lights.iter().zip(&prepared.lights).map(|(values, light_point)| light(values, light_point.share));
    json!({
        "weight": number(weight),
        "view_position": triple(point.position.as_vec3()),
        "n": triple(point.n),
        "tangent_frame": point.tangent_frame.map(|axes| json!({ "t": triple(axes.t), "b": triple(axes.b), "n": triple(axes.n) })),
        "v": triple(point.v),
        "lights": lights.collect::<Value>(),
        "scene_ambient": triple(scene_ambient(point)),
        "emission": triple(point.emission),
        "ambient": triple(point.ambient),
        "diffuse": triple(point.diffuse),
        "specular": triple(point.specular),
        "sum": triple(point.sum()),
        "clamped": triple(point.clamped),
        "separate_specular": triple(point.clamped_specular),
    })
}

fn light(values: &LightValues, share: f64) -> Value {
    json!({
        "index": values.light,
        "share": share,
        "l": triple(values.l),
        "r": triple(values.r),
        "h": triple(values.h),
        "n_dot_l": number(values.n_dot_l),
        "diffuse_factor": number(values.diffuse_factor),
        "highlight": number(values.highlight),
        "attenuation": number(values.attenuation),
        "spot": number(values.spot),
        "seen": number(values.visibility),
        "shadow_map": values.depths.map(|depths| {
            json!({ "depth": number(depths.point), "map_depth": number(depths.map), "bias": number(depths.bias) })
        }),
        "ggx": values.ggx.map(|ggx| json!({ "d": number(ggx.distribution), "v": number(ggx.visibility), "f": triple(ggx.fresnel) })),
        "ambient": triple(values.ambient),
        "diffuse": triple(values.diffuse),
        "specular": triple(values.specular),
    })
}
