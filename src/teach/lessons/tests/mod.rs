//! Tests that apply to every lesson. `figures` checks what each one teaches.

mod figures;

use pollster::FutureExt;

use super::*;
use crate::figure::{Figure, FigureRenderer, LiveValues};
use crate::format::Node;
use crate::picture::Picture;
use crate::render::Gpu;
use crate::scene::{Assets, Control, Lesson, Scene, Widget};

struct LessonRenderer(FigureRenderer, Assets);

impl LessonRenderer {
    fn new() -> Self {
        Self(FigureRenderer::new(Gpu::for_tests()), Assets::default())
    }

    fn draw(&mut self, scene: &Scene, size: [u32; 2]) -> (Figure, Picture, LiveValues) {
        let mut scene = scene.clone();
        scene.image.size = size;
        let figure = Figure::new(&scene, &mut self.1).unwrap();
        let (picture, live_values) = self.0.picture(&figure).block_on().unwrap();
        (figure, picture, live_values)
    }
}

/// Other values for a control: a slider's ends, each component's ends, each choice, each switch toggled.
fn other_values(control: &Control, scene: &Scene) -> Vec<Node> {
    let list = |numbers: Vec<f64>| Node::List(numbers.into_iter().map(Node::Number).collect());
    let values = match control.widget(scene).unwrap() {
        Widget::Toggle(on) => vec![Node::Bool(!on)],
        Widget::Slider { range: [least, most], .. } => [0.37 * least + 0.63 * most, least, most]
            .map(|value| Node::Number(if control.step == Some(1.0) { value.round() } else { value }))
            .into(),
        Widget::Vector { value, range } => {
            let with = |at: usize, end: f64| list([&value[..at], &[end], &value[at + 1..]].concat());
            (0..value.len()).flat_map(|at| range.map(|end| with(at, end))).collect()
        }
        Widget::Color(_) => vec![list(vec![0.3, 0.9, 0.6]), list(vec![0.0; 3])],
        Widget::Choice { chosen, mut options } => {
            options.remove(chosen.expect("the lesson opens on one of its choices"));
            options.into_iter().map(|(_, value)| value).collect()
        }
        Widget::Switches(row) => {
            let toggled =
                |at| row.iter().enumerate().map(|(index, (_, on))| Node::Bool(*on != (index == at))).collect();
            (0..row.len()).map(toggled).map(Node::List).collect()
        }
    };
    values.into_iter().filter(|value| scene.adjustable(&control.key).as_ref() != Some(value)).collect()
}

#[test]
fn each_control_changes_the_picture_and_is_valid_over_its_range() {
    const SIZE: [u32; 2] = [240, 150];
    let mut renderer = LessonRenderer::new();
    for built_in in all() {
        let scene = built_in.scene();
        let opening = renderer.draw(&scene, SIZE).1;
        for control in &built_in.lesson().controls {
            // This control has no effect at first, on purpose: its lesson is that a directional light has no
            // attenuation.
            let starts_inactive = (built_in.name, control.key.as_str()) == ("materials", "constant");
            let start =
                if starts_inactive { scene.adjusted("positional", Node::Bool(true)).unwrap() } else { scene.clone() };
            let before = if starts_inactive { renderer.draw(&start, SIZE).1 } else { opening.clone() };
            let set = |value| control.set(&start, value).unwrap_or_else(|error| panic!("{}: {error}", built_in.name));
            let moved: Vec<_> = other_values(control, &start).into_iter().map(set).collect();
            let after = renderer.draw(&moved[0], SIZE).1;
            let changed = after.pixels().iter().zip(before.pixels()).filter(|(a, b)| a != b).count();
            assert!(changed >= 10, "{}: `{}` changes {changed} pixels", built_in.name, control.label);
        }
    }
}

#[test]
fn each_lesson_is_whole_and_comes_back_from_its_text() {
    assert_eq!(all().len(), 28);
    for built_in in all() {
        let (name, scene, lesson) = (built_in.name, built_in.scene(), built_in.lesson());
        assert!([&lesson.text, &lesson.question, &lesson.answer].iter().all(|text| text.len() > 20), "{name}");
        assert!((2..=5).contains(&lesson.controls.len()), "{name}");
        assert!(lesson.formula.iter().any(|line| line.text.expressions().count() > 0), "{name} has no live value");
        assert_eq!(Scene::from_toml(&scene.to_toml(), "").unwrap(), scene, "{name}");
        assert_eq!(built_in.title(), lesson.title);
        #[cfg(feature = "viewer")]
        assert_eq!(built_in.thumbnail(160).block_on().unwrap().size(), [160, 100], "{name}");
        let entry = format!("[![{}](../assets/lessons/{name}.png)](../assets/lessons/{name}.toml)", lesson.title);
        assert!(include_str!("../../../../docs/lessons.md").contains(&entry), "the gallery lacks {entry}");
    }
}

#[test]
fn the_examples_of_the_manual_are_drawn() {
    let mut renderer = LessonRenderer::new();
    for page in [include_str!("../../../../docs/lesson-format.md"), include_str!("../../../../docs/comparisons.md")] {
        let example = page.split("```toml").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
        let (figure, _, live_values) = renderer.draw(&Scene::from_toml(example, "").unwrap(), [96, 60]);
        assert_eq!((figure.views.len(), live_values.labels.len()), (2, 2));
    }
}

/// The stored file stands for every lesson that a teacher has written. If this fails, mend the code, not the file.
#[test]
fn a_teachers_lesson_of_the_first_release_still_opens() {
    let scene = Scene::from_toml(include_str!("../../../../tests/frozen/files/every-key.toml"), "").unwrap();
    let (_, _, live_values) = LessonRenderer::new().draw(&scene, [96, 60]);
    assert_eq!(
        (live_values.labels, live_values.handles.len()),
        (vec!["First".to_owned(), "Second, at 30°".to_owned()], 4)
    );
    // Each line has its live values, then `is`, then what they must come to.
    assert_eq!(live_values.formula.len(), scene.lesson.unwrap().formula.len() - 1);
    for line in live_values.formula.iter().map(ToString::to_string) {
        let (found, wanted) = line.split_once(" is ").unwrap();
        assert_eq!(found, wanted);
    }
}

#[test]
fn text_stays_text_in_the_handout() {
    let markup = "<b>\"&amp;</p>".to_owned();
    let lesson =
        Lesson { title: markup.clone(), text: format!("{markup}\n\nk_d"), answer: markup.clone(), ..Lesson::default() };
    let section = handout::section(1, "name", &lesson, &[crate::typeset::MathText::marked_up(&markup)], "data:,");
    let document = roxmltree::Document::parse(&section).unwrap();
    let texts: Vec<_> = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
    assert_eq!(texts.iter().filter(|text| text.trim() == markup).count(), 4);
    assert!(section.contains("<p>k<sub>d</sub></p>"));
}
