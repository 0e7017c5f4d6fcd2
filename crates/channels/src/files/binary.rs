//! Frames as raw items, bare or under `.npy` headers.

use std::io::{BufRead, Read};

use tanner_core::internal::npy::{Dtype, Header, MAGIC};

use super::Error;
use super::content::Content;

/// The most that is held of an array in Fortran order.
const MOST_HELD: u64 = 1 << 30;

#[derive(Debug)]
pub(super) struct Binary<R> {
    source: R,
    len: usize,
    pub(super) content: Content,
    is_npy: bool,
    dtype: Dtype,
    /// The frames given so far, and the number at which the present array ends.
    done: u64,
    end: u64,
    /// One frame, or a whole array of `interleaved` frames.
    bytes: Vec<u8>,
    interleaved: usize,
}

impl<R: BufRead> Binary<R> {
    /// With no `dtype`, the stream is one or more `.npy` arrays.
    pub(super) fn new(source: R, len: usize, content: Content, dtype: Option<Dtype>) -> Self {
        let (is_npy, end) = (dtype.is_none(), if dtype.is_none() { 0 } else { u64::MAX });
        let dtype = dtype.unwrap_or(Dtype::F32);
        Self {
            source,
            len,
            content,
            is_npy,
            dtype,
            done: 0,
            end,
            bytes: Vec::new(),
            interleaved: 1,
        }
    }

    pub(super) fn frame(&mut self) -> Result<Option<Vec<f32>>, Error> {
        while self.done == self.end {
            if self.source.fill_buf()?.is_empty() {
                return Ok(None);
            }
            self.start_array()?;
        }
        let frame = self.items().map_err(|mut error| {
            error.frame = Some(self.done);
            error
        });
        self.done += 1;
        frame
    }

    fn items(&mut self) -> Result<Option<Vec<f32>>, Error> {
        let size = self.dtype.size();
        let first = if self.interleaved == 1 {
            if !self.is_npy && self.source.fill_buf()?.is_empty() {
                return Ok(None);
            }
            self.fill((self.len as u64).saturating_mul(size as u64))?;
            0
        } else {
            self.interleaved - (self.end - self.done) as usize
        };
        if !self.is_npy && self.done == 0 && self.bytes.starts_with(MAGIC) {
            return Err(Error::invalid("this is a .npy file, and not raw values"));
        }
        let items = self.dtype.values(&self.bytes[first * size..], self.interleaved);
        let value = |(position, item)| self.content.check_item(item as f32, position);
        items.enumerate().map(value).collect::<Result<_, _>>().map(Some)
    }

    fn fill(&mut self, count: u64) -> Result<(), Error> {
        self.bytes.clear();
        let found = self.source.by_ref().take(count).read_to_end(&mut self.bytes)?;
        if found as u64 == count {
            return Ok(());
        }
        let (len, size) = (self.len, self.dtype.size());
        Err(Error::invalid(format!(
            "the data is cut short: expected {count} bytes, for frames of {len} values \
             of {size} bytes, but found {found}"
        )))
    }

    fn start_array(&mut self) -> Result<(), Error> {
        let Header { dtype, fortran_order, shape, bytes } = Header::read(&mut self.source)?;
        self.content = self.content.of_array(dtype.is_signed())?;
        let (len, items) = (self.len as u64, bytes / dtype.size() as u64);
        let axes = shape.iter().filter(|&&axis| axis != 1).count();
        if items % len != 0 || (axes > 1 && shape.last() != Some(&len)) {
            let hint = if shape.first() == Some(&len) { ": save its transpose" } else { "" };
            let cause =
                format!("the array's shape is {shape:?}, but its last axis must be {len}{hint}");
            return Err(Error::invalid(cause));
        }
        (self.dtype, self.interleaved) = (dtype, 1);
        self.end = self.done.saturating_add(items / len);
        if fortran_order && axes > 1 && items > len {
            if shape.len() > 2 || bytes > MOST_HELD {
                return Err(Error::invalid(
                    "an array in Fortran order is limited to 2 axes and 1 GiB: \
                     save it through numpy.ascontiguousarray",
                ));
            }
            self.fill(bytes)?;
            self.interleaved = (items / len) as usize;
        }
        Ok(())
    }
}
