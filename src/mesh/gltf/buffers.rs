//! A glTF file's buffers, and the views into them. A buffer is read when it is first needed, so one that holds only
//! animations is never read.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::document::{GltfDocument, item, within};
use super::{container, uri};
use crate::error::{Error, Result};
use crate::files::{self, Finder, in_units};
use crate::mesh::limits::MAX_MODEL_BYTES;

pub struct GltfBuffers<'a> {
    pub path: &'a Path,
    pub document: &'a GltfDocument,
    /// Where a GLB file's own buffer is.
    binary_chunk: Option<Range<u64>>,
    loaded: Vec<OnceCell<Result<Vec<u8>>>>,
    finder: RefCell<Finder>,
    files: RefCell<Vec<PathBuf>>,
    bytes_left: Cell<u64>,
}

impl<'a> GltfBuffers<'a> {
    pub fn new(path: &'a Path, document: &'a GltfDocument, binary_chunk: Option<Range<u64>>) -> Self {
        let loaded = document.buffers.iter().map(|_| OnceCell::new()).collect();
        Self {
            path,
            document,
            binary_chunk,
            loaded,
            finder: RefCell::default(),
            files: RefCell::default(),
            bytes_left: MAX_MODEL_BYTES.into(),
        }
    }

    /// The bytes of a buffer view, and its stride if it has one.
    pub fn view(&self, index: usize) -> Result<(&[u8], Option<usize>)> {
        let view = item(&self.document.buffer_views, "bufferViews", index)?;
        let buffer = self.buffer(view.buffer.value())?;
        let start = view.byte_offset.unwrap_or_default().0;
        let end = start.saturating_add(view.byte_length.0);
        if end > buffer.len() as u64 {
            let (number, length) = (view.buffer, buffer.len());
            return Err(Error::input(format!(
                "bufferViews[{index}] ends at byte {end}, but buffers[{number}] has only {length} bytes"
            )));
        }
        Ok((
            &buffer[start as usize..end as usize],
            view.byte_stride.map(|stride| stride.0).filter(|&stride| stride > 0),
        ))
    }

    fn buffer(&self, index: usize) -> Result<&[u8]> {
        let uri = &item(&self.document.buffers, "buffers", index)?.uri;
        let bytes = self.loaded[index].get_or_init(|| match (uri, &self.binary_chunk) {
            (Some(uri), _) => self.load(uri),
            (None, Some(range)) if index == 0 => container::read_buffer(self.path, range),
            (None, _) => Err(Error::input("it has no `uri`, and the file has no binary chunk for it")),
        });
        bytes.as_deref().map_err(Error::clone).map_err(within("buffers", index))
    }

    fn load(&self, uri: &str) -> Result<Vec<u8>> {
        if uri::holds_data(uri) {
            return uri::data(uri);
        }
        let path = self.find_file(uri)?;
        self.files.borrow_mut().push(path.clone());
        // The error will be the model's, so the buffer's path goes into its cause.
        self.count_memory(files::size_within(&path, MAX_MODEL_BYTES).map_err(Error::input)?)?;
        let bytes = files::read(&path, MAX_MODEL_BYTES).map_err(Error::input)?;
        if files::is_lfs_pointer(&bytes) {
            return Err(Error::input(format!("{}: {}", path.display(), files::LFS_POINTER_MESSAGE)));
        }
        Ok(bytes)
    }

    pub fn find_file(&self, uri: &str) -> Result<PathBuf> {
        uri::find_file(&mut self.finder.borrow_mut(), self.path, uri)
    }

    /// Counts bytes that are about to be read or copied, and fails once they are over the limit. The size of the file
    /// is no bound, since it can name the same bytes any number of times.
    pub fn count_memory(&self, bytes: u64) -> Result<()> {
        let over_limit =
            || Error::input(format!("the buffers and images are over the limit of {}", in_units(MAX_MODEL_BYTES)));
        self.bytes_left.set(self.bytes_left.get().checked_sub(bytes).ok_or_else(over_limit)?);
        Ok(())
    }

    /// The buffer files that were read.
    pub fn files(&self) -> Vec<PathBuf> {
        self.files.borrow().clone()
    }
}
