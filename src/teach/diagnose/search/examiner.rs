//! Draws a whole picture of a hypothesis, and checks it against the given one.

use std::rc::Rc;

use glam::{DVec2, Vec3};

use super::hypothesis::Hypothesis;
use super::pace::Pace;
use crate::error::Result;
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::render::UnlitShapes;
use crate::scene::{Mistake, PreparedScene};
use crate::teach::diagnose::compare::{Check, ItemCounts, PredictedPixel, SurfaceId};
use crate::teach::diagnose::given::{GivenPicture, levels_of};
use crate::teach::diagnose::simulation::{MeshItem, Program, SamplePoints, SceneMeshes, SimulatedFrame};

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
        let mut predicted = self.simulate(&program);
        if !self.is_simulated(&hypothesis)
            && let Some(colors) = self.render(&hypothesis).await?
        {
            for (index, (pixel, color)) in predicted.iter_mut().zip(colors).enumerate() {
                pixel.color = color.unwrap_or(self.background_at(index));
                pixel.surface = pixel.surface.filter(|_| color.is_some());
            }
        }
        if let Some(palette) = &self.given.palette {
            // Dithering may have chosen another colour than the nearest, so that is taken only where it helps.
            for (pixel, given) in predicted.iter_mut().zip(&self.given.colors) {
                if pixel.color.distance(*given) > 2.0 {
                    let both = [pixel.color, palette.nearest(pixel.color)];
                    pixel.color = both[usize::from(both[1].distance(*given) < both[0].distance(*given))];
                }
            }
        }
        let check = Check::new(self.given, &predicted);
        Ok(Rc::new(Trial { hypothesis, program, predicted, check }))
    }

    /// An unknown background is taken to be whatever the picture shows.
    fn background_at(&self, pixel: usize) -> Vec3 {
        self.given.background_at(pixel).unwrap_or(self.given.colors[pixel])
    }

    fn simulate(&self, program: &Program) -> Vec<PredictedPixel> {
        let frame = SimulatedFrame::new(self.meshes, program);
        let shadows = frame.shadow_inputs();
        let fragments = frame.visible_fragments(&SamplePoints::all(self.given.size()));
        self.pace.spend(self.meshes.triangle_count(), fragments.len() / 2, frame.light_count());
        let mut predicted = Vec::with_capacity(fragments.len());
        for (pixel, fragment) in fragments.iter().enumerate() {
            predicted.push(match fragment {
                None => PredictedPixel { color: self.background_at(pixel), surface: None, blocked: 0 },
                Some(fragment) => {
                    let blocked = frame.blocked_lights(fragment, &shadows);
                    let surface = SurfaceId { item: fragment.item as u32, triangle: fragment.triangle as u32 };
                    let color = match frame.grazing_lights(fragment, &shadows) {
                        0 => frame.color(fragment, blocked),
                        either => {
                            let [a, b] = [blocked & !either, blocked | either].map(|bits| frame.color(fragment, bits));
                            self.given.colors[pixel].clamp(a.min(b), a.max(b))
                        }
                    };
                    PredictedPixel { color, surface: Some(surface), blocked: blocked as u32 }
                }
            });
        }
        predicted
    }

    /// Each pixel's colour as the real renderer draws it, or `None` where it draws nothing. The whole is `None` if it
    /// cannot draw this hypothesis.
    pub async fn render(&mut self, hypothesis: &Hypothesis) -> Result<Option<Vec<Option<Vec3>>>> {
        let Some(mistakes) = hypothesis.renderer_mistakes() else { return Ok(None) };
        let program = hypothesis.program(self.right);
        // Where the renderer has to try every mistake, one shader with switches is quicker than a shader for each.
        let picture = draw_with_renderer(self.renderer, &program, mistakes, !self.simulates_colors).await?;
        let over_background = |(pixel, &rgba): (usize, &[u8; 4])| {
            (rgba[3] > 0).then(|| levels_of(rgba) + self.background_at(pixel) * f32::from(u8::MAX - rgba[3]) / 255.0)
        };
        Ok(picture.map(|picture| picture.pixels().iter().enumerate().map(over_background).collect()))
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
