//! The curves in a table.

use std::collections::HashMap;
use std::path::Path;

use tanner_core::internal::{parse_number, quoted};

use super::Table;
use super::columns::{is_axis, is_metric, mentions, names, plain, sweep};
use crate::{Error, Metric, Point, Series};

/// The names of a column that gives each line's curve.
const SERIES: [&str; 3] = ["series", "label", "curve"];

/// The number of a line, and its cells.
type Line = (usize, Vec<String>);

/// The places of a curve's columns.
struct Columns {
    x: usize,
    y: usize,
    interval: Option<(usize, usize)>,
}

fn is_blank(cell: &str) -> bool {
    ["", "-", "na", "n/a", "#n/a", "nan"].iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

impl Table {
    /// The name of the column that x is in, unless another is asked for.
    pub(crate) fn own_axis(&self) -> String {
        let known = self.columns.iter().find_map(|name| sweep(name));
        let first = || self.first_column().map(|place| self.columns[place].clone());
        known.map(|axis| axis.to_string()).or_else(first).unwrap_or_default()
    }

    pub(crate) fn own_metric(&self) -> Option<Metric> {
        Metric::ALL.iter().copied().find(|&metric| !self.metric_columns(metric).is_empty())
    }

    fn place(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| plain(column) == name)
    }

    /// The column that is named as the metric, or else those whose names mention it.
    fn metric_columns(&self, metric: Metric) -> Vec<usize> {
        let named = names(metric).iter().find_map(|name| self.place(name));
        let mentioning = self.numeric().filter(|&place| mentions(&self.columns[place], metric));
        named.map_or_else(|| mentioning.collect(), |place| vec![place])
    }

    /// What to tell a user who did not say what the unnamed rates of this table are.
    pub(crate) fn assumption(&self, metric: Metric) -> Option<String> {
        self.own_metric().is_none().then(|| {
            format!("{} names no rate, so it is drawn as {metric}; if it holds another, give the metric", self.name)
        })
    }

    /// Whether a column names the curve of each line.
    fn is_text(&self, place: usize) -> bool {
        // A rate that cannot be read must be refused, and not taken for a name.
        let is_rate = |cell: &str| cell.starts_with(['<', '>', '≤']) || cell.contains("10^");
        let is_number =
            |line: &Line| parse_number(&line.1[place]).is_some() || is_rate(&line.1[place]);
        SERIES.contains(&&*plain(&self.columns[place]))
            || (!self.lines.iter().any(is_number)
                && self.lines.iter().any(|line| !is_blank(&line.1[place])))
    }

    /// The columns of numbers, without the index that pandas or R puts first, with no name.
    fn numeric(&self) -> impl Iterator<Item = usize> {
        let has_index = self.columns[0].is_empty() && self.columns.iter().any(|it| !it.is_empty());
        (usize::from(has_index)..self.columns.len()).filter(|&place| !self.is_text(place))
    }

    fn first_column(&self) -> Option<usize> {
        self.numeric().next().filter(|&place| !is_metric(&self.columns[place]))
    }

    fn lacks(&self, column: &str, advice: &str) -> Error {
        let named = self.columns.iter().filter(|name| !name.is_empty());
        let names: Vec<_> = named.take(12).map(|name| quoted(name)).collect();
        let has = if names.is_empty() {
            "there is no header".into()
        } else {
            format!("there are {}", names.join(", "))
        };
        self.fault(format!("no column is named {column}: {has}{advice}"))
    }

    /// A first column of another name is taken only on the user's word: an SNR may be 3 dB from Eb/N0.
    fn x_column(&self, axis: &str, is_asked: bool) -> Result<usize, Error> {
        let is_it = |name: &String| {
            plain(name) == plain(axis) || (is_axis(name) && sweep(name) == sweep(axis))
        };
        let named = self.columns.iter().position(is_it).filter(|_| !axis.is_empty());
        let first = self.first_column().filter(|_| !self.columns.iter().any(|name| is_axis(name)));
        match (named, first) {
            (Some(place), _) => Ok(place),
            (_, Some(first)) if is_asked || (axis.is_empty() && self.columns[first].is_empty()) => {
                Ok(first)
            }
            (_, Some(_)) => Err(self.lacks(
                axis,
                &format!(". If the first holds {axis}, name it so, or give {axis} as the axis"),
            )),
            _ => Err(self.lacks(if axis.is_empty() { "as an axis" } else { axis }, "")),
        }
    }

    /// Its curves. `words` are the values of an axis that are not numbers.
    pub(crate) fn series(
        &self,
        axis: &str,
        words: &[String],
        is_asked: bool,
        metric: Metric,
    ) -> Result<Vec<Series>, Error> {
        let x = self.x_column(axis, is_asked)?;
        let ys = match self.own_metric() {
            Some(_) => self.metric_columns(metric),
            None => self.numeric().filter(|&place| place != x).collect(),
        };
        if let Some(name) = ys.iter().map(|&y| &self.columns[y]).find(|name| name.contains('%')) {
            return Err(
                self.fault(format!("{} is in percent; give rates from 0 to 1", quoted(name)))
            );
        }
        if ys.is_empty() {
            return Err(self.lacks(metric.name(), ""));
        }
        let stem = Path::new(&self.name).file_stem().unwrap_or_default().to_string_lossy();
        let mut series = Vec::new();
        for (group, lines) in self.groups(x) {
            for &y in &ys {
                let end = |end: &str| self.place(&(plain(&self.columns[y]) + end));
                let columns = Columns { x, y, interval: end("low").zip(end("high")) };
                let column = match &*self.columns[y] {
                    "" if ys.len() > 1 => format!("{stem}, column {}", y + 1),
                    name if ys.len() > 1 => name.into(),
                    _ => String::new(),
                };
                let name =
                    Vec::from_iter([&*group, &*column].into_iter().filter(|it| !it.is_empty()))
                        .join(", ");
                let points = self.points(&lines, &columns, words, metric)?;
                series
                    .extend((!points.is_empty()).then(|| {
                        Series::new(if name.is_empty() { &*stem } else { &name }, points)
                    }));
            }
        }
        if series.is_empty() {
            Err(self.fault(format!("no line has a value of {metric}")))
        } else {
            Ok(series)
        }
    }

    /// The name and the lines of each curve. A column `series` gives them, or else all the columns of
    /// text. One with blanks holds remarks.
    fn groups(&self, x: usize) -> Vec<(String, Vec<&Line>)> {
        let naming: Vec<_> = match SERIES.iter().find_map(|name| self.place(name)) {
            Some(place) => vec![place],
            None => (0..self.columns.len())
                .filter(|&place| place != x && self.is_text(place))
                .filter(|&place| self.lines.iter().all(|line| !line.1[place].is_empty()))
                .collect(),
        };
        let (mut places, mut groups) = (HashMap::new(), Vec::<(String, Vec<_>)>::new());
        for line in &self.lines {
            let name = Vec::from_iter(naming.iter().map(|&place| &*line.1[place])).join(", ");
            let place = *places.entry(name.clone()).or_insert(groups.len());
            groups.extend((place == groups.len()).then(|| (name, Vec::new())));
            groups[place].1.push(line);
        }
        groups
    }

    fn points(
        &self,
        lines: &[&Line],
        columns: &Columns,
        words: &[String],
        metric: Metric,
    ) -> Result<Vec<Point>, Error> {
        let most = if metric.is_error_rate() { 1.0 } else { f64::MAX };
        let mut points = Vec::new();
        for &(line, cells) in lines {
            let number = |place: usize, least: f64, most: f64, what: &str| {
                let value =
                    parse_number(&cells[place]).filter(|value| (least..=most).contains(value));
                value.ok_or_else(|| {
                    self.fault_at(
                        *line,
                        format!("{} in column {} is not {what}", quoted(&cells[place]), place + 1),
                    )
                })
            };
            let y = |place: usize| {
                let what = if most == 1.0 { "a rate from 0 to 1" } else { "a number from 0 up" };
                (!is_blank(&cells[place])).then(|| number(place, 0.0, most, what)).transpose()
            };
            let Some(value) = y(columns.y)? else { continue };
            let x = match words.iter().position(|word| *word == cells[columns.x]) {
                Some(place) => place as f64,
                None if words.is_empty() => number(columns.x, f64::MIN, f64::MAX, "a number")?,
                None => {
                    return Err(
                        self.fault_at(*line, format!("x is not one of {}", words.join(", ")))
                    );
                }
            };
            let interval = match columns.interval {
                Some((low, high)) => y(low)?.zip(y(high)?),
                None => None,
            };
            points.push((
                *line,
                interval.map_or(Point::new(x, value), |(low, high)| {
                    Point::measured(x, value, low, high)
                }),
            ));
        }
        points.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
        if let Some([(first, _), (second, point)]) =
            points.array_windows().find(|[a, b]| a.1.x == b.1.x)
        {
            let cause = format!(
                "line {first} is at {} too; a column `series` would tell two curves apart",
                point.x
            );
            return Err(self.fault_at(*second, cause));
        }
        Ok(points.into_iter().map(|point| point.1).collect())
    }
}
