use crate::{Folder, SCENE};

/// A red square that covers x from 1 to 3 of a view that spans −4 to 4, while the camera circles at 90° a second.
const CIRCLED: &str = "
[image]
size = [16, 16]
background = [0, 1, 0]
[camera]
eye = [0, 0, 9]
ortho_height = 8
[animation]
duration = 4
turntable = 90
[[objects]]
mesh = 'cube'
translate = [2, 0, 0]
material = { ambient = 0, emission = [1, 0, 0] }
";

const RED: [u8; 4] = [255, 0, 0, 255];

#[test]
fn a_transparent_background_leaves_no_fringe() {
    let folder = Folder::new();
    folder.write("a.toml", CIRCLED);
    folder.run(
        "render a.toml -o a.png --transparent --size 32x32 --set image.samples=4 --set objects.0.rotate=0,0,30",
        0,
    );
    let picture = folder.picture("a.png");
    assert_eq!((picture.pixel(0, 0)[3], picture.pixel(24, 16)), (0, RED));
    let partly: Vec<_> = picture.rgba().chunks(4).filter(|pixel| (1..255).contains(&pixel[3])).collect();
    assert!(!partly.is_empty() && partly.iter().all(|pixel| pixel[0] >= 252 && pixel[1] == 0), "{partly:?}");
}

#[test]
fn frames_divide_one_loop_and_each_equals_a_still_at_its_time() {
    let folder = Folder::new();
    folder.write("a.toml", CIRCLED);
    folder.run("render a.toml -o loop/f.png --frames 4", 0);
    for (frame, column) in [12, 8, 4, 8].into_iter().enumerate() {
        let picture = folder.picture(&format!("loop/f-{frame:04}.png"));
        assert_eq!([4, 8, 12].map(|x| picture.pixel(x, 8) == RED), [4, 8, 12].map(|x| x == column), "frame {frame}");
    }
    assert!(!folder.has("loop/f-0004.png") && !folder.has("loop/f.png"));
    folder.run("render a.toml -o still.png --time 2", 0);
    assert_eq!(folder.picture("still.png"), folder.picture("loop/f-0002.png"));
    folder.run("render a.toml -o f##.png --time 1 --fps 0.5", 0);
    assert_eq!(folder.picture("f01.png"), folder.picture("loop/f-0003.png"));
    assert!(!folder.has("f02.png"));
}

#[test]
fn warnings_go_to_standard_error_once() {
    let folder = Folder::new();
    folder.write("a.toml", "[[objects]]\nmesh = 'cube'\ncolor = 1");
    let ran = folder.run("render a.toml -o a.png --size 8x8 --frames 2", 0).complains("nothing in the scene moves");
    assert_eq!(ran.err.lines().filter(|line| line.contains("a.toml:3: objects.0.color")).count(), 1, "{}", ran.err);
}

#[test]
fn a_bad_call_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.toml", SCENE);
    for flag in
        ["--frames 0", "--fps 0", "--fps 1e9", "--time nan", "--size 0x4", "--size 12", "--set lights.7.position=1"]
    {
        folder.run_without_adapter(&format!("render a.toml -o a.png {flag}"), 2);
    }
    folder.run_without_adapter("render a.toml -o a.toml", 2).complains(".png");
    folder.run_without_adapter("render a.toml -o a.png", 3);
    assert!(!folder.has("a.png") && folder.read("a.toml") == SCENE.as_bytes());

    crate::Picture::new(1, 1, vec![9; 4]).save(folder.path("wood.png")).unwrap();
    folder.run("render a.toml -o wood.png --set planes.0.material.texture=wood.png", 2).complains("one of the inputs");
    assert_eq!(folder.picture("wood.png").size(), [1, 1]);
}
