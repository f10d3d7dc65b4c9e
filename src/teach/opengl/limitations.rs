//! Lists the features of a scene that the fixed-function pipeline cannot draw, and says what it draws instead.

use super::rules::{MAX_EXPONENT, MAX_LIGHTS, NO_CONE_CUTOFF, OpenGlCone, light_points};
use crate::format::Choice;
use crate::scene::*;

/// If a model is more than this many radii from the origin, single precision visibly moves its vertices.
const MAX_RADII_FROM_ORIGIN: f64 = 1e3;

/// One feature of the scene that classic OpenGL lacks.
pub struct Limitation {
    /// One sentence.
    pub text: String,
    /// Whether the GLSL shaders that `export` writes can draw the feature.
    pub is_lifted_by_glsl: bool,
}

/// `light_name` gives the name of the light with an index in the scene's `lights`.
pub fn limitations(prepared: &PreparedScene, light_name: impl Fn(usize) -> String) -> Vec<Limitation> {
    let Scene { lighting, image, overlays, .. } = &prepared.scene;
    let is_too_shiny = |item: &DrawItem| item.front.shininess.max(item.back.shininess) > MAX_EXPONENT;
    let lifted_by_glsl = [
        (lighting.shading == Shading::Phong, "Phong shading: the fixed-function pipeline lights only vertices."),
        (lighting.specular == SpecularModel::Phong, "Phong's highlight: the fixed-function pipeline has only Blinn's."),
        (image.encoding == Encoding::Srgb, "sRGB encoding: the fixed-function pipeline stores raw values."),
        (prepared.items.iter().any(is_too_shiny), "A shininess over 128: the fixed-function pipeline stops at 128."),
    ];
    let any_item = |has: fn(&DrawItem) -> bool| prepared.items.iter().any(has);
    let others = [
        (
            lighting.specular == SpecularModel::Ggx,
            "GGX: Blinn's highlight stands in for it, with `specular` and `shininess`.",
        ),
        (
            lighting.shadows == ShadowTechnique::Map,
            "Shadow maps: planar shadows stand in for them, so no object is shaded.",
        ),
        (any_item(|item| item.maps.normal.is_some()), "A normal map: the mesh's own normals stand in for it."),
        (
            any_item(|item| item.maps.has_map_of_model()),
            "A metallic-roughness, emission or occlusion texture: it is not drawn.",
        ),
        (any_item(|item| item.front.alpha != AlphaMode::Opaque), "Cut-outs and transparency: every surface is opaque."),
        (any_item(|item| item.sides == Sides::FrontOnly), "A single-sided material: its back faces are drawn too."),
        (
            any_item(|item| item.texture.as_ref().is_some_and(|map| map.encoding == Encoding::Srgb)),
            "A texture in sRGB: its texels are not decoded.",
        ),
        (
            any_item(|item| item.texture.as_ref().is_some_and(|map| map.sampling.filter == TextureFilter::Nearest)),
            "The nearest filter: textures are bilinear.",
        ),
        (lighting.specular == SpecularModel::CookTorrance, "Cook and Torrance's highlight: Blinn's stands in for it."),
        (lighting.diffuse == DiffuseModel::OrenNayar, "Oren and Nayar's diffuse term: Lambert's stands in for it."),
        (lighting.has_user_shader(), "The scene's own WGSL shader: the standard equation stands in for it."),
        (image.transparent, "A transparent background: the window has the background's colour."),
        (*overlays != Overlays::default(), "Overlays, such as the wireframe and the normals: they are not drawn."),
        (prepared.scene.is_animated(), "Animation: only the moment of `animation.time` is drawn."),
        (
            prepared.subject.center().length() > MAX_RADII_FROM_ORIGIN * prepared.subject.radius(),
            "A model far from the origin: OpenGL's matrices have single precision, so it may be drawn out of place.",
        ),
    ];
    let mut limitations = Vec::new();
    for (list, is_lifted_by_glsl) in [(&lifted_by_glsl[..], true), (&others[..], false)] {
        for (_, text) in list.iter().filter(|(applies, _)| *applies) {
            limitations.push(Limitation { text: (*text).to_owned(), is_lifted_by_glsl });
        }
    }
    let mut add = |text| limitations.push(Limitation { text, is_lifted_by_glsl: false });
    for mistake in prepared.mistakes.iter().filter(|&&mistake| !is_made_by_settings(mistake, &prepared.scene)) {
        add(format!("The mistake {}: it is not made.", mistake.name()));
    }
    for index in 0..prepared.scene.lights.len() {
        for text in limitations_of_light(prepared, index) {
            add(format!("{}: {text}.", light_name(index)));
        }
    }
    limitations
}

/// Whether the mistake works by changing the prepared scene's settings, and not the shader. OpenGL is given those
/// settings, so it makes the mistake too.
fn is_made_by_settings(mistake: Mistake, scene: &Scene) -> bool {
    match mistake {
        Mistake::LightNotTransformed => !scene.planes.is_empty(),
        _ => mistake.is_setting() || mistake == Mistake::ShadowMissing,
    }
}

fn limitations_of_light(prepared: &PreparedScene, index: usize) -> Vec<String> {
    let light = &prepared.scene.lights[index];
    if !light.enabled {
        return Vec::new();
    }
    let points = light.point_count();
    let kept = light_points(prepared).iter().filter(|point| point.light == index).count() as u64;
    if kept == 0 {
        return vec![format!("OpenGL has only {MAX_LIGHTS} lights, so it is left out")];
    }
    let mut limitations = Vec::new();
    match (light.kind, OpenGlCone::of(light)) {
        // shadelab also draws an area light of one cell as a point light, so that is not a limitation.
        (LightKind::Area, _) if points > 1 => {
            limitations.push(format!("OpenGL has no area light, so it is {points} point lights"))
        }
        (_, Some(cone)) if cone.exponent < light.exponent => limitations.push("a spot's exponent stops at 128".into()),
        (LightKind::Spot, None) if light.cutoff < NO_CONE_CUTOFF => {
            limitations.push("a spot's cutoff stops at 90 degrees, so it shines all around".into());
        }
        _ => {}
    }
    if kept < points {
        limitations
            .push(format!("OpenGL has only {MAX_LIGHTS} lights, so {} of its points are left out", points - kept));
    }
    limitations
}
