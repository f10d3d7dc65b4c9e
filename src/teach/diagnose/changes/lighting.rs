//! Mistakes in the lighting equation, and in the lights and materials that reach it.

use glam::Vec3;

use super::change::Change;
use super::scene_parts::{MAX_CHANGED, enabled_lights, materials_of};
use crate::scene::{LightKind, Material, Mistake, Scene};
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::simulation::{Factors, LightInputs, TermSums, safe_power, spot_factor};
use crate::teach::diagnose::wording::light_name;

pub fn discrete_changes(scene: &Scene) -> Vec<Change> {
    [no_lighting(), lights(scene), vectors(), falloff(), terms(), formulas(), materials(scene)].concat()
}

/// Many mistakes leave no light, and a picture cannot tell them apart. This one is to win over all of them.
fn no_lighting() -> Vec<Change> {
    let dark = Change::of_scene(Finding::NoLightArrives, "", |scene| {
        for light in &mut scene.lights {
            light.diffuse.0 *= 0.0;
            light.specular.0 *= 0.0;
        }
    });
    vec![
        dark.with_complexity(-1.0),
        Change::new(Finding::NotLit, "each surface shows its diffuse colour", |p| {
            p.shading.finish_terms = |_, material, _| TermSums { diffuse: material.diffuse, ..TermSums::default() };
        }),
        Change::new(Finding::NotLit, "each surface shows its normal as a colour", |p| {
            p.shading.finish_terms = |_, _, n| TermSums { diffuse: 0.5 * n + 0.5, ..TermSums::default() };
        }),
    ]
}

fn lights(scene: &Scene) -> Vec<Change> {
    let mut changes = vec![
        Change::new(Finding::LightsNotSummed, "the brightest is taken", |p| p.shading.add_light = Vec3::max),
        Change::new(Finding::LightFollowsObject, "", |p| {
            p.shading.lights_follow_objects = true;
            p.geometry.scales_planes = false;
        }),
    ];
    for index in enabled_lights(scene) {
        let name = light_name(scene, index);
        // The catalogue's own form leaves out the last light, and does not say which that is.
        let missing = Change::of_scene(Mistake::LightMissing, &name, move |scene| scene.lights[index].enabled = false);
        changes.push(missing.with_complexity(-0.25));
        for other in enabled_lights(scene).into_iter().filter(|&other| other != index) {
            let detail = format!("{name} has the values of {}", light_name(scene, other));
            let overwritten = Change::of_scene(Finding::LightOverwritten, detail, move |scene| {
                scene.lights[index] = scene.lights[other].clone();
            });
            changes.extend(overwritten.with_and_without_shadows());
        }
        let (kind, detail) = match scene.lights[index].kind {
            LightKind::Directional => (LightKind::Point, "is a point, with w = 1"),
            _ => (LightKind::Directional, "is a direction, with w = 0"),
        };
        let retyped = Change::of_scene(Finding::PositionAsDirection, format!("{name} {detail}"), move |scene| {
            scene.lights[index].kind = kind
        });
        changes.extend(retyped.with_and_without_shadows());
        if scene.lights[index].kind == LightKind::Spot {
            changes.push(Change::of_scene(Finding::SpotWrong, format!("{name} shines everywhere"), move |scene| {
                scene.lights[index].kind = LightKind::Point;
            }));
            let detail = format!("the direction of {name} is taken for a point to aim at");
            changes.push(Change::of_scene(Finding::SpotWrong, detail, move |scene| {
                let light = &mut scene.lights[index];
                light.direction -= light.position;
            }));
        }
    }
    changes
}

