//! One of the library's channels, for words of the user's.

use std::sync::Arc;

use numpy::{IntoPyArray, PyArray1, PyReadonlyArrayDyn};
use pyo3::prelude::*;
use tanner::sim::Point;
use tanner::{Form, Key, arrays};

use crate::code::Code;
use crate::failure::Result;
use crate::flags::Flags;

/// Eb/N0, Es/N0, p, erasure, and the deviation of the noise on BPSK.
pub(crate) type Levels = (Option<f64>, Option<f64>, Option<f64>, Option<f64>, Option<f64>);

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Channel {
    point: Point,
    key: Key,
    pub(crate) model: Arc<dyn tanner::Channel>,
}

impl Channel {
    pub(crate) fn at(point: &Point, rate: f64) -> Result<Self> {
        let point = point.at_rate(rate)?;
        Ok(Self { model: point.model()?, point, key: Key::new(1) })
    }
}

#[pymethods]
impl Channel {
    #[new]
    fn new(code: &Code, mut flags: Flags) -> Result<Self> {
        let points = flags.points(code.0.modem.clone())?;
        let key = Key::new(flags.count("seed")?.unwrap_or(1));
        flags.finish()?;
        let [point] = &points[..] else { return Err("a channel has one level of noise".into()) };
        Ok(Self { key, ..Self::at(point, code.0.link.rate())? })
    }

    pub(crate) fn levels(&self) -> Levels {
        let sigma = match self.model.conditions().form() {
            Form::Samples(sigma) => Some(sigma.get()),
            _ => None,
        };
        (self.point.ebn0_db(), self.point.esn0_db(), self.point.p(), self.point.erasure(), sigma)
    }

    fn transmit<'py>(
        &self,
        py: Python<'py>,
        words: PyReadonlyArrayDyn<'_, u8>,
        width: usize,
        call: u64,
    ) -> Result<Bound<'py, PyArray1<f32>>> {
        let (words, key) = (words.as_slice()?, self.key.with(call));
        Ok(py.detach(|| arrays::transmit(&*self.model, words, width, key))?.into_pyarray(py))
    }

    fn __str__(&self) -> String {
        self.point.to_string()
    }
}
