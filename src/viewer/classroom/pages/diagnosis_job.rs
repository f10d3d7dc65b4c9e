//! Runs a diagnosis in the background. On a desktop that is a thread, which opens a device of its own.
//!
//! Two threads cannot share a device. On OpenGL a device has one context, which a thread locks while it compiles a
//! shader, and wgpu panics in any other thread that waits for that lock for 1 s (Windows) or 6 s (EGL). The context
//! belongs to the wgpu instance, so the thread's device also comes from a new instance.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use egui::Context;

use super::mistake_widgets::{ThreePictures, texture};
use crate::error::{Error, Result};
use crate::figure::Renderer;
use crate::platform::gpu::NEEDS_DEVICE_FOR_BACKGROUND;
use crate::render::Gpu;
use crate::scene::Scene;
use crate::teach::diagnose::{Diagnoser, Diagnosis, Stage, Submission};
use crate::viewer::job::Job;
use crate::viewer::state::ViewerState;

/// A diagnosis that is running or has ended. Dropping it stops the work.
pub struct DiagnosisJob {
    job: Job<(Diagnosis, ThreePictures)>,
    shared: Arc<Mutex<SharedState>>,
}

/// What the window needs in order to follow the work, and to stop it.
#[derive(Default)]
struct SharedState {
    /// From 0 to 1.
    progress: f32,
    is_cancelled: bool,
    /// The background thread's device, while it is in use.
    device: Option<wgpu::Device>,
}

impl DiagnosisJob {
    /// Starts to compare the picture in `file` with the open scene.
    pub fn start(file: &Path, state: &ViewerState, ctx: &Context) -> Self {
        let file = file.to_owned();
        let mut scene = state.document.scene.clone();
        let initial_camera = state.initial_camera.clone();
        let displayed_size = state.displayed_size();
        let assets = state.preview.assets();
        let window_gpu = state.preview.gpu().ok().filter(|_| !NEEDS_DEVICE_FOR_BACKGROUND).cloned();
        let shared = Arc::new(Mutex::default());
        let worker_state = shared.clone();
        let worker_ctx = ctx.clone();
        let job = Job::in_background(ctx, async move || {
            let submission = Submission::load(&file)?;
            // A screenshot of the window has the window's size, and not the scene's own.
            if submission.picture.size() == displayed_size {
                scene.image.size = displayed_size;
            }
            let gpu = window_gpu.map_or_else(|| open_own_device(&worker_state), Ok)?;
            let diagnosis = gpu
                .catch_loss_in(async {
                    let mut renderer = Renderer::on(gpu.clone());
                    renderer.assets = assets;
                    let in_view = diagnose(&mut renderer, &scene, &submission, &worker_state).await?;
                    if in_view.stage != Some(Stage::Geometry) || scene.camera == initial_camera {
                        return Ok(in_view);
                    }
                    // The shapes do not match, perhaps only because the user has moved the window's camera.
                    scene.camera = initial_camera;
                    let mut as_opened = diagnose(&mut renderer, &scene, &submission, &worker_state).await?;
                    as_opened
                        .remarks
                        .push("The view has been moved, so the scene's camera was taken as it was opened.".into());
                    Ok(as_opened)
                })
                .await;
            lock(&worker_state).device = None;
            let diagnosis = diagnosis?;
            let pictures = [&diagnosis.expected, &diagnosis.given, &diagnosis.explained];
            let textures = pictures.map(|picture| texture(&worker_ctx, picture));
            Ok((diagnosis, textures))
        });
        Self { job, shared }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        lock(&self.shared).progress
    }

    /// The diagnosis with its expected, given and explained pictures. `None` while the work is still running.
    pub fn result(&mut self) -> Option<&Result<(Diagnosis, ThreePictures)>> {
        self.job.result()
    }
}

impl Drop for DiagnosisJob {
    /// Waits for the thread to stop, because the process can crash if it exits while a thread is inside the driver.
    fn drop(&mut self) {
        let mut shared = lock(&self.shared);
        shared.is_cancelled = true;
        if let Some(device) = &shared.device {
            // This only marks the device as lost, without locking its context. The thread's next picture then fails.
            device.destroy();
        }
        drop(shared);
        self.job.join();
    }
}

fn open_own_device(shared: &Mutex<SharedState>) -> Result<Gpu> {
    let gpu = Gpu::headless()?;
    let mut shared = lock(shared);
    if shared.is_cancelled {
        return Err(Error::input("the diagnosis was cancelled"));
    }
    shared.device = Some(gpu.device.clone());
    Ok(gpu)
}

fn lock(shared: &Mutex<SharedState>) -> MutexGuard<'_, SharedState> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

async fn diagnose(
    renderer: &mut Renderer,
    scene: &Scene,
    submission: &Submission,
    shared: &Mutex<SharedState>,
) -> Result<Diagnosis> {
    let mut diagnoser = Diagnoser::new(renderer, scene)?;
    diagnoser.progress = Box::new(|done| {
        let mut shared = lock(shared);
        shared.progress = done;
        !shared.is_cancelled
    });
    diagnoser.diagnose(submission).await
}
