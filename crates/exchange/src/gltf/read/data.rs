//! The numbers that accessors point to.

use super::schema::{Root, item};
use crate::gltf::{TYPES, component};
use crate::reading::{Reading, path_in_uri};
use crate::unread::Unread;
use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use pantin_files::{Diagnostic, FilePath, Finder};
use pantin_psurf::MAX_COORDINATE;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;

/// The most numbers that a file unpacks to, counting each use of a mesh that cannot be shared.
const MOST_NUMBERS: usize = 200_000_000;
/// An accessor with no buffer costs a file nothing, so it has a lower limit.
const MOST_ZEROS: usize = 1_000_000;

pub(super) struct Data<'a> {
    pub(super) root: &'a Root,
    pub(super) file: &'a FilePath,
    finder: &'a Finder,
    chunk: Option<&'a [u8]>,
    buffers: Vec<OnceCell<Cow<'a, [u8]>>>,
    accessors: Vec<OnceCell<Vec<f64>>>,
    /// Those of normals and texture coordinates, where exporters write NaN for degenerate faces.
    shading_accessors: HashSet<usize>,
    spent: Cell<usize>,
    unread: RefCell<Unread>,
}

impl<'a> Data<'a> {
    pub(super) fn new(
        root: &'a Root,
        file: &'a FilePath,
        finder: &'a Finder,
        chunk: Option<&'a [u8]>,
        unread: Unread,
    ) -> Self {
        let buffers = vec![OnceCell::new(); root.buffers.len()];
        let accessors = vec![OnceCell::new(); root.accessors.len()];
        let attributes =
            root.meshes.iter().flat_map(|mesh| &mesh.primitives).flat_map(|primitive| &primitive.attributes);
        let shading = attributes.filter(|(meaning, _)| *meaning == "NORMAL" || meaning.starts_with("TEXCOORD_"));
        let shading_accessors = shading.map(|(_, &accessor)| accessor).collect();
        Self {
            root,
            file,
            finder,
            chunk,
            buffers,
            accessors,
            shading_accessors,
            spent: Cell::new(0),
            unread: unread.into(),
        }
    }

    /// Has `thing` named among what is not read.
    pub(super) fn leave_out(&self, thing: &str) {
        self.unread.borrow_mut().note(thing, |thing| Diagnostic::warning(thing).in_file(self.file));
    }

    pub(super) fn report_unread(&self, reading: &mut Reading<'_>) {
        self.unread.take().report(reading);
    }

    /// Counts numbers that are about to be made against the limit.
    pub(super) fn spend(&self, numbers: usize) -> Result<(), Diagnostic> {
        self.afford(numbers).map(|()| self.spent.set(self.spent.get() + numbers))
    }

    /// Fails if so many more numbers would pass the limit.
    pub(super) fn afford(&self, numbers: usize) -> Result<(), Diagnostic> {
        if self.spent.get().saturating_add(numbers) > MOST_NUMBERS {
            return Err(Diagnostic::error(format!("it unpacks to over the limit of {MOST_NUMBERS} numbers")));
        }
        Ok(())
    }

    /// An accessor's items, which must have `N` components. Each is finite.
    pub(super) fn items<const N: usize>(&self, index: usize) -> Result<&[[f64; N]], Diagnostic> {
        Ok(self.numbers(index, N)?.as_chunks().0)
    }

    pub(super) fn width(&self, index: usize) -> Result<usize, Diagnostic> {
        let kind = &item(&self.root.accessors, "accessor", index)?.r#type;
        Ok(TYPES.iter().find(|(own, _)| own == kind).map_or(0, |&(_, width)| width))
    }

