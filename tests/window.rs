//! The real binary in a real window, on a display of its own. Needs Xvfb and xdotool.
#![cfg(all(feature = "viewer", target_os = "linux"))]

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use shadelab::Picture;

/// The lamp is at the camera's target, so its handle is in the middle of the picture.
const SCENE: &str = r#"# A lamp over a teapot.
[image]
size = [200, 150]

[camera]
eye = [0, 3, 12]
target = [0, 2.5, 0]

[[lights]]
position = [0, 2.5, 0]  # drag me

[[objects]]
mesh = "teapot"
tessellation = 4
material = "brass"

[[planes]]
center = [0, -1, 0]
"#;

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = found() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(90), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn shadelab(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadelab"));
    command.current_dir(folder).env("SHADELAB_STATE_DIR", folder.join("state")).env("WINIT_X11_SCALE_FACTOR", "1");
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_CURRENT_DESKTOP"] {
        command.env_remove(name);
    }
    command
}

struct Desktop {
    app: Running,
    _server: Running,
    display: String,
    window: String,
    folder: tempfile::TempDir,
    screenshots: usize,
}

impl Desktop {
    fn start() -> Self {
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1024x600x24", "-noreset"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut server = Running(server.expect("this test needs Xvfb"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (display, folder) = (format!(":{number}"), tempfile::tempdir().unwrap());
        std::fs::write(folder.path().join("lamp.toml"), SCENE).unwrap();
        let app = Running(shadelab(folder.path()).arg("lamp.toml").env("DISPLAY", &display).spawn().unwrap());
        let mut desktop = Self { app, _server: server, display, window: String::new(), folder, screenshots: 0 };
        desktop.window = wait_for("the window", || {
            desktop.xdotool("search --onlyvisible --name lamp.toml").lines().next().map(str::to_owned)
        });
        desktop.xdotool("windowmove WINDOW 0 0 windowfocus WINDOW");
        desktop
    }

    fn xdotool(&self, words: &str) -> String {
        let mut command = Command::new("xdotool");
        let output =
            command.args(words.replace("WINDOW", &self.window).split(' ')).env("DISPLAY", &self.display).output();
        String::from_utf8(output.expect("this test needs xdotool").stdout).unwrap()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn wait_for_title(&self, edited: bool) {
        wait_for("the title", || (self.xdotool("getwindowname WINDOW").contains('•') == edited).then_some(()));
    }

    /// It also shows that the window has dealt with all that came before.
    fn screenshot(&mut self) -> Vec<u8> {
        self.screenshots += 1;
        self.xdotool("key F12");
        wait_for("a screenshot", || Picture::load(self.path(&format!("lamp-{:03}.png", self.screenshots))).ok())
            .rgba()
            .to_vec()
    }

    /// The processor time that the app has used, in ticks.
    fn ticks(&self) -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.app.0.id())).unwrap();
        stat.rsplit(')').next().unwrap().split(' ').skip(12).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }
}

#[test]
fn a_light_is_dragged_undone_redone_and_saved_and_render_equals_the_screenshot() {
    let mut desktop = Desktop::start();
    // With no panels at the side, the picture's middle is the window's, but for the two bars.
    desktop.xdotool("key ctrl+b");
    desktop.screenshot();
    let original = desktop.screenshot();
    for step in ["mousemove 512 308", "mousedown 1", "mousemove 550 290"] {
        desktop.xdotool(step);
        desktop.screenshot();
    }
    desktop.xdotool("mousemove 640 240");
    desktop.wait_for_title(true);
    desktop.xdotool("mouseup 1");
    let dragged = desktop.screenshot();
    assert!(dragged != original);

    desktop.xdotool("key ctrl+z");
    desktop.wait_for_title(false);
    assert!(desktop.screenshot() == original);
    desktop.xdotool("key ctrl+shift+z");
    desktop.wait_for_title(true);

    // Being shrunk, hidden and shown again costs the window nothing.
    for step in
        ["windowsize WINDOW 1 1", "windowunmap --sync WINDOW", "windowmap --sync WINDOW", "windowsize WINDOW 900 500"]
    {
        desktop.xdotool(&format!("{step} sleep 0.2"));
    }
    desktop.xdotool("windowfocus WINDOW key ctrl+s");
    desktop.wait_for_title(false);
    assert!(desktop.screenshot() == dragged);

    let saved = std::fs::read_to_string(desktop.path("lamp.toml")).unwrap();
    let changed: Vec<_> =
        saved.lines().zip(SCENE.lines()).filter(|(new, old)| new != old).map(|(new, _)| new).collect();
    assert!(
        matches!(changed[..], [line] if line.starts_with("position = [") && line.ends_with("# drag me")),
        "{saved}"
    );
    assert!(shadelab(desktop.folder.path()).args(["render", "lamp.toml", "-o", "out.png"]).status().unwrap().success());
    assert!(Picture::load(desktop.path("out.png")).unwrap().rgba() == dragged);

    wait_for("a whole second with no work", || {
        let before = desktop.ticks();
        std::thread::sleep(Duration::from_secs(1));
        (desktop.ticks() == before).then_some(())
    });
    desktop.xdotool("key ctrl+q");
    assert!(wait_for("the end", || desktop.app.0.try_wait().unwrap()).success());
}

#[test]
fn with_no_display_the_error_points_to_render() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [(&[][..], "shadelab render"), (&["gone.obj"], "gone.obj")] {
        let output = shadelab(folder.path()).args(arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(cause) && message.lines().count() == 1,
            "{message}"
        );
    }
}
