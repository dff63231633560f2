//! Where the values of an Arrow array lie, whatever its layout.

use std::ops::Range;

use arrow_array::cast::AsArray;
use arrow_array::types::{
    BinaryType, BinaryViewType, ByteArrayType, ByteViewType, LargeBinaryType, LargeUtf8Type,
    StringViewType, Utf8Type,
};
use arrow_array::{
    Array, OffsetSizeTrait, downcast_dictionary_array, downcast_integer_array, downcast_run_array,
};
use arrow_buffer::{ArrowNativeType, Buffer, NullBuffer};
use arrow_schema::DataType;

type Getter<'a, V> = Box<dyn Fn(usize) -> V + 'a>;

/// A value's bytes, with the buffer that they are part of, so that neighbours can be joined.
pub struct Place<'a> {
    pub buffer: &'a [u8],
    pub range: Range<usize>,
}

impl Place<'_> {
    pub const EMPTY: Self = Place { buffer: &[], range: 0..0 };
}

/// How an array of strings or binary values lays them out. A `Getter` would cost a call for each row.
#[derive(Clone, Copy)]
pub enum Places<'a> {
    Offsets(&'a [u8], &'a [i32]),
    LargeOffsets(&'a [u8], &'a [i64]),
    Views(&'a [u8], &'a [Buffer]),
    OfOneSize(&'a [u8], usize),
}

impl<'a> Places<'a> {
    #[inline(always)]
    pub fn get(self, i: usize) -> Place<'a> {
        let (buffer, range) = match self {
            Self::Offsets(buffer, at) => (buffer, at[i].as_usize()..at[i + 1].as_usize()),
            Self::LargeOffsets(buffer, at) => (buffer, at[i].as_usize()..at[i + 1].as_usize()),
            Self::OfOneSize(buffer, size) => (buffer, i * size..(i + 1) * size),
            // A view is 16 bytes: a length, and then a value of up to 12, or else a prefix, the
            // index of a buffer and an offset.
            Self::Views(views, buffers) => {
                let fields = views[16 * i..][..16].as_chunks().0;
                let field = |number: usize| u32::from_ne_bytes(fields[number]) as usize;
                let (buffer, start) = match field(0) {
                    ..=12 => (views, 16 * i + 4),
                    _ => (buffers[field(2)].as_slice(), field(3)),
                };
                (buffer, start..start + field(0))
            }
        };
        Place { buffer, range }
    }
}

pub enum Values<'a> {
    Strings(Places<'a>),
    Blobs(Places<'a>),
    Integers(Getter<'a, i128>),
    /// The range of each list among the items of all.
    Lists(Getter<'a, Range<usize>>, &'a dyn Array),
    Other,
}

/// An array, seen through any dictionary or run-end encoding.
pub struct Layout<'a> {
    pub values: Values<'a>,
    nulls: Option<NullBuffer>,
    indices: Option<Getter<'a, usize>>,
}

impl<'a> Layout<'a> {
    pub fn new(array: &'a dyn Array) -> Self {
        let nulls = array.logical_nulls();
        match encoding(array) {
            None => Self { values: values(array), nulls, indices: None },
            Some((index, inner)) => {
                let Self { values, indices: further, .. } = Self::new(inner);
                let indices = match further {
                    Some(further) => Box::new(move |element| further(index(element))),
                    None => index,
                };
                Self { values, nulls, indices: Some(indices) }
            }
        }
    }

    /// Whether each element is the value of the same number.
    pub fn is_plain(&self) -> bool {
        self.nulls.is_none() && self.indices.is_none()
    }

    /// Which of the values this element has, unless it is null.
    #[inline(always)]
    pub fn index(&self, element: usize) -> Option<usize> {
        let is_null = self.nulls.as_ref().is_some_and(|nulls| nulls.is_null(element));
        (!is_null).then(|| self.indices.as_ref().map_or(element, |index| index(element)))
    }
}

/// The index of each element's value, and the values.
fn encoding(array: &dyn Array) -> Option<(Getter<'_, usize>, &dyn Array)> {
    downcast_dictionary_array!(
        array => Some((Box::new(|i| array.keys().value(i).as_usize()), array.values().as_ref())),
        _ => downcast_run_array!(
            array => Some((Box::new(|i| array.get_physical_index(i)), array.values().as_ref())),
            _ => None
        )
    )
}

fn values(array: &dyn Array) -> Values<'_> {
    match array.data_type() {
        DataType::Utf8 => Values::Strings(by_offsets::<Utf8Type>(array, Places::Offsets)),
        DataType::LargeUtf8 => {
            Values::Strings(by_offsets::<LargeUtf8Type>(array, Places::LargeOffsets))
        }
        DataType::Utf8View => Values::Strings(by_views::<StringViewType>(array)),
        DataType::Binary => Values::Blobs(by_offsets::<BinaryType>(array, Places::Offsets)),
        DataType::LargeBinary => {
            Values::Blobs(by_offsets::<LargeBinaryType>(array, Places::LargeOffsets))
        }
        DataType::BinaryView => Values::Blobs(by_views::<BinaryViewType>(array)),
        DataType::FixedSizeBinary(_) => {
            let array = array.as_fixed_size_binary();
            Values::Blobs(Places::OfOneSize(array.value_data(), array.value_length() as usize))
        }
        DataType::List(_) => lists::<i32>(array),
        DataType::LargeList(_) => lists::<i64>(array),
        DataType::ListView(_) => list_views::<i32>(array),
        DataType::LargeListView(_) => list_views::<i64>(array),
        DataType::FixedSizeList(..) => {
            let array = array.as_fixed_size_list();
            let size = array.value_length() as usize;
            Values::Lists(Box::new(move |i| i * size..(i + 1) * size), array.values().as_ref())
        }
        _ => downcast_integer_array!(
            array => Values::Integers(Box::new(|i| array.value(i).into())),
            _ => Values::Other
        ),
    }
}

fn by_offsets<'a, T: ByteArrayType>(
    array: &'a dyn Array,
    variant: fn(&'a [u8], &'a [T::Offset]) -> Places<'a>,
) -> Places<'a> {
    let array = array.as_bytes::<T>();
    variant(array.value_data(), array.value_offsets())
}

fn by_views<T: ByteViewType>(array: &dyn Array) -> Places<'_> {
    let array = array.as_byte_view::<T>();
    Places::Views(array.views().inner().as_slice(), array.data_buffers())
}

fn lists<O: OffsetSizeTrait>(array: &dyn Array) -> Values<'_> {
    let array = array.as_list::<O>();
    let offsets = array.value_offsets();
    let range = move |i: usize| offsets[i].as_usize()..offsets[i + 1].as_usize();
    Values::Lists(Box::new(range), array.values().as_ref())
}

fn list_views<O: OffsetSizeTrait>(array: &dyn Array) -> Values<'_> {
    let array = array.as_list_view::<O>();
    let (offsets, sizes) = (array.value_offsets(), array.value_sizes());
    let range = move |i: usize| offsets[i].as_usize()..offsets[i].as_usize() + sizes[i].as_usize();
    Values::Lists(Box::new(range), array.values().as_ref())
}
