//! MacKay's alist. A file with its rows first is the transpose of one with its columns first.

use std::io::{self, Write};

use super::ErrorKind::{Malformed, NotBinary};
use super::error::Result;
use super::ones::{check_proportion, index, size};
use super::table::{Row, Table, write_line};
use crate::Matrix;

/// The columns, or the rows.
struct Side {
    name: &'static str,
    count: usize,
    largest_weight: usize,
}

pub(super) fn read(table: &Table) -> Result<Matrix> {
    read_lines(table).or_else(|error| match line_by_line(table) {
        // A file that has the lines of an alist is better refused for what is wrong with them.
        Some(lines) if !(2..=3).contains(&table.first().values.len()) => read_lines(&lines),
        Some(lines) => read_lines(&lines).or(Err(error)),
        None => Err(error),
    })
}

/// An alist's numbers on an alist's lines, whichever lines they were on. There is none unless the
/// weights of the columns and of the rows bear out the header and each other.
pub(super) fn line_by_line(table: &Table) -> Option<Table> {
    let mut numbers =
        table.rows().flat_map(|row| row.values.iter().map(move |&value| (row.line, value)));
    let mut lines = Table::default();
    let mut take = |count: i32| {
        let (places, values): (Vec<_>, Vec<_>) =
            numbers.by_ref().take(count.try_into().ok()?).unzip();
        lines.push(*places.first()?, values.iter().copied());
        (values.len() == count as usize).then_some(values)
    };
    let (size, largest) = (take(2)?, take(2)?);
    let weights = [take(size[0])?, take(size[1])?];
    let ones = weights.each_ref().map(|side| side.iter().copied().map(i64::from).sum::<i64>());
    let heaviest = weights.each_ref().map(|side| side.iter().copied().max().unwrap_or(0));
    if ones[0] != ones[1] || ones[0] < 2 || largest != heaviest {
        return None;
    }
    let mut entries = numbers.filter(|&(_, value)| value != 0).peekable();
    let weights = weights.concat().into_iter().filter(|&weight| weight > 0);
    for weight in weights.chain([i32::MAX]) {
        let Some(&(line, _)) = entries.peek() else { break };
        lines.push(line, entries.by_ref().take(weight as usize).map(|entry| entry.1));
    }
    Some(lines)
}

fn read_lines(table: &Table) -> Result<Matrix> {
    let [columns, rows] = read_header(table)?;
    let full = read_full(table, &columns, &rows);
    let third = table.get(2).map_or(0, |row| row.values.len());
    if full.is_ok() || third > columns.largest_weight {
        return full;
    }
    let short = read_columns_only(table, &columns, &rows);
    let fails_at_once = |error: &super::Error| error.line() == table.get(2).map(|row| row.line);
    let has_weights =
        short.as_ref().is_err_and(|error| third == columns.count || fails_at_once(error));
    if has_weights && table.len() != 2 + columns.count {
        return full;
    }
    short
}

fn read_header(table: &Table) -> Result<[Side; 2]> {
    let Row { line, values } = table.first();
    let (m, n) = match *values {
        [n, m] | [n, m, 2] => size(m, n, line)?,
        [_, _, q @ (3..)] => {
            return Err(NotBinary.at(line, format!("the matrix is over GF({q}), and not binary")));
        }
        _ => return Err(Malformed.at(line, "expected the numbers of columns and rows")),
    };
    let second = table.get(1).ok_or_else(|| cut_short(table, "the largest weights"))?;
    let [of_columns @ (0..), of_rows @ (0..)] = *second.values else {
        return Err(Malformed.at(second.line, "expected the largest column and row weights"));
    };
    Ok([
        Side { name: "column", count: n, largest_weight: of_columns as usize },
        Side { name: "row", count: m, largest_weight: of_rows as usize },
    ])
}

fn read_full(table: &Table, columns: &Side, rows: &Side) -> Result<Matrix> {
    let mut cursor = Cursor { table, next: 2 };
    let (column_weights, row_weights) = (cursor.weights(columns)?, cursor.weights(rows)?);
    let lists = (0..).zip(column_weights).map(|(j, weight)| cursor.list(columns, j, weight, rows));
    let lists = lists.collect::<Result<Vec<_>>>()?;
    let matrix = Matrix::from_columns(rows.count, lists)?;
    for (i, weight) in row_weights.into_iter().enumerate() {
        let listed = cursor.list(rows, i, weight, columns)?;
        let expected = matrix.row(i);
        let extra = listed.iter().copied().find(|&j| expected.binary_search(&(j as u32)).is_err());
        let lacking =
            expected.iter().map(|&j| j as usize).find(|j| listed.binary_search(j).is_err());
        if let Some(j) = extra.or(lacking) {
            let (i, j, has) = (i + 1, j + 1, if extra.is_some() { "row" } else { "column" });
            let cause = format!(
                "the row and column lists disagree: only the {has}'s list has row {i}, column {j}"
            );
            return Err(Malformed.at(cursor.line(), cause));
        }
    }
    match table.get(cursor.next) {
        Some(row) => Err(Malformed.at(row.line, "there is more after the list of the last row")),
        None => Ok(matrix),
    }
}

