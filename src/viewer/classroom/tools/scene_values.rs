//! How the tools change single values of the scene, which they name by their keys.

use egui::Ui;

use crate::format::Node;
use crate::scene::Scene;
use crate::viewer::look::{NumberField, form};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

/// Shows a row that edits the number at `key`, which is now `before`. It is disabled if that [`is_read_only`].
pub fn number_row(ui: &mut Ui, label: &str, key: &str, before: f64, kind: NumberField, state: &mut ViewerState) {
    let mut value = before;
    ui.add_enabled_ui(!is_read_only(&state.document.scene, key), |ui| form::number(ui, label, key, &mut value, kind));
    if value != before {
        set(state, key, Node::Number(value));
    }
}

/// Whether the value at `key` comes from elsewhere: a lesson's binding, a comparison's view, or an MTL file.
pub fn is_read_only(scene: &Scene, key: &str) -> bool {
    let from_library = match key.split('.').collect::<Vec<_>>()[..] {
        ["objects", index, "material", ..] => (index.parse().ok().and_then(|index: usize| scene.objects.get(index)))
            .is_none_or(|object| object.file.is_some() && object.material.is_none()),
        _ => false,
    };
    from_library || SceneKeys::of(scene).varies(key)
}

/// Sets one value of the scene. If the value is not valid, it shows the error instead.
pub fn set(state: &mut ViewerState, key: &str, value: Node) {
    // If the object has no material yet, one is created first, so that a value inside it can be set.
    let material = key.split_once(".material.").map(|(owner, _)| format!("{owner}.material"));
    let missing = material.filter(|material| state.document.scene.get(material).is_none());
    let changes =
        missing.map(|material| (material, Node::Table(Vec::new()))).into_iter().chain([(key.to_owned(), value)]);
    match state.document.scene.with(&changes.collect::<Vec<_>>()) {
        Ok(scene) => {
            state.document.scene = scene;
            state.notices.clear();
        }
        Err(error) => state.notices.show_error(error),
    }
}
