//! A code with its link.

use std::path::PathBuf;

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use pyo3::prelude::*;
use tanner::codes::{QuasiCyclic, files};
use tanner::facts::{self, Searches};
use tanner::{CodeSource, Loaded, Matrix, arrays};

use crate::failure::Result;
use crate::flags::Flags;
use crate::waiting::{patiently, tell};

type Positions<'py> = Bound<'py, PyArray1<usize>>;
/// The lifting, the block rows and columns, and each circulant's row, column and shift.
type Shifts = (usize, usize, usize, Vec<(usize, usize, usize)>);

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Code(pub(crate) Loaded);

/// Takes the keywords that cut a code and say how it is sent, which must be the last.
fn cut(source: CodeSource, mut flags: Flags) -> Result<CodeSource> {
    let source = source
        .puncture(&flags.take::<String>("puncture")?.unwrap_or_default())
        .shorten(&flags.take::<String>("shorten")?.unwrap_or_default());
    let source = flags.take("modulation")?.into_iter().fold(source, CodeSource::modulation);
    flags.finish().map(|()| source)
}

/// Refuses a matrix of this size, if it is past the limits.
#[pyfunction]
pub(crate) fn check_shape(m: usize, n: usize) -> Result {
    Ok(QuasiCyclic::new(1, m, n, []).map(drop)?)
}

#[pymethods]
impl Code {
    #[staticmethod]
    fn load(py: Python<'_>, text: PathBuf, mut flags: Flags, report: Py<PyAny>) -> Result<Self> {
        let source = cut(flags.reading(CodeSource::new(text))?, flags)?;
        let loaded = patiently(py, &report, move || Ok(source.load()?))?;
        for note in &loaded.notes {
            let kind = if note.is_warning() { "warning" } else { "note" };
            tell(py, &report, kind, &format!("{}: {note}", loaded.name))?;
        }
        Ok(Self(loaded))
    }

    /// The code of H, given as the row starts and the columns of SciPy's CSR form.
    #[staticmethod]
    fn from_rows(
        py: Python<'_>,
        n: usize,
        starts: PyReadonlyArray1<'_, usize>,
        columns: PyReadonlyArray1<'_, usize>,
    ) -> Result<Self> {
        let (starts, columns) = (starts.as_slice()?, columns.as_slice()?);
        let rows: Option<Vec<_>> =
            starts.windows(2).map(|ends| columns.get(ends[0]..ends[1])).collect();
        let rows = rows.ok_or("the sparse matrix is corrupt")?;
        let code = py.detach(|| Matrix::from_rows(n, rows).map(tanner::Code::new))?;
        Ok(Self(Loaded::new("matrix", code)))
    }

    /// The code of the first m rows and n columns of a table's matrix.
    #[staticmethod]
    fn from_shifts(m: usize, n: usize, shifts: Shifts) -> Result<Self> {
        let table = QuasiCyclic::new(shifts.0, shifts.1, shifts.2, shifts.3)?;
        Ok(Self(Loaded::new("matrix", tanner::Code::from_corner(&table, m, n)?)))
    }

    /// This code under another name, with more positions cut or with a modulation.
    fn changed(&self, name: String, mut flags: Flags) -> Result<Self> {
        let mut loaded = self.0.clone();
        (loaded.name, loaded.format) = (name, flags.take("format")?.or(loaded.format));
        Ok(Self(cut(CodeSource::new(""), flags)?.apply(loaded)?))
    }

    #[getter]
    fn name(&self) -> &str {
        &self.0.name
    }

