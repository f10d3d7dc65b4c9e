//! Discrete changes and numbers on the way from the equation's sum to the bytes of a file.

use glam::{DVec3, Vec3, Vec3Swizzles};

use super::change::{Change, VARIANT_COMPLEXITY};
use super::group::{LIKELY_FACTORS, NumberKind, ValueGroup};
use super::scene_parts::enabled_lights;
use crate::scene::{Encoding, Mistake, Scene};
use crate::teach::diagnose::faults::{Fault, Finding};
use crate::teach::diagnose::given::to_ycbcr;
use crate::teach::diagnose::simulation::Program;
use crate::teach::diagnose::wording::rounded;

pub fn discrete_changes() -> Vec<Change> {
    let clamp = |finding: Finding, detail: &str, step: fn(Vec3) -> Vec3| {
        Change::new(finding, detail, move |program| program.output.clamp = step)
    };
    let store = |finding: Finding, detail: &str, step: fn(Vec3) -> Vec3| {
        Change::new(finding, detail, move |program| program.output.store = step)
    };
    let mixed = Finding::ChannelsMixed;
    let others = vec![
        Change::new(Mistake::ExtraSrgbEncoding, "as a gamma of 2.2", |p| p.output.gamma = 2.2),
        clamp(Finding::ColorWraps, "", |color| (255.0 * color).round().rem_euclid(Vec3::splat(256.0)) / 255.0),
        clamp(Finding::ColorNotClamped, "a colour over 1 is divided by its largest channel", |color| {
            color / color.max_element().max(1.0)
        }),
        clamp(Finding::ToneCurve, "Reinhard's c / (1 + c)", |color| color / (1.0 + color)),
        clamp(Finding::ToneCurve, "the exposure curve 1 − exp(−c)", |color| 1.0 - (-color).exp()),
        store(Finding::ToneCurve, "the negative, 1 − c", |color| 1.0 - color),
        store(Finding::GammaWrong, "it is decoded from sRGB", |color| Encoding::Srgb.decode(color.into()).as_vec3()),
        store(Finding::ColorQuantized, "it becomes an integer before it is multiplied by 255", Vec3::floor),
        store(Finding::ColorQuantized, "it is rounded before it is multiplied by 255", Vec3::round),
        store(mixed, "all three hold their mean", |color| Vec3::splat(color.element_sum() / 3.0)),
        store(mixed, "all three hold the brightness", |color| Vec3::splat(to_ycbcr(color).x)),
        store(mixed, "RGBA is read as ARGB", |color| color.yz().extend(1.0)),
        store(mixed, "ARGB is read as RGBA", |color| Vec3::new(1.0, color.x, color.y)),
        store(mixed, "RGBA is read backwards, as ABGR", |color| Vec3::new(1.0, color.z, color.y)),
    ];
    [others, channel_orders()].concat()
}

/// Every way to fill three channels from red, green and blue, but for the right one and the catalogue's.
fn channel_orders() -> Vec<Change> {
    let orders = (0..27).map(|number| [number / 9, number / 3 % 3, number % 3]);
    let change = |order: [usize; 3]| {
        let letters = order.map(|channel| ["R", "G", "B"][channel]).join(", ");
        Change::new(Finding::ChannelsMixed, format!("they hold {letters}"), move |p| p.output.channels = order)
    };
    orders.filter(|order| ![[0, 1, 2], [2, 1, 0]].contains(order)).map(change).collect()
}

/// `background` is the given picture's in levels, if it is one colour.
pub fn output_groups(scene: &Scene, background: Option<Vec3>) -> Vec<ValueGroup> {
    vec![gamma(), brightness(scene, background), channel_factors(), white()]
}

/// A factor on the whole colour is a fault of shading, unless the background has it too.
fn brightness(scene: &Scene, background: Option<Vec3>) -> ValueGroup {
    let (right, lights) = (255.0 * scene.image.background.0.as_vec3(), enabled_lights(scene).len() as f64);
    let naming = move |factor: &[f64]| {
        let scaled = (factor[0] as f32 * right).min(Vec3::splat(255.0));
        let is_near = |color: Vec3| background.is_some_and(|background| background.abs_diff_eq(color, 4.0));
        let times = format!("{} times what it should be", rounded(factor[0], 3));
        if is_near(scaled) && !is_near(right) {
            Fault::new(Finding::ToneCurve, format!("every colour, the background's too, is {times}"))
        } else if (factor[0] * lights - 1.0).abs() < 0.02 {
            Fault::new(Finding::LightsNotSummed, "the whole colour is divided by the number of lights")
        } else {
            Fault::new(Finding::TermScaled, format!("the whole colour is {times}"))
        }
    };
    let edit = |program: &mut Program, factor: &[f64]| program.output.exposure = Vec3::splat(factor[0] as f32);
    ValueGroup::new(vec![1.0], NumberKind::Factor, edit).with_multiples(&LIKELY_FACTORS).named(naming)
}

fn channel_factors() -> ValueGroup {
    let edit = |program: &mut Program, factors: &[f64]| program.output.exposure = DVec3::from_slice(factors).as_vec3();
    let naming = |factors: &[f64]| {
        let [r, g, b] = [0, 1, 2].map(|channel| rounded(factors[channel], 2));
        Fault::new(Finding::ChannelsMixed, format!("red, green and blue are multiplied by {r}, {g} and {b}"))
    };
    let lost = (1..7).map(|bits: u8| [1, 2, 4].map(|bit| f64::from(bits & bit == 0)));
    ValueGroup::new(vec![1.0; 3], NumberKind::COLOR, edit).with_guesses(lost).named(naming)
}

/// For a picture that is too dark, and whose highlights are clamped all the same.
fn white() -> ValueGroup {
    let edit = |program: &mut Program, level: &[f64]| program.output.white = level[0] as f32;
    let naming =
        |level: &[f64]| Fault::new(Finding::ToneCurve, format!("1 is stored as {:.0}, and not as 255", level[0]));
    let group = ValueGroup::new(vec![255.0], NumberKind::Bounded { step: 10.0, max: 255.0 }, edit);
    group.with_multiples(&[0.25, 0.5]).named(naming).with_extra_complexity(VARIANT_COMPLEXITY)
}

fn gamma() -> ValueGroup {
    let gamma = ValueGroup::new(vec![1.0], NumberKind::Factor, |program, gamma| program.output.gamma = gamma[0] as f32);
    let naming = |gamma: &[f64]| match gamma[0] > 1.0 {
        true => Fault::new(Finding::GammaWrong, format!("colours are raised to the power 1/{}", rounded(gamma[0], 3))),
        false => {
            Fault::new(Finding::GammaWrong, format!("colours are raised to the power {}", rounded(1.0 / gamma[0], 3)))
        }
    };
    gamma.with_multiples(&[0.25, 0.45, 2.0, 4.8]).named(naming)
}
