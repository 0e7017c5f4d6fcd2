//! Text in columns, and facts for people or for programs.

use serde::{Serialize, Serializer};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

/// Lines of cells, each column as wide as its widest cell. The first `left` columns are flush left.
pub fn columns(lines: &[Vec<String>], left: usize) -> String {
    let width = |index: usize| {
        lines.iter().filter_map(|line| Some(line.get(index)?.chars().count())).max().unwrap_or(0)
    };
    let widths: Vec<_> = (0..lines.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let pad = |(index, (cell, &width)): (usize, (&String, &usize))| match index < left {
        true => format!("{cell}{}", " ".repeat(width - cell.chars().count())),
        false => format!("{}{cell}", " ".repeat(width - cell.chars().count())),
    };
    let join = |line: &Vec<String>| {
        let cells: Vec<_> = line.iter().zip(&widths).enumerate().map(pad).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    lines.iter().map(join).collect()
}

/// A list of facts, each with a key for programs and a line for people.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// In order, and each already written, so that a long list stays on one line.
    members: Vec<(String, Box<RawValue>)>,
    lines: Vec<Vec<String>>,
    pub(super) notes: Vec<String>,
}

impl Facts {
    /// A fact that reads the same in both forms. People are not shown one that is null.
    pub(crate) fn add(&mut self, key: &str, label: &str, value: impl Into<Value>) {
        let value = value.into();
        match &value {
            Value::Null => {}
            Value::String(text) => self.line(label, text),
            Value::Number(number) if number.is_f64() => {
                let rounded = format!("{:.5e}", number.as_f64().unwrap_or(f64::NAN));
                self.line(label, rounded.parse().unwrap_or(f64::NAN));
            }
            value => self.line(label, value),
        }
        self.member(key, value);
    }

    /// A fact for programs only.
    pub(crate) fn member(&mut self, key: &str, value: impl Serialize) {
        self.members.push((key.into(), to_raw_value(&value).expect("a fact can be JSON")));
    }

    /// A fact for people only.
    pub(crate) fn line(&mut self, label: &str, text: impl ToString) {
        self.lines.push(vec![label.into(), text.to_string()]);
    }

    /// Why something that was asked for is missing, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// One JSON object with every list in full, or else two columns of text.
    pub fn render(&self, json: bool) -> String {
        if !json {
            return columns(&self.lines, 2);
        }
        let (mut bytes, members) =
            (Vec::new(), self.members.iter().map(|(key, value)| (key, value)));
        serde_json::Serializer::pretty(&mut bytes)
            .collect_map(members)
            .expect("memory takes any bytes");
        format!(
            "{}
",
            String::from_utf8_lossy(&bytes)
        )
    }
}

/// The first few items, and how many more there are.
pub fn few(items: impl IntoIterator<Item: ToString>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
