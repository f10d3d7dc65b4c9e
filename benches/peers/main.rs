//! Compares shadelab's speed with Mesa's OpenGL, with F3D, and with its own speed on simpler scenes.
//!
//!     cargo bench --bench peers [-- ordinary welcome frames screenshots formats shadows techniques growth]
//!
//! `frames`, `screenshots` and `formats` need Linux, a software adapter (so that both sides use one rasteriser), and
//! Debian's libosmesa6, f3d, xvfb and time. The two sides of a ratio take turns, and each figure is the median of its turns.

mod formats;
mod opengl;
mod scene;
mod sphere;

use std::io::BufRead;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use scene::{object, scene};
use sphere::Sphere;

const SHADELAB: &str = env!("CARGO_BIN_EXE_shadelab");
const TURNS: usize = 15;
const FRAMES: usize = 5;

/// Each model's name, and the number of segments around its sphere. The number of triangles is the square of that.
const MODELS: [(&str, u32); 2] = [("10 thousand", 100), ("1 million", 1000)];

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Calls `measure` [`TURNS`] times, and returns the median of each of its values.
fn medians_of_turns<const N: usize>(mut measure: impl FnMut() -> [f64; N]) -> [f64; N] {
    let turns: Vec<_> = (0..TURNS).map(|_| measure()).collect();
    std::array::from_fn(|column| median(turns.iter().map(|turn| turn[column]).collect()))
}

fn report(work: &str, ours: f64, theirs: f64, target: Option<f64>) {
    let verdict =
        target.map(|most| format!("target {most}x, {}", if ours / theirs <= most { "met" } else { "MISSED" }));
    println!("{work:58} {ours:8.1} {theirs:8.1} {:6.2}x  {}", ours / theirs, verdict.unwrap_or_default());
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1000.0
}

fn run(program: &str, folder: &Path, scene: &str, arguments: &[&str]) -> Vec<u8> {
    std::fs::write(folder.join("scene.toml"), scene).unwrap();
    let output = Command::new(program).args(arguments).current_dir(folder).stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success());
    output.stdout
}

fn frame_ms(folder: &Path, scene: &str) -> f64 {
    frame_ms_of(SHADELAB, folder, scene)
}

fn frame_ms_of(program: &str, folder: &Path, scene: &str) -> f64 {
    let json = run(program, folder, scene, &["bench", "scene.toml", "--json", "--frames", &FRAMES.to_string()]);
    serde_json::from_slice::<serde_json::Value>(&json).unwrap()["frame_ms"].as_f64().unwrap()
}

/// Several meshes, a texture, a floor and shadows, under three lights. The first two ratios say where its time goes.
fn ordinary(folder: &Path) {
    let with = |samples: u32, shadow: &str| {
        let surfaces = format!(
            "objects = [
                {{ mesh = 'teapot', scale = 0.5, material = 'brass' }},
                {{ mesh = 'sphere', scale = 0.5, translate = [-1.5, 0, 0], material.texture = 'builtin:checker' }},
                {{ mesh = 'torus', scale = 0.5, translate = [1.5, 0, 0], rotate = [60, 0, 0], material = 'jade' }},
            ]
            planes = [{{ center = [0, -0.8, 0], normal = [0, 1, 0.4], shadow = '{shadow}' }}]"
        );
        let rest = scene("phong", 3, "").replace("background = 0", &format!("background = 0, samples = {samples}"));
        format!("{surfaces}\n{rest}")
    };
    let scenes = [with(4, "ambient"), with(1, "ambient"), with(1, "none")];
    let [smooth, plain, unshadowed] = medians_of_turns(|| scenes.each_ref().map(|scene| frame_ms(folder, scene)));
    report("An ordinary scene, four samples / one (ms)", smooth, plain, None);
    report("An ordinary scene / without its shadows (ms)", plain, unshadowed, None);
}

/// The welcome scene beside the build that `SHADELAB_FIRST_RELEASE` names by its absolute path.
fn welcome(folder: &Path) {
    let Ok(first_release) = std::env::var("SHADELAB_FIRST_RELEASE") else {
        return println!("`welcome` was not measured: SHADELAB_FIRST_RELEASE names no program");
    };
    let scene = include_str!("../../assets/scenes/welcome.toml");
    let [ours, theirs] =
        medians_of_turns(|| [SHADELAB, &first_release].map(|program| frame_ms_of(program, folder, scene)));
    report("The welcome scene / the first release (ms)", ours, theirs, Some(0.55));
}

/// Reports the frame time of a scene beside OpenGL's, once both are seen to draw the same picture.
fn compare_with_opengl(folder: &Path, work: &str, scene: &str, mesa: &mut opengl::Context, target: f64) {
    run(SHADELAB, folder, scene, &["render", "scene.toml", "-o", "ours.png"]);
    mesa.assert_draws(&shadelab::Picture::load(folder.join("ours.png")).unwrap());
    let [ours, theirs] = medians_of_turns(|| {
        [frame_ms(folder, scene), median((0..FRAMES).map(|_| milliseconds(|| mesa.draw())).collect())]
    });
    report(work, ours, theirs, Some(target));
}

