//! Turns the scene's objects and planes into draw items, and reads the files that they name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Vec2, Vec3};

use super::assets::{Assets, ProgressCallback};
use super::data::{ColorOverride, DrawItem, ItemOwner, Sides};
use super::maps::{MaterialMaps, SampledTexture};
use super::patterns::BUILTIN_PREFIX;
use super::user_shader::{ShaderOrigin, UserShader};
use crate::error::{Error, Result, Warning};
use crate::format::{Color, KeyError};
use crate::mesh::{FileAlpha, FileMaterial, FileTexture, Mesh, Model, Shape, Texture};
use crate::scene::tables::{Encoding, Material, Object, Plane, Scene, ShadowStyle, SpecularModel, TextureFilter};

/// A material with its textures loaded.
#[derive(Clone)]
struct LoadedMaterial {
    material: Material,
    texture: Option<SampledTexture>,
    maps: MaterialMaps,
    sides: Sides,
}

impl LoadedMaterial {
    /// Turns linear colours into sRGB ones, and leaves the texels of sRGB textures undecoded.
    fn encode_as_srgb(&mut self) {
        let Self { material, texture, maps, .. } = self;
        for color in [&mut material.ambient, &mut material.diffuse, &mut material.specular, &mut material.emission] {
            color.0 = Encoding::Srgb.apply(color.0);
        }
        for map in texture.iter_mut().chain(&mut maps.emission) {
            map.encoding = Encoding::Raw;
        }
        material.texture_encoding = Encoding::Raw;
    }
}

/// Collects the draw items of a scene, the files that they need, and the warnings from reading those files.
pub struct ItemBuilder<'a> {
    scene: &'a Scene,
    assets: &'a mut Assets,
    progress: ProgressCallback<'a>,
    pub items: Vec<DrawItem>,
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
}

impl<'a> ItemBuilder<'a> {
    pub fn new(scene: &'a Scene, assets: &'a mut Assets, progress: ProgressCallback<'a>) -> Self {
        Self { scene, assets, progress, items: Vec::new(), files: Vec::new(), warnings: Vec::new() }
    }

    /// Adds one item for each part of the object's model.
    pub fn add_object(&mut self, index: usize, object: &Object) -> Result<()> {
        let key = |name: &str| format!("objects.{index}.{name}");
        let model = match (&object.file, object.mesh) {
            (Some(file), _) => {
                let progress = self.progress;
                self.read(file, &key("file"), |assets, path| assets.model(path, object.repair, progress))?
            }
            (None, Some(shape)) => self.assets.shape(shape, object.tessellation),
            (None, None) => return Ok(()),
        };
        for library in &model.libraries {
            self.record_file(library);
        }
        for warning in &model.warnings {
            self.warn(warning.clone());
        }
        let center = model.object_from_stored().transform_point3(model.bounds.center());
        let world_from_object = object.world_from_object(&self.scene.animation, center);
        let first_item = self.items.len();
        let own_material =
            self.scene_material(object.material.as_ref().unwrap_or(&Material::default()), &key("material"))?;
        for (part, data) in model.parts.iter().enumerate() {
            let LoadedMaterial { material: front, texture, maps, sides } = match (&object.material, &data.material) {
                (None, Some(file)) => self.file_material(file, !data.mesh.uvs.is_empty(), object.repair),
                _ if data.mesh.uvs.is_empty() => {
                    LoadedMaterial { texture: None, maps: MaterialMaps::default(), ..own_material.clone() }
                }
                _ => own_material.clone(),
            };
            let color_override = match (object.color_material, object.color) {
                (Some(replaces), Some(color)) => ColorOverride::Color(replaces, color),
                (Some(replaces), None) if !data.mesh.colors.is_empty() => ColorOverride::VertexColors(replaces),
                _ => ColorOverride::None,
            };
            self.items.push(DrawItem {
                owner: ItemOwner::Object(index),
                model: model.clone(),
                part,
                world_from_object,
                back: object.back_material.as_ref().unwrap_or(&front).clone(),
                front,
                color_override,
                texture,
                maps,
                sides: if data.is_back_to_back { Sides::FrontOnly } else { sides },
                is_solid: object.file.is_none() && object.mesh.is_some_and(Shape::is_solid),
                casts_shadow: object.casts_shadow,
                receives_shadow: object.receives_shadow,
            });
        }
        self.add_tangents(first_item);
        Ok(())
    }

    pub fn add_plane(&mut self, index: usize, plane: &Plane) -> Result<()> {
        let LoadedMaterial { material, texture, maps, sides } =
            self.scene_material(&plane.material, &format!("planes.{index}.material"))?;
        self.items.push(DrawItem {
            owner: ItemOwner::Plane(index),
            model: self.assets.generated_model("square", square),
            part: 0,
            world_from_object: plane.world_from_square(),
            back: material.clone(),
            front: material,
            color_override: ColorOverride::None,
            texture,
            maps,
            sides,
            is_solid: false,
            casts_shadow: false,
            receives_shadow: plane.shadow != ShadowStyle::None,
        });
        self.add_tangents(self.items.len() - 1);
        Ok(())
    }

    /// The items from `first` on share a model. This gives it tangents on the parts that have a normal map.
    fn add_tangents(&mut self, first: usize) {
        let items = &mut self.items[first..];
        let parts: Vec<_> = items.iter().filter(|item| item.maps.normal.is_some()).map(|item| item.part).collect();
        if !parts.is_empty() {
            let model = self.assets.tangents.get(&items[0].model, parts);
            for item in items {
                item.model = model.clone();
            }
        }
    }

