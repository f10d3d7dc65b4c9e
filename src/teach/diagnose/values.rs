//! The values in which the student's program differs from the scene.

use std::fmt;
use std::rc::Rc;

use super::faults::Fault;
use super::search::Trial;
use super::wording::rounded;
use crate::format::{Detail, Node};
use crate::scene::Scene;

/// If more values than this differ, none is listed.
const MAX_VALUES: usize = 12;
/// The same for a fault that has a name other than `wrong-value`.
const MAX_VALUES_OF_NAMED_FAULT: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct WrongValue {
    /// As for `--set`.
    pub key: String,
    /// The name of the light, object or plane that it belongs to, if that has one.
    pub owner: Option<String>,
    /// One number, or the three of a vector or a colour. Empty if the scene does not set the key.
    pub expected: Vec<f64>,
    pub found: Vec<f64>,
    /// Whether it belongs to a less likely explanation than the values before it.
    pub is_alternative: bool,
}

/// The wrong values of the likeliest trial, and then those that the others have instead.
pub fn values_of(trials: &[Rc<Trial>], right: &Scene) -> Vec<WrongValue> {
    let mut values: Vec<WrongValue> = Vec::new();
    for trial in trials {
        let mut found = wrong_values(right, &trial.program.scene);
        // A mistake such as degrees for radians changes many values, and its name says more than they do.
        if found.len() <= MAX_VALUES_OF_NAMED_FAULT || trial.hypothesis.faults().iter().any(Fault::is_wrong_value) {
            found.retain(|value| values.iter().all(|known| known.key != value.key));
            let is_alternative = !values.is_empty();
            values.extend(found.into_iter().map(|value| WrongValue { is_alternative, ..value }));
        }
    }
    values
}

/// The numbers that differ between two scenes.
fn wrong_values(right: &Scene, found: &Scene) -> Vec<WrongValue> {
    let right = right.to_tree(Detail::Full);
    let found = found.to_tree(Detail::Full);
    let mut values = Vec::new();
    let mut waiting = vec![(String::new(), found.clone())];
    while let Some((key, node)) = waiting.pop() {
        let under = |name: &dyn fmt::Display| if key.is_empty() { name.to_string() } else { format!("{key}.{name}") };
        match (numbers(&node), node) {
            (Some(found), _) => {
                let expected = right.get(&key).and_then(numbers).unwrap_or_default();
                let entry = key.split('.').take(2).collect::<Vec<_>>().join(".");
                let owner = match right.get(&format!("{entry}.name")) {
                    Some(Node::Text(name)) if !name.is_empty() => Some(name.clone()),
                    _ => None,
                };
                if expected != found
                    && right.get(&entry).is_some_and(|entry| matches!(entry, Node::Table(_)) || !expected.is_empty())
                {
                    values.push(WrongValue { key, owner, expected, found, is_alternative: false });
                }
            }
            (None, Node::Table(entries)) => {
                waiting.extend(entries.into_iter().rev().map(|(name, node)| (under(&name), node)))
            }
            (None, Node::List(items)) => {
                waiting.extend(items.into_iter().enumerate().rev().map(|(index, node)| (under(&index), node)))
            }
            _ => {}
        }
    }
    values.retain(|value| can_be_blamed(&value.key, &found));
    if values.len() > MAX_VALUES { Vec::new() } else { values }
}

/// A background is never a fault, and the shininess of a material with no highlight changes nothing.
fn can_be_blamed(key: &str, scene: &Node) -> bool {
    let specular = key.strip_suffix(".shininess").and_then(|material| scene.get(&format!("{material}.specular")));
    let is_matte = specular.and_then(numbers).is_some_and(|channels| channels.iter().all(|&channel| channel == 0.0));
    key != "image.background" && !is_matte
}

/// The numbers of a number or of a list of them, rounded so that no rounding error shows.
fn numbers(node: &Node) -> Option<Vec<f64>> {
    let number = |node: &Node| if let Node::Number(value) = node { Some(rounded(*value, 6)) } else { None };
    match node {
        Node::List(items) if !items.is_empty() => items.iter().map(number).collect(),
        _ => number(node).map(|value| vec![value]),
    }
}

fn written(numbers: &[f64]) -> String {
    let texts: Vec<String> = numbers.iter().map(|&number| rounded(number, 4).to_string()).collect();
    if texts.len() == 1 { texts.concat() } else { format!("({})", texts.join(", ")) }
}

/// A sentence.
impl fmt::Display for WrongValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let owner = self.owner.as_ref().map_or(String::new(), |owner| format!(" ({owner})"));
        let your = if self.is_alternative { "Or else your" } else { "Your" };
        write!(f, "{your} {}{owner} is {}", self.key, written(&self.found))?;
        if self.expected.is_empty() {
            f.write_str(".")
        } else {
            write!(f, ", and should be {}.", written(&self.expected))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_values_that_change_the_lighting_are_blamed() {
        let scene = |background: f64, shininess: f64| {
            let text = format!(
                "image.background = {background}
                objects = [{{ mesh = 'cube', material = {{ specular = 1, shininess = {shininess} }} }}]
                planes = [{{ material = {{ specular = 0, shininess = {shininess} }} }}]"
            );
            Scene::from_toml(&text, "").unwrap()
        };
        let values = wrong_values(&scene(0.1, 25.0), &scene(0.2, 8.0));
        let sentences: Vec<_> = values.iter().map(WrongValue::to_string).collect();
        assert_eq!(sentences, ["Your objects.0.material.shininess is 8, and should be 25."]);
    }
}
