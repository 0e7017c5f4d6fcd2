use std::io::{self, Write};
use std::path::Path;

use tanner_core::internal::replace_file;

use super::ErrorKind::Unsupported;
use super::read::check_file_size;
use super::{Error, Format, Note, alist, dense, edge_list, graphviz, market, qc};
use crate::Code;

/// Writes the whole of H to `path`, or leaves `path` as it was.
///
/// With no `format`, the extension [chooses one](Format::for_writing). Reading the file gives the
/// same matrix, and the same puncturing unless a note says otherwise. For the generator matrix,
/// pass a [`Code`] made from it.
pub fn write(
    path: impl AsRef<Path>,
    code: &Code,
    format: Option<Format>,
) -> Result<Vec<Note>, Error> {
    let path = path.as_ref();
    let format = format.map_or_else(|| Format::for_writing(path), Ok)?;
    let (writer, notes) = prepare(code, format).map_err(|error| error.in_file(path))?;
    replace_file(path, writer).map_err(|error| Error::from(error).in_file(path))?;
    Ok(notes)
}

/// As [`write()`], to any stream.
pub fn write_to(out: &mut dyn Write, code: &Code, format: Format) -> Result<Vec<Note>, Error> {
    let (writer, notes) = prepare(code, format)?;
    let mut out = io::BufWriter::new(out);
    writer(&mut out)?;
    out.flush()?;
    Ok(notes)
}

type Writer<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

/// Refuses whatever it will refuse before a byte is written.
fn prepare(code: &Code, format: Format) -> Result<(Writer<'_>, Vec<Note>), Error> {
    let (matrix, puncturing) = (code.matrix(), code.puncturing());
    let (m, n) = (matrix.m(), matrix.n());
    let fits = |bytes| check_file_size(bytes).map_err(|error| error.with_hint("mtx is smaller"));
    let mut comment = (m > n).then_some("tanner: orientation=as-written");
    let mut keeps_puncturing = puncturing.sends_all();
    let body: Writer = match format {
        _ if n == 0 => return Err(Unsupported.because("the matrix has no columns")),
        Format::Alist => {
            fits(alist::least_bytes(matrix))?;
            Box::new(|out| alist::write(out, matrix))
        }
        Format::MatrixMarket => {
            let comment = comment.take();
            Box::new(move |out| market::write(out, matrix, comment))
        }
        Format::Dense | Format::Csv if m == 0 => {
            return Err(Unsupported.because(format!("{format} cannot hold a matrix with no rows")));
        }
        Format::Dense | Format::Csv => {
            fits(2 * m as u64 * n as u64)?;
            Box::new(move |out| {
                dense::write(out, matrix, if format == Format::Csv { b',' } else { b' ' })
            })
        }
        Format::Qc => {
            let blocks = qc::table_of(code)?;
            fits(2 * blocks.block_rows() as u64 * blocks.block_columns() as u64)?;
            let sent = qc::flags(puncturing, blocks.lifting());
            keeps_puncturing = sent.is_some();
            // The header of so narrow a table looks like one more row.
            if blocks.block_columns() <= 3 || m == 0 {
                comment = Some("tanner: format=qc orientation=as-written");
            }
            Box::new(move |out| qc::write(out, &blocks, &sent.unwrap_or_default()))
        }
        Format::EdgeList => {
            keeps_puncturing = true;
            Box::new(|out| edge_list::write(out, code))
        }
        Format::Graphviz => {
            (keeps_puncturing, comment) = (true, None);
            Box::new(|out| graphviz::write(out, code))
        }
        _ => return Err(Unsupported.because(format!("{format} can be read but not written"))),
    };
    let (punctured, shortened) = (puncturing.punctured().len(), puncturing.shortened().len());
    let lost = (!keeps_puncturing).then_some(Note::PuncturingLost { format, punctured, shortened });
    // At the end, a comment is never reached by readers that know of none.
    let writer = move |out: &mut dyn Write| {
        body(out)?;
        comment.map_or(Ok(()), |comment| writeln!(out, "# {comment}"))
    };
    Ok((Box::new(writer), lost.into_iter().collect()))
}
