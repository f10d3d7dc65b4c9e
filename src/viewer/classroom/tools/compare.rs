//! The editor of a scene's comparison, and the divider of a wipe.

use egui::{Frame, TextEdit, Ui};

use super::help_text::help_text;
use super::subject::ToolContext;
use crate::expression::Template;
use crate::format::{Choice, Detail, Entries, Field, Node};
use crate::scene::{
    Compare, CompareView, DiffuseModel, Encoding, FlatAt, Layout, Microfacet, Mistake, Scene, Shading, ShadowTechnique,
    SpecularModel,
};
use crate::viewer::classroom::drag_point::drag_point;
use crate::viewer::look::{NumberField, Palette, form, icon, touch, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::ViewportCanvas;

/// The most common comparisons. Each has a name, a scene key, and the values that the key takes.
const PRESETS: [(&str, &str, &str); 11] = [
    ("Flat, Gouraud and Phong shading", "lighting.shading", "['flat', 'gouraud', 'phong']"),
    ("Gouraud and Phong shading", "lighting.shading", "['gouraud', 'phong']"),
    ("Highlight models", "lighting.specular", "['phong', 'blinn', 'cook-torrance']"),
    ("Blinn and GGX", "lighting.specular", "['blinn', 'ggx']"),
    ("Diffuse models", "lighting.diffuse", "['lambert', 'oren-nayar']"),
    ("Each term alone", "lighting.terms", "[['ambient'], ['diffuse'], ['specular']]"),
    ("Local and infinite viewer", "lighting.local_viewer", "[true, false]"),
    ("One-sided and two-sided", "lighting.two_sided", "[false, true]"),
    ("Planar shadows and shadow maps", "lighting.shadows", "['planar', 'map']"),
    ("Raw and sRGB", "image.encoding", "['raw', 'srgb']"),
    ("Right and wrong", "lighting.mistake", "['', 'normal-not-transformed']"),
];

pub fn ui(ui: &mut Ui, state: &mut ViewerState) {
    let before = state.document.scene.compare.clone();
    let Some(mut compare) = before.clone() else {
        help_text(
            ui,
            "Two or more views of this scene, with one camera. Start from one of these, then change any setting in each view.",
        );
        for (name, key, values) in PRESETS {
            if widgets::list_row(ui, (icon::COMPARE, None), name, false, ui.available_width()).clicked() {
                apply(state, Some(varying(key, values)));
            }
        }
        return;
    };
    // `vary` is a shorthand for a list of views. It is replaced by that list as soon as one of the views is edited.
    let listed = if compare.views.is_empty() {
        compare.all_views().map(unlabelled).unwrap_or_default()
    } else {
        compare.views.clone()
    };
    let mut views = listed.clone();
    arrangement(ui, &mut compare, views.len());
    let (mut removed, can_remove) = (None, views.len() > 2);
    for (index, view) in views.iter_mut().enumerate() {
        let card = Frame::new().stroke((1.0, Palette::of(ui).line)).corner_radius(8).inner_margin(6);
        if ui.push_id(index, |ui| card.show(ui, |ui| self::view(ui, index + 1, view, can_remove, state)).inner).inner {
            removed = Some(index);
        }
    }
    if let Some(index) = removed {
        views.remove(index);
    }
    let mut ends = false;
    ui.horizontal(|ui| {
        if ui.button("Add a view").clicked() {
            views.extend(views.last().map(|last| CompareView { set: last.set.clone(), ..CompareView::default() }));
        }
        ends = ui.button("Stop comparing").clicked();
    });
    if views != listed {
        compare.layout = Some(compare.layout_of(listed.len()));
        compare.views = views;
        compare.vary = Entries::default();
    }
    let after = Some(compare).filter(|_| !ends);
    if after != before {
        apply(state, after);
    }
}

fn varying(key: &str, values: &str) -> Compare {
    Compare { vary: Entries(vec![(key.to_owned(), Node::parse_loosely(values))]), ..Compare::default() }
}

/// Removes the views' labels. A view without one is named after its settings, so its name stays true after an edit.
fn unlabelled(views: Vec<CompareView>) -> Vec<CompareView> {
    views.into_iter().map(|view| CompareView { label: None, ..view }).collect()
}

/// Stores the comparison if the scene is valid with it, and otherwise shows the error.
fn apply(state: &mut ViewerState, compare: Option<Compare>) {
    let scene = Scene { compare, ..state.document.scene.clone() };
    match scene.check() {
        Ok(()) => {
            state.document.scene = scene;
            state.notices.clear();
        }
        Err(error) => state.notices.show_error(format!("{}: {}", error.key, error.cause)),
    }
}

fn arrangement(ui: &mut Ui, compare: &mut Compare, count: usize) {
    let layouts = [
        (Layout::Row, "Row", "Side by side"),
        (Layout::Grid, "Grid", "In rows and columns"),
        (Layout::Wipe, "Wipe", "One picture, with a divider to drag"),
        (Layout::Difference, "Difference", "How each further view differs from the first"),
    ];
    let mut layout = compare.layout_of(count);
    widgets::segmented(ui, "Layout", &mut layout, &layouts, Some(ui.available_width()));
    if layout != compare.layout_of(count) {
        compare.layout = Some(layout);
    }
    match layout {
        Layout::Row => {}
        Layout::Grid => {
            let tooltip = "How many views stand side by side";
            form::optional_count(ui, "Columns", tooltip, &mut compare.columns, 2, NumberField::within(1.0..=8.0));
        }
        Layout::Wipe => {
            let before = compare.wipe.unwrap_or(1.0 / count as f64);
            let mut wipe = before;
            form::number(ui, "Divider at", "Where the first view ends", &mut wipe, NumberField::within(0.0..=1.0));
            compare.wipe = if wipe == before { compare.wipe } else { Some(wipe) };
        }
        Layout::Difference => {
            form::number(
                ui,
                "Gain",
                "What the difference is multiplied by",
                &mut compare.gain,
                NumberField::within(1.0..=64.0).quadratic(),
            );
        }
    }
}

/// Shows one view's label and settings. Returns true if the user wants the view removed.
fn view(ui: &mut Ui, number: usize, view: &mut CompareView, can_remove: bool, state: &mut ViewerState) -> bool {
    let button_width = touch::row_height(ui) + 3.0;
    ui.spacing_mut().item_spacing.x = 3.0;
    let mut removed = false;
    ui.horizontal(|ui| {
        let label = view.label.write(Detail::Full).as_ref().map(as_typed).unwrap_or_default();
        let (name, width) = (format!("View {number} label"), ui.available_width() - button_width);
        if let Some(text) = text_field(ui, &name, &label, &format!("View {number}: its label"), width) {
            view.label = (!text.is_empty())
                .then(|| Template::read(&Node::Text(text.clone())).unwrap_or(Template::literal(&text)));
        }
        let remove = |ui: &mut Ui| widgets::icon_button(ui, icon::DELETE, &format!("Remove view {number}"), false);
        removed = ui.add_enabled(can_remove, remove).clicked();
    });
    view.set.0.retain_mut(|(key, value)| {
        let row = ui.horizontal(|ui| {
            let (name, half) = (format!("View {number} {key}"), (ui.available_width() - button_width) / 2.0);
            ui.allocate_ui(egui::vec2(half, 24.0), |ui| {
                ui.set_width(half);
                ui.add(egui::Label::new(egui::RichText::new(&*key).size(12.0)).truncate());
            });
            ui.allocate_ui(egui::vec2(half - 3.0, 24.0), |ui| match choices(key, value) {
                Some(options) => form::drop_down(ui, &name, value, &options),
                None => {
                    if let Some(text) = text_field(ui, &name, &as_typed(value), "default", half - 3.0) {
                        *value = Node::parse_loosely(&text);
                    }
                }
            });
            widgets::icon_button(ui, icon::CLOSE, &format!("Remove {key} from view {number}"), false).clicked()
        });
        !row.inner
    });
    let hint = "Add a setting, such as lights.0.diffuse=0.5";
    if let Some(text) = text_field(ui, &format!("View {number} new setting"), "", hint, ui.available_width()) {
        let (key, value) =
            text.split_once('=').map_or((text.as_str(), None), |(key, value)| (key, Some(Node::parse_loosely(value))));
        match value.or_else(|| state.document.scene.adjustable(key.trim())) {
            Some(value) => view.set.insert(key.trim(), value),
            None => state.notices.show_error(format!(
                "The scene has no value at `{key}`. Write a key and a value, such as lighting.shading=flat."
            )),
        }
    }
    removed
}

/// Returns the possible values of `key`, if it is a choice or a boolean.
fn choices(key: &str, value: &Node) -> Option<Vec<(Node, String)>> {
    fn of<T: Choice>() -> Vec<(Node, String)> {
        form::options::<T>().into_iter().map(|(option, name)| (Node::Text(option.name().to_owned()), name)).collect()
    }
    let options = match key {
        "lighting.shading" => of::<Shading>(),
        "lighting.specular" => of::<SpecularModel>(),
        "lighting.diffuse" => of::<DiffuseModel>(),
        "lighting.microfacet" => of::<Microfacet>(),
        "lighting.flat_at" => of::<FlatAt>(),
        "lighting.shadows" => of::<ShadowTechnique>(),
        "image.encoding" => of::<Encoding>(),
        "lighting.mistake" => [vec![(Node::Text(String::new()), "None".to_owned())], of::<Mistake>()].concat(),
        _ => vec![(Node::Bool(false), "Off".to_owned()), (Node::Bool(true), "On".to_owned())],
    };
    Some(options).filter(|options| options.iter().any(|(option, _)| option == value))
}

fn as_typed(value: &Node) -> String {
    if let Node::Text(text) = value { text.clone() } else { value.to_value().to_string() }
}

/// Returns the text only when the field loses the focus, because a half-typed value is seldom valid.
fn text_field(ui: &mut Ui, label: &str, before: &str, hint: &str, width: f32) -> Option<String> {
    let id = ui.make_persistent_id(label);
    let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| before.to_owned());
    let field = TextEdit::singleline(&mut text).id(id).hint_text(hint).margin(egui::vec2(6.0, 4.0));
    let response = ui.add_sized([width, touch::row_height(ui)], field).accessible_name(label);
    widgets::scroll_to_focus(&response);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
    }
    let cancelled = ui.input(|input| input.key_pressed(egui::Key::Escape));
    (response.lost_focus() && !cancelled && text != before).then_some(text)
}

/// Shows the handle of a wipe's first divider. Like moving the camera, moving it does not count as an edit.
pub fn divider(ui: &Ui, canvas: &ViewportCanvas, context: &ToolContext, state: &mut ViewerState) {
    let is_wipe = state.document.scene.compare.as_ref().is_some_and(|compare| compare.layout == Some(Layout::Wipe));
    let Some(second) = context.figure.views.get(1).filter(|_| is_wipe) else { return };
    let at = canvas.point_at([second.visible.x as f32, canvas.size[1] as f32 / 2.0]);
    ui.painter().circle_filled(at, 9.0, egui::Color32::from_black_alpha(200));
    ui.painter().text(at, egui::Align2::CENTER_CENTER, "↔", egui::FontId::proportional(12.0), egui::Color32::WHITE);
    if let Some(to) = drag_point(ui, "Divider", at, canvas.rect.width() / 100.0) {
        let wipe = (f64::from((to.x - canvas.rect.left()) / canvas.rect.width()).clamp(0.0, 1.0) * 1e3).round() / 1e3;
        state.document.change_without_undo(|scene| {
            if let Some(compare) = &mut scene.compare {
                compare.wipe = Some(wipe);
            }
        });
    }
}
