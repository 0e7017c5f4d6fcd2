//! The arrays that are written out in a MATLAB, Python, C or JSON file, and the statements around
//! them. Nothing is run, so a reader must say which statements it has left out.

use std::collections::HashMap;

use super::cells::{cells, is_space, parse_number};
use super::comments::code_only;
use super::lines::{Fault, numbered_lines};
use super::literal::{Literal, OPENING};

/// Statements that start with one of these words change no variable's numbers.
const DECLARATIONS: [&str; 8] =
    ["import", "from", "function", "def", "end", "clear", "clc", "close"];
/// These words change only the type of an array. A number of bits may follow one, as in `uint8`.
const CONVERSIONS: &str = "np numpy sp scipy torch galois gf array asarray matrix asmatrix mat tensor \
    sparse csr_matrix csc_matrix coo_matrix csr_array csc_array coo_array dtype astype logical bool \
    int uint float double new return";

/// An array of numbers in a script.
#[derive(Debug)]
pub struct Array {
    /// The variable that it is given to. It is empty if there is none.
    pub name: String,
    /// The line where it starts.
    pub line: usize,
    rows: Vec<(usize, String)>,
    fault: Option<Fault>,
    /// Whether each row has been a literal of its own, so that another may follow.
    is_open: bool,
}

impl Array {
    /// The line and the cells of each row. There is at least one, and none is empty.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (usize, Vec<&str>)> + Clone {
        self.rows.iter().map(|(line, row)| (*line, row.split_whitespace().collect()))
    }

    /// Passes if the rows are those that the script means.
    pub fn check(&self) -> Result<(), Fault> {
        self.fault.clone().map_or(Ok(()), Err)
    }
}

/// A statement, or the part of one, that is no array.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    /// The line where it starts.
    pub line: usize,
    /// The number that it gives a name to, if it does no more.
    pub constant: Option<f64>,
}

/// What a script holds.
#[derive(Debug, Default)]
pub struct Script {
    /// There is at least one.
    pub arrays: Vec<Array>,
    /// All the rest but comments and declarations.
    pub statements: Vec<Statement>,
    constants: HashMap<String, f64>,
    /// Whether a statement has come since the last array.
    is_interrupted: bool,
}

impl Script {
    /// There is none if `text` is a plain table, which may have brackets in its heading.
    pub fn parse(text: &str) -> Option<Self> {
        if !["[", "{", "= (", "=("].into_iter().any(|opening| text.contains(opening)) {
            return octave_variables(text);
        }
        let (code, mut script) = (code_only(text), Self::default());
        let (mut rest, mut line, mut has_bare_row) = (code.as_str(), 1, false);
        while !rest.is_empty() {
            let (head, literal) = next_statement(rest, line, 0);
            let mut len = head.len();
            if let Some(literal) = literal {
                let open = head
                    .matches(['(', '['])
                    .count()
                    .saturating_sub(head.matches([')', ']']).count());
                let (tail, next) = next_statement(&rest[len + literal.len..], line, open);
                // What stands between two literals belongs to the second.
                let tail = if next.is_some() { "" } else { tail };
                len += literal.len + tail.len();
                script.push_array(line, head, literal, tail);
            } else {
                has_bare_row |= is_bare_row(head);
                script.push_statement(line, head);
                len += rest[len..].chars().next().map_or(0, char::len_utf8);
            }
            line += rest[..len].matches('\n').count();
            rest = &rest[len..];
        }
        let has_matrix = script.arrays.iter().any(|array| array.rows.len() > 1);
        if script.arrays.is_empty() || (has_bare_row && !has_matrix) {
            return octave_variables(text);
        }
        Some(script)
    }

    fn push_statement(&mut self, line: usize, text: &str) {
        let (target, value) = assignment(text);
        let value = value.trim_matches(|letter| is_space(letter) || "(),".contains(letter));
        let constant = parse_number(value).filter(|_| !target.is_empty());
        self.constants.extend(constant.map(|value| (name_and_indices(target).0.into(), value)));
        let is_guard = text.contains("#define") && value.is_empty();
        if words(text).next().is_some_and(|first| !DECLARATIONS.contains(&first)) && !is_guard {
            self.statements.push(Statement { line, constant });
            self.is_interrupted = true;
        }
    }

    /// `head` is the statement up to the literal, and `tail` what follows it.
    fn push_array(&mut self, line: usize, head: &str, mut literal: Literal, tail: &str) {
        let (target, calls) = assignment(head);
        let (name, indices) = name_and_indices(target);
        let sizes = indices.split(['[', ']', '*']).map(str::trim).filter(|size| !size.is_empty());
        let size = |size: &str| parse_number(size).or(self.constants.get(size).copied());
        let sizes: Vec<_> = sizes.map(|text| size(text).map(|size| size as usize)).collect();
        if literal.is_flat && literal.in_braces && head.contains(['=', '#']) {
            literal.reshape(line, if let [_, width] = sizes[..] { width } else { None });
        }

        let is_row = literal.rows.len() == 1 && literal.fault.is_none();
        // A row within a call is an argument of it, and no row of the array before.
        let follows = !std::mem::take(&mut self.is_interrupted)
            && (!head.contains('(') || only_converts(head));
        let number =
            |label: &str| label.trim_start_matches(char::is_alphabetic).parse::<usize>().ok();
        let next_row = |rows: usize| indices.replace(' ', "") == format!("({},:)", rows + 1);
        let last = self.arrays.last().filter(|last| is_row && last.is_open);
        let goes_on = last.is_some_and(|last| match head.contains('=') {
            true if !indices.is_empty() => last.name == name && next_row(last.rows.len()),
            true => follows && last.name.is_empty(),
            false if name.is_empty() => follows,
            // Rows may have labels that count, such as `c1:` and `c2:`.
            false => number(&last.name)
                .zip(number(name))
                .is_some_and(|(first, row)| row.checked_sub(first) == Some(last.rows.len())),
        });
        let is_whole = match sizes[..] {
            _ if indices.starts_with('(') => goes_on || next_row(0),
            [Some(rows), _] => rows == literal.rows.len(),
            _ => true,
        };
        if !is_whole || !only_converts(calls) || !only_converts(tail) {
            self.statements.push(Statement { line, constant: None });
        }
        match self.arrays.last_mut() {
            Some(last) if goes_on => last.rows.append(&mut literal.rows),
            _ => {
                let Literal { rows, fault, .. } = literal;
                self.arrays.push(Array { name: name.into(), line, rows, fault, is_open: is_row });
            }
        }
    }
}

