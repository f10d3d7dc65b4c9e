//! Finding the picture in what is handed in.

use std::collections::BTreeMap;

use moxcms::{ColorProfile, Layout};
use proptest::prelude::*;

use super::*;
use crate::teach::diagnose::Verdict;

#[test]
fn pictures_are_taken_as_students_hand_them_in() {
    let mut renderer = renderer();
    let mut student = Student::new();
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    for (mistakes, verdict) in [(&[][..], "correct"), (&[Mistake::NormalByModelMatrix], "normal-by-model-matrix")] {
        let mut draw = |changes: &[_]| student.draw(&exercise("blinn", changes), mistakes);
        let plain = draw(&[]);
        let cut_out = draw(&[("image.transparent", "true")]);
        let submissions = [
            ("JPEG", as_jpeg(&plain, 60)),
            ("anti-aliased", draw(&[("image.samples", "4")]).into()),
            ("twice the size", draw(&[("image.size", "[320, 240]")]).into()),
            ("a scale of 125%, a pixel short", draw(&[("image.size", "[200, 149]")]).into()),
            ("a wider window", draw(&[("image.size", "[200, 120]")]).into()),
            ("on white", draw(&[("image.background", "1")]).into()),
            ("on black, as JPEG", as_jpeg(&draw(&[("image.background", "0"), ("image.size", "[320, 240]")]), 85)),
            (
                "cut out",
                changed(&cut_out, |index, pixel| if pixel[3] == 0 { [index as u8, 9, 200, 0] } else { pixel }).into(),
            ),
            ("no alpha at all", changed(&plain, |_, [r, g, b, _]| [r, g, b, 0]).into()),
            (
                "alpha lit like a colour",
                changed(&cut_out, |_, [r, g, b, a]| [r, g, b, if a == 0 { 255 } else { r / 64 }]).into(),
            ),
            ("in a window", in_window(&plain).into()),
            ("cropped by hand", cropped(&draw(&[("image.size", "[320, 240]")]), [2, 3, 1, 2]).into()),
            ("on a gradient", changed(&cut_out, |index, pixel| if pixel[3] == 0 { sky(index) } else { pixel }).into()),
            ("in Adobe RGB, with its profile", with_profile(&plain, &ColorProfile::new_adobe_rgb())),
            ("rounded down", changed(&plain, |_, pixel| pixel.map(|level| level.saturating_sub(1))).into()),
        ];
        for (how, submission) in submissions {
            assert_eq!(diagnosis(&mut diagnoser, submission).headline(), verdict, "{how}");
        }
    }
}

fn sky(index: usize) -> [u8; 4] {
    let row = (index / SIZE[0] as usize) as u8;
    [40 + row, 90 + row, 230, 255]
}

/// Adds a title bar and a border.
fn in_window(picture: &Picture) -> Picture {
    let (width, height) = (picture.width + 8, picture.height + 18);
    let pixel = |x: u32, y: u32| match (4..width - 4).contains(&x) && (14..height - 4).contains(&y) {
        true => picture.pixel(x - 4, y - 14),
        false => [225, 225, 228, 255],
    };
    Picture::new(width, height, (0..width * height).flat_map(|index| pixel(index % width, index / width)).collect())
}

fn cropped(picture: &Picture, [left, top, right, bottom]: [u32; 4]) -> Picture {
    let (width, height) = (picture.width - left - right, picture.height - top - bottom);
    let pixels = (0..width * height).flat_map(|index| picture.pixel(left + index % width, top + index / width));
    Picture::new(width, height, pixels.collect())
}

fn converted_to(picture: &Picture, profile: &ColorProfile) -> Picture {
    let transform =
        ColorProfile::new_srgb().create_transform_8bit(Layout::Rgba, profile, Layout::Rgba, Default::default());
    let mut converted = picture.clone();
    transform.unwrap().transform(&picture.rgba, &mut converted.rgba).unwrap();
    converted
}

/// A PNG that holds the picture in another colour space, and says so.
fn with_profile(picture: &Picture, profile: &ColorProfile) -> Submission {
    let mut info = png::Info::with_size(picture.width, picture.height);
    info.color_type = png::ColorType::Rgba;
    info.icc_profile = Some(profile.encode().unwrap().into());
    let mut bytes = Vec::new();
    let mut writer = png::Encoder::with_info(&mut bytes, info).unwrap().write_header().unwrap();
    writer.write_image_data(&converted_to(picture, profile).rgba).unwrap();
    writer.finish().unwrap();
    Submission::decode(&bytes).unwrap()
}

/// Reduces a picture to 250 colours. Each is chosen as the one that is farthest from those chosen before.
fn with_palette(picture: &Picture) -> Picture {
    let distance = |a: [u8; 4], b: [u8; 4]| (0..3).map(|at| u32::from(a[at].abs_diff(b[at])).pow(2)).sum::<u32>();
    let mut nearest: BTreeMap<_, _> = picture.pixels().iter().map(|&color| (color, picture.pixel(0, 0))).collect();
    for _ in 1..250 {
        let (&farthest, _) = nearest.iter().max_by_key(|&(&color, &entry)| distance(color, entry)).unwrap();
        for (&color, entry) in &mut nearest {
            if distance(color, farthest) < distance(color, *entry) {
                *entry = farthest;
            }
        }
    }
    changed(picture, |_, color| nearest[&color])
}

