//! Has the real renderer draw a program, for what the simulation cannot.

use glam::{DVec2, Vec3};

use crate::error::Result;
use crate::figure::Renderer;
use crate::picture::Picture;
use crate::render::UnlitShapes;
use crate::scene::{Encoding, Mistake, PreparedScene};
use crate::teach::diagnose::compare::ColorBounds;
use crate::teach::diagnose::given::{GivenPicture, levels_of};
use crate::teach::diagnose::simulation::Program;

/// Lays what the real renderer has drawn on a transparent background over the given picture's background.
pub struct BackgroundBlender<'a> {
    given: &'a GivenPicture,
    /// It is shown where the given picture's is not known.
    scene_background: Vec3,
    encoding: Encoding,
}

impl<'a> BackgroundBlender<'a> {
    pub fn new(given: &'a GivenPicture, right: &Program) -> Self {
        Self { given, scene_background: right.background(), encoding: right.scene.image.encoding }
    }

    /// A pixel's colour, and the range of those that it may have. An unknown background may be any colour.
    pub fn blend(&self, pixel: usize, rgba: [u8; 4]) -> (Vec3, ColorBounds) {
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
/// With `has_switches`, one shader serves for all mistakes.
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
