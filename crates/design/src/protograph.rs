use std::collections::BTreeMap;

use tanner_codes::{Code, Ensemble, Error, QuasiCyclic};
use tanner_core::Error as CoreError;

use crate::graph::{Entry, Graph, Unsent};

/// The most parallel edges between two nodes.
const MOST_PARALLEL: usize = 64;
/// The longest coupled chain, and the most entries other than 0 that it may have.
const LONGEST_CHAIN: usize = 1000;
const MOST_ENTRIES: usize = 1 << 20;
/// A matrix without circulants is taken for a lifting if colour refinement leaves this many nodes in each
/// class, on average.
const LEAST_FOLDING: usize = 8;
const WIDEST_OWN_BASE: usize = 256;
/// The most kinds of node that an analysis follows.
const MOST_KINDS: usize = 4096;

/// A small graph that a code repeats many times, as a base matrix of edge multiplicities (Thorpe,
/// "Low-Density Parity-Check (LDPC) Codes Constructed from Protographs").
///
/// ```
/// use tanner_design::Protograph;
///
/// let ar4ja = Protograph::new([[0, 0, 1, 0, 2], [1, 1, 0, 1, 3], [1, 2, 0, 2, 1]])?.punctured(&[4])?;
/// assert_eq!(ar4ja.design_rate(), 0.5);
/// # Ok::<(), tanner_design::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Protograph {
    m: usize,
    pub(crate) columns: Vec<Unsent>,
    /// Sorted, and none has 0 edges.
    pub(crate) entries: Vec<Entry>,
}

impl Protograph {
    /// From the rows of the base matrix, with every column sent.
    ///
    /// Refuses rows of different lengths, an entry above 64, and an empty row or column.
    pub fn new(rows: impl IntoIterator<Item: AsRef<[usize]>>) -> Result<Self, Error> {
        let (mut m, mut n, mut entries) = (0, None, Vec::new());
        for row in rows {
            let row = row.as_ref();
            CoreError::check_length(*n.get_or_insert(row.len()), row.len())?;
            for (column, &edges) in row.iter().enumerate().filter(|&(_, &edges)| edges > 0) {
                if edges > MOST_PARALLEL {
                    let name = format!("the number of edges in row {m} and column {column}");
                    let allowed = format!("at most {MOST_PARALLEL}");
                    return Err(CoreError::out_of_range(&name, edges, allowed).into());
                }
                entries.push((m, column, edges));
            }
            m += 1;
        }
        let base = Self { m, columns: vec![Unsent::default(); n.unwrap_or(0)], entries };
        let (mut rows, mut columns) = (vec![false; m.max(1)], vec![false; base.n()]);
        base.entries.iter().for_each(|&(i, j, _)| (rows[i], columns[j]) = (true, true));
        for (line, used) in [("row", rows), ("column", columns)] {
            if let Some(index) = used.iter().position(|&used| !used) {
                return Err(Error::Impossible(format!("{line} {index} of the base has no edges")));
            }
        }
        Ok(base)
    }

    /// The protograph that a code is a lifting of, with the code's puncturing and shortening.
    ///
    /// For a quasi-cyclic code, even one that came as a plain matrix, each block is an entry, and a
    /// block column may be sent in part. For any other lifting H is its own base, and the analyses
    /// fold it. Gives nothing for a code whose nodes are nearly all unlike, such as a random one.
    pub fn of_code(code: &Code) -> Option<Self> {
        // A block of ones is a circulant too, but only by chance.
        let is_sparse = |table: &QuasiCyclic| {
            let mut blocks = table.entries().chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
            blocks.all(|shifts| shifts.len() < table.lifting())
        };
        let found = || QuasiCyclic::tables_of(code.matrix()).find(is_sparse);
        let table = code.enclosing_table().filter(|table| completes(table, code)).cloned();
        if let Some(table) = table.or_else(found) {
            let edges = table.entries().iter().map(|&(row, column, _)| (row, column));
            return Some(Self::of_blocks(code, table.lifting(), edges));
        }
        let base = Self::of_ones(code);
        let most_kinds = MOST_KINDS.min((base.m + base.n()) / LEAST_FOLDING);
        Graph::folded(base.m, &base.columns, &base.entries, most_kinds).map(|_| base)
    }

    /// As [`Self::of_code`], but any H of up to 256 columns can be its own base. Refuses a larger
    /// one that is no lifting.
    #[doc(hidden)]
    pub fn of_code_or_base(code: &Code) -> Result<Self, Error> {
        let own = || (code.n() <= WIDEST_OWN_BASE).then(|| Self::of_ones(code));
        Self::of_code(code).or_else(own).ok_or_else(|| {
            Error::Impossible(
                "this code has no protograph: it is not quasi-cyclic, nor any other lifting".into(),
            )
        })
    }

    fn of_ones(code: &Code) -> Self {
        let rows = code.matrix().rows().enumerate();
        Self::of_blocks(
            code,
            1,
            rows.flat_map(|(i, row)| row.iter().map(move |&j| (i, j as usize))),
        )
    }

