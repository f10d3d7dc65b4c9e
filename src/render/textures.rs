//! Textures on the GPU, with their mipmaps. Each stays as long as its picture does.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Weak};

use wgpu::util::DeviceExt;

use super::gpu::describe_texture;
use super::{FORMAT, Gpu};
use crate::mesh::Texture;
use crate::scene::{Item, TextureWrap};

pub struct Textures {
    gpu: Gpu,
    layout: wgpu::BindGroupLayout,
    /// By the address of the picture, which the weak pointer keeps from being used again.
    uploaded: HashMap<(usize, TextureWrap), (Weak<Texture>, wgpu::BindGroup)>,
    /// Bound where there is no texture.
    blank: wgpu::BindGroup,
    /// A larger texture is scaled down.
    pub longest_side: u32,
    pub uploads: usize,
}

impl Textures {
    pub fn new(gpu: &Gpu, layout: &wgpu::BindGroupLayout) -> Self {
        let white = Texture { width: 1, height: 1, rgba: vec![255; 4] };
        Self {
            gpu: gpu.clone(),
            layout: layout.clone(),
            uploaded: HashMap::new(),
            blank: upload(gpu, layout, &white, TextureWrap::Repeat, 1),
            longest_side: gpu.longest_side().min(8192),
            uploads: 0,
        }
    }

    pub fn blank(&self) -> &wgpu::BindGroup {
        &self.blank
    }

    pub fn of(&mut self, item: &Item) -> wgpu::BindGroup {
        let Some(texture) = &item.texture else { return self.blank.clone() };
        let wrap = item.front.texture_wrap;
        let entry = self.uploaded.entry((Arc::as_ptr(texture).addr(), wrap)).or_insert_with(|| {
            self.uploads += 1;
            (Arc::downgrade(texture), upload(&self.gpu, &self.layout, texture, wrap, self.longest_side))
        });
        entry.1.clone()
    }

    /// Frees the textures whose pictures are gone.
    pub fn sweep(&mut self) {
        self.uploaded.retain(|_, (picture, _)| picture.strong_count() > 0);
    }
}

fn upload(
    gpu: &Gpu,
    layout: &wgpu::BindGroupLayout,
    picture: &Texture,
    wrap: TextureWrap,
    longest_side: u32,
) -> wgpu::BindGroup {
    let whole = Level { size: [picture.width, picture.height], rgba: Cow::Borrowed(&picture.rgba) };
    let levels = std::iter::successors(Some(whole), |level| (level.size != [1, 1]).then(|| level.halved()));
    let levels: Vec<Level> = levels.skip_while(|level| level.size[0].max(level.size[1]) > longest_side).collect();
    let descriptor = wgpu::TextureDescriptor {
        mip_level_count: levels.len() as u32,
        ..describe_texture("material", levels[0].size, FORMAT, wgpu::TextureUsages::TEXTURE_BINDING)
    };
    let bytes: Vec<&[u8]> = levels.iter().map(|level| &*level.rgba).collect();
    let texture = gpu.device.create_texture_with_data(&gpu.queue, &descriptor, Default::default(), &bytes.concat());
    let address_mode = match wrap {
        TextureWrap::Repeat => wgpu::AddressMode::Repeat,
        TextureWrap::Clamp => wgpu::AddressMode::ClampToEdge,
    };
    let sampler = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: address_mode,
        address_mode_v: address_mode,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..Default::default()
    });
    let view = texture.create_view(&Default::default());
    super::layouts::bind(
        &gpu.device,
        layout,
        [(0, wgpu::BindingResource::TextureView(&view)), (1, wgpu::BindingResource::Sampler(&sampler))],
    )
}

/// One level of a mipmap.
struct Level<'a> {
    size: [u32; 2],
    rgba: Cow<'a, [u8]>,
}

impl Level<'_> {
    /// Each new texel is the mean of the block that it covers: 2×2, or up to 3×3 where a side is odd.
    fn halved(&self) -> Self {
        let [width, height] = self.size.map(|side| side as usize);
        let [new_width, new_height] = [width, height].map(|side| (side / 2).max(1));
        let texels = self.rgba.as_chunks::<4>().0;
        let mut rgba = Vec::with_capacity(new_width * new_height * 4);
        for y in 0..new_height {
            let rows = y * height / new_height..(y + 1) * height / new_height;
            for x in 0..new_width {
                let columns = x * width / new_width..(x + 1) * width / new_width;
                let block = rows.clone().flat_map(|row| &texels[row * width..][columns.clone()]);
                let sum = block
                    .fold([0; 4], |sum: [usize; 4], texel| std::array::from_fn(|c| sum[c] + usize::from(texel[c])));
                let count = rows.len() * columns.len();
                rgba.extend(sum.map(|channel| ((channel + count / 2) / count) as u8));
            }
        }
        Self { size: [new_width as u32, new_height as u32], rgba: rgba.into() }
    }
}
