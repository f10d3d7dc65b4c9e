//! A few numbers that are fitted together, such as a light's position or a colour.

use std::f64::consts::{FRAC_1_PI, PI};
use std::rc::Rc;

use glam::DVec3;

use super::change::{Change, DrawnBy, VARIANT_COMPLEXITY};
use crate::scene::Scene;
use crate::teach::diagnose::faults::{Fault, Stage};
use crate::teach::diagnose::simulation::Program;

/// Each fitted number makes a change this much more complex, on top of the complexity of a discrete change.
const COMPLEXITY_PER_NUMBER: f32 = 0.5;
/// Factors by which a colour is often wrong, from 1/π to 255 for bytes in place of fractions.
pub const LIKELY_FACTORS: [f64; 7] = [0.1, FRAC_1_PI, 0.5, 2.0, PI, 10.0, 255.0];

/// How one number is varied.
#[derive(Clone, Copy)]
pub enum NumberKind {
    /// Any number. The first step has this size.
    Free(f64),
    /// From 0 to `max`, with such a first step.
    Bounded { step: f64, max: f64 },
    /// It varies by factors, so it keeps its sign.
    Factor,
    /// It is at least 0, and value + 1 varies by factors, so that it can leave 0.
    Exponent,
}

impl NumberKind {
    pub const COLOR: Self = Self::Bounded { step: 0.1, max: f64::INFINITY };

    /// The value after so many steps, which may be a fraction or negative.
    pub fn moved(self, value: f64, steps: f64) -> f64 {
        match self {
            Self::Free(step) => value + steps * step,
            Self::Bounded { step, max } => (value + steps * step).clamp(0.0, max),
            Self::Factor => value * (0.08 * steps).clamp(-3.0, 3.0).exp(),
            Self::Exponent => ((value + 1.0) * (0.3 * steps).clamp(-3.0, 3.0).exp() - 1.0).clamp(0.0, 1e5),
        }
    }
}

type GroupEdit = Rc<dyn Fn(&mut Program, &[f64])>;
type GroupNaming = Rc<dyn Fn(&[f64]) -> Option<Fault>>;

#[derive(Clone)]
pub struct ValueGroup {
    pub right: Vec<f64>,
    /// One for each number.
    pub kinds: Vec<NumberKind>,
    /// Further values to start from, for when the right ones are too far away.
    pub guesses: Vec<Vec<f64>>,
    pub edit: GroupEdit,
    /// What it means to have these values. `None` if they are harmless.
    naming: GroupNaming,
    pub needs_rasterizing: bool,
    drawn_by: DrawnBy,
    extra_complexity: f32,
}

impl ValueGroup {
    pub fn new(right: Vec<f64>, kind: NumberKind, edit: impl Fn(&mut Program, &[f64]) + 'static) -> Self {
        Self {
            kinds: vec![kind; right.len()],
            right,
            guesses: Vec::new(),
            edit: Rc::new(edit),
            naming: Rc::new(|_| None),
            needs_rasterizing: false,
            drawn_by: DrawnBy::Simulation,
            extra_complexity: 0.0,
        }
    }

    /// Values of the scene itself, which `fields` picks out.
    pub fn of_scene(
        scene: &Scene,
        stage: Stage,
        kind: NumberKind,
        fields: impl Fn(&mut Scene) -> Vec<&mut f64> + 'static,
    ) -> Self {
        let right = fields(&mut scene.clone()).into_iter().map(|field| *field).collect();
        let group = Self::new(right, kind, move |program, values| {
            for (field, value) in fields(&mut program.scene).into_iter().zip(values.iter().cycle()) {
                *field = *value;
            }
        });
        let needs_rasterizing = stage.needs_rasterizing();
        Self { needs_rasterizing, ..group.named(move |_| Fault::wrong_value(stage)).in_scene_only() }
    }

    /// Makes the fields of [`Self::of_scene`] share their first `count` values, as when every object has one shininess.
    pub fn shared(mut self, count: usize) -> Self {
        self.right.truncate(count);
        self.kinds.truncate(count);
        self.with_extra_complexity(VARIANT_COMPLEXITY)
    }

    pub fn with_extra_complexity(self, extra_complexity: f32) -> Self {
        Self { extra_complexity, ..self }
    }

    pub fn named(self, naming: impl Fn(&[f64]) -> Fault + 'static) -> Self {
        Self { naming: Rc::new(move |values| Some(naming(values))), ..self }
    }

    /// Says that `edit` changes nothing but what the real renderer can draw too.
    pub fn in_scene_only(self) -> Self {
        Self { drawn_by: DrawnBy::Both(None), ..self }
    }

    pub fn rasterized(self) -> Self {
        Self { needs_rasterizing: true, ..self }
    }

    pub fn with_kinds(self, kinds: impl IntoIterator<Item = NumberKind>) -> Self {
        Self { kinds: kinds.into_iter().take(self.right.len()).collect(), ..self }
    }

    pub fn with_guesses<T: Into<Vec<f64>>>(mut self, guesses: impl IntoIterator<Item = T>) -> Self {
        self.guesses.extend(guesses.into_iter().map(Into::into));
        self
    }

    /// Guesses that are the right values times these factors.
    pub fn with_multiples(self, factors: &[f64]) -> Self {
        let multiple = |factor: &f64| self.right.iter().map(|value| value * factor).collect::<Vec<_>>();
        let guesses: Vec<_> = factors.iter().map(multiple).collect();
        self.with_guesses(guesses)
    }

    /// A second group, in which the shadows stay where they are.
    pub fn with_pinned_shadows(&self) -> Self {
        let edit = self.edit.clone();
        let pinned = move |program: &mut Program, values: &[f64]| {
            program.pin_shadows();
            edit(program, values);
        };
        Self {
            edit: Rc::new(pinned),
            drawn_by: DrawnBy::Simulation,
            extra_complexity: 2.0 * VARIANT_COMPLEXITY,
            ..self.clone()
        }
    }

    pub fn complexity(&self) -> f32 {
        1.0 + COMPLEXITY_PER_NUMBER * self.right.len() as f32 + self.extra_complexity
    }

    pub fn change(&self, values: &[f64]) -> Change {
        let (edit, owned) = (self.edit.clone(), values.to_vec());
        Change {
            fault: (self.naming)(values),
            edit: Rc::new(move |program| edit(program, &owned)),
            needs_rasterizing: self.needs_rasterizing,
            drawn_by: self.drawn_by,
            complexity: self.complexity(),
        }
    }
}

pub fn components(vector: &mut DVec3) -> Vec<&mut f64> {
    vec![&mut vector.x, &mut vector.y, &mut vector.z]
}

/// Where a point or a direction may be instead: with other signs, with two axes swapped, or moved by `distance`.
pub fn likely_vectors(right: DVec3, distance: f64) -> Vec<[f64; 3]> {
    let signs = (1..8).map(|bits| DVec3::from([1, 2, 4].map(|bit| if bits & bit == 0 { 1.0 } else { -1.0 })));
    let swapped = [[0, 2, 1], [2, 1, 0], [1, 0, 2]].map(|order| DVec3::from(order.map(|axis| right[axis])));
    let moved = DVec3::AXES.into_iter().flat_map(|axis| [-1.0, 1.0].map(|sign| right + sign * distance * axis));
    signs.map(|sign| right * sign).chain(swapped).chain(moved).map(|vector| vector.to_array()).collect()
}
