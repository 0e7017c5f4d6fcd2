//! A figure's numbers, as a CSV file and as plots.

use anyhow::{Context, Result};
use tanner::sim::{Rate, Row};
use tanner_plot::{Plot, Point};

use crate::markdown::digits;
use crate::output::Files;

/// One line of a figure's CSV file. Its columns follow `series` and x, in the order first used.
#[derive(Clone)]
pub(crate) struct Record {
    pub series: String,
    pub x: f64,
    cells: Vec<(String, Cell)>,
}

#[derive(Clone)]
enum Cell {
    Text(String),
    Value(f64),
    Rate(Rate),
}

impl Record {
    const FEW_ERRORS: f64 = 10.0;

    /// A line that was not simulated, so has no `frames`.
    pub(crate) fn exact(series: impl ToString, x: f64) -> Self {
        Self { series: series.to_string(), x, cells: Vec::new() }
    }

    /// A line with a simulation's rates, intervals, counts and decoder.
    pub(crate) fn simulated(series: impl ToString, x: f64, row: &Row) -> Self {
        Self::exact(series, x)
            .with_rate("fer", row.fer())
            .with_rate("ber", row.ber())
            .with_text("frames", row.counts.frames)
            .with_text("frame_errors", row.counts.frame_errors)
            .with_text("bit_errors", row.counts.bit_errors)
            .with_value("mean_iterations", row.mean_iterations())
            .with_text("decoder", &row.setup.decoder)
    }

    /// Adds a name or a whole number.
    pub(crate) fn with_text(self, column: &str, text: impl ToString) -> Self {
        self.with(column, Cell::Text(text.to_string()))
    }

    /// Adds a number, which is written to 6 significant digits.
    pub(crate) fn with_value(self, column: &str, value: f64) -> Self {
        self.with(column, Cell::Value(value))
    }

    /// Adds a rate, and its interval under `_low` and `_high`.
    pub(crate) fn with_rate(self, column: &str, rate: Rate) -> Self {
        self.with(column, Cell::Rate(rate))
            .with_value(&format!("{column}_low"), rate.low)
            .with_value(&format!("{column}_high"), rate.high)
    }

    fn with(mut self, column: &str, cell: Cell) -> Self {
        self.cells.push((column.into(), cell));
        self
    }

    fn cell(&self, column: &str) -> Option<&Cell> {
        self.cells.iter().find(|(name, _)| name == column).map(|(_, cell)| cell)
    }

    pub(crate) fn value(&self, column: &str) -> Result<f64> {
        let value = self.cell(column).and_then(|cell| match cell {
            Cell::Text(text) => text.parse().ok(),
            Cell::Value(value) | Cell::Rate(Rate { value, .. }) => Some(*value),
        });
        value.with_context(|| format!("{} has no number under {column}", self.series))
    }

    /// Whether it rests on so many failed frames that a bit error rate's interval is of use. With fewer, the
    /// upper end allows for a frame that is wholly wrong, and lies above the rates of far worse decoders.
    pub(crate) fn is_resolved(&self) -> bool {
        self.value("frame_errors").is_ok_and(|errors| errors >= Self::FEW_ERRORS)
    }

    pub(crate) fn rate(&self, column: &str) -> Result<Rate> {
        match self.cell(column) {
            Some(Cell::Rate(rate)) => Ok(*rate),
            _ => anyhow::bail!("{} has no rate under {column}", self.series),
        }
    }

    pub(crate) fn text(&self, column: &str) -> String {
        match self.cell(column) {
            None => String::new(),
            Some(Cell::Text(text)) => text.clone(),
            Some(Cell::Value(value) | Cell::Rate(Rate { value, .. })) => digits(*value, 6),
        }
    }
}

pub(crate) struct Figure {
    /// The name of its files.
    pub name: &'static str,
    /// Its heading in the README.
    pub title: &'static str,
    x_column: &'static str,
    pub records: Vec<Record>,
    /// Each with what its file adds to the figure's name, such as `-fer`. The first adds nothing.
    pub plots: Vec<(&'static str, Plot)>,
    /// Markdown for the README: what was run, and any table.
    pub text: String,
}

impl Figure {
    pub(crate) fn new(name: &'static str, title: &'static str, x_column: &'static str) -> Self {
        Self { name, title, x_column, records: Vec::new(), plots: Vec::new(), text: String::new() }
    }

    pub(crate) fn at(&self, series: &str, x: f64) -> Result<&Record> {
        let found = self.series(series).find(|record| (record.x - x).abs() < 1e-9);
        found.with_context(|| format!("{} has no {series} at {x}", self.name))
    }

    pub(crate) fn series<'a>(&'a self, series: &str) -> impl Iterator<Item = &'a Record> {
        self.records.iter().filter(move |record| record.series == series)
    }

    /// A column of one series against x. A rate gets error bars, or an upper bound if nothing was seen.
    pub(crate) fn points(&self, series: &str, column: &str) -> Result<Vec<Point>> {
        self.points_where(series, column, |_| true)
    }

    /// The [points](Self::points) of the records that pass a test.
    pub(crate) fn points_where(
        &self,
        series: &str,
        column: &str,
        test: impl Fn(&Record) -> bool,
    ) -> Result<Vec<Point>> {
        let point = |record: &Record| match record.rate(column) {
            Ok(rate) => Ok(Point::measured(record.x, rate.value, rate.low, rate.high)),
            Err(_) => Ok(Point::new(record.x, record.value(column)?)),
        };
        self.series(series).filter(|record| test(record)).map(point).collect()
    }

    /// A footnote for a plot of only those records that are [resolved](Record::is_resolved), if it lacks any.
    pub(crate) fn left_out(&self) -> Option<String> {
        let few = Record::FEW_ERRORS;
        match self.records.iter().filter(|record| !record.is_resolved()).count() {
            0 => None,
            1 => Some(format!(
                "1 point with fewer than {few} failed frames is only in the CSV file."
            )),
            count => Some(format!(
                "{count} points with fewer than {few} failed frames are only in the CSV file."
            )),
        }
    }

    pub(crate) fn add_files(&self, folder: &str, files: &mut Files) -> Result<()> {
        let mut columns = Vec::new();
        for (column, _) in self.records.iter().flat_map(|record| &record.cells) {
            if !columns.contains(&column.as_str()) {
                columns.push(column);
            }
        }
        let mut csv = csv::Writer::from_writer(Vec::new());
        csv.write_record(["series", self.x_column].iter().chain(&columns))?;
        for record in &self.records {
            let cells = columns.iter().map(|column| record.text(column));
            csv.write_record(
                [record.series.clone(), digits(record.x, 9)].into_iter().chain(cells),
            )?;
        }
        files.add(format!("{folder}/{}.csv", self.name), csv.into_inner()?);
        for (suffix, plot) in &self.plots {
            files.add(format!("{folder}/{}{suffix}.svg", self.name), plot.to_svg());
        }
        Ok(())
    }
}
