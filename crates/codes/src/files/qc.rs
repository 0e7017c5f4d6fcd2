//! Tables of circulant shifts, bare or under AFF3CT's header. A zero block is -1.

use std::io::{self, Write};

use super::ErrorKind::{Ambiguous, Malformed, Unsupported};
use super::error::Result;
use super::ones::{check_proportion, size};
use super::stored::Stored;
use super::table::{Row, Table, write_line};
use crate::{Code, Puncturing, QuasiCyclic};

pub(super) fn read(table: &Table) -> Result<Stored> {
    let header = table.first();
    let [columns, rows, lifting @ (1..)] = *header.values else {
        let cause = "expected the numbers of block columns and block rows, and the lifting size";
        return Err(Malformed.at(header.line, cause));
    };
    let ((rows, columns), lifting) = (size(rows, columns, header.line)?, lifting as usize);
    if let Some(row) = table.rows().skip(1).find(|row| row.values.len() != columns) {
        let found = row.values.len();
        let cause =
            format!("the header promises {columns} block columns, but this row has {found}");
        let hint =
            "with --lifting Z, a header may give the block rows, block columns and Z in any order";
        return Err(Malformed.at(row.line, cause).with_hint(hint));
    }
    if table.len() <= rows {
        let cause = format!("the file is cut short: expected block row {} of {rows}", table.len());
        return Err(Malformed.at(table.last_line(), cause));
    }
    let mut after = table.rows().skip(1 + rows).peekable();
    let flags = after.next_if(|row| row.values.iter().all(|flag| (0..=1).contains(flag)));
    if let Some(row) = after.next() {
        let cause = format!("only a line of 0s and 1s may follow the {rows} block rows");
        return Err(Malformed.at(row.line, cause));
    }
    let blocks = expand(table.rows().skip(1).take(rows), columns, lifting, header.line)?;
    let dropped = (0..columns).filter(|&j| flags.is_some_and(|row| row.values[j] == 0));
    let punctured = dropped.flat_map(|j| j * lifting..(j + 1) * lifting).collect();
    Ok(Stored { punctured, as_written: flags.is_some(), ..Code::from(blocks).into() })
}

pub(super) fn read_bare(table: &Table, lifting: Option<usize>) -> Result<Stored> {
    if let Some(lifting) = lifting {
        return Ok(Code::from(expand(table.rows(), table.require_width()?, lifting, 0)?).into());
    }
    if table.first().values.len() > 3 {
        table.require_width()?;
    }
    let least = table.rows().filter_map(|row| Some((*row.values.iter().min()?, row.line))).min();
    Err(match least.filter(|&(value, _)| value < 0).unwrap_or_default() {
        (value @ ..-1, line) => Malformed.at(line, format!("{value} is no bit, index or shift")),
        (_, line) => {
            let cause =
                "a table of shifts, where -1 is a zero block, needs its size: give --lifting Z";
            Ambiguous.at(line, cause)
        }
    })
}

/// Drops the short lines above a bare table, if their numbers are its two sizes or `lifting`.
pub(super) fn drop_header(table: &mut Table, lifting: usize) {
    let width = table.rows().last().map_or(0, |row| row.values.len());
    let lines = table.rows().take_while(|row| row.values.len() < width).count();
    let mut sizes = vec![table.len() - lines, width, lifting];
    let mut is_size = |&value: &i32| {
        let place = sizes.iter().position(|&size| Ok(size) == value.try_into());
        place.map(|place| sizes.remove(place)).is_some()
    };
    if table.rows().take(lines).flat_map(|row| row.values).all(&mut is_size) {
        (0..lines).for_each(|_| table.drop_first_row());
    }
}

fn expand<'a>(
    rows: impl ExactSizeIterator<Item = Row<'a>>,
    columns: usize,
    lifting: usize,
    header_line: usize,
) -> Result<QuasiCyclic> {
    let (count, mut entries) = (rows.len(), Vec::new());
    for (i, row) in rows.enumerate() {
        for (j, &shift) in row.values.iter().enumerate().filter(|&(_, &shift)| shift != -1) {
            let negative =
                |_| Malformed.at(row.line, format!("a shift is {shift}, but must be -1 or more"));
            entries.push((i, j, usize::try_from(shift).map_err(negative)? % lifting.max(1)));
        }
    }
    let blocks = QuasiCyclic::new(lifting, count, columns, entries);
    let blocks = blocks.map_err(|error| super::Error::from(error).on(header_line))?;
    check_proportion(count * lifting, columns * lifting, blocks.entries().len() * lifting)?;
    Ok(blocks)
}

/// The code's own table if no block has two shifts, or else the coarsest such table of its matrix.
pub(super) fn table_of(code: &Code) -> Result<QuasiCyclic> {
    let is_simple = |blocks: &QuasiCyclic| {
        blocks.entries().windows(2).all(|pair| (pair[0].0, pair[0].1) != (pair[1].0, pair[1].1))
    };
    let found = QuasiCyclic::tables_of(code.matrix());
    code.quasi_cyclic().cloned().into_iter().chain(found).find(is_simple).ok_or_else(|| {
        Unsupported
            .because("qc holds only a matrix made of shifted identity blocks, and this is not one")
    })
}

/// For each block column whether it is sent, if that says all there is to say.
pub(super) fn flags(puncturing: &Puncturing, lifting: usize) -> Option<Vec<bool>> {
    let mut sent = vec![true; puncturing.n() / lifting];
    puncturing.punctured().iter().for_each(|j| sent[j / lifting] = false);
    let dropped = sent.iter().filter(|&&sent| !sent).count() * lifting;
    (dropped == puncturing.punctured().len() && puncturing.shortened().is_empty()).then_some(sent)
}

pub(super) fn write(out: &mut dyn Write, blocks: &QuasiCyclic, sent: &[bool]) -> io::Result<()> {
    let (columns, rows) = (blocks.block_columns(), blocks.block_rows());
    writeln!(out, "{columns} {rows} {}\n", blocks.lifting())?;
    for i in 0..rows {
        let shift = |j| blocks.shifts(i, j).next().map_or(-1, |shift| shift as i32);
        write_line(out, (0..columns).map(shift))?;
    }
    if sent.contains(&false) {
        writeln!(out)?;
        write_line(out, sent.iter().map(|&sent| u8::from(sent)))?;
    }
    Ok(())
}
