//! Draws a whole figure: each view with the scene renderer, and then all of them together with their aids and labels.

use glam::DVec2;

use super::annotations::{ViewAnnotations, annotate};
use super::canvas::{FlatShape, Rect, ShapeCanvas, ShapeKind};
use super::compositor::{FigureCompositor, FigureLayer};
use super::glyph_atlas::GlyphAtlas;
use super::labels::{LabelWriter, title_em};
use super::live_values::LiveValues;
use super::theme::FigureTheme;
use super::views::Figure;
use crate::error::Result;
use crate::expression::display_value;
use crate::format::Node;
use crate::picture::Picture;
use crate::render::{Destination, FORMAT, Gpu, SceneRenderer, UnlitShapes, check_size, read_picture};
use crate::scene::{AidColor, Layout, PixelRect, Scene};
use crate::typeset::MathText;

/// Both the window and a PNG get their picture from here.
pub struct FigureRenderer {
    pub scene_renderer: SceneRenderer,
    /// Created for the first figure that has a lesson or a comparison.
    compositing: Option<(FigureCompositor, GlyphAtlas)>,
}

impl FigureRenderer {
    pub fn new(gpu: Gpu) -> Self {
        Self { scene_renderer: SceneRenderer::new(gpu), compositing: None }
    }

    /// Draws the figure and reads it back.
    pub async fn picture(&mut self, figure: &Figure) -> Result<(Picture, LiveValues)> {
        let Some(scene) = &figure.scene else {
            let picture = self.scene_renderer.picture(&figure.views[0].prepared, &UnlitShapes::default()).await?;
            return Ok((picture, LiveValues::default()));
        };
        let gpu = self.scene_renderer.gpu().clone();
        check_size(&gpu, scene)?;
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let texture = gpu.checked(|| Ok(gpu.texture("figure", figure.size, FORMAT, usage)))?;
        let target = texture.create_view(&Default::default());
        let live_values = self.draw(figure, &target, Destination::File).await?;
        Ok((read_picture(&gpu, &texture).await?, live_values))
    }

    /// Submits the drawing of the figure into `target`, which has its size and [`FORMAT`]. If the figure cannot be
    /// drawn, the target is left as it was.
    pub async fn draw(
        &mut self,
        figure: &Figure,
        target: &wgpu::TextureView,
        destination: Destination,
    ) -> Result<LiveValues> {
        let Some(scene) = &figure.scene else {
            let prepared = &figure.views[0].prepared;
            self.scene_renderer.draw(prepared, &UnlitShapes::default(), target, destination)?;
            return Ok(LiveValues::default());
        };
        let (annotations, live_values) = annotate(figure, scene, &mut self.scene_renderer).await?;
        let gpu = self.scene_renderer.gpu().clone();
        let (compositor, atlas) = match &mut self.compositing {
            Some(compositing) => compositing,
            none => none.insert(gpu.checked(|| {
                let atlas = GlyphAtlas::new(&gpu);
                Ok((FigureCompositor::new(&gpu, &atlas.texture), atlas))
            })?),
        };
        gpu.checked(|| {
            compositor.create_view_textures(figure.views.iter().map(|view| view.area.size()).collect());
            Ok(())
        })?;
        for (index, (view, annotations)) in figure.views.iter().zip(&annotations).enumerate() {
            self.scene_renderer.draw(
                &view.prepared,
                &annotations.aids.unlit,
                compositor.view_texture(index),
                destination,
            )?;
        }
        gpu.checked(|| {
            let layers = atlas.write_until_it_fits(|atlas| layers(figure, scene, &annotations, atlas));
            let theme = FigureTheme::new(scene, figure.size);
            let border = if scene.image.transparent { [0.0; 4] } else { theme.border() };
            compositor.compose(&layers, border, figure.size, target);
            Ok(live_values)
        })
    }
}

/// A layer for each visible view, with its aids and its text, and then one for the dividing lines of a wipe.
fn layers(figure: &Figure, scene: &Scene, annotations: &[ViewAnnotations], atlas: &mut GlyphAtlas) -> Vec<FigureLayer> {
    let layout = scene.compare.as_ref().map(|compare| (compare.layout_of(figure.views.len()), compare.gain));
    let theme = FigureTheme::new(scene, figure.size);
    let title_em = title_em(annotations.iter().map(|view| (&view.title, view.aids.view.area.width)), theme);
    let mut layers = Vec::new();
    for (view, ViewAnnotations { aids, title, caption }) in annotations.iter().enumerate() {
        if aids.canvas.area.width == 0 {
            continue;
        }
        let Rect { min, max } = aids.view.area.into();
        let (picture, title) = match layout {
            Some((Layout::Difference, gain)) => (
                FlatShape::new(ShapeKind::Difference, &[min, max], [0.0; 4], gain),
                &difference_title(title, &annotations[0].title, gain),
            ),
            _ => (FlatShape::new(ShapeKind::Picture, &[min, max], [0.0; 4], 0.0), title),
        };
        let mut canvas = aids.canvas.clone();
        let mut writer = LabelWriter::new(&mut canvas, atlas, aids.theme);
        writer.title(title, title_em);
        writer.caption(caption);
        for label in &aids.labels {
            writer.label(label);
        }
        layers.push(FigureLayer { view, picture: Some(picture), canvas });
    }
    if let Some((Layout::Wipe, _)) = layout {
        let mut canvas = ShapeCanvas::new(PixelRect::whole(figure.size));
        let edges = figure.views[1..].iter().map(|view| f64::from(view.visible.x));
        let lines: Vec<_> = edges.map(|x| [0.0, figure.size[1].into()].map(|y| DVec2::new(x, y))).collect();
        canvas.strokes(&lines, theme.line_style(theme.color(AidColor::Plain), 3.0));
        layers.push(FigureLayer { view: 0, picture: None, canvas });
    }
    layers
}

/// "| title − first title | × gain"
fn difference_title(title: &MathText, first_title: &MathText, gain: f64) -> MathText {
    let [open, minus, close] =
        ["| ", "  −  ", &format!(" | × {}", display_value(&Node::Number(gain)))].map(MathText::marked_up);
    MathText([open.0, title.0.clone(), minus.0, first_title.0.clone(), close.0].concat())
}
