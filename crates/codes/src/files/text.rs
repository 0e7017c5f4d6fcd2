//! A matrix in any of the formats of text.

use tanner_core::internal::{Script, numbered_lines};

use super::error::Result;
use super::stored::Stored;
use super::table::Table;
use super::{
    Format, Note, Orientation, ReadOptions, detect, edge_list, graphviz, market, variables,
};

pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Format, Stored)> {
    let given = options.format.or(stated(text, "format").map(str::parse).transpose()?);
    let (format, mut stored) = match read_with_header(text, given) {
        Some((format, stored)) => (format, variables::refuse_name(options).and(stored)?),
        None => {
            let is_dense = matches!(given, Some(Format::Dense | Format::Csv));
            let table = match Script::parse(text) {
                Some(script) => variables::of_script(&script, options, is_dense, notes)?,
                None => {
                    variables::refuse_name(options).and_then(|()| Table::parse(text, is_dense))?
                }
            };
            detect::read(table, given, options.lifting, notes)?
        }
    };
    stored.as_written |= stated(text, "orientation") == Some(Orientation::AsWritten.name());
    Ok((format, stored))
}

/// Reads a format whose header is more than numbers, if the text is in one.
fn read_with_header(text: &str, given: Option<Format>) -> Option<(Format, Result<Stored>)> {
    let is = |format, shows: fn(&str) -> bool| {
        given.map_or_else(|| shows(text), |given| given == format)
    };
    if is(Format::MatrixMarket, market::has_banner) {
        Some((Format::MatrixMarket, market::read(text).map(Stored::from)))
    } else if is(Format::Graphviz, graphviz::is_ours) {
        Some((Format::Graphviz, graphviz::read(text)))
    } else if is(Format::EdgeList, |_| true) && edge_list::has_header(text) {
        Some((Format::EdgeList, edge_list::read_with_header(text)))
    } else {
        None
    }
}

/// The value that a comment `tanner: key=value` gives. The writers add one where it is needed.
fn stated<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let comments = numbered_lines(text).filter_map(|(_, line)| {
        line.trim_start_matches('"').strip_prefix(['#', '%'])?.trim_start().strip_prefix("tanner:")
    });
    let mut words = comments.flat_map(|comment| comment.split([' ', '\t', ',', ';', '"']));
    words.find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
}