#[test]
fn the_expected_picture_takes_nothing_from_a_palette_or_a_patterned_background() {
    let (mut renderer, mut student) = (renderer(), Student::new());
    // A smaller picture would not be searched for a palette. The exercise's own background lies halfway between two
    // levels, so an adapter may round it either way.
    let (size, background) = (("image.size", "[320, 240]"), ("image.background", "[0.2, 0.4, 0.6]"));
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[size, background])).unwrap();
    let plain = student.draw_with(&[size, background]);
    let expected = diagnosis(&mut diagnoser, plain.clone()).expected;
    let checks = |index: usize| [[200, 200, 220, 255], [90, 120, 160, 255]][(index % 320 / 10 + index / 3200) % 2];
    let cut_out = student.draw_with(&[size, ("image.transparent", "true")]);
    let on_checks = changed(&cut_out, |index, pixel| if pixel[3] == 0 { checks(index) } else { pixel });
    for given in [with_palette(&plain), on_checks] {
        let found = diagnosis(&mut diagnoser, given);
        assert_eq!(found.verdict, Verdict::Correct, "{found}");
        assert_eq!(found.expected, expected);
    }
}

#[test]
fn the_expected_picture_takes_nothing_from_where_light_grazes() {
    let (scene, mut renderer, mut student) = (exercise("maps", &[]), renderer(), Student::new());
    let mut diagnoser = Diagnoser::new(&mut renderer, &scene).unwrap();
    let [right, with_acne] =
        [&[][..], &[Mistake::ShadowAcne]].map(|made| diagnosis(&mut diagnoser, student.draw(&scene, made)));
    assert_eq!((right.verdict, with_acne.verdict), (Verdict::Correct, Verdict::Mistaken));
    assert_eq!(right.expected, with_acne.expected);
}

#[test]
fn a_transparent_object_is_blended_with_the_pictures_background() {
    let text = "image = { size = [160, 120], background = [0.1, 0.2, 0.5] }
        lights = [{ position = [2, 3, 5] }]
        objects = [{ mesh = 'sphere', material = { diffuse = [0.9, 0.5, 0.1], alpha = 'blend', opacity = 0.4 } }]";
    let (mut renderer, mut student) = (renderer(), Student::new());
    for encoding in ["raw", "srgb"] {
        let mut scene = Scene::from_toml(text, "").unwrap();
        scene.set("image.encoding", encoding).unwrap();
        let found = diagnosis(&mut Diagnoser::new(&mut renderer, &scene).unwrap(), student.draw(&scene, &[]));
        assert_eq!(found.verdict, Verdict::Correct, "{encoding}: {found}");
    }
}

#[test]
fn display_p3_is_recognised_without_its_profile() {
    let mut renderer = renderer();
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    let found =
        diagnosis(&mut diagnoser, converted_to(&Student::new().draw_with(&[]), &ColorProfile::new_display_p3()));
    assert!(found.verdict == Verdict::Correct && found.remarks[0].contains("Display P3"), "{found}");
}

#[test]
fn noise_is_not_a_right_picture_and_a_coarse_jpeg_is() {
    let mut renderer = renderer();
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    assert_ne!(
        diagnosis(&mut diagnoser, Picture::new(8, 6, (0..8 * 6 * 4).map(hash).collect())).verdict,
        Verdict::Correct
    );
    assert_eq!(diagnosis(&mut diagnoser, as_jpeg(&Student::new().draw_with(&[]), 25)).verdict, Verdict::Correct);
}

#[test]
fn a_picture_of_any_size_gets_a_diagnosis() {
    let mut renderer = renderer();
    let mut diagnoser = Diagnoser::new(&mut renderer, &Scene::default()).unwrap();
    for [width, height] in [[1, 1], [3, 2], [1, 300], [20_000, 1]] {
        let picture = Picture::new(width, height, vec![255; (4 * width * height) as usize]);
        let found = diagnosis(&mut diagnoser, picture);
        assert_eq!((found.verdict, found.given.size()), (Verdict::Correct, found.expected.size()));
        assert!(found.picture().width > 3 * found.given.width);
    }
}

#[test]
fn a_jpegs_coarseness_is_read_from_its_tables() {
    // At quality 50 the tables are those of ITU-T T.81, K.1 and K.2, whose first 15 steps are these.
    let steps = as_jpeg(&Picture::new(8, 8, vec![0; 256]), 50).jpeg_steps.unwrap();
    let brightness: [u8; 15] = [16, 11, 12, 14, 12, 10, 16, 14, 13, 14, 18, 17, 16, 19, 24];
    let color: [u8; 15] = [17, 18, 18, 24, 21, 24, 47, 26, 26, 47, 99, 66, 56, 66, 99];
    assert_eq!(steps, [brightness, color].map(|table| table.map(f32::from).iter().sum::<f32>() / 15.0));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_jpeg_with_a_damaged_header_is_an_error_or_a_whole_picture(index in 2..200usize, byte: u8) {
        let mut bytes = jpeg(&Picture::new(8, 8, vec![0; 256]), 50);
        bytes[index] = byte;
        if let Ok(Submission { picture, jpeg_steps, .. }) = Submission::decode(&bytes) {
            prop_assert!(picture.width > 0 && picture.height > 0);
            prop_assert!(jpeg_steps.into_iter().flatten().all(f32::is_finite));
        }
    }
}
