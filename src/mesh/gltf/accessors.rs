//! An accessor is an array of vectors inside a buffer view. It is checked once, and then read where it lies.

use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::validation::Checked::Valid;

use super::buffers::GltfBuffers;
use super::document::{item, within};
use crate::error::{Error, Result};

/// An accessor without a buffer view is all zeros, apart from its sparse elements. If it is longer than this…
const MAX_UNSTORED_ELEMENTS: usize = 1 << 16;
/// …the file must store at least one of every so many, so that a few bytes cannot claim gigabytes.
const MAX_ELEMENTS_PER_STORED: usize = 16;

/// Vectors that lie `stride` bytes apart, in a slice that is long enough for them.
#[derive(Clone, Copy)]
struct StridedArray<'a> {
    bytes: &'a [u8],
    stride: usize,
    component_type: ComponentType,
}

impl<'a> StridedArray<'a> {
    fn new(
        buffers: &'a GltfBuffers,
        view: usize,
        offset: u64,
        component_type: ComponentType,
        components: usize,
        count: u64,
    ) -> Result<Self> {
        let (bytes, stride) = buffers.view(view)?;
        let size = components * component_type.size();
        let stride = stride.unwrap_or(size);
        if stride < size {
            return Err(Error::input(format!(
                "its elements have {size} bytes, but bufferViews[{view}] has a stride of {stride}"
            )));
        }
        let end = u128::from(offset)
            + u128::from(count.saturating_sub(1)) * stride as u128
            + if count > 0 { size as u128 } else { 0 };
        if end > bytes.len() as u128 {
            return Err(Error::input(format!(
                "its {count} elements end at byte {end}, but bufferViews[{view}] has only {} bytes",
                bytes.len()
            )));
        }
        Ok(Self { bytes: &bytes[offset as usize..], stride, component_type })
    }

    #[inline(always)]
    fn get(&self, element: usize, component: usize) -> f64 {
        let bytes = &self.bytes[element * self.stride + component * self.component_type.size()..];
        match self.component_type {
            ComponentType::I8 => (bytes[0] as i8).into(),
            ComponentType::U8 => bytes[0].into(),
            ComponentType::I16 => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            ComponentType::U16 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            ComponentType::U32 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
            ComponentType::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
        }
    }
}

pub struct GltfAccessor<'a> {
    pub count: usize,
    pub components: usize,
    component_type: ComponentType,
    /// Whether an integer stands for a fraction of its type's range.
    is_normalized: bool,
    /// Without it, all elements start as zero.
    dense: Option<StridedArray<'a>>,
    /// The elements that a sparse accessor replaces, in ascending order, and their values.
    sparse: Option<(Vec<u32>, StridedArray<'a>)>,
}

impl<'a> GltfAccessor<'a> {
    /// Fails unless the accessor lies within its buffer, and its vectors have one of the `allowed` sizes.
    pub fn new(buffers: &'a GltfBuffers, index: usize, allowed: &[usize]) -> Result<Self> {
        let json = item(&buffers.document.accessors, "accessors", index)?;
        Self::checked(buffers, json, allowed).map_err(within("accessors", index))
    }

    fn checked(buffers: &'a GltfBuffers, json: &gltf::json::Accessor, allowed: &[usize]) -> Result<Self> {
        let (Valid(GenericComponentType(component_type)), Valid(shape)) = (json.component_type, json.type_) else {
            return Err(Error::input("its `type` or its `componentType` is not one that glTF has"));
        };
        let components = shape.multiplicity();
        if !allowed.contains(&components) {
            return Err(Error::input(format!(
                "its elements have {components} components, where {} are needed",
                allowed[0]
            )));
        }
        let array =
            |view: usize, offset, count| StridedArray::new(buffers, view, offset, component_type, components, count);
        let offset = json.byte_offset.unwrap_or_default().0;
        let dense = json.buffer_view.map(|view| array(view.value(), offset, json.count.0)).transpose()?;
        let mut sparse = None;
        if let Some(gltf::json::accessor::sparse::Sparse { count, indices, values, .. }) = &json.sparse {
            let Valid(IndexComponentType(index_type)) = indices.component_type else {
                return Err(Error::input("its sparse indices are not unsigned integers"));
            };
            let indices =
                StridedArray::new(buffers, indices.buffer_view.value(), indices.byte_offset.0, index_type, 1, count.0)?;
            buffers.count_memory(size_of::<u32>() as u64 * count.0)?;
            let indices: Vec<u32> = (0..count.0 as usize).map(|element| indices.get(element, 0) as u32).collect();
            if !indices.is_sorted() || indices.last().is_some_and(|&last| u64::from(last) >= json.count.0) {
                return Err(Error::input("its sparse indices do not rise, or are out of range"));
            }
            sparse = Some((indices, array(values.buffer_view.value(), values.byte_offset.0, count.0)?));
        }
        let count = json.count.0.try_into().unwrap_or(usize::MAX);
        Ok(Self { count, components, component_type, is_normalized: json.normalized, dense, sparse })
    }

    /// The same, with integers as fractions even if the file forgets to say so.
    pub fn normalized(self) -> Self {
        Self { is_normalized: true, ..self }
    }

    /// Fails if the file stores far fewer elements than `count`.
    pub fn check_is_stored(&self) -> Result<()> {
        let stored = self.sparse.as_ref().map_or(0, |(indices, _)| indices.len());
        let max_count = MAX_UNSTORED_ELEMENTS.max(stored.saturating_mul(MAX_ELEMENTS_PER_STORED));
        if self.dense.is_none() && self.count > max_count {
            return Err(Error::input(format!(
                "an accessor counts {} elements, but the file stores only {stored}",
                self.count
            )));
        }
        Ok(())
    }

    /// The element at an index below `count`. Components that it lacks are 1, as alpha is.
    #[inline(always)]
    pub fn get<const N: usize>(&self, element: usize) -> [f64; N] {
        let replaced = self
            .sparse
            .as_ref()
            .and_then(|(indices, values)| Some((values, indices.binary_search(&(element as u32)).ok()?)));
        let Some((array, element)) = replaced.or(self.dense.as_ref().map(|dense| (dense, element))) else {
            return [0.0; N];
        };
        std::array::from_fn(
            |component| if component < self.components { self.scaled(array.get(element, component)) } else { 1.0 },
        )
    }

    fn scaled(&self, value: f64) -> f64 {
        match self.component_type {
            _ if !self.is_normalized => value,
            ComponentType::I8 => (value / 127.0).max(-1.0),
            ComponentType::U8 => value / 255.0,
            ComponentType::I16 => (value / 32_767.0).max(-1.0),
            ComponentType::U16 => value / 65_535.0,
            ComponentType::U32 | ComponentType::F32 => value,
        }
    }
}
