//! The catalogue's mistakes, as changes. The real renderer can draw them all, and the simulation most.

use glam::{DAffine2, DVec2, Vec3, Vec3Swizzles};

use super::change::{Change, DrawnBy};
use crate::format::Choice;
use crate::scene::{Encoding, Mistake, MistakeCategory, Scene, Space, Term};
use crate::teach::diagnose::simulation::{CoordinateSpace, Program, Spaces, spot_factor};

/// Each mistake that is possible in this scene, in the form in which `lighting.mistake` draws it.
pub fn listed_mistakes(scene: &Scene) -> Vec<Change> {
    let change = |&mistake: &Mistake| {
        let steps = simulated_steps(mistake);
        let change = Change::new(mistake, "", move |program| {
            mistake.change_settings(&mut program.scene);
            if let Some(replace_steps) = steps {
                replace_steps(program);
            }
        });
        let drawn_by = if steps.is_some() { DrawnBy::Both(Some(mistake)) } else { DrawnBy::Renderer(mistake) };
        let needs_rasterizing = change.needs_rasterizing || mistake == Mistake::UpsideDown;
        Change { drawn_by, needs_rasterizing, complexity: 0.0, ..change }
    };
    Mistake::ALL.iter().filter(|&&mistake| mistake.is_possible_in(scene)).map(change).collect()
}

/// What the mistake does beyond changing the scene's settings. `None` if only the real renderer can draw it.
fn simulated_steps(mistake: Mistake) -> Option<fn(&mut Program)> {
    use Mistake::*;
    Some(match mistake {
        BackFacesCulled => |p| p.visibility.is_culled = |fragment| fragment.is_back,
        FrontFacesCulled => |p| p.visibility.is_culled = |fragment| !fragment.is_back,
        DepthTestMissing => |p| p.visibility.passes_depth_test = |_, _| true,
        DepthTestReversed => |p| p.visibility.passes_depth_test = |new, old| new.depth > old.depth,

        NormalNotTransformed => |p| p.shading.vertex_normal = |_, n, _| n,
        NormalByModelMatrix => |p| p.shading.vertex_normal = |m, n, _| m.model.transform_vector3(n).normalize_or_zero(),
        NormalMatrixNotTransposed => |p| p.shading.vertex_normal = |m, n, _| m.to_world(m.in_view().transpose() * n),
        NormalAsPoint => |p| p.shading.vertex_normal = |m, n, _| m.model.transform_point3(n).normalize_or_zero(),
        NormalInWorldSpace => |p| p.shading.spaces = Spaces { normal: CoordinateSpace::World, ..in_view_space() },
        NormalNotNormalized => |p| {
            p.shading.vertex_normal = |m, n, _| m.inverse_transpose * n;
            p.shading.pixel_normal = |n| n;
        },
        NormalFlipped => |p| p.shading.vertex_normal = |m, n, _| -(m.inverse_transpose * n).normalize_or_zero(),
        NormalNotRenormalized => |p| p.shading.pixel_normal = |n| n,
        NormalsAveraged => |p| p.shading.averages_normals = true,

        LightNotTransformed => |p| {
            for light in &mut p.scene.lights {
                light.space = Space::Camera;
            }
        },
        LightNotTranslated => |p| {
            p.pin_shadows();
            p.shading.spaces = Spaces { light: CoordinateSpace::ViewWithoutTranslation, ..in_view_space() };
        },
        LightNotNormalized => |p| p.shading.light_vector = |offset| offset,
        LightReversed => |p| p.shading.light_vector = |offset| -offset.normalize_or_zero(),
        LightInterpolated => |p| p.shading.interpolates_light_vector = true,
        ViewNotNormalized => |p| p.shading.view_vector = |eye, point| eye - point,
        ViewReversed => |p| p.shading.view_vector = |eye, point| (point - eye).normalize_or_zero(),
        EyeAtOrigin => |p| p.shading.view_vector = |_, point| -point.normalize_or_zero(),
        HalfNotNormalized => |p| p.shading.half_vector = |l, v| (l + v) / 2.0,
        ReflectArgumentsSwapped => |p| p.shading.reflection = |n, l| n - 2.0 * n.dot(l) * l,
        ReflectionReversed => |p| p.shading.reflection = |n, l| l - 2.0 * n.dot(l) * n,

        DiffuseNotClamped => |p| p.shading.lambert = |n_dot_l| n_dot_l,
        DiffuseAbsolute => |p| p.shading.lambert = f32::abs,
        SpecularOnDarkSide => |p| p.shading.faces_light = |_| true,
        SpecularTimesDiffuse => {
            |p| p.shading.specular_term = |f| f.direct() * f.highlight * f.specular_color() * f.material.diffuse
        }
        AmbientPerLight => |p| p.shading.scene_ambient = |light, material, count| count * light * material.ambient,
        AmbientWithoutMaterial => |p| {
            p.shading.scene_ambient = |light, _, _| light;
            p.shading.ambient_term = |f| f.attenuation * f.spot * f.light.ambient;
        },
        CutoffAsFullAngle => |p| {
            p.shading.spot = |along, light| spot_factor(along, (light.cutoff / 2.0).to_radians().cos(), light.exponent);
        },
        CutoffInDegrees => |p| p.shading.spot = |along, light| spot_factor(along, light.cutoff.cos(), light.exponent),
        EmissionMissing => |p| remove_term(p, Term::Emission),
        AmbientMissing => |p| remove_term(p, Term::Ambient),
        DiffuseMissing => |p| remove_term(p, Term::Diffuse),
        SpecularMissing => |p| remove_term(p, Term::Specular),
        LightMissing => |p| {
            if let Some(last) = p.scene.lights.iter_mut().rfind(|light| light.enabled) {
                last.enabled = false;
            }
        },
        AttenuationMissing => |p| p.shading.attenuation = |_, _| 1.0,
        AttenuationInverseSquare => |p| p.shading.attenuation = |_, d| 1.0 / (d * d),

        NormalMapGreenFlipped => {
            |p| p.shading.tangent_space_normal = |texel| (2.0 * texel - 1.0) * Vec3::new(1.0, -1.0, 1.0)
        }
        NormalMapAsSrgb => {
            |p| p.shading.tangent_space_normal = |texel| 2.0 * Encoding::Srgb.decode(texel.into()).as_vec3() - 1.0
        }
        NormalMapInWorldSpace => |p| p.shading.mapped_normal = |_, m| m.normalize_or_zero(),
        AlbedoNotDecoded => |p| p.shading.decodes_textures = false,
        RoughnessNotSquared => |p| p.shading.ggx_alpha = |roughness| roughness,
        PiMissing => |p| p.shading.ggx_diffuse = |base_color| base_color,

        ExtraSrgbEncoding => |p| p.output.store = |color| Encoding::Srgb.apply(color.as_dvec3()).as_vec3(),
        RedBlueSwapped => |p| p.output.store = Vec3::zyx,
        UpsideDown => |p| p.geometry.viewport = DAffine2::from_scale(DVec2::new(1.0, -1.0)) * p.geometry.viewport,
        ShadowAboveLight => |p| p.shadows.rays.reach = Some(f32::INFINITY),
        ShadowMissing => |_| {},
        _ if mistake.is_setting() || mistake.category() == MistakeCategory::Geometry => |_| {},
        _ => return None,
    })
}

fn in_view_space() -> Spaces {
    Spaces::all(CoordinateSpace::View)
}

fn remove_term(program: &mut Program, term: Term) {
    program.scene.lighting.terms.retain(|&other| other != term);
}
