use glam::DVec3;
use pollster::FutureExt;

use super::*;
use crate::picture::Picture;
use crate::render::{Gpu, UnlitShapes};
use crate::scene::{Assets, PixelRect, PreparedScene, Scene};

/// 20 pixels to the unit, with the origin in the middle.
const BALL: &str = "
[image]
size = [240, 150]
background = 0
[camera]
eye = [0, 0, 9]
ortho_height = 7.5
[[lights]]
position = [3, 3, 6]
[[objects]]
mesh = 'sphere'
tessellation = 8
scale = 2
material = { diffuse = 0.4, specular = 0.5, shininess = 20 }
";

const FLAT_AND_PHONG: &str = "
[[compare.views]]
label = ''
set = { lighting.shading = 'flat' }
[[compare.views]]
label = ''
";

const RED: [u8; 4] = [255, 0, 0, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];

struct TestRenderer(FigureRenderer, Assets);

impl TestRenderer {
    fn new() -> Self {
        Self(FigureRenderer::new(Gpu::for_tests()), Assets::default())
    }

    fn draw(&mut self, scene: &Scene) -> (Figure, Picture, LiveValues) {
        let figure = Figure::new(scene, &mut self.1).unwrap();
        let (picture, live_values) = self.0.picture(&figure).block_on().unwrap();
        (figure, picture, live_values)
    }

    /// The ball with plain settings, at a size, drawn by the scene renderer alone.
    fn plain(&mut self, shading: &str, [width, height]: [u32; 2]) -> Picture {
        let scene = ball("", &[("lighting.shading", shading), ("image.size", &format!("[{width}, {height}]"))]);
        self.0
            .scene_renderer
            .picture(&PreparedScene::new(&scene, &mut self.1).unwrap(), &UnlitShapes::default())
            .block_on()
            .unwrap()
    }

    fn aid(&mut self, keys: &str) -> Picture {
        self.draw(&lesson(&format!("aids = [{{ color = [1, 0, 0], {keys} }}]"))).1
    }
}

fn ball(more: &str, changes: &[(&str, &str)]) -> Scene {
    let mut scene = Scene::from_toml(&format!("{BALL}{more}"), "").unwrap();
    for (key, value) in changes {
        scene.set(key, value).unwrap();
    }
    scene
}

fn lesson(keys: &str) -> Scene {
    ball(&format!("[lesson]\ntitle = 'A test'\n{keys}"), &[])
}

fn pixels(area: PixelRect) -> impl Iterator<Item = (u32, u32)> {
    (area.y..area.y + area.height).flat_map(move |y| (area.x..area.x + area.width).map(move |x| (x, y)))
}

#[test]
fn each_view_is_its_own_scene_pixel_for_pixel() {
    let mut renderer = TestRenderer::new();
    let (figure, picture, _) = renderer.draw(&ball(FLAT_AND_PHONG, &[("image.size", "[321, 150]")]));
    for (view, shading) in figure.views.iter().zip(["flat", "phong"]) {
        let alone = renderer.plain(shading, view.area.size());
        assert!(pixels(view.area).all(|(x, y)| picture.pixel(x, y) == alone.pixel(x - view.area.x, y - view.area.y)));
    }
    assert_eq!([160, 170].map(|x| figure.view_at([x, 7])), [None, Some((1, [9, 7]))]);
}

#[test]
fn a_wipe_and_a_difference_are_made_of_the_whole_pictures() {
    let mut renderer = TestRenderer::new();
    let [flat, phong] = ["flat", "phong"].map(|shading| renderer.plain(shading, [240, 150]));
    let all = || pixels(PixelRect::whole([240, 150]));
    assert!(all().any(|(x, y)| flat.pixel(x, y) != phong.pixel(x, y)));

    let (figure, wipe, _) =
        renderer.draw(&ball(FLAT_AND_PHONG, &[("compare.layout", "wipe"), ("compare.wipe", "0.55")]));
    let side = |x| if x < 132 { &flat } else { &phong };
    assert!(all().filter(|(x, _)| !(130..134).contains(x)).all(|(x, y)| wipe.pixel(x, y) == side(x).pixel(x, y)));
    assert_eq!(figure.view_at([140, 7]), Some((1, [140, 7])));

    let (_, difference, _) =
        renderer.draw(&ball(FLAT_AND_PHONG, &[("compare.layout", "difference"), ("compare.gain", "3")]));
    let expected = |x, y| flat.pixel(x, y)[0].abs_diff(phong.pixel(x, y)[0]).saturating_mul(3);
    // The label is above these rows.
    assert!(all().filter(|&(_, y)| y > 25).all(|(x, y)| difference.pixel(x, y)[0] == expected(x, y)));
}

