//! Decoding arrays of syndromes.

use numpy::{PyReadonlyArray1, PyReadonlyArrayDyn};
use pyo3::prelude::*;
use tanner::{AnyDecoder, Decoder as _, DecoderName, Priors, arrays};

use crate::clones::Clones;
use crate::code::Code;
use crate::decoder::Decoded;
use crate::failure::Result;
use crate::flags::Flags;
use crate::waiting::{heedfully, tell};

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct SyndromeDecoder {
    code: tanner::Code,
    clones: Clones<tanner::SyndromeDecoder<AnyDecoder>>,
}

#[pymethods]
impl SyndromeDecoder {
    /// `priors` has the chance of an error in each bit.
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        name: &str,
        priors: PyReadonlyArray1<'_, f64>,
        mut flags: Flags,
        report: Py<PyAny>,
    ) -> Result<Self> {
        let (code, name): (_, DecoderName) = (code.0.code.clone(), name.parse()?);
        let priors = Priors::per_bit(priors.as_slice()?)?;
        let decoder = py
            .detach(|| name.build_for_syndromes(&code, &priors))?
            .with_seed(flags.count("seed")?.unwrap_or(1))
            .with_simd(flags.take("simd")?.unwrap_or_default());
        for warning in decoder.decoder().warnings(&decoder.conditions()) {
            tell(py, &report, "warning", &format!("{}: {warning}", name.label(&[])))?;
        }
        Ok(Self { code, clones: Clones::new(decoder) })
    }

    fn decode(
        &self,
        py: Python<'_>,
        syndromes: PyReadonlyArrayDyn<'_, u8>,
        posteriors: bool,
    ) -> Result<Decoded> {
        let syndromes = syndromes.as_slice()?;
        heedfully(py, |go_on| {
            Ok(Decoded(self.clones.with(|decoder| {
                arrays::decode_syndromes(&self.code, decoder, syndromes, posteriors, go_on)
            })?))
        })
    }
}