/// The text up to the end of the statement, or up to a literal in it, which is given too. Outside
/// the `open` brackets, a comma after an assignment ends it.
fn next_statement(code: &str, mut line: usize, mut open: usize) -> (&str, Option<Literal>) {
    let mut assigns = open > 0;
    for (at, mark) in code.match_indices(['[', ']', '{', '(', ')', ';', '\n', ',', '=', ':']) {
        let (head, rest) = code.split_at(at);
        let awaits_value = || {
            head.trim_end().ends_with(['=', '(', ':', '\\'])
                && rest.trim_start().starts_with(OPENING)
        };
        match mark {
            ";" => return (head, None),
            "\n" if !awaits_value() => return (head, None),
            "," if assigns && open == 0 => return (head, None),
            "\n" => line += 1,
            "=" | ":" => assigns = true,
            "[" | "(" => open += 1,
            "]" | ")" => open = open.saturating_sub(1),
            _ => {}
        }
        // After a name, brackets hold arguments or an index, unless it is a type before rows.
        let is_attached = mark != "{" && head.ends_with(|last| is_word(last) || last == ']');
        let is_call = mark == "(" && head.trim_end().ends_with(is_word);
        if mark.starts_with(OPENING)
            && !is_call
            && let Some(literal) = Literal::parse(rest, line)
            && (literal.rows.len() > 1 || !(is_attached || is_target(&rest[literal.len..])))
            && (mark != "(" || !literal.is_flat)
        {
            return (head, Some(literal));
        }
    }
    (code, None)
}

/// Whether a statement is a row of a plain table: several numbers, or bits side by side.
fn is_bare_row(text: &str) -> bool {
    let numbers: Vec<_> =
        cells(text).into_iter().filter(|cell| parse_number(cell).is_some()).collect();
    let is_bits = |cell: &&str| cell.len() > 2 && cell.trim_matches(['0', '1']).is_empty();
    !text.contains(['=', '#', '(', ')', '{']) && (numbers.len() > 1 || numbers.iter().any(is_bits))
}

/// Whether an `=` follows, so that the brackets before `rest` gave a size or an index.
fn is_target(rest: &str) -> bool {
    let mut marks = rest.chars().take(80).filter(|&mark| !is_word(mark) && !" \t[]".contains(mark));
    marks.next() == Some('=')
}

/// What is given a value, and the value.
fn assignment(text: &str) -> (&str, &str) {
    let defined = text.trim_start().strip_prefix("#define").map(|rest| {
        let rest = rest.trim_start();
        rest.split_at(rest.find(|letter| !is_word(letter)).unwrap_or(rest.len()))
    });
    defined.or(text.rsplit_once('=')).or(text.rsplit_once(':')).unwrap_or(("", text))
}

/// The `H` and the `[3][6]` of `static int H[3][6]`, or of Python's `H: np.ndarray`.
fn name_and_indices(target: &str) -> (&str, &str) {
    let target = match target.split_once(": ") {
        Some((name, _)) if words(name).count() == 1 && name.trim() != "else" => name.trim_end(),
        _ => target.trim_end(),
    };
    let mut name = target;
    while name.ends_with([']', ')']) {
        name = name[..name.rfind(['[', '(']).unwrap_or(0)].trim_end();
    }
    let word = name.rsplit(|letter| !is_word(letter) && letter != '.').next().unwrap_or_default();
    (word, target[name.len()..].trim_start())
}

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter| !is_word(letter)).filter(|word| !word.is_empty())
}

/// Whether the text before or after a literal leaves its numbers as they are.
fn only_converts(text: &str) -> bool {
    let is_harmless = |word: &str| {
        let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
        word == "2" || CONVERSIONS.split(' ').any(|known| known.eq_ignore_ascii_case(stem))
    };
    words(text).all(is_harmless) && !text.contains(['+', '-', '*', '/', '^', '~', '\'', '@', '&'])
}

/// Octave saves each variable as plain rows under a comment `# name: H`. One alone is a plain table.
fn octave_variables(text: &str) -> Option<Script> {
    let mut script = Script::default();
    for (line, text) in numbered_lines(text.contains("# name: ").then_some(text)?) {
        if let Some(name) = text.strip_prefix("# name: ") {
            let (name, rows) = (name.trim().into(), Vec::new());
            script.arrays.push(Array { name, line, rows, fault: None, is_open: false });
        } else if let row @ [_, ..] = &cells(text)[..] {
            script.arrays.last_mut()?.rows.push((line, row.join(" ")));
        }
    }
    script.arrays.retain(|array| !array.rows.is_empty());
    (script.arrays.len() > 1).then_some(script)
}
