//! Reads a large model in a Web Worker, so that the page stays live. `web/site/background.js` starts the worker.
//!
//! A worker shares no memory with the page. It gets copies of the files, and sends the model back as bytes.

use std::path::{Path, PathBuf};

use js_sys::{Array, Function, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::error::Error;
use crate::files::{archive_around, has_extension};
use crate::mesh::transfer::{pack, unpack};
use crate::mesh::{Model, ModelFormat, load_model};
use crate::picture::PICTURE_EXTENSIONS;
use crate::platform::{error_from_js, fs};
use crate::viewer::job::Work;

/// How much the worker gets of a file that [`is_sent_in_part`].
const HEAD_BYTES: usize = 4096;

/// A model's reader looks only at the start of a picture, to tell its format, and not at all at other models.
fn is_sent_in_part(file: &Path) -> bool {
    let mut extensions = PICTURE_EXTENSIONS.iter().chain(&["zip"]);
    ModelFormat::by_extension(file).is_some() || extensions.any(|extension| has_extension(file, extension))
}

#[wasm_bindgen(raw_module = "./background.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = readModelInWorker)]
    async fn read_model_in_worker(
        path: &str,
        repair: bool,
        files: Array,
        report: &Closure<dyn Fn(f32)>,
    ) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = stopWorker)]
    fn stop_worker();
}

/// Stops the worker when the work is dropped, since it would call a closure that is gone.
struct RunningWorker;

impl Drop for RunningWorker {
    fn drop(&mut self) {
        stop_worker();
    }
}

/// The page's side.
pub fn read_in_worker(path: PathBuf, repair: bool, progress: Box<dyn Fn(f32)>) -> Work<Model> {
    Box::pin(async move {
        let holder = fs::absolute(archive_around(&path).unwrap_or(&path)).map_err(Error::input)?;
        let files = Array::new();
        for (file, bytes) in fs::all_files() {
            let is_whole = file == holder || !is_sent_in_part(&file);
            let sent = if is_whole { &bytes[..] } else { &bytes[..bytes.len().min(HEAD_BYTES)] };
            files.push(&Array::of2(&file.to_string_lossy().as_ref().into(), &Uint8Array::from(sent)));
        }
        let report = Closure::wrap(progress);
        let _running = RunningWorker;
        let answer = read_model_in_worker(&path.to_string_lossy(), repair, files, &report).await;
        let failed = |thrown| Error::input(format!("cannot read it: {}", error_from_js(thrown))).in_file(&path);
        unpack(&Uint8Array::new(&answer.map_err(failed)?).to_vec())
    })
}

/// The worker's side.
#[wasm_bindgen]
pub fn read_model(path: &str, repair: bool, files: Array, report: &Function) -> Vec<u8> {
    for file in files.iter().map(JsCast::unchecked_into::<Array>) {
        fs::add(Path::new(&file.get(0).as_string().unwrap_or_default()), Uint8Array::new(&file.get(1)).to_vec().into());
    }
    pack(load_model(Path::new(path), repair, &|done| drop(report.call1(&JsValue::NULL, &done.into()))))
}
