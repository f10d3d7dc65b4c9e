//! Checks a whole scene, including its lesson and its comparison.

use super::comparison::check_aspect;
use super::context::{BUILT_IN_NAMES, ExpressionContext, SCENE_TABLES};
use crate::expression::Template;
use crate::format::{KeyError, MAX_ENTRIES};
use crate::scene::tables::{Control, Lesson, Scene};

impl Scene {
    /// Returns the first error that would keep the scene from being drawn. It reads no files.
    pub(crate) fn check(&self) -> Result<(), KeyError> {
        if !self.is_figure() {
            return self.check_without_figure();
        }
        let variants = self.variants()?;
        // Every view has the same names, so the first view's context can check them all.
        let context = ExpressionContext::new(&variants[0].scene, self, &variants[0].variables, 0, 1);
        for (index, variant) in variants.iter().enumerate() {
            for (key, template) in [("label", &variant.label), ("caption", &variant.caption)] {
                for expression in template.iter().flat_map(Template::expressions) {
                    expression
                        .check_names(&context)
                        .map_err(|error| error.under(format!("compare.views.{index}.{key}")))?;
                }
            }
        }
        let Some(lesson) = &self.lesson else { return Ok(()) };
        lesson.check(self, &context, variants.len()).map_err(|error| error.under("lesson"))
    }

    /// Whether `key` has an index past the end of the lights, the objects or the planes.
    fn is_index_out_of_range(&self, key: &str) -> bool {
        let lists = [("lights.", self.lights.len()), ("objects.", self.objects.len()), ("planes.", self.planes.len())];
        let index = |rest: &str| rest.split('.').next()?.parse::<usize>().ok();
        lists.iter().any(|(list, length)| key.strip_prefix(list).and_then(index).is_some_and(|index| index >= *length))
    }
}

impl Lesson {
    /// Finds the errors that show without drawing. `context` knows the names in `scene`, and `views` is the number of
    /// its views.
    fn check(&self, scene: &Scene, context: &ExpressionContext, views: usize) -> Result<(), KeyError> {
        if self.title.trim().is_empty() {
            return Err(KeyError::new("title", "a lesson needs a title"));
        }
        check_aspect(self.aspect)?;
        for (key, count) in
            [("formula", self.formula.len()), ("controls", self.controls.len()), ("aids", self.aids.len())]
        {
            if count > MAX_ENTRIES {
                return Err(KeyError::new(key, format!("too many: the limit is {MAX_ENTRIES}")));
            }
        }
        for (name, _) in &self.variables.0 {
            check_name(name).map_err(|error| error.under(name).under("variables"))?;
        }
        for (name, expression) in &self.values.0 {
            let in_value = |error: KeyError| error.under(name).under("values");
            if self.variables.get(name).is_some() {
                return Err(in_value(KeyError::new("", "a variable has this name already")));
            }
            check_name(name).map_err(in_value)?;
            expression.check_names(context).map_err(in_value)?;
        }
        for (index, line) in self.formula.iter().enumerate() {
            let in_line = |error: KeyError| error.under(index).under("formula");
            if line.view as usize >= views {
                return Err(in_line(KeyError::new("view", format!("no such view: there are {views}, counted from 0"))));
            }
            for expression in line.text.expressions().chain(&line.when) {
                expression.check_names(context).map_err(in_line)?;
            }
        }
        for (index, control) in self.controls.iter().enumerate() {
            control.check(scene, self).map_err(|error| error.under(index).under("controls"))?;
        }
        for (index, aid) in self.aids.iter().enumerate() {
            aid.check(scene, context).map_err(|error| error.under(index).under("aids"))?;
        }
        Ok(())
    }
}

fn check_name(name: &str) -> Result<(), KeyError> {
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Err(KeyError::new("", "a name starts with a letter, and holds only letters, digits and _"));
    }
    if BUILT_IN_NAMES.contains(&name) || SCENE_TABLES.contains(&name) {
        return Err(KeyError::new("", format!("`{name}` has a meaning already; choose another name")));
    }
    Ok(())
}

impl Control {
    fn check(&self, scene: &Scene, lesson: &Lesson) -> Result<(), KeyError> {
        let fail = |key, cause: &str| Err(KeyError::new(key, cause));
        match self.range {
            _ if self.label.is_empty() || self.key.is_empty() => fail("", "a control needs a `label` and a `key`"),
            _ if !self.key.contains('.') && lesson.variables.get(&self.key).is_none() => {
                Err(scene.unknown_adjustable(&self.key).under("key"))
            }
            _ if lesson.bind.get(&self.key).is_some() => {
                fail("key", "`lesson.bind` sets this key, so the control would do nothing")
            }
            Some([min, max]) if min >= max => fail("range", "the first number must be below the second"),
            Some([min, _]) if self.logarithmic && min <= 0.0 => fail("range", "a logarithmic range must start above 0"),
            _ if self.step.is_some_and(|step| step <= 0.0) => fail("step", "must be above 0"),
            _ if !self.choices.is_empty() && ![0, self.choices.len()].contains(&self.labels.len()) => {
                fail("labels", "give one for each of the `choices`")
            }
            // The user may delete the light that a control moves. The control then stops working, but the scene stays
            // valid.
            _ if scene.is_index_out_of_range(&self.key) => Ok(()),
            _ => self.widget(scene).map(drop),
        }
    }
}
