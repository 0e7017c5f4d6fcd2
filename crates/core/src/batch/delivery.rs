use super::{LANES, Row};
use crate::{Error, Form, Received};

/// Where a channel puts the 64 frames of a tile. It must write every position.
pub struct Delivery<'a> {
    pub(super) form: Form,
    pub(super) rows: &'a mut [Row],
    pub(super) ones: &'a mut [u64],
    pub(super) erased: &'a mut [u64],
}

impl Delivery<'_> {
    /// A row for each bit sent, for samples or LLRs. No value may be a NaN or -0.
    /// There are no rows if the channel delivers symbols.
    pub fn rows(&mut self) -> &mut [Row] {
        self.rows
    }

    /// For symbols, a plane of ones and a plane of erasures for each bit sent. An erased bit must
    /// not be a one. There are no planes if the channel delivers samples or LLRs.
    pub fn planes(&mut self) -> (&mut [u64], &mut [u64]) {
        (self.ones, self.erased)
    }

    /// Puts one frame in a lane. Refuses one of another length, or not in the channel's form.
    pub fn set_frame(&mut self, lane: usize, frame: &Received) -> Result<(), Error> {
        if lane >= LANES {
            return Err(Error::out_of_range("a lane", lane, "below 64"));
        }
        if frame.conditions().form() != self.form {
            let (stated, found) = (self.form, frame.conditions().form());
            return Err(Error::Unsuitable(format!(
                "the channel states {stated:?}, but delivered {found:?}"
            )));
        }
        Error::check_length(self.rows.len().max(self.ones.len()), frame.len())?;
        for (row, &value) in self.rows.iter_mut().zip(frame.values()) {
            row[lane] = value;
        }
        if let Some((ones, erased)) = &frame.symbols {
            ones.write_planes(self.ones, lane);
            erased.write_planes(self.erased, lane);
        }
        Ok(())
    }
}
