//! Legal scenes at the edge of sense. NaN would show as black, or as nothing.

use super::*;

const SHADINGS: [&str; 3] = ["flat", "gouraud", "phong"];

fn glowing_floor(changes: &[(&str, &str)]) -> Picture {
    let text =
        format!("{FROM_ABOVE}planes = [{{ size = 4, material = {{ emission = 0.5, specular = 1, shininess = 4 }} }}]");
    render(&scene(&text, Path::new(""), changes))
}

#[test]
fn an_empty_scene_is_its_background() {
    let picture = render(&scene("image = { size = [1, 1], background = '#336699' }", Path::new(""), &[]));
    assert_eq!(picture.rgba(), [0x33, 0x66, 0x99, 255]);
}

#[test]
fn with_no_lights_there_is_emission_and_ambient() {
    assert_shows(at(&glowing_floor(&[]), 0.0, 0.0), DVec3::splat(0.54));
}

#[test]
fn a_light_on_a_vertex_or_in_the_plane_darkens_nothing() {
    for shading in SHADINGS {
        for position in ["2, 0, 2", "0, 0, 0"] {
            let light =
                [("lights.0.position", position), ("lights.0.attenuation", "0, 0, 1"), ("lighting.shading", shading)];
            let picture = glowing_floor(
                &[&light[..], &[("objects.0", "{ mesh = 'cube', scale = 0.2, translate = [-1, 1, -1] }")]].concat(),
            );
            for (x, z) in [(0.0, 0.0), (1.9, 1.9), (-1.5, -1.5)] {
                assert!(at(&picture, x, z)[0] >= 137, "{shading} {position}");
            }
        }
    }
}

#[test]
fn a_light_straight_behind_the_surface_has_no_half_vector_and_no_highlight() {
    let behind = [("lights.0", "{ type = 'directional', position = [0, -1, 0] }"), ("lighting.local_viewer", "false")];
    for specular in ["phong", "blinn", "cook-torrance"] {
        let picture = glowing_floor(&[&behind[..], &[("lighting.specular", specular)]].concat());
        assert_shows(at(&picture, 0.0, 0.0), DVec3::splat(0.54));
    }
}

#[test]
fn triangles_with_no_area_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let sound = "v -2 0 2\nv 2 0 2\nv 0 0 -2\nv 0 0 2\nf 1 2 3\n";
    std::fs::write(folder.path().join("sound.obj"), sound).unwrap();
    std::fs::write(folder.path().join("odd.obj"), format!("{sound}f 1 1 1\nf 1 4 2\nf 3 3 2\n")).unwrap();
    for shading in SHADINGS {
        let text = format!("{FROM_ABOVE}lighting.shading = '{shading}'\nlights = [{{ position = [1, 2, 0] }}]");
        let [sound, odd] =
            ["sound.obj", "odd.obj"].map(|file| render(&scene(&text, folder.path(), &[("objects.0.file", file)])));
        assert!(sound == odd && at(&odd, 0.0, 0.0)[0] > 60, "{shading}");
    }
}

#[test]
fn a_scene_looks_the_same_at_any_size_and_far_from_the_origin() {
    let picture = |unit: f64, offset: f64| {
        let place = |x: f64, y: f64, z: f64| format!("[{:e}, {:e}, {:e}]", offset + x * unit, y * unit, z * unit);
        let text = format!(
            "image.size = [48, 36]
             lights = [{{ position = {}, attenuation = [0.5, {:e}, 0] }}]
             objects = [{{ mesh = 'sphere', scale = {unit:e}, translate = {}, material = 'jade' }}]
             planes = [{{ center = {}, size = {:e} }}]",
            place(2.0, 4.0, 1.0),
            0.1 / unit,
            place(0.0, 0.0, 0.0),
            place(0.0, -1.0, 0.0),
            6.0 * unit
        );
        render(&scene(&text, Path::new(""), &[]))
    };
    let ordinary = picture(1.0, 0.0);
    for (unit, offset) in [(1e-25, 0.0), (1e25, 0.0), (1.0, 1e9)] {
        let other = picture(unit, offset);
        let differing = ordinary.rgba().iter().zip(other.rgba()).filter(|(a, b)| a.abs_diff(**b) > 1).count();
        assert!(differing <= 6, "{differing} at {unit} and {offset}");
    }
}