fn vectors() -> Vec<Change> {
    let as_direction = Change::new(Finding::PositionAsDirection, "l is the light's position, normalised", |p| {
        p.shading.light_offset = |light, _| light;
    });
    let as_direction_in_cone = as_direction.variant("but the spot's cone is right", |p| p.shading.keeps_cone = true);
    vec![
        as_direction.variant("for the shadows too", |p| p.shadows.rays.are_parallel = true),
        as_direction,
        Change::new(Finding::PositionAsDirection, "v is the eye's position, normalised", |p| {
            p.shading.view_vector = |eye, _| eye.normalize_or_zero();
        }),
        as_direction_in_cone,
        Change::new(Mistake::LightReversed, "but the spot's cone is right", |p| {
            p.shading.light_vector = |offset| -offset.normalize_or_zero();
            p.shading.keeps_cone = true;
        }),
        Change::new(Mistake::LightNotNormalized, "but the spot's cone is right", |p| {
            p.shading.light_vector = |offset| offset;
            p.shading.keeps_cone = true;
        }),
        Change::new(Mistake::LightNotNormalized, "it is normalised as a vec4 with w = 1", |p| {
            p.shading.light_vector = |offset| offset.extend(1.0).normalize().truncate();
        }),
        Change::new(Mistake::LightReversed, "in the diffuse term only", |p| {
            p.shading.lambert = |n_dot_l| (-n_dot_l).max(0.0);
        }),
        Change::new(Mistake::HalfNotNormalized, "and not halved", |p| p.shading.half_vector = |l, v| l + v),
    ]
}

fn falloff() -> Vec<Change> {
    let attenuation = |detail: &str, step: fn(Vec3, f32) -> f32| {
        Change::new(Finding::AttenuationWrong, detail, move |program| program.shading.attenuation = step)
    };
    let distance = |detail: &str, step: fn(Vec3, Vec3, Vec3) -> f32| {
        Change::new(Finding::AttenuationWrong, detail, move |program| program.shading.light_distance = step)
    };
    let spot = |detail: &str, step: fn(f32, &LightInputs) -> f32| {
        Change::new(Finding::SpotWrong, detail, move |program| program.shading.spot = step)
    };
    vec![
        attenuation("it multiplies in place of dividing", |k, d| k.x + k.y * d + k.z * d * d),
        attenuation("kc and kq are swapped", |k, d| 1.0 / (k.z + k.y * d + k.x * d * d)),
        attenuation("kl and kq are swapped", |k, d| 1.0 / (k.x + k.z * d + k.y * d * d)),
        attenuation("the brackets are missing", |k, d| 1.0 / k.x + k.y * d + k.z * d * d),
        attenuation("d is not squared", |k, d| 1.0 / (k.x + k.y * d + k.z * d)),
        attenuation("it is 1/d", |_, d| 1.0 / d),
        attenuation("it is applied twice", |k, d| (k.x + k.y * d + k.z * d * d).powi(-2)),
        attenuation("it is clamped to 1", |k, d| (1.0 / (k.x + k.y * d + k.z * d * d)).min(1.0)),
        distance("d is the length of l after normalising, which is 1", |_, _, _| 1.0),
        distance("d is the squared distance", |light, p, _| light.distance_squared(p)),
        distance("d is the distance to the eye", |_, p, eye| eye.distance(p)),
        distance("d is the light's distance from the origin", |light, _, _| light.length()),
        spot("its direction is not normalised", |along, light| {
            spot_factor(along * light.direction_length, light.cos_cutoff, light.exponent)
        }),
        spot("the cosine is compared with the angle in radians", |along, light| {
            spot_factor(along, light.cutoff.to_radians(), light.exponent)
        }),
        spot("the comparison is reversed", |along, light| {
            if along < light.cos_cutoff { safe_power(along, light.exponent) } else { 0.0 }
        }),
        spot("the cutoff is never tested", |along, light| safe_power(along, light.exponent)),
    ]
}

