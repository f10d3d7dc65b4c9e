//! Values of the scene that never reach the picture, because a lesson or a comparison puts others in their place.

use super::look::form::Tip;
use crate::scene::{Entries, Scene};

/// The keys in one table of a scene, such as `lights.0`, and which of them are overruled.
#[derive(Clone)]
pub struct Keys {
    table: String,
    /// What the lesson binds, and what each view sets. In these, `*` is every item of a list.
    bound: Vec<String>,
    views: Vec<Vec<String>>,
}

fn keys_of<T>(entries: &Entries<T>) -> Vec<String> {
    entries.0.iter().map(|(key, _)| key.trim().to_owned()).collect()
}

/// Whether to set one of `patterns` is to replace all of `key`.
fn covers(patterns: &[String], key: &str) -> bool {
    patterns.iter().any(|pattern| {
        let mut parts = key.split('.');
        pattern.split('.').all(|wanted| parts.next().is_some_and(|part| wanted == part || wanted == "*"))
    })
}

impl Keys {
    /// Those of the whole scene.
    pub fn of(scene: &Scene) -> Self {
        let views = scene.compare.iter().flat_map(|compare| match &compare.views[..] {
            [] => vec![keys_of(&compare.vary)],
            views => views.iter().map(|view| keys_of(&view.set)).collect(),
        });
        let bound = scene.lesson.as_ref().map(|lesson| keys_of(&lesson.bind)).unwrap_or_default();
        Self { table: String::new(), bound, views: views.collect() }
    }

    pub fn under(&self, name: &str) -> Self {
        Self { table: self.key(name), ..self.clone() }
    }

    /// With no name, it is the key of the table itself.
    fn key(&self, name: &str) -> String {
        format!("{}.{name}", self.table).trim_matches('.').to_owned()
    }

    /// Why changing the value would change no picture, if it would not.
    pub fn overruled(&self, name: &str) -> Option<&'static str> {
        let key = self.key(name);
        if !self.views.is_empty() && self.views.iter().all(|view| covers(view, &key)) {
            Some("Every view of this comparison sets this itself. Learn > Comparison changes the views.")
        } else {
            covers(&self.bound, &key).then_some("The lesson sets this itself. Use the controls in its panel.")
        }
    }

    /// Whether even one view may show another value than the scene's own.
    pub fn varies(&self, name: &str) -> bool {
        self.views.iter().chain([&self.bound]).any(|patterns| covers(patterns, &self.key(name)))
    }

    /// The tooltip of the row that edits the value. It greys the row if the value is overruled.
    pub fn tip<'a>(&self, name: &str, text: &'a str) -> Tip<'a> {
        Tip { text, key: Some(self.key(name)), why_not: self.overruled(name) }
    }
}

#[cfg(test)]
mod tests {
    use super::covers;

    #[test]
    fn a_table_covers_its_parts_and_a_part_does_not_cover_its_table() {
        let patterns = ["objects.*.material", "lights.1.position.0"].map(str::to_owned);
        let covered = ["objects.7.material", "objects.0.material.diffuse.2", "lights.1.position.0"];
        let free = ["objects.0.back_material", "objects.0", "lights.1.position", "lights.10.position.0"];
        assert_eq!(
            (covered.map(|key| covers(&patterns, key)), free.map(|key| covers(&patterns, key))),
            ([true; 3], [false; 4])
        );
    }
}