    fn of_blocks(code: &Code, z: usize, edges: impl Iterator<Item = (usize, usize)>) -> Self {
        let (m, n) = (code.matrix().m().div_ceil(z), code.n().div_ceil(z));
        let (mut counts, puncturing) = (vec![[0; 2]; n], code.puncturing());
        let lacking = code.n()..n * z;
        puncturing.punctured().iter().copied().chain(lacking).for_each(|j| counts[j / z][0] += 1);
        puncturing.shortened().iter().for_each(|j| counts[j / z][1] += 1);
        let unsent = |counts: [u32; 2]| {
            let [punctured, shortened] = counts.map(|count| f64::from(count) / z as f64);
            Unsent { punctured, shortened }
        };
        let mut edges: Vec<_> = edges.collect();
        edges.sort_unstable();
        let entries = edges.chunk_by(|a, b| a == b).map(|same| (same[0].0, same[0].1, same.len()));
        Self { m, columns: counts.into_iter().map(unsent).collect(), entries: entries.collect() }
    }

    /// Punctures these columns too, counting from 0. Refuses to leave nothing that is sent.
    pub fn punctured(mut self, columns: &[usize]) -> Result<Self, Error> {
        let n = self.n();
        for &column in columns {
            let outside = || CoreError::out_of_range("a column", column, format!("below {n}"));
            let unsent = self.columns.get_mut(column).ok_or_else(outside)?;
            unsent.punctured = 1.0 - unsent.shortened;
        }
        if self.columns.iter().all(|column| column.sent() == 0.0) {
            return Err(Error::Impossible("every column of the base is punctured".into()));
        }
        Ok(self)
    }

    /// A terminated chain of `copies` copies, from 1 to 1,000.
    ///
    /// The b edges of an entry go one each to the checks of b consecutive positions, starting with
    /// the copy's own. So `[3, 3]` gives the (3, 6, L) chain of Lentmaier, Sridharan, Costello and
    /// Zigangirov. Checks that get no edge are dropped. Refuses a base with no parallel edges, whose
    /// copies would not be joined.
    pub fn coupled(&self, copies: usize) -> Result<Self, Error> {
        let edges: usize = self.entries.iter().map(|entry| entry.2).sum();
        let most = LONGEST_CHAIN.min(MOST_ENTRIES / edges.max(1));
        if !(1..=most).contains(&copies) {
            let allowed = format!("from 1 to {most}");
            return Err(CoreError::out_of_range("the length of the chain", copies, allowed).into());
        }
        if edges == self.entries.len() {
            return Err(Error::Impossible(
                "coupling spreads parallel edges, and this base has none, so its copies would stay \
                 apart; the (3, 6) ensemble, for one, is the base 3 3"
                    .into(),
            ));
        }
        let mut rows = BTreeMap::<usize, Vec<usize>>::new();
        for copy in 0..copies {
            for &(row, column, edges) in &self.entries {
                for position in copy..copy + edges {
                    rows.entry(position * self.m + row).or_default().push(copy * self.n() + column);
                }
            }
        }
        let entries =
            rows.values().enumerate().flat_map(|(i, row)| row.iter().map(move |&j| (i, j, 1)));
        Ok(Self { m: rows.len(), columns: self.columns.repeat(copies), entries: entries.collect() })
    }

    /// The number of rows of the base matrix.
    pub fn m(&self) -> usize {
        self.m
    }

    /// The number of columns of the base matrix, sent or not.
    pub fn n(&self) -> usize {
        self.columns.len()
    }

    /// The columns that are not shortened, less the rows, over the columns that are sent.
    pub fn design_rate(&self) -> f64 {
        let free: f64 = self.columns.iter().map(|column| 1.0 - column.shortened).sum();
        (free - self.m as f64) / self.columns.iter().map(|column| column.sent()).sum::<f64>()
    }

    /// The regular ensemble that has the same thresholds, if all columns are alike and sent, and
    /// all rows are alike.
    #[doc(hidden)]
    pub fn regular_ensemble(&self) -> Option<Ensemble> {
        let graph = Graph::folded(self.m, &self.columns, &self.entries, 2)?;
        let (variable, check) = (graph.variables.first()?, graph.checks.first()?);
        let ensemble = Ensemble::regular(variable.degree(), check.degree()).ok();
        ensemble.filter(|_| variable.unsent == Unsent::default())
    }

    pub(crate) fn graph(&self) -> Result<Graph, Error> {
        Graph::folded(self.m, &self.columns, &self.entries, MOST_KINDS).ok_or_else(|| {
            Error::TooLarge(format!(
                "a threshold is found for at most {MOST_KINDS} unlike rows and columns, and this \
                 base of {} by {} has more",
                self.m,
                self.n()
            ))
        })
    }
}

/// Whether the table's whole matrix is the code's, but for rows that each have a parity bit of degree 1,
/// as 5G's rate matching leaves out. Those are as good as absent when that bit is punctured.
fn completes(table: &QuasiCyclic, code: &Code) -> bool {
    let (rows, columns, z) = (table.block_rows(), table.block_columns(), table.lifting());
    let lacking = rows * z - code.matrix().m();
    let last_column = table.entries().iter().filter(|entry| entry.1 + 1 == columns);
    lacking == columns * z - code.n()
        && (lacking == 0 || last_column.eq([&(rows - 1, columns - 1, 0)]))
}
