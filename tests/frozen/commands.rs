//! The flags of all commands, what `--up` and `--any-adapter` do, and the JSON fields of `bench` and `info`.

use std::path::Path;

use serde_json::json;
use shadelab::Picture;

use super::{BALL, assert_json, folder_with_ball, printed, shadelab};

#[test]
fn every_command_keeps_its_flags() {
    for line in include_str!("files/commands.txt").lines() {
        let (command, flags) = line.split_once(':').unwrap();
        let help = printed(&mut shadelab(Path::new("."), format!("{command} -h").trim_start_matches("shadelab ")), 0);
        let options = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let known: Vec<_> = options.flat_map(|line| line.split("  ").next().unwrap().split([' ', ','])).collect();
        let lost: Vec<_> = flags.split_whitespace().filter(|flag| !known.contains(flag)).collect();
        assert!(lost.is_empty(), "{command}: {lost:?}");
    }
}

#[test]
fn bench_keeps_its_json() {
    let shape = json!({
        "frame_ms": "number", "fastest_ms": "number", "slowest_ms": "number",
        "frames": 1, "size": [64, 48], "triangles": "integer", "lights": 1, "adapter": "text",
    });
    assert_json(folder_with_ball().path(), "bench ball.toml --frames 1", 0, shape);
}

#[test]
fn info_keeps_its_json() {
    let adapter = json!({
        "name": "text", "backend": "text", "driver": "text",
        "software": "switch", "chosen": "switch", "texture_side": "integer",
    });
    let limits = json!({
        "picture_side": "integer", "light_points": "integer", "objects": "integer", "planes": "integer",
        "obj_mebibytes": "integer", "triangles": "integer", "polygon_corners": "integer",
        "texture_side": "integer", "texture_pixels": "integer",
    });
    let shape = json!({ "version": "text", "viewer": "switch", "adapters": [adapter], "limits": limits });
    assert_json(Path::new("."), "info", 0, shape);
}

#[test]
fn up_keeps_its_axes_and_z_stays_the_default_for_stl() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("part.stl"), include_str!("files/part.stl")).unwrap();
    let [plain, z, z_by_keys, y, y_by_keys] = [
        "",
        "--up z",
        "--set camera.up=0,0,1 --set camera.seen_from=1,-2,0.8",
        "--up y",
        "--set camera.up=0,1,0 --set camera.seen_from=1,0.8,2",
    ]
    .map(|flags| {
        printed(
            &mut shadelab(folder.path(), format!("render part.stl -o part.png --size 32x24 {flags}").trim_end()),
            0,
        );
        Picture::load(folder.path().join("part.png")).unwrap()
    });
    assert!(plain == z && z == z_by_keys && y == y_by_keys && y != z);
}

#[test]
fn any_adapter_forgives_a_speck_and_no_lost_light() {
    let folder = folder_with_ball();
    let folder = folder.path();
    let run = |arguments: &str, status| printed(&mut shadelab(folder, arguments), status);
    run("render ball.toml -o right.png", 0);
    run("render ball.toml -o dark.png --set lights.0.diffuse=0", 0);
    let mut specked = Picture::load(folder.join("right.png")).unwrap().rgba().to_vec();
    specked[4 * (64 * 24 + 32)..][..3].fill(0);
    Picture::new(64, 48, specked).save(folder.join("ball.png")).unwrap();

    run("diff right.png ball.png", 1);
    run("diff right.png ball.png --any-adapter", 0);
    run("diff right.png dark.png --any-adapter", 1);
    run("test ball.toml", 1);
    run("test ball.toml --any-adapter", 0);
    // The scene's own key wins over the flag.
    for (value, arguments, status) in [(true, "test ball.toml", 0), (false, "test ball.toml --any-adapter", 1)] {
        std::fs::write(folder.join("ball.toml"), format!("{BALL}test.any_adapter = {value}")).unwrap();
        run(arguments, status);
    }
}