fn read_columns_only(table: &Table, columns: &Side, rows: &Side) -> Result<Matrix> {
    let mut lists = Vec::new();
    for row in table.rows().skip(2) {
        if lists.len() == columns.count {
            return Err(Malformed.at(row.line, "there is more after the list of the last column"));
        }
        let list = indices(row, rows)?;
        check_weight(list.len(), columns, row.line)?;
        lists.push(list);
    }
    if lists.len() < columns.count {
        return Err(cut_short(table, &format!("column {} of {}", lists.len() + 1, columns.count)));
    }
    let ones = lists.iter().map(Vec::len).sum();
    check_proportion(rows.count, columns.count, ones)?;
    let matrix = Matrix::from_columns(rows.count, lists)?;
    let heaviest = matrix.rows().map(<[u32]>::len).max().unwrap_or(0);
    check_weight(heaviest, rows, table.get(1).map_or(0, |row| row.line))?;
    Ok(matrix)
}

struct Cursor<'a> {
    table: &'a Table,
    next: usize,
}

impl Cursor<'_> {
    /// The line last taken.
    fn line(&self) -> usize {
        self.table.get(self.next - 1).map_or(0, |row| row.line)
    }

    /// A long line of weights may be wrapped.
    fn weights(&mut self, side: &Side) -> Result<Vec<usize>> {
        let Side { name, count, .. } = *side;
        let (mut weights, mut first) = (Vec::new(), None);
        while weights.len() < count {
            let row = self.table.get(self.next);
            let row =
                row.ok_or_else(|| cut_short(self.table, &format!("{count} {name} weights")))?;
            self.next += 1;
            let (line, found) = *first.get_or_insert((row.line, row.values.len()));
            if weights.len() + row.values.len() > count || row.values.len() > found {
                let cause = format!("expected {count} {name} weights, but found {found}");
                return Err(Malformed.at(line, cause));
            }
            for &weight in row.values {
                let negative = |_| Malformed.at(row.line, format!("a weight cannot be {weight}"));
                let weight = usize::try_from(weight).map_err(negative)?;
                check_weight(weight, side, row.line)?;
                weights.push(weight);
            }
        }
        Ok(weights)
    }

    /// An empty list has a line only if it is padded.
    fn list(&mut self, side: &Side, at: usize, weight: usize, other: &Side) -> Result<Vec<usize>> {
        let (name, number) = (side.name, at + 1);
        let row = self.table.get(self.next);
        if weight == 0 && row.is_none_or(|row| row.values.iter().any(|&value| value != 0)) {
            return Ok(Vec::new());
        }
        let missing = || cut_short(self.table, &format!("{name} {number} of {}", side.count));
        let row = row.ok_or_else(missing)?;
        self.next += 1;
        let list = indices(row, other)?;
        if list.len() != weight {
            let found = list.len();
            let cause =
                format!("{name} {number} has weight {weight}, but its list has {found} ones");
            return Err(Malformed.at(row.line, cause));
        }
        Ok(list)
    }
}

/// A list without its padding, sorted and counted from 0.
fn indices(row: Row, side: &Side) -> Result<Vec<usize>> {
    let entries = row.values.iter().filter(|&&value| value != 0);
    let list = entries.map(|&value| index(side.name, value, 1, side.count, row.line));
    let mut list = list.collect::<Result<Vec<_>>>()?;
    list.sort_unstable();
    match list.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => {
            Err(Malformed.at(row.line, format!("{} {} is repeated", side.name, pair[0] + 1)))
        }
        None => Ok(list),
    }
}

fn check_weight(weight: usize, side: &Side, line: usize) -> Result<()> {
    let Side { name, largest_weight, .. } = *side;
    if weight <= largest_weight {
        return Ok(());
    }
    let cause =
        format!("a {name} has weight {weight}, but the header allows only {largest_weight}");
    Err(Malformed.at(line, cause))
}

fn cut_short(table: &Table, missing: &str) -> super::Error {
    Malformed.at(table.last_line(), format!("the file is cut short: expected {missing}"))
}

/// The bytes that [`write`] writes, at the least. One heavy row pads all the others.
pub(super) fn least_bytes(matrix: &Matrix) -> u64 {
    let [of_columns, of_rows] = largest_weights(matrix).map(|weight| weight as u64);
    2 * (matrix.n() as u64 * of_columns + matrix.m() as u64 * of_rows)
}

fn largest_weights(matrix: &Matrix) -> [usize; 2] {
    [matrix.columns().map(<[u32]>::len).max(), matrix.rows().map(<[u32]>::len).max()]
        .map(|weight| weight.unwrap_or(0))
}

pub(super) fn write(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    let [of_columns, of_rows] = largest_weights(matrix);
    writeln!(out, "{} {}\n{of_columns} {of_rows}", matrix.n(), matrix.m())?;
    write_line(out, matrix.columns().map(<[u32]>::len))?;
    write_line(out, matrix.rows().map(<[u32]>::len))?;
    let columns = matrix.columns().map(|list| (list, of_columns));
    for (list, width) in columns.chain(matrix.rows().map(|list| (list, of_rows))) {
        write_line(
            out,
            list.iter().map(|index| index + 1).chain(std::iter::repeat(0)).take(width),
        )?;
    }
    Ok(())
}