#[test]
fn a_camera_with_no_eye_is_the_same_in_all_views() {
    let scene = ball("[compare]\nvary = { objects.0.scale = [1, 3] }", &[("camera", "{}")]);
    let (figure, _, live_values) = TestRenderer::new().draw(&scene);
    assert_eq!(figure.views[0].prepared.view.view_from_world, figure.views[1].prepared.view.view_from_world);
    assert_eq!(live_values.labels, ["scale: 1", "scale: 3"]);
}

#[test]
fn views_that_share_a_camera_make_a_mistake_only_once() {
    let changes = [("camera", "{}"), ("image.background", "[1, 0, 0]"), ("lighting.mistake", "red-blue-swapped")];
    let scene = ball("[compare]\nvary = { objects.0.scale = [1, 3] }", &changes);
    let figure = Figure::new(&scene, &mut Assets::default()).unwrap();
    assert_eq!([0, 1].map(|view| figure.views[view].prepared.scene.image.background.0), [DVec3::Z; 2]);
}

#[test]
fn orbiting_a_comparison_builds_and_uploads_nothing() {
    let mut renderer = TestRenderer::new();
    renderer.draw(&ball(FLAT_AND_PHONG, &[]));
    let before = renderer.0.scene_renderer.counters();
    renderer.draw(&ball(FLAT_AND_PHONG, &[("camera.eye", "[5, 2, 7]")]));
    assert_eq!(renderer.0.scene_renderer.counters(), crate::render::Counters { frames: before.frames + 2, ..before });
}

#[test]
fn labels_grow_with_the_picture_and_suit_its_background() {
    let mut renderer = TestRenderer::new();
    let mut ink = |size, background, is_ink: fn(u8) -> bool| {
        let changes = [("image.size", size), ("image.background", background), ("objects", "[]")];
        let scene = ball("[lesson]\ntitle = 'T'\naids = [{ label = 'Hello', size = 2 }]", &changes);
        let picture = renderer.draw(&scene).1;
        picture.pixels().iter().filter(|pixel| is_ink(pixel[0])).count() as f64
    };
    let (small, large) = (ink("[480, 300]", "0", |red| red > 128), ink("[960, 600]", "0", |red| red > 128));
    assert!((large / small - 4.0).abs() < 0.4, "{small} {large}");
    assert!((ink("[960, 600]", "1", |red| red < 128) / large - 1.0).abs() < 0.15);
}

#[test]
fn no_letter_is_lost_however_many_large_ones_there_are() {
    // Each of these letters is as large as any is rasterised, and the texture holds about 200 such.
    let letters: Vec<char> = ('À'..='ž').chain('Α'..='Ρ').chain('А'..='я').collect();
    let label = |pair: &[char]| format!("{{ label = '{}', at = [-3, 0], size = 5 }},", String::from_iter(pair));
    let mut renderer = TestRenderer::new();
    let mut ink_of_the_last = |before: &[char]| {
        let others: String = before.chunks(2).map(label).collect();
        let mut scene =
            lesson(&format!("aids = [{others} {{ label = '@', place = [1, 0.5], size = 5, color = [1, 0, 0] }}]"));
        scene.image.size = [960, 600];
        renderer.draw(&scene).1.pixels().iter().filter(|pixel| pixel[0] > 128 && pixel[1] < 30).count() as f64
    };
    let (crowded, alone) = (ink_of_the_last(&letters), ink_of_the_last(&[]));
    assert!(alone > 1000.0 && (crowded / alone - 1.0).abs() < 0.05, "{crowded} {alone}");
}

#[test]
fn aids_are_drawn_where_the_camera_sees_them() {
    let mut renderer = TestRenderer::new();
    // The first pixel is on the aid, and the second just off it.
    for (keys, on, off) in [
        ("type = 'arrow', at = [3, 0], vector = [0, 3], width = 16", [180, 50], [180, 11]),
        ("type = 'line', at = [3, 0], points = [[0, 0], [2, 0], [0, 2]], fill = 1", [190, 65], [210, 45]),
        ("type = 'curve', point = 'tilted(90 * t)', radius = 3, width = 16", [162, 32], [77, 32]),
        ("type = 'angle', at = [-5, 0], between = [[1, 0], [1, 1]], radius = 2, width = 16", [57, 60], [57, 90]),
        ("type = 'point', repeat = 2, at = '[3 + 2 * i, -3]', width = 30", [220, 135], [200, 135]),
        ("type = 'frustum', matrix = 'scaling(1 / 3)', width = 16", [180, 75], [190, 75]),
    ] {
        let picture = renderer.aid(keys);
        assert_eq!([on, off].map(|[x, y]| picture.pixel(x, y)), [RED, BLACK], "{keys}");
    }
    let mut through_the_ball =
        |behind| renderer.aid(&format!("type = 'line', points = [[-5, 0], [5, 0]], width = 16, behind = {behind}"));
    let (over, under) = (through_the_ball(false), through_the_ball(true));
    assert_eq!([over.pixel(120, 75), under.pixel(190, 75)], [RED; 2]);
    assert_ne!(under.pixel(120, 75), RED);
}

