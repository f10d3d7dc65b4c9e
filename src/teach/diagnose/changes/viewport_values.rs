//! The numbers that scale and shift the whole picture: a wrong viewport, or a harmless crop.

use glam::{DAffine2, DVec2};

use super::group::{NumberKind, ValueGroup};
use crate::teach::diagnose::faults::{Fault, Finding};
use crate::teach::diagnose::simulation::Program;
use crate::teach::diagnose::wording::{listed, percent};

/// The factors by which a display usually enlarges a window.
pub const DISPLAY_SCALES: [f64; 4] = [1.0, 1.25, 1.5, 2.0];
/// A scale or a shift by less than this fraction is not mentioned.
const MIN_STRETCH: f64 = 0.005;
const SHIFT: NumberKind = NumberKind::Free(0.05);

fn scale_and_shift(scale: DVec2, shift: &[f64]) -> DAffine2 {
    DAffine2::from_scale_angle_translation(scale, 0.0, DVec2::from_slice(shift))
}

/// A harmless crop or margin: the picture's scale, and its shift in normalised device coordinates. The guesses are for
/// a picture of `size` that was cut from one of `scene_size`, or from one on a display that is scaled.
pub fn crop_group(size: [u32; 2], scene_size: [u32; 2]) -> ValueGroup {
    let edit = |program: &mut Program, values: &[f64]| {
        program.geometry.crop = scale_and_shift(DVec2::splat(values[0]), &values[1..]);
    };
    let mut guesses = Vec::new();
    for zoom in DISPLAY_SCALES {
        let scale = zoom * DVec2::from(scene_size.map(f64::from)) / DVec2::from(size.map(f64::from));
        for corner in 0..9 {
            let shift = (scale - 1.0) * (DVec2::new(f64::from(corner % 3), f64::from(corner / 3)) - 1.0);
            guesses.push([scale.y, shift.x, shift.y]);
        }
    }
    let group = ValueGroup::new(vec![1.0, 0.0, 0.0], SHIFT, edit).with_kinds([0.02; 3].map(NumberKind::Free));
    group.with_guesses(guesses).rasterized().in_scene_only()
}

/// "33% wider", "50% lower", or nothing for a factor of nearly 1.
fn stretch(factor: f64, more: &str, less: &str) -> Option<String> {
    let change = factor.abs() - 1.0;
    (change.abs() > MIN_STRETCH)
        .then(|| format!("{} {}", percent(change.abs() as f32), if change > 0.0 { more } else { less }))
}

/// Describes a scale in x and y, and a shift, as what has happened to the picture.
fn viewport_fault(values: &[f64]) -> Fault {
    let &[x, y, right, up] = values else { unreachable!("the groups below give four numbers") };
    let mut changes = Vec::new();
    changes.extend((x < 0.0).then(|| "mirrored from left to right".to_owned()));
    changes.extend((y < 0.0).then(|| "mirrored from top to bottom".to_owned()));
    if (x.abs() / y.abs() - 1.0).abs() < MIN_STRETCH {
        changes.extend(stretch(y, "larger", "smaller"));
    } else {
        changes.extend(stretch(x, "wider", "narrower").into_iter().chain(stretch(y, "taller", "flatter")));
    }
    let moves = [
        (right, "of the width to the right", "of the width to the left"),
        (up, "of the height higher", "of the height lower"),
    ];
    let before = changes.len();
    changes.extend(moves.into_iter().filter_map(|(shift, more, less)| stretch(1.0 + shift / 2.0, more, less)));
    let is_only_stretched = changes.len() == before && x > 0.0 && y > 0.0 && (x / y - 1.0).abs() > MIN_STRETCH;
    let finding = if is_only_stretched { Finding::AspectWrong } else { Finding::ViewportWrong };
    Fault::new(finding, format!("the picture is {}", listed(&changes)))
}

pub fn viewport_groups() -> Vec<ValueGroup> {
    // `expand` gives the scale in x and y and the shift, from the group's own numbers.
    let group = |right: Vec<f64>, scales: usize, clips: bool, expand: fn(&[f64]) -> [f64; 4]| {
        let kinds = [vec![NumberKind::Factor; scales], vec![SHIFT; 2]].concat();
        let edit = move |program: &mut Program, values: &[f64]| {
            let values = expand(values);
            program.geometry.viewport =
                scale_and_shift(DVec2::from_slice(&values), &values[2..]) * program.geometry.viewport;
            program.geometry.clips_to_viewport = clips;
        };
        ValueGroup::new(right, SHIFT, edit)
            .with_kinds(kinds)
            .named(move |values| viewport_fault(&expand(values)))
            .rasterized()
    };
    let factors = [0.5, 0.5625, 0.75, 4.0 / 3.0, 16.0 / 9.0, 2.0];
    let shifts: Vec<[f64; 2]> = (0..81).map(|at| [at % 9, at / 9].map(|step| f64::from(step - 4) / 4.0)).collect();
    // A viewport of another size keeps the picture's middle, one of its corners or the middle of a side.
    let mut resized = Vec::new();
    for (x, y) in
        factors.into_iter().flat_map(|factor| [(factor, factor), (factor, 1.0), (1.0, factor), (factor, 1.0 / factor)])
    {
        resized.extend((0..9).map(|at| [x, y, (x - 1.0) * f64::from(at % 3 - 1), (y - 1.0) * f64::from(at / 3 - 1)]));
    }
    let mirrored = [[-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]].into_iter();
    resized.extend(mirrored.flat_map(|[x, y]| [0.5, 0.75, 1.0, 1.5].map(|scale| [x * scale, y * scale, 0.0, 0.0])));
    let mut groups = vec![
        group(vec![1.0], 1, false, |v| [v[0], 1.0, 0.0, 0.0]).with_multiples(&factors),
        group(vec![1.0], 1, false, |v| [1.0, v[0], 0.0, 0.0]).with_multiples(&factors),
    ];
    for clips in [false, true] {
        groups.push(group(vec![0.0, 0.0], 0, clips, |v| [1.0, 1.0, v[0], v[1]]).with_guesses(shifts.clone()));
        let whole = group(vec![1.0, 1.0, 0.0, 0.0], 2, clips, |v| [v[0], v[1], v[2], v[3]]);
        groups.push(whole.with_guesses(resized.clone()));
    }
    groups
}
