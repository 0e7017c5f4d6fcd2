//! Frames as text. The first line of numbers fixes the layout, and every other line must keep to it.

use std::collections::VecDeque;
use std::io::BufRead;

use tanner_core::internal::{
    Lines, cells, cells_count_up, index_columns, is_heading, is_name, margin, parse_boolean,
    parse_number, quoted,
};

use super::Error;
use super::content::Content;

const MOST_HEADINGS: usize = 20;

#[derive(Clone, Copy, Debug)]
struct Layout {
    /// The empty cells at the start of each line.
    margin: usize,
    index: Index,
    /// The values on each line: a whole frame, or one.
    width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Index {
    None,
    /// The heading shows that this many columns label the rows, or the first cells are names.
    Labels(usize),
    /// Only its counting shows it, so it must go on with this number.
    Counting(f64),
}

impl Index {
    fn columns(self) -> usize {
        match self {
            Self::None => 0,
            Self::Labels(count) => count,
            Self::Counting(_) => 1,
        }
    }
}

#[derive(Debug)]
pub(super) struct Text<R> {
    lines: Lines<R>,
    /// Lines that were read to find the layout, with their numbers.
    ahead: VecDeque<(usize, String)>,
    line: usize,
    len: usize,
    pub(super) content: Content,
    heading: Option<usize>,
    layout: Option<Layout>,
}

impl<R: BufRead> Text<R> {
    pub(super) fn new(source: R, len: usize, content: Content) -> Self {
        let lines = Lines::new(source, len.saturating_mul(128).saturating_add(1 << 20));
        Self { lines, ahead: VecDeque::new(), line: 0, len, content, heading: None, layout: None }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let heading = self.heading.map(|line| format!("skipped a heading, up to line {line}"));
        let index = match self.layout.map_or(0, |layout| layout.index.columns()) {
            0 => None,
            1 => Some("skipped the first column, which labels the rows".into()),
            count => Some(format!("skipped the first {count} columns, which label the rows")),
        };
        heading.into_iter().chain(index).collect()
    }

    pub(super) fn frame(&mut self) -> Result<Option<Vec<f32>>, Error> {
        self.gather().map_err(|mut error| {
            error.line = Some(self.line).filter(|&line| line > 0);
            error
        })
    }

    fn gather(&mut self) -> Result<Option<Vec<f32>>, Error> {
        if self.layout.is_none() {
            self.layout = self.find_layout()?;
        }
        let Some(mut layout) = self.layout else { return Ok(None) };
        let mut frame = Vec::new();
        while frame.len() < self.len {
            let Some(text) = self.next_line()? else {
                return if frame.is_empty() { Ok(None) } else { Err(self.left_over(frame.len())) };
            };
            let cells = match layout {
                Layout { index: Index::None, width: 1, .. } if self.is_one_decimal(&text) => {
                    vec![text.trim()]
                }
                _ => cells(&text),
            };
            self.content.check_line(&cells, self.len)?;
            let values = self.values(without_labels(&cells, &mut layout)?);
            for cell in &values {
                frame.push(self.value(cell, frame.len())?);
            }
            if values.len() != layout.width {
                return Err(wrong_length(layout.width, values.len()));
            }
        }
        self.layout = Some(layout);
        Ok(Some(frame))
    }

    /// Whether a line can be one LLR with a decimal comma, as a spreadsheet saves a single column.
    fn is_one_decimal(&self, text: &str) -> bool {
        !self.content.is_hard() && text.contains(',') && parse_number(text.trim()).is_some()
    }

    /// The error for input that ends within a frame, which can only be one with a value on each line.
    fn left_over(&self, values: usize) -> Error {
        let length = tanner_core::Error::Length { expected: self.len, found: values };
        let hint = "; if the first line is a heading, such as pandas's 0, every frame was read one place out";
        let may_have_heading = values == 1 && self.heading.is_none() && self.line > self.len;
        Error::invalid(format!("{length}{}", if may_have_heading { hint } else { "" }))
    }

    /// The next line that has cells, without the brackets of a Python or MATLAB list.
    fn next_line(&mut self) -> Result<Option<String>, Error> {
        if let Some((line, text)) = self.ahead.pop_front() {
            self.line = line;
            return Ok(Some(text));
        }
        loop {
            let text = self.lines.read();
            self.line = self.lines.number();
            let Some(text) = text? else { return Ok(None) };
            if text.contains(|letter: char| letter < ' ' && !"\t\x0c\x1a".contains(letter)) {
                return Err(Error::invalid(
                    "this is not text: for raw values or packed bits, name the format",
                ));
            }
            let text = if text.contains(['[', ']']) { text.replace(['[', ']'], " ") } else { text };
            if text.starts_with(|first: char| first.is_ascii_digit()) || !cells(&text).is_empty() {
                return Ok(Some(text));
            }
        }
    }