    pub(super) fn numbers(&self, index: usize, width: usize) -> Result<&[f64], Diagnostic> {
        let accessor = item(&self.root.accessors, "accessor", index)?;
        let blame = |error: Diagnostic| Diagnostic::error(format!("accessor {index}: {}", error.message));
        if self.width(index)? != width {
            let cause = format!("its type is `{:.20}`, where {width} components are needed", accessor.r#type);
            return Err(blame(Diagnostic::error(cause)));
        }
        once(&self.accessors[index], || self.unpack(index, width).map_err(blame)).map(Vec::as_slice)
    }

    fn unpack(&self, index: usize, width: usize) -> Result<Vec<f64>, Diagnostic> {
        let accessor = &self.root.accessors[index];
        let layout = Layout { component: accessor.component_type, normalized: accessor.normalized, width };
        let mut numbers = match accessor.buffer_view {
            Some(view) => self.read(view, accessor.byte_offset, accessor.count, layout)?,
            None if accessor.count <= MOST_ZEROS => {
                self.spend(accessor.count * width).map(|()| vec![0.0; accessor.count * width])?
            }
            None => return Err(Diagnostic::error(format!("with no buffer it is limited to {MOST_ZEROS} items"))),
        };
        if let Some(sparse) = &accessor.sparse {
            let (indices, values) = (&sparse.indices, &sparse.values);
            let index_layout = Layout { component: indices.component_type, normalized: false, width: 1 };
            let indices = self.read(indices.buffer_view, indices.byte_offset, sparse.count, index_layout)?;
            let values = self.read(values.buffer_view, values.byte_offset, sparse.count, layout)?;
            for (index, value) in indices.into_iter().zip(values.chunks(width)) {
                let place = numbers.chunks_mut(width).nth(index as usize);
                place.ok_or_else(|| Diagnostic::error("a sparse index is past its end"))?.copy_from_slice(value);
            }
        }
        if self.shading_accessors.contains(&index) {
            numbers.iter_mut().filter(|number| !number.is_finite()).for_each(|number| *number = 0.0);
        }
        match numbers.iter().find(|number| number.is_nan() || number.abs() > MAX_COORDINATE) {
            Some(wrong) => {
                Err(Diagnostic::error(format!("expected a number within {MAX_COORDINATE:e}, found {wrong:e}")))
            }
            None => Ok(numbers),
        }
    }

    fn read(&self, view: usize, offset: usize, count: usize, layout: Layout) -> Result<Vec<f64>, Diagnostic> {
        type Decode = fn(&[u8]) -> f64;
        let (size, largest, decode): (usize, f64, Decode) = match layout.component {
            component::I8 => (1, 127.0, |b| b[0].cast_signed().into()),
            component::U8 => (1, 255.0, |b| b[0].into()),
            component::I16 => (2, 32_767.0, |b| i16::from_le_bytes([b[0], b[1]]).into()),
            component::U16 => (2, 65_535.0, |b| u16::from_le_bytes([b[0], b[1]]).into()),
            component::U32 => (4, 1.0, |b| u32::from_le_bytes([b[0], b[1], b[2], b[3]]).into()),
            component::F32 => (4, 1.0, |b| f32::from_le_bytes([b[0], b[1], b[2], b[3]]).into()),
            other => return Err(Diagnostic::error(format!("{other} is not a component type"))),
        };
        let (bytes, length) = (self.view(view)?.get(offset..).unwrap_or_default(), size * layout.width);
        let stride = self.root.buffer_views[view].byte_stride.unwrap_or(0).max(length);
        let room = bytes.len().checked_sub(length).map_or(0, |rest| rest / stride + 1);
        if count > room {
            return Err(Diagnostic::error(format!("it has {count} items, and buffer view {view} has room for {room}")));
        }
        self.spend(count * layout.width)?;
        let numbers = bytes.chunks(stride).take(count).flat_map(|own| own[..length].chunks(size).map(decode));
        Ok(numbers.map(|own| if layout.normalized { (own / largest).max(-1.0) } else { own }).collect())
    }

    pub(super) fn view(&self, index: usize) -> Result<&[u8], Diagnostic> {
        let view = item(&self.root.buffer_views, "buffer view", index)?;
        let bytes = self.buffer(view.buffer)?.get(view.byte_offset..).and_then(|rest| rest.get(..view.byte_length));
        bytes.ok_or_else(|| Diagnostic::error(format!("buffer view {index} runs past the end of its buffer")))
    }

    fn buffer(&self, index: usize) -> Result<&[u8], Diagnostic> {
        let uri = &item(&self.root.buffers, "buffer", index)?.uri;
        let load = || match uri {
            None => {
                self.chunk.map(Cow::Borrowed).ok_or_else(|| Diagnostic::error(format!("buffer {index} has no data")))
            }
            Some(uri) => embedded(uri).map(|bytes| bytes.map(Cow::Owned)).unwrap_or_else(|| {
                let name = path_in_uri(uri);
                let file = self.finder.find(&name, Some(self.file));
                file.ok_or_else(|| Diagnostic::error(format!("cannot find the buffer `{name:.200}`")))?.read_bytes()
            }),
        };
        once(&self.buffers[index], load).map(|bytes| &**bytes)
    }
}

#[derive(Clone, Copy)]
struct Layout {
    component: u32,
    normalized: bool,
    width: usize,
}

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T, Diagnostic>) -> Result<&T, Diagnostic> {
    cell.get().map_or_else(|| make().map(|made| cell.get_or_init(|| made)), Ok)
}

/// The bytes of a `data:` address.
pub(super) fn embedded(uri: &str) -> Option<Result<Vec<u8>, Diagnostic>> {
    let (_, digits) = uri.strip_prefix("data:")?.split_once(',')?;
    let lenient = GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    let bytes = GeneralPurpose::new(&base64::alphabet::STANDARD, lenient).decode(digits);
    Some(bytes.map_err(|cause| Diagnostic::error(format!("its embedded data is not base64: {cause}"))))
}
