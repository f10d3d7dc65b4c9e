//! What a scene has and classic OpenGL cannot do, each with what the program does in its place.

use super::data::{Data, LONGEST_TEXTURE_SIDE};
use super::title_of;
use crate::scene::*;
use crate::teach::OPENGL_LIGHTS;

/// Beyond this many times its own size from the origin, a model shakes in single precision.
const FARTHEST: f64 = 1e3;

pub fn gaps(stage: &Stage, data: &Data) -> Vec<String> {
    let Scene { lighting, image, overlays, .. } = &stage.scene;
    let is_phong = lighting.shading == Shading::Phong;
    let is_large = |item: &Item| item.texture.as_ref().is_some_and(|it| it.width.max(it.height) > LONGEST_TEXTURE_SIDE);
    let is_shiny = |item: &Item| item.front.shininess.max(item.back.shininess) > 128.0;
    let gaps = [
        (is_phong, "Phong shading: the fixed-function pipeline lights only vertices. The GLSL pair lights each pixel."),
        (
            lighting.specular == SpecularModel::Phong,
            "Phong's highlight: the fixed-function pipeline has only Blinn's. The GLSL pair has Phong's.",
        ),
        (lighting.specular == SpecularModel::CookTorrance, "Cook and Torrance's highlight: Blinn's stands in for it."),
        (lighting.diffuse == DiffuseModel::OrenNayar, "Oren and Nayar's diffuse term: Lambert's stands in for it."),
        (lighting.shader.is_some(), "The scene's own WGSL shader: the standard equation stands in for it."),
        (
            image.encoding == Encoding::Srgb,
            "sRGB encoding: the fixed-function pipeline stores raw values. The GLSL pair encodes them.",
        ),
        (image.transparent, "A transparent background: the window has the background's colour."),
        (
            stage.items.iter().any(is_shiny),
            "A shininess over 128: the fixed-function pipeline stops at 128. The GLSL pair goes on.",
        ),
        (data.has_split_polygons, "Flat shading of a concave polygon: each of its triangles has a colour of its own."),
        (
            stage.items.iter().any(is_large),
            "A texture of over 1024 texels a side: it is shrunk to fit into the source file.",
        ),
        (*overlays != Overlays::default(), "Overlays, such as the wireframe and the normals: they are not drawn."),
        (stage.scene.is_animated(), "Animation: the program shows the one moment of `animation.time`."),
        (
            stage.subject.center().length() > FARTHEST * stage.subject.radius(),
            "A model far from the origin: OpenGL's matrices have single precision, so it may be drawn out of place.",
        ),
    ];
    let mut gaps: Vec<String> = gaps.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text.into()).collect();
    let is_made = |mistake: Mistake| match mistake {
        Mistake::LightNotTransformed => !stage.scene.planes.is_empty(),
        _ => mistake.is_setting() || mistake == Mistake::ShadowMissing,
    };
    let unmade = stage.mistakes.iter().filter(|&&mistake| !is_made(mistake));
    gaps.extend(unmade.map(|mistake| format!("The mistake {}: the program does not make it.", mistake.name())));
    gaps.extend(in_lights(stage));
    gaps
}

fn in_lights(stage: &Stage) -> Vec<String> {
    let mut gaps = Vec::new();
    for (index, light) in stage.scene.lights.iter().enumerate().filter(|(_, light)| light.enabled) {
        let mut gap = |text: String| gaps.push(format!("{}: {text}.", title_of("lights", index, &light.name)));
        let (points, is_spot) = (light.point_count(), light.kind == LightKind::Spot);
        if light.kind == LightKind::Area {
            gap(format!("OpenGL has no area light, so it is {points} point lights"));
        }
        if is_spot && light.exponent > 128.0 {
            gap("a spot's exponent stops at 128".into());
        }
        if is_spot && light.exponent == 0.0 && light.cutoff > 90.0 && light.cutoff < 180.0 {
            gap("a spot's cutoff stops at 90 degrees, so it shines all around".into());
        }
        match stage.lights.iter().skip(OPENGL_LIGHTS).filter(|point| point.light == index).count() as u64 {
            0 => {}
            lost if lost == points => gap(format!("OpenGL has only {OPENGL_LIGHTS} lights, so it is left out")),
            lost => gap(format!("OpenGL has only {OPENGL_LIGHTS} lights, so {lost} of its points are left out")),
        }
    }
    gaps
}
