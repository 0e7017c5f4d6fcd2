//! The names of codes and decoders.

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use tanner::names::{Entry, HeldTable, Setting};
use tanner::{CodeName, DecoderName};

/// A key's name, default, choices and meaning, and whether it takes a table of numbers.
type Key = (&'static str, Option<&'static str>, &'static [&'static str], &'static str, bool);
/// An entry's name, meaning, keys and examples.
type Described = (&'static str, &'static str, Vec<Key>, &'static [&'static str]);

fn describe(entry: &Entry) -> Described {
    let key = |key: &Setting| (key.name(), key.default(), key.choices(), key.help(), key.is_file());
    (entry.name(), entry.about(), entry.keys().iter().map(key).collect(), entry.examples())
}

/// The codes, and the decoders.
#[pyfunction]
pub(crate) fn entries() -> (Vec<Described>, Vec<Described>) {
    (
        CodeName::catalogue().map(describe).collect(),
        DecoderName::catalogue().map(describe).collect(),
    )
}

#[pyfunction]
pub(crate) fn is_decoder(name: &str) -> bool {
    name.parse::<DecoderName>().is_ok()
}

/// An array for a key that takes a file.
#[pyclass(frozen, module = "tanner._native")]
pub(crate) struct Table(HeldTable);

#[pymethods]
impl Table {
    #[new]
    fn new(rows: PyReadonlyArray2<'_, f32>) -> Self {
        Self(HeldTable::new(rows.as_array().rows().into_iter().map(|row| row.to_vec()).collect()))
    }

    fn rows(&self) -> Vec<Vec<f32>> {
        self.0.rows().into()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