    #[getter]
    fn format(&self) -> Option<&'static str> {
        self.0.format.map(files::Format::name)
    }

    #[getter]
    fn id(&self) -> String {
        self.0.link.id()
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.code.matrix().m(), self.0.code.n())
    }

    #[getter]
    fn sent(&self) -> usize {
        self.0.link.sent_len()
    }

    #[getter]
    fn blocks(&self) -> usize {
        self.0.link.blocks()
    }

    #[getter]
    fn transmissions(&self) -> usize {
        self.0.link.transmissions()
    }

    #[getter]
    fn is_plain(&self) -> bool {
        self.0.link.is_plain()
    }

    #[getter]
    fn modulation(&self) -> Option<String> {
        self.0.modem.as_ref().map(|modem| modem.modulation().to_string())
    }

    /// Sets up the encoder, and gives the payload's positions and the rate.
    fn payload<'py>(&self, py: Python<'py>, report: Py<PyAny>) -> Result<(Positions<'py>, f64)> {
        let link = self.0.link.clone();
        let (positions, rate) = patiently(py, &report, move || {
            link.code().try_encoder()?;
            Ok((link.payload_positions(), link.rate()))
        })?;
        Ok((positions.into_pyarray(py), rate))
    }

    fn sent_positions<'py>(&self, py: Python<'py>) -> Positions<'py> {
        self.0.link.sent_positions().into_pyarray(py)
    }

    /// The punctured and the shortened positions.
    fn unsent(&self) -> (&[usize], &[usize]) {
        (self.0.code.puncturing().punctured(), self.0.code.puncturing().shortened())
    }

    /// The row starts and the columns of H.
    fn rows<'py>(&self, py: Python<'py>) -> (Positions<'py>, Positions<'py>) {
        let (starts, columns, _) = self.0.code.matrix().to_sprs::<u8>().into_raw_storage();
        (starts.into_pyarray(py), columns.into_pyarray(py))
    }

    fn shifts(&self) -> Option<Shifts> {
        let table = self.0.code.enclosing_table()?;
        Some((table.lifting(), table.block_rows(), table.block_columns(), table.entries().into()))
    }

    /// The code whose H is this one's G.
    fn dual(&self, py: Python<'_>, report: Py<PyAny>) -> Result<Self> {
        let code = self.0.code.clone();
        patiently(py, &report, move || Ok(Self(Loaded::new("generator", code.generator()?.into()))))
    }

    fn encode(
        &self,
        py: Python<'_>,
        messages: PyReadonlyArrayDyn<'_, u8>,
        positions: PyReadonlyArray1<'_, usize>,
        mut words: PyReadwriteArrayDyn<'_, u8>,
    ) -> Result {
        let (messages, positions, words) =
            (messages.as_slice()?, positions.as_slice()?, words.as_slice_mut()?);
        Ok(py.detach(|| arrays::encode(&self.0.link, messages, positions, words))?)
    }

    fn syndromes(
        &self,
        py: Python<'_>,
        words: PyReadonlyArrayDyn<'_, u8>,
        mut out: PyReadwriteArrayDyn<'_, u8>,
    ) -> Result {
        let (words, out) = (words.as_slice()?, out.as_slice_mut()?);
        Ok(py.detach(|| arrays::syndromes(self.0.code.matrix(), words, out))?)
    }

    /// The JSON of `tanner info`.
    fn info(&self, py: Python<'_>, mut flags: Flags, report: Py<PyAny>) -> Result<String> {
        let (seed, distance) = (flags.count("seed")?, flags.switch("distance")?);
        let searches = Searches::default()
            .weights(flags.switch("weights")?)
            .cycles(flags.switch("cycles")?)
            .distance(seed.filter(|_| distance));
        let loaded = self.0.clone();
        let facts = patiently(py, &report, move || Ok(facts::of_code(&loaded, searches)?))?;
        facts.notes().iter().try_for_each(|note| tell(py, &report, "note", note))?;
        Ok(facts.render(true))
    }

    fn write(&self, py: Python<'_>, path: PathBuf, mut flags: Flags, report: Py<PyAny>) -> Result {
        let format = flags.take("format")?;
        let notes = py.detach(|| files::write(&path, &self.0.code, format))?;
        Ok(notes.iter().try_for_each(|note| tell(py, &report, "warning", &note.to_string()))?)
    }
}