fn frames(folder: &Path) {
    let sphere = Sphere::new(60);
    let mut mesa = opengl::Context::new(&sphere, 3);
    mesa.places = vec![-2.1, 0.0, 2.1];
    mesa.light_each_pixel(3);
    // Each has a file of its own, so that they are not drawn as instances of one mesh.
    let placed = |(index, x): (usize, &f64)| {
        sphere.write(&folder.join(format!("{index}.obj")), &[[0.0; 3]], 1.0);
        format!("{}translate = [{x}, 0, 0]\n", object(&format!("{index}.obj")))
    };
    let three = scene("phong", 3, &mesa.places.iter().enumerate().map(placed).collect::<String>());
    compare_with_opengl(folder, "Per-pixel frame, three objects / GLSL (ms)", &three, &mut mesa, 1.0);
    drop(mesa);

    for (name, segments) in MODELS {
        let sphere = Sphere::new(segments);
        sphere.write(&folder.join("model.obj"), &[[0.0; 3]], 1.0);
        let [gouraud, phong] = ["gouraud", "phong"].map(|shading| scene(shading, 8, &object("model.obj")));
        let mut mesa = opengl::Context::new(&sphere, 8);
        compare_with_opengl(
            folder,
            &format!("Gouraud frame, {name} triangles / OpenGL (ms)"),
            &gouraud,
            &mut mesa,
            1.0,
        );
        mesa.light_each_pixel(8);
        compare_with_opengl(folder, &format!("Per-pixel frame, {name} triangles / GLSL (ms)"), &phong, &mut mesa, 0.75);
    }
}

/// The milliseconds and the peak MiB of one run.
fn cold_run(folder: &Path, display: Option<&str>, command: &[&str]) -> [f64; 2] {
    let mut timed = Command::new("time");
    timed
        .args(["-f", "%M", "-o", "peak"])
        .args(command)
        .current_dir(folder)
        .envs(display.map(|display| ("DISPLAY", display)));
    let time = milliseconds(|| assert!(timed.output().expect("GNU time").status.success(), "{command:?} failed"));
    [time, std::fs::read_to_string(folder.join("peak")).unwrap().trim().parse::<f64>().unwrap() / 1024.0]
}

/// F3D needs a display. Its server starts once, and is not timed.
struct Xvfb {
    server: Child,
    display: String,
}

