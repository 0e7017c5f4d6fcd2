//! Python's functions behind the library's traits. `tanner._callbacks` has checked what they return.

use std::sync::Arc;

use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::prelude::*;
use tanner::arrays::layout::{extend_with_lanes, fill_rows, pack, unpack};
use tanner::batch::{self, Batch, Delivery, LANES, Outcomes, Tile, TileOutcome, lanes_of};
use tanner::core::Error;
use tanner::{
    Channel, Code, Conditions, Decoded, Decoder, Key, Puncturing, Received, Stream, Word,
};

use crate::channel::Levels;
use crate::waiting::Stop;

/// A decoder is called once it has this many LLRs, or the batch has ended.
const VALUES_A_CALL: usize = 1 << 22;
/// What a function's words hold for a bit that it left undecided.
const UNDECIDED: u8 = 2;

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) object: Arc<Py<PyAny>>,
    pub(crate) stop: Arc<Stop>,
}

impl Function {
    fn call<T>(&self, call: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Result<T, Error> {
        let outcome = self.stop.guard(|py| call(self.object.bind(py)));
        outcome.ok_or_else(|| Error::Unsuitable("the function raised an exception".into()))
    }
}

#[derive(Clone)]
pub(crate) struct OwnDecoder {
    pub(crate) function: Function,
    pub(crate) code: Code,
}

impl OwnDecoder {
    /// The words and the iterations of frames of LLRs.
    fn call(&self, llrs: Vec<f32>) -> Result<(Vec<u8>, Vec<u32>), Error> {
        let len = llrs.len();
        let (words, iterations) = self.function.call(|function| {
            let (words, iterations): (PyReadonlyArray1<'_, u8>, PyReadonlyArray1<'_, u32>) =
                function.call1((llrs.into_pyarray(function.py()),))?.extract()?;
            Ok((words.as_slice()?.to_vec(), iterations.as_slice()?.to_vec()))
        })?;
        Error::check_length(len, words.len())?;
        Error::check_length(len / self.code.n(), iterations.len())?;
        Ok((words, iterations))
    }

    /// Records a word and its iterations for each of these lanes, of which there is one at least.
    fn record(&self, lanes: u64, words: &[u8], iterations: &[u32], outcome: &mut TileOutcome) {
        let n = self.code.n();
        let mut tile = vec![0; LANES * n];
        for ((lane, word), &count) in lanes_of(lanes).zip(words.chunks(n)).zip(iterations) {
            tile[lane * n..][..n].copy_from_slice(word);
            outcome.iterations_mut()[lane] = count;
        }
        pack(&tile, |bit| bit == 1, outcome.ones_mut());
        let mut failed = self.code.matrix().failing_lanes(outcome.ones());
        if words.contains(&UNDECIDED) {
            pack(&tile, |bit| bit == UNDECIDED, outcome.undecided_mut());
            failed = outcome.undecided_mut().iter().fold(failed, |lanes, plane| lanes | plane);
        }
        outcome.mark_codewords(lanes & !failed);
    }
}

impl Decoder for OwnDecoder {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Ok(batch::decode_all(self, std::slice::from_ref(received))?.remove(0))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let (n, scale) = (self.code.n(), batch.conditions().llr_scale());
        Error::check_length(n, batch.n())?;
        let (mut llrs, mut waiting) = (Vec::new(), Vec::new());
        for index in 0..batch.tiles() {
            let tile = batch.tile(index)?;
            let lanes = tile.lanes();
            extend_with_lanes(&mut llrs, tile.rows(), lanes_of(lanes), scale);
            waiting.push((index, lanes));
            if llrs.len() < VALUES_A_CALL && index + 1 < batch.tiles() {
                continue;
            }
            let ((words, iterations), mut first) = (self.call(std::mem::take(&mut llrs))?, 0);
            for (index, lanes) in waiting.drain(..) {
                let end = first + lanes.count_ones() as usize;
                let (words, iterations) = (&words[first * n..end * n], &iterations[first..end]);
                self.record(lanes, words, iterations, outcomes.tile_mut(index));
                first = end;
            }
        }
        Ok(())
    }
}

/// A function that is given the words, and what the library's channel makes of them.
#[derive(Clone)]
pub(crate) struct OwnChannel {
    pub(crate) function: Function,
    pub(crate) library: Arc<dyn Channel>,
    pub(crate) levels: Levels,
}

impl Channel for OwnChannel {
    fn conditions(&self) -> Conditions {
        Conditions::llrs()
    }

    fn transmit(&self, _: &Word, _: &mut Stream) -> Result<Received, Error> {
        Err(Error::Unsuitable("a channel written in Python takes whole tiles".into()))
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        if planes.is_empty() {
            return Ok(());
        }
        let (mut tile, mut words, mut llrs) =
            (Tile::default(), vec![0; LANES * planes.len()], Vec::new());
        tile.receive(&*self.library, &Puncturing::none(planes.len()), planes, noise)?;
        extend_with_lanes(&mut llrs, tile.rows(), 0..LANES, self.library.conditions().llr_scale());
        unpack(planes, &mut words);
        let llrs = self.function.call(|function| {
            let py = function.py();
            let given =
                (words.into_pyarray(py), llrs.into_pyarray(py), LANES, self.levels, noise.bits());
            Ok(function.call1(given)?.extract::<PyReadonlyArray1<'_, f32>>()?.as_slice()?.to_vec())
        })?;
        Error::check_length(LANES * planes.len(), llrs.len())?;
        let is_sound = fill_rows(noise.simd(), &llrs, 1.0, 1.0, out.rows());
        is_sound.then_some(()).ok_or_else(|| Error::Unsuitable("the channel gave a NaN".into()))
    }

    fn piece(&self, first: usize, transmission: Key) -> Option<Box<dyn Channel>> {
        Some(Box::new(Self {
            library: self.library.piece(first, transmission)?.into(),
            ..self.clone()
        }))
    }
}
