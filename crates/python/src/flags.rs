//! Keywords, which arrive spelt as on the command line, so that the library's own parsers read them.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::str::FromStr;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use tanner::codes::files::ReadOptions;
use tanner::sim::{Axis, Modem, Point, parse_count, parse_sweep};
use tanner::{CodeSource, Sweeps};

use crate::failure::Result;

/// The keywords that have not been taken yet.
#[derive(FromPyObject)]
pub(crate) struct Flags(BTreeMap<String, String>);

impl Flags {
    fn parsed<T, E: Display>(
        &mut self,
        key: &str,
        parse: impl FnOnce(&str) -> std::result::Result<T, E>,
    ) -> Result<Option<T>> {
        let Some(text) = self.0.remove(key) else { return Ok(None) };
        Ok(Some(parse(&text).map_err(|error| format!("{key}={text}: {error}"))?))
    }

    pub(crate) fn take<T: FromStr<Err: Display>>(&mut self, key: &str) -> Result<Option<T>> {
        self.parsed(key, str::parse)
    }

    pub(crate) fn switch(&mut self, key: &str) -> Result<bool> {
        Ok(self.take(key)?.unwrap_or(false))
    }

    pub(crate) fn count(&mut self, key: &str) -> Result<Option<u64>> {
        self.parsed(key, parse_count)
    }

    pub(crate) fn size(&mut self, key: &str) -> Result<Option<usize>> {
        Ok(self.count(key)?.map(usize::try_from).transpose()?)
    }

    pub(crate) fn needed_size(&mut self, key: &str) -> Result<usize> {
        Ok(self.size(key)?.ok_or_else(|| PyTypeError::new_err(format!("{key} must be given")))?)
    }

    /// Refuses whatever is left.
    pub(crate) fn finish(self) -> Result {
        let Some(key) = self.0.keys().next() else { return Ok(()) };
        Err(PyTypeError::new_err(format!("the keyword {key} is unknown, or does not apply here"))
            .into())
    }

    /// Takes the keywords that say how a matrix file is read.
    pub(crate) fn reading(&mut self, source: CodeSource) -> Result<CodeSource> {
        let orientation = self.take("orientation")?;
        let options = ReadOptions::default()
            .format(self.take("format")?)
            .lifting(self.size("lifting")?)
            .orientation(orientation.unwrap_or_default())
            .generator(self.switch("from_generator")?);
        let options =
            self.take::<String>("variable")?.iter().fold(options, |all, name| all.variable(name));
        let is_given = options != ReadOptions::default() || orientation.is_some();
        Ok(if is_given { source.reading(options) } else { source })
    }

    /// Takes the keywords of a channel. The modem is that of the code, which has taken `modulation`.
    pub(crate) fn points(&mut self, modem: Option<Modem>) -> Result<Vec<Point>> {
        let block = NonZeroUsize::new(self.size("fading_block")?.unwrap_or(1));
        let block = block.ok_or("fading_block must be 1 or more")?;
        let mut sweeps = Sweeps::default()
            .rings(&self.parsed("rings", parse_sweep)?.unwrap_or_default())
            .demapper(self.take("demapper")?.unwrap_or_default())
            .fading(self.take("fading")?.unwrap_or_default(), block);
        let axes = [
            ("ebn0", Axis::Ebn0),
            ("esn0", Axis::Esn0),
            ("p", Axis::P),
            ("erasure", Axis::Erasure),
        ];
        for (key, axis) in axes {
            if let Some(values) = self.parsed(key, parse_sweep)? {
                sweeps = sweeps.along(axis, values);
            }
        }
        let given = self.take("modulation")?;
        let points = sweeps.points(modem.or(given.map(Modem::new)))?;
        if given.is_some() && points.iter().any(|point| point.modulation().is_none()) {
            return Err("a modulation needs Gaussian noise, given as ebn0 or esn0".into());
        }
        Ok(points)
    }
}
