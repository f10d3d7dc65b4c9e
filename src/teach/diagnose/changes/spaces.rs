//! Every way to put the inputs of the equation into different coordinate spaces.

use super::change::Change;
use crate::scene::Mistake;
use crate::teach::diagnose::faults::{FaultKind, Finding};
use crate::teach::diagnose::simulation::CoordinateSpace::*;
use crate::teach::diagnose::simulation::Spaces;
use crate::teach::diagnose::wording::listed;

pub fn discrete_changes() -> Vec<Change> {
    let mut mixtures = Vec::new();
    for intended in [World, View] {
        let right = Spaces::all(intended);
        let other = if intended == World { View } else { World };
        for normal in [intended, other, Object] {
            for eye in [intended, other] {
                for light in [intended, other, ViewWithoutTranslation] {
                    for spot_direction in [intended, other, ViewWithTranslation] {
                        mixtures.push(Spaces { normal, eye, light, spot_direction, ..right });
                    }
                }
            }
            for position in [Object, Clip, ViewWithoutTranslation] {
                mixtures.push(Spaces { normal, position, ..right });
            }
        }
    }
    mixtures.into_iter().filter(|spaces| !spaces.exceptions().is_empty()).flat_map(forms).collect()
}

fn forms(spaces: Spaces) -> Vec<Change> {
    let exceptions = spaces.exceptions();
    let right = Spaces::all(spaces.intended);
    let kind: FaultKind = match spaces.intended {
        View if spaces == Spaces { light: World, spot_direction: World, ..right } => {
            Mistake::LightNotTransformed.into()
        }
        View if spaces == Spaces { light: ViewWithoutTranslation, ..right } => Mistake::LightNotTranslated.into(),
        _ if spaces == Spaces { normal: Object, ..right } => Mistake::NormalNotTransformed.into(),
        _ => Finding::SpacesMixed.into(),
    };
    let clauses: Vec<_> = exceptions.iter().map(|(input, space)| format!("{input} is {}", space.phrase())).collect();
    let detail = format!("{}, while the rest is {}", listed(&clauses), spaces.intended.phrase());
    let detail = if kind == Finding::SpacesMixed.into() { detail } else { String::new() };
    let change = Change::new(kind, detail, move |program| program.shading.spaces = spaces);
    let change = change.with_complexity(0.5 + 0.5 * exceptions.len() as f32);
    if spaces.position == Object {
        let unscaled = change.variant("", |program| program.geometry.scales_planes = false);
        return vec![change, unscaled];
    }
    if spaces.light == spaces.intended { vec![change] } else { change.with_and_without_shadows().to_vec() }
}
