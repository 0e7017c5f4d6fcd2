//! NumPy's `.npy` files, whose items of any real, integer or bool type are given as `f64`.

use std::io::{self, Read};

use npyz::half::f16;
use npyz::{DType, Deserialize, Endianness, NpyHeader, Order, TypeChar, TypeRead};

use super::cells::quoted;

/// The bytes that every such file starts with.
pub const MAGIC: &[u8] = b"\x93NUMPY";

/// The type of an array's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dtype {
    order: Endianness,
    kind: TypeChar,
    size: usize,
}

type Values<'a> = Box<dyn Iterator<Item = f64> + 'a>;

impl Dtype {
    /// Little-endian `float32`.
    pub const F32: Self = Self { order: Endianness::Little, kind: TypeChar::Float, size: 4 };
    /// `int8`.
    pub const I8: Self = Self { order: Endianness::Little, kind: TypeChar::Int, size: 1 };
    /// Little-endian `int16`.
    pub const I16: Self = Self { size: 2, ..Self::I8 };

    /// The type that NumPy spells as `descr`, such as `<f8`, if it is real, integer or bool.
    pub fn parse(descr: &str) -> Option<Self> {
        let text: npyz::TypeStr = descr.parse().ok()?;
        let (order, kind, size) = (text.endianness(), text.type_char(), text.num_bytes()?);
        Some(Self { order, kind, size }).filter(|dtype| dtype.read(&[], 1).is_some())
    }

    /// The bytes in an item.
    pub fn size(self) -> usize {
        self.size
    }

    /// Whether an item can be below zero.
    pub fn is_signed(self) -> bool {
        matches!(self.kind, TypeChar::Float | TypeChar::Int)
    }

    /// The first item in `bytes`, and every `step`th after it. A damaged one is NaN.
    pub fn values(self, bytes: &[u8], step: usize) -> impl Iterator<Item = f64> {
        self.read(bytes, step).expect("only a type that can be read is constructed")
    }

    fn read(self, bytes: &[u8], step: usize) -> Option<Values<'_>> {
        match (self.kind, self.size) {
            (TypeChar::Bool, 1) => self.read_as::<bool>(bytes, step, f64::from),
            (TypeChar::Int, 1) => self.read_as::<i8>(bytes, step, f64::from),
            (TypeChar::Int, 2) => self.read_as::<i16>(bytes, step, f64::from),
            (TypeChar::Int, 4) => self.read_as::<i32>(bytes, step, f64::from),
            (TypeChar::Int, 8) => self.read_as::<i64>(bytes, step, |item| item as f64),
            (TypeChar::Uint, 1) => self.read_as::<u8>(bytes, step, f64::from),
            (TypeChar::Uint, 2) => self.read_as::<u16>(bytes, step, f64::from),
            (TypeChar::Uint, 4) => self.read_as::<u32>(bytes, step, f64::from),
            (TypeChar::Uint, 8) => self.read_as::<u64>(bytes, step, |item| item as f64),
            (TypeChar::Float, 2) => self.read_as::<f16>(bytes, step, f64::from),
            (TypeChar::Float, 4) => self.read_as::<f32>(bytes, step, f64::from),
            (TypeChar::Float, 8) => self.read_as::<f64>(bytes, step, f64::from),
            _ => None,
        }
    }

    fn read_as<'a, T: Deserialize + 'a>(
        self,
        bytes: &'a [u8],
        step: usize,
        widen: fn(T) -> f64,
    ) -> Option<Values<'a>> {
        let descr = format!("{}{}{}", self.order.to_str(), self.kind.to_str(), self.size);
        let reader = T::reader(&DType::Plain(descr.parse().ok()?)).ok()?;
        let items = bytes.chunks_exact(self.size).step_by(step);
        Some(Box::new(items.map(move |item| reader.read_one(item).map_or(f64::NAN, widen))))
    }
}

/// What a file says of its array.
#[derive(Clone, Debug)]
pub struct Header {
    /// The type of the items.
    pub dtype: Dtype,
    /// Whether the first index varies fastest.
    pub fortran_order: bool,
    /// The length of each axis.
    pub shape: Vec<u64>,
    /// The bytes that the items take.
    pub bytes: u64,
}

impl Header {
    /// Reads up to the first item. A fault in the file is an [`io::ErrorKind::InvalidData`].
    pub fn read(source: &mut dyn Read) -> io::Result<Self> {
        let header = NpyHeader::from_reader(WithoutLongs(source));
        let header = header.map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => invalid("the .npy header is cut short"),
            io::ErrorKind::InvalidData => invalid("the .npy header is missing or damaged"),
            _ => error,
        })?;
        let descr = header.dtype().descr().replace('\'', "");
        let dtype = Dtype::parse(&descr).ok_or_else(|| match header.uses_pickled_array() {
            true => invalid(
                "the array holds pickled Python objects; \
                 save a sparse matrix with scipy.sparse.save_npz",
            ),
            false => invalid(&format!(
                "the array's type is {}, but must be real, integer or bool",
                quoted(&descr)
            )),
        })?;
        let shape = header.shape().to_vec();
        let bytes = shape.iter().try_fold(dtype.size as u64, |size, &axis| size.checked_mul(axis));
        let bytes = bytes.ok_or_else(|| invalid("the .npy header is damaged"))?;
        Ok(Self { dtype, fortran_order: header.order() == Order::Fortran, shape, bytes })
    }

    /// The header of the one array that is the whole of `file`, and the bytes of its items.
    pub fn of_file(mut file: &[u8]) -> io::Result<(Self, &[u8])> {
        let header = Self::read(&mut file)?;
        match (header.bytes, file.len() as u64) {
            (stated, found) if stated == found => Ok((header, file)),
            (stated, found) => {
                Err(invalid(&format!("expected {stated} bytes of data, but found {found}")))
            }
        }
    }
}

fn invalid(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

/// Python 2 wrote a shape as `(3L, 7L)`. No other byte of a numeric array's header is an L.
struct WithoutLongs<'a>(&'a mut dyn Read);

impl Read for WithoutLongs<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(bytes)?;
        bytes[..count].iter_mut().filter(|byte| **byte == b'L').for_each(|byte| *byte = b' ');
        Ok(count)
    }
}
