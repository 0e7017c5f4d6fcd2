//! NumPy's `.npy` files: a Python dictionary that describes an array, then its raw items.

use std::io::{self, Read};

/// The bytes that every such file starts with.
pub const MAGIC: &[u8] = b"\x93NUMPY";

/// The type of an array's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dtype {
    kind: u8,
    size: usize,
    big_endian: bool,
}

impl Dtype {
    /// Little-endian `float32`.
    pub const F32: Self = Self { kind: b'f', size: 4, big_endian: false };
    /// `int8`.
    pub const I8: Self = Self { kind: b'i', size: 1, big_endian: false };
    /// Little-endian `int16`.
    pub const I16: Self = Self { kind: b'i', size: 2, big_endian: false };

    fn parse(descr: &str) -> Option<Self> {
        let &[order, kind, size] = descr.as_bytes() else { return None };
        let known = matches!(
            (kind, size),
            (b'f', b'2' | b'4' | b'8') | (b'i' | b'u', b'1' | b'2' | b'4' | b'8') | (b'b', b'1')
        );
        (known && b"<>|=".contains(&order)).then(|| Self {
            kind,
            size: usize::from(size - b'0'),
            big_endian: order == b'>',
        })
    }

    /// The bytes in an item.
    pub fn size(self) -> usize {
        self.size
    }

    /// Whether an item can be below zero.
    pub fn is_signed(self) -> bool {
        matches!(self.kind, b'f' | b'i')
    }

    /// The value of an item of [`Self::size`] bytes.
    #[inline]
    pub fn value(self, item: &[u8]) -> f64 {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits =
            if self.big_endian { item.iter().fold(0, push) } else { item.iter().rfold(0, push) };
        let spare = 64 - 8 * self.size;
        match (self.kind, self.size) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => half_precision(bits as u16),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        }
    }
}

fn half_precision(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff);
    let magnitude = match i32::from(bits >> 10 & 31) {
        0 => libm::ldexp(fraction, -24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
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
        let invalid = |cause: &str| io::Error::new(io::ErrorKind::InvalidData, cause);
        let mut take = |count: usize| {
            let mut bytes = Vec::new();
            source.take(count as u64).read_to_end(&mut bytes)?;
            (bytes.len() == count)
                .then_some(bytes)
                .ok_or_else(|| invalid("the .npy header is cut short"))
        };
        let width = match take(8)?.strip_prefix(MAGIC) {
            Some([1, _]) => 2,
            Some([2 | 3, _]) => 4,
            _ => return Err(invalid("this is not a .npy file of version 1, 2 or 3")),
        };
        let length = take(width)?.iter().rfold(0, |length, &byte| length << 8 | usize::from(byte));
        let damaged = || invalid("the .npy header is damaged");
        if length > 1 << 16 {
            return Err(damaged());
        }
        let text = String::from_utf8_lossy(&take(length)?).replace('"', "'").replace(' ', "");
        let after = |key| text.split_once(key).map(|(_, rest)| rest).ok_or_else(damaged);

        let descr = after("'descr':")?.trim_start_matches('\'').split('\'').next().unwrap_or("");
        let dtype = Dtype::parse(descr).ok_or_else(|| {
            let descr = super::quoted(descr);
            invalid(&format!("the array's type is {descr}, but must be real, integer or bool"))
        })?;
        let (axes, _) = after("'shape':(")?.split_once(')').ok_or_else(damaged)?;
        let axes = axes.split_terminator(',').map(|axis| axis.trim_end_matches('L').parse().ok());
        let shape: Vec<u64> = axes.collect::<Option<_>>().ok_or_else(damaged)?;
        let bytes = shape.iter().try_fold(dtype.size as u64, |size, &axis| size.checked_mul(axis));
        let fortran_order = after("'fortran_order':")?.starts_with("True");
        Ok(Self { dtype, fortran_order, shape, bytes: bytes.ok_or_else(damaged)? })
    }
}
