use super::{Argument, Line, listing};
use crate::scene::{Assets, Node, Scene, Stage};

const SCENE: &str = "
camera = { eye = [0, 3, 7], target = [0, 0.5, 0], fov = 40, near = 1, far = 20 }
lighting = { shading = 'gouraud', two_sided = true }
lights = [
    { type = 'spot', position = [2, 5, 3], cutoff = 25, attenuation = [1, 0.5, 0.25] },
    { type = 'directional', position = [1, 1, 1], space = 'camera' },
]
[[objects]]
mesh = 'cube'
rotate = [10, 20, 30]
material = { diffuse = [1, 0.5, 0], shininess = 25 }
back_material = 'jade'
color = [0, 0, 1]
color_material = 'emission'
";

fn lines() -> (Scene, Vec<Line>) {
    let stage = Stage::new(&Scene::from_toml(SCENE, "").unwrap(), &mut Assets::default()).unwrap();
    (stage.scene.clone(), listing(&stage, stage.items.first()))
}

#[test]
fn the_calls_come_in_the_order_that_opengl_needs() {
    let mut lines = lines().1.into_iter().map(|line| line.to_string());
    for expected in [
        "glShadeModel(GL_SMOOTH);",
        "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);",
        "gluPerspective(40, 1.333, 1, 20);",
        "glLightfv(GL_LIGHT1, GL_POSITION, {1, 1, 1, 0});",
        "gluLookAt(0, 3, 7, 0, 0.5, 0, 0, 1, 0);",
        "glLightfv(GL_LIGHT0, GL_POSITION, {2, 5, 3, 1});",
        "glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.25);",
        "glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 25);",
        "glMaterialfv(GL_FRONT, GL_DIFFUSE, {1, 0.5, 0, 1});",
        "glColorMaterial(GL_FRONT_AND_BACK, GL_EMISSION);",
        "glRotatef(30, 0, 0, 1);",
        "glRotatef(10, 1, 0, 0);",
    ] {
        assert!(lines.any(|line| line == expected), "`{expected}` is missing or out of order");
    }
}

#[test]
fn every_argument_is_the_value_at_its_key() {
    let (scene, lines) = lines();
    let arguments =
        lines.into_iter().flat_map(|line| if let Line::Call { arguments, .. } = line { arguments } else { Vec::new() });
    for argument in arguments {
        let (key, shown) = match argument {
            Argument::Text(_) => continue,
            Argument::Number { key, place, value, .. } => {
                (place.map_or(key.clone(), |at| format!("{key}.{at}")), Node::Number(value))
            }
            Argument::Constant { key, chosen, options } => {
                (key, options.into_iter().find(|option| option.0 == chosen).unwrap().1)
            }
        };
        assert_eq!(scene.get(&key), Some(shown), "{key}");
    }
}