/// Each term with one of its factors left out, or with one that belongs to another term.
fn terms() -> Vec<Change> {
    let diffuse = |finding: Finding, detail: &str, step: fn(&Factors) -> Vec3| {
        Change::new(finding, format!("the diffuse term {detail}"), move |program| program.shading.diffuse_term = step)
    };
    let specular = |finding: Finding, detail: &str, step: fn(&Factors) -> Vec3| {
        Change::new(finding, format!("the specular term {detail}"), move |program| program.shading.specular_term = step)
    };
    let ambient_in_loop = |detail: &str, step: fn(&Factors) -> Vec3| {
        Change::new(Mistake::AmbientPerLight, detail, move |program| {
            program.shading.scene_ambient = |_, _, _| Vec3::ZERO;
            program.shading.ambient_term = step;
        })
    };
    let (missing, misplaced) = (Finding::FactorMissing, Finding::FactorMisplaced);
    vec![
        diffuse(missing, "lacks the attenuation", |f| f.spot * f.visibility * f.lambert * f.diffuse_color()),
        diffuse(missing, "lacks the spot's factor", |f| f.attenuation * f.visibility * f.lambert * f.diffuse_color()),
        diffuse(missing, "lacks n·l", |f| f.direct() * f.diffuse_color()),
        diffuse(missing, "lacks n·l on the lit side", |f| f.direct() * f32::from(f.lambert > 0.0) * f.diffuse_color()),
        diffuse(missing, "lacks kd", |f| f.direct() * f.lambert * f.light.diffuse),
        diffuse(missing, "lacks Ld", |f| f.direct() * f.lambert * f.material.diffuse),
        diffuse(misplaced, "has Ls in place of Ld", |f| f.direct() * f.lambert * f.light.specular * f.material.diffuse),
        diffuse(misplaced, "has ka in place of kd", |f| f.direct() * f.lambert * f.light.diffuse * f.material.ambient),
        diffuse(misplaced, "has kd twice", |f| f.direct() * f.lambert * f.diffuse_color() * f.material.diffuse),
        diffuse(misplaced, "has n·l twice", |f| f.direct() * f.lambert * f.lambert * f.diffuse_color()),
        specular(missing, "lacks the attenuation", |f| f.spot * f.visibility * f.highlight * f.specular_color()),
        specular(missing, "lacks the spot's factor", |f| {
            f.attenuation * f.visibility * f.highlight * f.specular_color()
        }),
        specular(missing, "lacks the attenuation and the spot's factor", |f| {
            f.visibility * f.highlight * f.specular_color()
        }),
        specular(missing, "lacks ks", |f| f.direct() * f.highlight * f.light.specular),
        specular(missing, "lacks Ls", |f| f.direct() * f.highlight * f.material.specular),
        specular(misplaced, "has n·l too", |f| f.direct() * f.lambert * f.highlight * f.specular_color()),
        specular(misplaced, "has Ld in place of Ls", |f| {
            f.direct() * f.highlight * f.light.diffuse * f.material.specular
        }),
        specular(misplaced, "has kd in place of ks", |f| {
            f.direct() * f.highlight * f.light.specular * f.material.diffuse
        }),
        Change::new(missing, "the ambient term lacks the ambient light", |p| {
            p.shading.scene_ambient = |_, material, _| material.ambient;
        }),
        Change::new(misplaced, "the ambient term has kd in place of ka", |p| {
            p.shading.scene_ambient = |light, material, _| light * material.diffuse;
        }),
        Change::new(misplaced, "the ambient term has kd as well as ka", |p| {
            p.shading.scene_ambient = |light, material, _| light * material.ambient * material.diffuse;
        }),
        Change::new(misplaced, "the whole colour is multiplied by kd", |p| {
            p.shading.finish_terms = |terms, material, _| TermSums {
                diffuse: (terms.emission + terms.ambient + terms.diffuse + terms.specular) * material.diffuse,
                ..TermSums::default()
            };
        }),
        Change::new(Finding::LightsNotSummed, "the terms are multiplied", |p| {
            p.shading.finish_terms =
                |terms, _, _| TermSums { diffuse: terms.ambient * terms.diffuse, ambient: Vec3::ZERO, ..terms };
        }),
        Change::new(Finding::LightsNotSummed, "the larger of ambient and diffuse is taken", |p| {
            p.shading.finish_terms =
                |terms, _, _| TermSums { diffuse: terms.ambient.max(terms.diffuse), ambient: Vec3::ZERO, ..terms };
        }),
        ambient_in_loop("and attenuated", |f| f.attenuation * f.scene_ambient * f.material.ambient),
        ambient_in_loop("and attenuated, also by the spot", |f| {
            f.attenuation * f.spot * f.scene_ambient * f.material.ambient
        }),
        Change::new(Mistake::AmbientPerLight, "and the emission too", |p| {
            p.shading.scene_ambient =
                |light, material, count| count * light * material.ambient + (count - 1.0) * material.emission;
        }),
    ]
}

