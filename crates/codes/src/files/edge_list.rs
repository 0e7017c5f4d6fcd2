//! A line for each one: libldpc's edge list with its header, and bare pairs and triplets.

use std::io::{self, Write};

use tanner_core::internal::{cells, numbered_lines, quoted, uncommented};

use super::ErrorKind::Malformed;
use super::error::Result;
use super::ones::{Ones, bit, index};
use super::stored::Stored;
use super::table::{Table, integer, integers, write_line};
use crate::{Code, Matrix};

const KEYS: [&str; 7] = ["nc", "mc", "nnz", "nct", "mct", "puncture", "shorten"];

/// A line `key: values` or `key [count]: values`.
struct Setting<'a> {
    key: String,
    count: Option<&'a str>,
    values: &'a str,
}

fn setting(text: &str) -> Option<Setting<'_>> {
    let (name, values) = uncommented(text).split_once(':')?;
    let (key, count) = name.split_once('[').map_or((name, None), |(key, count)| (key, Some(count)));
    let trim = |letter: char| !letter.is_alphanumeric();
    Some(Setting {
        key: key.trim_matches(trim).to_lowercase(),
        count: count.map(|count| count.trim_matches(trim)),
        values: values.trim_start_matches('"').trim_start_matches([',', ';']),
    })
}

pub(super) fn has_header(text: &str) -> bool {
    let mut settings = numbered_lines(text).take(100).filter_map(|(_, text)| setting(text));
    settings.any(|setting| KEYS.contains(&setting.key.as_str()))
}

pub(super) fn read_with_header(text: &str) -> Result<Stored> {
    let mut header: [Option<(usize, Vec<i32>)>; KEYS.len()] = Default::default();
    let mut edges = Vec::new();
    for (line, text) in numbered_lines(text).filter(|(_, text)| !cells(text).is_empty()) {
        let Some(Setting { key, count, values }) = setting(text) else {
            let [row, column] = integers(text, line)?[..] else {
                return Err(Malformed.at(line, "expected a row and a column"));
            };
            edges.push((row, column, line));
            continue;
        };
        let unknown = || {
            let cause = format!("the key {} is not one of {}", quoted(&key), KEYS.join(", "));
            Malformed.at(line, cause)
        };
        let slot = KEYS.iter().position(|known| *known == key).ok_or_else(unknown)?;
        let values = integers(values, line)?;
        let is_list = ["puncture", "shorten"].contains(&key.as_str());
        let count = count.map(|count| integer(count, line)).transpose()?;
        if let Some(count) = count
            .or((!is_list).then_some(1))
            .filter(|&count| count != values.len() as i32 || (!is_list && count != 1))
        {
            let cause = format!("{key} should have {count} values, but has {}", values.len());
            return Err(Malformed.at(line, cause));
        }
        if header[slot].replace((line, values)).is_some() {
            return Err(Malformed.at(line, format!("{key} is given twice")));
        }
    }

    let [n, m, count, _, _, punctured, shortened] = header;
    let single =
        |setting: Option<(usize, Vec<i32>)>| setting.map(|(line, values)| (values[0], line));
    let past = |(last, line): (i32, usize)| (last.saturating_add(1), line);
    let m = single(m).or(edges.iter().map(|&(row, _, line)| (row, line)).max().map(past));
    let n = single(n).or(edges.iter().map(|&(_, column, line)| (column, line)).max().map(past));
    let ((m, _), (n, line)) = (m.unwrap_or_default(), n.unwrap_or_default());
    let mut ones = Ones::new(m, n, 0, line)?;
    edges.iter().try_for_each(|&(row, column, line)| ones.set(row, column, true, line))?;
    if let Some((count, line)) = single(count).filter(|&(count, _)| count != edges.len() as i32) {
        let cause = format!("nnz promises {count} ones, but the file has {}", edges.len());
        return Err(Malformed.at(line, cause));
    }
    let positions = |setting: Option<(usize, Vec<i32>)>| -> Result<Vec<usize>> {
        let (line, values) = setting.unwrap_or_default();
        values.into_iter().map(|value| index("column", value, 0, n as usize, line)).collect()
    };
    let (punctured, shortened) = (positions(punctured)?, positions(shortened)?);
    Ok(Stored { punctured, shortened, ..ones.into_matrix()?.into() })
}

/// Triplets count from 0 if a 0 occurs as a row or column, and else from 1.
pub(super) fn first_index(table: &Table) -> i32 {
    i32::from(table.rows().all(|row| !row.values.iter().take(2).any(|&index| index == 0)))
}

/// The largest indices fix the size, even those of an entry whose value is 0.
pub(super) fn read_bare(table: &Table, first_index: i32) -> Result<Matrix> {
    if !(2..=3).contains(&table.require_width()?) {
        return Err(
            Malformed.at(table.first().line, "expected a row, a column and at most a value")
        );
    }
    let side = |axis: usize| {
        let last = table.rows().map(|row| (row.values[axis], row.line)).max().unwrap_or_default();
        (last.0.max(first_index).saturating_add(1 - first_index), last.1)
    };
    let (m, n) = (side(0), side(1));
    let mut ones = Ones::new(m.0, n.0, first_index, m.max(n).1)?;
    for row in table.rows() {
        let value = bit(row.values.get(2).copied().unwrap_or(1), row.line)?;
        ones.set(row.values[0], row.values[1], value, row.line)?;
    }
    ones.into_matrix()
}

pub(super) fn write(out: &mut dyn Write, code: &Code) -> io::Result<()> {
    let (matrix, puncturing) = (code.matrix(), code.puncturing());
    writeln!(out, "nc: {}\nmc: {}\nnnz: {}", matrix.n(), matrix.m(), matrix.ones())?;
    for (key, list) in [("puncture", puncturing.punctured()), ("shorten", puncturing.shortened())] {
        write!(out, "{key} [{}]: ", list.len())?;
        write_line(out, list.iter())?;
    }
    for (i, row) in matrix.rows().enumerate() {
        row.iter().try_for_each(|j| writeln!(out, "{i} {j}"))?;
    }
    Ok(())
}
