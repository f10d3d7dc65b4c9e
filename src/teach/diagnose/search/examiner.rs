//! Draws a whole picture of a hypothesis, and checks it against the given one.

use std::rc::Rc;

use glam::{DVec2, Vec3};

use super::hypothesis::Hypothesis;
use super::pace::Pace;
use crate::error::Result;
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::render::UnlitShapes;
use crate::scene::{Encoding, Mistake, PreparedScene};
use crate::teach::diagnose::compare::{Check, ColorBounds, ItemCounts, PredictedPixel, SurfaceId};
use crate::teach::diagnose::given::{GivenPicture, levels_of};
use crate::teach::diagnose::simulation::{
    Fragment, LightBits, MeshItem, Program, SamplePoints, SceneMeshes, ShadowInputs, SimulatedFrame,
};

/// A hypothesis that has been drawn and checked.
pub struct Trial {
    pub hypothesis: Hypothesis,
    pub program: Program,
    pub predicted: Vec<PredictedPixel>,
    pub check: Check,
}

impl Trial {
    /// Each item that the prediction shows, with the numbers of its pixels.
    pub fn drawn_items<'a>(&'a self, meshes: &'a SceneMeshes) -> impl Iterator<Item = (&'a MeshItem, &'a ItemCounts)> {
        meshes.items.iter().zip(&self.check.outline.items).filter(|(_, counts)| counts.drawn > 0)
    }
}

pub struct Examiner<'a> {
    pub renderer: &'a mut Renderer,
    pub meshes: &'a SceneMeshes,
    pub right: &'a Program,
    pub given: &'a GivenPicture,
    /// Whether the simulation's colours can be trusted for this scene. Its outlines always can.
    pub simulates_colors: bool,
    pub pace: &'a Pace<'a>,
}

impl Examiner<'_> {
    /// Whether the simulation is what draws this hypothesis.
    pub fn is_simulated(&self, hypothesis: &Hypothesis) -> bool {
        self.simulates_colors && hypothesis.can_be_simulated()
    }

    pub async fn test(&mut self, hypothesis: Hypothesis) -> Result<Rc<Trial>> {
        self.pace.pause().await?;
        let program = hypothesis.program(self.right);
        let rendered = if self.is_simulated(&hypothesis) { None } else { self.render(&hypothesis).await? };
        let predicted = self.predict(&program, rendered.as_ref());
        let check = Check::new(self.given, &predicted);
        Ok(Rc::new(Trial { hypothesis, program, predicted, check }))
    }

    /// Each pixel's colour as the real renderer draws it, or `None` where it draws nothing. The whole is `None` if it
    /// cannot draw this hypothesis.
    pub async fn rendered_colors(&mut self, hypothesis: &Hypothesis) -> Result<Option<Vec<Option<Vec3>>>> {
        let Some(picture) = self.render(hypothesis).await? else { return Ok(None) };
        let compositor = Compositor::new(self.given, self.right);
        let color = |(pixel, &rgba): (usize, &[u8; 4])| (rgba[3] > 0).then(|| compositor.composite(pixel, rgba).0);
        Ok(Some(picture.pixels().iter().enumerate().map(color).collect()))
    }

    async fn render(&mut self, hypothesis: &Hypothesis) -> Result<Option<Picture>> {
        let Some(mistakes) = hypothesis.renderer_mistakes() else { return Ok(None) };
        let program = hypothesis.program(self.right);
        // Where the renderer has to try every mistake, one shader with switches is quicker than a shader for each.
        draw_with_renderer(self.renderer, &program, mistakes, !self.simulates_colors).await
    }

    /// The simulation finds each pixel's surface and shadows. It lights the pixel only if no picture was `rendered`.
    fn predict(&self, program: &Program, rendered: Option<&Picture>) -> Vec<PredictedPixel> {
        let frame = SimulatedFrame::new(self.meshes, program);
        let shadows = frame.shadow_inputs();
        let fragments = frame.visible_fragments(&SamplePoints::all(self.given.size()));
        // About half of a picture is background.
        self.pace.spend(self.meshes.triangle_count(), fragments.len() / 2, frame.light_count());
        let compositor = Compositor::new(self.given, self.right);
        let mut predicted = Vec::with_capacity(fragments.len());
        for (pixel, fragment) in fragments.into_iter().enumerate() {
            let blocked = fragment.map_or(0, |at| frame.blocked_lights(&at, &shadows));
            let rgba = rendered.map(|picture| picture.pixels()[pixel]);
            let fragment = fragment.filter(|_| rgba.is_none_or(|[.., alpha]| alpha > 0));
            let (color, allowed) = match (rgba, &fragment) {
                (None, Some(fragment)) => simulated_color(&frame, fragment, blocked, &shadows),
                _ => compositor.composite(pixel, rgba.unwrap_or_default()),
            };
            let surface = fragment.map(|at| SurfaceId { item: at.item as u32, triangle: at.triangle as u32 });
            predicted.push(PredictedPixel { color, allowed, surface, blocked: blocked as u32 });
        }
        predicted
    }
}