fn formulas() -> Vec<Change> {
    let lambert = |detail: &str, step: fn(f32) -> f32| {
        Change::new(Finding::DiffuseWrong, detail, move |program| program.shading.lambert = step)
    };
    let power = |detail: &str, step: fn(f32, f32) -> f32| {
        Change::new(Finding::HighlightWrong, detail, move |program| program.shading.highlight = step)
    };
    let cosine = |detail: &str, step: fn(Vec3, Vec3, Vec3) -> f32| {
        Change::new(Finding::HighlightWrong, detail, move |program| program.shading.highlight_cosine = Some(step))
    };
    vec![
        lambert("it uses 0.5·n·l + 0.5", |n_dot_l| 0.5 * n_dot_l + 0.5),
        lambert("it uses the angle, and not its cosine", |n_dot_l| n_dot_l.clamp(-1.0, 1.0).acos()),
        lambert("it takes the cosine of n·l", |n_dot_l| n_dot_l.cos()),
        power("the cosine is not clamped before the power", |cosine, shininess| safe_power(cosine.abs(), shininess)),
        power("a negative cosine makes the power not a number", |cosine, shininess| {
            if cosine < 0.0 { f32::NAN } else { safe_power(cosine, shininess) }
        }),
        power("the base and the exponent are swapped", |cosine, shininess| shininess.powf(cosine.max(0.0))),
        power("the cosine is multiplied by the shininess", |cosine, shininess| cosine.max(0.0) * shininess),
        cosine("it uses n·l", |n, l, _| n.dot(l)),
        cosine("it uses n·v", |n, _, v| n.dot(v)),
        cosine("it uses n·r", |n, l, _| n.dot(2.0 * n.dot(l) * n - l)),
        cosine("it uses v·h", |_, l, v| v.dot((l + v).normalize_or_zero())),
        cosine("r lacks its factor 2", |n, l, v| v.dot((n.dot(l) * n - l).normalize_or_zero())),
    ]
}

fn materials(scene: &Scene) -> Vec<Change> {
    let mut changes = vec![
        Change::of_scene(Finding::MaterialsMixedUp, "ka and kd are swapped", |scene| {
            for material in materials_of(scene) {
                std::mem::swap(&mut material.ambient, &mut material.diffuse);
            }
        }),
        Change::of_scene(Finding::MaterialsMixedUp, "kd and ks are swapped", |scene| {
            for material in materials_of(scene) {
                std::mem::swap(&mut material.diffuse, &mut material.specular);
            }
        }),
    ];
    let given: Vec<Material> = materials_of(&mut scene.clone()).map(|material| material.clone()).collect();
    let objects = given.len() - scene.planes.len();
    // `from` gives the index of the material that the surface with an index gets.
    let mut reassign = |detail: String, count: usize, from: Box<dyn Fn(usize) -> usize>| {
        let given = given.clone();
        changes.push(Change::of_scene(Finding::MaterialsMixedUp, detail, move |scene| {
            for (index, material) in materials_of(scene).take(count).enumerate() {
                *material = given[from(index)].clone();
            }
        }));
    };
    for (count, surfaces) in [(objects, "object"), (given.len(), "surface")] {
        if count > 1 {
            for source in (0..given.len()).take(MAX_CHANGED) {
                let detail = format!("every {surfaces} has material number {}", source + 1);
                reassign(detail, count, Box::new(move |_| source));
            }
            let previous = Box::new(move |index| (index + count - 1) % count);
            reassign(format!("each {surfaces} has the previous one's"), count, previous);
            reassign(format!("each {surfaces} has the next one's"), count, Box::new(move |index| (index + 1) % count));
        }
    }
    changes
}
