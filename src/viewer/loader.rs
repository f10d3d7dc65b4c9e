//! Makes figures. Whatever may take long, such as reading a model, is done on another thread.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::error::{Error, Result};
use crate::figure::Figure;
use crate::mesh::Shape;
use crate::scene::{Assets, Scene};

/// A load that ends this soon is waited for, so that a small file shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(60);

/// A built-in mesh that is finer than this takes too long to make within a frame.
const QUICK_TESSELLATION: u32 = 64;

/// Something slow that a scene needs.
#[derive(Clone, PartialEq)]
enum Need {
    File(PathBuf),
    FineShape(Shape, u32),
}

fn needs(scene: &Scene) -> Vec<Need> {
    let objects = || scene.objects.iter().filter(|object| object.visible);
    let shapes = objects().filter_map(|object| Some((object.mesh?, object.tessellation?)));
    let fine =
        shapes.filter(|&(_, steps)| steps > QUICK_TESSELLATION).map(|(shape, steps)| Need::FineShape(shape, steps));
    let mut needs: Vec<Need> = scene.named_files().into_iter().map(Need::File).chain(fine).collect();
    needs.dedup();
    needs
}

/// The file that is being read, and how far along it is, from 0 to 1.
pub type Progress = (PathBuf, f32);

struct Job {
    needs: Vec<Need>,
    progress: Arc<Mutex<Progress>>,
    result: Receiver<(Assets, Result<Figure>)>,
}

#[derive(Default)]
pub struct Loader {
    pub assets: Assets,
    job: Option<Job>,
    /// What the last load was for, and its error. It is not tried again until a file changes.
    done: Option<(Vec<Need>, Option<Error>)>,
    /// Files changed while a job was reading them.
    stale: bool,
}

impl Loader {
    /// The figure of `scene`, or `None` while it loads. `ctx` is woken when there is news.
    pub fn figure(&mut self, scene: &Scene, ctx: &egui::Context) -> Option<Result<Figure>> {
        if let Err(fault) = scene.check() {
            return Some(Err(scene.explain(fault)));
        }
        let needs = needs(scene);
        self.collect(Duration::ZERO);
        if let Some(job) = &self.job {
            // Another file's load is abandoned. Shapes queue up, or dragging their tessellation would start dozens.
            if job.needs.iter().all(|need| needs.contains(need) || matches!(need, Need::FineShape(..))) {
                return None;
            }
            self.job = None;
        }
        let ready = match &self.done {
            Some((done, None)) => needs.iter().all(|need| done.contains(need)),
            Some((done, Some(_))) => *done == needs,
            None => false,
        };
        if !ready && !needs.is_empty() {
            self.job = Some(Job::start(scene.clone(), needs.clone(), self.assets.clone(), ctx.clone()));
            self.collect(PATIENCE);
            if self.job.is_some() || self.done.is_none() {
                return None;
            }
        }
        match &mut self.done {
            Some((done, Some(error))) if *done == needs => Some(Err(error.clone())),
            done => {
                // The cache may drop what this scene does not use.
                *done = Some((needs, None));
                Some(Figure::new(scene, &mut self.assets))
            }
        }
    }

    fn collect(&mut self, wait: Duration) {
        let Some(job) = &self.job else { return };
        let error = match job.result.recv_timeout(wait) {
            Err(RecvTimeoutError::Timeout) => return,
            Err(RecvTimeoutError::Disconnected) => Some(Error::input("the scene's files could not be read")),
            Ok((assets, figure)) => {
                self.assets = assets;
                figure.err()
            }
        };
        self.done = self.job.take().map(|job| (job.needs, error));
        if std::mem::take(&mut self.stale) {
            self.forget_changed();
        }
    }

    /// Files have changed on disk, so the next figure reads them again.
    pub fn forget_changed(&mut self) {
        self.assets.forget_changed();
        self.done = None;
        self.stale = self.job.is_some();
    }

    pub fn progress(&self) -> Option<Progress> {
        self.job.as_ref().map(|job| job.progress.lock().unwrap_or_else(PoisonError::into_inner).clone())
    }
}

impl Job {
    fn start(scene: Scene, needs: Vec<Need>, mut assets: Assets, ctx: egui::Context) -> Self {
        let (sender, result) = channel();
        let progress = Arc::new(Mutex::new(Progress::default()));
        let shared = progress.clone();
        std::thread::spawn(move || {
            let figure = Figure::with_progress(&scene, &mut assets, &|file, done| {
                *shared.lock().unwrap_or_else(PoisonError::into_inner) = (file.to_owned(), done);
            });
            // Nobody listens for a job that was abandoned.
            let _ = sender.send((assets, figure));
            ctx.request_repaint();
        });
        Self { needs, progress, result }
    }
}
