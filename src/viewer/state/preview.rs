//! The picture in the window: the last scene that could be drawn, kept in a texture until something changes.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::loader::{LoadProgress, Loader, ModelReader};
use super::shared_renderer::SharedRenderer;
use crate::error::{Error, Result};
use crate::figure::{Figure, FigureRenderer, LiveValues};
use crate::picture::Picture;
use crate::platform::Instant;
use crate::render::{Destination, FORMAT, Gpu};
use crate::scene::{Assets, PreparedScene, Scene};
use crate::viewer::job::{Job, Work};

/// The id of the picture's texture in egui.
pub const PICTURE_TEXTURE_ID: egui::TextureId = egui::TextureId::User(0);

/// If a picture takes longer than this, drafts at half the resolution are drawn while something is dragged.
const SLOW_FRAME: Duration = Duration::from_millis(33);

/// A scene that was drawn, at the size that it has in the window.
#[derive(Clone)]
pub struct DrawnPicture {
    pub scene: Scene,
    pub figure: Arc<Figure>,
    pub live_values: LiveValues,
    pub target: wgpu::TextureView,
    /// How long the last picture at full resolution took to draw.
    pub time: Duration,
    /// This counts the pictures that have been drawn.
    pub number: u64,
}

impl DrawnPicture {
    /// Whether the target has fewer pixels than the figure.
    pub fn is_draft(&self) -> bool {
        size_of_view(&self.target) != self.figure.size
    }
}

/// A picture that is being drawn.
struct Drawing {
    job: Job<DrawnPicture>,
    /// The current scene, unless this draws the last good picture again.
    attempted: Option<Scene>,
}

pub struct Preview {
    /// `None` from the loss of one device until another is opened.
    renderer: Option<SharedRenderer>,
    /// This counts the changes of device, so that work which failed on one is tried again on the next.
    pub device_number: u64,
    /// The scene that was in the window when the device was released. The next device draws it.
    to_redraw: Option<(Scene, Arc<Figure>)>,
    /// The view of a comparison that the pointer was last in.
    pub active_view: usize,
    /// Set while something reads the picture's pixels, which a draft lacks.
    pub needs_full_resolution: bool,
    loader: Loader,
    /// The scene that was last drawn, or that failed.
    last_attempted: Option<Scene>,
    drawn: Option<DrawnPicture>,
    drawing: Option<Drawing>,
    /// The next picture is drawn into this, so that the last good one is never half overwritten.
    spare_target: Option<wgpu::TextureView>,
    /// Whether the last good picture is to be drawn again: on a new device, or to replace a draft.
    needs_redraw: bool,
    count: u64,
    error: Option<Error>,
}

impl Preview {
    pub fn new(gpu: Gpu) -> Self {
        Self {
            renderer: Some(SharedRenderer::new(gpu)),
            device_number: 0,
            to_redraw: None,
            active_view: 0,
            needs_full_resolution: false,
            loader: Loader::default(),
            last_attempted: None,
            drawn: None,
            drawing: None,
            spare_target: None,
            needs_redraw: false,
            count: 0,
            error: None,
        }
    }

    /// Releases the device, and everything on it. Files that were read are kept.
    pub fn release_gpu(&mut self) {
        self.renderer = None;
        self.drawing = None;
        self.spare_target = None;
        if let Some(drawn) = self.drawn.take() {
            self.to_redraw = Some((drawn.scene, drawn.figure));
        }
    }

