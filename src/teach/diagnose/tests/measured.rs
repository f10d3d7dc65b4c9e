//! Wrong values, and the faults that no list holds.

use super::*;
use crate::format::Choice;
use crate::teach::diagnose::Verdict;

#[test]
fn a_wrong_value_is_found_with_what_it_became() {
    let (mut renderer, mut student) = (renderer(), Student::new());
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    let cases: [(&str, &[f64], &str); 8] = [
        ("objects.0.material.shininess", &[32.0], "shading"),
        ("objects.1.material.diffuse", &[0.15, 0.6, 0.8], "shading"),
        ("lights.0.position", &[1.0, 2.35, -1.0], "shading"),
        ("lights.1.cutoff", &[17.0], "shading"),
        ("lighting.ambient", &[0.4, 0.5, 0.4], "shading"),
        ("camera.fov", &[45.0], "geometry"),
        ("camera.eye", &[3.0, 5.0, 7.5], "geometry"),
        ("objects.0.translate", &[-1.3, 1.6, 0.2], "geometry"),
    ];
    for (key, numbers, stage) in cases {
        let text = if let [one] = numbers { one.to_string() } else { format!("{numbers:?}") };
        let found = diagnosis(&mut diagnoser, student.draw_with(&[(key, &text)]));
        assert_eq!(
            (found.verdict_name(), found.stage.map(Choice::name)),
            ("wrong-value", Some(stage)),
            "{key}: {found}"
        );
        let is_close = found.values[0]
            .found
            .iter()
            .zip(numbers)
            .all(|(found, made)| (found - made).abs() <= 0.03 * made.abs() + 0.01);
        assert!(found.values[0].key == key && is_close, "{key}: {found}");
    }
}

#[test]
fn what_was_done_to_a_picture_is_measured() {
    let (mut renderer, mut student) = (renderer(), Student::new());
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    let (right, width) = (student.draw_with(&[]), SIZE[0] as usize);
    let lit = student.draw_with(&[("planes.0.shadow", "none")]);
    let background = right.pixel(0, 0);
    let curve = |curve: fn(f64) -> f64| {
        changed(&right, |_, pixel| pixel.map(|level| (255.0 * curve(f64::from(level) / 255.0)).round() as u8))
    };
    // The top is tan(18°). The right side is that times 4/3 for the picture's shape, over 1.5 for the stretch.
    let mut narrow = exercise("blinn", &[]);
    narrow.camera.fov = None;
    narrow.set("camera.frustum", "[-0.28882, 0.28882, -0.32492, 0.32492]").unwrap();
    let cases = [
        (changed(&right, |index, _| right.pixels()[index / width * width + width - 1 - index % width]), "mirrored"),
        (student.draw(&narrow, &[]), "aspect-wrong (the picture is 50% wider)"),
        (changed(&right, |_, _| background), "empty-picture"),
        (student.draw_with(&[("objects.1.visible", "false")]), "object-missing (Green cup)"),
        (student.draw_with(&[("lighting.terms", "emission,ambient")]), "no-light-arrives"),
        (curve(|c| c.powf(1.0 / 1.5)), "gamma-wrong (colours are raised to the power 1/1.5)"),
        (curve(|c| c * c * (3.0 - 2.0 * c)), "tone-curve"),
        (
            changed(&right, |index, pixel| {
                std::array::from_fn(|channel| pixel[channel].midpoint(lit.pixels()[index][channel]))
            }),
            "shadow-strength (about 50% of a blocked light still arrives)",
        ),
        (changed(&right, |index, _| right.pixels()[(index + index / width) % right.pixels().len()]), "rows-skewed"),
    ];
    for (picture, start) in cases {
        let found = diagnosis(&mut diagnoser, picture);
        assert!(found.headline().starts_with(start), "{start}: {found}");
    }
}

#[test]
fn a_fault_that_has_no_name_is_marked_and_nothing_is_blamed() {
    let (mut renderer, mut student) = (renderer(), Student::new());
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    let right = student.draw_with(&[]);
    // A patch of noise on the green cup.
    let is_in_patch = |index: usize| (104..118).contains(&(index % 160)) && (66..80).contains(&(index / 160));
    let given = changed(&right, |index, pixel| {
        if is_in_patch(index) { [200 + hash(index) / 8, 40, 120 + hash(index + 1) / 2, 255] } else { pixel }
    });
    let found = diagnosis(&mut diagnoser, given.clone());
    assert_eq!(found.verdict, Verdict::Unknown, "{found}");
    assert!(
        found.right.as_ref().is_some_and(|right| right.contains("outlines") && right.contains("Orange cup")),
        "{found}"
    );

    let difference = found.difference.unwrap();
    assert!(
        difference.bounds.iter().zip([104, 66, 118, 80]).all(|(found, edge)| found.abs_diff(edge) <= 1),
        "{difference:?}"
    );
    let [x, y] = difference.worst;
    assert_eq!(difference.given, given.pixel(x, y)[..3]);
    assert!(difference.expected.iter().zip(right.pixel(x, y)).all(|(found, right)| found.abs_diff(right) <= 2));
    let is_grey = |[r, g, b, _]: [u8; 4]| r == g && g == b;
    assert!(found.is_marked && !is_grey(found.explained.pixel(x, y)) && is_grey(found.explained.pixel(50, 50)));
}

#[test]
fn a_few_speckles_do_not_pass_for_edges() {
    let (mut renderer, mut student) = (renderer(), Student::new());
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    let (right, dark) = (student.draw_with(&[]), student.draw_with(&[("lighting.terms", "emission,ambient")]));
    let acne = changed(&right, |index, pixel| if hash(index) < 12 { dark.pixels()[index] } else { pixel });
    assert_eq!(diagnosis(&mut diagnoser, acne).headline(), "shadow-speckled");
}

#[test]
fn the_left_and_the_right_border_of_a_picture_are_not_an_edge() {
    // Two glowing walls fill the picture, one on each side of its middle.
    let text = "image.size = [160, 120]
        camera = { eye = [0, 0, 9], target = [0, 0, 0], ortho_height = 1 }
        objects = [
            { mesh = 'cube', translate = [-1, 0, 0], material.emission = [0.6, 0, 0] },
            { mesh = 'cube', translate = [1, 0, 0], material.emission = [0, 0, 0.6] },
        ]";
    let (scene, mut renderer) = (Scene::from_toml(text, "").unwrap(), renderer());
    let right = Student::new().draw(&scene, &[]);
    assert_ne!(right.pixel(79, 60), right.pixel(80, 60));
    let stained =
        changed(&right, |index, pixel| if (30..50).contains(&(index % 160)) { [0, 200, 0, 255] } else { pixel });
    let found = diagnosis(&mut Diagnoser::new(&mut renderer, &scene).unwrap(), stained);
    assert!(found.verdict != Verdict::Correct && !found.outline_differs, "{found}");
}

#[test]
fn a_diagnosis_can_be_cancelled() {
    let mut renderer = renderer();
    let mut diagnoser = Diagnoser::new(&mut renderer, &exercise("blinn", &[])).unwrap();
    diagnoser.progress = Box::new(|_| false);
    assert!(diagnoser.diagnose(&Student::new().draw_with(&[]).into()).block_on().is_err());
}
