//! Writes the camera, the light model and the lights as C.

use super::template::body;
use super::titles::title_of;
use crate::format::Choice;
use crate::math::ViewVolume;
use crate::scene::*;
use crate::teach::opengl::c::{comment, number, numbers, vector};
use crate::teach::opengl::{self, OpenGlCone, term_color};

pub fn projection(prepared: &PreparedScene) -> String {
    let ViewVolume { left, right, bottom, top, near, far, parallel } = prepared.view.volume;
    let camera = &prepared.scene.camera;
    body(if parallel || camera.frustum.is_some() {
        let call = if parallel { "glOrtho" } else { "glFrustum" };
        vec![format!("{call}({});", [left, right, bottom, top, near, far].map(number).join(", "))]
    } else {
        // Near and far planes that were fitted to the scene are moved outward by about a factor of ten, so that nothing
        // is clipped when a student moves an object in the program.
        let power_of_ten = |distance: f64, extra_exponent: f64| 10f64.powf(distance.log10().round() + extra_exponent);
        let near = camera.near.unwrap_or(power_of_ten(near, -1.0));
        let far = camera.far.unwrap_or(power_of_ten(far, 1.0));
        let [fov, near, far] = [camera.fov.unwrap_or(DEFAULT_FOV), near, far].map(number);
        vec![
            "GLdouble aspect = (GLdouble)glutGet(GLUT_WINDOW_WIDTH) / glutGet(GLUT_WINDOW_HEIGHT);".into(),
            format!("gluPerspective({fov}, aspect, {near}, {far});"),
        ]
    })
}

pub fn look_at(prepared: &PreparedScene) -> String {
    let [eye, target, up] = [prepared.view.eye, prepared.view.target, prepared.view.up].map(vector);
    body([format!("gluLookAt(/* eye */ {eye}, /* target */ {target}, /* up */ {up});")])
}

pub fn light_model(scene: &Scene) -> String {
    let lighting = &scene.lighting;
    let for_shader = [
        ("localViewer", lighting.local_viewer),
        ("twoSided", lighting.two_sided),
        ("phongHighlight", lighting.specular == SpecularModel::Phong),
        ("srgb", scene.image.encoding == Encoding::Srgb),
    ];
    let for_opengl = [
        format!("glShadeModel({});", opengl::shade_model(lighting.shading)),
        format!(
            "glLightModelfv(GL_LIGHT_MODEL_AMBIENT, COLOR({}));",
            vector(term_color(Term::Ambient, lighting.ambient.0, scene))
        ),
        format!("glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, {});", opengl::boolean(lighting.local_viewer)),
        format!("glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, {});", opengl::boolean(lighting.two_sided)),
    ];
    body(
        for_opengl
            .into_iter()
            .chain(for_shader.map(|(name, on)| format!("set_uniform(\"{name}\", {});", u8::from(on)))),
    )
}

/// The rows of the array of lights.
pub fn lights(prepared: &PreparedScene) -> String {
    if prepared.lights.is_empty() {
        return "    { .cutoff = 180 }, /* The scene has no light, but C has no empty array. */\n".into();
    }
    opengl::light_points(prepared).iter().map(|point| light(prepared, point)).collect()
}

fn light(prepared: &PreparedScene, point: &LightPoint) -> String {
    let scene = &prepared.scene;
    let light = &scene.lights[point.light];
    let world_from_view = prepared.view.view_from_world.inverse();
    let in_world = numbers((world_from_view * point.position).to_array());
    let follows_camera = light.space == Space::Camera;
    let position = if follows_camera { numbers(point.position.to_array()) } else { in_world.clone() };
    let mut fields = vec![format!(".position = {{{position}}},")];
    fields.extend(follows_camera.then(|| format!(".follows_camera = 1, .in_world = {{{in_world}}},")));
    let colors = [(Term::Ambient, light.ambient), (Term::Diffuse, light.diffuse), (Term::Specular, light.specular)];
    fields.extend(colors.map(|(term, color)| {
        format!(".{} = {{{}, 1}},", term.name(), vector(term_color(term, color.0 * point.share, scene)))
    }));
    fields.push(format!(".attenuation = {{{}}},", vector(light.attenuation)));

    fields.push(if let Some(OpenGlCone { cutoff, exponent }) = OpenGlCone::of(light) {
        let direction = scene.animation.rotation(light.orbit, light.orbit_center).transform_vector3(light.direction);
        let [cutoff, exponent] = [cutoff, exponent].map(number);
        format!(".direction = {{{}}}, .cutoff = {cutoff}, .exponent = {exponent},", vector(direction))
    } else {
        format!(".cutoff = {},", opengl::NO_CONE_CUTOFF)
    });
    fields.push(format!(".casts_shadow = {},", u8::from(light.casts_shadow)));

    let kind = if light.kind == LightKind::Area { "one cell of an area" } else { light.kind.name() };
    let name = comment(&title_of("lights", point.light, &light.name));
    format!(
        "    {{ /* {name}: {kind} light */\n{}    }},\n",
        body(fields.into_iter().map(|field| format!("    {field}")))
    )
}
