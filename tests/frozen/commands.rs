//! The flags of all commands, and the JSON fields of `bench` and `info`.

use std::path::Path;

use serde_json::json;

use super::{assert_json, folder_with_ball, printed, shadelab};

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
