//! One way in which a program differs from the right one.

use std::rc::Rc;

use crate::scene::{Mistake, Scene};
use crate::teach::diagnose::faults::{Fault, FaultKind, Stage};
use crate::teach::diagnose::simulation::Program;

/// A less usual variant of a change is this much more complex.
pub const VARIANT_COMPLEXITY: f32 = 0.25;

/// What can draw a changed program.
#[derive(Clone, Copy, PartialEq)]
pub enum DrawnBy {
    Simulation,
    /// The real renderer, with this mistake.
    Renderer(Mistake),
    /// Either of them. The renderer needs this mistake, or nothing but the changed scene.
    Both(Option<Mistake>),
}

#[derive(Clone)]
pub struct Change {
    /// `None` for something that a correct renderer may do too.
    pub fault: Option<Fault>,
    pub edit: Rc<dyn Fn(&mut Program)>,
    /// Whether triangles must be rasterised again to see it.
    pub needs_rasterizing: bool,
    pub drawn_by: DrawnBy,
    /// How much less likely it is than a mistake of the catalogue, which has 0. It must fit that much better to win.
    pub complexity: f32,
}

impl Change {
    pub fn new(kind: impl Into<FaultKind>, detail: impl Into<String>, edit: impl Fn(&mut Program) + 'static) -> Self {
        let fault = Fault::new(kind, detail);
        Self {
            needs_rasterizing: fault.stage.needs_rasterizing(),
            fault: Some(fault),
            edit: Rc::new(edit),
            drawn_by: DrawnBy::Simulation,
            complexity: 1.0,
        }
    }

    /// A change of nothing but the scene's values.
    pub fn of_scene(
        kind: impl Into<FaultKind>,
        detail: impl Into<String>,
        edit: impl Fn(&mut Scene) + 'static,
    ) -> Self {
        Self { drawn_by: DrawnBy::Both(None), ..Self::new(kind, detail, move |program| edit(&mut program.scene)) }
    }

    pub fn rasterized(self) -> Self {
        Self { needs_rasterizing: true, ..self }
    }

    pub fn with_complexity(self, complexity: f32) -> Self {
        Self { complexity, ..self }
    }

    /// A variant of the same fault, in which `edit` is made first. `words` are added to its detail.
    pub fn variant(&self, words: &str, edit: impl Fn(&mut Program) + 'static) -> Self {
        let mut form = self.clone();
        if let Some(fault) = form.fault.as_mut().filter(|_| !words.is_empty()) {
            fault.detail = Some(fault.detail.as_ref().map_or(words.to_owned(), |detail| format!("{detail}, {words}")));
        }
        let usual = self.edit.clone();
        form.edit = Rc::new(move |program| {
            edit(program);
            usual(program);
        });
        Self { drawn_by: DrawnBy::Simulation, complexity: self.complexity + VARIANT_COMPLEXITY, ..form }
    }

    /// This change, and its variant in which the shadows stay, as they do if other code works them out.
    pub fn with_and_without_shadows(self) -> [Self; 2] {
        let pinned = self.variant("with the shadows in their right place", Program::pin_shadows);
        [self, pinned]
    }

    /// This change, and its variant in which planes are cut along their other diagonal.
    pub fn with_either_diagonal(self) -> [Self; 2] {
        let other = self.variant("", |program| program.geometry.other_diagonal = true).rasterized();
        [self, other]
    }

    pub fn stage(&self) -> Option<Stage> {
        self.fault.as_ref().map(|fault| fault.stage)
    }
}
