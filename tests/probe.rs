//! `shadelab probe`, through the binary.

use std::process::{Command, Output};

use serde_json::{Value, json};

/// The middle pixel sees a wall head-on, from 4 away. A spot stands 2 from that point, at 60° to the normal.
const WALL: &str = "
image.size = [65, 65]
camera.eye = [0, 0, 4]
lighting = { ambient = 0.1, specular = 'phong' }
planes = [{ normal = [0, 0, 1], size = 2, center = [0.2, 0.1, 0], material = { ambient = 1, diffuse = [1, 0.5, 0], specular = 1, shininess = 2 } }]
lights = [{ type = 'spot', position = [1.7320508, 0, 1], direction = [-1, 0, 0], cutoff = 45, exponent = 2, attenuation = [0, 0, 0.5] }]
";

fn probe(args: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("wall.toml"), WALL).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadelab"));
    command.current_dir(&folder).args(["probe", "wall.toml"]).args(args.split(' ')).output().unwrap()
}

fn probe_json(args: &str) -> Value {
    let output = probe(&format!("{args} --json"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_near(value: &Value, expected: &[f64]) {
    let values = value.as_array().cloned().unwrap_or(vec![value.clone()]);
    let near = values.iter().zip(expected).all(|(value, expected)| (value.as_f64().unwrap() - expected).abs() < 3e-3);
    assert!(near && values.len() == expected.len(), "{value} is not {expected:?}");
}

#[test]
fn each_factor_is_what_the_equation_gives() {
    let report = probe_json("32 32");
    let point = &report["surface"]["points"][0];
    let (light, sine) = (&point["lights"][0], 0.75f64.sqrt());
    assert_near(&point["view_position"], &[0.0, 0.0, -4.0]);
    assert_near(&light["l"], &[sine, 0.0, 0.5]);
    assert_near(&light["r"], &[-sine, 0.0, 0.5]);
    assert_near(&light["h"], &[0.5, 0.0, sine]);
    // cos 60°; cos² 60°; 1/(0.5·2²); cos² 30°.
    for (factor, expected) in
        [("n_dot_l", 0.5), ("highlight", 0.25), ("attenuation", 0.5), ("spot", 0.75), ("seen", 1.0)]
    {
        assert_near(&light[factor], &[expected]);
    }
    let color = [1.0, 0.5, 0.0].map(|kd| 0.1 + 0.5 * 0.75 * (kd * 0.5 + 0.25));
    for value in [&report["color"], &report["center_color"], &point["sum"]] {
        assert_near(value, &color);
    }
    assert_eq!((&report["surface"]["key"], &report["agrees"]), (&json!("planes.0"), &json!(true)));
}

#[test]
fn the_text_gives_gourauds_corners_and_their_weights() {
    let text = String::from_utf8(probe("32 32 --set lighting.shading=gouraud").stdout).unwrap();
    // The point is at (0.4, 0.45) of the square, whose diagonal runs from (0, 0) to (1, 1).
    for part in
        ["Corner A, with weight 0.550", "Corner B, with weight 0.400", "Corner C, with weight 0.050", "n·l", "= Blend"]
    {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
}

#[test]
fn the_background_has_a_colour_and_no_surface() {
    let report = probe_json("0 0 --size 90x30 --set image.background=0.2,0.4,1");
    assert_eq!((&report["rgba"], &report["surface"]), (&json!([51, 102, 255, 255]), &Value::Null));
}

#[test]
fn a_comparison_is_probed_in_the_view_under_the_pixel() {
    let compare = "--size 131x65 --set compare.vary.lighting.shading=flat,phong";
    let report = probe_json(&format!("98 32 {compare}"));
    assert_eq!(report["view"], json!({ "index": 1, "label": "shading: phong", "pixel": [32, 32] }));
    assert_near(&report["surface"]["points"][0]["lights"][0]["n_dot_l"], &[0.5]);
    assert_eq!(probe_json(&format!("65 32 {compare}"))["view"], Value::Null);
}

#[test]
fn a_pixel_that_is_not_in_the_picture_is_bad_input() {
    for (args, cause) in [("65 0", "which is 65x65"), ("-1 0", "counted from 0"), ("3 1.5", "a whole number")] {
        let output = probe(args);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{args}");
    }
}
