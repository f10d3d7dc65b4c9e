//! A scene made ready to draw as a figure: one prepared scene for each view.

use std::path::PathBuf;

use crate::error::{Result, Warning};
use crate::expression::Template;
use crate::format::{Entries, Node};
use crate::math::Bounds;
use crate::scene::{Assets, PixelRect, PreparedScene, ProgressCallback, Scene, Variant};

/// One picture of a figure.
#[derive(Clone, Debug)]
pub struct FigureView {
    /// It has the size of `area`, and no comparison or lesson.
    pub prepared: PreparedScene,
    /// Where its whole picture lies in the figure.
    pub area: PixelRect,
    /// The part of `area` that is shown. A wipe shows only a strip, and a difference hides the first view.
    pub visible: PixelRect,
    /// In a figure at half size, the view's scene at its full size, so that a lesson's numbers stay the same.
    pub(super) full_size: Option<Scene>,
    pub(super) variables: Entries<Node>,
    pub(super) label: Option<Template>,
    pub(super) caption: Option<Template>,
}

/// What a [`FigureRenderer`](super::FigureRenderer) draws.
#[derive(Clone, Debug)]
pub struct Figure {
    pub size: [u32; 2],
    /// One or more.
    pub views: Vec<FigureView>,
    /// The whole scene. `None` without a lesson or a comparison.
    pub(super) scene: Option<Scene>,
}

impl Figure {
    pub fn new(scene: &Scene, assets: &mut Assets) -> Result<Self> {
        Self::with_progress(scene, assets, &|_, _| {})
    }

    pub fn with_progress(scene: &Scene, assets: &mut Assets, progress: ProgressCallback) -> Result<Self> {
        let size = scene.image.size;
        if !scene.is_figure() {
            let prepared = PreparedScene::with_progress(scene, assets, progress)?;
            let area = PixelRect::whole(size);
            let view = FigureView {
                prepared,
                area,
                visible: area,
                full_size: None,
                variables: Entries::default(),
                label: None,
                caption: None,
            };
            return Ok(Self { size, views: vec![view], scene: None });
        }
        let variants = scene.variants().map_err(|error| scene.locate(error))?;
        let mut prepared_scenes = Vec::new();
        for variant in &variants {
            prepared_scenes.push(PreparedScene::with_progress(&variant.scene, assets, progress)?);
        }
        share_framing(&mut prepared_scenes, &variants, assets)?;
        let mut views = Vec::new();
        for (prepared, Variant { variables, label, caption, area, visible, .. }) in
            prepared_scenes.into_iter().zip(variants)
        {
            views.push(FigureView { prepared, area, visible, full_size: None, variables, label, caption });
        }
        Ok(Self { size, views, scene: Some(scene.clone()) })
    }

    /// The same figure with half as many pixels each way and one sample: a draft, for when drawing is slow.
    #[cfg(feature = "viewer")]
    pub fn halved(&self) -> Self {
        let mut small = Self { size: self.size.map(|side| side.div_ceil(2)), ..self.clone() };
        for view in &mut small.views {
            view.area = view.area.halved();
            view.visible = view.visible.halved();
            view.full_size.get_or_insert_with(|| view.prepared.scene.clone());
            view.prepared.scene.image.size = view.area.size();
            view.prepared.scene.image.samples = 1;
        }
        small
    }

    /// The view that shows at a pixel of the figure, and that pixel in the view's own picture.
    pub fn view_at(&self, pixel: [u32; 2]) -> Option<(usize, [u32; 2])> {
        let (index, view) = self.views.iter().enumerate().rfind(|(_, view)| view.visible.contains(pixel))?;
        Some((index, [pixel[0] - view.area.x, pixel[1] - view.area.y]))
    }

    /// Every file that was needed, except the scene file itself.
    pub fn files(&self) -> Vec<PathBuf> {
        self.gather(|prepared| &prepared.files)
    }

    /// In all the views together.
    pub fn triangle_count(&self) -> usize {
        self.views.iter().map(|view| view.prepared.triangle_count()).sum()
    }

    pub fn warnings(&self) -> Vec<Warning> {
        self.gather(|prepared| &prepared.warnings)
    }

    /// The items of one list of each view, without repeats.
    fn gather<T: Clone + PartialEq>(&self, list: impl Fn(&PreparedScene) -> &Vec<T>) -> Vec<T> {
        let mut all = list(&self.views[0].prepared).clone();
        for item in self.views[1..].iter().flat_map(|view| list(&view.prepared)) {
            if !all.contains(item) {
                all.push(item.clone());
            }
        }
        all
    }
}

/// A camera that has no `eye` frames the objects of all views together, so that a larger object looks larger.
fn share_framing(prepared_scenes: &mut [PreparedScene], variants: &[Variant], assets: &mut Assets) -> Result<()> {
    let has_no_eye = |prepared: &PreparedScene| prepared.scene.camera.eye.is_none();
    let subjects = prepared_scenes.iter().filter(|prepared| has_no_eye(prepared)).map(|prepared| prepared.subject);
    let Some(all) = subjects.reduce(Bounds::union) else { return Ok(()) };
    for (prepared, variant) in prepared_scenes.iter_mut().zip(variants) {
        if has_no_eye(prepared) && prepared.subject != all {
            // The prepared scene's own copy will not do: a mistake may have changed it, and would change it again.
            let mut scene = variant.scene.clone();
            let (eye, target) = scene.camera.frame(all, scene.camera.seen_from, scene.image.size);
            scene.camera.eye = Some(eye);
            scene.camera.target = Some(target);
            *prepared = PreparedScene::new(&scene, assets)?;
        }
    }
    Ok(())
}
