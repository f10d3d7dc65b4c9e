//! The binary's own promises: exit statuses, which stream gets what, help, `info` and `bench`.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use shadelab::Picture;

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn run(folder: &Path, args: &str, env: &[(&str, &str)]) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadelab"));
    command.current_dir(folder).args(args.split(' ')).envs(env.iter().copied());
    let output =
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("XDG_RUNTIME_DIR").output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn folder_with(scene: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("s.toml"), scene).unwrap();
    folder
}

const CUBE: &str = "image.size = [32, 32]\n[[lights]]\n[[objects]]\nmesh = 'cube'\n";
const NO_ADAPTER: &[(&str, &str)] = &[("WGPU_ADAPTER_NAME", "none such")];

#[test]
fn render_is_silent_and_takes_a_size_and_changes() {
    let folder = folder_with(CUBE);
    let ran = run(
        folder.path(),
        "render s.toml -o out/a.png --size 21x11 --set objects.0.material.emission=[0.2,0.4,0.6] --set lighting.ambient=0",
        &[],
    );
    assert_eq!((ran.status, ran.out + &ran.err), (0, String::new()));
    let picture = Picture::load(folder.path().join("out/a.png")).unwrap();
    assert_eq!((picture.size(), picture.pixel(10, 5)), ([21, 11], [51, 102, 153, 255]));
}

#[test]
fn bad_input_exits_2_with_the_file_the_line_and_the_key_and_keeps_the_old_picture() {
    for (scene, message) in [
        ("[camera]\n\nfvo = 3", "error: s.toml:3: camera.fvo: unknown key `fvo`; did you mean `fov`?"),
        ("[[objects]]\nfile = 'gone.obj'", "error: s.toml:2: objects.0.file: gone.obj: "),
        (
            "[[planes]]\nsize = 1\nmaterial.texture = 'gone.png'",
            "error: s.toml:3: planes.0.material.texture: gone.png: ",
        ),
    ] {
        let folder = folder_with(scene);
        std::fs::write(folder.path().join("a.png"), "old").unwrap();
        // Bad input is the better message, even where there is no adapter either.
        let ran = run(folder.path(), "render s.toml -o a.png", NO_ADAPTER);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.starts_with(message), "{}", ran.err);
        assert_eq!(std::fs::read(folder.path().join("a.png")).unwrap(), b"old");
    }
}

#[test]
fn a_misspelt_command_suggests_the_nearest() {
    let ran = run(folder_with(CUBE).path(), "rendr s.toml", &[]);
    assert!(ran.status == 2 && ran.err.contains("did you mean `render`"), "{}", ran.err);
}

#[test]
fn no_adapter_exits_3_and_says_what_to_install() {
    for command in ["render s.toml -o a.png", "bench s.toml", "info"] {
        let ran = run(folder_with(CUBE).path(), command, NO_ADAPTER);
        assert!(ran.status == 3 && ran.err.contains("WGPU_ADAPTER_NAME=none such"), "{}", ran.err);
        assert!(ran.err.to_lowercase().contains("install") && ran.err.contains("`shadelab info` lists"));
    }
}

#[test]
fn bench_reports_a_median_between_its_extremes() {
    let ran = run(folder_with(CUBE).path(), "bench s.toml --frames 4 --json", &[]);
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    let times = ["fastest_ms", "frame_ms", "slowest_ms"].map(|key| report[key].as_f64().unwrap());
    assert!(times[0] > 0.0 && times.is_sorted());
    assert_eq!((&report["frames"], &report["triangles"]), (&4.into(), &12.into()));
}

#[test]
fn info_marks_the_adapter_that_is_used() {
    let report: Value = serde_json::from_str(&run(Path::new("."), "info --json", &[]).out).unwrap();
    assert!(report["adapters"].as_array().unwrap().iter().any(|adapter| adapter["chosen"] == true));
    assert!(report["limits"]["light_points"].as_u64().unwrap() >= 64);
}

#[test]
fn each_command_has_examples_and_completions() {
    let here = Path::new(".");
    assert_eq!(run(here, "--version", &[]).out.trim(), concat!("shadelab ", env!("CARGO_PKG_VERSION")));
    let (help, completions) = (run(here, "--help", &[]).out, run(here, "completions bash", &[]).out);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(commands.contains(&"render"));
    for command in commands {
        let own = run(here, &format!("{command} --help"), &[]).out;
        assert!(
            own.split_once("Examples:").is_some_and(|(_, examples)| examples.contains(&format!("shadelab {command}"))),
            "{command}"
        );
        assert!(completions.contains(command), "{command}");
    }
}
