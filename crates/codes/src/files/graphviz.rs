//! The Tanner graph in Graphviz's language: circles `v0`, `v1`, … for bits and squares `c0`, … for checks.

use std::io::{self, Write};

use tanner_core::internal::{numbered_lines, uncommented};

use super::ErrorKind::Malformed;
use super::error::Result;
use super::ones::Ones;
use super::stored::Stored;
use crate::Code;

const OPENING: &str = "graph tanner {";
const PUNCTURED: &str = " [style=dashed]";
const SHORTENED: &str = " [style=filled]";

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = numbered_lines(text).map(|(line, text)| (line, uncommented(text).trim()));
    lines.filter(|(_, text)| !text.is_empty())
}

pub(super) fn is_ours(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, text)| text == OPENING)
}

pub(super) fn read(text: &str) -> Result<Stored> {
    let node = |name: &str, kind: char| name.strip_prefix(kind)?.parse::<i32>().ok();
    let (mut m, mut n, mut closed) = (0, 0, false);
    let (mut edges, mut punctured, mut shortened) = (Vec::new(), Vec::new(), Vec::new());
    for (line, text) in statements(text) {
        let text = text.trim_end_matches(';');
        let (name, style) = text.split_at(text.find(" [").unwrap_or(text.len()));
        let edge = name.split_once(" -- ").and_then(|(c, v)| node(c, 'c').zip(node(v, 'v')));
        closed = text == "}";
        if let Some((i, j)) = edge {
            edges.push((i, j, line));
        } else if node(name, 'v') == Some(n) {
            punctured.extend((style == PUNCTURED).then_some(n as usize));
            shortened.extend((style == SHORTENED).then_some(n as usize));
            n += 1;
        } else if node(name, 'c') == Some(m) {
            m += 1;
        } else if !["graph", "node", "edge", OPENING, "}"].contains(&name) {
            return Err(Malformed.at(line, "only a graph as Tanner writes it can be read"));
        }
    }
    if !closed {
        return Err(Malformed.because("the file is cut short: expected }"));
    }
    let mut ones = Ones::new(m, n, 0, 0)?;
    edges.into_iter().try_for_each(|(i, j, line)| ones.set(i, j, true, line))?;
    Ok(Stored { punctured, shortened, as_written: true, ..ones.into_matrix()?.into() })
}

pub(super) fn write(out: &mut dyn Write, code: &Code) -> io::Result<()> {
    let (matrix, puncturing) = (code.matrix(), code.puncturing());
    writeln!(out, "{OPENING}\n  graph [ranksep=1.5];\n  node [shape=circle];")?;
    for j in 0..matrix.n() {
        let styles = [(puncturing.punctured(), PUNCTURED), (puncturing.shortened(), SHORTENED)];
        let style = styles.iter().find(|(list, _)| list.binary_search(&j).is_ok());
        writeln!(out, "  v{j}{};", style.map_or("", |style| style.1))?;
    }
    writeln!(out, "  node [shape=square];")?;
    (0..matrix.m()).try_for_each(|i| writeln!(out, "  c{i};"))?;
    for (i, row) in matrix.rows().enumerate() {
        row.iter().try_for_each(|j| writeln!(out, "  c{i} -- v{j};"))?;
    }
    writeln!(out, "}}")
}
