//! Lists the views that a `[compare]` table asks for, and checks the table.

use crate::expression::{Template, display_value};
use crate::format::{KeyError, Node};
use crate::scene::tables::{Compare, CompareView, Layout};

const MAX_VIEWS: usize = 64;

impl Compare {
    /// The views that the file lists, or else one for each combination of the values in `vary`. Every view gets a
    /// label.
    pub fn all_views(&self) -> Result<Vec<CompareView>, KeyError> {
        if !self.vary.0.is_empty() && !self.views.is_empty() {
            return Err(KeyError::new("vary", "give either `vary` or `views`, not both"));
        }
        let too_many = |key| KeyError::new(key, format!("too many views: the limit is {MAX_VIEWS}"));
        let mut views = if self.vary.0.is_empty() { self.views.clone() } else { vec![CompareView::default()] };
        for (key, values) in &self.vary.0 {
            let values = alternatives(values).map_err(|error| error.under(key).under("vary"))?;
            if views.len() * values.len() > MAX_VIEWS {
                return Err(too_many("vary"));
            }
            let with = |view: &CompareView, value: &Node| {
                let mut view = view.clone();
                view.set.insert(key, value.clone());
                view
            };
            views = views.iter().flat_map(|view| values.iter().map(move |value| with(view, value))).collect();
        }
        match views.len() {
            ..2 => return Err(KeyError::new("", "a comparison needs two or more `views`, or values to `vary`")),
            2..=MAX_VIEWS => {}
            _ => return Err(too_many("views")),
        }
        for view in views.iter_mut().filter(|view| view.label.is_none()) {
            let settings: Vec<String> = view.set.0.iter().map(|(key, value)| describe(key, value)).collect();
            view.label =
                Some(Template::literal(&if settings.is_empty() { "as it is".to_owned() } else { settings.join(", ") }));
        }
        Ok(views)
    }

    /// If several keys vary, the number of values of the last one. A grid has a column for each of them.
    pub(super) fn varied_columns(&self) -> Option<usize> {
        let [_, .., (_, last)] = &self.vary.0[..] else { return None };
        alternatives(last).ok().map(|values| values.len())
    }

    pub(super) fn check(&self, count: usize) -> Result<(), KeyError> {
        let fail = |key: &str, cause: &str| Err(KeyError::new(key, cause));
        let has_cells = matches!(self.layout_of(count), Layout::Row | Layout::Grid);
        for (index, view) in self.views.iter().enumerate() {
            let inside = |[x, y, w, h]: [f64; 4]| x.min(y) >= 0.0 && w.min(h) > 0.0 && (x + w).max(y + h) < 1.001;
            if has_cells && view.area.is_some_and(|area| !inside(area)) {
                return fail(&format!("views.{index}.area"), "[left, top, width, height] must lie within 0 to 1");
            }
            if let Some(aspect) = view.aspect {
                check_aspect(aspect).map_err(|error| error.under(index).under("views"))?;
            }
        }
        match self.wipe {
            Some(wipe) if !(0.0..=1.0).contains(&wipe) => fail("wipe", "must be from 0 to 1"),
            _ if self.columns == Some(0) => fail("columns", "must be 1 or more"),
            _ if !(self.gain > 0.0 && self.gain <= 255.0) => fail("gain", "must be above 0, and at most 255"),
            _ => Ok(()),
        }
    }
}

/// Checks the `aspect` of a view or of a lesson.
pub fn check_aspect(aspect: f64) -> Result<(), KeyError> {
    if (0.1..=10.0).contains(&aspect) { Ok(()) } else { Err(KeyError::new("aspect", "must be from 0.1 to 10")) }
}

/// The values that one key of `vary` takes: the items of a list, or text such as `flat,gouraud,phong` from a command
/// line.
fn alternatives(values: &Node) -> Result<Vec<Node>, KeyError> {
    match values {
        Node::List(items) if !items.is_empty() => Ok(items.clone()),
        Node::Text(text) if text.contains(',') => Ok(text.split(',').map(Node::parse_loosely).collect()),
        _ => Err(KeyError::expected("a list of values", values)),
    }
}

/// Describes one override for a label, such as `shading: flat`.
fn describe(key: &str, value: &Node) -> String {
    let name = key.rsplit('.').find(|part| part.starts_with(char::is_alphabetic)).unwrap_or(key);
    format!("{}: {}", name.replace('_', " "), display_value(value))
}
