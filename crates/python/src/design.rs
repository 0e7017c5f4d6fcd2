//! Thresholds, degrees, liftings, bounds and trapping sets. Facts go to Python as the command's JSON.

use std::path::PathBuf;

use pyo3::prelude::*;
use tanner::bounds::{self, Bound};
use tanner::codes::{Ensemble, TrappingSetCount, TrappingSetSearch};
use tanner::design::{LiftOptions, Protograph};
use tanner::names::{parse_degrees, parse_positions};
use tanner::threshold::{self as thresholds, Family};
use tanner::{CodeSource, DecoderName, Loaded, facts, sim};

use crate::code::Code;
use crate::failure::Result;
use crate::flags::Flags;
use crate::waiting::{patiently, tell};

#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Base(Protograph);

#[pymethods]
impl Base {
    #[new]
    fn new(rows: Vec<Vec<usize>>) -> Result<Self> {
        Ok(Self(Protograph::new(rows)?))
    }

    #[staticmethod]
    fn of_code(code: &Code) -> Result<Self> {
        Ok(Self(Protograph::of_code_or_base(&code.0.code)?))
    }

    #[staticmethod]
    fn load(py: Python<'_>, text: PathBuf, report: Py<PyAny>) -> Result<Self> {
        let base = patiently(py, &report, move || Ok(CodeSource::new(text).load_base()?))?;
        base.warnings.iter().try_for_each(|text| tell(py, &report, "warning", text))?;
        base.notes.iter().try_for_each(|text| tell(py, &report, "note", text))?;
        Ok(Self(base.protograph))
    }

    /// This base, punctured and then coupled.
    fn changed(&self, mut flags: Flags) -> Result<Self> {
        let columns = flags.take::<String>("puncture")?.unwrap_or_default();
        let base = self.0.clone().punctured(&parse_positions(&columns, self.0.n())?)?;
        Ok(Self(match flags.size("couple")? {
            Some(copies) => base.coupled(copies)?,
            None => base,
        }))
    }

    fn lift(&self, py: Python<'_>, mut flags: Flags, report: Py<PyAny>) -> Result<Code> {
        let (base, lifting) = (self.0.clone(), flags.needed_size("lifting")?);
        let options =
            flags.count("seed")?.into_iter().fold(LiftOptions::default(), LiftOptions::seed);
        let options = flags.size("girth")?.into_iter().fold(options, LiftOptions::girth);
        let code = patiently(py, &report, move || Ok(base.lift(lifting, options)?))?;
        facts::lifting_warning(&code)
            .iter()
            .try_for_each(|text| tell(py, &report, "warning", text))?;
        Ok(Code(Loaded::new("lifted", code)))
    }
}

fn family(flags: &mut Flags) -> Result<Family> {
    let name = flags.take::<String>("channel")?.unwrap_or_default();
    Ok(Family::named(&name, flags.take("erasure")?)?)
}

/// Takes the one degree or the distribution of the bits or of the checks.
fn degrees(flags: &mut Flags, one: &str, many: &str) -> Result<Vec<(usize, f64)>> {
    match (flags.size(one)?, flags.take::<String>(many)?) {
        (Some(degree), None) => Ok(vec![(degree, 1.0)]),
        (None, Some(text)) => Ok(parse_degrees(&text)?),
        _ => {
            Err(format!("give either {one} or {many}, unless there is a code or a protograph")
                .into())
        }
    }
}

#[pyfunction]
pub(crate) fn threshold(
    py: Python<'_>,
    decoder: &str,
    base: Option<&Base>,
    code: Option<&Code>,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<String> {
    let (decoder, family): (DecoderName, _) = (decoder.parse()?, family(&mut flags)?);
    let (base, code) = (base.map(|base| base.0.clone()), code.map(|code| code.0.code.clone()));
    patiently(py, &report, move || {
        let found = match (&base, code) {
            (Some(base), None) => {
                flags.finish()?;
                thresholds::find_on_protograph(&decoder, base, family)
            }
            (None, Some(code)) => {
                flags.finish()?;
                thresholds::find_on_code(&decoder, &code, family)
            }
            (None, None) => {
                let bits = degrees(&mut flags, "dv", "lambda")?;
                let ensemble = Ensemble::new(bits, degrees(&mut flags, "dc", "rho")?)?;
                flags.finish()?;
                thresholds::find(&decoder, &ensemble, family)
            }
            _ => return Err("give a code or a protograph, and not both".into()),
        };
        Ok(facts::of_threshold(&decoder, base.as_ref(), &found?).render(true))
    })
}

#[pyfunction]
pub(crate) fn optimise(
    py: Python<'_>,
    rate: f64,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<String> {
    let (max_dv, family) = (flags.needed_size("max_dv")?, family(&mut flags)?);
    patiently(py, &report, move || {
        let (ensemble, found) = thresholds::optimise(rate, max_dv, family)?;
        Ok(facts::of_degrees(&ensemble, &found).render(true))
    })
}

/// Gives the CSV of a file of estimates.
#[pyfunction]
pub(crate) fn bound(
    py: Python<'_>,
    kind: &str,
    code: Option<&Code>,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<String> {
    let kind = match kind {
        "normal" => Some(Bound::Normal),
        "rcu" => Some(Bound::RandomCodingUnion),
        "converse" => Some(Bound::Converse),
        "sphere-packing" => Some(Bound::SpherePacking),
        "union" => None,
        _ => {
            let known = "normal, rcu, converse, sphere-packing, union";
            return Err(format!("there is no bound named '{kind}'; choose from {known}").into());
        }
    };
    let (points, output) = (flags.points(None)?, flags.take::<PathBuf>("output")?);
    let (n, k) = match code {
        Some(Code(Loaded { code, .. })) => (code.puncturing().sent_len(), code.k()),
        None => (flags.needed_size("n")?, flags.needed_size("k")?),
    };
    let origin = flags.take::<String>("origin")?.unwrap_or_default();
    flags.finish()?;
    let loaded = code.map(|code| code.0.clone());
    patiently(py, &report, move || {
        let rows = match (kind, loaded) {
            (Some(kind), _) => bounds::estimates(kind, n, k, &points)?,
            (None, Some(Loaded { name, code, .. })) => {
                bounds::union_estimates(format!("{name} {origin}").trim_end(), &code, &points)?
            }
            (None, None) => return Err("the union bound needs the weights of a code".into()),
        };
        let mut csv = Vec::new();
        sim::write_estimates(&mut csv, &rows)?;
        output.into_iter().try_for_each(|path| bounds::save(path, rows.clone()))?;
        Ok(String::from_utf8(csv)?)
    })
}

/// a, b, the connected sets, the absorbing ones, and the bits of one.
type Sets = (usize, usize, u64, u64, Vec<usize>);

#[pyfunction]
pub(crate) fn trapping_sets(
    py: Python<'_>,
    code: &Code,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<Vec<Sets>> {
    let (max_a, max_b) = (flags.needed_size("max_a")?, flags.needed_size("max_b")?);
    let (code, threads) = (code.0.code.clone(), flags.size("threads")?.unwrap_or(0));
    patiently(py, &report, move || {
        let counts = TrappingSetSearch::new(&code, max_a, max_b)?.threads(threads).run();
        let listed = |TrappingSetCount { a, b, connected, absorbing, example, .. }| {
            (a, b, connected, absorbing, example)
        };
        Ok(counts.into_iter().map(listed).collect())
    })
}
