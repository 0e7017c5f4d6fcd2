use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::Error;

/// A table of numbers with a row for each iteration. The last row holds for all later iterations.
///
/// A row has one number for all edges, or one for each edge along the rows of H.
#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    columns: usize,
    values: Arc<[f32]>,
}

impl Weights {
    /// The greatest magnitude of a weight.
    const LIMIT: f32 = 1e6;

    /// A table from its rows. Refuses an empty one, rows of different lengths, and a number that is
    /// not between -1e6 and 1e6.
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<[f32]>>) -> Result<Self, Error> {
        let (mut values, mut columns) = (Vec::new(), None);
        for (number, row) in (1..).zip(rows) {
            let (row, columns) = (row.as_ref(), *columns.get_or_insert(row.as_ref().len()));
            if row.len() != columns {
                return Err(Error::Unsuitable(format!(
                    "row {number} has {} weights, but the first row has {columns}",
                    row.len()
                )));
            }
            if let Some(weight) =
                row.iter().find(|weight| !(-Self::LIMIT..=Self::LIMIT).contains(weight))
            {
                let name = format!("a weight in row {number}");
                return Err(Error::out_of_range(&name, weight, "between -1e6 and 1e6"));
            }
            values.extend_from_slice(row);
        }
        match columns {
            Some(columns @ 1..) => Ok(Self { columns, values: values.into() }),
            _ => Err(Error::Unsuitable("the table of weights is empty".into())),
        }
    }

    /// One number for each iteration. Refuses what [`from_rows`](Self::from_rows) does.
    pub fn by_iteration(values: impl IntoIterator<Item = f32>) -> Result<Self, Error> {
        Self::from_rows(values.into_iter().map(|value| [value]))
    }

    /// The rows in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.values.chunks_exact(self.columns)
    }

    pub(super) fn is_by_edge(&self) -> bool {
        self.columns > 1
    }

    pub(super) fn last_row(&self) -> usize {
        self.values.len() / self.columns - 1
    }

    pub(super) fn get(&self, iteration: usize, edge: usize) -> f32 {
        self.values[iteration.min(self.last_row()) * self.columns + edge.min(self.columns - 1)]
    }

    /// Refuses a table whose rows have neither one number nor one for each edge of `code`.
    #[doc(hidden)]
    pub fn check_code(&self, code: &Code) -> Result<(), Error> {
        let (rows, columns, edges) = (self.rows().len(), self.columns, code.matrix().ones());
        if columns == 1 || columns == edges {
            return Ok(());
        }
        let hint = match (rows, columns) {
            _ if rows == edges => ". These weights have a row for each edge: transpose them",
            (1, _) => ". For one weight an iteration, put each on a row of its own",
            _ => "",
        };
        Err(Error::Unsuitable(format!(
            "weights need a row for each iteration, of one number or of one for each of the {edges} \
             ones of H, but these are {rows} by {columns}{hint}"
        )))
    }
}
