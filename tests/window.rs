//! The real binary in a real window, on a display of its own. Needs Xvfb, xdotool, weston and Xwayland.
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
        // On SIGTERM a server removes its socket and its lock file. The shell has `kill` built in; a small system has no
        // such program.
        if matches!(self.0.try_wait(), Ok(None)) {
            let _ = Command::new("sh").args(["-c", &format!("kill {}", self.0.id())]).status();
        }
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

/// An X server of our own, and its name for `DISPLAY`.
fn start_xvfb() -> (Running, String) {
    let server = Command::new("Xvfb")
        .args(["-displayfd", "1", "-screen", "0", "1024x600x24", "-noreset"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    let mut server = Running(server.expect("this test needs Xvfb"));
    let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (server, format!(":{number}"))
}

fn xdotool(display: &str, words: &str) -> String {
    let output = Command::new("xdotool").args(words.split(' ')).env("DISPLAY", display).output();
    String::from_utf8(output.expect("this test needs xdotool").stdout).unwrap()
}

/// `which` is a search of xdotool's.
fn wait_for_window(display: &str, which: &str) -> String {
    let search = format!("search --onlyvisible {which}");
    wait_for(which, || xdotool(display, &search).lines().next().map(str::to_owned))
}

fn folder_with_scene() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lamp.toml"), SCENE).unwrap();
    folder
}

struct Desktop {
    app: Running,
    _servers: Vec<Running>,
    display: String,
    window: String,
    folder: tempfile::TempDir,
    screenshots: usize,
}

/// What `DISPLAY` holds on a Wayland desktop.
enum XDisplay {
    XWayland,
    Other(&'static str),
}

impl Desktop {
    fn start() -> Self {
        let (server, display) = start_xvfb();
        let folder = folder_with_scene();
        let app = Running(shadelab(folder.path()).arg("lamp.toml").env("DISPLAY", &display).spawn().unwrap());
        let window = wait_for_window(&display, "--name lamp.toml");
        let desktop = Self { app, _servers: vec![server], display, window, folder, screenshots: 0 };
        desktop.xdotool("windowmove WINDOW 0 0 windowfocus WINDOW");
        desktop
    }

    /// The app fills the screen of weston, which is a window in Xvfb. So xdotool's input reaches it through Wayland.
    fn start_wayland(x_display: XDisplay) -> Self {
        let (server, display) = start_xvfb();
        let folder = folder_with_scene();
        // weston may ignore a pointer that is inside it from the start.
        xdotool(&display, "mousemove 1020 595");
        let weston = Command::new("weston")
            .args(["--backend=x11-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "--no-config"])
            .args(["--width=1000", "--height=580", "--socket=wayland", "--log=weston.log"])
            .args(matches!(x_display, XDisplay::XWayland).then_some("--xwayland"))
            .current_dir(&folder)
            .env("DISPLAY", &display)
            .env("XDG_RUNTIME_DIR", folder.path())
            .stderr(Stdio::null())
            .spawn();
        let weston = Running(weston.expect("this test needs weston"));
        let window = wait_for_window(&display, "--classname weston");
        wait_for("weston's socket", || folder.path().join("wayland").exists().then_some(()));
        let inner_display = match x_display {
            XDisplay::Other(name) => name.to_owned(),
            XDisplay::XWayland => wait_for("Xwayland", || {
                let log = std::fs::read_to_string(folder.path().join("weston.log")).ok()?;
                Some(log.split_once("listening on display ")?.1.split_once('\n')?.0.to_owned())
            }),
        };
        let mut command = shadelab(folder.path());
        command.env("XDG_RUNTIME_DIR", folder.path()).env("WAYLAND_DISPLAY", "wayland").env("DISPLAY", &inner_display);
        let app = Running(command.arg("lamp.toml").spawn().unwrap());
        if matches!(x_display, XDisplay::XWayland) {
            wait_for_window(&inner_display, "--classname shadelab");
        }
        let mut desktop = Self { app, _servers: vec![weston, server], display, window, folder, screenshots: 0 };
        desktop.xdotool("windowfocus WINDOW mousemove 512 400");
        desktop.wait_for_keyboard();
        desktop
    }

    /// Nothing tells us when a Wayland window has opened, so this presses the key for the theme until that is stored.
    fn wait_for_keyboard(&mut self) {
        wait_for("the keyboard", || {
            assert_eq!(self.app.0.try_wait().unwrap(), None, "the app has ended");
            self.xdotool("key ctrl+t sleep 0.2");
            let settings = std::fs::read_to_string(self.path("state/settings.json")).ok()?;
            settings.contains("\"dark\"").then_some(())
        });
    }

    fn xdotool(&self, words: &str) -> String {
        xdotool(&self.display, &words.replace("WINDOW", &self.window))
    }

    /// What `shadelab render` draws of the scene's file, with the back end of the first screenshot. A Vulkan driver that
    /// cannot present here leaves the window to OpenGL: Chromium's SwiftShader, say, has no Xlib surfaces.
    fn render(&self) -> Vec<u8> {
        let screenshot = Picture::load(self.path("lamp-001.png")).unwrap();
        let (_, backend) = screenshot.adapter().unwrap().rsplit_once(", ").unwrap();
        let mut command = shadelab(self.folder.path());
        command.args(["render", "lamp.toml", "-o", "out.png"]).env("WGPU_BACKEND", backend.to_lowercase());
        assert!(command.status().unwrap().success());
        Picture::load(self.path("out.png")).unwrap().rgba().to_vec()
    }

    fn quit(mut self) {
        self.xdotool("key ctrl+q");
        assert!(wait_for("the end", || self.app.0.try_wait().unwrap()).success());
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
    assert!(desktop.render() == dragged);

    wait_for("a whole second with no work", || {
        let before = desktop.ticks();
        std::thread::sleep(Duration::from_secs(1));
        (desktop.ticks() == before).then_some(())
    });
    desktop.quit();
}

fn orbit_edit_save_and_quit(mut desktop: Desktop) {
    let original = desktop.screenshot();
    for step in ["mousemove 512 400", "mousedown 1", "mousemove 540 400", "mousemove 570 380", "mouseup 1"] {
        desktop.xdotool(step);
        desktop.screenshot();
    }
    let orbited = desktop.screenshot();
    assert!(orbited != original);
    desktop.xdotool("key w");
    desktop.screenshot();
    let with_wireframe = desktop.screenshot();
    assert!(with_wireframe != orbited);
    desktop.xdotool("key ctrl+s");
    wait_for("the saved file", || std::fs::read_to_string(desktop.path("lamp.toml")).ok().filter(|text| text != SCENE));
    assert!(desktop.render() == with_wireframe);
    desktop.quit();
}

#[test]
fn a_wayland_desktop_gets_a_window_through_xwayland_where_files_can_be_dropped() {
    orbit_edit_save_and_quit(Desktop::start_wayland(XDisplay::XWayland));
}

#[test]
fn an_empty_display_chooses_native_wayland() {
    orbit_edit_save_and_quit(Desktop::start_wayland(XDisplay::Other("")));
}

#[test]
fn native_wayland_steps_in_where_xwayland_fails() {
    Desktop::start_wayland(XDisplay::Other("no display has this name")).quit();
}

#[test]
fn with_no_adapter_for_the_window_the_exit_code_is_3() {
    let (_server, display) = start_xvfb();
    let folder = tempfile::tempdir().unwrap();
    let output =
        shadelab(folder.path()).env("DISPLAY", display).env("WGPU_ADAPTER_NAME", "none such").output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(3) && message.contains("WGPU_ADAPTER_NAME=none such"), "{message}");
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