    /// The WGSL that the scene holds, or that of the file which it names, if there is any.
    pub fn user_shader(&mut self) -> Result<Option<Arc<UserShader>>> {
        if let Some(code) = &self.scene.lighting.shader_code {
            let origin = ShaderOrigin::Scene(self.scene.source.clone());
            return Ok(Some(Arc::new(UserShader { origin, source: code.clone() })));
        }
        let Some(path) = &self.scene.lighting.shader else { return Ok(None) };
        self.read(path, "lighting.shader", |assets, path| assets.shader(path)).map(Some)
    }

    /// A material that the scene gives under `key`.
    fn scene_material(&mut self, material: &Material, key: &str) -> Result<LoadedMaterial> {
        let mut map = |path: &Option<PathBuf>, name: &str, encoding| {
            let picture = path.as_ref().map(|path| self.texture(path, &format!("{key}.{name}"))).transpose()?;
            Ok::<_, Error>(picture.map(|picture| SampledTexture::of_scene(picture, encoding, material)))
        };
        let texture = map(&material.texture, "texture", material.texture_encoding)?;
        let maps =
            MaterialMaps { normal: map(&material.normal_map, "normal_map", Encoding::Raw)?, ..MaterialMaps::default() };
        Ok(LoadedMaterial { material: material.clone(), texture, maps, sides: Sides::AsInScene })
    }

    /// A model's own material. Its textures are left out if the mesh has no coordinates for them.
    fn file_material(&mut self, file: &FileMaterial, has_uvs: bool, repair: bool) -> LoadedMaterial {
        let mut map = |texture: &Option<FileTexture>| self.file_texture(texture.as_ref().filter(|_| has_uvs)?);
        let mut texture = map(&file.texture);
        let maps = MaterialMaps {
            normal: map(&file.normal_texture),
            metallic_roughness: map(&file.metallic_roughness_texture),
            emission: map(&file.emission_texture),
            occlusion: map(&file.occlusion_texture),
            occlusion_strength: file.occlusion_strength,
        };
        let mut material = Material::from(file);
        if let (FileAlpha::FromTexture, Some(texture)) = (file.alpha, &texture) {
            material.set_alpha(texture.picture.alpha);
        }
        // Only glTF, whose colours are linear, can name a filter. For the other formats it is guessed from the texels.
        let may_choose_filter = repair && !file.has_linear_colors;
        if let Some(texture) = texture.as_mut().filter(|texture| may_choose_filter && texture.picture.is_pixel_art) {
            texture.sampling.filter = TextureFilter::Nearest;
            material.texture_filter = TextureFilter::Nearest;
        }
        if maps.emission.is_some() {
            material.emission = Color(file.emission_texture_factor);
        }
        if maps.normal.is_none() {
            material.normal_map = None;
        }

        let is_ggx = self.scene.lighting.specular == SpecularModel::Ggx;
        let sides = match file.double_sided {
            false => Sides::FrontOnly,
            // glTF lights the back of a double-sided material with −n. MTL says nothing of sides.
            true if file.has_linear_colors && is_ggx => Sides::Both,
            true => Sides::AsInScene,
        };
        let mut loaded = LoadedMaterial { material, texture, maps, sides };
        // A raw picture shows the equation's result without gamma correction, so linear colours would look far too
        // dark.
        if file.has_linear_colors && !is_ggx && self.scene.image.encoding == Encoding::Raw {
            loaded.encode_as_srgb();
        }
        loaded
    }

    /// Loads a texture that the scene names. Failing to load it is an error.
    fn texture(&mut self, path: &Path, key: &str) -> Result<Arc<Texture>> {
        let texture = match path.to_str().and_then(|name| name.strip_prefix(BUILTIN_PREFIX)) {
            Some(name) => self.assets.pattern(name).map_err(|error| self.scene.locate(error.under(key))),
            None => self.read(path, key, |assets, path| assets.texture(path)),
        }?;
        self.add_texture_warning(&texture);
        Ok(texture)
    }

    /// Loads a texture of a model's own material. Failing to load it is only a warning, so the model is still drawn.
    fn file_texture(&mut self, texture: &FileTexture) -> Option<SampledTexture> {
        for path in texture.source.files() {
            self.record_file(path);
        }
        let picture = self.assets.model_texture(&texture.source).map_err(|error| self.warn(error)).ok()?;
        self.add_texture_warning(&picture);
        Some(SampledTexture::of_file(picture, texture))
    }

    fn add_texture_warning(&mut self, texture: &Texture) {
        if let Some(warning) = &texture.warning {
            self.warn(warning.clone());
        }
    }

    /// Reads the file that `key` names. An error that has no line in that file is reported at the line of `key`.
    fn read<T>(&mut self, path: &Path, key: &str, read: impl FnOnce(&mut Assets, &Path) -> Result<T>) -> Result<T> {
        let path = self.scene.resolve(path);
        self.record_file(&path);
        read(self.assets, &path).map_err(|error: Error| match (error.line(), &self.scene.source.file) {
            (None, Some(_)) => self.scene.locate(KeyError::new(key, error.to_string())),
            _ => error,
        })
    }

    fn record_file(&mut self, path: &Path) {
        if !self.files.iter().any(|known| known.as_os_str() == path.as_os_str()) {
            self.files.push(path.to_owned());
        }
    }

    fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

/// The two triangles of a plane. A texture covers them once.
fn square() -> Model {
    let corners = [(-1.0, 1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)];
    Model::from_mesh(Mesh {
        positions: corners.map(|(x, z)| Vec3::new(x, 0.0, z)).to_vec(),
        normals: vec![Vec3::Y; 4],
        uvs: corners.map(|(x, z)| Vec2::new(1.0 + x, 1.0 - z) / 2.0).to_vec(),
        triangles: vec![[0, 1, 2], [0, 2, 3]],
        ..Mesh::default()
    })
}
