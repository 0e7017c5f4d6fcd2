//! Frames as text. The first line of numbers fixes the layout, and every other line must keep to it.

use std::collections::VecDeque;
use std::io::BufRead;

use tanner_core::internal::{
    Layout, Lines, cells, cells_count_up, is_heading, margin, parse_boolean, parse_number, quoted,
};

use super::Error;
use super::content::Content;

const MOST_HEADINGS: usize = 20;

#[derive(Debug)]
pub(super) struct Text<R> {
    lines: Lines<R>,
    /// Lines that were read to find the layout, with their numbers.
    ahead: VecDeque<(usize, String)>,
    line: usize,
    len: usize,
    pub(super) content: Content,
    layout: Option<Layout>,
    /// The values on each line: a whole frame, or one.
    width: usize,
    /// The number that the next line must start with, where only its counting shows an index.
    next_label: Option<f64>,
}

impl<R: BufRead> Text<R> {
    pub(super) fn new(source: R, len: usize, content: Content) -> Result<Self, Error> {
        let lines = Lines::new(source, len.saturating_mul(128).saturating_add(1 << 20))?;
        let (ahead, layout, next_label) = Default::default();
        Ok(Self { lines, ahead, line: 0, len, content, layout, width: len, next_label })
    }

    pub(super) fn notes(&self) -> Vec<String> {
        self.layout.iter().flat_map(Layout::notes).collect()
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
        let Some(layout) = self.layout else { return Ok(None) };
        let mut frame = Vec::new();
        while frame.len() < self.len {
            let Some(text) = self.next_line()? else {
                let found = frame.len();
                return if found == 0 { Ok(None) } else { Err(self.left_over(found, layout)) };
            };
            let is_one_value = self.width == 1 && layout.labels == 0 && self.is_one_decimal(&text);
            let cells = if is_one_value { vec![text.trim()] } else { cells(&text) };
            self.content.check_line(&cells, self.len)?;
            self.check_label(cells[margin(&cells)])?;
            let values = layout.values(self.line, &cells).map_err(|e| Error::invalid(e.cause))?;
            let values = self.values(values);
            for cell in &values {
                frame.push(self.value(cell, frame.len())?);
            }
            tanner_core::Error::check_length(self.width, values.len()).map_err(Error::invalid)?;
        }
        Ok(Some(frame))
    }

    fn check_label(&mut self, label: &str) -> Result<(), Error> {
        if let Some(next) = self.next_label.filter(|&next| parse_number(label) != Some(next)) {
            let cause = format!("expected the row's number, {next}, but found {}", quoted(label));
            return Err(Error::invalid(cause));
        }
        self.next_label = self.next_label.map(|next| next + 1.0);
        Ok(())
    }

    /// Whether a line can be one LLR with a decimal comma, as a spreadsheet saves a single column.
    fn is_one_decimal(&self, text: &str) -> bool {
        !self.content.is_hard() && text.contains(',') && parse_number(text.trim()).is_some()
    }

    /// The error for input that ends within a frame, which can only be one with a value on each line.
    fn left_over(&self, values: usize, layout: Layout) -> Error {
        let length = tanner_core::Error::Length { expected: self.len, found: values };
        let hint = "; if the first line is a heading, such as pandas's 0, every frame was read one place out";
        let may_have_heading = values == 1 && layout.heading.is_none() && self.line > self.len;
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
        let mut head = Vec::new();
        while head.len() <= MOST_HEADINGS
            && let Some(text) = self.next_line()?
        {
            head.push((self.line, text));
            let lines = head.iter().map(|(line, text)| (*line, text.as_str()));
            if let Some(layout) = Layout::of(lines, |cells| self.is_heading(cells)) {
                return self.fit(layout, head.swap_remove(head.len() - 1).1).map(Some);
            }
        }
        let Some(names) = head.last().map(|(_, text)| cells(text)) else { return Ok(None) };
        let (len, name) = (self.len, quoted(names[margin(&names)]));
        let cause =
            format!("expected {len} values, but found only a heading, which starts with {name}");
        Err(Error::invalid(cause))
    }

    /// A line that counts up to the length of a frame numbers the columns.
    fn is_heading(&self, cells: &[&str]) -> bool {
        let names = &cells[margin(cells)..];
        let numbers_columns = match names[0] {
            first if cells[0].is_empty() && parse_number(first) == Some(0.0) => {
                [1, self.len].contains(&names.len())
            }
            "0" => names.len() == self.len && self.len > 2,
            // A short 1, 2, 3 is as likely to be a frame that someone typed.
            "1" => names.len() == self.len && self.len > 16,
            _ => false,
        };
        (numbers_columns && cells_count_up(names)) || is_heading(cells)
    }

    /// Settles the labels and the width by the length of a frame, given the first row.
    fn fit(&mut self, mut layout: Layout, text: String) -> Result<Layout, Error> {
        let row = cells(&text);
        self.content = self.content.of_text(&row, self.len);
        let (start, labels) = (margin(&row), layout.labels);
        let [labelled, plain, counted] = [labels, 0, 1].map(|labels| {
            Some(self.values(&row[start + labels..]).len())
                .filter(|width| [self.len, 1].contains(width))
        });
        let one_decimal = self.is_one_decimal(&text).then_some(1);
        layout.labels = if labelled.is_some() { labels } else { 0 };
        self.width = labelled.or(plain).or(one_decimal).unwrap_or(self.len);
        // This line would otherwise be refused, so waiting for the next holds up no frame.
        if let (None, Some(width), Ok(first @ 0..=1)) =
            (labelled.or(plain), counted, row[start].parse::<u8>())
            && let Some(next) = self.next_line()?
        {
            if cells(&next).get(start).and_then(|cell| cell.parse().ok()) == Some(first + 1) {
                (layout.labels, self.width, self.next_label) = (1, width, Some(first.into()));
            }
            self.ahead.push_back((self.line, next));
        }
        self.ahead.push_front((layout.start, text));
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
