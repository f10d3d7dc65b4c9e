//! Telling the built-in lessons from other scenes.

use std::sync::LazyLock;

use crate::scene::Scene;
use crate::teach::lessons::{self, BuiltIn};

/// The built-in lessons' titles, in order.
pub fn titles() -> &'static [String] {
    static TITLES: LazyLock<Vec<String>> = LazyLock::new(|| lessons::all().iter().map(BuiltIn::title).collect());
    &TITLES
}

/// Which of the built-in lessons the scene is, if it is one.
pub fn place(scene: &Scene) -> Option<usize> {
    let lesson = scene.lesson.as_ref().filter(|_| scene.source.file.is_none())?;
    titles().iter().position(|title| *title == lesson.title)
}
