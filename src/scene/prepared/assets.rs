//! The meshes, textures and shaders that scenes name. Each is read once and then shared.

use std::path::Path;
use std::sync::Arc;

use super::cache::{AssetCache, AssetKey, FileStamp};
use super::patterns;
use super::tangents::TangentCache;
use super::user_shader::{ShaderOrigin, UserShader};
use crate::error::{Error, Result};
use crate::files;
use crate::format::KeyError;
use crate::mesh::{self, Mesh, Model, PictureSource, Shape, Texture};
use crate::scene::check::MAX_SHADER_BYTES;

/// Receives the file that is being read, and the fraction of it that is done.
pub type ProgressCallback<'a> = &'a (dyn Fn(&Path, f32) + Sync);

/// The caches of all kinds of asset. A clone is cheap and shares the data, so another thread can load into a clone.
#[derive(Clone, Default)]
pub struct Assets {
    models: AssetCache<Model>,
    textures: AssetCache<Texture>,
    shaders: AssetCache<UserShader>,
    pub(super) tangents: TangentCache,
}

impl Assets {
    pub(super) fn shape(&mut self, shape: Shape, tessellation: Option<u32>) -> Arc<Model> {
        let name = format!("{shape:?}/{}", tessellation.unwrap_or(shape.default_tessellation()));
        self.generated_model(&name, || Model::from_mesh(shape.mesh(tessellation)))
    }

    /// A model that has no file. `make` is called only the first time that `name` is requested.
    pub(super) fn generated_model(&mut self, name: &str, make: impl FnOnce() -> Model) -> Arc<Model> {
        let key = AssetKey::Generated(name.to_owned());
        self.models.find(&key).unwrap_or_else(|| self.add_model(key, make(), Vec::new()))
    }

    pub(super) fn model(&mut self, path: &Path, repair: bool, progress: ProgressCallback) -> Result<Arc<Model>> {
        let key = AssetKey::of_model(path, repair);
        if let Some(model) = self.models.find(&key) {
            return Ok(model);
        }
        // The stamp is taken before the file is read, so that a change during the read is noticed later.
        let mut stamps = vec![FileStamp::of(path)];
        let model = mesh::load_model(path, repair, &|done| progress(path, done))?;
        stamps.extend(model.libraries.iter().map(|library| FileStamp::of(library)));
        Ok(self.add_model(key, model, stamps))
    }

    #[cfg(feature = "viewer")]
    pub fn has_model(&mut self, path: &Path, repair: bool) -> bool {
        self.models.find(&AssetKey::of_model(path, repair)).is_some()
    }

    /// Takes a model that has just been read from `path`.
    #[cfg(feature = "viewer")]
    pub fn add_model_from(&mut self, path: &Path, repair: bool, model: Model) {
        let stamps = [path].into_iter().chain(model.libraries.iter().map(AsRef::as_ref)).map(FileStamp::of).collect();
        self.add_model(AssetKey::of_model(path, repair), model, stamps);
    }

    fn add_model(&mut self, key: AssetKey, model: Model, stamps: Vec<FileStamp>) -> Arc<Model> {
        // A position, a normal and a uv. The cache needs only a rough size.
        const VERTEX_BYTES: usize = 32;
        let mesh_bytes = |mesh: &Mesh| mesh.positions.len() * VERTEX_BYTES + size_of_val(&mesh.triangles[..]);
        let bytes = model.parts.iter().map(|part| mesh_bytes(&part.mesh)).sum();
        self.models.add(key, model, bytes, stamps)
    }

    pub(super) fn texture(&mut self, path: &Path) -> Result<Arc<Texture>> {
        self.model_texture(&PictureSource::File(path.to_owned()))
    }

    /// A texture that a model's material names or holds.
    pub(super) fn model_texture(&mut self, source: &PictureSource) -> Result<Arc<Texture>> {
        let key = match source {
            PictureSource::File(path) | PictureSource::Bump(path) => AssetKey::File(path.clone()),
            PictureSource::Embedded(picture) => AssetKey::Embedded(picture.hash),
            combined => AssetKey::Generated(format!("{combined:?}")),
        };
        let texture = match self.textures.find(&key) {
            Some(texture) => texture,
            None => {
                let stamps = source.files().into_iter().map(FileStamp::of).collect();
                let texture = Texture::load(source)?;
                let bytes = texture.rgba.len();
                self.textures.add(key, texture, bytes, stamps)
            }
        };
        match source {
            PictureSource::Bump(path) if !texture.holds_normals() => {
                Err(Error::input("this bump map holds heights and not normals, so it is not drawn").in_file(path))
            }
            _ => Ok(texture),
        }
    }

    pub(super) fn pattern(&mut self, name: &str) -> Result<Arc<Texture>, KeyError> {
        let key = AssetKey::Generated(name.to_owned());
        match self.textures.find(&key) {
            Some(texture) => Ok(texture),
            None => Ok(self.textures.add(key, patterns::texture(name)?, 0, Vec::new())),
        }
    }

    pub(super) fn shader(&mut self, path: &Path) -> Result<Arc<UserShader>> {
        let key = AssetKey::File(path.to_owned());
        if let Some(shader) = self.shaders.find(&key) {
            return Ok(shader);
        }
        let stamp = FileStamp::of(path);
        let source = files::read_text(path, MAX_SHADER_BYTES)?;
        Ok(self.shaders.add(key, UserShader { origin: ShaderOrigin::File(path.to_owned()), source }, 0, vec![stamp]))
    }

    /// Drops every asset whose file has changed since it was read. Returns whether there was any.
    pub fn forget_changed(&mut self) -> bool {
        self.models.forget_changed() | self.textures.forget_changed() | self.shaders.forget_changed()
    }

    /// Evicts the oldest assets that the latest scene did not use. Call it once the scene has all that it needs.
    pub(super) fn evict_unused(&mut self) {
        self.models.evict_unused();
        self.textures.evict_unused();
        self.shaders.evict_unused();
        self.tangents.evict_unused();
    }
}