    /// Continues with another device, after [`Self::release_gpu`].
    pub fn use_gpu(&mut self, gpu: Gpu) {
        self.device_number += 1;
        self.last_attempted = None;
        self.renderer = gpu.catch_loss(|| Ok(SharedRenderer::new(gpu.clone()))).ok();
        // The current scene may be invalid, and would leave the window empty.
        self.needs_redraw = true;
    }

    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "a desktop has threads"))]
    pub fn read_large_models_with(&mut self, reader: ModelReader) {
        self.loader.large_model_reader = Some(reader);
    }

    pub fn gpu(&self) -> Result<&Gpu> {
        self.renderer.as_ref().map(|renderer| &renderer.gpu).ok_or_else(no_device)
    }

    /// Work for the window's renderer.
    pub fn with_renderer<T: 'static>(
        &self,
        work: impl AsyncFnOnce(&mut FigureRenderer) -> Result<T> + 'static,
    ) -> Work<T> {
        match &self.renderer {
            Some(renderer) => renderer.run(work),
            None => Box::pin(async { Err(no_device()) }),
        }
    }

    #[cfg(test)]
    pub fn counters(&self) -> crate::render::Counters {
        self.renderer.as_ref().unwrap().counters()
    }

    /// Draws `scene`, unless it is what was drawn last. If it cannot be drawn, the last good picture stays. While
    /// `is_interacting`, a slow adapter draws a draft with fewer pixels, and the full picture follows afterwards.
    ///
    /// In a browser the picture comes some frames later. The scenes of the frames in between are skipped.
    pub fn show(&mut self, scene: Scene, is_interacting: bool, ctx: &egui::Context) {
        let is_interacting = is_interacting && !self.needs_full_resolution;
        self.collect_drawing(ctx);
        if self.drawing.is_some() {
            return;
        }
        let is_same = self.last_attempted.as_ref().is_some_and(|last_attempted| {
            *last_attempted == scene && last_attempted.source.folder == scene.source.folder
        });
        if self.needs_redraw && (self.drawn.is_none() || (is_same && !is_interacting)) {
            self.needs_redraw = false;
            let last_good = self.drawn.as_ref().map(|drawn| (drawn.scene.clone(), drawn.figure.clone()));
            if let Some((scene, figure)) = last_good.or(self.to_redraw.clone()) {
                self.drawing = Some(Drawing { job: self.start_drawing(scene, figure, false, ctx), attempted: None });
                self.collect_drawing(ctx);
            }
        }
        if is_same || self.drawing.is_some() {
            return;
        }
        match self.loader.figure(&scene, ctx) {
            Some(Ok(figure)) => {
                let job = self.start_drawing(scene.clone(), Arc::new(figure), is_interacting, ctx);
                self.drawing = Some(Drawing { job, attempted: Some(scene) });
                self.collect_drawing(ctx);
            }
            Some(Err(error)) => {
                self.last_attempted = Some(scene);
                self.error = Some(error);
                ctx.request_repaint();
            }
            None => {
                self.last_attempted = None;
                self.error = None;
                ctx.request_repaint_after(Duration::from_millis(100));
            }
        }
    }

    fn start_drawing(
        &mut self,
        scene: Scene,
        figure: Arc<Figure>,
        is_interacting: bool,
        ctx: &egui::Context,
    ) -> Job<DrawnPicture> {
        let last_time = self.drawn.as_ref().map_or(Duration::ZERO, |drawn| drawn.time);
        let spare_target = self.spare_target.take();
        self.count += 1;
        let number = self.count;
        let work = self.with_renderer(async move |figure_renderer| {
            let start = Instant::now();
            let gpu = figure_renderer.scene_renderer.gpu().clone();
            let draft = (is_interacting && last_time > SLOW_FRAME).then(|| figure.halved());
            let shown = draft.as_ref().unwrap_or(&figure);
            let target = spare_target.filter(|spare| size_of_view(spare) == shown.size);
            let target = target.unwrap_or_else(|| new_target(&gpu, shown.size));
            let live_values = figure_renderer.draw(shown, &target, Destination::Screen).await?;
            // Waiting gives a true frame time, and keeps a slow adapter from falling behind the pointer.
            gpu.wait().await?;
            let time = if draft.is_some() { last_time } else { start.elapsed() };
            // A browser reports WebGPU's errors only after the GPU has finished, so they are checked now.
            gpu.checked(|| Ok(DrawnPicture { scene, figure, live_values, target, time, number }))
        });
        Job::on_this_thread(ctx, work)
    }

    /// Takes the picture that was being drawn, if it is done.
    fn collect_drawing(&mut self, ctx: &egui::Context) {
        let Some(Drawing { job, attempted }) = self.drawing.take_if(|drawing| drawing.job.result().is_some()) else {
            return;
        };
        let Some(outcome) = Job::take_result(&mut Some(job)) else { return };
        if attempted.is_some() {
            self.last_attempted = attempted;
            self.error = outcome.as_ref().err().cloned();
        }
        if let Ok(drawn) = outcome {
            self.to_redraw = None;
            self.needs_redraw = drawn.is_draft();
            self.spare_target = self.drawn.replace(drawn).map(|old| old.target);
        }
        // The panels were laid out before this picture came, so they need another frame to show its values.
        ctx.request_repaint();
    }

    /// Draws any scene at its own size, as `shadelab render` does. The window's picture stays.
    pub fn render(&self, scene: &Scene) -> Work<Picture> {
        let figure = match self.drawn.as_ref().filter(|drawn| drawn.scene == *scene) {
            // The existing figure is used, because the scene's files may have become unreadable since it was drawn.
            Some(drawn) => Ok(drawn.figure.clone()),
            None => Figure::new(scene, &mut self.assets()).map(Arc::new),
        };
        self.with_renderer(async move |figure_renderer| Ok(figure_renderer.picture(&*figure?).await?.0))
    }

    /// Whether a scene has been drawn, or has failed, since files were last read.
    pub fn has_result(&self) -> bool {
        self.last_attempted.is_some()
    }

    /// Whether a newer picture, or one at full resolution, is still to be drawn.
    pub fn is_busy(&self) -> bool {
        !self.has_result() || self.drawing.is_some() || self.needs_redraw
    }

    /// Files that the scene uses may have changed on disk.
    pub fn reload_files(&mut self) {
        self.loader.forget_changed();
        self.drawing = None;
        self.last_attempted = None;
    }

    /// The files that the scene names, and those that they led to, such as a model's materials.
    pub fn files(&self) -> Vec<PathBuf> {
        self.loader.files().chain(self.drawn.iter().flat_map(|drawn| drawn.figure.files())).collect()
    }

    pub fn has_changed_files(&self) -> bool {
        self.assets().forget_changed()
    }

    /// The files that have been read, in a cheap copy.
    pub fn assets(&self) -> Assets {
        self.loader.assets.clone()
    }

    /// The last good picture, and what it was made from.
    pub fn drawn(&self) -> Option<&DrawnPicture> {
        self.drawn.as_ref()
    }

    /// The scene of the last good picture, which is known even while there is no device.
    pub fn drawn_scene(&self) -> Option<&Scene> {
        self.drawn.as_ref().map(|drawn| &drawn.scene).or(self.to_redraw.as_ref().map(|(scene, _)| scene))
    }

    /// The prepared scene of the active view in the last good picture.
    pub fn prepared(&self) -> Option<&PreparedScene> {
        let views = &self.drawn.as_ref()?.figure.views;
        views.get(self.active_view).or(views.last()).map(|view| &view.prepared)
    }

    /// Like [`Self::prepared`], but `None` if the current scene is still loading or could not be drawn.
    pub fn current_prepared(&self) -> Option<&PreparedScene> {
        self.prepared().filter(|_| self.error.is_none() && self.has_result())
    }

    /// Why the current scene cannot be drawn.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    pub fn progress(&self) -> Option<LoadProgress> {
        self.loader.progress().filter(|_| self.last_attempted.is_none())
    }
}

fn size_of_view(view: &wgpu::TextureView) -> [u32; 2] {
    [view.texture().width(), view.texture().height()]
}

fn new_target(gpu: &Gpu, size: [u32; 2]) -> wgpu::TextureView {
    use wgpu::TextureUsages as Usage;
    let usage = Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING | Usage::COPY_SRC;
    gpu.texture("the window's picture", size, FORMAT, usage).create_view(&Default::default())
}

fn no_device() -> Error {
    Error::adapter("the graphics device was lost")
}