impl Xvfb {
    fn start() -> Self {
        let mut xvfb = Command::new("Xvfb");
        let mut server =
            xvfb.args(["-displayfd", "1", "-screen", "0", "1280x720x24"]).stdout(Stdio::piped()).spawn().expect("Xvfb");
        let number = std::io::BufReader::new(server.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        Self { server, display: format!(":{number}") }
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        self.server.kill().unwrap();
        self.server.wait().unwrap();
    }
}

fn our_cold_run(folder: &Path, file: &str) -> [f64; 2] {
    cold_run(folder, None, &[SHADELAB, "render", file, "-o", "ours.png", "--size", "1280x720"])
}

/// Reports the time and the memory from a cold start to a PNG beside F3D's.
fn compare_with_f3d(folder: &Path, xvfb: &Xvfb, file: &str, work: &str, target: f64) {
    let [our_time, our_memory, their_time, their_memory] = medians_of_turns(|| {
        let [a, b] = our_cold_run(folder, file);
        let f3d = ["f3d", file, "--output=f3d.png", "--resolution=1280,720", "--dry-run"];
        let [c, d] = cold_run(folder, Some(&xvfb.display), &f3d);
        [a, b, c, d]
    });
    report(&format!("{work} / F3D (ms)"), our_time, their_time, Some(target));
    report(&format!("{work} / F3D (MiB)"), our_memory, their_memory, Some(1.0));
}

fn screenshots(folder: &Path) {
    let xvfb = Xvfb::start();
    for (name, segments) in MODELS {
        Sphere::new(segments).write(&folder.join("model.obj"), &[[0.0; 3]], 1.0);
        compare_with_f3d(folder, &xvfb, "model.obj", &format!("Cold start to a PNG, {name} triangles"), 0.5);
    }
}

/// The model of ten million triangles takes only three turns with that of one million.
fn other_formats(folder: &Path) {
    let xvfb = Xvfb::start();
    for (file, writer) in formats::FORMATS {
        let large = &format!("large-{file}");
        formats::write(&folder.join(file), &Sphere::new(1000), writer);
        compare_with_f3d(folder, &xvfb, file, &format!("{file}, 1 million triangles"), 0.75);
        formats::write(&folder.join(large), &Sphere::new(3162), writer);
        let turns = [(); 3].map(|()| [our_cold_run(folder, large), our_cold_run(folder, file)]);
        for (column, unit) in ["ms", "MiB"].into_iter().enumerate() {
            let [costly, cheap] = [0, 1].map(|side| median(turns.iter().map(|turn| turn[side][column]).collect()));
            report(&format!("{file}, 10 million / 1 million ({unit})"), costly, cheap, Some(10.0));
        }
        std::fs::remove_file(folder.join(large)).unwrap();
    }
}

/// Reports the frame time of the first scene against that of the second.
fn compare_frame_times(folder: &Path, work: &str, scenes: [String; 2], target: f64) {
    let [costly, cheap] = medians_of_turns(|| scenes.each_ref().map(|scene| frame_ms(folder, scene)));
    report(work, costly, cheap, Some(target));
}

fn shadows(folder: &Path) {
    Sphere::new(100).write(&folder.join("model.obj"), &[[0.0; 3]], 1.0);
    let floor = |look| {
        format!("{}[[planes]]\ncenter = [0, -1.2, 0]\nnormal = [0, 1, 0.5]\nshadow = '{look}'\n", object("model.obj"))
    };
    compare_frame_times(
        folder,
        "One shadow / none (ms)",
        ["ambient", "none"].map(|look| scene("phong", 1, &floor(look))),
        1.5,
    );
}

/// A sphere over a floor under the sun, with each of the later techniques beside the one that it replaces.
fn techniques(folder: &Path) {
    Sphere::new(100).write(&folder.join("model.obj"), &[[0.0; 3]], 1.0);
    let with = |setting: &str, floor: &str| {
        let rest = format!(
            "lighting.{setting}\n[[lights]]\ntype = 'directional'\nposition = [3, 4, 3]\n{}{floor}",
            object("model.obj")
        );
        scene("phong", 0, &rest)
    };
    let floor = "[[planes]]\ncenter = [0, -1.2, 0]\nnormal = [0, 1, 0.5]\n";
    let shadows = ["shadows = 'map'", "shadows = 'planar'"].map(|setting| with(setting, floor));
    compare_frame_times(folder, "A shadow map / a planar shadow (ms)", shadows, 2.0);
    let models = ["ggx", "blinn"];
    compare_frame_times(
        folder,
        "GGX / Blinn (ms)",
        models.map(|model| with(&format!("specular = '{model}'"), floor)),
        1.5,
    );
    let eight_lights =
        models.map(|model| format!("lighting.specular = '{model}'\n{}", scene("phong", 8, &object("model.obj"))));
    compare_frame_times(folder, "GGX / Blinn, 8 lights (ms)", eight_lights, 1.5);
}

fn growth(folder: &Path) {
    for (file, segments) in [("model.obj", 100), ("100k.obj", 316), ("1M.obj", 1000), ("small.obj", 16)] {
        Sphere::new(segments).write(&folder.join(file), &[[0.0; 3]], 1.0);
    }
    compare_frame_times(
        folder,
        "64 lights / 8 (ms)",
        [64, 8].map(|lights| scene("phong", lights, &object("model.obj"))),
        8.0,
    );
    compare_frame_times(
        folder,
        "1 million triangles / 100 thousand (ms)",
        ["1M.obj", "100k.obj"].map(|file| scene("phong", 1, &object(file))),
        10.0,
    );

    let positions: Vec<_> =
        (0..1000).map(|i| [(i % 40) as f32 * 0.1 - 1.95, (i / 40) as f32 * 0.1 - 1.2, 0.0]).collect();
    Sphere::new(16).write(&folder.join("merged.obj"), &positions, 0.045);
    let separate_objects: String = positions
        .iter()
        .map(|position| format!("{}translate = {position:?}\nscale = 0.045\n", object("small.obj")))
        .collect();
    compare_frame_times(
        folder,
        "1,000 objects / one mesh of them all (ms)",
        [separate_objects, object("merged.obj")].map(|rest| scene("phong", 1, &rest)),
        1.5,
    );
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let folder = tempfile::tempdir().unwrap();
    println!("{:58} {:>8} {:>8}", "", "ours", "beside");
    for (name, work, needs_linux) in [
        ("ordinary", ordinary as fn(&Path), false),
        ("welcome", welcome, false),
        ("frames", frames, true),
        ("screenshots", screenshots, true),
        ("formats", other_formats, true),
        ("shadows", shadows, false),
        ("techniques", techniques, false),
        ("growth", growth, false),
    ] {
        if !chosen.is_empty() && !chosen.iter().any(|wanted| wanted == name) {
            continue;
        }
        if needs_linux && !cfg!(target_os = "linux") {
            println!("`{name}` was not measured: it needs Linux");
        } else {
            work(folder.path());
        }
    }
}