/// A fragment's colour, and the range from that with all of its grazing lights to that with none of them.
fn simulated_color(
    frame: &SimulatedFrame,
    fragment: &Fragment,
    blocked: LightBits,
    shadows: &ShadowInputs,
) -> (Vec3, ColorBounds) {
    let color = frame.color(fragment, blocked);
    let grazing = frame.grazing_lights(fragment, shadows);
    let mut allowed = ColorBounds::of(color);
    for other in [blocked & !grazing, blocked | grazing] {
        if other != blocked {
            allowed = allowed.including(frame.color(fragment, other));
        }
    }
    (color, allowed)
}

/// Lays what the real renderer has drawn on a transparent background over the given picture's background.
struct Compositor<'a> {
    given: &'a GivenPicture,
    /// It is shown where the given picture's is not known.
    scene_background: Vec3,
    encoding: Encoding,
}

impl<'a> Compositor<'a> {
    fn new(given: &'a GivenPicture, right: &Program) -> Self {
        Self { given, scene_background: right.background(), encoding: right.scene.image.encoding }
    }

    /// A pixel's colour, and the range of those that it may have. An unknown background may be any colour.
    fn composite(&self, pixel: usize, rgba: [u8; 4]) -> (Vec3, ColorBounds) {
        if let Some(background) = self.given.background_at(pixel) {
            let color = self.over(rgba, background);
            return (color, ColorBounds::of(color));
        }
        let [on_black, on_white] = [0.0, 255.0].map(|level| self.over(rgba, Vec3::splat(level)));
        (self.over(rgba, self.scene_background), ColorBounds::of(on_black).including(on_white))
    }

    /// alpha × colour + (1 − alpha) × background. Like the renderer, it blends linear light.
    fn over(&self, rgba: [u8; 4], background: Vec3) -> Vec3 {
        match rgba[3] {
            0 => background,
            u8::MAX => levels_of(rgba),
            alpha => {
                let [behind, front] =
                    [background, levels_of(rgba)].map(|levels| self.encoding.decode(levels.as_dvec3() / 255.0));
                255.0 * self.encoding.apply(behind.lerp(front, f64::from(alpha) / 255.0)).as_vec3()
            }
        }
    }
}

/// The program's scene with these mistakes, on a transparent background. `None` if a change has made the scene invalid.
pub async fn draw_with_renderer(
    renderer: &mut Renderer,
    program: &Program,
    mut mistakes: Vec<Mistake>,
    has_switches: bool,
) -> Result<Option<Picture>> {
    let mut scene = program.scene.clone();
    scene.image.samples = 1;
    scene.image.transparent = true;
    let Ok(mut prepared) = PreparedScene::new(&scene, &mut renderer.assets) else { return Ok(None) };
    mistakes.retain(|mistake| !mistake.is_setting());
    prepared.mistakes = mistakes;
    prepared.switchable_mistakes = has_switches;

    // A crop shows another part of the near plane.
    let volume = &mut prepared.view.volume;
    let (low, high) = (DVec2::new(volume.left, volume.bottom), DVec2::new(volume.right, volume.top));
    let corner = |sign: f64| {
        low + (high - low) * (program.geometry.crop.inverse().transform_point2(DVec2::splat(sign)) + 1.0) / 2.0
    };
    [volume.left, volume.bottom] = corner(-1.0).to_array();
    [volume.right, volume.top] = corner(1.0).to_array();
    renderer.figure_renderer.scene_renderer.picture(&prepared, &UnlitShapes::default()).await.map(Some)
}
