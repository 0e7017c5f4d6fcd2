//! Which of the variables of a script, `.mat` or `.npz` file is the matrix.
//!
//! A name alone never decides, since `H` may be a mere block of the matrix that is meant.

use std::collections::HashMap;

use tanner_core::internal::{Script, parse_number};

use super::ErrorKind::{Ambiguous, Malformed, Unsupported};
use super::array::Array;
use super::error::Result;
use super::note::some_of;
use super::table::Table;
use super::{Note, ReadOptions};

struct Variable {
    name: String,
    /// Its size, or why it is no matrix.
    about: String,
    fit: Fit,
}

/// Only the variables that fit best could be H.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// A vector, or not whole numbers.
    None,
    /// Bits where the options ask for shifts, or the reverse.
    Poor,
    Good,
}

/// Refuses a variable's name for a file that has no variables.
pub(super) fn refuse_name(options: &ReadOptions) -> Result<()> {
    let Some(name) = &options.variable else { return Ok(()) };
    Err(Unsupported.because(format!("--variable is {name}, but the file has no variables")))
}

pub(super) fn of_arrays(
    mut arrays: Vec<(String, Result<Array>)>,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Array> {
    let variable = |(name, array): &(String, Result<Array>)| {
        let (about, fit) = match array {
            Err(error) => (error.to_string(), Fit::None),
            Ok(array @ Array { m, n, .. }) => (
                format!("{m} by {n}"),
                match array.is_bits() {
                    _ if *m.min(n) < 2 => Fit::None,
                    is_bits if is_bits == options.lifting.is_some() => Fit::Poor,
                    _ => Fit::Good,
                },
            ),
        };
        Variable { name: name.clone(), about, fit }
    };
    let variables: Vec<_> = arrays.iter().map(variable).collect();
    arrays.swap_remove(choose(&variables, true, options, notes)?).1
}

pub(super) fn of_script(
    script: &Script,
    options: &ReadOptions,
    dense: bool,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    let is_fraction = |cell: &&str| parse_number(cell).is_some_and(|value| value.fract() != 0.0);
    let (mut variables, mut matrices_named) = (Vec::new(), HashMap::new());
    for array in &script.arrays {
        let (m, n) = (array.rows().len(), array.rows().map(|row| row.1.len()).max().unwrap_or(0));
        let is_matrix = m.min(n) > 1 && !array.rows().any(|row| row.1.iter().any(is_fraction));
        let fit = if is_matrix { Fit::Good } else { Fit::None };
        *matrices_named.entry(array.name.as_str()).or_insert(0) += usize::from(is_matrix);
        variables.push(Variable { name: array.name.clone(), about: format!("{m} by {n}"), fit });
    }
    for (variable, array) in variables.iter_mut().zip(&script.arrays) {
        let namesakes =
            matrices_named[array.name.as_str()] - usize::from(variable.fit == Fit::Good);
        if namesakes > 0 || (array.name.is_empty() && script.arrays.len() > 1) {
            variable.name = format!("{}@{}", array.name, array.line);
        }
    }
    let chosen = choose(&variables, script.statements.is_empty(), options, notes)?;
    let array = &script.arrays[chosen];
    array.check()?;
    let table = Table::of_cells(|| array.rows().map(Ok), dense)?;

    // A constant is accounted for if it is a size of the matrix, and an array if the user passed it over.
    let sizes = [Some(table.len()), table.width(), options.lifting]
        .map(|size| size.map(|size| size as f64));
    let statements = script
        .statements
        .iter()
        .filter(|other| other.constant.is_none() || !sizes.contains(&other.constant));
    let arrays = script.arrays.iter().enumerate().filter(|(at, other)| {
        let may_be_part =
            variables[*at].fit == Fit::None && ["", &array.name].contains(&other.name.as_str());
        *at != chosen && (options.variable.is_none() || may_be_part)
    });
    let mut lines: Vec<_> =
        statements.map(|other| other.line).chain(arrays.map(|other| other.1.line)).collect();
    lines.sort_unstable();
    lines.dedup();
    notes.extend(
        (!lines.is_empty()).then_some(Note::SkippedStatements { matrix_line: array.line, lines }),
    );
    Ok(table)
}

/// A variable that `stands_alone` is taken even if it is a vector.
fn choose(
    variables: &[Variable],
    stands_alone: bool,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<usize> {
    let list = |least: Fit| {
        let listed = variables.iter().filter(|variable| variable.fit >= least);
        let listed = listed
            .map(|Variable { name, about, .. }| format!("{name} ({about})").trim().to_owned());
        some_of(&listed.collect::<Vec<_>>())
    };
    let best = variables.iter().map(|variable| variable.fit).max();
    let best = best.ok_or_else(|| Malformed.because("the file holds no array of numbers"))?;
    if let Some(name) = &options.variable {
        if variables.iter().all(|variable| variable.name.is_empty()) {
            refuse_name(options)?;
        }
        let missing = || {
            Ambiguous.because(format!("--variable is {name}, but the file has {}", list(Fit::None)))
        };
        return variables.iter().position(|variable| variable.name == *name).ok_or_else(missing);
    }
    if best == Fit::None && !(stands_alone && variables.len() == 1) {
        let cause =
            format!("no matrix of whole numbers is written out in the file, only {}", list(best));
        return Err(Unsupported.because(cause));
    }
    let candidates: Vec<_> = (0..variables.len()).filter(|&at| variables[at].fit == best).collect();
    let [chosen] = candidates[..] else {
        let cause =
            format!("the file has several matrices; choose one with --variable: {}", list(best));
        return Err(Ambiguous.because(cause));
    };
    let name = variables[chosen].name.clone();
    let is_generator =
        name == "G" || name.starts_with("G_") || name.to_lowercase().contains("generator");
    if is_generator && !options.generator {
        return Err(Ambiguous.because(format!(
            "the only matrix is {name}, which by its name is a generator matrix: \
             give --from-generator, or name it as the variable if it is H"
        )));
    }
    notes.extend((variables.len() > 1).then_some(Note::ChoseVariable { name }));
    Ok(chosen)
}
