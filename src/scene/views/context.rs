//! The values of the names in a lesson's expressions, for one view of a scene.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;

use super::drawn::{DrawnViews, ShaderReader};
use crate::expression::{Budget, Environment, Expression, ExternalFunction, select_path};
use crate::format::{Choice, Detail, Entries, KeyError, KeyErrorKind, Node};
use crate::scene::prepared::PreparedScene;
use crate::scene::tables::{AidColor, Scene, aspect_ratio};

/// The names that every lesson has, besides the scene's tables and the names of colours.
pub const BUILT_IN_NAMES: [&str; 9] = ["true", "false", "pi", "view", "aspect", "i", "t", "and", "or"];

/// The tables of the scene that an expression can read.
pub const SCENE_TABLES: [&str; 8] =
    ["image", "camera", "lighting", "overlays", "animation", "lights", "objects", "planes"];

/// How many numbers all the views of a figure may compute in total. A typical lesson needs about a hundredth of this.
const FIGURE_BUDGET: usize = 8_000_000;

/// The [`Environment`] in which a lesson's expressions are evaluated.
pub struct ExpressionContext<'a> {
    scene: &'a Scene,
    /// The scene as a tree of values. It is built when an expression first reads the scene.
    scene_tree: OnceCell<Node>,
    variables: &'a Entries<Node>,
    /// The named expressions of `[lesson.values]`.
    values: Option<&'a Entries<Expression>>,
    /// The named values that have been computed already.
    cache: RefCell<HashMap<&'a str, Node>>,
    view: usize,
    /// `None` while the lesson's bindings are evaluated, because the views cannot be prepared before that.
    drawn: Option<DrawnViews<'a>>,
    /// The loop variable `i`.
    repeat_index: Cell<u32>,
    /// The loop variable `t`.
    curve_parameter: Cell<f64>,
    /// Whether the named value that is being computed has read a loop variable. If so, it cannot be cached.
    has_read_loop_variable: Cell<bool>,
    budget: Budget,
}

impl<'a> ExpressionContext<'a> {
    /// The context for view number `view` out of `view_count`. `scene` is that view's own scene, which has the view's
    /// size, and `figure` is the scene that holds the lesson.
    pub fn new(
        scene: &'a Scene,
        figure: &'a Scene,
        variables: &'a Entries<Node>,
        view: usize,
        view_count: usize,
    ) -> Self {
        Self {
            scene,
            scene_tree: OnceCell::new(),
            variables,
            values: figure.lesson.as_ref().map(|lesson| &lesson.values),
            cache: RefCell::default(),
            view,
            drawn: None,
            repeat_index: Cell::new(0),
            curve_parameter: Cell::new(0.0),
            has_read_loop_variable: Cell::new(false),
            budget: Budget::new(FIGURE_BUDGET / view_count),
        }
    }

    /// Lets expressions read every view as it is drawn, and read values back from the shader.
    pub fn with_prepared_scenes(self, scenes: &'a [&'a PreparedScene], shader: &'a dyn ShaderReader) -> Self {
        Self { drawn: Some(DrawnViews { scenes, current: self.view, shader }), ..self }
    }

    /// Sets `i`, which counts the repeats of an aid, and resets `t` to 0.
    pub fn set_repeat_index(&self, i: u32) {
        self.repeat_index.set(i);
        self.curve_parameter.set(0.0);
    }

    /// Sets `t`, which runs from 0 to 1 along a curve.
    pub fn set_curve_parameter(&self, t: f64) {
        self.curve_parameter.set(t);
    }

    pub fn evaluate(&self, expression: &Expression) -> Result<Node, KeyError> {
        expression.evaluate(self)
    }

    /// Evaluates the condition of a `when` key. A condition that is left out is true.
    pub fn holds(&self, condition: Option<&Expression>) -> Result<bool, KeyError> {
        condition.map_or(Ok(true), |condition| condition.is_true(self)).map_err(|error| error.under("when"))
    }

    fn value_of(&self, name: &str) -> Result<Node, KeyError> {
        if let Some(value) = self.variables.get(name).or(self.cache.borrow().get(name)) {
            return Ok(value.clone());
        }
        match self.values.and_then(|values| values.0.iter().find(|(known, _)| known == name)) {
            Some((name, expression)) => self.evaluate_named_value(name, expression),
            None => self.built_in_value(name),
        }
    }

    fn evaluate_named_value(&self, name: &'a str, expression: &Expression) -> Result<Node, KeyError> {
        let had_read_loop_variable = self.has_read_loop_variable.replace(false);
        // Named values can use each other. The message names only the innermost one that failed.
        let value = expression.evaluate(self).map_err(|error| match error.kind {
            KeyErrorKind::InNamedValue => error,
            _ => KeyError {
                kind: KeyErrorKind::InNamedValue,
                ..KeyError::new("", format!("in the value `{name}`: {}", error.cause))
            },
        })?;
        if !self.has_read_loop_variable.get() {
            self.cache.borrow_mut().insert(name, value.clone());
        }
        self.has_read_loop_variable.update(|has_read| has_read || had_read_loop_variable);
        Ok(value)
    }

    fn built_in_value(&self, name: &str) -> Result<Node, KeyError> {
        Ok(match name {
            "true" | "false" => Node::Bool(name == "true"),
            "pi" => Node::Number(std::f64::consts::PI),
            "view" => Node::Number(self.view as f64),
            "aspect" => Node::Number(aspect_ratio(self.scene.image.size)),
            "i" | "t" => {
                self.has_read_loop_variable.set(true);
                Node::Number(if name == "i" { self.repeat_index.get().into() } else { self.curve_parameter.get() })
            }
            _ if AidColor::ALL.iter().any(|color| color.name() == name) => Node::Text(name.to_owned()),
            _ => return Err(self.unknown_name(name)),
        })
    }

    /// The value at `path` in one of the [`SCENE_TABLES`].
    fn scene_value(&self, table: &str, mut path: &[String]) -> Result<Node, KeyError> {
        let tree = self.scene_tree.get_or_init(|| self.scene.to_tree(Detail::Full));
        let mut node = tree.child(table).ok_or_else(|| self.unknown_name(table))?;
        // The path is followed by reference as far as possible, so that only the final value is copied.
        while let [name, rest @ ..] = path
            && let Some(child) = node.child(name)
        {
            node = child;
            path = rest;
        }
        select_path(node.clone(), path)
    }
}

impl Environment for ExpressionContext<'_> {
    fn names(&self) -> impl Iterator<Item = &str> {
        let variables = self.variables.0.iter().map(|(name, _)| name.as_str());
        let values = self.values.iter().flat_map(|values| &values.0).map(|(name, _)| name.as_str());
        let colors = AidColor::ALL.iter().map(|color| color.name());
        let predefined = BUILT_IN_NAMES.into_iter().chain(colors).chain(SCENE_TABLES);
        // The closure shortens the lifetime of the static names to that of the others.
        variables.chain(values).chain(predefined.map(|name| -> &str { name }))
    }

    fn look_up(&self, name: &str, path: &[String]) -> Result<Node, KeyError> {
        if SCENE_TABLES.contains(&name) {
            self.scene_value(name, path)
        } else {
            select_path(self.value_of(name)?, path)
        }
    }

    fn call(&self, function: ExternalFunction, arguments: &[Node]) -> Result<Node, KeyError> {
        match &self.drawn {
            Some(drawn) => drawn.call(function, arguments, &self.budget),
            None => Err(KeyError::new("", "this needs the finished scene, so `lesson.bind` cannot use it")),
        }
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }
}
