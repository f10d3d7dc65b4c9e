//! Which view, object and light the tools are about.

use std::sync::Arc;

use egui::Ui;

use crate::figure::Figure;
use crate::scene::{DrawItem, ItemOwner, Lesson, LightKind, PreparedScene, Scene};
use crate::teach::names::{light_name, owner_name};
use crate::viewer::commands::Pane;
use crate::viewer::look::form;
use crate::viewer::state::ViewerState;
use crate::viewer::state::selection::Selection;

/// The view, item and light that the tools show. It follows the selection, but the user can also choose it in a pane.
#[derive(Default)]
pub struct ToolSubject {
    view: usize,
    item: usize,
    light: usize,
    /// The object or plane whose first item becomes `item` as soon as the scene has been drawn.
    wanted: Option<ItemOwner>,
    selection: Selection,
}

/// A [`ToolSubject`] together with the current picture. Its indices are valid for that picture.
pub struct ToolContext {
    pub figure: Arc<Figure>,
    /// This changes whenever the picture does, so it is the cache key for values that are read back from the GPU.
    pub picture_number: u64,
    /// The names of the views of a comparison. A view without a label is named by its number.
    pub labels: Vec<String>,
    pub view: usize,
    /// The item and the light are `None` if the scene has none.
    pub item: Option<usize>,
    pub light: Option<usize>,
}

/// The picture's number, the view's index, and the index of an item or a light.
pub type ReadbackKey = (u64, usize, usize);

impl ToolContext {
    pub fn prepared(&self) -> &PreparedScene {
        &self.figure.views[self.view].prepared
    }

    /// The cache key of a value that is read back for the item or the light at `index`.
    pub fn cache_key(&self, index: usize) -> ReadbackKey {
        (self.picture_number, self.view, index)
    }

    pub fn item(&self) -> Option<&DrawItem> {
        self.item.map(|item| &self.prepared().items[item])
    }
}

impl ToolSubject {
    pub fn of(lesson: Option<&Lesson>) -> Self {
        let wanted = lesson.map(|lesson| ItemOwner::Object(lesson.object as usize));
        Self { wanted, light: lesson.map_or(0, |lesson| lesson.light as usize), ..Self::default() }
    }

    pub fn select(&mut self, view: usize, item: usize) {
        self.view = view;
        self.item = item;
    }

    /// Chooses a light that has something to show in the plot of `pane`. The current light is kept if it has.
    pub fn prefer_light_for(&mut self, pane: Pane, scene: &Scene) {
        let suits = |index: &usize| {
            let kind = scene.lights.get(*index).map(|light| light.kind);
            kind.is_some_and(|kind| kind == LightKind::Spot || (pane != Pane::Spot && kind != LightKind::Directional))
        };
        self.light = [self.light].into_iter().chain(0..scene.lights.len()).find(suits).unwrap_or(self.light);
    }

    /// `None` until something has been drawn.
    pub fn context(&mut self, state: &ViewerState) -> Option<ToolContext> {
        if std::mem::replace(&mut self.selection, state.selection) != state.selection {
            match state.selection {
                Selection::Light(index) => self.light = index,
                Selection::Object(index) => self.wanted = Some(ItemOwner::Object(index)),
                Selection::Plane(index) => self.wanted = Some(ItemOwner::Plane(index)),
                Selection::Scene => {}
            }
        }
        let drawn = state.preview.drawn()?;
        let view = self.view.min(drawn.figure.views.len() - 1);
        let prepared = &drawn.figure.views[view].prepared;
        if let Some(owner) = self.wanted.take_if(|_| state.preview.current_prepared().is_some()) {
            self.item = prepared.items.iter().position(|item| item.owner == owner).unwrap_or(self.item);
        }
        let within = |index: usize, count: usize| count.checked_sub(1).map(|last| index.min(last));
        let named = |(index, label): (usize, &String)| match label.trim() {
            "" => format!("View {}", index + 1),
            _ => label.clone(),
        };
        Some(ToolContext {
            figure: drawn.figure.clone(),
            picture_number: drawn.number,
            labels: drawn.live_values.labels.iter().enumerate().map(named).collect(),
            view,
            item: within(self.item, prepared.items.len()),
            light: within(self.light, prepared.scene.lights.len()),
        })
    }

    /// Shows drop-down lists for the view, the object and the light, where the pane uses them and there is a choice.
    pub fn pickers(&mut self, ui: &mut Ui, pane: Pane, context: &ToolContext) {
        let mut picker = |label: &str, shown: Option<usize>, chosen: &mut usize, names: Vec<String>| {
            let Some(before) = shown.filter(|_| names.len() > 1) else { return };
            let (mut index, options): (_, Vec<_>) = (before, names.into_iter().enumerate().collect());
            let name = format!("{}: {label}", pane.name());
            form::row(ui, label, "What the tools are about", |ui| form::drop_down(ui, &name, &mut index, &options));
            if index != before {
                *chosen = index;
            }
        };
        let PreparedScene { scene, items, .. } = context.prepared();
        if !matches!(pane, Pane::Probe | Pane::Compare | Pane::Line) {
            picker("View", Some(context.view), &mut self.view, context.labels.clone());
        }
        if matches!(pane, Pane::Lobe | Pane::Matrices | Pane::OpenGl) {
            let name = |item: &DrawItem| match item.model.parts.len() {
                1 => owner_name(scene, item.owner),
                _ => format!("{}, part {}", owner_name(scene, item.owner), item.part),
            };
            picker("Object", context.item, &mut self.item, items.iter().map(name).collect());
        }
        if matches!(pane, Pane::Attenuation | Pane::Spot | Pane::Matrices) {
            picker(
                "Light",
                context.light,
                &mut self.light,
                (0..scene.lights.len()).map(|at| light_name(scene, at)).collect(),
            );
        }
    }
}