    fn find_layout(&mut self) -> Result<Option<Layout>, Error> {
        let mut names = String::new();
        for _ in 0..=MOST_HEADINGS {
            let Some(text) = self.next_line()? else { break };
            if !self.is_heading(&cells(&text)) {
                self.content = self.content.of_text(&cells(&text), self.len);
                return self.layout_from(&cells(&names), text).map(Some);
            }
            (self.heading, names) = (Some(self.line), text);
        }
        match cells(&names).into_iter().find(|name| !name.is_empty()) {
            Some(name) => Err(Error::invalid(format!(
                "expected {} values, but found only a heading, which starts with {}",
                self.len,
                quoted(name)
            ))),
            None => Ok(None),
        }
    }

    fn is_heading(&self, cells: &[&str]) -> bool {
        let names = &cells[margin(cells)..];
        let index = index_columns(names);
        let numbers_columns = || match names[0] {
            _ if index > 0 => cells_count_up(&names[index..]),
            first if cells[0].is_empty() && parse_number(first) == Some(0.0) => {
                [1, self.len].contains(&names.len()) && cells_count_up(names)
            }
            "0" => names.len() == self.len && self.len > 2 && cells_count_up(names),
            // A short 1, 2, 3 is as likely to be a frame that someone typed.
            "1" => names.len() == self.len && self.len > 16 && cells_count_up(names),
            _ => false,
        };
        numbers_columns() || is_heading(cells)
    }

    fn layout_from(&mut self, names: &[&str], text: String) -> Result<Layout, Error> {
        let (line, row) = (self.line, cells(&text));
        let margin = margin(&row);
        let corner = names.get(margin..).filter(|_| names.len() == row.len());
        let corner = corner.map_or(0, index_columns);
        let (first, rest) = (row[margin], &row[margin + corner.max(1)..]);
        let fits = |cells: &[&str]| {
            let found = self.values(cells).len();
            [self.len, 1].into_iter().find(|&width| width == found)
        };
        let width =
            fits(&row[margin..]).unwrap_or(if self.is_one_decimal(&text) { 1 } else { self.len });
        let plain = Layout { margin, index: Index::None, width };
        let index = Index::Labels(corner.max(1));
        let indexed = fits(rest).map(|width| Layout { margin, index, width });

        let mut layout = plain;
        match (indexed, first.parse::<u8>()) {
            (Some(indexed), _) if corner > 0 => layout = indexed,
            _ if fits(&row[margin..]).is_some() => {}
            (Some(indexed), _) if is_name(first) && indexed.width == self.len => layout = indexed,
            (Some(indexed), Ok(start @ 0..=1)) => {
                // This line would otherwise be refused, so waiting for the next holds up no frame.
                if let Some(next) = self.next_line()? {
                    if cells(&next).get(margin).and_then(|cell| cell.parse().ok())
                        == Some(start + 1)
                    {
                        layout = Layout { index: Index::Counting(start.into()), ..indexed };
                    }
                    self.ahead.push_back((self.line, next));
                }
            }
            _ => {}
        }
        self.ahead.push_front((line, text));
        Ok(layout)
    }

    /// Splits bits that stand side by side.
    fn values<'a>(&self, cells: &[&'a str]) -> Vec<&'a str> {
        let is_run = |cell: &&str| {
            !cell.is_empty() && !cell.contains(['.', ',']) && parse_boolean(cell).is_none()
        };
        if self.content.is_hard() && cells.len() < self.len && cells.iter().all(is_run) {
            return cells.iter().flat_map(|cell| cell.split_inclusive(|_| true)).collect();
        }
        cells.to_vec()
    }

    fn value(&self, cell: &str, position: usize) -> Result<f32, Error> {
        if self.content == Content::Symbols && cell == "?" {
            return Ok(0.0);
        }
        let is_bit = self.content.is_hard();
        let value = (cell.parse().ok())
            .or_else(|| parse_number(cell).map(|value| value as f32))
            .or_else(|| parse_boolean(cell).filter(|_| is_bit).map(f32::from));
        let value = value.ok_or_else(|| {
            let (allowed, cell) = (self.content.allowed(), quoted(cell));
            Error::invalid(format!("expected {allowed} at position {position}, but found {cell}"))
        })?;
        self.content.check(value, position)
    }
}

fn without_labels<'a, 'b>(
    cells: &'a [&'b str],
    layout: &mut Layout,
) -> Result<&'a [&'b str], Error> {
    let cells = &cells[margin(cells).min(layout.margin)..];
    if let Index::Counting(next) = &mut layout.index {
        if parse_number(cells[0]) != Some(*next) {
            let found = quoted(cells[0]);
            return Err(Error::invalid(format!(
                "expected the row's number, {next}, but found {found}"
            )));
        }
        *next += 1.0;
    }
    Ok(cells.get(layout.index.columns()..).unwrap_or_default())
}

fn wrong_length(expected: usize, found: usize) -> Error {
    Error::invalid(tanner_core::Error::Length { expected, found })
}
