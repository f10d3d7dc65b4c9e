//! What a grading script reads of `diagnose`: the findings' names, the stages, wrong values and the grade book's cells.

use std::path::Path;

use serde_json::json;
use shadelab::Picture;

use super::{assert_json, folder_with_ball, printed, shadelab};

/// Draws the ball as a student would who has the given `settings` wrong.
fn hand_in(folder: &Path, name: &str, settings: &str) {
    printed(&mut shadelab(folder, format!("render ball.toml -o {name} {settings}").trim_end()), 0);
}

#[test]
fn each_finding_keeps_its_name() {
    for name in include_str!("files/findings.txt").split_whitespace() {
        let note = printed(&mut shadelab(Path::new("."), &format!("mistakes {name}")), 0);
        assert!(note.starts_with(&format!("{name}: ")), "{note}");
    }
    printed(&mut shadelab(Path::new("."), "mistakes mirrored --scene"), 2);
}

#[test]
fn each_stage_keeps_its_name() {
    let folder = folder_with_ball();
    let scene = "--size 96x72 --set camera.eye=0,3,6 --set planes.0.center=0,-1,0";
    for (mistake, stage) in [
        ("aspect-ignored", "geometry"),
        ("depth-test-reversed", "visibility"),
        ("ambient-without-material", "shading"),
        ("shadow-missing", "shadows"),
        ("red-blue-swapped", "output"),
    ] {
        hand_in(folder.path(), "mine.png", &format!("{scene} --set lighting.mistake={mistake}"));
        assert_json(folder.path(), &format!("diagnose ball.toml mine.png {scene}"), 1, json!({ "stage": stage }));
    }
}

#[test]
fn a_finding_is_a_verdict_and_says_whether_it_draws_the_picture() {
    let folder = folder_with_ball();
    let folder = folder.path();
    hand_in(folder, "right.png", "");
    let right = Picture::load(folder.join("right.png")).unwrap();
    let save = |name: &str, rgba| Picture::new(64, 48, rgba).save(folder.join(name)).unwrap();
    let brightened = |&level: &u8| (255.0 * (f64::from(level) / 255.0).powf(1.0 / 1.5)).round() as u8;
    save("gamma.png", right.rgba().iter().map(brightened).collect());
    save("blank.png", right.pixel(0, 0).repeat(64 * 48));

    let gamma = json!({
        "verdict": "gamma-wrong", "stage": "output", "mistakes": ["gamma-wrong"],
        "explanations": [{ "mistakes": [{ "name": "gamma-wrong", "detail": "text" }], "reproduced": true }],
    });
    assert_json(folder, "diagnose ball.toml gamma.png", 1, gamma);
    let blank = json!({ "verdict": "empty-picture", "explanations": [{ "reproduced": false }] });
    assert_json(folder, "diagnose ball.toml blank.png", 1, blank);
}

#[test]
fn a_wrong_number_is_a_number_and_no_list() {
    let folder = folder_with_ball();
    let scene = "--set objects.0.material.specular=0.5 --set objects.0.material.shininess=4";
    hand_in(folder.path(), "mine.png", &format!("{scene} --set objects.0.material.shininess=25"));
    let shape = json!({
        "verdict": "wrong-value", "mistakes": ["wrong-value"],
        "values": [{ "key": "objects.0.material.shininess", "expected": 4.0, "found": "number" }],
    });
    assert_json(folder.path(), &format!("diagnose ball.toml mine.png {scene}"), 1, shape);
}

#[test]
fn the_grade_book_keeps_its_cells() {
    let folder = folder_with_ball();
    let folder = folder.path();
    hand_in(folder, "right.png", "");
    hand_in(folder, "wrong.png", "--set lighting.mistake=red-blue-swapped");
    std::fs::write(folder.join("empty.png"), "").unwrap();
    printed(&mut shadelab(folder, "diagnose ball.toml right.png wrong.png empty.png --report class"), 2);

    let grades = std::fs::read_to_string(folder.join("class/grades.csv")).unwrap();
    // Every cell is in quotes.
    let rows: Vec<Vec<_>> = grades.lines().skip(1).map(|row| row[1..].split("\",\"").collect()).collect();
    assert_eq!(rows[0][..6], ["right.png", "1", "correct", "", "", ""]);
    assert_eq!(rows[1][..5], ["wrong.png", "0", "red-blue-swapped", "output", "red-blue-swapped"]);
    assert_eq!(rows[2][..7], ["empty.png", "", "unreadable", "", "", "", ""]);
    // All of the ball is orange, so most of it is wrong with red and blue swapped.
    let share_wrong = |row: usize| rows[row][6].parse::<f64>().unwrap();
    assert!(share_wrong(0) == 0.0 && (0.5..=1.0).contains(&share_wrong(1)), "{grades}");
}
