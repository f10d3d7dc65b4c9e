//! The flags, exit statuses, JSON fields and file names of `probe`, `diagnose`, `lessons`, `mistakes`, `exercise`
//! and `export`.

use std::path::Path;

use serde_json::json;
use shadelab::Picture;

use super::{assert_json, folder_with_ball, printed, shadelab};

#[test]
fn probe_keeps_its_json() {
    let (folder, three) = (folder_with_ball(), ["number"; 3]);
    let light = json!({
        "index": 0, "share": "number", "l": three, "r": three, "h": three,
        "n_dot_l": "number", "diffuse_factor": "number", "highlight": "number",
        "attenuation": "number", "spot": "number", "seen": "number",
        "ambient": three, "diffuse": three, "specular": three,
    });
    let point = json!({
        "weight": "number", "view_position": three, "n": three, "v": three, "lights": [light],
        "scene_ambient": three, "emission": three, "ambient": three, "diffuse": three, "specular": three,
        "sum": three, "clamped": three, "separate_specular": three,
    });
    let on_the_ball = json!({
        "pixel": [33, 22], "color": three, "rgba": ["integer", "integer", "integer", 255], "center_color": three,
        "agrees": true, "notes": [], "view": { "index": 0, "label": null, "pixel": [33, 22] },
        "surface": {
            "key": "objects.0", "name": "text", "part": 0, "triangle": "integer", "lit_as_back": false,
            "world_position": three, "shading": "phong", "texel": null, "points": [point],
        },
    });
    let probe = |arguments: &str, shape| assert_json(folder.path(), &format!("probe ball.toml {arguments}"), 0, shape);
    probe("33 22", on_the_ball);
    probe("0 0", json!({ "color": three, "center_color": three, "surface": null }));

    Picture::new(1, 1, vec![255; 4]).save(folder.path().join("white.png")).unwrap();
    let more = "33 22 --set objects.0.material.texture=white.png --set lighting.mistake=normal-flipped";
    probe(more, json!({ "notes": ["text"], "surface": { "texel": three } }));

    let compared = "--size 131x65 --set compare.vary.lighting.shading=flat,gouraud";
    probe(&format!("98 32 {compared}"), json!({ "view": { "index": 1, "label": "text", "pixel": [32, 32] } }));
    probe(&format!("65 32 {compared}"), json!({ "color": three, "center_color": null, "view": null }));
}

#[test]
fn probe_keeps_its_json_for_maps_ggx_and_layers() {
    let three = ["number"; 3];
    let light = json!({
        "shadow_map": { "depth": "number", "map_depth": "number", "bias": "number" },
        "ggx": { "d": "number", "v": "number", "f": three },
    });
    let shape = json!({
        "layers": [{ "key": "objects.0", "alpha": "number", "color": three }],
        "surface": { "points": [{ "tangent_frame": { "t": three, "b": three, "n": three }, "lights": [light] }] },
    });
    let settings = "--set lighting.shadows=map --set lighting.specular=ggx --set objects.0.material.normal_map=builtin:stud-normals";
    assert_json(folder_with_ball().path(), &format!("probe ball.toml 33 22 {settings}"), 0, shape);
}

#[test]
fn probe_keeps_its_nulls_and_lists_layers_from_the_nearest() {
    let folder = folder_with_ball();
    let probe = |arguments: &str, shape| assert_json(folder.path(), &format!("probe ball.toml {arguments}"), 0, shape);
    let point = json!({ "tangent_frame": null, "lights": [{ "shadow_map": null, "ggx": null }] });
    probe("33 22", json!({ "surface": { "points": [point] } }));
    probe("0 0", json!({ "layers": [] }));

    let glass = "--set objects.0.material.alpha=blend --set objects.0.material.opacity=0.5";
    let wall = "--set planes.0.center=0,0,-2 --set planes.0.normal=0,0,1";
    let side_of_ball = json!({ "key": "objects.0", "alpha": 0.5 });
    let layers = json!([side_of_ball, side_of_ball, { "key": "planes.0", "alpha": 1.0 }]);
    probe(&format!("33 22 {glass} {wall}"), json!({ "layers": layers }));
}

#[test]
fn the_exercises_keep_their_models_and_textures() {
    let folder = tempfile::tempdir().unwrap();
    printed(&mut shadelab(folder.path(), "exercise ."), 0);
    for file in ["cup.obj", "block.obj", "block-color.png", "block-normals.png"] {
        assert!(folder.path().join(file).is_file(), "{file}");
    }
}

