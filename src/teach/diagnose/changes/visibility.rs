//! Mistakes of culling, of the depth test and of interpolation.

use glam::{Vec3, Vec3Swizzles};

use super::change::Change;
use crate::scene::Mistake;
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::simulation::Fragment;

type WeightsStep = fn(&Fragment) -> Vec3;

/// Every wrong order of a fragment's barycentric weights, with a few words on it.
pub const WEIGHT_PERMUTATIONS: [(&str, WeightsStep); 5] = [
    ("the second and third are swapped", |f| f.weights.xzy()),
    ("the first and second are swapped", |f| f.weights.yxz()),
    ("the first and third are swapped", |f| f.weights.zyx()),
    ("each goes to the next corner", |f| f.weights.zxy()),
    ("each goes to the previous corner", |f| f.weights.yzx()),
];

pub fn discrete_changes() -> Vec<Change> {
    [culling(), depth_test(), interpolation()].concat()
}

/// Students build a floor themselves, so it may be wound either way.
fn culling() -> Vec<Change> {
    let culls = |mistake, detail: &str, step: fn(&Fragment) -> bool| {
        Change::new(mistake, detail, move |program| program.visibility.is_culled = step)
    };
    vec![
        culls(Mistake::BackFacesCulled, "and the floor is wound the other way", |f| f.is_back != f.is_plane),
        culls(Mistake::FrontFacesCulled, "and the floor is wound the other way", |f| f.is_back == f.is_plane),
        Change::new(Mistake::FrontFacesCulled, "since clockwise counts as the front", |p| {
            p.visibility.front_is_clockwise = true;
            p.visibility.is_culled = |fragment| fragment.is_back;
        }),
    ]
}

fn depth_test() -> Vec<Change> {
    type DepthTest = fn(&Fragment, &Fragment) -> bool;
    let tests: [(&str, DepthTest); 4] = [
        ("the last triangle wins", |_, _| true),
        ("the first triangle wins", |_, _| false),
        ("between objects, where the last one wins", |new, old| new.item != old.item || new.depth < old.depth),
        ("between objects, where the first one wins", |new, old| new.item == old.item && new.depth < old.depth),
    ];
    let in_either_order = |(detail, test): (&str, DepthTest)| {
        let change = Change::new(Mistake::DepthTestMissing, detail, move |p| p.visibility.passes_depth_test = test);
        [change.variant("and the floor is drawn first", |p| p.visibility.draws_planes_first = true), change]
    };
    tests.into_iter().flat_map(in_either_order).collect()
}

fn interpolation() -> Vec<Change> {
    let affine: (Finding, &str, WeightsStep) = (Finding::InterpolationAffine, "", |f| f.screen_weights);
    let permuted = WEIGHT_PERMUTATIONS.map(|(detail, step)| (Finding::WeightsWrong, detail, step));
    let with_wrong_w: [(Finding, &str, WeightsStep); 2] = [
        (Finding::WeightsWrong, "they are multiplied by w, and not divided", |f| {
            let times = f.screen_weights * f.screen_weights / f.weights.max(Vec3::splat(1e-9));
            times / times.element_sum()
        }),
        (Finding::WeightsWrong, "they are divided by w twice", |f| {
            let twice = f.weights * f.weights / f.screen_weights.max(Vec3::splat(1e-9));
            twice / twice.element_sum()
        }),
    ];
    let mut changes = Vec::new();
    for (finding, detail, step) in [affine].into_iter().chain(permuted).chain(with_wrong_w) {
        let of_normals = Change::new(finding, detail, move |program| program.visibility.normal_weights = step);
        let of_both = of_normals.variant("", move |program| program.visibility.position_weights = step);
        let pinned = of_both.variant("", |program| program.pin_shadows());
        changes.extend([of_both, pinned].into_iter().flat_map(Change::with_either_diagonal));
        changes.push(of_normals.variant("for the normal", |_| {}));
    }
    changes
}