#[test]
fn a_profile_charts_the_pixels_along_its_line() {
    let aid = "[lesson]\ntitle = 'T'\naids = [{ type = 'profile', points = [[-4, 1], [4, 1]], color = [1, 0, 0], width = 12 }]";
    let picture = TestRenderer::new()
        .draw(&ball(aid, &[("objects.0.material", "{ emission = 0.5, diffuse = 0, ambient = 0 }")]))
        .1;
    let height = |x| (98..134).filter(|&y| picture.pixel(x, y)[0] > 200).max().unwrap();
    // The chart runs from 0 at row 129 to 1 at row 102. The ball is at 0.5.
    assert!(height(30).abs_diff(129) <= 1 && height(120).abs_diff(115) <= 1, "{} {}", height(30), height(120));
}

#[test]
fn a_dragged_handle_moves_its_variable_as_far() {
    let scene = lesson("variables.a = [1, 2, 0]\naids = [{ type = 'arrow', at = [1, 0], vector = 'a', drag = 'a' }]");
    let mut renderer = TestRenderer::new();
    let handle = renderer.draw(&scene).2.handles.remove(0);
    assert_eq!(handle.position, DVec3::new(2.0, 2.0, 0.0));
    let moved = handle.moved_to(&scene, DVec3::new(-1.0, 0.5, 3.0)).unwrap();
    assert_eq!(renderer.draw(&moved).2.handles[0].position, DVec3::new(-1.0, 0.5, 3.0));
}

#[test]
fn a_reading_of_the_shader_can_depend_on_another() {
    // 0.4 of the light that falls at 60°, and then of the light that falls at the angle whose cosine is that.
    let inner = "reflected('diffuse', 0, tilted(60), [0, 1, 0]).r";
    let scene = lesson(&format!("formula = [\"{{reflected('diffuse', 0, tilted(acos({inner})), [0, 1, 0]).r}}\"]"));
    assert_eq!(TestRenderer::new().draw(&scene).2.formula[0].to_string(), "0.08");
}

#[test]
fn odd_sizes_and_odd_points_are_drawn() {
    let aids = "[lesson]\ntitle = 'T'\naids = [
        { type = 'line', points = [[0, 0, 0], [1e30, 1, 20], ['0 / 0', 0, 0], [0, 1, 9]], fill = 0.5, dashed = true, label = '茶' },
        { type = 'arrow', vector = [0, 0, 0], label = 'nothing' },
        { type = 'frustum', matrix = 'scaling(0)', behind = true },
        { type = 'angle', between = [[1, 0], [-1, 0]], radius = '1 / 0' },
        { type = 'facets', vector = [0, 1], slope = 0 },
        { type = 'grid', radius = 1e9, width = 0.01 },
    ]\n[compare]\nvary = { lighting.shading = ['flat', 'gouraud', 'phong'] }";
    let mut renderer = TestRenderer::new();
    for layout in ["row", "grid", "wipe", "difference"] {
        for size in [[1, 1], [2, 301], [257, 3], [90, 60]] {
            let changes = [("compare.layout", layout), ("image.size", &format!("{size:?}")), ("camera.fov", "40")];
            let (figure, picture, _) = renderer.draw(&ball(aids, &changes));
            let draft = renderer.0.picture(&figure.halved()).block_on().unwrap().0;
            assert_eq!([picture.size(), draft.size()], [size, size.map(|side: u32| side.div_ceil(2))]);
        }
    }
}

#[test]
fn a_transparent_figure_stays_so_between_its_views() {
    let picture = TestRenderer::new().draw(&ball(FLAT_AND_PHONG, &[("image.transparent", "true")])).1;
    assert_eq!([(3, 140), (120, 140), (60, 75)].map(|(x, y)| picture.pixel(x, y)[3]), [0, 0, 255]);
}

#[test]
fn a_fault_found_while_drawing_names_its_line_and_key() {
    let mut renderer = TestRenderer::new();
    for (aid, cause) in [
        ("type = 'arrow', vector = 1", "lesson.aids.0.vector: expected a vector"),
        ("label = '{model_matrix(3)}'", "lesson.aids.0.label: in `model_matrix`: there is no visible object 3"),
        (
            "type = 'curve', point = '[t % 0.001 * 9000, t]', dashed = true, steps = 2048, repeat = 256",
            "lesson.aids.0: the aids are too many",
        ),
    ] {
        let figure = Figure::new(&lesson(&format!("aids = [{{ {aid} }}]")), &mut renderer.1).unwrap();
        let error = renderer.0.picture(&figure).block_on().map(drop).unwrap_err().to_string();
        assert!(error.starts_with(&format!("line 17: {cause}")), "{error}");
    }
}
