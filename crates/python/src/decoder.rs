//! Decoding arrays.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use pyo3::prelude::*;
use tanner::arrays::{self, DecodedFrames};
use tanner::{AnyDecoder, Conditions, Decoder as _, DecoderName, Link, Probability, Sigma};

use crate::clones::Clones;
use crate::code::Code;
use crate::failure::Result;
use crate::flags::Flags;
use crate::waiting::{heedfully, tell};

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Decoder {
    name: DecoderName,
    link: Link,
    clones: Clones<AnyDecoder>,
}

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Input(arrays::Input);

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Decoded(pub(crate) DecodedFrames);

#[pymethods]
impl Decoder {
    #[new]
    fn new(py: Python<'_>, code: &Code, name: &str) -> Result<Self> {
        let (name, link): (DecoderName, _) = (name.parse()?, code.0.link.clone());
        let original = py.detach(|| name.build(link.code()))?;
        Ok(Self { name, link, clones: Clones::new(original) })
    }

    #[getter]
    fn name(&self) -> String {
        self.name.to_string()
    }

    #[getter]
    fn counters(&self) -> &'static [&'static str] {
        self.clones.with(|decoder| decoder.counters())
    }

    /// Says what the frames stand for, and refuses a channel that does not suit.
    fn input(&self, py: Python<'_>, mut flags: Flags, report: Py<PyAny>) -> Result<Input> {
        let (p, erasure) = (flags.take("p")?, flags.take("erasure")?);
        let chance = |p: Option<f64>| Probability::new(p.unwrap_or(0.0));
        let conditions = match (flags.take("sigma")?, p.or(erasure)) {
            (Some(sigma), _) => Conditions::samples(Sigma::new(sigma)?),
            (None, Some(_)) => Conditions::symbols(chance(p)?, chance(erasure)?)?,
            (None, None) => Conditions::llrs(),
        };
        let input =
            arrays::Input::new(conditions.with_simd(flags.take("simd")?.unwrap_or_default()))
                .scaled(flags.take("factor")?.unwrap_or(1.0))?
                .samples(flags.switch("samples")?)
                .whole(flags.switch("whole")?)
                .posteriors(flags.switch("posteriors")?)
                .seed(flags.count("seed")?.unwrap_or(1));
        flags.finish()?;
        let (conditions, name) = (input.conditions(&self.link), self.name.label(&[]));
        let warnings = self
            .clones
            .with(|decoder| decoder.prepare(&conditions).map(|()| decoder.warnings(&conditions)));
        for warning in warnings.map_err(|error| format!("{name}: {error}"))? {
            tell(py, &report, "warning", &format!("{name}: {warning}"))?;
        }
        Ok(Input(input))
    }

    fn decode(
        &self,
        py: Python<'_>,
        input: &Input,
        values: PyReadonlyArrayDyn<'_, f32>,
    ) -> Result<Decoded> {
        let values = values.as_slice()?;
        heedfully(py, |go_on| {
            Ok(Decoded(
                self.clones.with(|decoder| input.0.decode(&self.link, decoder, values, go_on))?,
            ))
        })
    }
}

#[pymethods]
impl Decoded {
    fn bits(
        &self,
        py: Python<'_>,
        positions: PyReadonlyArray1<'_, usize>,
        mut out: PyReadwriteArrayDyn<'_, u8>,
    ) -> Result {
        let (positions, out) = (positions.as_slice()?, out.as_slice_mut()?);
        Ok(py.detach(|| self.0.bits(positions, out))?)
    }

    fn undecided(
        &self,
        py: Python<'_>,
        positions: PyReadonlyArray1<'_, usize>,
        mut out: PyReadwriteArrayDyn<'_, u8>,
    ) -> Result {
        let (positions, out) = (positions.as_slice()?, out.as_slice_mut()?);
        Ok(py.detach(|| self.0.undecided(positions, out))?)
    }

    fn is_codeword<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<bool>> {
        self.0.is_codeword().into_pyarray(py)
    }

    fn passed<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<bool>> {
        self.0.passed().into_pyarray(py)
    }

    /// Signed, since NumPy wraps a difference of unsigned numbers.
    fn iterations<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<i64>> {
        PyArray1::from_iter(py, self.0.iterations().into_iter().map(i64::from))
    }

    fn counter<'py>(&self, py: Python<'py>, index: usize) -> Bound<'py, PyArray1<i64>> {
        PyArray1::from_iter(py, self.0.counter(index).into_iter().map(u64::cast_signed))
    }

    fn posteriors<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyArray1<f64>>> {
        Some(self.0.posteriors()?.into_pyarray(py))
    }
}