#[test]
fn diagnose_keeps_its_json_and_its_statuses() {
    let folder = folder_with_ball();
    let folder = folder.path();
    for picture in [
        "right.png",
        "wrong.png --set lighting.mistake=red-blue-swapped",
        "green.png --set objects.0.material.diffuse=0.1,0.7,0.4",
    ] {
        printed(&mut shadelab(folder, &format!("render ball.toml -o {picture}")), 0);
    }
    // No fault of a renderer paints this patch.
    let mut odd = Picture::load(folder.join("right.png")).unwrap().rgba().to_vec();
    for (x, y) in (28..36).flat_map(|x| (20..28).map(move |y| (x, y))) {
        odd[4 * (64 * y + x)..][..3].copy_from_slice(&[10, 250 - 20 * (x % 2) as u8, 200]);
    }
    Picture::new(64, 48, odd).save(folder.join("odd.png")).unwrap();
    let right = json!({
        "stage": null, "values": [], "right": null,
        "picture": "right.png", "verdict": "correct", "mistakes": [], "explanations": [], "hidden": ["text"],
        "outline_differs": false, "difference": null, "remarks": [],
    });
    let mistake = json!({
        "name": "red-blue-swapped", "detail": null, "stage": "output", "title": "text",
        "symptom": "text", "cause": "text", "cure": "text", "glsl": "text", "wgsl": "text",
    });
    let difference = json!({
        "share": "number", "bounds": vec!["integer"; 4], "worst": vec!["integer"; 2], "levels": vec!["integer"; 3],
        "expected": vec!["integer"; 3], "given": vec!["integer"; 3],
    });
    let wrong = json!({
        "picture": "wrong.png", "verdict": "red-blue-swapped", "mistakes": ["red-blue-swapped"], "hidden": [],
        "explanations": [{ "mistakes": [mistake], "accounts_for": "number", "matching": "number" }],
        "outline_differs": false, "difference": difference,
    });
    let odd = json!({
        "picture": "odd.png", "verdict": "unknown", "mistakes": [], "explanations": [], "hidden": [],
        "outline_differs": "switch", "difference": difference, "remarks": ["text"],
    });
    let green = json!({
        "verdict": "wrong-value", "stage": "shading", "right": "text",
        "values": [{ "key": "text", "expected": vec!["number"; 3], "found": vec!["number"; 3] }],
    });
    assert_json(folder, "diagnose ball.toml green.png --report report", 1, green);
    let grades = std::fs::read_to_string(folder.join("report/grades.csv")).unwrap();
    let columns = "picture,correct,verdict,stage,mistakes,values,share_wrong,details";
    assert!(grades.replace('"', "").trim_start_matches('\u{feff}').starts_with(columns), "{grades}");
    let lost = json!({ "picture": "none.png", "verdict": null, "error": "text" });
    assert_json(folder, "diagnose ball.toml right.png --size 64x48", 0, right.clone());
    assert_json(folder, "diagnose ball.toml wrong.png --output three.png", 1, wrong.clone());
    assert_json(folder, "diagnose ball.toml right.png odd.png -o class", 1, json!([right, odd]));
    assert_json(folder, "diagnose ball.toml none.png wrong.png", 2, json!([lost, wrong]));
    for written in ["three.png", "report/index.html", "class/odd.png.explained.png"] {
        assert!(folder.join(written).is_file(), "{written}");
    }
}

#[test]
fn what_draws_nothing_needs_no_adapter_and_bad_input_is_told_first() {
    let folder = folder_with_ball();
    Picture::new(1, 1, vec![255; 4]).save(folder.path().join("white.png")).unwrap();
    for (status, arguments) in [
        (0, "lessons"),
        (0, "mistakes"),
        (0, "mistakes normal-flipped"),
        (0, "mistakes normal-flipped --scene"),
        (0, "exercise task"),
        (0, "exercise task --force"),
        (0, "export ball.toml -o main.c"),
        (0, "export ball.toml --output other.c --size 32x32 --set lighting.shading=flat"),
        (2, "mistakes none-such"),
        (2, "--lesson none-such"),
        (2, "export none.toml -o main.c"),
        (2, "probe ball.toml 64 0"),
        (2, "diagnose ball.toml none.png"),
        (3, "probe ball.toml 0 0"),
        (3, "diagnose ball.toml white.png --set lighting.shading=flat"),
        (3, "lessons --export course --force"),
    ] {
        let out = printed(shadelab(folder.path(), arguments).env("WGPU_ADAPTER_NAME", "none such"), status);
        assert_eq!(out.is_empty(), status != 0, "{arguments}: {out}");
    }
    let exported = "main.c per_pixel.vert per_pixel.frag";
    let exercise = "task/README.md task/blinn.toml task/blinn.png task/phong.toml task/phong.png";
    for file in
        [exported, exercise, "task/maps.md task/maps.toml task/maps.png"].iter().flat_map(|files| files.split(' '))
    {
        assert!(folder.path().join(file).is_file(), "{file}");
    }
}

#[test]
fn each_lesson_keeps_its_name_first_on_a_line() {
    let names = "vectors transforms camera normal-matrix terms lambert color specular blinn viewer surfaces
        light-types attenuation spot moving-lights many-lights shading renormalize two-sided materials texture
        planar-shadow shadow-faults shadow-map shadow-bias normal-map gamma metallic-roughness";
    let list = printed(&mut shadelab(Path::new("."), "lessons"), 0);
    for name in names.split_whitespace() {
        assert!(list.lines().any(|line| line.split(' ').next() == Some(name)), "{name}");
    }
}
